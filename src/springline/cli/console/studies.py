"""How `study` and `limit` end: their files, their summary and their exit status."""

import click

from springline.cli.console.blocks import print_blocks
from springline.cli.console.output import exit_with, print_json, print_remarks
from springline.report.output import Output
from springline.report.studies.comparison import comparison_summary
from springline.report.studies.study import study_summary
from springline.studies.comparison import Comparison
from springline.studies.study import Study


def finish(
    found: Study | Comparison,
    output: Output | None,
    as_json: bool,
    strict: bool,
    *,
    by_combination: bool = False,
) -> None:
    if output is not None:
        from springline.report.files import comparison_files, study_files

        files = (
            study_files(found, output)
            if isinstance(found, Study)
            else comparison_files(found, output)
        )
        print_remarks(output.save(files, "study", found.files))
    if as_json:
        print_json(found.to_dict())
    else:
        if isinstance(found, Study):
            print_blocks(study_summary(found, by_combination=by_combination))
        else:
            print_blocks(comparison_summary(found))
        if output is not None:
            click.echo(f"\nWrote {output.documents}, with HTML, a workbook and JSON.")
    verdict = "pass" if found.has_passing_job else "fail"
    exit_with(verdict, unanswered=strict and found.findings.any_open)

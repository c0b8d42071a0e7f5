"""How `study` and `limit` end: their files, their summary and their exit status."""

from pathlib import Path

import click

from springline.cli.console.blocks import print_blocks
from springline.cli.console.output import exit_with, print_json, print_remarks
from springline.report.studies.comparison import comparison_summary
from springline.report.studies.study import study_summary
from springline.studies.comparison import Comparison
from springline.studies.study import Study


def finish(
    found: Study | Comparison,
    out: Path | None,
    paper: str | None,
    as_json: bool,
    strict: bool,
    *,
    by_combination: bool = False,
) -> None:
    if out is not None:
        from springline.files.publish import publish
        from springline.report.files import comparison_files, study_files

        files = (
            study_files(found, paper)
            if isinstance(found, Study)
            else comparison_files(found, paper)
        )
        print_remarks(publish(out, files, "study", found.files))
    if as_json:
        print_json(found.to_dict())
    else:
        if isinstance(found, Study):
            print_blocks(study_summary(found, by_combination=by_combination))
        else:
            print_blocks(comparison_summary(found))
        if out is not None:
            click.echo(f"\nWrote {out / 'report.pdf'}, with HTML, a workbook and JSON.")
    verdict = "pass" if found.has_passing_job else "fail"
    exit_with(verdict, unanswered=strict and found.findings.any_open)

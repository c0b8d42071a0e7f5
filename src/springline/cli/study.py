from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_json, print_remarks
from springline.cli.options import (
    PATH,
    Changes,
    json_option,
    paper_option,
    set_option,
    strict_option,
    workers_option,
)
from springline.errors import InputError


@click.command()
@click.argument("jobs", type=PATH, nargs=-1, required=True, metavar="JOB...")
@set_option
@click.option("--by", "key", required=True, metavar="KEY", help="Such as soil.cover.")
@click.option("--out", type=PATH, metavar="DIR", help="Write a report and its figure there.")
@paper_option
@workers_option
@json_option
@strict_option
def study(
    jobs: tuple[Path, ...],
    changes: Changes,
    key: str,
    out: Path | None,
    paper: str | None,
    workers: int,
    as_json: bool,
    strict: bool,
) -> None:
    """Show adequacy against a job value, and find its limits. Status 1 means no job passes."""
    from springline.cli.console.batch import run_jobs
    from springline.cli.console.blocks import print_blocks
    from springline.report.studies.study import study_summary
    from springline.studies.study import study as make_study

    outcomes = run_jobs(jobs, changes, workers)
    if errors := [str(outcome.error) for outcome in outcomes if outcome.error]:
        raise InputError("\n\n".join(errors), "\nThe limits could be wrong without every job.")
    evaluations = [outcome.evaluation for outcome in outcomes if outcome.evaluation]
    found = make_study(evaluations, key)
    if out is not None:
        from springline.files.publish import publish
        from springline.report.files import study_files

        inputs = [file for evaluation in evaluations for file in evaluation.files]
        print_remarks(publish(out, study_files(found, paper), "study", inputs))
    if as_json:
        print_json(found.to_dict())
    else:
        print_blocks(study_summary(found))
        if out is not None:
            click.echo(f"\nWrote {out / 'report.pdf'}, with HTML, a workbook, JSON and the figure.")
    exit_with(
        "pass" if found.has_passing_job else "fail", unanswered=strict and found.findings.any_open
    )

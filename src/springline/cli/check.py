from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_json, print_remarks
from springline.cli.options import (
    PATH,
    Changes,
    json_option,
    set_option,
    strict_option,
    workers_option,
)


@click.command()
@click.argument("jobs", type=PATH, nargs=-1, required=True, metavar="JOB...")
@set_option
@json_option
@click.option(
    "--table", type=PATH, metavar="FILE.csv", help="Write every station's intermediate values."
)
@workers_option
@strict_option
def check(
    jobs: tuple[Path, ...],
    changes: Changes,
    as_json: bool,
    table: Path | None,
    workers: int,
    strict: bool,
) -> None:
    """Check one job or many, and print the verdict."""
    if table is not None:
        from springline.cli.overwriting import STATION_TABLE, refuse_overwriting

        refuse_overwriting(table, jobs, STATION_TABLE)
    if len(jobs) == 1:
        _check_one(jobs[0], changes, as_json, table, workers, strict)
    else:
        _check_many(jobs, changes, as_json, table, workers, strict)


def _check_one(
    job: Path, changes: Changes, as_json: bool, table: Path | None, workers: int, strict: bool
) -> None:
    from springline.cli.console.progress import checked
    from springline.cli.console.workers import workers_for
    from springline.files.output import replacing, write_table

    with workers_for(workers) as executor:
        evaluation = checked(job, changes, executor)
    if table is not None:
        with replacing(table, evaluation.files) as scratch:
            write_table(evaluation.intermediate_values, scratch)
    if as_json:
        print_json(evaluation.to_dict())
    else:
        from springline.cli.console.summary import print_summary

        print_summary(evaluation)
    exit_with(evaluation.verdict, unanswered=strict and evaluation.findings.any_open)


def _check_many(
    jobs: tuple[Path, ...],
    changes: Changes,
    as_json: bool,
    table: Path | None,
    workers: int,
    strict: bool,
) -> None:
    import pandas as pd

    from springline.cli.console.batch import print_batch, run_jobs
    from springline.files.output import replacing, spelled, write_table

    outcomes = run_jobs(jobs, changes, workers)
    done = {str(o.job): o.evaluation for o in outcomes if o.evaluation is not None}
    if table is not None and done:
        inputs = [*filter(Path.exists, jobs), *(file for e in done.values() for file in e.files)]
        parts = {spelled(job): evaluation.intermediate_values for job, evaluation in done.items()}
        with replacing(table, inputs) as scratch:
            write_table(pd.concat(parts, names=["job"]).reset_index("job"), scratch)
    verdict = max((outcome.verdict for outcome in outcomes), key=["pass", "fail", "refused"].index)
    if as_json:
        print_json({"format": 1, "verdict": verdict, "jobs": [o.to_dict() for o in outcomes]})
    else:
        print_batch(outcomes)
    print_remarks([f"\n{outcome.error}" for outcome in outcomes if outcome.error])
    exit_with(verdict, unanswered=strict and any(e.findings.any_open for e in done.values()))

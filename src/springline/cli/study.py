from pathlib import Path
from typing import TYPE_CHECKING

import click

from springline.cli.options import (
    PATH,
    Changes,
    by_key,
    json_option,
    output_options,
    set_option,
    solver_workers_option,
    strict_option,
)
from springline.errors import InputError

if TYPE_CHECKING:
    from springline.report.output import Output


@click.command()
@click.argument("jobs", type=PATH, nargs=-1, required=True, metavar="JOB...")
@click.option(
    "--vary",
    multiple=True,
    metavar="KEY=VALUES",
    help='Check one job at "KEY=FIRST:LAST:STEP" or "KEY=A,B,C". Repeat it for a second key.',
)
@click.option("--by", "key", metavar="KEY", help="What the jobs differ in, such as soil.cover.")
@set_option
@click.option("--combinations", is_flag=True, help="Also print each check in each combination.")
@click.option("--out", type=PATH, metavar="DIR", help="Write a report and its figure there.")
@output_options()
@solver_workers_option
@json_option
@strict_option
def study(
    jobs: tuple[Path, ...],
    vary: tuple[str, ...],
    key: str | None,
    changes: Changes,
    combinations: bool,
    output: "Output | None",
    workers: int | None,
    as_json: bool,
    strict: bool,
) -> None:
    """Show adequacy against a value, and find its limits; or set designs side by side.

    Status 1 means that none passes.
    """
    from springline.cli.console.batch import run_jobs
    from springline.cli.console.progress import say_how_long, working
    from springline.cli.console.studies import finish
    from springline.evaluation.design import Design
    from springline.studies.comparison import compare
    from springline.studies.study import study as study_jobs
    from springline.studies.sweep import sweep

    if listed := by_key(vary, "--vary", "soil.cover=2 ft:8 ft:1 ft"):
        if key is not None or len(jobs) > 1:
            raise click.UsageError("--vary takes one job, and no --by.")
        if twice := listed.keys() & changes.keys():
            raise click.UsageError(f"{twice.pop()} is given to both --vary and --set.")
        with working(workers) as work:
            found = sweep(Design.open(jobs[0], changes), listed, work, say_how_long)
        return finish(found, output, as_json, strict, by_combination=combinations)
    if key is None and len(jobs) == 1:
        raise click.UsageError("Give --vary, or two or more jobs.")
    outcomes = run_jobs(jobs, changes, workers or 1)
    if errors := [str(outcome.error) for outcome in outcomes if outcome.error]:
        raise InputError("\n\n".join(errors), "\nThe study could mislead without every job.")
    evaluations = [outcome.evaluation for outcome in outcomes if outcome.evaluation]
    if key is None:
        return finish(compare(evaluations), output, as_json, strict)
    with working(workers) as work:
        found = study_jobs(evaluations, key, work)
    return finish(found, output, as_json, strict, by_combination=combinations)

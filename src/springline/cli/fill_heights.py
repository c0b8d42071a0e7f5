from pathlib import Path

import click

from springline.cli.options import PATH, json_option, strict_option
from springline.cli.output import exit_with, print_json


@click.command("fill-heights")
@click.argument("job", type=PATH)
@click.option("--embedment", multiple=True, metavar="TYPE", help="Such as Sn-95; repeat for more.")
@click.option("--table", type=PATH, metavar="FILE.csv", help="Also write the table there.")
@json_option
@strict_option
def fill_heights(
    job: Path, embedment: tuple[str, ...], table: Path | None, as_json: bool, strict: bool
) -> None:
    """Solve for the least and greatest cover: of a pipe in each embedment, or of a [model]."""
    import pandas as pd

    from springline.cli.blocks import print_blocks
    from springline.cli.checking import solver_progress
    from springline.cli.overwriting import refuse_overwriting
    from springline.dimensions import Kind
    from springline.errors import InputError
    from springline.evaluation.review import open_job
    from springline.files.output import replacing, write_table
    from springline.job.models.chamber import ChamberJob
    from springline.report.fill_heights import fill_height_blocks
    from springline.studies.chamber_covers import chamber_covers
    from springline.studies.fill_heights import fill_heights as solve

    refuse_overwriting(table, [job])
    file = open_job(job)
    with file.located(), solver_progress() as show:
        if not isinstance(file.job, ChamberJob) or file.job.model is None:
            found = solve(file.job, job, embedment, show)
        elif embedment:
            raise InputError(
                "--embedment is for pipes.", "Set model.embedment and soil.type in the job."
            )
        else:
            found = chamber_covers(file.job, job, show)
    file.complete(found.findings)
    if table is not None:
        units = {
            key: Kind.LENGTH.heading(key, found.units) for key in ("least_cover", "greatest_cover")
        }
        with replacing(table, [job]) as scratch:
            write_table(pd.DataFrame(found.entries()).rename(columns=units), scratch)
    if as_json:
        print_json(found.to_dict())
    else:
        print_blocks(fill_height_blocks(found))
    verdict = "pass" if any(own.least for own in found.ranges) else "fail"
    exit_with(verdict, unanswered=strict and found.findings.any_open)

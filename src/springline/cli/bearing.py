import re
from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_json
from springline.cli.options import PATH, json_option, strict_option
from springline.errors import InputError

MOST_COVERS = 200


@click.command()
@click.argument("job", type=PATH)
@click.argument("more", nargs=-1, metavar="")
@click.option(
    "--cover",
    multiple=True,
    metavar="LENGTH...",
    help='Covers, or "FIRST:LAST:STEP" such as "2 ft:8 ft:1 ft". Default: the job\'s.',
)
@click.option("--subgrade", metavar="STRESS", help="Allowable bearing, in place of the job's.")
@json_option
@strict_option
def bearing(
    job: Path,
    more: tuple[str, ...],
    cover: tuple[str, ...],
    subgrade: str | None,
    as_json: bool,
    strict: bool,
) -> None:
    """Tabulate bearing over a range of covers, with the foundation thickness needed."""
    from springline.cli.console.blocks import print_blocks
    from springline.codes.f2787.job import ChamberJob
    from springline.dimensions import Kind
    from springline.evaluation.review import open_job
    from springline.job.inputs.fields import flag_quantity
    from springline.report.studies.bearing import bearing_blocks
    from springline.studies.bearing import bearing_table

    texts = [text for given in (*cover, *more) for text in re.split(r"(?<!\d),", given)]
    covers = [height for text in texts for height in _covers(text)]
    file = open_job(job)
    stated = file.job
    if subgrade is not None and isinstance(stated, ChamberJob) and stated.foundation is not None:
        allowed = flag_quantity("--subgrade", subgrade, Kind.STRESS)
        stated = stated.changed("foundation.subgrade_allowable_bearing", allowed)
    with file.located():
        table = bearing_table(stated, job, covers)
    file.complete(table.points[0].evaluation.findings)
    if as_json:
        print_json(table.to_dict())
    else:
        print_blocks(bearing_blocks(table))
    exit_with(table.verdict, unanswered=strict and table.points[0].evaluation.findings.any_open)


def _covers(text: str) -> list[float]:
    from springline.dimensions import Kind
    from springline.job.inputs.fields import flag_quantity

    lengths = [flag_quantity("--cover", part, Kind.LENGTH) for part in text.split(":")]
    if len(lengths) == 1:
        return lengths
    if len(lengths) != 3 or not 0 <= (lengths[1] - lengths[0]) / lengths[2] <= MOST_COVERS:
        raise InputError(
            f'--cover: "{text}" is not a rising range of up to {MOST_COVERS} steps.',
            'Write it like "2 ft:8 ft:1 ft".',
        )
    first, last, step = lengths
    inner = (first + n * step for n in range(MOST_COVERS))
    return [*(height for height in inner if height < last - 1e-6 * step), last]

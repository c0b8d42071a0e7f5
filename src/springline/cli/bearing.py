import re
from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_json
from springline.cli.options import PATH, Changes, json_option, set_option, strict_option
from springline.dimensions import Kind, Measure, System
from springline.errors import InputError

MOST_COVERS = 200


@click.command()
@click.argument("job", type=PATH)
@click.argument("more", nargs=-1, metavar="")
@set_option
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
    changes: Changes,
    more: tuple[str, ...],
    cover: tuple[str, ...],
    subgrade: str | None,
    as_json: bool,
    strict: bool,
) -> None:
    """Tabulate bearing over a range of covers, with the foundation thickness needed."""
    from springline.cli.console.blocks import print_blocks
    from springline.evaluation.design import Design
    from springline.job.inputs.fields import flag_quantity
    from springline.report.studies.bearing import bearing_blocks
    from springline.studies.bearing import bearing_table

    texts = [text for given in (*cover, *more) for text in re.split(r"(?<!\d),", given)]
    covers = [height for text in texts for height in _covers(text)]
    allowed = None if subgrade is None else flag_quantity("--subgrade", subgrade, Kind.STRESS)
    design = Design.open(job, changes)
    with design.file.located():
        table = bearing_table(design, covers, allowed)
    if as_json:
        print_json(table.to_dict())
    else:
        print_blocks(bearing_blocks(table))
    exit_with(table.verdict, unanswered=strict and table.points[0].evaluation.findings.any_open)


def _covers(text: str) -> list[Measure]:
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
    system: System = "si" if first.is_metric else "us"
    between = (height for height in inner if height < last - 1e-6 * step)
    return [
        *(
            Measure.of(h, Kind.LENGTH, Kind.LENGTH.show(h, system), first.is_metric)
            for h in between
        ),
        last,
    ]

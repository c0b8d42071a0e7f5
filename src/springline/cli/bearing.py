import re
from collections.abc import Sequence
from pathlib import Path

import click

from springline.cli.console.output import exit_with, print_json
from springline.cli.options import PATH, Changes, json_option, set_option, strict_option
from springline.dimensions import Kind, Measure
from springline.errors import located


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
@click.option(
    "--subgrade",
    multiple=True,
    metavar="STRESS",
    help="Allowable bearing, in place of the job's. Repeat it for more.",
)
@json_option
@strict_option
def bearing(
    job: Path,
    changes: Changes,
    more: tuple[str, ...],
    cover: tuple[str, ...],
    subgrade: tuple[str, ...],
    as_json: bool,
    strict: bool,
) -> None:
    """Tabulate bearing over a range of covers, with the foundation thickness needed."""
    from springline.cli.console.blocks import print_blocks
    from springline.evaluation.design import Design
    from springline.report.studies.bearing import bearing_blocks
    from springline.studies.bearing import bearing_table

    covers = _values("--cover", (*cover, *more), Kind.LENGTH)
    allowed = _values("--subgrade", subgrade, Kind.STRESS)
    design = Design.open(job, changes)
    with design.file.located():
        table = bearing_table(design, covers, allowed)
    if as_json:
        print_json(table.to_dict())
    else:
        print_blocks(bearing_blocks(table))
    exit_with(table.verdict, unanswered=strict and table.points[0].evaluation.findings.any_open)


def _values(flag: str, texts: Sequence[str], kind: Kind) -> list[Measure]:
    from springline.job.inputs.fields import as_written, flag_quantity
    from springline.studies.variable import numbers_in

    values = []
    for text in (part for given in texts for part in re.split(r"(?<!\d),", given)):
        with located(flag):
            listed = (
                [as_written(own) for own in numbers_in(text, kind)[1]] if ":" in text else [text]
            )
        values += [flag_quantity(flag, own, kind) for own in listed]
    return values

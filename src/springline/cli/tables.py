from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from springline.cli.console.output import exit_with, print_json, print_remarks
from springline.cli.options import (
    PATH,
    Changes,
    json_option,
    out_option,
    output_options,
    set_option,
    solver_workers_option,
    strict_option,
)
from springline.dimensions import Kind, System
from springline.errors import InputError, located

if TYPE_CHECKING:
    from springline.report.output import Output

MOST_BEARINGS, MOST_DEPTHS = 12, 60


@click.command()
@click.argument("jobs", type=PATH, nargs=-1, required=True, metavar="JOB...")
@out_option
@set_option
@click.option(
    "--stone",
    multiple=True,
    metavar="LENGTHS",
    help='Depths of foundation, as in "6 in:36 in:3 in". Repeat it for the table in SI units.',
)
@click.option(
    "--subgrade",
    multiple=True,
    metavar="STRESSES",
    help='Allowable bearings, as in "2 ksf,3 ksf". Repeat it for the table in SI units.',
)
@click.option("--embedment", multiple=True, metavar="TYPE", help="Of pipes; repeat for more.")
@output_options("tables")
@solver_workers_option
@json_option
@strict_option
def tables(
    jobs: tuple[Path, ...],
    output: "Output",
    changes: Changes,
    stone: tuple[str, ...],
    subgrade: tuple[str, ...],
    embedment: tuple[str, ...],
    workers: int | None,
    as_json: bool,
    strict: bool,
) -> None:
    """Write a datasheet's tables: a chamber's covers and foundation, or pipes' fill heights."""
    from springline.cli.console.blocks import print_blocks
    from springline.cli.console.progress import say_how_long, working
    from springline.evaluation.design import Design
    from springline.report.files import datasheet_files
    from springline.report.studies.datasheet import datasheet_blocks
    from springline.studies.datasheet.product import datasheet
    from springline.studies.datasheet.stone import Steps

    depths = _by_system("--stone", stone, Kind.LENGTH, MOST_DEPTHS)
    bearings = _by_system("--subgrade", subgrade, Kind.STRESS, MOST_BEARINGS)
    steps = {units: Steps(depths[units], bearings[units]) for units in depths}
    designs = [Design.open(job, changes) for job in dict.fromkeys(jobs)]
    with working(workers) as work:
        sheet = datasheet(designs, steps, embedment, work, say_how_long)
    print_remarks(output.save(datasheet_files(sheet, output), "tables", sheet.files))
    if as_json:
        print_json(sheet.to_dict())
    else:
        print_blocks(datasheet_blocks(sheet))
        click.echo(f"\nWrote {output.documents} in US and SI units, with HTML, xlsx and JSON.")
    exit_with(
        "pass" if sheet.has_a_value else "fail", unanswered=strict and sheet.findings.any_open
    )


def _by_system(flag: str, texts: Sequence[str], kind: Kind, most: int) -> dict[System, list[float]]:
    from springline.studies.variable import numbers_in

    found: dict[System, list[float]] = {"us": [], "si": []}
    with located(flag):
        for value in dict.fromkeys(own for text in texts for own in numbers_in(text, kind)[1]):
            found["si" if getattr(value, "is_metric", False) else "us"].append(value)
        if any(len(own) > most or min(own, default=1) <= 0 for own in found.values()):
            raise InputError(f"it takes up to {most} values, all above zero.", "Correct them.")
    return found

import re
from pathlib import Path

import click

from springline.cli.console.output import exit_with
from springline.cli.options import PATH, Changes, set_option, strict_option
from springline.errors import InputError, listing, suggestion


@click.command()
@click.argument("job", type=PATH)
@set_option
@click.option(
    "--station", metavar="LABEL", help="Its label or number. Default: wherever each check governs."
)
@click.option("--group", help="The station's group, if several have that number.")
@click.option("--combination", help="Default: the worst one for each check.")
@click.option("--check", "only", metavar="NAME", help="Only this check.")
@strict_option
def explain(
    job: Path,
    changes: Changes,
    station: str | None,
    group: str | None,
    combination: str | None,
    only: str | None,
    strict: bool,
) -> None:
    """Print the working of each check: formula, numbers and result."""
    from springline.assembly.labels import shown_labels
    from springline.cli.console.blocks import print_blocks
    from springline.cli.console.progress import checked
    from springline.evaluation.record import least_of
    from springline.report.calculation.findings import findings_blocks
    from springline.report.calculation.other_results import other_working
    from springline.report.calculation.working import Worked, working

    evaluation = checked(job, changes)
    rows = list(evaluation.rows) if station is None else evaluation.rows_at(station, group)
    if not rows and station and re.fullmatch(r"\s*[-+]?[0-9]{1,18}\s*", station):
        rows = evaluation.rows_at(int(station), group)
    if not rows:
        known = listing(shown_labels(evaluation.station_labels).unique(), most=40)
        raise InputError(
            f"{job}: there is no station {station} to explain.", f"There are: {known}."
        )
    if station is not None and len(groups := {row.group for row in rows}) > 1:
        raise InputError(
            f"{job}: station {station} is in groups {listing(groups)}.", "Add --group."
        )
    for key, wanted in (("combination", combination), ("check", only)):
        names = dict.fromkeys(getattr(row, key) for row in rows)
        if wanted is not None and wanted not in names:
            raise InputError(
                f'{job}: there is no {key} "{wanted}" here.', suggestion(wanted, names)
            )
        rows = [row for row in rows if wanted in (None, getattr(row, key))]
    worked: Worked = {}
    for name in dict.fromkeys(row.check for row in rows):
        row = least_of(row for row in rows if row.check == name)
        print_blocks(working(row, evaluation.units, worked=worked))
    if (station, combination, only) == (None, None, None):
        print_blocks(other_working(evaluation, worked))
    print_blocks(findings_blocks(evaluation.findings))
    exit_with(evaluation.verdict, unanswered=strict and evaluation.findings.any_open)

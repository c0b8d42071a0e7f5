"""Options and output that several commands share."""

import re
from pathlib import Path
from typing import Any

import click

FAILED = 1
REFUSED = 2

PATH = click.Path(path_type=Path, readable=False)

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON document.")
strict_option = click.option(
    "--strict",
    is_flag=True,
    help="Status 1 also for a warning or a check not made that the job does not accept.",
)
units_option = click.option(
    "--units",
    type=click.Choice(["us", "si"]),
    default="us",
    show_default=True,
    help="Show inches and lbf, or mm and N.",
)


out_option = click.option(
    "--out", type=PATH, required=True, metavar="DIR", help="The folder to write to."
)

paper_option = click.option(
    "--paper",
    type=click.Choice(["letter", "a4"], case_sensitive=False),
    help="Default: Letter for US units, A4 for SI.",
)

workers_option = click.option(
    "--workers",
    type=click.IntRange(min=1),
    default=1,
    show_default=True,
    metavar="N",
    help="Check this many jobs at a time.",
)


def print_remarks(remarks: list[str]) -> None:
    for remark in filter(None, remarks):
        click.echo(printable(remark), err=True)


def exit_with(verdict: str, *, unanswered: bool = False) -> None:
    """`unanswered` is for --strict: a finding is still open."""
    if verdict != "pass" or unanswered:
        raise click.exceptions.Exit(REFUSED if verdict == "refused" else FAILED)


def print_json(document: dict[str, Any]) -> None:
    import json

    click.echo(json.dumps(document, indent=2, allow_nan=False))


def printable(text: str) -> str:
    """Without the control characters by which a name in a file could redraw the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)

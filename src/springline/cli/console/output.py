"""How a command ends: its JSON, its remarks and its exit status."""

import re
from typing import Any

import click

FAILED = 1
REFUSED = 2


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

"""The options that several commands take."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from pathlib import Path
from typing import Any

import click

from springline.errors import InputError

Changes = Mapping[str, object]
PATH = click.Path(path_type=Path, readable=False)


def by_key(entries: Sequence[str], flag: str, example: str) -> dict[str, str]:
    """Of a repeated KEY=TEXT."""
    found: dict[str, str] = {}
    for entry in entries:
        key, equals, text = (part.strip() for part in entry.partition("="))
        if not (key and equals):
            raise InputError(f'{flag}: "{entry}" names no key.', f'Write {flag} "{example}".')
        if found.setdefault(key, text) != text:
            raise InputError(f"{flag}: {key} is given twice.", "Give it once.")
    return found


def _changes(_: click.Context, __: click.Parameter, entries: Sequence[str]) -> Changes:
    if not entries:
        return {}
    from springline.job.inputs.typed import Typed

    return {key: Typed(text) for key, text in by_key(entries, "--set", "soil.cover=4 ft").items()}


set_option = click.option(
    "--set",
    "changes",
    multiple=True,
    callback=_changes,
    metavar="KEY=VALUE",
    help='Change a value of the job, as in "soil.cover=4 ft". Repeat it for more.',
)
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
solver_workers_option = click.option(
    "--workers",
    type=click.IntRange(min=1),
    metavar="N",
    help="Solve this many of a model's load cases at a time. Default: one a core, up to 6.",
)
workers_option = click.option(
    "--workers",
    type=click.IntRange(min=1),
    default=1,
    show_default=True,
    metavar="N",
    help="Check this many jobs at a time, or solve this many load cases of one.",
)
_OUTPUT_OPTIONS = (
    click.option(
        "--paper",
        type=click.Choice(["letter", "a4"], case_sensitive=False),
        help="Default: Letter for US units, A4 for SI.",
    ),
    click.option("--docx", is_flag=True, help="Also write it as a Word document."),
    click.option(
        "--template",
        type=PATH,
        metavar="FILE.docx",
        help="A Word file whose styles, page, headers and footers to use. Implies --docx.",
    ),
)


def output_options(stem: str = "report") -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Add the options of a report. With --out they reach the command as `output`, or else None."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def gathering(
            out: Path | None, paper: str | None, docx: bool, template: Path | None, **others: Any
        ) -> None:
            if out is not None:
                from springline.report.output import Output

                return command(output=Output.chosen(out, paper, docx, template, stem), **others)
            if docx or template is not None:
                flag = "--docx" if template is None else "--template"
                raise click.UsageError(f"{flag} needs --out DIR, the folder to write to.")
            return command(output=None, **others)

        for option in reversed(_OUTPUT_OPTIONS):
            option(gathering)
        return gathering

    return decorate

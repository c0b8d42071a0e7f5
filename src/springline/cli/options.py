"""The options that several commands take."""

from pathlib import Path

import click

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
    help="Check this many jobs at a time, or solve this many load cases of one.",
)

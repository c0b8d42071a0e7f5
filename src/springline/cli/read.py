from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from springline.cli.console.output import print_json, printable
from springline.cli.options import PATH, json_option, units_option

if TYPE_CHECKING:
    from springline.dimensions import System

F = TypeVar("F", bound=Callable[..., Any])

_RESULT_OPTIONS = (
    click.option("--format", metavar="NAME", help="The format, if it is not recognised."),
    click.option(
        "--group", multiple=True, help="A group or set; repeat for several. Default: all."
    ),
    click.option("--step", help="The load step. Default: the last."),
    click.option("--increment", type=int, help="An increment of the step. Default: the last."),
    click.option("--mesh", metavar="FILE.inp", help="The input deck, if it is not found."),
    click.option("--sheet", help="The sheet of a workbook."),
    click.option("--case", help="The case, in a table that holds several."),
    click.option("--columns", multiple=True, metavar="ROLE=HEADING", help="Such as thrust=Fx."),
    click.option("--decimal", type=click.Choice([".", ","]), help="A table's decimal mark."),
    click.option("--model-units", metavar="FORCE-LENGTH", help="Such as lbf-in or N-mm."),
    click.option("--width", metavar="LENGTH", help="The model's thickness out of its plane."),
    click.option("--axis", type=click.Choice(["x", "y", "z"]), help="Along a model of shells."),
    click.option("--period", metavar="LENGTH", help="Of the shells' corrugation."),
    click.option("--thrust-positive", type=click.Choice(["compression", "tension"])),
    click.option("--moment-positive", type=click.Choice(["tension-inside", "tension-outside"])),
    click.option(
        "--displacements", metavar="FILE", help="A table or node recorder that holds them."
    ),
    click.option("--displacements-sheet", metavar="NAME", help="The sheet that holds them."),
    click.option("--forces", type=click.Choice(["section", "member-end"])),
    click.option("--vertical", type=click.Choice(["y", "z"]), help="The model's upward axis."),
    click.option("--accept-unconverged", is_flag=True, help="Read a step that did not converge."),
)


def result_options(command: F) -> F:
    """A flag for each key of `[results]`."""
    for option in reversed(_RESULT_OPTIONS):
        command = option(command)
    return command


def stated_options(flags: dict[str, Any]) -> dict[str, Any]:
    options: dict[str, Any] = {
        key: value for key, value in flags.items() if value or type(value) is int
    }
    if "group" in options:
        options["group"] = [name for given in options["group"] for name in given.split(",")]
    apart = {
        "file": options.pop("displacements", None),
        "sheet": options.pop("displacements_sheet", None),
    }
    if any(apart.values()):
        options["displacements"] = apart
    if "columns" in options:
        pairs = [pair.partition("=") for pair in options["columns"]]
        if not all(heading for _, _, heading in pairs):
            raise click.BadParameter("write each as ROLE=HEADING", param_hint="--columns")
        options["columns"] = {role.strip(): heading for role, _, heading in pairs}
    return options


@click.command()
@click.argument("file", type=PATH)
@json_option
@click.option("--out", type=PATH, metavar="FILE", help="Write the tables as .csv or .xlsx.")
@units_option
@result_options
def read(file: Path, as_json: bool, out: Path | None, units: "System", **flags: Any) -> None:
    """List what a result file holds, or write it out as normalized tables.

    Thrust is positive in compression, and moment when the inside face is in tension.
    """
    from springline.cli.overwriting import RESULT_TABLE, refuse_overwriting
    from springline.files.output import replacing, write_table
    from springline.files.source import Source
    from springline.job.inputs.validation import flag_name, validate
    from springline.job.tables.read_options import ReadOptions
    from springline.results.export import normalized_table
    from springline.results.readers import read_source

    options = validate(ReadOptions, stated_options(flags), flag_name)
    refuse_overwriting(out, [file], RESULT_TABLE)
    if out is None and not as_json:
        from springline.cli.console.contents import print_contents

        print_contents(Source(file), options, units)
        return
    results = read_source(Source(file), options)
    if out is not None:
        with replacing(out, results.files) as scratch:
            write_table(normalized_table(results, units), scratch)
    if as_json:
        print_json(results.to_dict(units))
    else:
        for warning in results.warnings:
            click.echo(printable(f"Warning: {warning}"), err=True)
        click.echo(f"Wrote {out}")

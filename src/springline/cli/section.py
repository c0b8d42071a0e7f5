from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from springline.cli.console.output import print_json
from springline.cli.options import PATH, json_option

if TYPE_CHECKING:
    from springline.dimensions import System


@click.command()
@click.argument("file", type=PATH)
@json_option
@click.option("--toml", "as_toml", is_flag=True, help="Print a [[section]] to paste into a job.")
@click.option("--gross", is_flag=True, help="Only the properties of the whole shape, of any kind.")
@click.option("--plot", type=PATH, metavar="FILE", help="Draw the plates, as .png or .svg.")
@click.option("--dxf-out", type=PATH, metavar="FILE.dxf", help="Write the plates for CAD.")
@click.option(
    "--units", type=click.Choice(["us", "si"]), help="Default: the drawing's; us for JSON."
)
@click.option("--drawing-units", metavar="UNIT", help="The drawing's unit, such as mm or in.")
@click.option("--scale", metavar="DRAWN:TRUE", help="The drawing's scale, such as 2:1.")
@click.option("--layer", multiple=True, help="Read only this layer; repeat for several.")
@click.option("--body", type=int, help="Take one body, counting from the largest.")
@click.option("--thickness", metavar="LENGTH", help='The drawing is a centreline: "4 mm".')
@click.option("--thickness-factor", type=float, metavar="F", help="Multiply every thickness.")
@click.option("--gap", metavar="LENGTH", help="Close gaps up to this size.")
@click.option("--keep-frame", is_flag=True, help="An outer rectangle is material, not a border.")
@click.option("--period", metavar="LENGTH", help="The period, in place of the one found.")
@click.option("--rotate", type=float, metavar="DEGREES", help="Turn the drawing anticlockwise.")
@click.option("--flip", is_flag=True, help="The inside face is up.")
@click.option("--stiffeners", type=click.Choice(["ignore", "divide"]), help="Default: ignore.")
def section(
    file: Path,
    as_json: bool,
    as_toml: bool,
    gross: bool,
    plot: Path | None,
    dxf_out: Path | None,
    units: "System | None",
    thickness_factor: float | None,
    **flags: Any,
) -> None:
    """Measure a wall profile in a DXF drawing, and idealize it into plates."""
    from springline.files.output import replacing
    from springline.job.inputs.validation import flag_name, validate
    from springline.job.tables.drawing_options import DrawingOptions
    from springline.section.drawing import drawing_reader, measure

    if as_toml and (as_json or gross):
        raise click.UsageError("--toml cannot be used with --json or --gross.")
    if gross and thickness_factor is not None:
        raise click.UsageError("--thickness-factor needs a wall, so cannot be used with --gross.")
    doubts = [] if thickness_factor is None else _review_factor(thickness_factor)
    stated = {key: value for key, value in flags.items() if value not in (None, ())}
    options = validate(DrawingOptions, stated, flag_name)
    if plot or dxf_out:
        from springline.cli.overwriting import PLATE_DRAWING, refuse_overwriting

        refuse_overwriting(plot, [file])
        refuse_overwriting(dxf_out, [file], PLATE_DRAWING)
    drawing = measure(file, options, gross_only=gross)
    if thickness_factor is not None:
        from springline.section.redrawn import redrawn

        drawing.warnings += doubts
        drawing = redrawn(drawing, thickness_factor)
    units = units or ("si" if drawing.outline.unit.endswith("m") and not as_json else "us")
    if plot is not None:
        from springline.figures.sketches.drawing import write_drawing

        with replacing(plot, [file]) as scratch:
            write_drawing(drawing, file.name, units, scratch)
    if dxf_out is not None:
        with replacing(dxf_out, [file]) as scratch:
            drawing_reader().write_plates(drawing, scratch)
    document = drawing.to_dict(units)
    if as_json:
        print_json(document)
    else:
        from springline.cli.console.section_text import print_section, section_toml

        if as_toml:
            click.echo(section_toml(file.stem, document, units))
        else:
            print_section(document, units)


def _review_factor(factor: float) -> list[str]:
    """Held to the ranges of the key. Returns any warning."""
    from springline.errors import located
    from springline.job.inputs.ranges import review_values
    from springline.job.inputs.review import Review
    from springline.job.inputs.validation import flag_name, validate
    from springline.job.tables.section import Thickness
    from springline.working.findings import Findings

    table, review = (
        validate(Thickness, {"thickness_factor": factor}, flag_name),
        Review(Findings("us")),
    )
    with located("--thickness-factor"):
        review_values(table, review)
        review.close()
    return review.findings.sentences("warning")

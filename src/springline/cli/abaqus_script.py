from pathlib import Path

import click

from springline.cli.options import PATH


@click.command("abaqus-script")
@click.option("--out", type=PATH, default="springline_export.py", show_default=True)
@click.option("--model-units", metavar="FORCE-LENGTH", help="Such as lbf-in or N-mm.")
@click.option("--width", metavar="LENGTH", help="The model's thickness out of its plane.")
def abaqus_script(out: Path, model_units: str | None, width: str | None) -> None:
    """Write a script that exports beam results from an Abaqus ODB."""
    from springline.files.output import write_new
    from springline.job.inputs.validation import flag_name, validate
    from springline.job.tables.read_options import ReadOptions
    from springline.results.readers import reader_named

    validate(ReadOptions, {"model_units": model_units, "width": width}, flag_name)
    write_script = reader_named("abaqus")[1].export_script
    assert write_script is not None
    write_new(out, write_script(model_units or "", width or ""))
    units = "" if model_units else " MODEL_UNITS"
    click.echo(f'Wrote {out}. Next: abaqus python "{out}" job.odb{units}')

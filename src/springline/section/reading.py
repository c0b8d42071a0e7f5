"""The `section` command, from Python."""

from os import PathLike
from pathlib import Path

from springline.job.inputs.validation import validate
from springline.job.tables.drawing_options import DrawingOptions
from springline.section.drawing import Drawing, measure


def read_section(file: str | PathLike[str], *, gross: bool = False, **options: object) -> Drawing:
    """Measure a wall profile in a DXF drawing. The options are the flags of `section`.

    With `gross`, only the properties of the whole shape are found, and it may be of any kind.
    """
    return measure(Path(file), validate(DrawingOptions, options), gross_only=gross)

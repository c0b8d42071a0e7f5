"""What the user may say about a drawing: keys of `[[section]]`, and flags of `section`."""

import re
from typing import Annotated, Literal

from pydantic import Field

from springline.dimensions import Kind
from springline.errors import InputError
from springline.job.inputs.declaration import Input, Setting
from springline.job.inputs.fields import TEXT, Count, Names, ParsedBy, PlainLength, Switch
from springline.job.inputs.table import Table
from springline.job.units import parse_unit


def _length_unit(value: object) -> str:
    if not parse_unit(str(value)).measures(Kind.LENGTH):
        raise InputError(f'"{value}" is not a unit of length.', 'Write "mm" or "in", for example.')
    return str(value)


def _scale(value: object) -> float:
    found = re.fullmatch(r"\s*(\d*\.?\d+)\s*:\s*(\d*\.?\d+)\s*", str(value))
    if not found or not 0 < 1e-6 * float(found[2]) <= float(found[1]) < 1e6 * float(found[2]):
        raise InputError(
            f'"{value}" is not a scale.',
            'Write the drawn length and then the true one: "2:1" for a view at twice full size.',
        )
    return float(found[1]) / float(found[2])


LengthUnit = Annotated[str, ParsedBy(_length_unit, TEXT)]


class DrawingOptions(Table):
    """Lengths are in inches."""

    layer: Names | None = Setting("layer", "Of the drawing; one or a list")
    body: Count | None = Setting("body", "Which to measure, where the drawing has several")
    drawing_units: LengthUnit | None = Setting(
        "units of the drawing", "Where it does not say, or is wrong"
    )
    scale: Annotated[float, ParsedBy(_scale, TEXT)] | None = Setting(
        "scale of the drawing", 'Drawn length to true length, such as "2:1"'
    )
    thickness: PlainLength | None = Input(
        "t", "thickness", "Of a wall that is drawn as its centreline",
        usual=("0.02 in", "1 in"), possible=("0.0001 in", "10 ft"),
    )  # fmt: skip
    gap: PlainLength | None = Input(
        "g", "largest gap", "In the outline, that is closed",
        usual=("0 in", "0.1 in"), possible=("0 in", "10 ft"),
    )  # fmt: skip
    keep_frame: Switch = Setting("keep the frame", "It is material, not a border", default=False)
    period: PlainLength | None = Input(
        "ω", "period of the corrugation",
        usual=("0.4 in", "24 in"), possible=("0.001 in", "100 ft"), example="7.77 in", asks=True,
    )  # fmt: skip
    rotate: Annotated[float, Field(strict=True, allow_inf_nan=False)] = Setting(
        "rotation", "Of the drawing, in degrees anticlockwise, before `flip`", default=0.0
    )
    flip: Switch = Setting("flip", "The drawing has the inside face at the top", default=False)
    stiffeners: Literal["ignore", "divide"] = Setting(
        "stiffeners", "Whether they divide the plate that they stand on", default="ignore"
    )

"""What a reader may be told about a result file: the keys of `[results]`."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from springline.errors import InputError, MissingSettingError
from springline.job.inputs.declaration import Input, Setting
from springline.job.inputs.fields import TEXT, FilePath, ParsedBy, PlainLength, Switch
from springline.job.inputs.table import Table
from springline.job.units import ModelUnits, parse_model_units

Label: TypeAlias = int | str


def as_label(value: object) -> Label:
    """A number or a name. Digits in quotes or on the command line count as a number."""
    if isinstance(value, bool) or not isinstance(value, int | str):
        raise InputError(f"{value!r} is not a whole number or a name.", "Correct the value.")
    text = str(value).strip()
    return int(text) if text.isdecimal() and len(text) < 16 else text


def _labels(value: object) -> tuple[Label, ...]:
    values = value if isinstance(value, list | tuple) else [value]
    if not values:
        raise InputError("the list is empty.", "Name a group, or leave the key out to take all.")
    return tuple(dict.fromkeys(as_label(item) for item in values))


def _model_units(value: object) -> ModelUnits:
    return parse_model_units(str(value))


_Label = Annotated[Label, ParsedBy(as_label, {"type": ["integer", "string"]})]
_LABELS = {"type": ["integer", "string", "array"]}


class DisplacementTable(Table):
    file: FilePath | None = Setting("file", "Otherwise that of the forces")
    sheet: str | None = Setting("sheet", "Of a workbook")
    case: _Label | None = Setting("case", "Otherwise that of the forces")
    step: _Label | None = Setting("step", "Otherwise that of the forces")
    columns: dict[str, str] | None = Setting("columns", "Headings by role")
    decimal: Literal[".", ","] | None = Setting("decimal mark", "Otherwise that of the forces")
    model_units: Annotated[ModelUnits, ParsedBy(_model_units, TEXT)] | None = Setting(
        "units of the model", "Otherwise those of the forces"
    )


class ReadOptions(Table):
    """None means that the user did not say. Lengths are in inches."""

    format: str | None = Setting(
        "format", "`cande`, `abaqus`, `calculix`, `opensees` or `table`; found from the content"
    )
    group: Annotated[tuple[Label, ...], ParsedBy(_labels, _LABELS)] | None = Setting(
        "group", "One or a list; otherwise all", example=2
    )
    step: _Label | None = Setting("step", "Otherwise the last")
    increment: Annotated[int, Field(ge=0, strict=True)] | None = Setting(
        "increment", "Otherwise the last"
    )
    mesh: FilePath | None = Setting(
        "mesh", "The `.inp` of Abaqus or CalculiX, in `folder` or beside the job"
    )
    sheet: str | None = Setting("sheet", "Of a workbook")
    case: _Label | None = Setting("case", "Of a table that holds several")
    columns: dict[str, str] | None = Setting("columns", 'Headings by role, as `{ thrust = "Fx" }`')
    decimal: Literal[".", ","] | None = Setting("decimal mark", "Where the numbers do not show it")
    model_units: Annotated[ModelUnits, ParsedBy(_model_units, TEXT)] | None = Setting(
        "units of the model", "A force and a length, where the file has none", example="lbf-in"
    )
    width: PlainLength | None = Input(
        "b", "width of the model", "Out of its plane, if its forces are not per unit length",
        usual=("0.03 in", "10 ft"), possible=("0.00001 in", "10000 ft"),
    )  # fmt: skip
    axis: Literal["x", "y", "z"] | None = Setting(
        "axis of the shells", "The global axis along the structure; otherwise found from the mesh"
    )
    period: PlainLength | None = Input(
        "ω", "period of the shells", "The length that one ring sums. A smeared wall needs none",
        usual=("0.4 in", "24 in"), possible=("0.001 in", "100 ft"),
    )  # fmt: skip
    thrust_positive: Literal["compression", "tension"] | None = Setting(
        "sign of thrust", "Where the file does not say", example="compression"
    )
    moment_positive: Literal["tension-inside", "tension-outside"] | None = Setting(
        "sign of moment", "Where the file does not say", example="tension-inside"
    )
    displacements: DisplacementTable | None = Setting(
        "displacements", "Where they are in another file, sheet or table than the forces"
    )
    forces: Literal["section", "member-end"] | None = Setting(
        "kind of forces", "What the rows of a table are, where that cannot be told"
    )
    vertical: Literal["y", "z"] | None = Setting(
        "vertical axis", "Of the model, where a table or a ring of shells does not show it"
    )
    factored: Switch | None = Setting("factored", "The runs already hold their load factors")
    accept_unconverged: Switch | None = Setting(
        "accept unconverged steps", "Use a CANDE step that did not converge"
    )

    def stated(self) -> set[str]:
        return {key for key in ReadOptions.model_fields if getattr(self, key) is not None}

    def thrust_sign(self) -> float:
        """What turns the file's thrust into compression positive."""
        if self.thrust_positive is None:
            raise MissingSettingError(
                "the file does not say which sign of thrust is compression.",
                'State thrust_positive = "compression" or "tension" (--thrust-positive).',
            )
        return 1.0 if self.thrust_positive == "compression" else -1.0

    def moment_sign(self, reason: str = "the file does not say") -> float:
        """What turns the file's moment into tension inside positive."""
        if self.moment_positive is None:
            raise MissingSettingError(
                f"the sign of the moments is unknown: {reason}.",
                'State moment_positive = "tension-inside" or "tension-outside" '
                "(--moment-positive).",
            )
        return 1.0 if self.moment_positive == "tension-inside" else -1.0

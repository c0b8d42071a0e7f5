"""The kinds of value that a job holds, and how each is read."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field
from pydantic_core import CoreSchema, core_schema

from springline.dimensions import Kind, Measure
from springline.errors import InputError, listing, located
from springline.job.inputs.given import Given
from springline.job.units import parse_quantity

TEXT = {"type": "string"}


@dataclass(frozen=True, eq=False)
class ParsedBy:
    """Reads a value with a function that raises `InputError`. `accepts` is its JSON Schema."""

    parse: Callable[[Any], object]
    accepts: dict[str, Any]

    def __get_pydantic_core_schema__(self, *_: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self._validate)

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        return dict(self.accepts)

    def _validate(self, value: object) -> object:
        try:
            return self.parse(value)
        except InputError as error:
            raise ValueError(error) from None  # so that pydantic adds the key


@dataclass(frozen=True, eq=False)
class Number(ParsedBy):
    """`measures` is the kind that is written, and `kind` that of its line of working."""

    measures: Kind
    kind: Kind


def quantity(kind: Kind, sign: Literal["positive", "zero", "any"] = "positive") -> Number:
    return Number(lambda value: _quantity(value, kind, sign), TEXT, kind, kind)


def flag_quantity(flag: str, text: str, kind: Kind) -> Measure:
    with located(flag):
        return _quantity(text, kind, "positive")


def _quantity(value: object, kind: Kind, sign: str) -> Measure:
    # A search gives its values already in inches and lbf.
    number = (
        value if isinstance(value, Measure) and value.kind is kind else parse_quantity(value, kind)
    )
    if sign != "any" and (number < 0 or (not number and sign == "positive")):
        least = "more than zero" if sign == "positive" else "zero or more"
        raise InputError(f'"{value}" must be {least}.', "Correct the value.")
    return number


def _density(value: object) -> Measure:
    """Data sheets give g/cm³, and the gram is a unit nowhere else."""
    if isinstance(value, str):
        value = re.sub(r"(?<![A-Za-z])g\s*/\s*(?:cm\^?3|cm³|cc)\s*$", "kg/dm^3", value)
    return _quantity(value, Kind.DENSITY, "positive")


def _ratio(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e300:
        raise InputError(
            f"{value!r:.60} is not allowed.", "It should be a number, with no quotes or unit."
        )
    return float(value)


def _path(value: object) -> Path:
    if not isinstance(value, str | Path) or re.search(r"[\x00-\x1f]", str(value)):
        raise InputError(f"{value!r} is not a path.", 'Write it in quotes, like "runs/dead.xml".')
    return Path(str(value).replace("\\", "/"))


def file_paths(value: object) -> tuple[Path, ...]:
    return tuple(map(_path, value if isinstance(value, list | tuple) else [value]))


def _names(value: object) -> tuple[str, ...]:
    names = tuple(map(str, value if isinstance(value, list | tuple) else [value]))
    if not names:
        raise InputError("the list is empty.", "Name at least one, or remove the key.")
    return names


def _station_ranges(value: object) -> tuple[range | str, ...]:
    parts = value if isinstance(value, list) else str(value).split(",")
    ranges: list[range | str] = []
    for part in parts or [""]:
        match = re.fullmatch(r"\s*(\d{1,15})\s*(?:[-–]\s*(\d{1,15})\s*)?", str(part))
        if not match and isinstance(part, str) and any(map(str.isalpha, part)):
            ranges.append(part.strip())  # a text label, which is held against the results
            continue
        if not match:
            raise InputError(f'"{part}" is not a station or a range.', 'Write "1-12, 25, 30-37".')
        first, last = sorted((int(match[1]), int(match[2] or match[1])))
        ranges.append(range(first, last + 1))
    return tuple(ranges)


@dataclass(frozen=True)
class Answer:
    """An entry of `[accept]`. With a `value`, it holds for that value alone."""

    reason: str
    value: str | None = None


def _answers(entry: object, within: str = "") -> dict[str, Answer]:
    """TOML takes an id without quotes for nested tables."""
    id, reason, value = within[1:], entry, None
    if isinstance(entry, dict):
        if not (id and entry.keys() & {"reason", "value"}):
            found = (_answers(item, f"{within}.{key}") for key, item in entry.items())
            return {own: answer for answers in found for own, answer in answers.items()}
        if others := entry.keys() - {"reason", "value"}:
            raise InputError(f'"{id}" has {listing(sorted(others))}.', "Give reason and value.")
        reason, value = entry.get("reason"), entry.get("value")
    if not id or not isinstance(reason, str) or not reason.strip():
        raise InputError(
            f'"{id}" has no reason.' if id else "this is not a table.",
            'Under [accept], write "finding.id" = "Why it is acceptable."',
        )
    return {id: Answer(reason.strip(), None if value is None else as_written(value))}


def as_written(value: object) -> str:
    """A value of the job, in a form that the job would take."""
    if isinstance(value, Measure):
        return value.written or value.show("us")
    if isinstance(value, list | tuple):
        return ", ".join(map(as_written, value))
    return str(value).lower() if isinstance(value, bool) else str(value).strip()


_RATIO = Number(_ratio, {"type": "number"}, Kind.RATIO, Kind.RATIO)

Length = Annotated[Given, quantity(Kind.LENGTH)]
Distance = Annotated[Given, quantity(Kind.LENGTH, "zero")]
Offset = Annotated[Given, quantity(Kind.LENGTH, "any")]
Area = Annotated[Given, quantity(Kind.AREA)]
Force = Annotated[Given, quantity(Kind.FORCE)]
Stress = Annotated[Given, quantity(Kind.STRESS)]
Pressure = Annotated[Given, quantity(Kind.STRESS, "zero")]
LineLoad = Annotated[Given, quantity(Kind.LINE_LOAD)]
Flexibility = Annotated[Given, quantity(Kind.FLEXIBILITY)]
UnitWeight = Annotated[Given, quantity(Kind.UNIT_WEIGHT)]
Density = Annotated[Given, Number(_density, TEXT, Kind.DENSITY, Kind.DENSITY)]
WallArea = Annotated[Given, quantity(Kind.WALL_AREA)]
WallInertia = Annotated[Given, quantity(Kind.WALL_INERTIA)]
Strain = Annotated[Given, quantity(Kind.STRAIN)]
Percentage = Annotated[Given, Number(quantity(Kind.STRAIN).parse, TEXT, Kind.STRAIN, Kind.RATIO)]
Ratio = Annotated[Given, _RATIO]

# Readers take plain numbers.
PlainLength = Annotated[float, quantity(Kind.LENGTH)]

Count = Annotated[int, Field(gt=0, lt=1000, strict=True)]
Wording = Annotated[str, Field(coerce_numbers_to_str=True)]
Switch = Annotated[bool, Field(strict=True)]
Names = Annotated[tuple[str, ...], ParsedBy(_names, {"type": ["string", "array"]})]
FilePath = Annotated[Path, ParsedBy(_path, TEXT)]
FilePaths = Annotated[tuple[Path, ...], ParsedBy(file_paths, {"type": ["string", "array"]})]
Answers = Annotated[dict[str, Answer], ParsedBy(_answers, {"type": "object"})]
StationRanges = Annotated[
    tuple[range | str, ...], ParsedBy(_station_ranges, {"type": ["string", "integer", "array"]})
]

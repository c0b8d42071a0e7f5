"""The kinds of value that a job holds, and refusals for those that are wrong."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationError,
    model_validator,
)

from springline.dimensions import Kind, Measure
from springline.errors import InputError, located, suggestion
from springline.job.units import parse_quantity

Place = tuple[str | int, ...]


class Table(BaseModel):
    """A table of the job file."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        for key in given if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                error = InputError("unknown key.", suggestion(key, cls.model_fields))
                raise ValueError(error, key)
        return given

    def entries(self) -> dict[str, Any]:
        """Every value that was stated, under its key, such as `section[1].area`."""
        return {key_name(place): value for place, value in _flattened(self, ())}

    def changed(self, key: str, value: object) -> Self:
        """A copy with another value under a dotted key. The value is not validated."""
        name, _, rest = key.partition(".")
        if rest:
            held = getattr(self, name)
            value = held | {rest: value} if isinstance(held, dict) else held.changed(rest, value)
        return self.model_copy(update={name: value})


def _flattened(value: object, place: Place) -> Iterator[tuple[Place, Any]]:
    if isinstance(value, Table):
        value = {name: item for name, item in value if name in value.model_fields_set}
    if isinstance(value, tuple) and any(isinstance(item, Table) for item in value):
        value = dict(enumerate(value))
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _flattened(item, (*place, name))
    else:
        yield place, value


def parsed_by(parse: Callable[[Any], object]) -> PlainValidator:
    def validate(value: object) -> object:
        try:
            return parse(value)
        except InputError as error:
            raise ValueError(error) from None  # so that pydantic adds the key

    return PlainValidator(validate)


def _positive(value: object, kind: Kind, zero: bool = False) -> float:
    number = parse_quantity(value, kind)
    if number < 0 or (number == 0 and not zero):
        least = "zero or more" if zero else "more than zero"
        raise InputError(f'"{value}" must be {least}.', "Correct the value.")
    return Measure.of(number, kind)


def quantity(kind: Kind, *, zero: bool = False) -> PlainValidator:
    return parsed_by(lambda value: _positive(value, kind, zero))


def flag_quantity(flag: str, text: str, kind: Kind) -> float:
    with located(flag):
        return _positive(text, kind)


def _offset(value: object) -> float:
    return Measure.of(parse_quantity(value, Kind.LENGTH), Kind.LENGTH)


def _percentage(value: object) -> float:
    share = parse_quantity(value, Kind.STRAIN)
    if not 0 < share <= 0.2:
        raise InputError(
            f'"{value}" is not between 0 and 20 %.',
            'Write the limit as a percentage, like "2.5 %".',
        )
    return Measure.of(share, Kind.STRAIN)


def _path(value: object) -> Path:
    if not isinstance(value, str | Path) or re.search(r"[\x00-\x1f]", str(value)):
        raise InputError(f"{value!r} is not a path.", 'Write it in quotes, like "runs/dead.xml".')
    return Path(str(value).replace("\\", "/"))


def _names(value: object) -> tuple[str, ...]:
    names = tuple(map(str, value if isinstance(value, list | tuple) else [value]))
    if not names:
        raise InputError("the list is empty.", "Name at least one, or remove the key.")
    return names


def _station_ranges(value: object) -> tuple[range, ...]:
    parts = value if isinstance(value, list) else str(value).split(",")
    ranges = []
    for part in parts or [""]:
        match = re.fullmatch(r"\s*(\d{1,15})\s*(?:[-–]\s*(\d{1,15})\s*)?", str(part))
        if not match:
            raise InputError(f'"{part}" is not a station or a range.', 'Write "1-12, 25, 30-37".')
        first, last = sorted((int(match[1]), int(match[2] or match[1])))
        ranges.append(range(first, last + 1))
    return tuple(ranges)


def _reasons(value: object, within: str = "") -> dict[str, str]:
    """TOML takes an id without quotes for nested tables."""
    if isinstance(value, dict):
        pairs = (_reasons(item, f"{within}.{key}").items() for key, item in value.items())
        return {id: reason for found in pairs for id, reason in found}
    if not within or not isinstance(value, str) or not value.strip():
        raise InputError(
            f'"{within[1:]}" has no reason.' if within else "this is not a table.",
            'Under [accept], write "finding.id" = "Why it is acceptable."',
        )
    return {within[1:]: value.strip()}


Length = Annotated[float, quantity(Kind.LENGTH)]
Distance = Annotated[float, quantity(Kind.LENGTH, zero=True)]
Offset = Annotated[float, parsed_by(_offset)]
Area = Annotated[float, quantity(Kind.AREA)]
Force = Annotated[float, quantity(Kind.FORCE)]
Stress = Annotated[float, quantity(Kind.STRESS)]
Pressure = Annotated[float, quantity(Kind.STRESS, zero=True)]
LineLoad = Annotated[float, quantity(Kind.LINE_LOAD)]
Flexibility = Annotated[float, quantity(Kind.FLEXIBILITY)]
UnitWeight = Annotated[float, quantity(Kind.UNIT_WEIGHT)]
WallArea = Annotated[float, quantity(Kind.WALL_AREA)]
WallInertia = Annotated[float, quantity(Kind.WALL_INERTIA)]
Percentage = Annotated[float, parsed_by(_percentage)]
Factor = Annotated[float, Field(gt=0, lt=1e6, strict=True)]
Count = Annotated[int, Field(gt=0, lt=1000, strict=True)]
Switch = Annotated[bool, Field(strict=True)]
Names = Annotated[tuple[str, ...], parsed_by(_names)]
Reasons = Annotated[dict[str, str], parsed_by(_reasons)]
FilePath = Annotated[Path, parsed_by(_path)]
StationRanges = Annotated[tuple[range, ...], parsed_by(_station_ranges)]

T = TypeVar("T", bound=Table)


def key_name(place: Place) -> str:
    """`section[2].plates[1].width`, counting from one."""
    return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in place).lstrip(".")


def flag_name(place: Place) -> str:
    return f"--{place[0]}".replace("_", "-")


def validate(table: type[T], given: object, name: Callable[[Place], str] = key_name) -> T:
    """Build a table, or refuse its first wrong value under the name that `name` gives its place."""
    try:
        return table.model_validate(given)
    except ValidationError as failure:
        detail = failure.errors()[0]
    place = detail["loc"]
    raised = detail.get("ctx", {}).get("error")
    if raised is not None and isinstance(raised.args[0], InputError):
        error, *keys = raised.args
        place = (*place, *keys)
    elif detail["type"] == "missing":
        error = InputError(
            "this key is missing.", "Add it; the manual's Job file page has every key."
        )
    elif detail["type"] == "literal_error":
        choices = detail["ctx"]["expected"].replace("'", '"')
        error = InputError(f'"{detail["input"]}" is not allowed.', f"Choose {choices}.")
    else:
        need = re.sub(r"(a valid )?dictionary.*", "a table", detail["msg"])
        need = need.replace("Input should", "It should").replace("tuple", "list")
        error = InputError(f"{detail['input']!r:.60} is not allowed.", f"{need}.")
    raise InputError(f"{name(place)}: {error.cause}", error.remedy)

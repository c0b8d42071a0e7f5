"""A table of the job file, and what its declarations say about each key."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import NoneType
from typing import Any, Literal, Self, get_args, get_origin

from pydantic import BaseModel, ConfigDict, ValidationInfo, field_validator

from springline.job.inputs.declaration import Declaration, declaration_of
from springline.job.inputs.fields import Number
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review

Place = tuple[str | int, ...]
_VAGUE = {"thickness", "soil", "duration", "factor of safety", "shape"}


@dataclass(frozen=True)
class Key:
    """`repeats` is `tuple` for a list of values or tables, and `dict` for named ones."""

    declaration: Declaration
    number: Number | None
    is_term: bool
    choices: tuple[Any, ...]
    table: "type[Table] | None"
    repeats: type | None
    may_be_absent: bool
    is_text: bool

    def given(self, stated: float | None) -> Given:
        assert self.number is not None
        return Given(self.declaration, self.number.measures, self.number.kind, stated)


class Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _in_any_letter_case(cls, value: Any, info: ValidationInfo) -> Any:
        choices = keys_of(cls)[info.field_name or ""].choices
        if not isinstance(value, str):
            return value
        return next((c for c in choices if str(c).casefold() == value.strip().casefold()), value)

    def model_post_init(self, _: Any) -> None:
        """Every number becomes a term, stated or not."""
        for name, key in keys_of(type(self)).items():
            value = self.__dict__[name]
            if key.is_term and key.repeats:
                self.__dict__[name] = {own: key.given(number) for own, number in value.items()}
            elif key.is_term:
                self.__dict__[name] = key.given(value)

    def review(self, review: Review, key: str) -> None:
        """Hold the table's values against one another. `key` is the table's own."""

    def is_meant(self, key: str) -> bool:
        """Whether the other values show that an unusual one is no slip of unit."""
        return False

    def walk(self, place: Place = ()) -> Iterator[tuple[Place, Key, Any, bool]]:
        """Every key and table within: its place, declaration and value, and if it is stated."""
        for name, key in keys_of(type(self)).items():
            held, stated = getattr(self, name), name in self.model_fields_set
            members: dict[Place, Any] = {(name,): held}
            if key.repeats and (key.table or key.is_term) and held:
                items = held.items() if isinstance(held, dict) else enumerate(held)
                members = {(name, own): item for own, item in items}
            for within, value in members.items():
                yield (*place, *within), key, value, stated
                if isinstance(value, Table):
                    yield from value.walk((*place, *within))

    def input_names(self) -> dict[str, str]:
        """An engineer's words for each key."""
        keys = {place: key for place, key, _, _ in self.walk()}
        return {key_name(place): input_name(place, keys) for place in keys}

    def entries(self) -> dict[str, Any]:
        """Every value that was stated, under its key, such as `section[1].area`."""
        values = {
            key_name(place): value.stated if isinstance(value, Given) else value
            for place, key, value, stated in self.walk()
            if stated and not key.table
        }
        return {name: value for name, value in values.items() if value not in (None, {})}

    def replaced(self, key: str, value: object) -> Self:
        """A copy with another value under a key. Only a `Design` validates its changes."""
        changed: Self = _changed(self, place_of(key), value)
        return changed


@cache
def keys_of(table: type[Table]) -> dict[str, Key]:
    keys = {}
    for name, field in table.model_fields.items():
        parts = [*field.metadata, *_parts(field.annotation)]
        tables = (p for p in parts if isinstance(p, type) and issubclass(p, Table))
        keys[name] = Key(
            declaration_of(field),
            next((part for part in parts if isinstance(part, Number)), None),
            Given in parts,
            tuple(c for part in parts if get_origin(part) is Literal for c in get_args(part)),
            next(tables, None),
            next((get_origin(part) for part in parts if get_origin(part) in (tuple, dict)), None),
            NoneType in parts,
            str in parts or Path in parts,
        )
    return keys


def key_name(place: Place) -> str:
    """`section[2].plates[1].width`, counting from one."""
    return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in place).lstrip(".")


def input_name(place: Place, keys: dict[Place, Key]) -> str:
    """A name that would be vague alone takes that of its table."""
    key = keys[place]
    name = key.declaration.name
    if key.repeats is dict and len(place) > 1 and (key.is_term or key.table):
        return f'{name} "{place[-1]}"' if key.is_term else f'"{place[-1]}"'
    if key.repeats is tuple and isinstance(place[-1], int):
        return f"{name.removesuffix('s')} {place[-1] + 1}"
    holder = keys.get(place[:-1])
    if holder is not None and (
        holder.repeats or (name in _VAGUE and name != holder.declaration.name)
    ):
        return f"{name} of {'' if holder.repeats else 'the '}{input_name(place[:-1], keys)}"
    return name


def place_of(key: str) -> Place:
    parts = key.replace("[", ".[").split(".")
    return tuple(int(p[1:-1]) - 1 if p[1:-1].isdecimal() and p[0] == "[" else p for p in parts)


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    if get_origin(annotation) is not Literal:
        for argument in get_args(annotation):
            yield from _parts(argument)


def _changed(held: Any, place: Place, value: Any) -> Any:
    if not place:
        is_number = isinstance(held, Given) and not isinstance(value, Given)
        return held.replaced(value) if is_number else value
    first, rest = place[0], place[1:]
    if isinstance(first, int):
        return (*held[:first], _changed(held[first], rest, value), *held[first + 1 :])
    if isinstance(held, dict):
        while first not in held and rest:  # a name of the user's may hold a dot
            first, rest = f"{first}.{rest[0]}", rest[1:]
        return held | {first: _changed(held.get(first), rest, value)}
    return held.model_copy(update={first: _changed(getattr(held, first), rest, value)})

"""A key that a study varies, and the values that the user lists for it."""

import re
from dataclasses import dataclass, replace
from math import isfinite
from typing import Any, Self

from springline.dimensions import Kind, Measure, significant
from springline.errors import InputError, located, suggestion
from springline.evaluation.design import Design
from springline.job.base import PRESENTATION
from springline.job.inputs.given import amount
from springline.job.inputs.table import Key, place_of
from springline.job.inputs.typed import Typed
from springline.job.inputs.validation import key_at
from springline.job.units import parse_quantity, split_quantity
from springline.studies.grid import Grid, Scale

MOST_VALUES = 400
# A resin or a creep test gives these, so a job need not state them.
_IMPLIED = {f"material.modulus.{name}": f'modulus "{name}"' for name in ("short", "week", "long")}
_NUMBER = re.compile(r"\[\d+\]")
_SHARE = re.compile(r"\s*([-+−]?[\d.]+)\s*%\s*")


@dataclass(frozen=True, eq=False)
class Axis:
    """What a study is against. Choices and counts have no `scale`."""

    key: str
    title: str
    scale: Scale | None

    def show(self, value: Any) -> str:
        return self.scale.show(value) if self.scale else self.figure(value)

    def figure(self, value: Any) -> str:
        if self.scale:
            return self.scale.figure(value)
        return str(value).lower() if isinstance(value, bool) else str(value)

    def heading(self, name: str) -> str:
        return self.scale.heading(name) if self.scale else name


@dataclass(frozen=True, eq=False)
class Variable(Axis):
    """`current` is the job's own value, or else the default."""

    declared: Key
    current: Any

    @classmethod
    def of(cls, design: Design, key: str) -> Self:
        job = design.job
        names = _IMPLIED | job.input_names()
        matches, declared = keys_meant(key, names), key_at(type(job), place_of(key))
        if not matches or declared is None:
            known = dict.fromkeys(_NUMBER.sub("", name) for name in names)
            remedy = suggestion(key, known)
            raise InputError(
                f"the job has no key {key}.",
                remedy if remedy.endswith("?") else "The manual's Keys page has every key.",
            )
        if declared.table or key in (*PRESENTATION, "code", "format", "include", "accept"):
            raise InputError(f"{key} is not a value to vary.", "Name one such as soil.cover.")
        current = job.entries().get(matches[0])
        title = names[matches[0]]
        if key not in names and place_of(key)[:-1] == ("section",):
            title = declared.declaration.name
        if declared.number is None:
            return cls(key, title, None, declared, current)
        if current is None:
            current = declared.given(None).default
        if current is None and key in _IMPLIED:
            current = design.moduli().get(str(place_of(key)[-1]))
        kind, usual = declared.number.measures, declared.declaration.usual
        assert usual is not None
        like = getattr(current, "written", "") or (usual[0] if job.units == "us" else "")
        unit = split_quantity(like)[1].spelling if like and kind is not Kind.RATIO else None
        return cls(key, title, Scale(kind, unit or kind.unit(job.units)), declared, current)

    @property
    def usual(self) -> tuple[float, float]:
        assert self.scale is not None
        least, most = self.declared.declaration.usual or (0, 0)
        return amount(least, self.scale.kind), amount(most, self.scale.kind)

    def design_at(self, design: Design, value: float) -> Design:
        """A search also tries values that have no text."""
        assert self.scale is not None
        if self.scale.unit and not isinstance(value, Measure):
            is_metric = getattr(self.scale.size, "is_metric", False)
            value = Measure.of(value, self.scale.kind, is_metric=is_metric)
        return design.changed({self.key: value})

    def grid(self, low: float, high: float) -> Grid:
        assert self.scale is not None
        return Grid.graded_for(self.scale, low, high)

    def listed(self, text: str) -> tuple[Self, list[Any]]:
        """From "A,B,C" or "FIRST:LAST:STEP", with itself in their unit."""
        with located(self.key):
            if self.scale is None:
                return self, self._choices(text)
            shares = [_SHARE.fullmatch(part) for part in re.split("[,:]", text)]
            if all(shares) and self.scale.kind is not Kind.STRAIN and re.search("[-+−]", text):
                return self, self._shares(text.replace("%", "").replace("−", "-"), self.scale)
            scale, values = numbers_in(text, self.scale.kind)
        return replace(self, scale=scale), sorted(set(values))

    def _shares(self, text: str, scale: Scale) -> list[float]:
        if not self.current:
            raise InputError("the job has no value to take a percentage of.", "Give the values.")
        figure = self.current / scale.size
        shares = numbers_in(text, Kind.RATIO)[1]
        return sorted({scale.read(significant(figure * (1 + own / 100), 6)) for own in shares})

    def _choices(self, text: str) -> list[Any]:
        if re.fullmatch(r"\s*\d+\s*:\s*\d+\s*:\s*\d+\s*", text):
            return [round(own) for own in numbers_in(text, Kind.RATIO)[1]]
        values = [Typed(part).read(self.declared) for part in text.split(",")]
        choices = {str(own).casefold(): own for own in self.declared.choices}
        for value in values:
            if value == "":
                raise InputError(f'"{text}" has an empty value.', "Write it like A,B,C.")
            if choices and str(value).casefold() not in choices:
                raise InputError(f'"{value}" is not allowed.', suggestion(value, choices))
        return list({str(own): choices.get(str(own).casefold(), own) for own in values}.values())


def keys_meant(key: str, names: dict[str, Any]) -> list[str]:
    """`section.area` will do for `section[1].area`."""
    return [own for own in names if key in (own, _NUMBER.sub("", own), _NUMBER.sub("", own, 1))]


def numbers_in(text: str, kind: Kind) -> tuple[Scale, list[float]]:
    """Those of a list or a range, and the unit of the first. A range ends with its last value."""
    parts = text.split(":" if ":" in text else ",")
    values = [number_in(part, kind) for part in parts]
    scale = Scale(kind, split_quantity(parts[0])[1].spelling if kind is not Kind.RATIO else "")
    if ":" not in text:
        return scale, values
    remedy = 'Write FIRST:LAST:STEP, each with its unit, as in "2 ft:8 ft:1 ft".'
    if len(values) != 3 or values[2] <= 0 or values[1] < values[0]:
        raise InputError(f'"{text}" is not a rising range with a step.', remedy)
    first, last, step = values
    if (steps := (last - first) / step) > MOST_VALUES:
        raise InputError(
            f'"{text}" has {steps:.0f} steps, and the most is {MOST_VALUES}.', "Take longer steps."
        )
    inner = (first + n * step for n in range(MOST_VALUES + 1) if n < steps - 1e-6)
    figures = (round(own / scale.size, 12) for own in inner)
    return scale, [*(scale.read(significant(own, 10)) for own in figures), last]


def number_in(text: str, kind: Kind) -> float | Measure:
    if kind is not Kind.RATIO:
        return parse_quantity(text.strip(), kind)
    try:
        number = float(text)
    except ValueError:
        number = float("nan")
    if not isfinite(number):
        raise InputError(f'"{text}" is not a plain number.', "Write it with no unit, as in 0.85.")
    return number

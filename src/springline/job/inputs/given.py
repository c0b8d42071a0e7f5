"""A number of the job, ready for a formula."""

from copy import copy
from functools import cache, cached_property
from typing import Self

import numpy as np

from springline.arrays import Array
from springline.dimensions import Kind, Measure
from springline.errors import MissingKeyError
from springline.job.inputs.declaration import REQUIRED, Amount, Declaration
from springline.job.units import parse_quantity
from springline.phrases import Phrase, phrase, worded
from springline.working.findings import About, Findings
from springline.working.terms import Value

CONVERSION = 0.003


class Given(Value):
    """The job's value, or else the default. With neither, using it refuses the job by its key."""

    def __init__(
        self, declaration: Declaration, measures: Kind, kind: Kind, stated: float | None
    ) -> None:
        self.declaration, self.measures, self.stated = declaration, measures, stated
        self.symbol, self.name, self.kind = declaration.symbol, declaration.name, kind
        self.expression, self.formula, self.inch_pound = 0.0, None, False
        self.key, self.title, self.role = "", declaration.name, declaration.role

    @property
    def origins(self) -> frozenset[str]:  # type: ignore[override]
        return frozenset({self.key})

    @property
    def mention(self) -> Phrase:
        return worded(self.key, self.title)

    @cached_property
    def numbers(self) -> Array:  # type: ignore[override]
        if self.number is None:
            raise MissingKeyError.of(self.key)
        return np.asarray(self.number, dtype=np.float64)

    @cached_property
    def clause(self) -> str:  # type: ignore[override]
        is_default = self.stated is None or same(self.stated, self.default)
        return (self.declaration.source if is_default else "") or self.key

    @property
    def default(self) -> float | None:
        default = self.declaration.default
        return None if default in (None, REQUIRED, {}) else amount(default, self.measures)

    @property
    def number(self) -> float | None:
        return self.default if self.stated is None else self.stated

    @property
    def is_stated(self) -> bool:
        return self.stated is not None

    @property
    def is_metric(self) -> bool:
        return isinstance(self.stated, Measure) and self.stated.is_metric

    def like(self, number: float) -> Measure:
        """Another value for this key, as a search tries it."""
        return Measure.of(number, self.measures, is_metric=self.is_metric)

    def called(self, symbol: str, name: str = "") -> Value:
        """Under the symbol that it has in one formula."""
        value = Value(self.numbers, symbol, name or self.name, self.kind, self.clause)
        return value.marked(self.role, origins=self.origins)

    def replaced(self, number: float | None) -> Self:
        other = copy(self)
        other.stated = number
        for cached in ("numbers", "clause"):
            other.__dict__.pop(cached, None)
        return other

    def or_else(self, own: Value, findings: Findings) -> Value:
        """For a key whose default the code works out. A difference is an override."""
        if self.stated is None or same(self.stated, float(own)):
            return own
        ours, theirs = (self.show(number, findings) for number in (self.stated, float(own)))
        findings.override(self.key, phrase("{} = {}, in place of {}", self.mention, ours, theirs))
        return self

    def quoted(self, findings: Findings) -> Phrase:
        """Such as "soil.cover (3 ft)", as the job writes it."""
        return phrase("{} ({})", self.mention, self.about(findings).value)

    def about(self, findings: Findings) -> About:
        written = getattr(self.stated, "written", "")
        return About(self.key, written or self.show(float(self), findings))

    def show(self, number: float, findings: Findings) -> str:
        return Measure.of(number, self.measures).show(findings.units)


@cache
def amount(written: Amount, kind: Kind) -> float:
    return parse_quantity(written, kind) if isinstance(written, str) else written


def same(number: float, other: float | None) -> bool:
    """A figure in the other system of units is rounded, as 18.9 kN/m^3 is for 120 pcf."""
    is_converted = getattr(number, "is_metric", False) != getattr(other, "is_metric", False)
    share = CONVERSION if is_converted else 1e-9
    return other is not None and abs(number - other) <= share * abs(other)

"""Where a job passes as one of its values changes, without missing a narrow gap."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Self

import numpy as np

from springline.arrays import Array
from springline.dimensions import Side
from springline.errors import InputError, OutsideTableError
from springline.evaluation.record import Evaluation
from springline.studies.grid import Grid
from springline.working.glance import Glance, form_of

# Between two trials, demand may climb this many times as steeply as it does beside them.
STEEPER = 2
AMPLE = 100.0  # an adequacy that stands for any higher one
# Two values in a row, and the next one on each side.
Neighbours = tuple[float | None, float, float, float | None]


@dataclass(frozen=True, eq=False)
class Trial:
    """The job at one value. One that is refused does not pass."""

    value: float
    result: Evaluation | InputError

    @classmethod
    def of(
        cls,
        value: float,
        evaluate: Callable[[float], Evaluation],
        tolerated: tuple[type[InputError], ...] = (InputError,),
    ) -> Self:
        try:
            return cls(value, evaluate(value))
        except tolerated as error:
            return cls(value, error)

    @cached_property
    def by_check(self) -> dict[str, float]:
        """The least adequacy of each, and none at all for a refusal."""
        if isinstance(self.result, InputError):
            return {}
        rows = map(self.result.least, self.result.check_names)
        return {
            row.check: AMPLE if row.adequacy is None else min(row.adequacy, AMPLE) for row in rows
        }

    @property
    def adequacy(self) -> float:
        return min(self.by_check.values(), default=0.0)

    @cached_property
    def passes(self) -> bool:
        return isinstance(self.result, Evaluation) and self.result.verdict == "pass"

    @property
    def evaluation(self) -> Evaluation:
        assert isinstance(self.result, Evaluation)
        return self.result

    @property
    def governed_by(self) -> str:
        if isinstance(self.result, Evaluation):
            return self.result.governing.source.mention
        if isinstance(self.result, OutsideTableError):
            return f"the end of {self.result.table}"
        return f"a refusal ({self.result.cause.removesuffix('.')})"

    def glance(self) -> Glance | None:
        if isinstance(self.result, InputError):
            return None
        checks = self.result.made
        names = tuple((check.name, check.combination) for check in checks)
        adequacies = np.array([check.adequacy.numbers.min() for check in checks])
        return Glance(adequacies, (names, form_of(check.adequacy for check in checks)))


@dataclass(frozen=True)
class End:
    """A limit that passes as it is printed, and the failure just beyond it, if one is known."""

    proof: Trial
    beyond: Trial | None

    @property
    def value(self) -> float:
        return self.proof.value


@dataclass(frozen=True)
class Span:
    lower: End
    upper: End

    @property
    def width(self) -> float:
        return self.upper.value - self.lower.value


@dataclass(frozen=True)
class Stretch:
    """Values that all pass. `before` and `after` fail, and are None where the search ends."""

    before: float | None
    first: float
    last: float
    after: float | None


@dataclass(frozen=True)
class Search:
    """Finds the ends of each stretch that passes, to within `tolerance`.

    A `screen` tries many values more cheaply than `evaluate`, and gives None for a refusal.
    """

    evaluate: Callable[[float], Evaluation]
    tolerance: float
    screen: Callable[[Sequence[float]], list[Glance | None]] | None = None
    glances: dict[float, Glance | None] = field(default_factory=dict)
    trials: dict[float, Trial] = field(default_factory=dict)

    def at(self, value: float) -> Trial:
        """In full."""
        if value not in self.trials:
            self.trials[value] = Trial.of(value, self.evaluate)
        return self.trials[value]

    def clears(self, value: float) -> bool:
        self._try([value])
        return self._passing(value) is not None

    def stretches(self, values: Iterable[float]) -> list[Stretch]:
        """In rising order. The `values` are tried first, then whatever is in doubt is divided."""
        fresh = sorted(set(values))
        tried = [value for value in self.glances if fresh[0] <= value <= fresh[-1]]
        judged: set[Neighbours] = set()
        while fresh:
            self._try(fresh)
            tried = sorted({*tried, *fresh})
            padded = [None, *tried, None]
            unjudged = set(zip(padded, tried, tried[1:], padded[3:], strict=False)) - judged
            judged |= unjudged
            fresh = sorted(value for own in unjudged if (value := self._between(*own)) is not None)
        series = groupby(range(len(tried)), lambda n: self._passing(tried[n]) is not None)
        places = [list(members) for passes, members in series if passes]
        return [
            Stretch(padded[own[0]], tried[own[0]], tried[own[-1]], padded[own[-1] + 2])
            for own in places
        ]

    def spans(self, values: Iterable[float], grid: Grid) -> list[Span]:
        return [span for own in self.stretches(values) if (span := self.span_of(own, grid))]

    def span_of(self, stretch: Stretch, grid: Grid) -> Span | None:
        """None if the stretch is too short to hold a value as it is printed."""

        def end(outer: float, inner: float, beyond: float | None, side: Side) -> End | None:
            value = grid.rounded(outer if beyond is None else beyond, side)
            while value <= inner if side == "lower" else value >= inner:
                if (trial := self.at(value)).passes:
                    return End(trial, None if beyond is None else self.at(beyond))
                value = grid.after(value, value + 1 if side == "lower" else value - 1)
            return None

        lower = end(stretch.first, stretch.last, stretch.before, "lower")
        upper = end(stretch.last, stretch.first, stretch.after, "upper")
        return Span(lower, upper) if lower and upper else None

    def reach(self, start: float, values: Iterable[float]) -> tuple[float, float | None]:
        """From `start` through `values`, all on one side of it: the last pass, and what follows."""
        way = [start]
        for value in values:
            way.append(value)
            if not self.clears(value):
                break
        for own in self.stretches(way):
            if own.first <= start <= own.last:
                return (own.last, own.after) if way[-1] > start else (own.first, own.before)
        return start, start

    def confirmed(self, values: Iterable[float]) -> Trial | None:
        """The first that passes in full. A limit is printed only as a value that is confirmed."""
        for value in map(as_typed, values):
            if (trial := self.at(value)).passes:
                return trial
            self.glances[value] = trial.glance()  # whatever the screen had made of it
        return None

    def _try(self, values: Sequence[float]) -> None:
        if new := [value for value in values if value not in self.glances]:
            glances = self.screen(new) if self.screen else [self.at(own).glance() for own in new]
            self.glances.update(zip(new, glances, strict=True))

    def _passing(self, value: float | None) -> Glance | None:
        glance = None if value is None else self.glances[value]
        return glance if glance is not None and glance.least >= 1 else None

    def _between(
        self, before: float | None, low: float, high: float, after: float | None
    ) -> float | None:
        """Where to try next, if a change of verdict, a step or a failing peak may lie there."""
        below, above = self._passing(low), self._passing(high)
        if high - low <= self.tolerance or below is above:
            return None
        if below is not None and above is not None and below.form == above.form:
            peaks = np.minimum(self._climb(before, low, high), self._climb(after, high, low))
            if not (peaks > 1).any():
                return None
        return (low + high) / 2

    def _climb(self, outer: float | None, near: float, far: float) -> Array:
        """How high each utilisation could get from `near` to `far`, by its slope from `outer`."""
        behind, here = self._passing(outer), self._passing(near)
        assert here is not None
        if outer is None or behind is None or behind.form != here.form:
            return np.full_like(here.utilisations, np.inf)
        ahead = (far - near) / (near - outer)
        return here.utilisations + STEEPER * ahead * (here.utilisations - behind.utilisations)


def as_typed(value: float) -> float:
    """A printed limit as a job would hold it, without the noise of converting its unit."""
    return float(f"{value:.12g}")

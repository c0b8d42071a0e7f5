"""Where a job passes as one of its values changes, without missing a narrow gap."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from math import ceil, floor

import numpy as np

from springline.arrays import Array
from springline.errors import InputError, OutsideTableError
from springline.evaluation.record import Evaluation
from springline.working.glance import Glance, form_of

# Between two trials, demand may climb this many times as steeply as it does beside them.
STEEPER = 2
# Two values in a row, and the next one on each side.
Neighbours = tuple[float | None, float, float, float | None]


@dataclass(frozen=True)
class Trial:
    """The job at one value. One that is refused does not pass."""

    value: float
    result: Evaluation | InputError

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
class Stretch:
    """Values that all pass. `before` and `after` fail, and are None where the search ends."""

    before: float | None
    first: float
    last: float
    after: float | None


@dataclass(frozen=True)
class Search:
    """Finds the ends of each stretch that passes, to within `tolerance`.

    A `screen` tries many values more cheaply than `evaluate`, and gives None for a refusal. Where
    trials are slow, `on_grid` keeps them to whole multiples of the tolerance, and none is made
    between two that pass. A value does not pass if it is refused as one of the `tolerated`.
    """

    evaluate: Callable[[float], Evaluation]
    tolerance: float
    screen: Callable[[Sequence[float]], list[Glance | None]] | None = None
    on_grid: bool = False
    tolerated: tuple[type[InputError], ...] = (InputError,)
    glances: dict[float, Glance | None] = field(default_factory=dict)
    trials: dict[float, Trial] = field(default_factory=dict)

    def at(self, value: float) -> Trial:
        """In full."""
        if value not in self.trials:
            try:
                self.trials[value] = Trial(value, self.evaluate(value))
            except self.tolerated as error:
                self.trials[value] = Trial(value, error)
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
        if self.on_grid:
            return None if (below is None) == (above is None) else self._crossing(low, high)
        if high - low <= self.tolerance or below is above:
            return None
        if below is not None and above is not None and below.form == above.form:
            peaks = np.minimum(self._climb(before, low, high), self._climb(after, high, low))
            if not (peaks > 1).any():
                return None
        return (low + high) / 2

    def _crossing(self, low: float, high: float) -> float | None:
        """Demand over capacity is nearly linear, so this takes fewer trials than halving does."""
        step = self.tolerance
        first, last = floor(low / step + 1e-6) + 1, ceil(high / step - 1e-6) - 1
        if first > last:
            return None
        near, far = (
            1 / max(glance.least if (glance := self.glances[end]) else 0, 0.5)
            for end in (low, high)
        )
        guess = low + (high - low) * (1 - near) / (far - near)
        return as_typed(min(max(round(guess / step), first), last) * step)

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

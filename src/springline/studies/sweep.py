"""Where a job passes as one of its values changes, without missing a narrow gap."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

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
            return self.result.governing.check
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
    """Values that all pass. `before` and `after` fail, and are None where the sweep ends."""

    before: float | None
    first: float
    last: float
    after: float | None


@dataclass(frozen=True)
class Sweep:
    """The ends of a stretch are found to within `tolerance`.

    A `screen` tries many values at once in place of `evaluate`, and gives None for a refusal.
    """

    evaluate: Callable[[float], Evaluation]
    tolerance: float
    screen: Callable[[Sequence[float]], list[Glance | None]] | None = None
    glances: dict[float, Glance | None] = field(default_factory=dict)
    _passing: dict[float | None, Glance] = field(default_factory=dict)
    _trials: dict[float, Trial] = field(default_factory=dict)

    def at(self, value: float) -> Trial:
        if value not in self._trials:
            try:
                self._trials[value] = Trial(value, self.evaluate(value))
            except InputError as error:
                self._trials[value] = Trial(value, error)
        return self._trials[value]

    def stretches(self, values: Iterable[float]) -> list[Stretch]:
        """In rising order. The `values` are tried first, then whatever is in doubt is halved."""
        tried: list[float] = []
        judged: set[Neighbours] = set()
        fresh = sorted(set(values))
        while fresh:
            self._try(fresh)
            tried = sorted(tried + fresh)
            padded = [None, *tried, None]
            unjudged = set(zip(padded, tried, tried[1:], padded[3:], strict=False)) - judged
            judged |= unjudged
            fresh = sorted((own[1] + own[2]) / 2 for own in unjudged if self._in_doubt(*own))
        series = groupby(range(len(tried)), lambda n: tried[n] in self._passing)
        places = [list(members) for passes, members in series if passes]
        return [
            Stretch(padded[own[0]], tried[own[0]], tried[own[-1]], padded[own[-1] + 2])
            for own in places
        ]

    def reach(self, start: float, values: Sequence[float]) -> tuple[Trial, Trial | None]:
        """From `start` through `values`, all on one side of it: the last pass, and what follows."""
        for own in self.stretches([start, *values]):
            if own.first <= start <= own.last:
                end, beyond = (
                    (own.last, own.after) if values[-1] > start else (own.first, own.before)
                )
                return self.at(end), None if beyond is None else self.at(beyond)
        return self.at(start), self.at(start)

    def _try(self, values: Sequence[float]) -> None:
        glances = self.screen(values) if self.screen else [self.at(v).glance() for v in values]
        for value, glance in zip(values, glances, strict=True):
            self.glances[value] = glance
            if glance is not None and glance.least >= 1:
                self._passing[value] = glance

    def _in_doubt(self, before: float | None, low: float, high: float, after: float | None) -> bool:
        """Whether a change of verdict, a step or perhaps a failing peak lies from low to high."""
        below, above = self._passing.get(low), self._passing.get(high)
        if high - low <= self.tolerance or below is above:
            return False
        if below is None or above is None or below.form != above.form:
            return True
        peaks = np.minimum(self._climb(before, low, high), self._climb(after, high, low))
        return bool((peaks > 1).any())

    def _climb(self, outer: float | None, near: float, far: float) -> Array:
        """How high each utilisation could get from `near` to `far`, by its slope from `outer`."""
        behind, here = self._passing.get(outer), self._passing[near]
        if outer is None or behind is None or behind.form != here.form:
            return np.full_like(here.utilisations, np.inf)
        ahead = (far - near) / (near - outer)
        return here.utilisations + STEEPER * ahead * (here.utilisations - behind.utilisations)


def as_typed(value: float) -> float:
    """A printed limit as a job would hold it, without the noise of converting its unit."""
    return float(f"{value:.12g}")

"""Where a job passes as one of its values changes, without missing a narrow gap."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from springline.arrays import Array
from springline.errors import InputError, OutsideTableError
from springline.evaluation.record import Evaluation
from springline.working.terms import Expression, Operation, lines_behind

# Between two trials, demand may climb this many times as steeply as it does beside them.
STEEPER = 2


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

    @cached_property
    def form(self) -> object:
        """The checks and their formulas, without the numbers. A step in any rule changes it."""
        if not self.passes:
            return None
        checks = self.evaluation.made
        lines = lines_behind(check.adequacy for check in checks)
        formulas = [(line.name, line.clause, _outline(line.formula)) for line in lines]
        return [(check.name, check.combination) for check in checks], formulas

    @cached_property
    def utilisations(self) -> Array:
        return np.array([1 / check.adequacy.numbers.min() for check in self.evaluation.made])


def _outline(expression: Expression | None) -> object:
    if isinstance(expression, Operation):
        return expression.name, *map(_outline, expression.operands)
    return None


@dataclass(frozen=True)
class Stretch:
    """Values that all pass. `before` and `after` fail, and are None where the sweep ends."""

    before: Trial | None
    first: Trial
    last: Trial
    after: Trial | None


@dataclass(frozen=True)
class Sweep:
    """The ends of a stretch are found to within `tolerance`."""

    evaluate: Callable[[float], Evaluation]
    tolerance: float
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
        tried: set[float] = set()
        fresh = set(values)
        while fresh:
            tried |= fresh
            trials = [self.at(value) for value in sorted(tried)]
            doubts = ((low.value, high.value) for low, high in _in_doubt(trials))
            fresh = {(low + high) / 2 for low, high in doubts if high - low > self.tolerance}
        padded = [None, *trials, None]
        series = groupby(range(len(trials)), lambda n: trials[n].passes)
        places = [list(members) for passes, members in series if passes]
        return [
            Stretch(padded[own[0]], trials[own[0]], trials[own[-1]], padded[own[-1] + 2])
            for own in places
        ]

    def reach(self, start: float, values: Sequence[float]) -> tuple[Trial, Trial | None]:
        """From `start` through `values`, all on one side of it: the last pass, and what follows."""
        for own in self.stretches([start, *values]):
            if own.first.value <= start <= own.last.value:
                return (own.last, own.after) if values[-1] > start else (own.first, own.before)
        return self.at(start), self.at(start)


def as_typed(value: float) -> float:
    """A printed limit as a job would hold it, without the noise of converting its unit."""
    return float(f"{value:.12g}")


def _in_doubt(trials: list[Trial]) -> Iterator[tuple[Trial, Trial]]:
    """The neighbours that have a change of verdict, a step or perhaps a failing peak between."""
    padded = [None, *trials, None]
    for n, (low, high) in enumerate(pairwise(trials)):
        if low.form != high.form:
            yield low, high
        elif low.passes:
            from_below, from_above = _reach(padded[n], low, high), _reach(padded[n + 3], high, low)
            if (np.minimum(from_below, from_above) > 1).any():
                yield low, high


def _reach(outer: Trial | None, near: Trial, far: Trial) -> Array:
    """How high each utilisation could climb from `near` to `far`, by its slope from `outer`."""
    if outer is None or outer.form != near.form:
        return np.full_like(near.utilisations, np.inf)
    ahead = (far.value - near.value) / (near.value - outer.value)
    return near.utilisations + STEEPER * ahead * (near.utilisations - outer.utilisations)

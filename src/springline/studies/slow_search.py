"""Where a design passes, when each trial solves a model or reads its runs.

A crossing is found with the few load cases that are likely to govern, since a value that fails
with those fails with all. Each limit is then confirmed with every case, and so are values between.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from math import ceil, exp, log
from typing import Any

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model
from springline.analysis.solver import Runner
from springline.arrays import Array
from springline.dimensions import Side
from springline.errors import InputError
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation
from springline.studies.grid import Grid
from springline.studies.search import AMPLE, End, Search, Span, Trial

Progress = Callable[[int, int, str], object]
# As ratios of one value to the next: of a walk outwards, and of the trials between two limits.
SHORTEST_STRIDE, LONGEST_STRIDE, BETWEEN = 1.25, 4.0, 1.6
MOST_BETWEEN = 4
RUNGS = 12  # of the ladder on which a first pass is sought
BULGE = 2  # between two trials, demand may bulge this many times as much as it does beside them


@dataclass(frozen=True)
class Work:
    """Where a study's load cases run, and who is told: how many are done, of how many, and why."""

    executor: Executor | None = None
    on_progress: Progress = lambda *_: None
    known: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    def runner(self, doing: str) -> Runner:
        return Runner(
            self.executor, lambda done, total: self.on_progress(done, total, doing), self.known
        )


@dataclass(kw_only=True)
class SlowSearch:
    """Of the values from `low` to `high`. `describe` gives the words for one.

    A rule changes at each of the `steps`. A value does not pass if it is refused as one of the
    `tolerated`.
    """

    design_at: Callable[[float], Design]
    low: float
    high: float
    work: Work
    describe: Callable[[float], str]
    steps: Sequence[float] = ()
    tolerated: tuple[type[InputError], ...] = (InputError,)
    in_full: dict[float, Trial] = field(default_factory=dict)
    screened: dict[float, Trial] = field(default_factory=dict)

    @property
    def trials(self) -> dict[float, Trial]:
        return self.screened | self.in_full

    def spans(self, wanted: float, grid: Grid) -> list[Span]:
        """From `wanted`, or the nearest value that passes, out to the first failure each way."""
        if (start := self._first_pass(wanted, grid)) is None:
            return []
        upper = self.reach(start, grid.rounded(self.high, "upper"), grid)
        lower = self.reach(start, grid.rounded(self.low, "lower"), grid)
        return list(self._without_gaps(Span(lower, upper), grid))

    def reach(self, start: float, end: float, grid: Grid) -> End:
        """From a value that passes in full."""
        inside, stride = start, SHORTEST_STRIDE
        while inside != end:
            failed = self._nearest(inside, end, passing=False)
            ahead = self._ahead(inside, end, stride, grid) if failed is None else failed
            if not self._screen(ahead).passes:
                return self._edge(start, inside, ahead, grid)
            here, there = (_loaded(self.trials[own]) for own in (inside, ahead))
            inside, stride = ahead, LONGEST_STRIDE if there > here else SHORTEST_STRIDE
        if self.confirm(end).passes:
            return End(self.in_full[end], None)
        return self._edge(start, start, end, grid)

    def know(self, value: float, evaluation: Evaluation) -> None:
        self.in_full[value] = Trial(value, evaluation)

    def confirm(self, value: float) -> Trial:
        if value not in self.in_full:
            self.in_full[value] = trial = self._trial(value, every_case=True)
            if not trial.passes:  # the likely cases missed this, so their passes are in doubt
                self.screened = {v: own for v, own in self.screened.items() if not own.passes}
        return self.in_full[value]

    def _screen(self, value: float) -> Trial:
        if value not in self.trials:
            trial = self._trial(value, every_case=False)
            is_whole = isinstance(trial.result, InputError) or trial.result.analysis is None
            (self.in_full if is_whole else self.screened)[value] = trial
        return self.trials[value]

    def _trial(self, value: float, *, every_case: bool) -> Trial:
        runner = self.work.runner(
            f"{'Confirming' if every_case else 'Trying'} {self.describe(value)}"
        )
        cases = None if every_case else partial(self._likely_cases, value)
        return Trial.of(
            value, lambda _: self.design_at(value).evaluate(runner, cases=cases), self.tolerated
        )

    def _likely_cases(
        self, value: float, model: Model, cases: Sequence[LoadCase]
    ) -> list[LoadCase]:
        """A moving wheel governs near the surface, and a parked one on a wall that has crept."""
        dead, *live = cases
        is_shallow = model.shape.cover < model.shape.span / 2

        def severity(case: LoadCase) -> float:
            load = case.line_load * (1 if is_shallow else len(case.axles))
            load += case.surcharge * model.shape.span
            return load if is_shallow else load / case.modulus

        made = [own for own in self.in_full.values() if own.adequacy]
        nearest = sorted(made, key=lambda own: abs(self._place(own.value) - self._place(value)))[:1]
        telling = [own.evaluation for own in made if own in nearest or not own.passes]
        governing = {own.least_on_wall().combination for own in telling if own.is_along_wall}
        likeliest = max(live, key=severity, default=None)
        return [dead, *(case for case in live if case is likeliest or case.name in governing)]

    def _first_pass(self, wanted: float, grid: Grid) -> float | None:
        """It climbs towards the better adequacy, and at last looks beside the best."""
        ends = grid.rounded(self.low, "lower"), grid.rounded(self.high, "upper")
        places = np.linspace(self._place(ends[0]), self._place(ends[1]), RUNGS)
        start = min(max(grid.rounded(wanted, "upper"), ends[0]), ends[1])
        inner = (grid.between(self._value(place), *ends) for place in places[1:-1])
        ladder, tried = sorted({start, *ends, *(v for v in inner if v is not None)}), [start]
        value: float | None = start
        while value is not None:
            if self._screen(value).passes and self.confirm(value).passes:
                return value
            tried = sorted({*tried, value}, key=lambda own: -self._screen(own).adequacy)
            beside = (
                ladder[rung]
                for own in tried
                if own in ladder
                for rung in (ladder.index(own) + 1, ladder.index(own) - 1)
                if 0 <= rung < len(ladder)
            )
            value = next((own for own in beside if own not in tried), None)
            if value is None and len(tried) < len(ladder) + 4 and self._screen(tried[0]).adequacy:
                neighbour = next(v for v in tried[1:] + tried[:1] if _adjoin(v, tried[0], tried))
                value = grid.between(self._middle(tried[0], neighbour), tried[0], neighbour)
        return None

    def _ahead(self, inside: float, end: float, stride: float, grid: Grid) -> float:
        """Adequacy seldom falls faster than a value's square root rises, so this lands near."""
        if inside in self._step_sides(grid) and grid.after(inside, end) in self._step_sides(grid):
            return grid.after(inside, end)
        ratio = np.clip(_loaded(self.trials[inside]) ** 2, stride, LONGEST_STRIDE)
        guess = self._value(self._place(inside) + np.sign(end - inside) * log(ratio))
        ahead = grid.between(guess, inside, end) if _is_between(guess, inside, end) else None
        stops = [own for own in self._step_sides(grid) if _is_between(own, inside, end)]
        return min([end if ahead is None else ahead, *stops], key=lambda own: abs(own - inside))

    def _edge(self, start: float, inside: float, outside: float, grid: Grid) -> End:
        """`inside` passes, if only with the likely cases, and `outside` fails."""
        side: Side = "upper" if outside > start else "lower"
        moves: list[bool] = []
        while True:
            passing = self._nearest(outside, inside, passing=True)
            inside = inside if passing is None else passing
            is_stalled = len(moves) > 2 and len(set(moves[-3:])) == 1
            guess = self._middle(inside, outside) if is_stalled else self._crossing(inside, outside)
            stops = [own for own in self._step_sides(grid) if _is_between(own, inside, outside)]
            if (value := grid.between(stops[0] if stops else guess, inside, outside)) is not None:
                moves.append(self._screen(value).passes)
                inside, outside = (value, outside) if moves[-1] else (inside, value)
                continue
            last = grid.rounded(inside, side)
            last = last if _is_between(last, start, outside) else start
            if self.confirm(last).passes:
                return End(self.in_full[last], self.trials[outside])
            inside, outside = start, last

    def _crossing(self, inside: float, outside: float) -> float:
        """Each check's adequacy is nearly a power of the value, and the first to fail counts."""
        near, far = (self._screen(own).by_check for own in (inside, outside))
        shares = [
            log(near[name]) / log(near[name] / far[name])
            for name in near
            if 0 < far.get(name, 1) < 1 <= near[name]
        ]
        ends = self._place(inside), self._place(outside)
        return self._value(ends[0] + min(shares, default=0.5) * (ends[1] - ends[0]))

    def _without_gaps(self, span: Span, grid: Grid) -> Iterator[Span]:
        first, last = span.lower.value, span.upper.value
        if (gap := self._gap(first, last, grid)) is None:
            yield span
            return
        yield from self._without_gaps(Span(span.lower, self._edge(first, first, gap, grid)), grid)
        yield from self._without_gaps(Span(self._edge(last, last, gap, grid), span.upper), grid)

    def _gap(self, first: float, last: float, grid: Grid) -> float | None:
        """A value that fails between two that pass, if one is found."""
        sides = (own for own in self._step_sides(grid) if first < own < last)
        for value in (*sides, *self._failing_in_bearing(first, last)):
            self.confirm(value)
        while (failed := self._nearest(first, last, passing=False)) is None:
            if (doubtful := self._in_doubt(first, last, grid)) is None:
                return None
            self.confirm(doubtful)
        return failed

    def _failing_in_bearing(self, first: float, last: float) -> list[float]:
        """Bearing needs no run, and is searched finely: it steps where axles share a patch."""
        design = self.design_at(first)
        skips_all = {"foundation_bearing", "subgrade_bearing"} <= set(design.job.skip)
        if first == last or "foundation" not in design.file.document or skips_all:
            return []
        search = Search(
            lambda value: self.design_at(value).evaluate(part="foundation"), 1e-3 * (last - first)
        )
        ends = self._place(first), self._place(last)
        inner = map(self._value, np.linspace(*ends, RUNGS)[1:-1])
        stretches = search.stretches([first, *inner, last])
        return [own.after for own in stretches if own.after is not None]

    def _in_doubt(self, first: float, last: float, grid: Grid) -> float | None:
        """Where trials in full are far apart, or a check's demand could bulge to its capacity."""
        values = sorted(value for value in self.in_full if first <= value <= last)
        places = np.array([self._place(value) for value in values])
        longest = max(log(BETWEEN), np.ptp(places) / MOST_BETWEEN)
        names = self.in_full[first].by_check
        used = 1 / np.array(
            [[self.in_full[v].by_check.get(n, AMPLE) for n in names] for v in values]
        )
        for number, (low, high) in enumerate(pairwise(values)):
            length = places[number + 1] - places[number]
            pieces = ceil(length / longest - 0.1)
            if pieces > 1 or _peak(places, used, number) > 1:
                guess = self._value(places[number] + length / max(pieces, 2))
                if (value := grid.between(guess, low, high)) is not None:
                    return value
        return None

    def _nearest(self, near: float, far: float, *, passing: bool) -> float | None:
        """Of the values already tried between the two."""
        known = (v for v, own in self.trials.items() if own.passes == passing)
        inner = (value for value in known if _is_between(value, near, far))
        return min(inner, key=lambda value: abs(value - near), default=None)

    def _step_sides(self, grid: Grid) -> list[float]:
        above = [grid.rounded(step, "lower") for step in self.steps]
        return [*above, *(grid.after(own, own - 1) for own in above)]

    def _middle(self, one: float, other: float) -> float:
        return self._value((self._place(one) + self._place(other)) / 2)

    @property
    def _shift(self) -> float:
        """So that a range through zero has logarithms too."""
        return 0.0 if self.low > 0 else (self.high - self.low) / 8 - self.low

    def _place(self, value: float) -> float:
        return log(value + self._shift)

    def _value(self, place: float) -> float:
        return exp(place) - self._shift


def _is_between(value: float, one: float, other: float) -> bool:
    return min(one, other) < value < max(one, other)


def _adjoin(one: float, other: float, values: Sequence[float]) -> bool:
    return not any(_is_between(value, one, other) for value in values)


def _loaded(trial: Trial) -> float:
    """A rule for the least cover or width can be met by a hair throughout, and slow a walk."""
    rows = (row for row in trial.evaluation.rows if row.source.part != "installation")
    return min((min(row.adequacy or AMPLE, AMPLE) for row in rows), default=AMPLE)


def _peak(places: Array, used: Array, number: int) -> float:
    """The most that any check could use in one interval. `used` has shape (places, checks)."""
    slopes = np.diff(used, axis=0) / np.diff(places)[:, None]
    bends = np.diff(slopes, axis=0) / (places[2:] - places[:-2])[:, None]
    arching = -bends[max(number - 1, 0) : number + 1].min(axis=0, initial=0)
    length = places[number + 1] - places[number]
    along = np.linspace(0, length, 9)[1:-1, None]
    chord = used[number] + slopes[number] * along
    return float((chord + BULGE * arching * along * (length - along)).max())

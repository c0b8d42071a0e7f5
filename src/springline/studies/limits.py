"""The range of a studied value that passes. Nothing is extrapolated."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any, Self

import numpy as np

from springline.dimensions import Measure, Side, show_limit
from springline.errors import InputError
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation
from springline.studies.grid import Grid, Scale
from springline.studies.model_covers import cover_steps
from springline.studies.search import End, Search, Trial
from springline.studies.slow_search import SlowSearch, Work
from springline.studies.variable import Axis

# How many steps the way from one job to the next is first cut into, where no run has to be read.
STEPS = 24


@dataclass(frozen=True)
class Point:
    """One job of a study. Each of its `values` is in inches and lbf, or is a choice."""

    values: tuple[Any, ...]
    trial: Trial
    name: str
    path: Path

    @property
    def value(self) -> Any:
        return self.values[0]

    @property
    def evaluation(self) -> Evaluation:
        return self.trial.evaluation

    @property
    def is_refused(self) -> bool:
        return isinstance(self.trial.result, InputError)

    @property
    def passes(self) -> bool:
        return self.trial.passes

    def utilisation(self, check: str) -> float:
        """Demand over capacity, in the worst combination."""
        return 1 / (self.evaluation.least(check).adequacy or float("inf"))


@dataclass(frozen=True)
class Limit:
    """`obstacle` says why the value is not interpolated. `failing` is None at a gap between jobs.

    `proof` is the passing evaluation at the printed value, or None where that needs an FE run. One
    that `is_searched` was found by trial, and not by interpolation.
    """

    value: float
    check: str
    passing: Point
    failing: Point | None
    obstacle: str = ""
    proof: Evaluation | None = None
    is_searched: bool = False

    @classmethod
    def searched(cls, end: End, point_of: Callable[[Trial], Point]) -> Self | None:
        """None at the end of the search."""
        if end.beyond is None:
            return None
        passing, failing = point_of(end.proof), point_of(end.beyond)
        cause = end.beyond.governed_by
        return cls(end.value, cause, passing, failing, "", passing.evaluation, is_searched=True)

    @property
    def is_a_job(self) -> bool:
        return bool(self.value == self.passing.value)

    def printed(self, side: Side, scale: float) -> str:
        return show_limit(self.value * scale, side, 6 if self.is_a_job else 4)


@dataclass(frozen=True)
class Range:
    """Passing jobs in a row. A limit is None where no failure is known on that side."""

    points: Sequence[Point]
    lower: Limit | None
    upper: Limit | None


def passing_ranges(points: Sequence[Point], axis: Axis, work: Work, alike: bool) -> list[Range]:
    """The widest first.

    Only if the jobs are `alike` in all else is there a job to check between two that pass.
    """
    ranges, start, lower = [], 0, None
    for n, (low, high) in enumerate(pairwise(points), start=1):
        upper = None
        if low.passes and (alike or not high.passes):
            upper = _limit_towards(low, high, axis, work)
        if upper is not None:
            ranges.append(Range(points[start:n], lower, upper))
        if high.passes and (upper is not None or not low.passes):
            start, lower = n, _limit_towards(high, low, axis, work)
    if points[-1].passes:
        ranges.append(Range(points[start:], lower, None))
    return sorted(ranges, key=lambda own: own.points[0].value - own.points[-1].value)


def _limit_towards(passing: Point, other: Point, axis: Axis, work: Work) -> Limit | None:
    """Demand need not be linear, so the job is checked all the way to an interpolated limit."""
    limit = None if other.passes else limit_between(passing, other)
    if axis.scale is None or isinstance(passing.value, int):
        return limit
    if limit and passing.evaluation.job.model_table and passing.value > 0 < other.value:
        return _in_the_model(limit, axis.scale, axis.key, work)
    if (limit and limit.obstacle) or needs_run(passing, other):
        return limit
    scale = 1 / axis.scale.size
    side: Side = "upper" if other.value > passing.value else "lower"
    # A limit that passes only by the last bit would fail once it is typed into a job.
    end = other.value if limit is None else limit.value + 1e-9 * (other.value - passing.value)
    search = Search(
        lambda value: _design_at(passing, axis.key, value).evaluate(),
        1e-5 * min(abs(end - passing.value), abs(end) or np.inf),
    )
    last, beyond = search.reach(passing.value, _steps(passing, end))
    if beyond is not None:
        limit = _short_of(last, search.at(beyond), passing, other)
    if limit is None:
        return None
    printed = search.confirmed([float(limit.printed(side, scale)) / scale])
    if printed and (printed.value > passing.value) == (side == "upper"):
        value = limit.value if beyond is None else printed.value
        return replace(limit, value=value, proof=printed.evaluation)
    obstacle = limit.obstacle or "no rounded value beyond that job passes"
    return replace(limit, value=passing.value, obstacle=obstacle, proof=passing.evaluation)


def _short_of(last: float, beyond: Trial, passing: Point, other: Point) -> Limit:
    if other.passes:
        obstacle = f"the next job, {other.name}, passes, but values before it do not"
        return Limit(last, str(beyond.governed_by), passing, None, obstacle)
    obstacle = "the values up to the interpolated one do not all pass"
    return Limit(last, str(beyond.governed_by), passing, other, obstacle)


def _in_the_model(limit: Limit, scale: Scale, key: str, work: Work) -> Limit:
    """The passing job is solved at values on the way to the failing one."""
    passing, failing = limit.passing, limit.failing
    assert failing is not None
    low, high = sorted((passing.value, failing.value))
    search = SlowSearch(
        design_at=lambda value: _design_at(passing, key, value).without_runs(),
        low=low,
        high=high,
        work=work,
        describe=scale.show,
        steps=cover_steps(Design.of(passing.evaluation.file)) if key == "soil.cover" else (),
        in_full={passing.value: passing.trial},
    )
    end = search.reach(passing.value, failing.value, Grid.graded_for(scale, low, high))
    if end.beyond is None:
        obstacle = f"{passing.name} passes at the other's value, so it is not what fails that job"
        return replace(limit, value=passing.value, obstacle=obstacle, proof=passing.evaluation)
    check, proof = end.beyond.governed_by, end.proof.evaluation
    return Limit(end.value, check, passing, failing, proof=proof, is_searched=True)


def _design_at(point: Point, key: str, value: float) -> Design:
    stated = point.value
    if isinstance(stated, Measure) and not isinstance(value, Measure):
        value = Measure.of(value, stated.kind, is_metric=stated.is_metric)
    return Design.of(point.evaluation.file).changed({key: stated if value == stated else value})


def _steps(start: Point, end: float) -> list[float]:
    """In equal ratios where there are any, since small values are the ones that act quickly."""
    count = 1 if start.evaluation.wall.combinations else STEPS
    spaced = np.geomspace if min(start.value, end) > 0 else np.linspace
    return [*spaced(start.value, end, count + 1)[1:-1].tolist(), end]


def needs_run(one: Point, other: Point) -> bool:
    """Two jobs on the same FE results, or on none, can be checked at any value between them."""
    ours, theirs = (
        [run for each in point.evaluation.wall.combinations for run in each.runs]
        for point in (one, other)
    )
    return len(ours) != len(theirs) or not all(
        np.array_equal(a.thrust, b.thrust) and np.array_equal(a.moment, b.moment)
        for a, b in zip(ours, theirs, strict=True)
    )


def limit_between(passing: Point, failing: Point) -> Limit:
    """Demand over capacity is interpolated check by check, and the nearest crossing is taken."""
    failed = [
        name for name in failing.evaluation.check_names if not failing.evaluation.least(name).passes
    ]
    if obstacle := obstacle_between(passing, failing):
        check = failing.evaluation.governing.check
        return Limit(passing.value, check, passing, failing, obstacle, passing.evaluation)
    shares = {
        name: (1 - passing.utilisation(name))
        / (failing.utilisation(name) - passing.utilisation(name))
        for name in failed
    }
    check = min(shares, key=shares.__getitem__)
    value = passing.value + shares[check] * (failing.value - passing.value)
    return Limit(value, check, passing, failing)


def obstacle_between(one: Point, other: Point) -> str:
    """Why nothing can be interpolated between two jobs, if that is so."""
    near, far = one.evaluation, other.evaluation
    for ours, theirs in zip(near.installation.vehicles, far.installation.vehicles, strict=False):
        if (
            all(own.job.soil.cover.is_stated for own in (near, far))
            and ours.wheels.is_spread != theirs.wheels.is_spread
        ):
            clause = ours.wheels.rules.clause
            return f"the rule for spreading wheel loads changes between them ({clause})"
    if isinstance(one.value, int):
        return "the value is a whole number"
    if set(far.check_names) != set(near.check_names):
        return "the two jobs do not make the same checks"
    if set(combinations_of(near)) != set(combinations_of(far)):
        return "the two jobs do not hold the same combinations"
    return ""


def combinations_of(evaluation: Evaluation) -> list[str]:
    """Those with live load, by name, since dead load alone is named after its run."""
    dead = {c.name for c in evaluation.wall.combinations if c.live is None}
    return sorted({row.combination for row in evaluation.rows} - dead)

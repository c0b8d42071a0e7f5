"""The range of a studied value that passes. Nothing is extrapolated."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from springline.dimensions import Measure, Side, show_limit
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation
from springline.studies.search import Search, Trial

# How many steps the way from one job to the next is first cut into, where no run has to be read.
STEPS = 24


@dataclass(frozen=True)
class Point:
    """One job of a study. `value` is in inches and lbf, or is text, and `key` is its full name."""

    key: str
    value: Any
    evaluation: Evaluation
    name: str

    @property
    def path(self) -> str:
        return str(self.evaluation.files[0])

    @property
    def passes(self) -> bool:
        return self.evaluation.verdict == "pass"

    def utilisation(self, check: str) -> float:
        """Demand over capacity, in the worst combination."""
        return 1 / (self.evaluation.least(check).adequacy or float("inf"))


@dataclass(frozen=True)
class Limit:
    """`obstacle` says why the value is not interpolated. `failing` is None at a gap between jobs.

    `proof` is the passing evaluation at the printed value, or None where that needs an FE run.
    """

    value: float
    check: str
    passing: Point
    failing: Point | None
    obstacle: str = ""
    proof: Evaluation | None = None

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


def passing_ranges(points: Sequence[Point], scale: float, alike: bool) -> list[Range]:
    """The widest first. `scale` turns a value into the units in which limits are printed.

    Only if the jobs are `alike` in all else is there a job to check between two that pass.
    """
    ranges, start, lower = [], 0, None
    for n, (low, high) in enumerate(pairwise(points), start=1):
        upper = None
        if low.passes and (alike or not high.passes):
            upper = _limit_towards(low, high, scale)
        if upper is not None:
            ranges.append(Range(points[start:n], lower, upper))
        if high.passes and (upper is not None or not low.passes):
            start, lower = n, _limit_towards(high, low, scale)
    if points[-1].passes:
        ranges.append(Range(points[start:], lower, None))
    return sorted(ranges, key=lambda own: own.points[0].value - own.points[-1].value)


def _limit_towards(passing: Point, other: Point, scale: float) -> Limit | None:
    """Demand need not be linear, so the job is checked all the way to an interpolated limit."""
    limit = None if other.passes else limit_between(passing, other)
    if (limit and limit.obstacle) or isinstance(passing.value, int) or needs_run(passing, other):
        return limit
    side: Side = "upper" if other.value > passing.value else "lower"
    # A limit that passes only by the last bit would fail once it is typed into a job.
    end = other.value if limit is None else limit.value + 1e-9 * (other.value - passing.value)
    search = _search(passing, 1e-5 * min(abs(end - passing.value), abs(end) or np.inf))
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


def _search(point: Point, tolerance: float) -> Search:
    design, stated = Design.of(point.evaluation.file), point.value

    def evaluate(value: float) -> Evaluation:
        tried = (
            Measure.of(value, stated.kind, is_metric=stated.is_metric)
            if isinstance(stated, Measure)
            else value
        )
        return design.changed({point.key: stated if value == stated else tried}).evaluate()

    return Search(evaluate, tolerance)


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

"""The range of a studied value that passes. Nothing is extrapolated."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from springline.codes import CODES
from springline.evaluation.record import Evaluation


@dataclass(frozen=True)
class Point:
    """One job of a study. `value` is in inches and lbf, or is text."""

    value: Any
    evaluation: Evaluation
    name: str

    @property
    def path(self) -> str:
        return str(self.evaluation.files[0])

    def utilisation(self, check: str) -> float:
        """Demand over capacity, in the worst combination."""
        return 1 / (self.evaluation.least(check).adequacy or float("inf"))


@dataclass(frozen=True)
class Limit:
    """`obstacle` says why the value is the last passing point, and not interpolated."""

    value: float
    check: str
    passing: Point
    failing: Point
    obstacle: str = ""


def passing_ranges(points: Sequence[Point]) -> list[range]:
    """The positions of each unbroken series of passing points, the widest first."""
    series = groupby(range(len(points)), lambda n: points[n].evaluation.verdict)
    positions = [list(members) for verdict, members in series if verdict == "pass"]
    ranges = [range(members[0], members[-1] + 1) for members in positions]
    return sorted(ranges, key=lambda own: points[own[0]].value - points[own[-1]].value)


def limit_between(passing: Point, failing: Point) -> Limit:
    """Demand over capacity is interpolated check by check, and the nearest crossing is taken."""
    failed = [
        name for name in failing.evaluation.check_names if not failing.evaluation.least(name).passes
    ]
    if obstacle := obstacle_between(passing, failing):
        return Limit(passing.value, failing.evaluation.governing.check, passing, failing, obstacle)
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
    rules = CODES[near.job.code].traffic
    covers = sorted(evaluation.job.soil.cover.number or 0 for evaluation in (near, far))
    if rules is not None and covers[0] < rules.least_spread_cover <= covers[1]:
        return f"the rule for spreading wheel loads changes between them ({rules.clause})"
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

"""Adequacy against one job value, across a set of jobs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal

from springline.dimensions import Kind, Measure, System, units_object
from springline.errors import InputError, listing, located, suggestion
from springline.evaluation.batch import merged_findings
from springline.evaluation.limits import (
    Limit,
    Point,
    combinations_of,
    limit_between,
    passing_ranges,
)
from springline.evaluation.record import Evaluation
from springline.working.findings import Findings

# Jobs of one study are expected to differ in these.
_FREE_TO_DIFFER = ("title", "project", "preparer", "checker", "units", "results", "runs")


@dataclass(frozen=True)
class Study:
    """A limit is None where no failing job lies on that side of the passing ones."""

    key: str
    points: tuple[Point, ...]
    lower: Limit | None
    upper: Limit | None
    findings: Findings

    @property
    def units(self) -> System:
        return self.findings.units

    @property
    def limits(self) -> dict[Literal["lower", "upper"], Limit | None]:
        return {"lower": self.lower, "upper": self.upper}

    @property
    def kind(self) -> Kind:
        value = self.points[0].value
        return value.kind if isinstance(value, Measure) else Kind.RATIO

    @property
    def is_numeric(self) -> bool:
        return not isinstance(self.points[0].value, str)

    @property
    def has_passing_job(self) -> bool:
        return any(point.evaluation.verdict == "pass" for point in self.points)

    @property
    def check_names(self) -> list[str]:
        return list(dict.fromkeys(name for p in self.points for name in p.evaluation.check_names))

    def shown(self, value: Any) -> Any:
        return value * self.kind.scale(self.units) if self.is_numeric else value

    def to_dict(self) -> dict[str, Any]:
        limits = self.limits
        return {
            "format": 1,
            "by": self.key,
            "unit": self.kind.unit(self.units),
            "units": units_object(self.units),
            "points": [
                {
                    "job": point.path,
                    "value": self.shown(point.value),
                    "verdict": point.evaluation.verdict,
                    "governing": point.evaluation.governing.to_dict(),
                    "checks": [row.to_dict() for row in point.evaluation.rows],
                }
                for point in self.points
            ],
            **{
                f"{side}_limit": limit and self.shown(limit.value) for side, limit in limits.items()
            },
            "limits": {side: limit and self._entry(limit) for side, limit in limits.items()},
            **self.findings.to_dict(),
        }

    def _entry(self, limit: Limit) -> dict[str, Any]:
        return {
            "value": self.shown(limit.value),
            "check": limit.check,
            "interpolated": not limit.obstacle,
            "reason": limit.obstacle or None,
            "passing_job": limit.passing.path,
            "failing_job": limit.failing.path,
        }


def study(evaluations: Sequence[Evaluation], key: str) -> Study:
    """In the units of the first job."""
    units = evaluations[0].units
    names = _short_names([each.files[0] for each in evaluations])
    points = [
        Point(_value(each, key), each.in_units(units), name)
        for each, name in zip(evaluations, names, strict=True)
    ]
    is_numeric = not any(isinstance(point.value, str) for point in points)
    if is_numeric:
        points.sort(key=lambda point: point.value)
    _verify_points(points, key)
    findings = _findings(points, key, units)
    ranges = passing_ranges(points) if is_numeric else []
    if len(ranges) > 1:
        findings.warn(
            "study.gap",
            "A failing job lies between passing ones. The limits are those of the widest range.",
        )
    lower = upper = None
    if ranges and (first := ranges[0][0]) > 0:
        lower = limit_between(points[first], points[first - 1])
    if ranges and (last := ranges[0][-1]) < len(points) - 1:
        upper = limit_between(points[last], points[last + 1])
    for evaluation in evaluations:
        reasons = evaluation.job.accept.items()
        findings.accept({id: reason for id, reason in reasons if id.startswith("study.")})
    return Study(key, tuple(points), lower, upper, findings)


def _short_names(paths: Sequence[Path]) -> list[str]:
    """As few of the last parts of each path as tell them apart."""
    depth = 1
    while len({path.parts[-depth:] for path in paths}) < len(set(paths)):
        depth += 1
    return [Path(*path.parts[-depth:]).as_posix() for path in paths]


def _value(evaluation: Evaluation, key: str) -> Any:
    entries = evaluation.job.entries()
    matches = _keys_meant(key, entries)
    with located(evaluation.files[0]):
        if not matches:
            raise InputError(f"--by: the job does not state {key}.", suggestion(key, entries))
        if len(matches) > 1:
            raise InputError(f"--by: {key} could mean {listing(matches)}.", "Name one of them.")
    value = entries[matches[0]]
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    return listing(value) if isinstance(value, tuple) else str(value)


def _keys_meant(key: str, entries: dict[str, Any]) -> list[str]:
    """`section.area` will do for `section[1].area`."""
    return [name for name in entries if key in (name, re.sub(r"\[\d+\]", "", name))]


def _verify_points(points: Sequence[Point], key: str) -> None:
    if len(points) < 2:
        raise InputError("a study needs at least two jobs.", f"Name jobs that differ in {key}.")
    seen: dict[Any, Point] = {}
    for point in points:
        if (twin := seen.setdefault(point.value, point)) is not point:
            raise InputError(
                f"{twin.path} and {point.path} have the same {key}.",
                "Give one job for each value, with all its combinations.",
            )
    for one, other in pairwise(points):
        if one.evaluation.job.code != other.evaluation.job.code and key != "code":
            raise InputError(
                f"{one.path} and {other.path} are checked to different codes.",
                "Study the jobs of one code at a time.",
            )


def _findings(points: Sequence[Point], key: str, units: System) -> Findings:
    findings = merged_findings({point.name: point.evaluation for point in points}, units)
    held: dict[str, list[str]] = {}
    for point in points:
        held.setdefault(listing(combinations_of(point.evaluation), 99), []).append(point.name)
    if len(held) == 1:
        findings.note(
            "study.combinations",
            f"The study holds only for the live-load combinations in its jobs: {listing(held)}.",
        )
    else:
        groups = "; ".join(f"{names} in {listing(jobs, 4)}" for names, jobs in held.items())
        findings.warn(
            "study.combinations_differ", f"The jobs do not hold the same combinations: {groups}."
        )
    entries = [point.evaluation.job.entries() for point in points]
    others = [
        name
        for name in dict.fromkeys(name for own in entries for name in own)
        if not name.startswith((*_FREE_TO_DIFFER, "combinations", "accept"))
        and name not in _keys_meant(key, entries[0])
        and any(own.get(name) != entries[0].get(name) for own in entries)
    ]
    if others:
        findings.warn("study.jobs_differ", f"Besides {key}, the jobs differ in {listing(others)}.")
    return findings

"""Adequacy against one job value, across a set of jobs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from springline.dimensions import Kind, Measure, Side, System, units_object
from springline.errors import InputError, listing, located, suggestion
from springline.evaluation.record import Evaluation
from springline.job.answers import answer
from springline.job.base import PRESENTATION
from springline.phrases import phrase, worded
from springline.studies.batch import merged_findings
from springline.studies.limits import (
    Limit,
    Point,
    combinations_of,
    needs_run,
    passing_ranges,
)
from springline.working.findings import Findings

# Jobs of one study are expected to differ in these.
_FREE_TO_DIFFER = (*PRESENTATION, "results", "runs", "combinations", "accept")


@dataclass(frozen=True)
class Study:
    """A limit is None where no failure is known on that side of the passing jobs."""

    key: str
    points: tuple[Point, ...]
    lower: Limit | None
    upper: Limit | None
    findings: Findings

    @property
    def units(self) -> System:
        return self.findings.units

    @property
    def limits(self) -> dict[Side, Limit | None]:
        return {"lower": self.lower, "upper": self.upper}

    @property
    def subject(self) -> str:
        """The key, in words."""
        return self.points[0].evaluation.job.input_names()[self.points[0].key]

    @property
    def kind(self) -> Kind:
        return _kind(self.points[0].value)

    @property
    def is_numeric(self) -> bool:
        return not isinstance(self.points[0].value, str)

    @property
    def has_passing_job(self) -> bool:
        return any(point.passes for point in self.points)

    @property
    def check_names(self) -> list[str]:
        return list(dict.fromkeys(name for p in self.points for name in p.evaluation.check_names))

    def shown(self, value: Any) -> Any:
        return value * self.kind.scale(self.units) if self.is_numeric else value

    def printed(self, side: Side) -> str:
        limit = self.limits[side]
        return "" if limit is None else limit.printed(side, self.kind.scale(self.units))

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
            "confirmed": limit.proof is not None,
            "last_passing": self.shown(limit.passing.value),
            "passing_job": limit.passing.path,
            "failing_job": limit.failing and limit.failing.path,
        }


def study(evaluations: Sequence[Evaluation], key: str) -> Study:
    """In the units of the first job."""
    units = evaluations[0].units
    names = _short_names([each.files[0] for each in evaluations])
    points = [
        Point(*_entry(each, key), each.in_units(units), name)
        for each, name in zip(evaluations, names, strict=True)
    ]
    is_numeric = not any(isinstance(point.value, str) for point in points)
    if is_numeric:
        points.sort(key=lambda point: point.value)
    _verify_points(points, key)
    findings = _findings(points, units)
    if others := _other_differences(points, key):
        words = {key: name for each in evaluations for key, name in each.job.input_names().items()}
        subject = worded(key, words[points[0].key])
        differing = worded(listing(others), listing(words[other] for other in others))
        findings.warn(
            "study.jobs_differ", phrase("Besides {}, the jobs differ in {}.", subject, differing)
        )
    scale = _kind(points[0].value).scale(units)
    ranges = passing_ranges(points, scale, alike=not others) if is_numeric else []
    if len(ranges) > 1:
        findings.warn(
            "study.gap",
            "A failing value lies between passing ones. The limits are those of the widest range.",
        )
    if ranges and any(needs_run(*pair) for pair in pairwise(ranges[0].points)):
        findings.note(
            "study.between_runs",
            "Values between the passing jobs are not checked: each needs a run.",
        )
    lower, upper = (ranges[0].lower, ranges[0].upper) if ranges else (None, None)
    for evaluation in evaluations:
        answer(findings, evaluation.job)
    merged = merged_findings({point.name: point.evaluation for point in points}, units)
    merged.take(findings)
    return Study(key, tuple(points), lower, upper, merged)


def _short_names(paths: Sequence[Path]) -> list[str]:
    """As few of the last parts of each path as tell them apart."""
    depth = 1
    while len({path.parts[-depth:] for path in paths}) < len(set(paths)):
        depth += 1
    return [Path(*path.parts[-depth:]).as_posix() for path in paths]


def _kind(value: Any) -> Kind:
    return value.kind if isinstance(value, Measure) else Kind.RATIO


def _entry(evaluation: Evaluation, key: str) -> tuple[str, Any]:
    """The key in full, and its value."""
    entries = evaluation.job.entries()
    matches = _keys_meant(key, entries)
    with located(evaluation.files[0]):
        if not matches:
            raise InputError(f"--by: the job does not state {key}.", suggestion(key, entries))
        if len(matches) > 1:
            raise InputError(f"--by: {key} could mean {listing(matches)}.", "Name one of them.")
    value = entries[matches[0]]
    if isinstance(value, int | float) and not isinstance(value, bool):
        return matches[0], value
    return matches[0], listing(value) if isinstance(value, tuple) else str(value)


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


def _findings(points: Sequence[Point], units: System) -> Findings:
    findings = Findings(units)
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
    return findings


def _other_differences(points: Sequence[Point], key: str) -> list[str]:
    entries = [point.evaluation.job.entries() for point in points]
    return [
        name
        for name in dict.fromkeys(name for own in entries for name in own)
        if not name.startswith(_FREE_TO_DIFFER)
        and name not in _keys_meant(key, entries[0])
        and any(own.get(name) != entries[0].get(name) for own in entries)
    ]

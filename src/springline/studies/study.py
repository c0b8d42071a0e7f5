"""Adequacy against one job value, across a set of jobs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from springline.dimensions import Kind, Measure, Side, System, units_object
from springline.errors import InputError, listing, located, suggestion
from springline.evaluation.record import Evaluation
from springline.files.stamps import Stamp
from springline.job.answers import answer
from springline.job.base import PRESENTATION
from springline.phrases import phrase, worded
from springline.studies.batch import merged_findings
from springline.studies.grid import Scale
from springline.studies.limits import (
    Limit,
    Point,
    combinations_of,
    needs_run,
    passing_ranges,
)
from springline.studies.search import Trial
from springline.studies.slow_search import Work
from springline.studies.variable import Axis, keys_meant
from springline.working.findings import Findings

# Jobs of one study are expected to differ in these.
_FREE_TO_DIFFER = (*PRESENTATION, "results", "runs", "combinations", "accept", "model.solved")


@dataclass(frozen=True)
class Study:
    """A limit is None where no failure is known on that side of the passing jobs.

    None is sought unless the study `has_limits`.
    """

    axes: tuple[Axis, ...]
    points: tuple[Point, ...]
    lower: Limit | None
    upper: Limit | None
    findings: Findings
    has_limits: bool
    is_of_one_job: bool = False

    @property
    def units(self) -> System:
        return self.findings.units

    @property
    def axis(self) -> Axis:
        return self.axes[0]

    @property
    def limits(self) -> dict[Side, Limit | None]:
        return {"lower": self.lower, "upper": self.upper}

    @property
    def checked(self) -> list[Point]:
        return [point for point in self.points if not point.is_refused]

    @property
    def has_passing_job(self) -> bool:
        return any(point.passes for point in self.points) or any(self.limits.values())

    @property
    def check_names(self) -> list[str]:
        return list(dict.fromkeys(name for p in self.checked for name in p.evaluation.check_names))

    @property
    def stamps(self) -> list[Stamp]:
        return [stamp for point in self.checked for stamp in point.evaluation.stamps]

    @property
    def files(self) -> list[Path]:
        return [stamp.path for stamp in self.stamps]

    def printed(self, side: Side) -> str:
        """With its unit."""
        limit, scale = self.limits[side], self.axis.scale
        if limit is None or scale is None:
            return ""
        return f"{limit.printed(side, 1 / scale.size)} {scale.unit}".rstrip()

    def to_dict(self) -> dict[str, Any]:
        limits, keys = self.limits, [axis.key for axis in self.axes]
        units = [axis.scale.kind.unit(self.units) if axis.scale else "" for axis in self.axes]
        return {
            "format": 1,
            "by": keys if len(keys) > 1 else keys[0],
            "unit": units if len(keys) > 1 else units[0],
            "units": units_object(self.units),
            "points": [self._point(point) for point in self.points],
            **{f"{side}_limit": own and self.plain(own.value) for side, own in limits.items()},
            "limits": {side: own and self._limit(own, side) for side, own in limits.items()},
            **self.findings.to_dict(),
        }

    def plain(self, value: Any, axis: Axis | None = None) -> Any:
        """In the units of JSON."""
        scale = (axis or self.axis).scale
        return value * scale.kind.scale(self.units) if scale else value

    def _point(self, point: Point) -> dict[str, Any]:
        values = {a.key: self.plain(v, a) for a, v in zip(self.axes, point.values, strict=True)}
        entry = {"job": str(point.path), "value": values[self.axis.key]}
        if len(values) > 1:
            entry["values"] = values
        if point.is_refused:
            error = str(point.trial.result)
            return entry | {"verdict": "refused", "governing": None, "checks": [], "error": error}
        results = point.evaluation.to_dict()
        return entry | {
            own: results[own] for own in ("verdict", "governing", "checks", "quantities")
        }

    def _limit(self, limit: Limit, side: Side) -> dict[str, Any]:
        return {
            "value": self.plain(limit.value),
            "printed": self.printed(side),
            "check": str(limit.check),
            "interpolated": not (limit.obstacle or limit.is_searched),
            "reason": limit.obstacle or None,
            "confirmed": limit.proof is not None,
            "last_passing": self.plain(limit.passing.value),
            "passing_job": str(limit.passing.path),
            "failing_job": limit.failing and str(limit.failing.path),
        }


def study(evaluations: Sequence[Evaluation], key: str, work: Work) -> Study:
    """In the units of the first job."""
    units, findings = evaluations[0].units, Findings(evaluations[0].units)
    names, entries = (
        short_names([e.files[0] for e in evaluations]),
        [_entry(e, key) for e in evaluations],
    )
    points = [
        Point((value,), Trial(value, each.in_units(units)), name, each.files[0])
        for each, name, (_, value) in zip(evaluations, names, entries, strict=True)
    ]
    is_numeric = not any(isinstance(point.value, str) for point in points)
    if is_numeric:
        points.sort(key=lambda point: point.value)
    _verify_points(points, key)
    words = {key: name for each in evaluations for key, name in each.job.input_names().items()}
    scale = Scale.of_system(_kind(points[0].value), units) if is_numeric else None
    axis, by_name = Axis(key, words[entries[0][0]], scale), {p.name: p.evaluation for p in points}
    if (held := warn_of_combinations(by_name, findings)) is not None:
        findings.note(
            "study.combinations",
            f"The study holds only for the live-load combinations in its jobs: {held}.",
        )
    stated = [each.job.entries() for each in evaluations]
    if others := [own for own in differing_keys(stated) if own not in keys_meant(key, stated[0])]:
        differing = worded(listing(others), listing(words[other] for other in others))
        text = phrase("Besides {}, the jobs differ in {}.", worded(key, axis.title), differing)
        findings.warn("study.jobs_differ", text)
    ranges = passing_ranges(points, axis, work, alike=not others) if is_numeric else []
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
    merged = merged_findings(by_name, units)
    merged.take(findings)
    return Study((axis,), tuple(points), lower, upper, merged, has_limits=is_numeric)


def short_names(paths: Sequence[Path]) -> list[str]:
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
    matches = keys_meant(key, entries)
    with located(evaluation.files[0]):
        if not matches:
            raise InputError(f"--by: the job does not state {key}.", suggestion(key, entries))
        if len(matches) > 1:
            raise InputError(f"--by: {key} could mean {listing(matches)}.", "Name one of them.")
    value = entries[matches[0]]
    if isinstance(value, int | float) and not isinstance(value, bool):
        return matches[0], value
    return matches[0], listing(value) if isinstance(value, tuple) else str(value)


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


def warn_of_combinations(evaluations: Mapping[str, Evaluation], findings: Findings) -> str | None:
    """Returns those that every job holds, unless they differ."""
    held: dict[str, list[str]] = {}
    for name, evaluation in evaluations.items():
        held.setdefault(listing(combinations_of(evaluation), 99), []).append(name)
    if len(held) == 1:
        return listing(held)
    groups = "; ".join(f"{names} in {listing(jobs, 4)}" for names, jobs in held.items())
    findings.warn(
        "study.combinations_differ", f"The jobs do not hold the same combinations: {groups}."
    )
    return None


def differing_keys(entries: Sequence[Mapping[str, object]]) -> list[str]:
    return [
        name
        for name in dict.fromkeys(name for own in entries for name in own)
        if not name.startswith(_FREE_TO_DIFFER)
        and any(own.get(name) != entries[0].get(name) for own in entries)
    ]

"""Bearing over a range of covers, and the foundation that the subgrade needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from springline.codes.f2787.bearing import DEAD_LOAD, LIVE_LOAD
from springline.codes.f2787.job import ChamberJob
from springline.dimensions import Kind, Side, System, show_limit, units_object
from springline.errors import InputError
from springline.evaluation.evaluate import evaluate
from springline.evaluation.record import Evaluation, Row
from springline.job.answers import answer
from springline.job.base import Job
from springline.job.tables.runs import Results
from springline.studies.sweep import Sweep, as_typed

# A thicker foundation spreads the load but also weighs more, so the search goes up in steps.
THICKNESSES = (0, 3, 6, 9, 12, 18, 24, 30, 36, 48, 60, 72, 84, 96, 120)
TOLERANCE = 0.001
BEARING_CHECKS = ("foundation_bearing", "subgrade_bearing")


@dataclass(frozen=True)
class Thickness:
    """`least` is in inches. The printed values are in the job's units, and pass as printed.

    `printed_most` is None unless the weight of a thicker foundation fails the subgrade again.
    """

    least: float
    printed_least: str
    printed_most: str | None


@dataclass(frozen=True)
class BearingPoint:
    cover: float
    evaluation: Evaluation
    thickness_needed: Thickness | None

    @property
    def rows(self) -> list[Row]:
        return [self.evaluation.least(name) for name in self.evaluation.check_names]


@dataclass(frozen=True)
class BearingTable:
    """A thickness of None means that none of THICKNESSES is enough, or the check is skipped."""

    points: tuple[BearingPoint, ...]
    thickness_needed: Thickness | None

    @property
    def units(self) -> System:
        return self.points[0].evaluation.units

    @property
    def verdict(self) -> str:
        return "pass" if all(p.evaluation.verdict == "pass" for p in self.points) else "fail"

    def to_dict(self) -> dict[str, Any]:
        first, length = self.points[0].evaluation, Kind.LENGTH.scale(self.units)
        line_load = Kind.LINE_LOAD.scale(self.units)

        def with_loads(row: Row) -> dict[str, Any]:
            dead, live = (line_load * load for load in column_loads(row))
            return row.to_dict() | {"dead_load": dead, "live_load": live}

        def needed(thickness: Thickness | None) -> float | None:
            return None if thickness is None else thickness.least * length

        return {
            "format": 1,
            "title": first.title,
            "code": first.job.code,
            "units": units_object(self.units),
            "verdict": self.verdict,
            "points": [
                {
                    "cover": point.cover * length,
                    "checks": [with_loads(row) for row in point.rows],
                    "thickness_needed": needed(point.thickness_needed),
                }
                for point in self.points
            ],
            "thickness_needed": needed(self.thickness_needed),
            **first.findings.to_dict(),
        }


def column_loads(row: Row) -> tuple[float, float]:
    """The dead and live loads on the soil column, in lbf/in."""
    return float(row.source.line(DEAD_LOAD) or 0), float(row.source.line(LIVE_LOAD) or 0)


def bearing_table(job: Job, path: Path, covers: Sequence[float]) -> BearingTable:
    """With no `covers`, the job's own."""
    if not isinstance(job, ChamberJob) or job.foundation is None:
        raise InputError(
            "the job has no [foundation].", "Add it; `springline init` shows its keys."
        )
    job = job.model_copy(
        update={"runs": {}, "model": None, "combinations": {}, "section": (), "results": Results()}
    )
    jobs = [job.changed("soil.cover", cover) for cover in sorted(set(covers))] or [job]
    evaluations = [evaluate(each, path) for each in jobs]
    for evaluation in evaluations:
        omitted = evaluation.findings.of_kind("not_checked")
        evaluation.findings.drop(f.id for f in omitted if not f.id.startswith(BEARING_CHECKS))
        evaluation.findings.omit(
            "wall", "the wall: use `springline check` on FE runs at each cover."
        )
        answer(evaluation.findings, job)
    points = tuple(
        BearingPoint(float(each.soil.cover), evaluation, _thickness_needed([each], path))
        for each, evaluation in zip(jobs, evaluations, strict=True)
    )
    return BearingTable(points, _thickness_needed(jobs, path))


def _thickness_needed(jobs: Sequence[Job], path: Path) -> Thickness | None:
    if "subgrade_bearing" in jobs[0].skip:
        return None
    jobs = [job.changed("skip", ("foundation_bearing",)) for job in jobs]

    def worst(thickness: float) -> Evaluation:
        tried = (evaluate(job.changed("foundation.thickness", thickness), path) for job in jobs)
        return min(tried, key=lambda each: each.governing.adequacy or float("inf"))

    sweep, scale = Sweep(worst, TOLERANCE), Kind.LENGTH.scale(jobs[0].units)

    def printed(end: float, side: Side) -> str:
        """More digits are needed only where the range is narrower than the rounding."""
        texts = [show_limit(end * scale, side, digits) for digits in range(3, 13)]
        passing = (text for text in texts if sweep.at(as_typed(float(text) / scale)).passes)
        return next(passing, texts[-1])

    for own in sweep.stretches(map(float, THICKNESSES)):
        most = None if own.after is None else printed(own.last, "upper")
        return Thickness(own.first, printed(own.first, "lower"), most)
    return None

"""Bearing over a range of covers, and the foundation that the subgrade needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from springline.codes.f2787.bearing import BEARING_CHECKS, DEAD_LOAD, LIVE_LOAD
from springline.dimensions import Kind, System, units_object
from springline.errors import InputError
from springline.evaluation.evaluate import evaluate
from springline.evaluation.record import Evaluation, Row
from springline.evaluation.search import last_passing
from springline.job.chamber import ChamberJob
from springline.job.model import Job
from springline.job.tables.runs import Results

# A thicker foundation spreads the load but also weighs more, so the search goes up in steps.
THICKNESSES = (0, 3, 6, 9, 12, 18, 24, 30, 36, 48, 60, 72, 84, 96, 120)


@dataclass(frozen=True)
class BearingPoint:
    cover: float
    evaluation: Evaluation
    thickness_needed: float | None

    @property
    def rows(self) -> list[Row]:
        return [self.evaluation.least(name) for name in self.evaluation.check_names]


@dataclass(frozen=True)
class BearingTable:
    """A thickness of None means that none of THICKNESSES is enough, or the check is skipped."""

    points: tuple[BearingPoint, ...]
    thickness_needed: float | None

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
                    "thickness_needed": point.thickness_needed and point.thickness_needed * length,
                }
                for point in self.points
            ],
            "thickness_needed": self.thickness_needed and self.thickness_needed * length,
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
        update={"runs": {}, "combinations": {}, "section": (), "results": Results()}
    )
    jobs = [job.changed("soil.cover", cover) for cover in sorted(set(covers))] or [job]
    evaluations = [evaluate(each, path) for each in jobs]
    for evaluation in evaluations:
        omitted = evaluation.findings.of_kind("not_checked")
        evaluation.findings.drop(f.id for f in omitted if not f.id.startswith(BEARING_CHECKS))
        evaluation.findings.omit(
            "wall", "the wall: use `springline check` on FE runs at each cover."
        )
        evaluation.findings.accept(job.accept)
    points = tuple(
        BearingPoint(float(each.soil.cover), evaluation, _thickness_needed([each], path))
        for each, evaluation in zip(jobs, evaluations, strict=True)
    )
    return BearingTable(points, _thickness_needed(jobs, path))


def _thickness_needed(jobs: Sequence[Job], path: Path) -> float | None:
    if "subgrade_bearing" in jobs[0].skip:
        return None
    jobs = [job.changed("skip", ("foundation_bearing",)) for job in jobs]

    def passes(thickness: float) -> bool:
        tried = (job.changed("foundation.thickness", thickness) for job in reversed(jobs))
        return all(evaluate(job, path).verdict == "pass" for job in tried)

    for too_thin, thickness in zip((0, *THICKNESSES), THICKNESSES, strict=False):
        if passes(thickness):
            return float(last_passing(passes, thickness, too_thin)[0])
    return None

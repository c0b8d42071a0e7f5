"""Bearing over a range of covers, and the foundation that the subgrade needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from springline.codes.f2787.bearing import DEAD_LOAD, LIVE_LOAD
from springline.dimensions import Kind, Measure, Side, System, show_limit, units_object
from springline.errors import InputError
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation, Row
from springline.studies.search import Search

# A thicker foundation spreads the load but also weighs more, so the search goes up in steps.
THICKNESSES = (0, 3, 6, 9, 12, 18, 24, 30, 36, 48, 60, 72, 84, 96, 120)
TOLERANCE = 0.001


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
    def subgrade(self) -> float | None:
        """Its allowable bearing."""
        return self.evaluation.job.entries().get("foundation.subgrade_allowable_bearing")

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
                    "subgrade": point.subgrade and point.subgrade * Kind.STRESS.scale(self.units),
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


def bearing_table(
    design: Design, covers: Sequence[Measure], subgrades: Sequence[Measure]
) -> BearingTable:
    """With no `covers`, or no allowable bearings in `subgrades`, the job's own."""
    if "foundation" not in design.file.document:
        raise InputError(
            "the job has no [foundation].", "Add it; `springline init` shows its keys."
        )
    changes: dict[str, object] = {} if design.job.bed else {"section": None}
    design = design.without_runs().changed(changes)
    designs = [design]
    for key, values in (
        ("foundation.subgrade_allowable_bearing", subgrades),
        ("soil.cover", covers),
    ):
        designs = [own.changed({key: v}) for own in designs for v in sorted(set(values))] or designs
    evaluations = [each.evaluate(part="foundation") for each in designs]
    points = tuple(
        BearingPoint(float(each.job.soil.cover), evaluation, _thickness_needed([each]))
        for each, evaluation in zip(designs, evaluations, strict=True)
    )
    return BearingTable(points, _thickness_needed(designs))


def _thickness_needed(designs: Sequence[Design]) -> Thickness | None:
    job = designs[0].job
    if "subgrade_bearing" in job.skip:
        return None
    skip = [*job.skip, "foundation_bearing"]

    def worst(thickness: float) -> Evaluation:
        changes = {"skip": skip, "foundation.thickness": Measure.of(thickness, Kind.LENGTH)}
        tried = (design.changed(changes).evaluate(part="foundation") for design in designs)
        return min(tried, key=lambda each: each.governing.adequacy or float("inf"))

    search, scale = Search(worst, TOLERANCE), Kind.LENGTH.scale(job.units)

    def printed(end: float, side: Side) -> str:
        """More digits are needed only where the range is narrower than the rounding."""
        texts = [show_limit(end * scale, side, digits) for digits in range(3, 13)]
        return next((text for text in texts if search.confirmed([float(text) / scale])), texts[-1])

    for own in search.stretches(map(float, THICKNESSES)):
        most = None if own.after is None else printed(own.last, "upper")
        return Thickness(own.first, printed(own.first, "lower"), most)
    return None

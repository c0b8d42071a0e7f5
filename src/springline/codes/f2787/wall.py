"""Running F2787's wall checks under a code's load factors and deflection rule."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from springline.codes.deflection import Movement, has_displacements
from springline.codes.f2787 import strength
from springline.codes.f2787.soil import LEAST_UNIT_WEIGHT
from springline.codes.model import Check, Combination, Wall, compare, required
from springline.codes.superposition import LoadedZone, LoadFactors
from springline.dimensions import PCF, Kind
from springline.working.findings import Findings
from springline.working.terms import Value, given

if TYPE_CHECKING:
    from springline.job.schema import Job

WALL_CHECKS = {
    "local_buckling_thrust": strength.local_buckling_thrust,
    "local_buckling_combined": strength.local_buckling_combined,
    "tension": strength.tension,
    "global_buckling": strength.global_buckling,
}
LARGEST_ELEMENT_ANGLE = 10.0


@dataclass(frozen=True, kw_only=True)
class WallRules:
    """A code's defaults. A factor with no source is an assumption, and the output says so."""

    dead: float
    dead_min: float
    live: float
    dead_source: str
    dead_min_source: str | None
    live_source: str
    deflection_clause: str
    deflection_measure: str
    deflection_loads: str
    deflection_limit: float
    dead_deflection_limit: float | None = None

    def check(
        self, job: Job, wall: Wall, wanted: frozenset[str], findings: Findings
    ) -> Iterator[Check]:
        _review_model(job, wall, findings)
        factors = self._factors(job, findings)
        if "tension" in wanted and self.dead_min_source is None and job.factors.dead_min is None:
            findings.warn(
                "factors.dead_min.assumed",
                f"The least dead-load factor, {self.dead_min}, is an assumption: the source gives "
                "none. Set factors.dead_min to confirm or change it.",
            )
        for combination in wall.combinations:
            yield from self._deflection(job, wall, combination, wanted, findings)
            for zone in wall.zones:
                loaded = LoadedZone(zone, combination, factors, "F2787 Eq 1")
                for name, check in WALL_CHECKS.items():
                    if name in wanted:
                        yield check(job, loaded, findings)

    def _factors(self, job: Job, findings: Findings) -> LoadFactors:
        def factor(key: str, symbol: str, name: str, source: str) -> Value:
            default = getattr(self, key)
            number = findings.setting(f"factors.{key}", getattr(job.factors, key), default)
            origin = source if number == default else f"factors.{key}"
            return given(symbol, name, number, Kind.RATIO, origin)

        return LoadFactors(
            factor("dead", "γ_D", "dead-load factor", self.dead_source),
            factor(
                "dead_min", "γ_D,min", "least dead-load factor", self.dead_min_source or "assumed"
            ),
            factor("live", "γ_L", "live-load factor", self.live_source),
        )

    def _deflection(
        self,
        job: Job,
        wall: Wall,
        combination: Combination,
        wanted: frozenset[str],
        findings: Findings,
    ) -> Iterator[Check]:
        if not wanted & {"deflection_rise", "deflection_span"}:
            return
        stated, clause = job.deflection, self.deflection_clause
        measure = findings.setting("deflection.measure", stated.measure, self.deflection_measure)
        loads = findings.setting("deflection.loads", stated.loads, self.deflection_loads)
        share = findings.setting("deflection.limit", stated.limit, self.deflection_limit, ".2%")
        if combination.live is None:
            default = self.dead_deflection_limit or share
            share = findings.setting("deflection.dead_limit", stated.dead_limit, default, ".2%")
        limit = given("δ", "deflection limit", share, Kind.RATIO, clause)

        def allowed(size: str, symbol: str) -> Value:
            key = f"structure.{size}"
            nominal = required(job, key, symbol, f"nominal {size}", Kind.LENGTH, "deflection")
            return (limit * nominal).named(
                "Δ_lim", f"allowed change in {size}", Kind.LENGTH, clause
            )

        for structure in wall.structures:
            has_displacements(combination, structure, "uy")
            live_only = loads == "live" and combination.live is not None
            moved = Movement(structure, combination, live_only)
            if "deflection_rise" in wanted:
                relative = measure == "relative"
                change, places = moved.change_in_rise() if relative else moved.largest_vertical()
                if relative and structure.node_points is None:
                    findings.warn(
                        "deflection.no_coordinates",
                        "The results have no coordinates, so deflection takes the stations as "
                        "evenly spaced from one foot to the other.",
                    )
                capacity = allowed("rise", "R")
                yield compare("deflection_rise", clause, combination.name, change, capacity, places)
            if "deflection_span" not in wanted:
                continue
            if has_displacements(combination, structure, "ux"):
                change, places = moved.change_in_span()
                capacity = allowed("span", "D")
                yield compare("deflection_span", clause, combination.name, change, capacity, places)
            else:
                findings.omit(
                    "deflection_span",
                    "deflection_span: the results hold no horizontal displacements (ux).",
                )


def _review_model(job: Job, wall: Wall, findings: Findings) -> None:
    """What F2787 asks of the analysis itself."""
    angle = max(structure.element_angle for structure in wall.structures)
    if angle > LARGEST_ELEMENT_ANGLE + 0.05:
        findings.warn(
            "mesh.coarse",
            f"A beam element covers {angle:.1f}° of the wall; F2787 6.2.1 allows 10°. "
            "A coarse mesh can miss the peak moment.",
        )
    weight = job.soil.unit_weight
    if weight is not None and weight < LEAST_UNIT_WEIGHT * (1 - 1e-9):
        findings.warn(
            "soil.unit_weight.unusual",
            f"soil.unit_weight is {weight / PCF:.4g} pcf. F2787 7.2 asks for at least 120 pcf "
            "(18.9 kN/m^3) unless tests show otherwise.",
        )
    live_runs = {c.live.duration for c in wall.combinations if c.live is not None}
    if len(live_runs) < 2:
        held = f'only the "{live_runs.pop()}" duration' if live_runs else "no live load"
        findings.omit(
            "live_load",
            f"live load: F2787 7.4.4 asks for both a moving and a parked vehicle, and this job "
            f"has {held}.",
        )

"""Chapter 4: corrugated metal pipe, by ring compression or from FE thrust."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import isclose
from typing import TYPE_CHECKING

from springline.codes.em2902.loads import Loads, traffic_of
from springline.codes.em2902.method import (
    Method,
    conduit_input,
    conduit_keys,
    conduit_of,
    only_modulus,
)
from springline.codes.inputs import cover_of, overridable, present, section_input
from springline.codes.model import Check, Wall
from springline.codes.model_size import compare_width
from springline.codes.rules import Rules, apply_rules
from springline.codes.superposition import LoadedZone, LoadFactors
from springline.dimensions import PSF, Kind
from springline.errors import InputError
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import Term, Value, given, maximum, sqrt, total

if TYPE_CHECKING:
    from springline.job.schema import Job

CLAUSE = "EM chapter 4"
WALL_SAFETY = given("SF", "factor of safety", 2, Kind.RATIO, CLAUSE)
SEAM_SAFETY = given("SF_s", "factor of safety for seams", 3, Kind.RATIO, CLAUSE)
SOIL_STIFFNESS = given("k", "stiffness factor of granular fill", 0.22, Kind.RATIO, CLAUSE)
AXLE = given("A_L", "axle load", 32_000, Kind.FORCE, CLAUSE)
LEAST_COVER = given("H_0", "least cover of any pipe", 12, Kind.LENGTH, CLAUSE)
CORNER_BEARING = given("q_a", "allowable bearing", 4000 * PSF, Kind.STRESS, CLAUSE)
UNFACTORED = LoadFactors(*[given("γ", "load factor", 1, Kind.RATIO)] * 3)
LEAST_STEEL_MODULUS = 25e6
# For steel, in in/lbf by inches of depth: in a trench, in an embankment, and an arch there.
FLEXIBILITY_LIMITS = {
    0.25: (0.043, 0.043, 0.043),
    0.5: (0.060, 0.043, 0.043),
    1.0: (0.060, 0.033, 0.033),
    2.0: (0.020, 0.020, 0.030),
    5.5: (0.020, 0.020, 0.030),
}


def buckling_stress(slenderness: Term, strength: Term, modulus: Term) -> Term:
    """`slenderness` is k·S/r."""
    if float(slenderness) ** 2 < float(24 * modulus / strength):
        return strength - strength**2 / (48 * modulus) * slenderness**2
    return 12 * modulus / slenderness**2


@dataclass(frozen=True)
class MetalWall:
    """Under the thrust of FE runs, or else that of the pressure at the crown."""

    job: Job
    section: Section
    findings: Findings
    zone: LoadedZone | None = None

    @cached_property
    def span(self) -> Value:
        span = present(self.job.structure.nominal("span"), "structure.inside_diameter (or span)")
        return given("S", "span", span, Kind.LENGTH, "structure")

    @cached_property
    def thrust(self) -> Value:
        if self.zone is None:
            thrust = Loads(self.job, self.span, self.findings).pressure * self.span / 2
        else:
            thrust = abs(total(self.zone.service("thrust")))
        return thrust.named("T", "service thrust", Kind.LINE_LOAD, CLAUSE)

    @property
    def rigidity(self) -> Term:
        return only_modulus(self.job) * section_input(self.section, "inertia")

    def area_needed(self, strength: Value, against: str) -> tuple[Value, Value]:
        safety = overridable(self.job, "conduit.safety_factor", WALL_SAFETY, self.findings)
        area = (self.thrust * safety / strength).named(
            "A_req", f"area needed against {against}", Kind.WALL_AREA, CLAUSE
        )
        return area, section_input(self.section, "area")


def wall_area(wall: MetalWall) -> tuple[Value, Value]:
    return wall.area_needed(conduit_input(wall.job, "yield_strength", "f_y", Kind.STRESS), "yield")


def global_buckling(wall: MetalWall) -> tuple[Value, Value]:
    radius = sqrt(section_input(wall.section, "inertia") / section_input(wall.section, "area"))
    slenderness = SOIL_STIFFNESS * wall.span / radius.named("r", "radius of gyration", Kind.LENGTH)
    stress = buckling_stress(
        slenderness.named("λ", "slenderness", Kind.RATIO, CLAUSE),
        conduit_input(wall.job, "tensile_strength", "f_u", Kind.STRESS),
        only_modulus(wall.job),
    )
    return wall.area_needed(stress.named("f_c", "buckling stress", Kind.STRESS, CLAUSE), "buckling")


def seam_strength(wall: MetalWall) -> tuple[Value, Value]:
    needed = (wall.thrust * SEAM_SAFETY).named("SS", "seam strength needed", Kind.LINE_LOAD, CLAUSE)
    return needed, conduit_input(wall.job, "seam_strength", "SS_u", Kind.LINE_LOAD)


def corner_bearing(wall: MetalWall) -> tuple[Value, Value]:
    """The appendix's 66.7·rc/S feet of fill is this rule, for 2 tsf and 120 pcf."""
    pressure = wall.thrust / conduit_input(wall.job, "corner_radius", "r_c", Kind.LENGTH)
    allowed = overridable(wall.job, "conduit.corner_bearing", CORNER_BEARING, wall.findings)
    return pressure.named("p_c", "pressure at the corner", Kind.STRESS, CLAUSE), allowed


def flexibility(wall: MetalWall) -> tuple[Value, Value]:
    factor = wall.span**2 / wall.rigidity
    return factor.named("FF", "flexibility factor", Kind.FLEXIBILITY, CLAUSE), _flexibility_limit(
        wall
    )


def minimum_cover(wall: MetalWall) -> tuple[Value, Value]:
    axle = overridable(wall.job, "conduit.axle_load", AXLE, wall.findings)
    depth = conduit_input(wall.job, "corrugation_depth", "d", Kind.LENGTH)
    ratio = sqrt(axle * depth / wall.rigidity).named("x", "axle parameter", Kind.RATIO, CLAUSE)
    if float(ratio) < 0.23:
        cover = wall.span / 8
    else:
        cover = wall.span / 4 if float(ratio) > 0.45 else 0.55 * wall.span * ratio
    least = maximum(cover, LEAST_COVER).named("H_min", "least cover", Kind.LENGTH, CLAUSE)
    return least, cover_of(wall.job)


def _flexibility_limit(wall: MetalWall) -> Value:
    job, conduit = wall.job, conduit_of(wall.job)
    if conduit.flexibility_limit is not None:
        wall.findings.override(
            "conduit.flexibility_limit",
            "conduit.flexibility_limit, in place of the table for steel",
        )
        return conduit_input(job, "flexibility_limit", "FF_lim", Kind.FLEXIBILITY)
    depth = present(conduit.corrugation_depth, "conduit.corrugation_depth")
    placement = present(conduit.placement, "conduit.placement")
    rows = [row for own, row in FLEXIBILITY_LIMITS.items() if isclose(own, depth, rel_tol=0.1)]
    if not rows or placement == "jacked" or float(only_modulus(job)) < LEAST_STEEL_MODULUS:
        raise InputError(
            "the table of flexibility limits is for steel with corrugations 1/4, 1/2, 1, 2 or "
            "5 1/2 in deep, in a trench or an embankment.",
            "State conduit.flexibility_limit, from ASTM A796 or B790.",
        )
    limit = rows[0][0 if placement == "trench" else 2 if conduit.corner_radius else 1]
    return given("FF_lim", f"greatest flexibility, {placement}", limit, Kind.FLEXIBILITY, CLAUSE)


UNDER_THRUST: Rules[MetalWall] = {
    rule.__name__: (CLAUSE, rule)
    for rule in (wall_area, global_buckling, seam_strength, corner_bearing)
}
OF_INSTALLATION: Rules[MetalWall] = {
    rule.__name__: (CLAUSE, rule) for rule in (flexibility, minimum_cover)
}


def check(job: Job, wall: Wall, wanted: frozenset[str], findings: Findings) -> Iterator[Check]:
    present(wall.sections or None, "[[section]]")
    if job.structure.span and job.structure.inside_diameter:
        raise InputError(
            "structure has both span and inside_diameter.",
            "Give inside_diameter for a round pipe, and span for a pipe-arch.",
        )
    if conduit_of(job).corner_radius is None:
        if job.structure.inside_diameter is None and "corner_bearing" in wanted:
            findings.omit(
                "corner_bearing", "corner_bearing: a pipe-arch needs conduit.corner_radius."
            )
        wanted -= {"corner_bearing"}
    if traffic_of(job) == "railroad":
        findings.omit(
            "minimum_cover", "the least cover under a railroad: the rule is for highways."
        )
    if wall.combinations:
        _review_runs(job, wall, findings)
    for combination in wall.combinations:
        for zone in wall.zones:
            loaded = LoadedZone(zone, combination, UNFACTORED, CLAUSE)
            subject = MetalWall(job, zone.section, findings, loaded)
            yield from apply_rules(UNDER_THRUST, subject, wanted, combination.name, loaded.places)
    for section in wall.sections:
        subject = MetalWall(job, section, findings)
        if not wall.combinations:
            yield from apply_rules(UNDER_THRUST, subject, wanted)
        yield from apply_rules(OF_INSTALLATION, subject, wanted, "installation")


def _review_runs(job: Job, wall: Wall, findings: Findings) -> None:
    compare_width(wall, float(MetalWall(job, wall.sections[0], findings).span), findings)
    findings.omit("bending", "bending and deflection: the method looks at thrust alone.")
    if not any(combination.live for combination in wall.combinations):
        findings.omit("live_load", "live load: no run holds one.")
    loads = ("traffic.", "groundwater.", "conduit.live_pressure", "conduit.point_loads")
    if any(key.startswith(loads) for key in job.entries()):
        findings.warn(
            "loads.not_added",
            "The wall carries the loads of its runs. The job's traffic, water and point loads are "
            "not added.",
        )


METHOD = Method(
    (
        *("structure", "material.modulus", "section"),
        *conduit_keys("placement", "safety_factor", "yield_strength", "tensile_strength"),
        *conduit_keys("seam_strength", "corrugation_depth", "flexibility_limit", "axle_load"),
        *conduit_keys("corner_radius", "corner_bearing"),
    ),
    (*UNDER_THRUST, *OF_INSTALLATION),
    check,
)

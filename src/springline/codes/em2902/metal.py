"""Chapter 4: corrugated metal pipe, by ring compression or from FE thrust."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from springline.assembly.wall import Combination, Wall
from springline.codes.em2902.formulas import buckling_stress
from springline.codes.em2902.jobs.metal import MetalJob
from springline.codes.em2902.pressures import Loads, traffic_id, traffic_of
from springline.codes.mechanics.factored_runs import without_service_checks
from springline.codes.mechanics.inputs import present, section_input
from springline.codes.mechanics.superposition import LoadedZone, LoadFactors
from springline.dimensions import Kind
from springline.errors import InputError
from springline.installation.metric import least_for
from springline.phrases import phrase, worded
from springline.section.model import Section
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule, apply_rules
from springline.working.terms import Term, Value, given, maximum, sqrt, total

CLAUSE = "EM chapter 4"
SEAM_SAFETY = given("SF_s", "factor of safety for seams", 3, Kind.RATIO, CLAUSE).marked("factor")
SOIL_STIFFNESS = given("k", "stiffness factor of granular fill", 0.22, Kind.RATIO, CLAUSE)
UNFACTORED = LoadFactors(*[given("γ", "load factor", 1, Kind.RATIO).marked("factor")] * 3)
LEAST_STEEL_MODULUS = 25e6
# For steel, in in/lbf by inches of depth: in a trench, in an embankment, and an arch there.
FLEXIBILITY_LIMITS = {
    0.25: (0.043, 0.043, 0.043),
    0.5: (0.060, 0.043, 0.043),
    1.0: (0.060, 0.033, 0.033),
    2.0: (0.020, 0.020, 0.030),
    5.5: (0.020, 0.020, 0.030),
}


@dataclass(frozen=True)
class MetalWall:
    """Under the thrust of FE runs and of the pressure they lack, or else of all the pressure."""

    job: MetalJob
    section: Section
    findings: Findings
    zone: LoadedZone | None = None
    lacking: Value | None = None

    @cached_property
    def span(self) -> Value:
        present(self.job.width.number, "structure.inside_diameter (or span)")
        return self.job.width.called("S", "span")

    @cached_property
    def thrust(self) -> Value:
        if self.zone is None:
            thrust = Loads(self.job, self.span, self.findings).pressure * self.span / 2
        else:
            thrust = abs(total(self.zone.service("thrust")))
        if self.lacking is not None:
            thrust = thrust + self.lacking * self.span / 2
        return thrust.named("T", "service thrust", Kind.LINE_LOAD, CLAUSE)

    @property
    def rigidity(self) -> Term:
        return self.job.material.only_modulus * section_input(self.section, "inertia")

    def area_needed(self, strength: Value, against: str) -> tuple[Value, Value]:
        safety = self.job.conduit.safety_factor
        area = (self.thrust * safety / strength).named(
            "A_req", f"area needed against {against}", Kind.WALL_AREA, CLAUSE
        )
        return area, section_input(self.section, "area")


def wall_area(wall: MetalWall) -> tuple[Value, Value]:
    return wall.area_needed(wall.job.conduit.yield_strength, "yield")


def global_buckling(wall: MetalWall) -> tuple[Value, Value]:
    radius = sqrt(section_input(wall.section, "inertia") / section_input(wall.section, "area"))
    slenderness = SOIL_STIFFNESS * wall.span / radius.named("r", "radius of gyration", Kind.LENGTH)
    stress = buckling_stress(
        slenderness.named("λ", "slenderness", Kind.RATIO, CLAUSE),
        wall.job.conduit.tensile_strength,
        wall.job.material.only_modulus,
    )
    return wall.area_needed(stress.named("f_c", "buckling stress", Kind.STRESS, CLAUSE), "buckling")


def seam_strength(wall: MetalWall) -> tuple[Value, Value]:
    needed = (wall.thrust * SEAM_SAFETY).named("SS", "seam strength needed", Kind.LINE_LOAD, CLAUSE)
    return needed, wall.job.conduit.seam_strength


def corner_bearing(wall: MetalWall) -> tuple[Value, Value]:
    """The appendix's 66.7·rc/S feet of fill is this rule, for 2 tsf and 120 pcf."""
    pressure = wall.thrust / wall.job.conduit.corner_radius
    allowed = wall.job.conduit.corner_bearing
    return pressure.named("p_c", "pressure at the corner", Kind.STRESS, CLAUSE), allowed


def flexibility(wall: MetalWall) -> tuple[Value, Value]:
    factor = wall.span**2 / wall.rigidity
    return factor.named("FF", "flexibility factor", Kind.FLEXIBILITY, CLAUSE), _flexibility_limit(
        wall
    )


def minimum_cover(wall: MetalWall) -> tuple[Value, Value]:
    axle = wall.job.conduit.axle_load
    depth = wall.job.conduit.corrugation_depth
    ratio = sqrt(axle * depth / wall.rigidity).named("x", "axle parameter", Kind.RATIO, CLAUSE)
    if float(ratio) < 0.23:
        cover = wall.span / 8
    else:
        cover = wall.span / 4 if float(ratio) > 0.45 else 0.55 * wall.span * ratio
    of_any = given(
        "H_0", "least cover of any pipe", least_for(wall.job.soil.cover, 12), Kind.LENGTH, CLAUSE
    )
    least = maximum(cover, of_any).named("H_min", "least cover", Kind.LENGTH, CLAUSE)
    return least, wall.job.soil.cover


def _flexibility_limit(wall: MetalWall) -> Value:
    job, conduit = wall.job, wall.job.conduit
    if conduit.flexibility_limit.is_stated:
        wall.findings.override(
            "conduit.flexibility_limit",
            phrase("{}, in place of the table for steel", conduit.flexibility_limit.mention),
        )
        return job.conduit.flexibility_limit
    depth = float(conduit.corrugation_depth)
    placement = present(conduit.placement, "conduit.placement")
    rows = [row for own, row in FLEXIBILITY_LIMITS.items() if isclose(own, depth, rel_tol=0.1)]
    if not rows or placement == "jacked" or float(job.material.only_modulus) < LEAST_STEEL_MODULUS:
        raise InputError(
            "the table of flexibility limits is for steel with corrugations 1/4, 1/2, 1, 2 or "
            "5 1/2 in deep, in a trench or an embankment.",
            "State conduit.flexibility_limit, from ASTM A796 or B790.",
        )
    limit = rows[0][0 if placement == "trench" else 2 if conduit.corner_radius.is_stated else 1]
    return given("FF_lim", f"greatest flexibility, {placement}", limit, Kind.FLEXIBILITY, CLAUSE)


UNDER_THRUST = (
    Rule("wall_area", "wall area", CLAUSE, wall_area),
    Rule("global_buckling", "global buckling", CLAUSE, global_buckling),
    Rule("seam_strength", "seam strength", CLAUSE, seam_strength),
    Rule("corner_bearing", "corner bearing", CLAUSE, corner_bearing),
)
OF_INSTALLATION = (
    Rule("flexibility", "flexibility", CLAUSE, flexibility, part="installation"),
    Rule("minimum_cover", "minimum cover", CLAUSE, minimum_cover, part="installation"),
)


def check(job: MetalJob, wall: Wall, wanted: frozenset[str], findings: Findings) -> Iterator[Check]:
    present(wall.sections or None, "[[section]]")
    if not job.conduit.corner_radius.is_stated:
        if not job.structure.inside_diameter.is_stated and "corner_bearing" in wanted:
            findings.omit(
                "corner_bearing",
                phrase(
                    "{}: a pipe-arch needs its {}.",
                    worded("corner_bearing", "corner bearing"),
                    job.conduit.corner_radius.mention,
                ),
            )
        wanted -= {"corner_bearing"}
    if traffic_of(job) == "railroad":
        findings.omit(
            "minimum_cover", "the least cover under a railroad: the rule is for highways."
        )
    if wall.is_factored:
        wanted = without_service_checks(wanted, UNDER_THRUST, findings)
    if wall.combinations:
        _review_runs(job, wall, findings)
    for combination in wall.combinations:
        span = MetalWall(job, wall.sections[0], findings).span
        lacking = _pressure_not_in_runs(Loads(job, span, findings), wall, combination)
        for zone in wall.zones:
            loaded = LoadedZone(zone, combination, UNFACTORED, CLAUSE)
            subject = MetalWall(job, zone.section, findings, loaded, lacking)
            yield from apply_rules(UNDER_THRUST, subject, wanted, combination.name, loaded.places)
    for section in wall.sections:
        subject = MetalWall(job, section, findings)
        if not wall.combinations:
            yield from apply_rules(UNDER_THRUST, subject, wanted)
        yield from apply_rules(OF_INSTALLATION, subject, wanted, "installation")


def _review_runs(job: MetalJob, wall: Wall, findings: Findings) -> None:
    findings.omit("bending", "bending and deflection: the method looks at thrust alone.")
    if not (wall.has_live_run or _states_traffic(job)):
        findings.omit("live_load", "live load: no run holds one, and the job names no traffic.")


def _states_traffic(job: MetalJob) -> bool:
    is_named = job.traffic.vehicle is not None and traffic_of(job) != "none"
    return is_named or job.conduit.live_pressure.is_stated


def _pressure_not_in_runs(
    loads: Loads[MetalJob], wall: Wall, combination: Combination
) -> Value | None:
    """At the crown. Traffic joins dead load alone, since a live run has traffic of its own."""
    job = loads.job
    lacks_traffic = _states_traffic(job) and traffic_id(job) not in wall.holds
    loads = replace(loads, with_traffic=lacks_traffic and combination.live is None)
    parts = [] if loads.live is None else [loads.live]
    if job.groundwater.is_stated and loads.water and job.groundwater.level.key not in wall.holds:
        added = loads.prism - job.soil.unit_weight * loads.cover
        parts.append(added.named("W_add", "pressure that water adds", Kind.STRESS, "EM Eq 2-1"))
    if not parts:
        return None
    loads.findings.note(
        "loads.added",
        "The ring thrust of the loads that the job states and no run is seen to hold is added to "
        "the FE thrust.",
    )
    return total(parts).named("P_add", "pressure that the runs do not hold", Kind.STRESS)

"""Chapter 6: plastic pipe, by allowable stress."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from springline.assembly.wall import Wall
from springline.codes.em2902.formulas import (
    bending_strain,
    deflection_ratio,
    hydrostatic_capacity,
    ring_buckling_stress,
)
from springline.codes.em2902.jobs.plastic import PlasticJob
from springline.codes.em2902.pressures import Loads
from springline.codes.mechanics.formulas import flexibility_factor, pipe_stiffness
from springline.codes.mechanics.inputs import present
from springline.codes.mechanics.round_wall import RoundWall, verify_moduli
from springline.codes.mechanics.water import WATER, water_height
from springline.dimensions import Kind
from springline.errors import InputError
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule, apply_rules
from springline.working.terms import Term, Value, given

LEAST_STIFFNESS = given("PS_1", "least stiffness times diameter", 565, Kind.LINE_LOAD, "EM Eq 6-2")


@dataclass(frozen=True)
class PlasticPipe:
    pipe: RoundWall
    loads: Loads[PlasticJob]

    @cached_property
    def stiffness(self) -> Value:
        pipe = self.pipe
        stiffness = pipe_stiffness(pipe.short_modulus, pipe.inertia, pipe.radius)
        return stiffness.named("PS", "pipe stiffness", Kind.STRESS, "EM Eq 6-2")

    @cached_property
    def deflection(self) -> Value:
        job = self.loads.job
        ratio = deflection_ratio(
            job.installation.deflection_lag,
            job.installation.bedding_coefficient,
            self.loads.pressure,
            self.stiffness,
            job.conduit.reaction_modulus,
        )
        return ratio.named("δ", "deflection over diameter", Kind.STRAIN, "EM Eq 6-3")

    @cached_property
    def water(self) -> Value | None:
        """Its height above the springline, if it reaches that."""
        level = water_height(self.loads.job.groundwater, self.loads.cover, self.pipe.outside)
        return level if level is not None and float(level) > 0 else None

    def thrust(self, pressure: Value, symbol: str, name: str, clause: str) -> Value:
        return (self.pipe.outside * pressure / 2).named(symbol, name, Kind.LINE_LOAD, clause)


def flexibility(plastic: PlasticPipe) -> tuple[Value, Value]:
    pipe, clause = plastic.pipe, "EM Eq 6-1"
    factor = flexibility_factor(pipe.diameter, pipe.short_modulus, pipe.inertia)
    limit = given("FF_lim", "greatest flexibility", 0.095, Kind.FLEXIBILITY, clause)
    return factor.named("FF", "flexibility factor", Kind.FLEXIBILITY, clause), limit


def stiffness(plastic: PlasticPipe) -> tuple[Value, Value]:
    least = LEAST_STIFFNESS / plastic.pipe.diameter
    return least.named("PS_min", "least stiffness", Kind.STRESS, "EM Eq 6-2"), plastic.stiffness


def deflection(plastic: PlasticPipe) -> tuple[Value, Value]:
    limit = plastic.loads.job.deflection.limit
    return plastic.deflection, limit


def wall_area(plastic: PlasticPipe) -> tuple[Value, Value]:
    loads = plastic.loads
    lasting = plastic.thrust(loads.prism, "T_LT", "long-term thrust", "EM Eq 6-5")
    area = lasting / loads.job.conduit.long_term_strength
    if loads.live is not None:
        brief = plastic.thrust(loads.live, "T_ST", "short-term thrust", "EM Eq 6-4")
        area = brief / loads.job.conduit.short_term_strength + area
    return (2 * area).named("A_req", "area needed", Kind.WALL_AREA, "EM Eq 6-6"), plastic.pipe.area


def ring_buckling(plastic: PlasticPipe) -> tuple[Value, Value]:
    pipe, loads, clause = plastic.pipe, plastic.loads, "EM Eq 6-7"
    soil: Term = plastic.loads.job.soil.constrained_modulus
    if loads.water is not None:
        buoyancy = 1 - 0.33 * loads.water / loads.cover
        if float(buoyancy) <= 0:
            raise InputError(
                "groundwater: with water over three times the cover, Eq 6-7 gives no buoyancy "
                "factor.",
                'Give the pipe more cover, or use code = "aashto-12.12".',
            )
        soil = buoyancy.named("B", "buoyancy factor", Kind.RATIO, clause) * soil
    critical = ring_buckling_stress(pipe.radius, pipe.area, soil, pipe.long_modulus * pipe.inertia)
    allowed = critical.named("f_cr", "buckling stress", Kind.STRESS, clause) / 2
    stress = plastic.thrust(loads.pressure, "T", "thrust", "EM Eq 6-4, 6-5") / pipe.area
    return (
        stress.named("f", "wall stress", Kind.STRESS),
        allowed.named("f_a", "allowable stress", Kind.STRESS, clause),
    )


def hydrostatic_buckling(plastic: PlasticPipe) -> tuple[Value, Value]:
    pipe = plastic.pipe
    capacity = hydrostatic_capacity(
        plastic.loads.job.conduit.ovality_factor,
        pipe.long_modulus * pipe.inertia,
        plastic.loads.job.conduit.poisson_ratio,
        pipe.radius,
    )
    pressure = WATER * present(plastic.water, "[groundwater]")
    return (
        pressure.named("P_w", "water pressure at the springline", Kind.STRESS).marked("load"),
        capacity.named("P_cr", "buckling pressure", Kind.STRESS, "EM Eq 6-8"),
    )


def wall_strain(plastic: PlasticPipe) -> tuple[Value, Value]:
    pipe, clause = plastic.pipe, "EM Eq 6-9"
    if float(plastic.deflection) >= 0.5:
        raise InputError(
            "the pipe deflects by half its diameter, where Eq 6-9 ends.",
            "Check the section, conduit.reaction_modulus and their units.",
        )
    thickness = (2 * pipe.largest_lever).named("t_max", "thickness in bending", Kind.LENGTH)
    strain = bending_strain(thickness, pipe.diameter, plastic.deflection)
    return (
        strain.named("ε_b", "bending strain", Kind.STRAIN, clause),
        (pipe.tension_limit / 2).named("ε_a", "allowable strain", Kind.STRAIN, clause),
    )


RULES = (
    Rule("deflection_rise", "vertical deflection", "EM Eq 6-3", deflection, family="deflection"),
    Rule("wall_area", "wall area", "EM Eq 6-6", wall_area),
    Rule("global_buckling", "global buckling", "EM Eq 6-7", ring_buckling),
    Rule("hydrostatic_buckling", "hydrostatic buckling", "EM Eq 6-8", hydrostatic_buckling),
    Rule("wall_strain", "wall strain", "EM Eq 6-9", wall_strain),
    Rule("flexibility", "flexibility", "EM Eq 6-1", flexibility, part="installation"),
    Rule("pipe_stiffness", "pipe stiffness", "EM Eq 6-2", stiffness, part="installation"),
)


def check(
    job: PlasticJob, wall: Wall, wanted: frozenset[str], findings: Findings
) -> Iterator[Check]:
    verify_moduli(job.material)
    for section in present(wall.sections or None, "[[section]]"):
        if section.plates != ():
            findings.omit("local_buckling", "local buckling of a profile wall: outside the method.")
        pipe = RoundWall(job.structure.inside_diameter, job.material, section, findings)
        plastic = PlasticPipe(pipe, Loads(job, pipe.outside, findings))
        dry = {"hydrostatic_buckling"} if plastic.water is None else set()
        yield from apply_rules(RULES, plastic, wanted - dry)

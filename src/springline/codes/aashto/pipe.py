"""A pipe's dimensions, material and load factors, as lines of working."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from springline.codes.aashto.material import stub_constants
from springline.codes.inputs import overridable, present, section_input, stated
from springline.codes.plates import PlateClauses, effective_area
from springline.codes.superposition import LoadFactors
from springline.dimensions import Kind
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import Term, Value, given, maximum, minimum

if TYPE_CHECKING:
    from springline.job.schema import Job

PLATE_CLAUSES = PlateClauses("Eq 7.5", "Eq 7.4", "Eq 7.3", "Eq 7.2")
INSTALLATION_FACTORS = {"standard": 1.5, "periodic": 1.35, "continuous": 1.15}


def cited(clause: str) -> str:
    return f"pipe handbook {clause}"


def pipe_stiffness(modulus: Term, inertia: Term, radius: Term) -> Term:
    """Eq 7.1."""
    return modulus * inertia / (0.149 * radius**3)


def flexibility_factor(diameter: Term, modulus: Term, inertia: Term) -> Term:
    """Eq 7.38."""
    return diameter**2 / (modulus * inertia)


def load_factors(job: Job, findings: Findings) -> LoadFactors:
    """Table 7.14, Strength I."""
    level = findings.setting("installation.inspection", job.installation.inspection, "standard")
    name, table = f"installation factor, {level} inspection", "Table 7.14"
    installation = given("K_γE", name, INSTALLATION_FACTORS[level], Kind.RATIO, table)
    defaults = {
        "dead": (1.3 * installation).named("γ_EV", "earth-load factor", Kind.RATIO, table),
        "dead_min": given("γ_EV,min", "least earth-load factor", 0.9, Kind.RATIO, table),
        "live": given("γ_LL", "live-load factor", 1.75, Kind.RATIO, table),
    }
    return LoadFactors(
        **{key: overridable(job, f"factors.{key}", v, findings) for key, v in defaults.items()}
    )


@dataclass(frozen=True)
class Pipe:
    """A value is asked of the job only when a check uses it."""

    job: Job
    section: Section
    findings: Findings

    def modulus(self, duration: str, symbol: str) -> Value:
        key = f"material.modulus.{duration}"
        return stated(self.job, key, symbol, f'modulus, "{duration}"', Kind.STRESS)

    @cached_property
    def short_modulus(self) -> Value:
        return self.modulus("short", "E_st")

    @cached_property
    def long_modulus(self) -> Value:
        return self.modulus("long", "E_lt")

    @cached_property
    def compression_limit(self) -> Value:
        key = "material.compression_strain_limit"
        return stated(self.job, key, "ε_yc", "compression strain limit", Kind.STRAIN)

    @cached_property
    def combined_limit(self) -> Value:
        limit = 1.5 * self.compression_limit
        return limit.named("ε_lim", "combined strain limit", Kind.STRAIN, "Eq 7.34")

    @cached_property
    def tension_limit(self) -> Value:
        key = "material.tension_strain_limit"
        return stated(self.job, key, "ε_yt", "tension strain limit", Kind.STRAIN)

    @cached_property
    def allowed_deflection(self) -> Value:
        default = given("δ", "deflection limit", 0.05, Kind.RATIO, "Eq 7.22")
        allowed = overridable(self.job, "deflection.limit", default, self.findings) * self.inside
        return allowed.named("Δ_lim", "allowed deflection", Kind.LENGTH, "Eq 7.22")

    @cached_property
    def inside(self) -> Value:
        return stated(self.job, "structure.inside_diameter", "D_i", "inside diameter", Kind.LENGTH)

    @cached_property
    def levers(self) -> tuple[Value, Value]:
        """From the centroid to the inside and outside faces."""
        inside, outside = (f"centroid_to_{face}side" for face in ("in", "out"))
        return section_input(self.section, inside), section_input(self.section, outside)

    @cached_property
    def largest_lever(self) -> Value:
        return maximum(*self.levers).named("c", "centroid to the further face", Kind.LENGTH)

    @cached_property
    def diameter(self) -> Value:
        return (self.inside + 2 * self.levers[0]).named("D", "centroid diameter", Kind.LENGTH)

    @cached_property
    def radius(self) -> Value:
        return (self.diameter / 2).named("R", "centroid radius", Kind.LENGTH)

    @cached_property
    def outside(self) -> Value:
        return (self.diameter + 2 * self.levers[1]).named("D_o", "outside diameter", Kind.LENGTH)

    @cached_property
    def area(self) -> Value:
        return section_input(self.section, "area")

    @cached_property
    def inertia(self) -> Value:
        return section_input(self.section, "inertia")

    @cached_property
    def stiffness(self) -> Value:
        stiffness = pipe_stiffness(self.short_modulus, self.inertia, self.radius)
        return stiffness.named("PS", "pipe stiffness", Kind.STRESS, "Eq 7.1")

    @cached_property
    def effective_area(self) -> Value:
        """Found once, at the strain limit."""
        section, source = self.section, f'section "{self.section.name}"'
        if section.stub_compression is not None:
            if section.plates:
                self.findings.override(
                    "section.stub_compression", f"{source}: the stub test, in place of its plates"
                )
            time_factor, strength = stub_constants(self.job)
            load = given("P_st", "stub capacity", section.stub_compression, Kind.LINE_LOAD, source)
            area = minimum(load * time_factor / strength, self.area)
            return area.named("A_eff", "effective area, stub test", Kind.WALL_AREA, "Eq 7.6")
        plates = present(section.plates, f"plates (or stub_compression, or solid) of {source}")
        if not plates:
            return self.area
        period, strains = section_input(section, "period"), [self.compression_limit] * len(plates)
        return effective_area(self.area, period, plates, strains, "at the limit", PLATE_CLAUSES)

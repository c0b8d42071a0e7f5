"""A pipe's limits, effective area and load factors, as lines of working."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.material import stub_constants
from springline.codes.mechanics.formulas import pipe_stiffness
from springline.codes.mechanics.inputs import present, section_input
from springline.codes.mechanics.plates import PlateClauses, effective_area
from springline.codes.mechanics.round_wall import RoundWall
from springline.codes.mechanics.superposition import LoadFactors
from springline.dimensions import Kind
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import Value, given, minimum

PLATE_CLAUSES = PlateClauses("Eq 7.5", "Eq 7.4", "Eq 7.3", "Eq 7.2")
INSTALLATION_FACTORS = {"standard": 1.5, "periodic": 1.35, "continuous": 1.15}


def cited(clause: str) -> str:
    return f"pipe handbook {clause}"


def load_factors(job: PipeJob, findings: Findings) -> LoadFactors:
    """Table 7.14, Strength I."""
    level, table = job.installation.inspection, "Table 7.14"
    name = f"installation factor, {level} inspection"
    installation = given("K_γE", name, INSTALLATION_FACTORS[level], Kind.RATIO, table)
    earth = (
        (1.3 * installation).named("γ_EV", "earth-load factor", Kind.RATIO, table).marked("factor")
    )
    return LoadFactors(
        job.factors.dead.or_else(earth, findings), job.factors.dead_min, job.factors.live
    )


@dataclass(frozen=True)
class Pipe(RoundWall):
    job: PipeJob

    @classmethod
    def of(cls, job: PipeJob, section: Section, findings: Findings) -> Self:
        return cls(job.structure.inside_diameter, job.material, section, findings, job)

    @property
    def compression_limit(self) -> Value:
        return self.job.material.compression_strain_limit

    @cached_property
    def combined_limit(self) -> Value:
        limit = 1.5 * self.compression_limit
        return limit.named("ε_lim", "combined strain limit", Kind.STRAIN, "Eq 7.34")

    @cached_property
    def allowed_deflection(self) -> Value:
        allowed = self.job.deflection.limit * self.inside
        return allowed.named("Δ_lim", "allowed deflection", Kind.LENGTH, "Eq 7.22")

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
            time_factor, strength = stub_constants(self.job.material)
            load = given("P_st", "stub capacity", section.stub_compression, Kind.LINE_LOAD, source)
            area = minimum(load * time_factor / strength, self.area)
            return area.named("A_eff", "effective area, stub test", Kind.WALL_AREA, "Eq 7.6")
        plates = present(section.plates, f"plates (or stub_compression, or solid) of {source}")
        if not plates:
            return self.area
        period, strains = section_input(section, "period"), [self.compression_limit] * len(plates)
        return effective_area(self.area, period, plates, strains, "at the limit", PLATE_CLAUSES)

"""The checks at every station, where FE thrust and moment replace Eq 7.25, 7.26 and 7.32."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from springline.assembly.wall import Wall
from springline.codes.aashto.closed_form import (
    CLOSED_FORM,
    DEFLECTION,
    SERVICE_STRESS,
    SERVICE_STRESS_RULE,
)
from springline.codes.aashto.ground import Ground
from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.live_load import live_factor
from springline.codes.aashto.pipe import Pipe
from springline.codes.mechanics.deflection import Movement, measurable
from springline.codes.mechanics.factored_runs import (
    factors_to_apply,
    unless_undecided,
    without_service_checks,
)
from springline.codes.mechanics.superposition import LoadedZone, LoadFactors
from springline.dimensions import Kind
from springline.errors import InputError
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Comparison, Rule, apply_rules
from springline.working.terms import Value, maximum


@dataclass(frozen=True)
class LoadedRing:
    """The stations of one section, under one combination."""

    zone: LoadedZone
    ground: Ground

    @property
    def pipe(self) -> Pipe:
        return self.ground.pipe

    def on_effective_area(self) -> Value:
        strain = self.zone.thrust_strain() * self.pipe.area / self.pipe.effective_area
        return strain.named("ε_c", "thrust strain on the effective area", Kind.STRAIN, "Eq 7.30")


def thrust(ring: LoadedRing) -> Comparison:
    gross = ring.zone.thrust_strain()
    return Comparison(ring.on_effective_area(), ring.pipe.compression_limit, ((gross, gross),))


def combined(ring: LoadedRing) -> Comparison:
    # The larger of the two is on the effective area in compression, and the gross area in tension.
    axial = maximum(ring.on_effective_area(), ring.zone.thrust_strain())
    strain = (axial + ring.zone.bending_strain()).named(
        "ε_cf", "combined strain", Kind.STRAIN, "Eq 7.34"
    )
    return Comparison(strain, ring.pipe.combined_limit, (ring.zone.face_strains(),))


def tension(ring: LoadedRing) -> Comparison:
    strain, faces = ring.zone.tensile_strain("Eq 7.33")
    return Comparison(strain, ring.pipe.tension_limit, faces)


def global_buckling(ring: LoadedRing) -> Comparison:
    return Comparison(ring.on_effective_area(), ring.ground.buckling_strain(ring.zone.moduli[0]))


def service_stress(ring: LoadedRing) -> Comparison:
    stress = ring.zone.service("thrust")[0] / ring.pipe.area
    return Comparison(stress.named("σ_D", "service stress", Kind.STRESS, "Eq 7.29"), SERVICE_STRESS)


def change_in_rise(ring: tuple[Pipe, Movement]) -> Comparison:
    pipe, moved = ring
    change, places = moved.change_in_rise()
    return Comparison(change, pipe.allowed_deflection, places=places)


def change_in_span(ring: tuple[Pipe, Movement]) -> Comparison:
    pipe, moved = ring
    change, places = moved.change_in_span()
    return Comparison(change, pipe.allowed_deflection, places=places)


DEFLECTIONS = (
    DEFLECTION.computed_by(change_in_rise),
    Rule(
        "deflection_span",
        "horizontal deflection",
        DEFLECTION.clause,
        change_in_span,
        family="deflection",
    ),
)
_COMPUTED = {
    "local_buckling_thrust": thrust,
    "local_buckling_combined": combined,
    "tension": tension,
    "global_buckling": global_buckling,
    "service_stress": service_stress,
}
AT_STATIONS = tuple(
    rule.computed_by(_COMPUTED[rule.name]) for rule in CLOSED_FORM if rule is not DEFLECTION
)


def check_stations(
    job: PipeJob, wall: Wall, factors: LoadFactors, wanted: frozenset[str], findings: Findings
) -> Iterator[Check]:
    grounds = [Ground(Pipe.of(job, zone.section, findings)) for zone in wall.zones]
    _verify_ring(job, wall)
    if wall.is_factored:
        wanted = without_service_checks(wanted, (*DEFLECTIONS, SERVICE_STRESS_RULE), findings)
    for combination in wall.combinations:
        for structure in wall.structures:
            moved = Movement(structure, combination, live_only=False)
            for rule in measurable(DEFLECTIONS, wanted, combination, structure, findings):
                yield rule.check((grounds[0].pipe, moved), combination.name)
        # A model's combinations are named for it, and each is of one vehicle.
        load = next(iter(combination.vehicles if job.model else ()), combination.name)
        own = replace(factors, live=live_factor(job, load, factors.live, findings))
        own = factors_to_apply(combination, own, findings)
        names = wanted - {SERVICE_STRESS_RULE.name} if combination.live else wanted
        for zone, ground in zip(wall.zones, grounds, strict=True):
            ring = LoadedRing(LoadedZone(zone, combination, own, "Eq 7.30"), ground)
            for check in apply_rules(AT_STATIONS, ring, names, combination.name, ring.zone.places):
                yield from unless_undecided(check, combination, findings)


def _verify_ring(job: PipeJob, wall: Wall) -> None:
    for structure in wall.structures:
        if not structure.shape.endswith("ring"):
            raise InputError(
                f'code "{job.code}" is for pipes, but the wall is taken as one {structure.shape}.',
                'Use code = "astm-f2787" for a chamber. For results without coordinates, state '
                'structure.shape = "ring" or "half-ring".',
            )

"""The checks at every station, where FE thrust and moment replace Eq 7.25, 7.26 and 7.32."""

from collections.abc import Iterator
from dataclasses import replace

from springline.agreement.sizes import compare_width
from springline.assembly.wall import Combination, Wall
from springline.codes.aashto.closed_form import CLOSED_FORM, SERVICE_STRESS
from springline.codes.aashto.ground import Ground
from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.live_load import live_factor
from springline.codes.aashto.pipe import Pipe, cited
from springline.codes.mechanics.deflection import Movement, has_displacements
from springline.codes.mechanics.factored_runs import (
    factors_to_apply,
    unless_undecided,
    without_service_checks,
)
from springline.codes.mechanics.inputs import needed_by
from springline.codes.mechanics.superposition import LoadedZone, LoadFactors
from springline.dimensions import Kind
from springline.errors import InputError
from springline.working.check import Check, Faces, compare
from springline.working.findings import Findings
from springline.working.terms import Value, maximum


def thrust(zone: LoadedZone, ground: Ground) -> tuple[Value, Value, Faces]:
    gross = zone.thrust_strain()
    return _on_effective_area(zone, ground), ground.pipe.compression_limit, ((gross, gross),)


def combined(zone: LoadedZone, ground: Ground) -> tuple[Value, Value, Faces]:
    # The larger of the two is on the effective area in compression, and the gross area in tension.
    axial = maximum(_on_effective_area(zone, ground), zone.thrust_strain())
    strain = (axial + zone.bending_strain()).named(
        "ε_cf", "combined strain", Kind.STRAIN, "Eq 7.34"
    )
    return strain, ground.pipe.combined_limit, (zone.face_strains(),)


def tension(zone: LoadedZone, ground: Ground) -> tuple[Value, Value, Faces]:
    strain, faces = zone.tensile_strain("Eq 7.33")
    return strain, ground.pipe.tension_limit, faces


def global_buckling(zone: LoadedZone, ground: Ground) -> tuple[Value, Value, Faces]:
    return _on_effective_area(zone, ground), ground.buckling_strain(zone.moduli[0]), ()


def service_stress(zone: LoadedZone, ground: Ground) -> tuple[Value, Value, Faces]:
    stress = zone.service("thrust")[0] / ground.pipe.area
    return stress.named("σ_D", "service stress", Kind.STRESS, "Eq 7.29"), SERVICE_STRESS, ()


AT_SERVICE = ("deflection_rise", "deflection_span", "service_stress")
AT_STATIONS = {
    "local_buckling_thrust": thrust,
    "local_buckling_combined": combined,
    "tension": tension,
    "global_buckling": global_buckling,
    "service_stress": service_stress,
}


def check_stations(
    job: PipeJob, wall: Wall, factors: LoadFactors, wanted: frozenset[str], findings: Findings
) -> Iterator[Check]:
    grounds = [Ground(Pipe.of(job, zone.section, findings)) for zone in wall.zones]
    _review_model(grounds[0].pipe, wall)
    if wall.is_factored:
        wanted = without_service_checks(wanted, AT_SERVICE, findings)
    for combination in wall.combinations:
        yield from _deflections(grounds[0].pipe, wall, combination, wanted)
        own = replace(factors, live=live_factor(job, combination.name, factors.live, findings))
        own = factors_to_apply(combination, own, findings)
        for zone, ground in zip(wall.zones, grounds, strict=True):
            loaded = LoadedZone(zone, combination, own, "Eq 7.30")
            for name, rule in AT_STATIONS.items():
                if name in wanted and not (name == "service_stress" and combination.live):
                    with needed_by(name):
                        clause = CLOSED_FORM[name][0]
                        made = loaded.compare(name, clause, *rule(loaded, ground))
                    yield from unless_undecided(made, combination, findings)


def _on_effective_area(zone: LoadedZone, ground: Ground) -> Value:
    pipe = ground.pipe
    strain = zone.thrust_strain() * pipe.area / pipe.effective_area
    return strain.named("ε_c", "thrust strain on the effective area", Kind.STRAIN, "Eq 7.30")


def _deflections(
    pipe: Pipe, wall: Wall, combination: Combination, wanted: frozenset[str]
) -> Iterator[Check]:
    for structure in wall.structures:
        moved = Movement(structure, combination, live_only=False)
        for name, column, measure in (
            ("deflection_rise", "uy", moved.change_in_rise),
            ("deflection_span", "ux", moved.change_in_span),
        ):
            if name in wanted and has_displacements(combination, structure, column):
                with needed_by("deflection"):
                    (change, places), allowed = measure(), pipe.allowed_deflection
                yield compare(name, cited("Eq 7.22"), combination.name, change, allowed, places)
            elif name in wanted:
                pipe.findings.omit(
                    name, f"{name}: the results hold no horizontal displacements (ux)."
                )


def _review_model(pipe: Pipe, wall: Wall) -> None:
    job, findings = pipe.job, pipe.findings
    for structure in wall.structures:
        if not structure.shape.endswith("ring"):
            raise InputError(
                f'code "{job.code}" is for pipes, but the wall is taken as one {structure.shape}.',
                'Use code = "astm-f2787" for a chamber. For results without coordinates, state '
                'structure.shape = "ring" or "half-ring".',
            )
    compare_width(wall, float(pipe.diameter), findings)

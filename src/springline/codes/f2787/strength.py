"""F2787 8.3 to 8.5: local buckling, tension and global buckling of the wall."""

from collections.abc import Sequence
from dataclasses import dataclass

from springline.codes.f2787.formulas import cover_correction, critical_thrust, poisson_correction
from springline.codes.f2787.job import ChamberJob
from springline.codes.f2787.soil import constrained_modulus
from springline.codes.mechanics.inputs import present
from springline.codes.mechanics.plates import PlateClauses, effective_area
from springline.codes.mechanics.superposition import LoadedZone
from springline.dimensions import Kind
from springline.installation.site import Installation
from springline.section.model import Plate
from springline.working.findings import Findings
from springline.working.rules import Comparison, Rule
from springline.working.terms import OfPlate, Term, Value, given, maximum

PLATE_CLAUSES = PlateClauses("F2787 Eq 5", "F2787 Eq 4", "F2787 Eq 3", "F2787 Eq 6")


@dataclass(frozen=True)
class LoadedWall:
    """What each rule is given: the stations of one section, under one combination."""

    job: ChamberJob
    installation: Installation
    zone: LoadedZone
    findings: Findings


def local_buckling_thrust(wall: LoadedWall) -> Comparison:
    zone = wall.zone
    strain, area = zone.thrust_strain(), zone.section_value("area")
    reduced = _effective_area(zone, [strain] * len(_plates(zone)), "thrust")
    demand = (strain * area / reduced).named(
        "ε_Tf", "total strain, thrust", Kind.STRAIN, "F2787 Eq 7"
    )
    return Comparison(demand, wall.job.material.compression_strain_limit, ((strain, strain),))


def local_buckling_combined(wall: LoadedWall) -> Comparison:
    job, zone = wall.job, wall.zone
    strain, bending = zone.thrust_strain(), zone.bending_strain()
    area, plates = zone.section_value("area"), _plates(zone)
    if job.local_buckling.strain == "per-plate":
        strains = [_plate_strain(zone, n, plate) for n, plate in enumerate(plates, start=1)]
    else:
        extreme = (strain + bending).named(
            "ε_M", "extreme fibre strain", Kind.STRAIN, "F2787 X1.3.4"
        )
        strains = [extreme] * len(plates)
    reduced = _effective_area(zone, strains, "combined")
    # The larger of the two is on the effective area in compression, and the gross area in tension.
    demand = (maximum(strain * area / reduced, strain) + bending).named(
        "ε_Mf", "total strain, combined", Kind.STRAIN, "F2787 Eq 8"
    )
    capacity = (1.5 * job.material.compression_strain_limit).named(
        "ε_lim", "combined strain limit", Kind.STRAIN, "F2787 Eq 10"
    )
    return Comparison(demand, capacity, (zone.face_strains(),))


def tension(wall: LoadedWall) -> Comparison:
    demand, faces = wall.zone.tensile_strain("F2787 Eq 12")
    return Comparison(demand, wall.job.material.tension_strain_limit, faces)


def global_buckling(wall: LoadedWall) -> Comparison:
    job, zone = wall.job, wall.zone
    k_v = poisson_correction(job.soil.poisson_ratio)
    r_h = cover_correction(job.structure.span, job.soil.cover)
    capacity = critical_thrust(
        zone.moduli[0],
        zone.section_value("inertia"),
        constrained_modulus(job, wall.installation, wall.findings),
        k_v.named("k_ν", "Poisson correction", Kind.RATIO, "F2787 Eq 16"),
        r_h.named("R_h", "cover correction", Kind.RATIO, "F2787 Eq 17"),
    ).named("T_cr", "critical thrust", Kind.LINE_LOAD, "F2787 Eq 15", inch_pound=True)
    # Eq 14 is printed without load factors; 8.5.1 and X1.4.3 use them.
    return Comparison(zone.factored_thrust("F2787 Eq 14, X1.4.3"), capacity)


def _plates(zone: LoadedZone) -> tuple[Plate, ...]:
    key = f'plates (or solid = true) of section "{zone.section.name}"'
    return present(zone.section.plates, key)


def _effective_area(zone: LoadedZone, strains: Sequence[Term], case: str) -> Value:
    area = zone.section_value("area")
    if not strains:
        return area
    period = zone.section_value("period")
    return effective_area(area, period, _plates(zone), strains, case, PLATE_CLAUSES)


def _plate_strain(zone: LoadedZone, number: int, plate: Plate) -> Value:
    """F2787 Eq 2."""
    above_inside = present(plate.height, f'height of plate "{plate.name}"')
    height = given(f"y_{number}", f"height, {plate.name}", above_inside, Kind.LENGTH)
    height.marked(OfPlate(number, plate.name, "y"))
    lever = height - zone.section_value("centroid_to_inside")
    strain = zone.thrust_strain() + zone.curvature() * lever
    line = strain.named(f"ε_M{number}", f"plate strain, {plate.name}", Kind.STRAIN, "F2787 Eq 2")
    return line.marked(OfPlate(number, plate.name, "ε"))


GLOBAL_BUCKLING = Rule(
    "global_buckling",
    "global buckling",
    "F2787 8.5, Eq 13",
    global_buckling,
    needs=("structure.span",),
)
STRENGTH: tuple[Rule[LoadedWall], ...] = (
    Rule(
        "local_buckling_thrust",
        "local buckling in thrust",
        "F2787 8.3.6, Eq 9",
        local_buckling_thrust,
        needs=("material.compression_strain_limit",),
        family="local_buckling",
    ),
    Rule(
        "local_buckling_combined",
        "local buckling in thrust and bending",
        "F2787 8.3.6, Eq 10",
        local_buckling_combined,
        needs=("material.compression_strain_limit",),
        family="local_buckling",
    ),
    Rule(
        "tension", "tension", "F2787 8.4, Eq 11", tension, needs=("material.tension_strain_limit",)
    ),
    GLOBAL_BUCKLING,
)

"""F2787 8.3 to 8.5: local buckling, tension and global buckling of the wall."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from springline.codes.f2787.soil import constrained_modulus
from springline.codes.model import Check, need, required
from springline.codes.plates import PlateClauses, effective_area
from springline.codes.superposition import LoadedZone
from springline.dimensions import Kind
from springline.section.model import Plate
from springline.working.findings import Findings
from springline.working.terms import Term, Value, given, maximum

if TYPE_CHECKING:
    from springline.job.schema import Job

PLATE_CLAUSES = PlateClauses("F2787 Eq 5", "F2787 Eq 4", "F2787 Eq 3", "F2787 Eq 6")
CALIBRATION = given("C_n", "calibration factor", 0.55, Kind.RATIO, "F2787 8.5.2")
SOIL_RESISTANCE = given("φ_s", "strength reduction factor for soil", 0.9, Kind.RATIO, "F2787 8.5.2")
DESIGN_FACTOR = given("FS", "design factor", 2.5, Kind.RATIO, "F2787 8.5.2")


def poisson_correction(poisson: Term) -> Term:
    """F2787 Eq 16."""
    return (1 + poisson) * (1 - 2 * poisson) / (1 - poisson)


def cover_correction(span: Term, cover: Term) -> Term:
    """F2787 Eq 17."""
    return 11.4 / (11 + span / cover)


def critical_thrust(modulus: Term, inertia: Term, soil: Term, k_v: Term, r_h: Term) -> Term:
    """F2787 Eq 15. Its exponents are not exact thirds, so it holds in inches and pounds only."""
    wall, support = modulus * inertia, SOIL_RESISTANCE * soil * k_v
    return 1.2 * CALIBRATION * wall**0.33 * support**0.67 * r_h / DESIGN_FACTOR


def local_buckling_thrust(job: Job, zone: LoadedZone, _: Findings) -> Check:
    check = "local_buckling_thrust"
    strain = zone.thrust_strain(check)
    area = zone.section_value("area", check)
    reduced = _effective_area(zone, [strain] * len(_plates(zone, check)), "thrust", check)
    demand = (strain * area / reduced).named(
        "ε_Tf", "total strain, thrust", Kind.STRAIN, "F2787 Eq 7"
    )
    capacity = _yield_strain(job, check)
    return zone.compare(check, "F2787 8.3.6, Eq 9", demand, capacity, ((strain, strain),))


def local_buckling_combined(job: Job, zone: LoadedZone, findings: Findings) -> Check:
    check = "local_buckling_combined"
    strain, bending = zone.thrust_strain(check), zone.bending_strain(check)
    area, plates = zone.section_value("area", check), _plates(zone, check)
    rule = findings.setting("local_buckling.strain", job.local_buckling.strain, "extreme-fibre")
    if rule == "per-plate":
        strains = [_plate_strain(zone, n, plate, check) for n, plate in enumerate(plates, start=1)]
    else:
        extreme = (strain + bending).named(
            "ε_M", "extreme fibre strain", Kind.STRAIN, "F2787 X1.3.4"
        )
        strains = [extreme] * len(plates)
    reduced = _effective_area(zone, strains, "combined", check)
    # The larger of the two is on the effective area in compression, and the gross area in tension.
    demand = (maximum(strain * area / reduced, strain) + bending).named(
        "ε_Mf", "total strain, combined", Kind.STRAIN, "F2787 Eq 8"
    )
    capacity = (1.5 * _yield_strain(job, check)).named(
        "ε_lim", "combined strain limit", Kind.STRAIN, "F2787 Eq 10"
    )
    return zone.compare(check, "F2787 8.3.6, Eq 10", demand, capacity, (zone.face_strains(check),))


def tension(job: Job, zone: LoadedZone, _: Findings) -> Check:
    key = "material.tension_strain_limit"
    capacity = required(job, key, "ε_ty", "tension strain limit", Kind.STRAIN, "tension")
    demand, faces = zone.tensile_strain("F2787 Eq 12")
    return zone.compare("tension", "F2787 8.4, Eq 11", demand, capacity, faces)


def global_buckling(job: Job, zone: LoadedZone, findings: Findings) -> Check:
    check = "global_buckling"
    span = required(job, "structure.span", "D", "nominal span", Kind.LENGTH, check)
    cover = required(job, "soil.cover", "h", "cover", Kind.LENGTH, check)
    ratio = findings.setting("soil.poisson_ratio", job.soil.poisson_ratio, 0.3)
    poisson = given("ν", "Poisson's ratio of soil", ratio, Kind.RATIO, "F2787 8.5.2")
    capacity = critical_thrust(
        zone.moduli[0],
        zone.section_value("inertia", check),
        constrained_modulus(job, cover, findings),
        poisson_correction(poisson).named("k_ν", "Poisson correction", Kind.RATIO, "F2787 Eq 16"),
        cover_correction(span, cover).named("R_h", "cover correction", Kind.RATIO, "F2787 Eq 17"),
    ).named("T_cr", "critical thrust", Kind.LINE_LOAD, "F2787 Eq 15", inch_pound=True)
    # Eq 14 is printed without load factors; 8.5.1 and X1.4.3 use them.
    demand = zone.factored_thrust("F2787 Eq 14, X1.4.3")
    return zone.compare(check, "F2787 8.5, Eq 13", demand, capacity)


def _plates(zone: LoadedZone, check: str) -> tuple[Plate, ...]:
    key = f'plates (or solid = true) of section "{zone.section.name}"'
    return need(zone.section.plates, key, check)


def _effective_area(zone: LoadedZone, strains: Sequence[Term], case: str, check: str) -> Value:
    area = zone.section_value("area", check)
    if not strains:
        return area
    period = zone.section_value("period", check)
    return effective_area(area, period, _plates(zone, check), strains, case, PLATE_CLAUSES)


def _plate_strain(zone: LoadedZone, number: int, plate: Plate, check: str) -> Value:
    """F2787 Eq 2."""
    above_inside = need(plate.height, f'height of plate "{plate.name}"', check)
    height = given(f"y_{number}", f"height, {plate.name}", above_inside, Kind.LENGTH)
    lever = height - zone.section_value("centroid_to_inside", check)
    strain = zone.thrust_strain(check) + zone.curvature(check) * lever
    return strain.named(f"ε_M{number}", f"plate strain, {plate.name}", Kind.STRAIN, "F2787 Eq 2")


def _yield_strain(job: Job, check: str) -> Value:
    key = "material.compression_strain_limit"
    return required(job, key, "ε_cy", "compression strain limit", Kind.STRAIN, check)

"""The soil's constrained modulus: given, or from F2787 Table 1."""

from __future__ import annotations

from typing import TYPE_CHECKING

from springline.codes.model import need, required
from springline.codes.tables import interpolate
from springline.dimensions import PCF, PSF, Kind
from springline.errors import InputError, OutsideTableError, suggestion
from springline.working.findings import Findings
from springline.working.terms import Value, given

if TYPE_CHECKING:
    from springline.job.schema import Job

LEAST_UNIT_WEIGHT = 120 * PCF

STRESS_LEVELS = tuple(psf * PSF for psf in (150, 750, 1500, 3000, 6000, 9000))
# In psi. Table 1 leaves the last Si values blank; they are from the pipe handbook's Table 7.7.
CONSTRAINED_MODULI = {
    "Sn-100": (2350, 3450, 4200, 5500, 7500, 9300),
    "Sn-95": (2000, 2600, 3000, 3450, 4250, 5000),
    "Sn-90": (1275, 1500, 1625, 1800, 2100, 2500),
    "Sn-85": (470, 520, 570, 650, 825, 1000),
    "Si-95": (1415, 1670, 1770, 1880, 2090, 2300),
    "Si-90": (670, 740, 750, 790, 900, 1025),
    "Si-85": (360, 390, 400, 430, 510, 600),
    "Cl-95": (530, 625, 690, 740, 815, 895),
    "Cl-90": (255, 320, 355, 395, 460, 525),
    "Cl-85": (130, 175, 200, 230, 285, 345),
}


def unit_weight(job: Job, findings: Findings) -> Value:
    if job.soil.unit_weight is None:
        findings.note(
            "soil.unit_weight.default",
            "soil.unit_weight is not given; 120 pcf is taken (F2787 7.2).",
        )
    weight = job.soil.unit_weight or LEAST_UNIT_WEIGHT
    return given("γ_s", "unit weight of soil", weight, Kind.UNIT_WEIGHT, "soil.unit_weight")


def constrained_modulus(job: Job, cover: Value, findings: Findings) -> Value:
    if job.soil.type is None or job.soil.constrained_modulus is not None:
        key = "soil.constrained_modulus"
        modulus = need(job.soil.constrained_modulus, f"{key} (or soil.type)", "global_buckling")
        if job.soil.type is not None:
            findings.override(key, f'{key} is used in place of Table 1 for "{job.soil.type}"')
        if modulus > CONSTRAINED_MODULI["Sn-100"][-1]:
            findings.warn(
                "soil.constrained_modulus.unusual",
                f"{key}, {findings.show(modulus, Kind.STRESS)}, is above every value in F2787 "
                "Table 1. Check its unit.",
            )
        return given("M_s", "constrained modulus of soil", modulus, Kind.STRESS, key)
    rise = required(job, "structure.rise", "R", "nominal rise", Kind.LENGTH, "global_buckling")
    stress = (unit_weight(job, findings) * (cover + 0.11 * rise)).named(
        "P_sp", "soil prism pressure", Kind.STRESS
    )
    return tabulated_modulus(job.soil.type, stress, STRESS_LEVELS, "F2787 Table 1", findings)


def tabulated_modulus(
    soil: str,
    stress: Value,
    levels: tuple[float, ...],
    table: str,
    findings: Findings,
    symbol: str = "M_s",
) -> Value:
    names = {name.casefold(): name for name in CONSTRAINED_MODULI}
    if (name := names.get(soil.casefold())) is None:
        raise InputError(f'soil.type "{soil}" is not in {table}.', suggestion(soil, names.values()))
    shown = findings.show(float(stress), Kind.STRESS)
    if float(stress) > levels[-1]:
        raise OutsideTableError(
            f"soil.type: the soil pressure, {shown}, is above the last row of {table}.",
            "Give soil.constrained_modulus from tests.",
            table,
        )
    if float(stress) < levels[0]:
        findings.warn(
            "soil.type.table_held",
            f"The soil pressure, {shown}, is below the first row of {table}; that row is held.",
        )
    return interpolate(
        stress,
        levels,
        CONSTRAINED_MODULI[name],
        symbol,
        "constrained modulus of soil",
        Kind.STRESS,
        f"{table}, {name}",
    )

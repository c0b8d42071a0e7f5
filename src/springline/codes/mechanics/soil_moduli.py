"""The constrained modulus of a soil, from the table that F2787 and AASHTO share."""

from springline.codes.mechanics.interpolation import interpolate
from springline.dimensions import Kind
from springline.errors import InputError, OutsideTableError, suggestion
from springline.job.soil_classes import class_remedy
from springline.working.findings import Findings
from springline.working.terms import Value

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
        raise InputError(
            f'soil.type "{soil}" is not in {table}.',
            class_remedy(soil, "chamber") or suggestion(soil, names.values()),
            key="soil.type",
        )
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

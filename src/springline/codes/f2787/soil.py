"""The soil's constrained modulus: given, or from F2787 Table 1."""

from springline.codes.f2787.job import ChamberJob, ChamberSoil
from springline.codes.mechanics.inputs import present
from springline.codes.mechanics.soil_moduli import tabulated_modulus
from springline.dimensions import PSF, Kind
from springline.phrases import phrase
from springline.working.findings import Findings
from springline.working.terms import Value

STRESS_LEVELS = tuple(psf * PSF for psf in (150, 750, 1500, 3000, 6000, 9000))


def unit_weight(soil: ChamberSoil, findings: Findings) -> Value:
    if not soil.unit_weight.is_stated:
        findings.note(
            "soil.unit_weight.default",
            phrase("{} is not given; 120 pcf is taken (F2787 7.2).", soil.unit_weight.mention),
        )
    return soil.unit_weight


def constrained_modulus(job: ChamberJob, findings: Findings) -> Value:
    soil, key = job.soil, job.soil.constrained_modulus.key
    if soil.type is None or soil.constrained_modulus.is_stated:
        present(soil.constrained_modulus.number, f"{key} (or soil.type)")
        if soil.type is not None:
            findings.override(
                key,
                phrase(
                    '{} is used in place of Table 1 for "{}"',
                    soil.constrained_modulus.mention,
                    soil.type,
                ),
            )
        return soil.constrained_modulus
    stress = (unit_weight(soil, findings) * (soil.cover + 0.11 * job.structure.rise)).named(
        "P_sp", "soil prism pressure", Kind.STRESS
    )
    return tabulated_modulus(soil.type, stress, STRESS_LEVELS, "F2787 Table 1", findings)

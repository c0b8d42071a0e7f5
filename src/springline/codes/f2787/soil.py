"""The soil's constrained modulus: given, or from F2787 Table 1."""

from collections.abc import Sequence

import numpy as np

from springline.codes.f2787.job import ChamberJob
from springline.codes.mechanics.inputs import present
from springline.codes.mechanics.modelled_soil import moduli_of, review_modulus, review_type, type_of
from springline.codes.mechanics.soil_moduli import CONSTRAINED_MODULI, tabulated_modulus
from springline.dimensions import PSF, Kind
from springline.installation.site import Installation
from springline.phrases import phrase
from springline.working.findings import Findings
from springline.working.terms import Value

STRESS_LEVELS = tuple(psf * PSF for psf in (150, 750, 1500, 3000, 6000, 9000))


def unit_weight(installation: Installation, findings: Findings) -> Value:
    weight = installation.unit_weight
    if not weight.is_stated:
        text = "{} is not given; 120 pcf is taken (F2787 7.2)."
        findings.note("soil.unit_weight.default", phrase(text, weight.mention))
    return weight


def constrained_modulus(job: ChamberJob, installation: Installation, findings: Findings) -> Value:
    stated = job.soil.constrained_modulus
    if stated.is_stated:
        if job.soil.type is not None:
            text = '{} is used in place of Table 1 for "{}"'
            findings.override(stated.key, phrase(text, stated.mention, job.soil.type))
        return stated
    name = present(soil_type(job), f"{stated.key} (or soil.type)")
    stress = unit_weight(installation, findings) * (job.soil.cover + 0.11 * job.structure.rise)
    prism = stress.named("P_sp", "soil prism pressure", Kind.STRESS)
    return tabulated_modulus(name, prism, STRESS_LEVELS, "F2787 Table 1", findings)


def soil_type(job: ChamberJob) -> str | None:
    """As stated, or else that of a model's embedment, if Table 1 has it."""
    if job.soil.type is not None or job.model is None:
        return job.soil.type
    return type_of(job.model.embedment.name)


def review_support(job: ChamberJob, findings: Findings) -> None:
    """Global buckling rests on the job's modulus alone. An unknown name is refused elsewhere."""
    soil, stated = job.soil, job.soil.constrained_modulus
    named = CONSTRAINED_MODULI.get((soil.type or "").capitalize())
    if job.model is None:
        if (stated.number or 0) > CONSTRAINED_MODULI["Sn-100"][-1]:
            return  # which is warned of as unusual
        what = f"for {soil.type}" if named else "for any soil"
        _compare_with_table(
            job, named or CONSTRAINED_MODULI["Sn-100"], what, "above_table", findings
        )
        return
    present(stated.number or soil_type(job), f"{stated.key} (or soil.type)")
    embedment = job.model.embedment.name
    if (built := moduli_of(embedment)) is None:
        return
    _compare_with_table(
        job, built, f"for the model's embedment, {embedment},", "not_the_model", findings
    )
    if named and not stated.is_stated:
        review_type(named, embedment, findings)


def _compare_with_table(
    job: ChamberJob, moduli: Sequence[float], soil: str, fault: str, findings: Findings
) -> None:
    stated, cover = job.soil.constrained_modulus, job.soil.cover.number
    if not stated.is_stated or cover is None:
        return
    stress = float(job.soil.unit_weight) * (cover + 0.11 * (job.structure.rise.number or 0))
    tabulated = float(np.interp(stress, STRESS_LEVELS, moduli))
    review_modulus(stated, tabulated, f"F2787 Table 1 gives {soil}", fault, findings)

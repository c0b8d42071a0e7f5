"""The soil's constrained modulus: given, or from F2787 Table 1."""

import re
from collections.abc import Sequence

import numpy as np

from springline.codes.f2787.job import ChamberJob
from springline.codes.mechanics.inputs import present
from springline.codes.mechanics.soil_moduli import CONSTRAINED_MODULI, tabulated_modulus
from springline.dimensions import PSF, Kind
from springline.installation.site import Installation
from springline.phrases import phrase, worded
from springline.working.findings import Findings
from springline.working.terms import Value

STRESS_LEVELS = tuple(psf * PSF for psf in (150, 750, 1500, 3000, 6000, 9000))
# Table 1's name for each family of Duncan/Selig soils. It stops at this compaction.
FAMILIES, LOOSEST = {"SW": "Sn", "ML": "Si", "CL": "Cl"}, 85
ROUNDING = 1.05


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
    name, is_looser = _in_table(job.model.embedment.name)
    return None if is_looser else name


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
    name, is_looser = _in_table(embedment)
    if (built := CONSTRAINED_MODULI.get(name or "")) is None:
        return
    _compare_with_table(
        job, built, f"for the model's embedment, {embedment},", "not_the_model", findings
    )
    if not stated.is_stated and named and (named > built or (named == built and is_looser)):
        text = (
            "{} is for a stiffer soil than the model's embedment, {}, so global buckling is "
            "checked with support that the model lacks."
        )
        findings.warn(
            "soil.type.not_the_model",
            phrase(text, worded("soil.type", "the type of soil"), embedment),
            advice="Leave it out, or make them the same soil.",
        )


def _compare_with_table(
    job: ChamberJob, moduli: Sequence[float], soil: str, fault: str, findings: Findings
) -> None:
    stated, cover = job.soil.constrained_modulus, job.soil.cover.number
    if not stated.is_stated or cover is None:
        return
    stress = float(job.soil.unit_weight) * (cover + 0.11 * (job.structure.rise.number or 0))
    tabulated = float(np.interp(stress, STRESS_LEVELS, moduli))
    if float(stated) > ROUNDING * tabulated:
        text = "{} is above the {} that F2787 Table 1 gives {} at this depth."
        findings.warn(
            f"{stated.key}.{fault}",
            phrase(text, stated.quoted(findings), stated.show(round(tabulated), findings), soil),
            advice="Take the modulus at this bed's own soil pressure, or give soil.type in its "
            "place.",
        )


def _in_table(duncan_selig: str) -> tuple[str | None, bool]:
    """The nearest soil of Table 1, and whether this one is looser still."""
    match = re.fullmatch(r"(SW|ML|CL)(\d{2,3})", duncan_selig)
    if match is None:
        return None, False
    compaction = int(match[2])
    return f"{FAMILIES[match[1]]}-{max(compaction, LOOSEST)}", compaction < LOOSEST

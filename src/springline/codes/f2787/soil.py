"""The soil's constrained modulus: given, or from F2787 Table 1."""

import re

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


def review_embedment(job: ChamberJob, findings: Findings) -> None:
    """Global buckling rests on the job's modulus alone. An unknown name is refused elsewhere."""
    if job.model is None:
        return
    soil, embedment = job.soil, job.model.embedment.name
    name, is_looser = _in_table(embedment)
    built, named = (
        CONSTRAINED_MODULI.get(name or ""),
        CONSTRAINED_MODULI.get((soil.type or "").capitalize()),
    )
    if built is None:
        return
    if soil.constrained_modulus.is_stated:
        key, is_stiffer = (
            soil.constrained_modulus.mention,
            float(soil.constrained_modulus) > built[-1],
        )
    elif named is not None:
        key, is_stiffer = (
            worded("soil.type", "the type of soil"),
            named > built or (named == built and is_looser),
        )
    else:
        return
    if is_stiffer:
        text = (
            "{} is for a stiffer soil than the model's embedment, {}, so global buckling is "
            "checked with support that the model lacks."
        )
        findings.warn(
            f"{key}.not_the_model", phrase(text, key, embedment), advice="Make them the same soil."
        )


def _in_table(duncan_selig: str) -> tuple[str | None, bool]:
    """The nearest soil of Table 1, and whether this one is looser still."""
    match = re.fullmatch(r"(SW|ML|CL)(\d{2,3})", duncan_selig)
    if match is None:
        return None, False
    compaction = int(match[2])
    return f"{FAMILIES[match[1]]}-{max(compaction, LOOSEST)}", compaction < LOOSEST

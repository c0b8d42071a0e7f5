"""Holding the soil that the checks take against the one that the model is built in."""

import re

from springline.codes.f2787.job import ChamberSoil
from springline.codes.mechanics.soil_moduli import CONSTRAINED_MODULI
from springline.working.findings import Findings

# F2787's name for each family of Duncan/Selig soils. Its table stops at this compaction.
FAMILIES, LOOSEST = {"SW": "Sn", "ML": "Si", "CL": "Cl"}, 85


def review_embedment(soil: ChamberSoil, embedment: str, findings: Findings) -> None:
    """Global buckling rests on the job's modulus alone. An unknown name is refused elsewhere."""
    match = re.fullmatch(r"(SW|ML|CL)(\d{2,3})", embedment.strip().upper())
    if match is None:
        return
    compaction = int(match[2])
    built = CONSTRAINED_MODULI.get(f"{FAMILIES[match[1]]}-{max(compaction, LOOSEST)}")
    named = CONSTRAINED_MODULI.get((soil.type or "").capitalize())
    if built is None:
        return
    if soil.constrained_modulus.is_stated:
        key, is_stiffer = "soil.constrained_modulus", float(soil.constrained_modulus) > built[-1]
    elif named is not None:
        key, is_stiffer = "soil.type", named > built or (named == built and compaction < LOOSEST)
    else:
        return
    if is_stiffer:
        findings.warn(
            f"{key}.not_the_model",
            f"{key} is for a stiffer soil than the model's embedment, {match[0]}, so global "
            "buckling is checked with support that the model lacks. Make them the same soil.",
        )

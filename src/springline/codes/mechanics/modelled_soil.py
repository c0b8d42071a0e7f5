"""The soil that a job's checks rest on, held against the embedment of its `[model]`."""

import re

from springline.codes.mechanics.soil_moduli import CONSTRAINED_MODULI
from springline.job.inputs.given import Given
from springline.phrases import phrase, worded
from springline.working.findings import Findings

# The table's name for each family of Duncan/Selig soils. It stops at this compaction.
FAMILIES, LOOSEST = {"SW": "Sn", "ML": "Si", "CL": "Cl"}, 85
ROUNDING = 1.05


def type_of(embedment: str) -> str | None:
    """The name in the table of moduli, if that has a soil as loose."""
    name, is_looser = _in_table(embedment)
    return None if is_looser else name


def moduli_of(embedment: str) -> tuple[int, ...] | None:
    """Of the nearest soil in the table. A name that is not known is refused elsewhere."""
    return CONSTRAINED_MODULI.get(_in_table(embedment)[0] or "")


def review_type(named: tuple[float, ...], embedment: str, findings: Findings) -> None:
    """`named` are the moduli of `soil.type`."""
    built, is_looser = moduli_of(embedment), _in_table(embedment)[1]
    if built is not None and (named > built or (named == built and is_looser)):
        text = (
            "{} is for a stiffer soil than the model's embedment, {}, so global buckling is "
            "checked with support that the model lacks."
        )
        findings.warn(
            "soil.type.not_the_model",
            phrase(text, worded("soil.type", "the type of soil"), embedment),
            advice="Leave it out, or make them the same soil.",
        )


def review_modulus(
    stated: Given, tabulated: float, table: str, fault: str, findings: Findings
) -> None:
    """`table` says what gives that figure, and `fault` ends the id of the warning."""
    if float(stated) > ROUNDING * tabulated:
        text = "{} is above the {} that {} at this depth."
        findings.warn(
            f"{stated.key}.{fault}",
            phrase(text, stated.quoted(findings), stated.show(round(tabulated), findings), table),
            advice="Take the modulus at this job's own soil pressure, or give soil.type in its "
            "place.",
        )


def _in_table(duncan_selig: str) -> tuple[str | None, bool]:
    """The nearest soil of the table, and whether this one is looser still."""
    match = re.fullmatch(r"(SW|ML|CL)(\d{2,3})", duncan_selig)
    if match is None:
        return None, False
    compaction = int(match[2])
    return f"{FAMILIES[match[1]]}-{max(compaction, LOOSEST)}", compaction < LOOSEST

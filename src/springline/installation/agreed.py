"""The one way in which a quantity that is stated twice is held against itself."""

from springline.job.inputs.given import Given
from springline.phrases import Phrase, phrase
from springline.working.findings import Findings
from springline.working.terms import Value


def agreed(
    stated: Given,
    other: Value | None,
    *,
    within: float,
    against: str,
    findings: Findings,
    source: str = "the model",
) -> Value:
    """The stated value, or else the other. A gap of more than a share `within` is warned of.

    `against` ends the id of that warning, and `source` says where the other value is from.
    """
    if other is None:
        return stated
    if not stated.is_stated:
        return other
    if abs(float(stated) - float(other)) > within * float(other):
        text = "{} is more than {} % from {}."
        findings.warn(
            f"{stated.key}.not_the_{against}",
            phrase(
                text, stated.quoted(findings), round(100 * within), _quoted(other, source, findings)
            ),
            advice="Correct one of them.",
        )
    return stated


def _quoted(value: Value, source: str, findings: Findings) -> Phrase:
    if isinstance(value, Given):
        return value.quoted(findings)
    shown = findings.show(float(value), value.kind)
    return phrase("the {} of {} ({})", value.name, source, shown)

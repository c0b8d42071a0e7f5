"""Findings, as lists of sentences."""

from springline.report.calculation.wording import Wording
from springline.report.document import Block, Bullets
from springline.working.findings import LISTS, Finding, Findings


def findings_blocks(
    findings: Findings, problem: str = "", wording: Wording | None = None
) -> list[Block]:
    lists = finding_lists(findings, wording)
    lists["Warnings"] = [*lists["Warnings"], *filter(None, [problem])] or ["None."]
    return [Bullets(title, items) for title, items in lists.items() if items]


def finding_lists(findings: Findings, wording: Wording | None = None) -> dict[str, list[str]]:
    """By title. An accepted finding shows its reason.

    An open one shows the id that accepts it, unless the `wording` is for a reviewer.
    """

    def sentence(finding: Finding) -> str:
        text = wording.sentence(finding.text) if wording else finding.text
        if finding.accepted is not None:
            return f"{text} Accepted: {finding.accepted}"
        return f"{text} ({finding.id})" if finding.is_open and not wording else text

    return {
        name.replace("_", " ").capitalize(): list(map(sentence, findings.of_kind(kind)))
        for kind, name in LISTS.items()
    }

"""Findings, as lists of sentences."""

from springline.report.document import Block, Bullets
from springline.working.findings import LISTS, Finding, Findings


def findings_blocks(findings: Findings, problem: str = "") -> list[Block]:
    lists = finding_lists(findings)
    lists["Warnings"] = [*lists["Warnings"], *filter(None, [problem])] or ["None."]
    return [Bullets(title, items) for title, items in lists.items() if items]


def finding_lists(findings: Findings) -> dict[str, list[str]]:
    """By title. An open finding shows the id that accepts it, and an accepted one its reason."""

    def sentence(finding: Finding) -> str:
        if finding.accepted is not None:
            return f"{finding.text} Accepted: {finding.accepted}"
        return f"{finding.text} ({finding.id})" if finding.is_open else finding.text

    return {
        name.replace("_", " ").capitalize(): list(map(sentence, findings.of_kind(kind)))
        for kind, name in LISTS.items()
    }

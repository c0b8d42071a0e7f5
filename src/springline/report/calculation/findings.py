"""Findings, as lists of sentences."""

from collections.abc import Iterable

from springline.report.document import Block, Bullets
from springline.working.findings import LISTS, Finding, FindingKind, Findings


def findings_blocks(
    findings: Findings,
    problem: str = "",
    *,
    for_reviewer: bool = False,
    kinds: Iterable[FindingKind] = LISTS,
) -> list[Block]:
    """`problem` is one more warning, about the document itself."""
    blocks: list[Block] = []
    for kind in kinds:
        items = sentences(findings, kind, for_reviewer=for_reviewer)
        if kind == "warning":
            items = [*items, *filter(None, [problem])] or ["None."]
        if items:
            blocks.append(Bullets(list_title(kind), items))
    return blocks


def list_title(kind: FindingKind) -> str:
    return LISTS[kind].replace("_", " ").capitalize()


def sentences(findings: Findings, kind: FindingKind, *, for_reviewer: bool = False) -> list[str]:
    """An accepted finding shows its reason. For the author, an open one shows its id."""
    found = []
    for finding in findings.of_kind(kind):
        text = finding.statement if for_reviewer else finding.text
        if finding.accepted is not None:
            text = f"{text} {_answer(finding)}"
        elif finding.is_open and not for_reviewer:
            if finding.value is not None and finding.value not in text:
                text = f"{text} {finding.key} is {finding.value}."
            text = f"{text} ({finding.id})"
        found.append(text)
    return list(filter(None, found))


def _answer(finding: Finding) -> str:
    """A plain reason may have been written for another value, so today's stands beside it."""
    if finding.value is None:
        return f"Accepted: {finding.accepted}"
    if finding.is_tied:
        return f"Accepted for {finding.value}: {finding.accepted}"
    return f"Accepted: {finding.accepted} (The value is now {finding.value}.)"

"""The parts that several documents share."""

from datetime import date
from importlib.metadata import version

from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation
from springline.report.document import Block, Bullets, Table
from springline.working.findings import LISTS, Finding, Findings


def program() -> str:
    return f"springline {version('springline')}"


def footer() -> str:
    return f"{program()}, {date.today().isoformat()}"


def marked(adequacy: float | None) -> str:
    return "FAIL " * (adequacy is not None and adequacy < 1) + show_adequacy(adequacy)


def sign_off(evaluation: Evaluation) -> Block:
    job = evaluation.job
    return Table(
        ["Project", "Code", "Prepared by", "Checked by"],
        [
            [job.project, evaluation.code_title, job.preparer, job.checker],
            ["", "", "Signed, date:", "Signed, date:"],
        ],
        left=4,
    )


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

"""Who made a document, and with what."""

from datetime import date
from importlib.metadata import version

from springline.evaluation.record import Evaluation
from springline.report.document import Block, Table


def program() -> str:
    return f"springline {version('springline')}"


def footer() -> str:
    return f"{program()}, {date.today().isoformat()}"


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

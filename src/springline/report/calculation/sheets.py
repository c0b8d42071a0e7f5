"""An evaluation as sheets of real numbers."""

from collections.abc import Mapping

import pandas as pd

from springline.evaluation.record import Evaluation
from springline.evaluation.working_tables import values_table
from springline.report.calculation.inputs import file_rows, input_rows
from springline.report.calculation.sign_off import program
from springline.working.findings import LISTS, Findings


def evaluation_sheets(evaluation: Evaluation) -> dict[str, pd.DataFrame]:
    items = {
        "title": evaluation.title,
        "code": evaluation.code_title,
        "verdict": evaluation.verdict,
        "headline": evaluation.headline,
    }
    return {
        "summary": summary_sheet(items, evaluation.findings),
        "checks": evaluation.checks,
        "stations": evaluation.stations,
        "nodes": evaluation.nodes,
        "whole structure": evaluation.whole_structure,
        "closed form": values_table(evaluation.beside, (), evaluation.units),
        "inputs": pd.DataFrame(input_rows(evaluation), columns=["key", "value"]),
        "files": pd.DataFrame(file_rows(evaluation.stamps), columns=["file", "SHA-256"]),
    }


def summary_sheet(items: Mapping[str, object], findings: Findings) -> pd.DataFrame:
    rows = [*items.items(), ("program", program())]
    table = [(item, value, None, None) for item, value in rows]
    found = [
        (name, finding.text, finding.id, finding.accepted)
        for kind, name in LISTS.items()
        for finding in findings.of_kind(kind)
    ]
    return pd.DataFrame([*table, *found], columns=["item", "value", "id", "accepted"])

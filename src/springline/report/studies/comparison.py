"""Designs side by side, as a document."""

from collections.abc import Iterator

import pandas as pd

from springline.codes import check_title
from springline.evaluation.record import Evaluation
from springline.phrases import capitalized
from springline.report.calculation.adequacy_table import least_cell
from springline.report.calculation.findings import findings_blocks
from springline.report.calculation.inputs import input_blocks, shown
from springline.report.calculation.sign_off import signed_document
from springline.report.document import Block, Cell, Document, Paragraph, Table
from springline.studies.comparison import Comparison

MOST_ACROSS = 6


def comparison_summary(found: Comparison, *, for_reviewer: bool = False) -> Iterator[Block]:
    names, designs = list(found.designs), list(found.designs.values())
    inputs: dict[str, list[str | Cell]] = {
        capitalized(own.title) if for_reviewer else own.key: [
            shown(value, found.units) or "not stated" for value in own.values
        ]
        for own in found.differences
    }
    results: dict[str, list[str | Cell]] = {
        capitalized(check_title(check)): [least_cell(own, check) for own in designs]
        for check in found.check_names
    }
    if any(own.mass_per_length for own in designs):
        results["Mass"] = [_mass(own) for own in designs]
    results["Verdict"] = [
        Cell(own.headline, "fail" if own.verdict == "fail" else "plain") for own in designs
    ]
    if not inputs:
        yield Paragraph("The jobs state the same inputs.")
    for start in range(0, len(names), MOST_ACROSS):
        part = slice(start, start + MOST_ACROSS)
        for corner, rows in (("Inputs that differ", inputs), ("Least adequacy", results)):
            if rows:
                lines = [[name, *cells[part]] for name, cells in rows.items()]
                yield Table([corner, *names[part]], lines, 1, corner, corner.lower())
    yield from findings_blocks(found.findings, for_reviewer=for_reviewer)


def comparison_document(found: Comparison) -> Document:
    name, first = next(iter(found.designs.items()))
    blocks = list(comparison_summary(found, for_reviewer=True))
    blocks += input_blocks(first, f"Inputs of {name}", stamps=found.stamps)
    return signed_document("Designs side by side", first.file, blocks)


def comparison_table(found: Comparison) -> pd.DataFrame:
    return pd.DataFrame(
        {"job": name, **row.to_dict()} for name, own in found.designs.items() for row in own.rows
    )


def _mass(evaluation: Evaluation) -> str:
    mass = evaluation.mass_per_length
    return mass.kind.show(float(mass), evaluation.units) if mass else "not known"

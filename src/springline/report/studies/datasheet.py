"""A datasheet's tables, each cell marked with what governs it."""

from collections.abc import Iterator
from string import ascii_lowercase

import pandas as pd

from springline.phrases import in_words
from springline.report.calculation.findings import findings_blocks
from springline.report.calculation.inputs import file_blocks, input_blocks
from springline.report.calculation.sign_off import signed_document
from springline.report.document import Block, Cell, Document, Heading, Paragraph, Table
from springline.studies.datasheet.product import Datasheet, Product
from springline.studies.datasheet.table import SYSTEMS, DataTable

SYSTEM_NAMES = {"us": "US units", "si": "SI units"}
ROUNDING = (
    "Each value is rounded to the safe side in its own units, and passes as it is printed. Its "
    "letter is the check that fails one step beyond it."
)


def datasheet_blocks(sheet: Datasheet) -> Iterator[Block]:
    """For the terminal, in the job's own units."""
    for product in sheet.products:
        yield Heading(product.title)
        for table in product.tables:
            if table.units == product.findings.units:
                grid, legend = _grid(table)
                yield from (Paragraph(f"\n{grid.caption}"), grid, legend)
        yield from findings_blocks(product.findings)


def datasheet_document(sheet: Datasheet) -> Document:
    evaluations = [each for product in sheet.products for each in product.evaluations]
    blocks: list[Block] = [Paragraph(ROUNDING)]
    for product in sheet.products:
        blocks += _product(product, f"{product.title}, in " if len(sheet.products) > 1 else "")
    blocks += file_blocks(sheet.stamps)
    for evaluation in evaluations:
        blocks += input_blocks(evaluation, f"Inputs of {evaluation.title}")
    return signed_document(sheet.title, sheet.designs[0].file, blocks)


def cells_sheet(sheet: Datasheet) -> pd.DataFrame:
    return pd.DataFrame(
        {"table": table["name"], "unit": table["unit"]}
        | {name: cell[name] for name in ("job", "row", "column", "value", "governed_by")}
        for table in sheet.to_dict()["tables"]
        for cell in table["cells"]
    )


def _product(product: Product, start: str) -> Iterator[Block]:
    for units in SYSTEMS:
        yield Heading(start + SYSTEM_NAMES[units])
        for table in product.tables:
            if table.units == units:
                yield from _grid(table)
    yield Heading("Conditions")
    yield from findings_blocks(product.findings, for_reviewer=True)


def _grid(table: DataTable) -> tuple[Table, Paragraph]:
    causes = dict.fromkeys(in_words(entry.governed_by) for row in table.cells for entry in row)
    marks = {
        cause: ascii_lowercase[number % 26] * (1 + number // 26)
        for number, cause in enumerate(causes)
    }
    rows: list[list[str | Cell]] = [
        [name, *(Cell(own.figure or "none", mark=marks[in_words(own.governed_by)]) for own in row)]
        for name, row in zip(table.rows, table.cells, strict=True)
    ]
    legend = "; ".join(f"{mark}: {cause}" for cause, mark in marks.items())
    name = f"{table.name.replace('_', ' ')}, {table.units.upper()}"
    grid = Table(
        [table.row_heading, *table.columns], rows, 1, f"{table.title} [{table.unit}]", name
    )
    return grid, Paragraph(f"{legend}. {table.note}", "legend")

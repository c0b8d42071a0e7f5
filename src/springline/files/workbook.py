"""Writing tables as an xlsx workbook."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from springline.errors import InputError

MOST_ROWS = 1_048_575


def write_workbook(sheets: Mapping[str, pd.DataFrame], path: Path) -> None:
    """Numbers stay numbers, and text stays text even if it starts like a formula."""
    book = Workbook(write_only=True)
    for name, table in sheets.items():
        if len(table) > MOST_ROWS:
            raise InputError(f"{name}: Excel holds only {MOST_ROWS:,} rows.", "Write a CSV file.")
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        for number, column in enumerate(table, start=1):
            longest = max([12, *(len(v) for v in table[column][:200] if isinstance(v, str))])
            sheet.column_dimensions[get_column_letter(number)].width = min(longest + 3, 100)
        headings = [_cell(sheet, column) for column in table]
        for heading in headings:
            heading.font, heading.alignment = Font(bold=True), Alignment(wrap_text=True)
        sheet.append(headings)
        for row in table.astype(object).where(table.notna(), None).itertuples(index=False):
            sheet.append(
                [_cell(sheet, value) if isinstance(value, str) else value for value in row]
            )
    book.save(path)


def _cell(sheet: Any, text: object) -> Any:
    cell = WriteOnlyCell(sheet, re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", str(text)))
    cell.data_type = "s"
    return cell

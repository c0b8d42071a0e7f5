"""Writing tables as an xlsx workbook."""

import io
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from zipfile import ZipFile

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from springline.errors import InputError
from springline.files.scratch import full_temporary_folder, writing_temporary_files

MOST_ROWS = 1_048_575
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# In a workbook, _x1200_ stands for one character unless its underscore is itself escaped.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def workbook_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """Numbers stay numbers, and text stays text even if it starts like a formula."""
    for name, table in sheets.items():
        if len(table) > MOST_ROWS:
            raise InputError(f"{name}: Excel holds only {MOST_ROWS:,} rows.", "Write a CSV file.")
    book, saved = Workbook(write_only=True), io.BytesIO()
    with writing_temporary_files():  # openpyxl streams each sheet to one
        for name, table in sheets.items():
            sheet = book.create_sheet(name)
            try:
                _fill(sheet, table)
                sheet.close()
            except BaseException:
                with suppress(Exception):  # left open, it prints a traceback when it is collected
                    sheet.close()
                raise
        book.save(saved)
    _verify_whole(saved)
    return saved.getvalue()


def _fill(sheet: Any, table: pd.DataFrame) -> None:
    sheet.freeze_panes = "A2"
    for number, column in enumerate(table, start=1):
        longest = max([12, *(len(v) for v in table[column][:200] if isinstance(v, str))])
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 3, 100)
    headings = [_cell(sheet, column) for column in table]
    for heading in headings:
        heading.font, heading.alignment = Font(bold=True), Alignment(wrap_text=True)
    sheet.append(headings)
    for row in table.astype(object).where(table.notna(), None).itertuples(index=False):
        sheet.append([_cell(sheet, value) if isinstance(value, str) else value for value in row])


def _verify_whole(saved: io.BytesIO) -> None:
    """lxml says nothing when it is the last piece of a sheet that finds no room."""
    with ZipFile(saved) as archive:
        for member in archive.infolist():
            if member.filename.startswith("xl/worksheets/sheet"):
                with archive.open(member) as sheet:
                    sheet.seek(max(member.file_size - 100, 0))
                    if b"</worksheet>" not in sheet.read():
                        raise full_temporary_folder("a sheet of the workbook is cut short")


def _cell(sheet: Any, text: object) -> Any:
    legible = _NOT_IN_XML.sub(" ", str(text).encode(errors="replace").decode())
    cell = WriteOnlyCell(sheet, _LIKE_AN_ESCAPE.sub("_x005F_", legible))
    cell.data_type = "s"
    return cell

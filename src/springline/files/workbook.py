"""Writing tables as an xlsx workbook."""

import io
import re
import textwrap
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal
from zipfile import ZipFile

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from springline.errors import InputError
from springline.files.scratch import full_temporary_folder, writing_temporary_files

MOST_ROWS = 1_048_575
_PORTRAIT_WIDTH = 100  # in characters
_TALLEST_ROW = 409  # in points: Excel's limit
_FONTS = {
    "plain": Font(name="Calibri"),
    "fail": Font(name="Calibri", bold=True, color="A50F3C"),
    "heading": Font(name="Calibri", bold=True),
}
_RULES = Border(bottom=Side("thin", "D0D7DE")), Border(bottom=Side("medium"))
_ALIGNMENTS = tuple(Alignment(side, "center", wrap_text=True) for side in ("left", "right"))
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# In a workbook, _x1200_ stands for one character unless its underscore is itself escaped.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


@dataclass(frozen=True)
class Entry:
    value: str | float
    look: Literal["plain", "fail", "heading"] = "plain"
    is_right: bool = False
    number_format: str = "General"


@dataclass(frozen=True)
class Page:
    """A sheet for people to read: its titles, a table whose first row is headings, and notes."""

    titles: Sequence[str]
    rows: Sequence[Sequence[Entry]]
    notes: Sequence[str]

    def __len__(self) -> int:
        return len(self.rows)


def workbook_bytes(sheets: Mapping[str, pd.DataFrame | Page]) -> bytes:
    """Numbers stay numbers, and text stays text even if it starts like a formula."""
    for name, table in sheets.items():
        if len(table) > MOST_ROWS:
            raise InputError(f"{name}: Excel holds only {MOST_ROWS:,} rows.", "Write a CSV file.")
    book, saved = Workbook(write_only=True), io.BytesIO()
    with writing_temporary_files():  # openpyxl streams each sheet to one
        for name, table in sheets.items():
            sheet = book.create_sheet(name)
            try:
                if isinstance(table, Page):
                    _lay_out(sheet, table)
                else:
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
        heading.font, heading.alignment = _FONTS["heading"], Alignment(wrap_text=True)
    sheet.append(headings)
    for row in table.astype(object).where(table.notna(), None).itertuples(index=False):
        sheet.append([_cell(sheet, value) if isinstance(value, str) else value for value in row])


def _lay_out(sheet: Any, page: Page) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.freeze_panes = f"A{len(page.titles) + 2}"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    widths = []
    for number, column in enumerate(zip(*page.rows, strict=False), start=1):
        words = [*str(column[0].value).split(), *(str(own.value) for own in column[1:])]
        widths.append(min(max([9, *map(len, words)]) + 4, 70))
        sheet.column_dimensions[get_column_letter(number)].width = widths[-1]
    if sum(widths) > _PORTRAIT_WIDTH:
        sheet.page_setup.orientation = "landscape"
    for number, row in enumerate(page.rows, start=len(page.titles) + 1):
        cells = zip(row, widths, strict=False)
        lines = max([1, *(len(textwrap.wrap(str(own.value), room - 2)) for own, room in cells)])
        sheet.row_dimensions[number].height = min(15 * lines + 1, _TALLEST_ROW)
    for number, title in enumerate(page.titles):
        cell = _cell(sheet, title)
        cell.font = Font(name="Calibri", bold=True, size=11 if number else 13)
        sheet.append([cell])
    for row in page.rows:
        sheet.append([_styled(sheet, entry) for entry in row])
    for line in (own for note in page.notes for own in textwrap.wrap(note, 100)):
        sheet.append([_cell(sheet, line)])


def _styled(sheet: Any, entry: Entry) -> Any:
    if isinstance(entry.value, str):
        cell = _cell(sheet, entry.value) if entry.value else WriteOnlyCell(sheet)
    else:
        cell = WriteOnlyCell(sheet, entry.value)
    cell.font, cell.border = _FONTS[entry.look], _RULES[entry.look == "heading"]
    cell.alignment, cell.number_format = _ALIGNMENTS[entry.is_right], entry.number_format
    return cell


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

"""Formulas whose results a workbook does not hold. Scripts write them, and cannot calculate."""

import io
import re
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from springline.errors import InputError, Notice

_FORMULA = re.compile(rb"<(?:\w+:)?f[\s/>]")
# Read here, since openpyxl fills in fullCalcOnLoad where a file does not have it.
_UNCALCULATED = re.compile(
    rb"""\bfullCalcOnLoad=["'](?:1|true)|\bcalc(?:Completed|OnSave)=["'](?:0|false)"""
)
_RECALCULATE = (
    "Open the workbook in Excel and save it. In LibreOffice, press Ctrl+Shift+F9 before saving."
)

# A row and a column, counting from zero.
Place = tuple[int, int]


@dataclass
class Formulas:
    """Those of one sheet with no result, and those whose result may be out of date."""

    uncalculated: list[Place] = field(default_factory=list)
    doubtful: list[Place] = field(default_factory=list)


def find_formulas(data: io.BytesIO, stored: Any) -> dict[str, Formulas]:
    """By sheet. `stored` is the workbook as opened for its values, which hides the formulas."""
    import openpyxl

    archive = zipfile.ZipFile(data)
    parts = [name for name in archive.namelist() if name.endswith(".xml")]
    found = {sheet.title: Formulas() for sheet in stored.worksheets}
    if not any(_FORMULA.search(archive.read(name)) for name in parts):
        return found
    is_pending = any(_UNCALCULATED.search(archive.read(n)) for n in parts if "workbook" in n)
    for sheet in openpyxl.load_workbook(data, read_only=True).worksheets:
        sheet.reset_dimensions()
        values = stored[sheet.title].iter_rows()
        for row, (cells, results) in enumerate(zip(sheet.iter_rows(), values, strict=True)):
            for column, (cell, result) in enumerate(zip(cells, results, strict=True)):
                if cell.data_type != "f":
                    continue
                # A formula that gives "" is marked as text. XlsxWriter stores 0 for any result.
                is_absent = result.value is None and result.data_type != "str"
                if is_absent or (is_pending and result.value in (None, 0)):
                    found[sheet.title].uncalculated.append((row, column))
                elif is_pending:
                    found[sheet.title].doubtful.append((row, column))
    return found


def refuse_uncalculated(sheet: str, places: Iterable[Place]) -> None:
    for place in places:
        raise InputError(
            f"{_name(sheet, place)} holds a formula that has not been calculated: its stored "
            "result is empty or 0.",
            _RECALCULATE,
        )


def doubts_of_results(sheet: str, places: Iterable[Place]) -> tuple[str, ...]:
    if (first := next(iter(places), None)) is None:
        return ()
    text = (
        f"the workbook awaits recalculation, so its formulas' results, from {_name(sheet, first)} "
        f"on, may be out of date. {_RECALCULATE}"
    )
    return (Notice.of("results.stale_formulas", text),)


def _name(sheet: str, place: Place) -> str:
    from openpyxl.utils import get_column_letter

    return f'cell {get_column_letter(place[1] + 1)}{place[0] + 1} of sheet "{sheet}"'

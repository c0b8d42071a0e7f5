"""Formulas whose results a workbook does not hold. Scripts write them, and cannot calculate."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from springline.errors import InputError, Notice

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

    def add(self, place: Place, result: str | None, kind: str | None, is_pending: bool) -> None:
        """`result` and `kind` are the cell's stored value and type, as its XML has them."""
        # A formula that gives "" is marked as text, and stores it. XlsxWriter stores 0 for any.
        is_absent = not result and kind != "inlineStr" and (kind != "str" or result is None)
        if is_absent or (is_pending and not (result or "").strip("0.")):
            self.uncalculated.append(place)
        elif is_pending:
            self.doubtful.append(place)


def awaits_calculation(workbook_xml: bytes) -> bool:
    return bool(_UNCALCULATED.search(workbook_xml))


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
        "on, may be out of date."
    )
    return (Notice.of("results.stale_formulas", text, _RECALCULATE),)


def _name(sheet: str, place: Place) -> str:
    from openpyxl.utils import get_column_letter

    return f'cell {get_column_letter(place[1] + 1)}{place[0] + 1} of sheet "{sheet}"'

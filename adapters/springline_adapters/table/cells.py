"""From the cells under a header to columns of numbers and labels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from springline.arrays import Array
from springline.errors import InputError, Notice, listing
from springline_adapters.table.header import Header
from springline_adapters.table.headings import TEXT_ROLES, squeezed
from springline_adapters.table.numbers import decimal_mark, looks_numeric, tidy, to_number

_SUMMARY = re.compile(r"(?i)\W*(sub|grand )?(total|sum|max|min|mean|average|avg|count)(imum|s)?\b")


@dataclass(frozen=True, eq=False)
class Table:
    """`data` has a column for each of the header's, and is indexed by line. Empty cells are NaN."""

    header: Header
    data: pd.DataFrame
    warnings: tuple[str, ...] = ()


def interpret(header: Header, cells: pd.DataFrame, decimal: str | None) -> Table:
    words = [n for n, heading in header.columns.items() if heading.role in TEXT_ROLES]
    numeric = [n for n in header.columns if n not in words]
    skipped: list[int] = []
    if all(cells[n].dtype.kind == "f" for n in numeric) and decimal != ",":
        data = cells[list(header.columns)]
    else:
        cells, skipped = _data_rows(header, cells, numeric)
        texts = (
            (line, tidy(cell))
            for n in numeric
            for line, cell in zip(cells.index, cells[n], strict=True)
            if isinstance(cell, str)
        )
        mark = decimal or decimal_mark(texts)
        data = pd.DataFrame(
            {n: _numbers(cells[n], header.columns[n].text, mark) for n in numeric}, cells.index
        )
        for n in words:
            data[n] = cells[n].map(as_words).astype("category")
    if data.empty:
        raise InputError("the table has a header but no rows.", "Save it again with its data.")
    warning = Notice.of(
        "results.rows_left_out",
        f"line {listing(skipped, most=5)} holds no station's results, and is left out.",
    )
    return Table(header, data, (warning,) if skipped else ())


def as_words(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def is_footer(row: Sequence[object], station: int) -> bool:
    """A row of totals or extremes, which is left out."""
    return not _is_number(row[station]) and any(_SUMMARY.match(as_words(cell)) for cell in row)


def _data_rows(
    header: Header, cells: pd.DataFrame, numeric: list[int]
) -> tuple[pd.DataFrame, list[int]]:
    """Leave out blank rows, rules, repeated headers and footers, but never a damaged data row."""
    station, case = header.position("station") or 0, header.position("case")
    rows = cells.to_numpy(dtype=object)
    is_data = np.array([_is_number(cell) for cell in rows[:, station]], dtype=bool)
    last = int(np.flatnonzero(is_data).max(initial=-1))
    cases = set() if case is None else {as_words(cell) for cell in rows[is_data, case]} - {""}
    keep, skipped = is_data.copy(), []
    for position in np.flatnonzero(~is_data).tolist():
        row = [as_words(cell) for cell in rows[position]]
        text = "".join(row)
        repeats = squeezed(text) == squeezed("".join(header.cells))
        if repeats or not text.strip("-=_:+| ") or (text.startswith("#") and not row[station]):
            continue
        has_numbers = any(looks_numeric(tidy(row[n])) for n in numeric)
        is_remark = position > last or text.startswith("#") or text == row[0]
        names_a_case = case is not None and row[case] in cases
        if is_footer(row, station) or (is_remark and not has_numbers and not names_a_case):
            skipped += [int(cells.index[position])] if has_numbers else []
        else:
            keep[position] = True
    return cells[keep], skipped


def _is_number(cell: object) -> bool:
    return looks_numeric(tidy(cell)) if isinstance(cell, str) else True


def _numbers(cells: "pd.Series[float]", heading: str, decimal: str) -> Array:
    numbers = np.full(len(cells), np.nan)
    for position, cell in enumerate(cells.to_numpy(dtype=object)):
        number = to_number(tidy(cell), decimal) if isinstance(cell, str) else cell
        if number is not None:
            numbers[position] = number
        elif tidy(cell):
            hint = (
                f' The table\'s decimal mark is "{decimal}".' if looks_numeric(tidy(cell)) else ""
            )
            raise InputError(
                f'line {cells.index[position]}: "{cell:.40}" under "{heading}" is not a number.',
                f"Correct the cell.{hint}",
            )
    return numbers

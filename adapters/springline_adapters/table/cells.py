"""From the cells under a header to columns of numbers and labels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from springline.arrays import Array
from springline.errors import InputError, Notice, listing
from springline_adapters.table.header import DISPLACEMENTS, Header, likeliest_row, names_all
from springline_adapters.table.headings import KEY_ROLES, TEXT_ROLES, is_unit, squeezed
from springline_adapters.table.numbers import decimal_mark, looks_numeric, tidy, to_number
from springline_adapters.table.summaries import ONLY_SUMMARY, SUMMARY, summary_lines

PAGE_HEADING = 10  # lines above a repeated header
_ERROR = re.compile(r"#(REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|###)")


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
        keys = [n for n in numeric if header.columns[n].role in KEY_ROLES]
        named = [n for n in keys if _is_text(cells[n], cells[header.first_value])]
        words, numeric = words + named, [n for n in numeric if n not in named]
        anchor = header.first_value if header.anchor in named else header.anchor
        cells, skipped = _data_rows(header, cells, numeric, anchor)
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
    if summaries := summary_lines(header, data, cells):
        data, skipped = data.drop(summaries), sorted(skipped + summaries)
    warning = Notice.of(
        "results.rows_left_out",
        f"line {listing(skipped, most=5)} holds no station's results, and is left out.",
    )
    return Table(header, data, (warning,) if skipped else ())


def starts_another_table(row: Sequence[object], header: Header) -> bool:
    """Whether a row is a header, and not this table's own."""
    if not row or any(_is_number(cell) for cell in row):
        return False
    texts = [str(cell) for cell in row]
    words = squeezed("".join(texts))
    is_header = likeliest_row([texts], {})[0] >= 3 or names_all(texts, {}, DISPLACEMENTS)
    is_units = all(is_unit(text) or squeezed(text) in ("", "text") for text in texts)
    return is_header and not is_units and words != squeezed("".join(header.cells))


def _is_text(keys: "pd.Series[float]", values: "pd.Series[float]") -> bool:
    """Whether labels are names. A name on one row alone is more likely a damaged number."""
    pairs = zip(keys.to_numpy(dtype=object), values.to_numpy(dtype=object), strict=True)
    texts = [str(key) for key, value in pairs if not _is_number(key) and _is_number(value)]
    names = [key for key in texts if key.strip() and not SUMMARY.match(key) and key[0] != "#"]
    names = [name for name in names if name not in ("ELEM", "VALUE")]
    return len(set(names)) > 1 or (len(names) > 1 and names[0].strip()[0].isalpha())


def as_words(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def is_footer(row: Sequence[object], station: int) -> bool:
    """A row of totals or extremes, which is left out."""
    return not _is_number(row[station]) and any(SUMMARY.match(as_words(cell)) for cell in row)


def _data_rows(
    header: Header, cells: pd.DataFrame, numeric: list[int], anchor: int
) -> tuple[pd.DataFrame, list[int]]:
    """Leave out blank rows, rules, page headings and footers, but never a damaged data row."""
    case, rows = header.position("case"), cells.to_numpy(dtype=object)
    is_data = np.array([_is_number(cell) for cell in rows[:, anchor]], dtype=bool)
    if anchor != header.anchor:  # the labels are text, and so a footer's looks like one
        is_data &= [not ONLY_SUMMARY.fullmatch(as_words(key)) for key in rows[:, header.anchor]]
    last = int(np.flatnonzero(is_data).max(initial=-1))
    cases = set() if case is None else {as_words(cell) for cell in rows[is_data, case]} - {""}
    others = {n: [as_words(cell) for cell in rows[n]] for n in np.flatnonzero(~is_data).tolist()}
    heading = squeezed("".join(header.cells))
    repeats = {n for n, row in others.items() if squeezed("".join(row)) == heading}
    keep, skipped, is_closed = is_data.copy(), [], False
    for position, row in others.items():
        text = "".join(row)
        is_comment = text.startswith("#") and not _ERROR.match(text)
        if position in repeats or not text.strip("-=_:+| ") or (is_comment and not row[anchor]):
            continue
        has_numbers = any(looks_numeric(tidy(row[n])) for n in numeric)
        is_paging = not repeats.isdisjoint(range(position - 1, position + PAGE_HEADING))
        is_remark = position > last or is_comment or is_paging or text == row[0]
        names_a_case = case is not None and row[case] in cases
        # A block of minima or maxima opens with its title, and its other rows say no more.
        is_closed = is_closed or (position > last and not has_numbers and is_footer(row, anchor))
        if is_closed and not has_numbers:
            continue
        if (is_closed and row[anchor]) or is_footer(row, header.anchor):
            skipped += [int(cells.index[position])] * (has_numbers and not is_closed)
        elif not is_remark or has_numbers or names_a_case or _ERROR.match(text):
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

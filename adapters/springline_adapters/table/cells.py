"""From the rows under a header to columns of numbers and labels."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from springline.arrays import Array
from springline.errors import InputError
from springline.results.ledger import Fate, Lines
from springline_adapters.table.blocks import ONE_TABLE, Block, LeftOut
from springline_adapters.table.header import Header
from springline_adapters.table.headings import KEY_ROLES, PER_CASE_ROLES, TEXT_ROLES
from springline_adapters.table.numbers import decimal_mark, looks_numeric, tidy, to_number
from springline_adapters.table.rows import (
    Cell,
    Row,
    as_words,
    is_mostly_numbers,
    is_number,
    padded,
)
from springline_adapters.table.summaries import ONLY_SUMMARY, SUMMARY, summary_lines

TOTALS, EXTREMES = (Fate.SUMMARY, "totals or extremes"), (Fate.SUMMARY, "closing extremes")
REMARK = (Fate.REMARK, "")
_ERROR = re.compile(r"#(REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|###)")
_PAGE_NUMBER = re.compile(r"(?i)\bpage\s*(?:no\.?|:)?\s*\d")
# What stands where a number was: a date, a time, a formula, an overflow, a number with a slip.
_SPOILED = re.compile(r"(?i)[-+.(]*\d|=[\w($]|[a-z]{3,9}[-. /]+\d+\W*\d*$|[-+]?(?:n/?an?|inf\w*)$")


@dataclass(frozen=True, eq=False)
class Table:
    """`data` has a column for each that the header uses, and is indexed by line.

    Empty cells are NaN. `others` has the remaining columns as they were written, and `left_out`
    the lines that are not in `data`. `unheaded` are the filled columns past the last heading.
    """

    header: Header
    data: pd.DataFrame
    others: pd.DataFrame
    unheaded: tuple[int, ...] = ()
    left_out: tuple[Lines, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def other_positions(self) -> list[int]:
        return [int(position) for position in self.others.columns]


def interpret(block: Block, decimal: str | None, left_out: LeftOut) -> Table:
    header, width = block.header, len(block.header.cells)
    unheaded: set[int] = set()
    if (cells := block.plain) is not None:
        data = cells[list(header.columns)]
    else:
        words = [n for n, heading in header.columns.items() if heading.role in TEXT_ROLES]
        keys = [n for n, heading in header.columns.items() if heading.role in KEY_ROLES]
        named = [n for n in keys if _is_text(block, n)]
        numeric = [n for n in header.columns if n not in words + named]
        rows = list(_data_rows(block, numeric, left_out))
        lines = pd.Index([row.line for row in rows], dtype=int)
        cells = pd.DataFrame([padded(r.cells, width) for r in rows], lines, range(width), object)
        unheaded = {n for r in rows for n in range(width, len(r.cells)) if as_words(r.cells[n])}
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
        for n in words + named:
            data[n] = cells[n].map(as_words).astype("category")
    if data.empty:
        raise InputError(
            f"line {header.line}: the table has a header but no rows.",
            "Save it again with its data.",
        )
    others = cells.drop(columns=list(header.columns))
    if summaries := summary_lines(header, data, cells):
        data, others = data.drop(summaries), others.drop(summaries)
        left_out[TOTALS] += summaries
    return Table(header, data, others, tuple(sorted(unheaded)))


def is_footer(row: Sequence[object], station: int) -> bool:
    """A row of totals or extremes, which is left out."""
    return not is_number(row[station]) and any(SUMMARY.match(as_words(cell)) for cell in row)


def is_page_number(row: Row, header: Header) -> bool:
    return bool(_PAGE_NUMBER.search(row.text)) and not header.fits(row.cells)


def _is_text(block: Block, position: int) -> bool:
    """Whether labels are names. A name on one row alone is more likely a damaged number."""
    header, value = block.header, block.header.first_value
    texts = [
        str(row.cells[position])
        for page in block.pages
        for row in page
        if len(row.cells) > max(position, value)
        and not is_number(row.cells[position])
        and is_number(row.cells[value])
        and not is_page_number(row, header)
    ]
    names = [key for key in texts if key.strip() and not SUMMARY.match(key) and key[0] != "#"]
    names = [name for name in names if name not in ("ELEM", "VALUE")]
    return len(set(names)) > 1 or (len(names) > 1 and names[0].strip()[0].isalpha())


def _data_rows(block: Block, numeric: list[int], left_out: LeftOut) -> Iterator[Row]:
    """The rows of results. A damaged one is among them, so that its faulty cell is refused."""
    header, width = block.header, len(block.header.cells)
    station, value = header.anchor, header.first_value

    def is_data(row: Row) -> bool:
        cells = padded(row.cells, width)
        if station in numeric:
            return is_number(cells[station]) and is_number(cells[value])
        # The labels are text, and so a footer's looks like one.
        is_summary = ONLY_SUMMARY.fullmatch(as_words(cells[station]))
        return is_number(cells[value]) and not is_summary and not is_page_number(row, header)

    case = header.position("case")
    for page in block.pages:
        marks = [is_data(row) for row in page]
        last = max((n for n, mark in enumerate(marks) if mark), default=-1)
        cases = set()
        if case is not None and not all(marks):
            own = (padded(row.cells, width)[case] for row, m in zip(page, marks, strict=True) if m)
            cases = set(map(as_words, set(own))) - {""}
        is_closed = False
        for n, row in enumerate(page):
            if marks[n]:
                yield row
                continue
            cells = padded(row.cells, width)
            # A block of minima or maxima opens with its title, and its other rows say no more.
            is_title = is_footer(cells, station) and not any(is_number(cells[k]) for k in numeric)
            is_closed = is_closed or (n > last and is_title)
            names_a_case = case is not None and as_words(cells[case]) in cases
            fate = _fate(row, header, numeric, n > last, is_closed)
            if fate is None or (fate == REMARK and names_a_case and row.text[0] != "#"):
                yield row
            else:
                left_out[fate].append(row.line)


def _fate(
    row: Row, header: Header, numeric: list[int], is_past_last: bool, is_closed: bool
) -> tuple[Fate, str] | None:
    """That of a row that is not plainly results. None if it may be results all the same."""
    cells = [as_words(cell) for cell in padded(row.cells, len(header.cells))]
    label, text = cells[header.anchor], row.text
    if not text.strip("-=_:+|* ") and (is_past_last or "*" not in text):
        return REMARK
    if is_page_number(row, header):
        return REMARK
    if is_number(label) or _ERROR.match(text):
        return None
    has_numbers = any(is_number(cells[n]) for n in numeric)
    if is_closed and (label or not has_numbers):
        return EXTREMES
    if is_footer(cells, header.anchor):
        return TOTALS if has_numbers else EXTREMES
    is_comment = text.startswith("#")
    if (has_numbers and (label or not is_comment)) or _is_spoiled(cells, header, numeric):
        return None
    if is_mostly_numbers(text) and not is_comment:
        raise InputError(
            f"line {row.line}: its numbers do not stand under the headings of line {header.line}.",
            ONE_TABLE,
        )
    is_beside = not any(cells[n] for n in header.columns)
    return REMARK if is_past_last or is_comment or is_beside or text == cells[0] else None


def _is_spoiled(cells: list[str], header: Header, numeric: list[int]) -> bool:
    """A date beside "Checked by" is a remark, but not one in a row that has no such words."""
    values = [n for n, heading in header.columns.items() if heading.role in PER_CASE_ROLES]
    count, label = sum(bool(_SPOILED.match(cells[n])) for n in values), cells[header.anchor]
    if header.anchor not in numeric:
        return count > 1
    return count > 0 and (not label or bool(_SPOILED.match(label)))


def _numbers(cells: "pd.Series[float]", heading: str, decimal: str) -> Array:
    numbers = np.full(len(cells), np.nan)
    column: list[Cell] = list(cells.to_numpy(dtype=object))
    for position, cell in enumerate(column):
        if not isinstance(cell, str):
            numbers[position] = cell
        elif (number := to_number(text := tidy(cell), decimal)) is not None:
            numbers[position] = number
        elif text:
            hint = f' The table\'s decimal mark is "{decimal}".' if looks_numeric(text) else ""
            raise InputError(
                f'line {cells.index[position]}: "{cell:.40}" under "{heading}" is not a number.',
                f"Correct the cell.{hint}",
            )
    return numbers

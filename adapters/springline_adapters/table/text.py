"""The table in delimited or pasted text."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice, takewhile

from springline.errors import InputError
from springline.files.source import MEGABYTE, Source
from springline_adapters.table.blocks import Block, blocks_in
from springline_adapters.table.cells import Table, is_page_number
from springline_adapters.table.header import (
    SEARCHED_ROWS,
    header_at,
    likeliest_row,
    names_all,
    position_of_header,
    refuse_too_wide,
)
from springline_adapters.table.joining import joined
from springline_adapters.table.pasted import LONGEST_LINE, PASTED_CELL, pasted_rows
from springline_adapters.table.plain import Excerpt, excerpt_of, read_plain
from springline_adapters.table.rows import Row, is_blank, is_mostly_numbers

_DELIMITERS = (",", "\t", ";", "|", *PASTED_CELL)
OPENING = MEGABYTE // 4
MOST_TRIES = 100
_WORDS_ONLY = re.compile(r"(?m)^(?=[^\n]{3})(?:(?![-+.\d]+(?:[\s,;|]|$))[^\s,;|]++|[ \t,;|])++$")
_OPEN_QUOTE = "Look for a quotation mark that is not closed."


def read_text(
    source: Source, mapping: Mapping[str, str], decimal: str | None, needs: Sequence[str]
) -> Table:
    if (excerpt := excerpt_of(source)) is not None:
        with suppress(InputError):  # only the whole text can show what is wrong
            if table := _table_in(source, excerpt, mapping, decimal, needs):
                return table
    text = source.read_text()
    if "\0" in text:
        raise InputError("the file is damaged, or is not text.", "Save the table again as CSV.")
    table = _table_in(source, text, mapping, decimal, needs)
    assert table is not None
    return table


def _table_in(
    source: Source, text: str, mapping: Mapping[str, str], decimal: str | None, needs: Sequence[str]
) -> Table | None:
    """None where `text` is an excerpt, and the rest of the file is not plain rows."""
    passed, top, delimiter = _seek_header(text, mapping, needs)
    position = position_of_header([row for _, row in top], mapping, needs)
    line = text.count("\n", 0, passed) + top[position][0]

    def rows_in(part: str, probing: bool) -> Iterator[Row]:
        if delimiter not in PASTED_CELL:
            return delimited_rows(part, delimiter, passed, probing)
        return pasted_rows(
            part.split("\n"),
            delimiter,
            lambda row: row.line == line or names_all(row.words, mapping, needs),
        )

    opening = rows_in(text[: passed + OPENING], True)
    rows = list(takewhile(lambda row: row.line <= line + SEARCHED_ROWS, opening))
    header = header_at(rows, sum(row.line < line for row in rows), mapping, needs)
    plain = None
    if delimiter not in PASTED_CELL:
        first_rows = [row for row in rows[:-1] if row.line > header.last_line]
        plain = read_plain(source, text, delimiter, header, first_rows, decimal)
    if plain is None and isinstance(text, Excerpt):
        return None
    if plain is None:
        rows = list(rows_in(text, False))
    else:
        rows = [row for row in rows if row.line <= header.last_line]
    blocks, left_out = blocks_in(rows, header, mapping, needs)
    if plain is not None:
        blocks.append(Block(blocks[-1].header, plain=plain))
    for block in blocks:
        _refuse_uneven(block, delimiter in PASTED_CELL)
    return joined(
        [b for b in blocks if b.plain is not None or any(b.pages)] or blocks, left_out, decimal
    )


def _seek_header(
    text: str, mapping: Mapping[str, str], needs: Sequence[str]
) -> tuple[int, list[tuple[int, list[str]]], str]:
    """How much text to pass over, the rows from there, and their delimiter.

    A file may hold several tables, so one that opens with another is searched further.
    """
    first = None
    later = (match.start() for match in _WORDS_ONLY.finditer(text))
    for passed in chain([0], islice(later, MOST_TRIES)):
        count = 2 if passed else SEARCHED_ROWS
        opening = text[passed : passed + (OPENING // 16 if passed else OPENING)]
        tops = {mark: list(islice(probed(opening, mark), count)) for mark in _DELIMITERS}
        refuse_too_wide(row for m, top in tops.items() if m not in PASTED_CELL for _, row in top)
        best = {
            m: likeliest_row([row for _, row in top], mapping, needs) for m, top in tops.items()
        }
        delimiter = max(best, key=lambda mark: best[mark][0])
        first = first or (0, tops[delimiter], delimiter)
        rows, position = tops[delimiter], best[delimiter][1]
        if rows and not (passed and position) and names_all(rows[position][1], mapping, needs):
            return passed, rows, delimiter
    assert first is not None
    return first


def probed(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that can be read, blank or not, with the line on which it ends."""
    if delimiter in PASTED_CELL:
        for number, line in enumerate(io.StringIO(text), start=1):
            yield number, PASTED_CELL[delimiter].findall(line[:LONGEST_LINE])
        return
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    with suppress(csv.Error):
        for row in reader:
            yield reader.line_num, row


def delimited_rows(text: str, delimiter: str, passed: int, probing: bool) -> Iterator[Row]:
    """What is `passed` over is split line by line, since its quotation marks need not pair."""
    above = text[:passed].split("\n")[:-1]
    for number, line in enumerate(above, start=1):
        for _, row in probed(line, delimiter):
            if not is_blank(row):
                yield Row(number, [*row])
    reader = csv.reader(io.StringIO(text[passed:]), delimiter=delimiter, skipinitialspace=True)
    last = len(above)
    try:
        for row in reader:
            first, last = last + 1, len(above) + reader.line_num
            if last > first and any(_holds_rows(cell) for cell in row):
                raise InputError(f"line {first}: a cell runs on over other rows.", _OPEN_QUOTE)
            if not is_blank(row):
                yield Row(last, [*row])
    except csv.Error as error:
        if not probing:
            cause = f"line {last + 1}: the row cannot be read ({error})."
            raise InputError(cause, _OPEN_QUOTE) from None


def _holds_rows(cell: str) -> bool:
    return any(map(is_mostly_numbers, cell.split("\n")[1:]))


def _refuse_uneven(block: Block, is_pasted: bool) -> None:
    width = len(block.header.cells)
    for row in chain.from_iterable(block.pages):
        # Pasted text shows no empty cell, so in a short row the values would shift.
        is_short = is_pasted and len(row.cells) < width
        if len(row.cells) == width or (is_blank(row.cells[width:]) and not is_short):
            continue
        numbers = sum(bool(re.match(r"[-+−]?\.?\d", word)) for word in row.words)
        if numbers > width / 2 and not is_page_number(row, block.header):
            hint = "Set the cells apart by spaces." if is_pasted else "Quote a number with a comma."
            raise InputError(
                f"line {row.line}: the row has {len(row.cells)} cells, and the header {width}.",
                f"Give each row one cell for each heading. {hint}",
            )

"""Splitting delimited or pasted text into a header and cells."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path

import pandas as pd

from springline.errors import InputError
from springline.files.source import MEGABYTE, Source
from springline_adapters.table.cells import starts_another_table
from springline_adapters.table.header import (
    SEARCHED_ROWS,
    Header,
    find_header,
    likeliest_row,
    names_all,
)
from springline_adapters.table.headings import TEXT_ROLES

# The last two stand for pasted text: columns set apart by several spaces, or by any.
_DELIMITERS = (",", "\t", ";", "|", "  ", " ")
OPENING = MEGABYTE // 4
MOST_TRIES = 100
_WORDS_ONLY = re.compile(r"(?m)^(?=[^\n]{3})(?:(?![-+.\d]+(?:[\s,;|]|$))[^\s,;|]++|[ \t,;|])++$")
_PASTED_CELL = {
    "  ": re.compile(r"\S+(?: \S+)*"),
    " ": re.compile(r"[\[(][^\])]*[\])]|\S+(?: ?[\[(][^\])]*[\])])*"),
}


def split_text(
    source: Source, mapping: Mapping[str, str], needs: Sequence[str]
) -> tuple[Header, pd.DataFrame]:
    """The cells under the header, indexed by line number."""
    text = source.read_text()
    if "\0" in text:
        raise InputError("the file is damaged, or is not text.", "Save the table again as CSV.")
    passed, top, delimiter = _seek_header(text, mapping, needs)
    if delimiter in _PASTED_CELL:
        lines = text[passed : passed + OPENING].split("\n")
        position = likeliest_row([row for _, row in top], mapping, needs)[1]
        spans = [m.span() for m in _PASTED_CELL[delimiter].finditer(lines[position])]
        for n, (line, row) in list(enumerate(top))[position + 1 : position + 2]:
            top[n] = line, _aligned(lines[n], spans, delimiter) or row
    header = find_header([row for _, row in top], mapping, needs)
    within = top[header.body - 1][0]
    opening = text[passed : passed + OPENING]
    start = passed + sum(len(line) + 1 for line in opening.split("\n", within)[:within])
    skipped = text.count("\n", 0, passed) + within
    cells = None
    if delimiter == "," and source.is_plain and text.isascii() and '"' not in text[:start]:
        # Given the path, pandas needs no copy of the text, and can parse on several threads.
        cells = _read_clean(source.path.absolute(), skipped, header)
    elif delimiter == ",":
        cells = _read_clean(io.BytesIO(text[start:].encode()), 0, header)
    if cells is None and delimiter in _PASTED_CELL:
        cells = _read_any(text[start:], " ", header, skipped, spans)
    elif cells is None:
        cells = _read_any(text[start:], delimiter, header, skipped)
    return header, cells.set_axis(cells.index + skipped + (0 if cells.index.name else 1))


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
        tops = {mark: list(islice(_rows(opening, mark, True), count)) for mark in _DELIMITERS}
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


def _aligned(line: str, spans: Sequence[tuple[int, int]], delimiter: str) -> list[str] | None:
    """A short row of pasted text, with each cell under the one heading that it overlaps."""
    cells, found = [""] * len(spans), list(_PASTED_CELL[delimiter].finditer(line[:10_000]))
    for match in found:
        under = [n for n, (a, b) in enumerate(spans) if a < match.end() and match.start() < b]
        if len(under) != 1 or cells[under[0]] or "\t" in line:
            return None
        cells[under[0]] = match[0]
    return cells if len(found) < len(spans) else None


def _rows(
    text: str, delimiter: str, probing: bool = False, skipped: int = 0
) -> Iterator[tuple[int, list[str]]]:
    """Each row, with the line on which it ends."""
    if delimiter in _PASTED_CELL:
        for number, line in enumerate(io.StringIO(text), start=1):
            yield number, _PASTED_CELL[delimiter].findall(line[:10_000])
        return
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            yield reader.line_num, row
    except csv.Error as error:
        if not probing:
            raise InputError(
                f"line {reader.line_num + skipped}: the row cannot be read ({error}).",
                "Look for a quotation mark that is not closed.",
            ) from None


def _read_clean(file: Path | io.BytesIO, skipped: int, header: Header) -> pd.DataFrame | None:
    """The fast way, for a table that is all plain numbers. Anything else gives None."""
    words = [n for n, heading in header.columns.items() if heading.role in TEXT_ROLES]
    try:
        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
            cells = pd.read_csv(
                file,
                compression=None,
                skiprows=skipped,
                header=None,
                dtype=dict.fromkeys(words, "category"),
                na_filter=False,
                skip_blank_lines=False,
            )
    except (ValueError, IndexError, OverflowError):
        return None
    numeric = [n for n in header.columns if n not in words]
    if cells.shape[1] != len(header.cells) or any(cells[n].dtype.kind not in "if" for n in numeric):
        return None
    return cells.astype(dict.fromkeys(numeric, float))


def _read_any(
    body: str, delimiter: str, header: Header, skipped: int, spans: Sequence[tuple[int, int]] = ()
) -> pd.DataFrame:
    width, texts = len(header.cells), body.split("\n") if spans else []
    lines: list[int] = []
    rows: list[list[str]] = []
    for line, row in _rows(body, delimiter, skipped=skipped):
        if rows and starts_another_table(row, header):
            break
        if spans and len(row) < width:
            row = _aligned(texts[line - 1], spans, delimiter) or row
        extra = any(cell.strip() for cell in row[width:])
        # Pasted text shows no empty cell, so in a short row the values would shift.
        uneven = extra or (delimiter == " " and len(row) < width)
        if uneven and sum(bool(re.match(r"\s*[-+−]?\.?\d", cell)) for cell in row) > width / 2:
            raise InputError(
                f"line {line + skipped}: the row has {len(row)} cells, and the header {width}.",
                "Give each row one cell for each heading. A number with a comma needs quotes.",
            )
        lines.append(line)
        rows.append([*row, *[""] * (width - len(row))][:width])
    return pd.DataFrame(rows, pd.Index(lines, name="line", dtype=int), range(width), dtype=object)

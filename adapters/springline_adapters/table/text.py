"""Splitting delimited or pasted text into a header and cells."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path

import pandas as pd

from springline.errors import InputError
from springline.files.source import MEGABYTE, Source
from springline_adapters.table.header import SEARCHED_ROWS, Header, find_header, likeliest_row
from springline_adapters.table.headings import TEXT_ROLES

# The last two stand for pasted text: columns set apart by several spaces, or by any.
_DELIMITERS = (",", "\t", ";", "|", "  ", " ")
_PASTED_CELL = {
    "  ": re.compile(r"\S+(?: \S+)*"),
    " ": re.compile(r"[\[(][^\])]*[\])]|\S+(?: ?[\[(][^\])]*[\])])*"),
}


def split_text(source: Source, mapping: Mapping[str, str]) -> tuple[Header, pd.DataFrame]:
    """The cells under the header, indexed by line number."""
    text = source.read_text()
    if "\0" in text:
        raise InputError("the file is damaged, or is not text.", "Save the table again as CSV.")
    opening = text[: MEGABYTE // 4]
    tops = {mark: list(islice(_rows(opening, mark, True), SEARCHED_ROWS)) for mark in _DELIMITERS}
    delimiter = max(tops, key=lambda mark: likeliest_row([r for _, r in tops[mark]], mapping)[0])
    top = tops[delimiter]
    header = find_header([row for _, row in top], mapping)
    skipped = top[header.body - 1][0]
    start = sum(len(line) + 1 for line in opening.split("\n", skipped)[:skipped])
    cells = None
    if delimiter == "," and source.is_plain and text.isascii() and '"' not in text[:start]:
        # Given the path, pandas needs no copy of the text, and can parse on several threads.
        cells = _read_clean(source.path.absolute(), skipped, header)
    elif delimiter == ",":
        cells = _read_clean(io.BytesIO(text[start:].encode()), 0, header)
    if cells is None:
        cells = _read_any(text[start:], " " if delimiter == "  " else delimiter, header, skipped)
    return header, cells.set_axis(cells.index + skipped + (0 if cells.index.name else 1))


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


def _read_any(body: str, delimiter: str, header: Header, skipped: int) -> pd.DataFrame:
    width = len(header.cells)
    lines, rows = [], []
    for line, row in _rows(body, delimiter, skipped=skipped):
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

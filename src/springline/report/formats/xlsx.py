"""A document's tables as formatted sheets, beside the sheets of plain data."""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from springline.files.workbook import Entry, Page, workbook_bytes
from springline.report.document import Block, Cell, Document, Paragraph, Table, numbered
from springline.report.formats.text import as_text
from springline.report.math import Math

LONGEST_NAME = 31  # of a sheet
_NUMBER = re.compile(r"(FAIL )?(-?\d{1,15}(?:\.(\d+))?)(\s\(.*\))?")


def render_xlsx(
    document: Document, sheets: Mapping[str, pd.DataFrame], *, data_first: bool = True
) -> bytes:
    """A program may read the first sheet without naming it, so data stays there."""
    data = {name: table for name, table in sheets.items() if len(table)}
    blocks, pages = numbered(document).blocks, {}
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        if isinstance(block, Table) and block.caption:
            name = re.sub(r"[\[\]:*?/\\']", " ", block.caption.replace(".", "", 1))
            name = textwrap.shorten(name, LONGEST_NAME, placeholder="…")
            pages[name] = _page(document, block, following)
    return workbook_bytes({**data, **pages} if data_first else {**pages, **data})


def _page(document: Document, table: Table, following: Block | None) -> Page:
    def side(column: int) -> bool:
        return column >= table.left

    headings = [Entry(text, "heading", side(n)) for n, text in enumerate(table.headings)]
    rows = [[_entry(cell, side(n)) for n, cell in enumerate(row)] for row in table.rows]
    return Page([document.title, table.caption], [headings, *rows], list(_legend(following)))


def _legend(block: Block | None) -> Iterator[str]:
    if isinstance(block, Paragraph) and block.tone == "legend":
        yield block.text


def _entry(cell: str | Cell | Math, is_right: bool) -> Entry:
    """A number stays one, and its format shows whatever stands beside it on the page."""
    if not isinstance(cell, Cell):
        cell = Cell(cell if isinstance(cell, str) else as_text(cell))
    if not (is_right and (found := _NUMBER.fullmatch(cell.text))):
        return Entry(f"{cell.text} {cell.mark}".rstrip(), cell.tone, is_right)
    before, after = _quoted([found[1]]), _quoted([found[4], cell.mark and f" {cell.mark}"])
    digits = f"0.{'0' * len(found[3])}" if found[3] else "0"
    return Entry(float(found[2]), cell.tone, is_right, before + digits + after)


def _quoted(parts: Sequence[str | None]) -> str:
    text = "".join(filter(None, parts))[:60]
    return '"{}"'.format(re.sub(r'["\x00-\x1f]', " ", text)) if text else ""

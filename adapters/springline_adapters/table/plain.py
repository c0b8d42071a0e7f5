"""The fast way to read delimited text whose rows are all plain numbers and labels."""

import io
import re
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from springline.files.source import HEAD_SIZE, Source
from springline_adapters.table.header import Header
from springline_adapters.table.headings import TEXT_ROLES
from springline_adapters.table.numbers import telling_mark
from springline_adapters.table.rows import Row


class Excerpt(str):
    """The opening and closing lines of a large file, which pandas can read from its path."""


# Before 3.1, pandas reads a number wrongly in its last bit unless it is asked not to.
_IS_EXACT = tuple(map(int, pd.__version__.split(".")[:2])) >= (3, 1)
_EXACT: dict[str, Any] = {} if _IS_EXACT else {"float_precision": "round_trip"}


def excerpt_of(source: Source) -> Excerpt | None:
    """Holding all of a file as text would cost a third as much again as parsing it."""
    if not source.is_plain or source.path.stat().st_size < 2 * HEAD_SIZE:
        return None
    tail = b""
    for chunk in source.chunks(length=4 * HEAD_SIZE):
        if not chunk.isascii() or b"\0" in chunk or b'"' in chunk:
            return None
        tail = (tail + chunk[-HEAD_SIZE:])[-HEAD_SIZE:]
    opening, closing = source.head.rpartition("\n")[0], tail.decode().partition("\n")[2]
    text = f"{opening}\n{closing}".replace("\r\n", "\n")
    return None if "\r" in text else Excerpt(text)


def read_plain(
    source: Source,
    text: str,
    delimiter: str,
    header: Header,
    opening: Sequence[Row],
    decimal: str | None,
) -> pd.DataFrame | None:
    """The cells under the header, indexed by line. Anything irregular gives None."""
    words = [n for n, heading in header.columns.items() if heading.role in TEXT_ROLES]
    numeric = [n for n in header.columns if n not in words]
    if decimal is None:
        cells = (own[n] for own in (row.words for row in opening) for n in numeric if n < len(own))
        decimal = "." if delimiter == "," else next(filter(None, map(telling_mark, cells)), None)
    start = 0
    for _ in range(header.last_line):
        start = text.find("\n", start) + 1 or len(text)
    end = len(text)
    while end > start and text[end - 1] in "\n " + delimiter:
        end -= 1
    end = newline if (newline := text.find("\n", end)) > 0 else len(text)
    if decimal in (None, delimiter) or end <= start:
        return None
    last_row = text[text.rfind("\n", 0, end) + 1 : end].split(delimiter)
    # read_csv makes a few categories at no cost, but many slowly.
    many = [n for n in words if not _ends_as_it_opens(n, opening, last_row)]
    file: Path | io.BytesIO
    if end >= len(text) - 1 and _is_as_on_disk(source, text, start):
        # Given the path, pandas needs no copy of the text, and can parse on several threads.
        file, skipped = source.path.absolute(), header.last_line
    elif isinstance(text, Excerpt):
        return None
    else:
        file, skipped = io.BytesIO(text[start:end].encode()), 0
    try:
        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
            table: pd.DataFrame = pd.read_csv(
                file,
                sep=delimiter,
                decimal=str(decimal),
                compression=None,
                skiprows=skipped,
                header=None,
                dtype={n: object if n in many else "category" for n in words},
                na_filter=False,
                skip_blank_lines=False,
                **_EXACT,
            )
    except (ValueError, IndexError, OverflowError):
        return None
    if table.shape[1] != len(header.cells) or any(table[n].dtype.kind not in "if" for n in numeric):
        return None
    # A quoted cell may run on over other lines, which would then be unaccounted for.
    if text.find('"', start) >= 0 and len(table) != text.count("\n", start, end) + 1:
        return None
    for n in many:
        codes, labels = pd.factorize(table[n].to_numpy())
        table[n] = pd.Categorical.from_codes(codes, pd.Index(labels))
    return table.astype(dict.fromkeys(numeric, float)).set_axis(table.index + header.last_line + 1)


def _ends_as_it_opens(position: int, opening: Sequence[Row], last_row: list[str]) -> bool:
    column = slice(position, position + 1)
    return any(row.cells[column] == last_row[column] for row in opening)


def _is_as_on_disk(source: Source, text: str, start: int) -> bool:
    """Whether pandas would count the lines above `start` as we do."""
    has_lone_return = re.search(r"\r[^\n]", source.head)
    is_simple = text.isascii() and 2 * start < len(source.head) and '"' not in text[:start]
    return is_simple and source.is_plain and not has_lone_return

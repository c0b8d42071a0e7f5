"""Fitting a table's columns to the page, so that no number is broken."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from springline.report.document import Cell, Table
from springline.report.formats.docx.styles import PADDING, TABLE_SIZE
from springline.report.formats.measure import text_width
from springline.report.formats.text import as_text
from springline.report.math import Math

SIZES = (TABLE_SIZE, 7.5, 7.0, 6.5)
BOLD = 1.15
SHORT_CELL = 5.5  # ems; a column of such cells never wraps, which would double every row
LONGEST_WORD = 11  # ems; a longer word, such as a checksum, may be broken


@dataclass(frozen=True)
class Fit:
    """Some of a table's columns, with their widths and size of type."""

    columns: Sequence[int]
    widths: Sequence[float]
    size: float


def fitted(table: Table, room: float) -> list[Fit]:
    """A table too wide for the smallest type goes on below, with its first columns repeated."""
    needs = [_needs(table, column) for column in range(len(table.headings))]

    def least(columns: Sequence[int], size: float) -> float:
        return sum(needs[column][0] * size + 2 * PADDING for column in columns)

    every = list(range(len(needs)))
    parts = [every]
    if least(every, SIZES[-1]) > room and table.left < len(every):
        repeated = every[: table.left]
        parts = [every[: table.left + 1]]
        for column in every[table.left + 1 :]:
            if least([*parts[-1], column], SIZES[-2]) > room:
                parts.append([*repeated])
            parts[-1].append(column)
    size = next((s for s in SIZES if all(least(part, s) <= room for part in parts)), SIZES[-1])
    return [Fit(part, _shared([needs[n] for n in part], size, room), size) for part in parts]


def _needs(table: Table, column: int) -> tuple[float, float, float]:
    """In ems: the widest unbreakable text, the widest cell, and that or the whole heading."""
    heading = table.headings[column]
    word = BOLD * _widest_word(heading)
    whole = 0.0
    for row in table.rows:
        cell = row[column]
        weight = BOLD if isinstance(cell, Cell) and cell.tone == "fail" else 1
        word = max(word, weight * _widest_word(_text(cell)))
        whole = max(whole, weight * text_width(_text(cell), 1))
    word = max(word, whole if whole <= SHORT_CELL else 1, 1)
    return word, max(word, whole), max(word, whole, BOLD * text_width(heading, 1))


def _text(cell: str | Cell | Math) -> str:
    if isinstance(cell, Cell):
        return f"{cell.text}\u00a0{cell.mark}" if cell.mark else cell.text
    return cell if isinstance(cell, str) else as_text(cell).replace("_", "")


def _widest_word(text: str) -> float:
    return min(max(text_width(word, 1) for word in re.split(r"[ \n]|(?<=_)", text)), LONGEST_WORD)


def _shared(needs: Sequence[tuple[float, ...]], size: float, room: float) -> list[float]:
    """Meet each need in turn while there is room, the columns that lack least first."""
    widths = [need[0] * size + 2 * PADDING for need in needs]
    for stage in (1, 2):
        lacks = [
            need[stage] * size + 2 * PADDING - w for need, w in zip(needs, widths, strict=True)
        ]
        for done, column in enumerate(sorted(range(len(lacks)), key=lacks.__getitem__)):
            share = max(room - sum(widths), 0) / (len(lacks) - done)
            widths[column] += min(lacks[column], share)
    return [width * room / sum(widths) for width in widths]

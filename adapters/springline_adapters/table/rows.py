"""A row of cells, from text or from a sheet, and what its cells look like."""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from springline_adapters.table.numbers import looks_numeric, tidy

Cell: TypeAlias = str | float


class Row(NamedTuple):
    line: int
    cells: list[Cell]

    @property
    def words(self) -> list[str]:
        return [as_words(cell) for cell in self.cells]

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.words))

    @property
    def has_numbers(self) -> bool:
        """More than the one that a title may have."""
        numbers = filter(is_number, self.cells)
        return next(numbers, None) is not None and next(numbers, None) is not None


def as_words(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def is_number(cell: object) -> bool:
    if not isinstance(cell, str) or (cell.isascii() and cell.isdigit()):
        return True
    return looks_numeric(tidy(cell))


def is_blank(cells: Sequence[Cell]) -> bool:
    return all(isinstance(cell, str) and not cell.strip() for cell in cells)


def padded(cells: list[Cell], width: int) -> list[Cell]:
    return cells if len(cells) == width else cells[:width] + [""] * (width - len(cells))


def is_mostly_numbers(text: str) -> bool:
    """Whether a line could be a row of results, whatever sets its cells apart."""
    parts = re.findall(r"[^\s,;|]+", text[:2000])
    count = sum(map(is_number, parts))
    return count >= 3 and 2 * count > len(parts)

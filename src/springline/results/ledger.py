"""What became of each line and column of a table that is not blank."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from springline.arrays import Indices
from springline.errors import listing


class Fate(StrEnum):
    USED = "used"
    NOT_CHOSEN = "not chosen"
    HEADING = "heading"
    SUMMARY = "summary"
    REMARK = "remark"
    NOT_NEEDED = "not needed"
    UNEXPLAINED = "unexplained"


@dataclass(frozen=True, eq=False)
class Lines:
    """Lines of one fate. `ranges` has a row for each run of them: its first and its last."""

    fate: Fate
    reason: str
    ranges: Indices

    @classmethod
    def of(cls, fate: Fate, reason: str, lines: ArrayLike) -> "Lines":
        numbers = np.asarray(lines, dtype=np.intp)
        if (numbers[1:] <= numbers[:-1]).any():
            numbers = np.unique(numbers)
        is_one_run = len(numbers) and numbers[-1] - numbers[0] < len(numbers)
        gaps = np.flatnonzero([] if is_one_run else np.diff(numbers) > 1)
        firsts, lasts = np.append(numbers[:1], numbers[gaps + 1]), numbers[gaps]
        return cls(fate, reason, np.column_stack([firsts, np.append(lasts, numbers[-1:])]))

    def __str__(self) -> str:
        count = int((self.ranges[:, 1] - self.ranges[:, 0] + 1).sum())
        if len(self.ranges) > 4:
            return f"{count} lines between {self.ranges[0, 0]} and {self.ranges[-1, 1]}"
        runs = (str(first) if first == last else f"{first}-{last}" for first, last in self.ranges)
        return f"{'line' if count == 1 else 'lines'} {listing(runs)}"


@dataclass(frozen=True)
class Column:
    """`number` counts from 1. The `reason` of a column that is used is its role."""

    fate: Fate
    reason: str
    number: int
    heading: str

    def __str__(self) -> str:
        return f'"{self.heading}"' if self.heading else f"column {self.number}"


@dataclass(frozen=True)
class Ledger:
    """That of one table. `holds` is "forces" or "displacements".

    A sentence names at most `most_named` lines or columns for one reason.
    """

    file: str
    holds: str
    lines: tuple[Lines, ...]
    columns: tuple[Column, ...]
    most_named: int = 12

    def sentences(self) -> Iterator[str]:
        """One for each fate."""
        entries: list[Lines | Column] = [*self.lines, *self.columns]
        for fate in Fate:
            parts: dict[str, list[str]] = {}
            for entry in entries:
                if entry.fate == fate:
                    parts.setdefault(entry.reason, []).append(str(entry))
            named = {why: listing(own, self.most_named) for why, own in parts.items()}
            told = [f"{names} ({why})" if why else names for why, names in named.items()]
            if told:
                yield f"{fate.capitalize()}: {'; '.join(told)}"

    def to_dict(self) -> dict[str, Any]:
        return {
            "file": self.file,
            "holds": self.holds,
            "lines": [
                {"fate": str(own.fate), "reason": own.reason, "ranges": own.ranges.tolist()}
                for own in self.lines
            ],
            "columns": [vars(own) | {"fate": str(own.fate)} for own in self.columns],
        }

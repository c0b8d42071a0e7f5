"""Rows of totals and extremes that have a number where the station belongs."""

import re
from collections.abc import Hashable

import numpy as np
import pandas as pd

from springline_adapters.table.header import Header

_WORDS = r"(?i)\W*(sub|grand )?(total|sum|max|min|mean|average|avg|count)(imum|s)?"
SUMMARY = re.compile(rf"{_WORDS}\b")
ONLY_SUMMARY = re.compile(rf"{_WORDS}\W*")
MOST_SUMMARIES = 200


def summary_lines(header: Header, data: pd.DataFrame, cells: pd.DataFrame) -> list[int]:
    """A case or a group may be called "Total", so the row's value must also bear the word out."""
    is_titled = np.zeros(len(data), dtype=bool)
    for position, column in cells.select_dtypes(exclude="number").items():
        names = column.cat.categories if column.dtype == "category" else column.unique()
        if titles := [name for name in names if isinstance(name, str) and SUMMARY.match(name)]:
            titles = [t for t in titles if not _names_results(header, data, position, t)]
            is_titled |= column.isin(titles).to_numpy()
    values, lines = data[header.first_value].to_numpy(), []
    rows = np.flatnonzero(is_titled)
    # A real case fills many rows in turn, and summaries are few.
    is_alone = [is_titled[max(row - 4, 0) : row + 5].sum() <= 4 for row in rows[:MOST_SUMMARIES]]
    start = 0
    for row in rows[:MOST_SUMMARIES][is_alone].tolist():
        blocks = (values[first:row][~is_titled[first:row]] for first in (start, 0))
        if any(_sums_up(values[row], block) for block in blocks):
            lines.append(int(data.index[row]))
            start = start if is_titled[row + 1 : row + 2].any() else row + 1
    station = header.position("station")
    if not lines and station is not None and len(data) > 4 and data[station].dtype.kind == "f":
        ends = (data[station].to_numpy(), values)
        if all(np.isclose(own[-1], own[:-1].sum(), rtol=1e-3) for own in ends):
            lines.append(int(data.index[-1]))
    return lines


def _names_results(header: Header, data: pd.DataFrame, position: Hashable, title: str) -> bool:
    """A case called "Total" may well be the sum of the others, but it is at their stations."""
    if position not in (header.position("case"), header.position("step")):
        return False
    roles = ("station", "distance", "x")
    place = next((n for n in map(header.position, roles) if n is not None), header.anchor)
    is_own = data[position] == title.strip()
    own, others = data[place][is_own], data[place][~is_own]
    return bool(own.nunique() > 1 and (others.empty or own.isin(others).all()))


def _sums_up(value: float, block: np.ndarray) -> bool:
    if len(block) < 2:
        return False
    summaries = (block.sum(), block.max(), block.min(), block.mean())
    return bool(np.isclose(summaries, value, rtol=2e-3).any())

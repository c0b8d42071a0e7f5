"""Choosing a table's rows by case, step and group."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from springline.errors import InputError, MissingSettingError, listing, suggestion
from springline.job.tables.read_options import Label, as_label
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import Heading


def _label(text: object) -> Label:
    # Written tables put an apostrophe before a name that a spreadsheet would run as a formula.
    return as_label(str(text).removeprefix("'"))


def labels_in(table: Table, rows: pd.DataFrame, position: int) -> NDArray[Any]:
    column = rows[position].cat
    names = np.array([_label(name) for name in column.categories], dtype=object)
    codes = column.codes.to_numpy()
    blank = (names == "")[codes]
    if blank.any() and not blank.all():
        raise empty_cell(rows.index[blank][0], table.header.columns[position])
    labels: NDArray[Any] = np.where(names == "", np.array(None), names)[codes]
    return labels


def choose(role: str, wanted: Label | None, held: list[Label]) -> Label:
    if wanted is None and len(held) == 1:
        return held[0]
    if role == "step" and wanted in (None, "last") and all(isinstance(s, int) for s in held):
        return max(held, key=int)
    if wanted is None:
        raise MissingSettingError(
            f"the table holds several {role}s: {listing(held, most=30)}.",
            f"Name one with {role} (--{role}).",
        )
    alike = [name for name in held if str(name).casefold() == str(wanted).casefold()]
    if wanted in held or len(alike) == 1:
        return wanted if wanted in held else alike[0]
    raise InputError(f'the table has no {role} "{wanted}".', suggestion(wanted, held))


def rows_of(table: Table, rows: pd.DataFrame, role: str, wanted: Label | None) -> pd.DataFrame:
    position = table.header.position(role)
    held = [] if position is None else held_in(rows[position])
    if position is None or not held:
        if wanted is None:
            return rows
        raise InputError(
            f'{role} "{wanted}" is asked for, but the table has no {role} column.',
            f'Leave {role} out, or map the column: columns = {{ {role} = "its heading" }}.',
        )
    chosen, column = choose(role, wanted, held), rows[position]
    blanks = [name for name in column.cat.categories if _label(name) == ""]
    if blanks and (blank := column.isin(blanks)).any():
        raise empty_cell(rows.index[blank][0], table.header.columns[position])
    names = [name for name in column.cat.categories if _label(name) == chosen]
    return rows if len(held) == 1 else rows[column.isin(names)]


def held_in(column: "pd.Series[str]") -> list[Label]:
    return [label for label in dict.fromkeys(map(_label, column.unique())) if label != ""]


def empty_cell(line: int, heading: Heading) -> InputError:
    return InputError(
        f'line {line}: the cell under "{heading.text}" is empty.',
        "Fill it in. An empty cell is never taken as zero, or as the value above it.",
    )

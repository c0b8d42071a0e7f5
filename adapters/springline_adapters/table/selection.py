"""Choosing a table's rows by case, step and group."""

import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from springline.errors import InputError, MissingSettingError, Notice, listing, suggestion
from springline.job.tables.read_options import Label, ReadOptions, as_label
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import Heading, ends_among, squeezed


def _label(text: object) -> Label:
    # Written tables put an apostrophe before a name that a spreadsheet would run as a formula.
    return as_label(unicodedata.normalize("NFC", str(text)).removeprefix("'"))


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
    wanted = _label(wanted)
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


def refuse_envelope(table: Table, rows: pd.DataFrame) -> None:
    if (position := table.header.position("step_type")) is not None:
        is_extreme = rows[position].astype(str).str.casefold().isin(["max", "min"])
        if is_extreme.any():
            raise InputError(
                f"line {rows.index[is_extreme][0]}: this is an envelope, whose thrust and moment "
                "do not act together.",
                "Export each load case by itself.",
            )


def choose_rows(
    table: Table, options: ReadOptions, warnings: list[str]
) -> tuple[pd.DataFrame, list[str | None]]:
    """The rows, and the one case or the several ends whose columns are wanted."""
    header, rows, wanted = table.header, table.data, options.case
    cases: list[str | None] = [None]
    if (ends := ends_among(header.cases)) and are_points(table, ends, wanted):
        cases = [*ends]
        if wanted is not None and header.position("case") is None:
            text = f'"{wanted}" is a point of each element, not a case. Every point is read.'
            warnings.append(Notice.of("results.case_is_a_point", text))
            wanted = None
    elif header.cases:
        cases = [str(choose("case", wanted, [as_label(name) for name in header.cases]))]
    if len(cases) > 1 or not header.cases:
        rows = rows_of(table, rows, "case", wanted)
    rows = rows_of(table, rows, "step", options.step)
    if options.group is not None:
        rows = pd.concat([rows_of(table, rows, "group", group) for group in options.group])
    refuse_envelope(table, rows)
    return rows, cases


def are_points(table: Table, ends: Sequence[str], case: Label | None) -> bool:
    """Columns 1 and 2, or start and end, could be cases. Ends share values with neighbours."""
    role = "uy" if table.header.position("moment", ends[0]) is None else "moment"
    first, last = (table.data[table.header.position(role, ends[n])].to_numpy() for n in (0, -1))
    values = pd.Series(np.abs(np.concatenate([first, last])))
    is_shared = (
        values.duplicated(keep=False).mean() > 0.5 and np.isin(abs(first), abs(last)).mean() > 0.25
    )
    is_named = len(ends) == 3 or squeezed(ends[0]) == "i" or table.header.layout is not None
    return bool(is_named or is_shared or (case is None and squeezed(ends[0]) == "start"))

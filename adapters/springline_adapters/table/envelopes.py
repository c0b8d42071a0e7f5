"""Envelopes, whose thrust and moment do not act together."""

import re

import numpy as np
import pandas as pd

from springline.errors import InputError
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import PER_CASE_ROLES

# How solvers mark one in a case's name: "ENV(max)" or "ENV(CB:max)", and "Env Max".
_BRACKETED = re.compile(r"(?i)[(\[:] ?(?:max|min|all) ?[)\]]$")
_MARKS = {"MIDAS": _BRACKETED, "ETABS": re.compile(r" (?:Max|Min)$")}
_ENVELOPE = re.compile(r"(?i)\benv(?:elope)?(?![a-z])")


def envelope_refusal(line: int) -> InputError:
    return InputError(
        f"line {line}: this is an envelope, whose thrust and moment do not act together.",
        "Export each load case by itself.",
    )


def without_envelope(table: Table, rows: pd.DataFrame, is_named: bool) -> pd.DataFrame:
    """A solver may print one state as both its Max and its Min. Then the Max rows are kept."""
    if (position := table.header.position("case")) is not None:
        _refuse_by_name(table, rows, position, is_named)
    if (position := table.header.position("step_type")) is None:
        return rows
    kinds = rows[position].astype(str).str.strip().str.casefold()
    if not (is_extreme := kinds.isin(["max", "min"])).any():
        return rows
    if is_extreme.all() and _are_equal(table, rows[kinds == "max"], rows[kinds == "min"]):
        return rows[kinds == "max"]
    raise envelope_refusal(rows.index[is_extreme][0])


def _refuse_by_name(table: Table, rows: pd.DataFrame, position: int, is_named: bool) -> None:
    """In a table of the user's own, "max" may be only a name, and naming a case vouches for it."""
    name = str(rows[position].iloc[0]).strip()
    layout, cases = table.header.layout, table.data[position]
    mark = (
        _MARKS.get(layout.name) if layout and table.header.position("step_type") is None else None
    )
    if mark and mark.search(name):
        stem, names = mark.sub("", name), cases.cat.categories
        others = [own for own in names if own.strip() != name and mark.sub("", own.strip()) == stem]
        if not (others and _are_equal(table, rows, table.data[cases.isin(others)])):
            raise envelope_refusal(rows.index[0])
    elif not is_named and (_ENVELOPE.search(name) or _BRACKETED.search(name)):
        raise envelope_refusal(rows.index[0])


def _are_equal(table: Table, one: pd.DataFrame, other: pd.DataFrame) -> bool:
    columns = table.header.columns.items()
    compared = [n for n, h in columns if h.role in (*PER_CASE_ROLES, "station", "distance")]
    return all(np.array_equal(one[n].to_numpy(), other[n].to_numpy()) for n in compared)

"""From the chosen rows of a table to columns by role, in inches and lbf."""

import re
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from springline.arrays import Array, Indices
from springline.dimensions import Kind
from springline.errors import InputError, located
from springline.job.tables.read_options import ReadOptions
from springline.job.units import is_unit, parse_unit
from springline.results.beams import KINDS
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import KEY_ROLES, Heading
from springline_adapters.table.measures import unit_size
from springline_adapters.table.numbers import tidy, to_number
from springline_adapters.table.rows import as_words
from springline_adapters.table.selection import empty_cell, labels_in

Columns: TypeAlias = dict[str, NDArray[Any]]
PLACES = ("station", "label", "node", "point", "end", "distance", "group", "x", "y")


def columns_of(
    table: Table, rows: pd.DataFrame, case: str | None, roles: Sequence[str], options: ReadOptions
) -> Columns:
    """`line` has the line of each row, and `arc` the distance in inches if its unit is given.

    A `station` or `node` that is text stays text.
    """
    columns: Columns = {"line": rows.index.to_numpy()}
    for role in (*PLACES, *roles):
        if (position := table.header.position(role, case)) is None:
            continue
        heading = table.header.columns[position]
        if role == "group":
            columns[role] = labels_in(table, rows, position)
            continue
        is_text = rows[position].dtype == "category"
        values = rows[position].to_numpy(dtype=object if is_text else float)
        empty = values == "" if is_text else np.isnan(values)
        if role == "label" or (empty.all() and role not in ("station", "thrust", "moment")):
            columns |= {} if empty.all() else {role: _unquoted(values, empty)}
        elif empty.any():
            raise empty_cell(rows.index[empty][0], heading)
        elif role in KINDS:
            with located(f'column "{heading.text}"'):
                columns[role] = values * unit_size(heading, KINDS[role], options)
        elif not is_text and role in (*KEY_ROLES, "point"):
            columns[role] = _whole_numbers(values, rows.index, heading)
        else:
            columns[role] = values
    _verify_coordinates(columns)
    distance = table.header.position("distance")
    if distance is not None and "distance" in columns:
        unit = table.header.columns[distance].unit
        if unit and is_unit(unit) and parse_unit(unit).measures(Kind.LENGTH):
            columns["arc"] = columns["distance"] * parse_unit(unit).size
    return columns


def numbers_among(cells: "pd.Series[Any]") -> Array:
    """The values of a column that is not in use, with 0 for any cell that is no number."""
    if cells.dtype.kind in "if":
        return np.asarray(np.nan_to_num(cells.to_numpy(dtype=float)))
    codes, written = pd.factorize(cells)
    texts = (tidy(as_words(cell)) for cell in written)
    numbers = [to_number(text, ".") or to_number(text, ",") or 0.0 for text in texts]
    return np.asarray(np.nan_to_num([*numbers, 0.0]), float)[codes]


def _verify_coordinates(columns: Columns) -> None:
    if ("x" in columns) != ("y" in columns):
        held = "x" if "x" in columns else "y"
        raise InputError(
            "the table has only one of x and y.",
            "Give both coordinates or neither. If it is a distance along the wall or along each "
            f'member, state columns = {{ distance = "{held}" }} (--columns distance=...).',
        )
    if "x" in columns and not (np.abs([columns["x"], columns["y"]]) < 1e30).all():
        raise InputError("a coordinate is not a finite number.", "Correct the cell.")


def taken(columns: Columns, rows: NDArray[Any]) -> Columns:
    return {name: values[rows] for name, values in columns.items()}


def group_codes(columns: Columns) -> Indices | int:
    """A number for each row's group, or one for all where the table has no groups."""
    return pd.factorize(columns["group"])[0] if "group" in columns else 0


def numbered(keys: NDArray[Any]) -> Columns:
    """`station` and any `label`. Names are numbered in their natural order: F2 before F10."""
    if keys.dtype != object:
        return {"station": keys}

    def natural(name: str) -> list[str]:
        return [part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", name)]

    names = sorted(set(keys.tolist()), key=lambda name: (natural(name), name))
    return {"station": pd.Index(names).get_indexer(pd.Index(keys)) + 1, "label": keys}


def _unquoted(labels: NDArray[Any], empty: NDArray[np.bool_]) -> NDArray[Any]:
    """Written tables put an apostrophe before a name that a spreadsheet would run as a formula."""
    texts = np.array([str(label).removeprefix("'") for label in labels], dtype=object)
    return np.where(empty, np.array(None), texts)


def _whole_numbers(numbers: Array, lines: "pd.Index[int]", heading: Heading) -> Indices:
    wrong = (numbers != numbers.round()) | (np.abs(numbers) > 1e12)
    if wrong.any():
        raise InputError(
            f'line {lines[wrong][0]}: {numbers[wrong][0]:g} under "{heading.text}" is not a whole '
            "number.",
            "Number the stations along the wall, or map the right column with columns. For a "
            'distance, state columns = { distance = "its heading" } (--columns distance=...).',
        )
    return numbers.astype(np.intp)

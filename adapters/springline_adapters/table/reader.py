"""From a table to `BeamResults`: choosing rows, and applying units and signs."""

from typing import Any

import numpy as np
import pandas as pd

from springline.arrays import Array, Indices
from springline.dimensions import significant
from springline.errors import InputError, MissingSettingError, listing, located
from springline.files.source import Source
from springline.job.tables.read_options import Label, ReadOptions, as_label
from springline.results.beams import FORCE_VALUES, KINDS, NODE_VALUES, BeamResults
from springline.results.chain import order_along_wall
from springline.results.readers import Contents
from springline_adapters.table.cells import Table, interpret
from springline_adapters.table.headings import TEXT_ROLES, Heading
from springline_adapters.table.measures import unit_size, with_sign
from springline_adapters.table.selection import choose, empty_cell, held_in, labels_in, rows_of
from springline_adapters.table.text import split_text
from springline_adapters.table.workbook import is_workbook, read_sheet, read_sheets

OPTIONS = (
    "case",
    "columns",
    "decimal",
    "group",
    "model_units",
    "moment_positive",
    "sheet",
    "step",
    "thrust_positive",
    "width",
)


def recognises(source: Source) -> bool:
    is_text = source.head.count("\0") < 2 and not source.head.lstrip().startswith("<")
    return is_text or is_workbook(source) or ".xls" in source.path.name.lower()


def read(source: Source, options: ReadOptions) -> BeamResults:
    table = _load(source, options)
    header, rows, case = table.header, table.data, None
    if header.cases:
        case = str(choose("case", options.case, [as_label(name) for name in header.cases]))
    else:
        rows = rows_of(table, rows, "case", options.case)
    rows = rows_of(table, rows, "step", options.step)
    if options.group is not None:
        rows = pd.concat([rows_of(table, rows, "group", group) for group in options.group])
    station_rows = node_rows = rows
    if (marker := header.position("table")) is not None:
        is_node = labels_in(table, rows, marker) == "displacements"
        if is_node.any():
            station_rows, node_rows = rows[~is_node], rows[is_node]
    forces = _columns(table, station_rows, case, ("point", *FORCE_VALUES), options)
    for role, key in (("thrust", "thrust_positive"), ("moment", "moment_positive")):
        heading = header.columns[header.position(role, case) or 0]
        signed = with_sign(options, key, heading)
        forces[role] = forces[role] * getattr(signed, f"{role}_sign")()
    nodes = None
    if any(header.position(role, case) is not None for role in ("ux", "uy")):
        nodes = _columns(table, node_rows, case, NODE_VALUES, options)
        nodes = nodes | {"node": nodes["station"]} if nodes.keys() & {"ux", "uy"} else None
    return BeamResults.from_columns(forces, nodes, warnings=table.warnings)


def _load(source: Source, options: ReadOptions) -> Table:
    columns = tuple((options.columns or {}).items())
    return source.parsed(_parse, columns, options.decimal, options.sheet)


def contents(source: Source, options: ReadOptions) -> Contents:
    details = {"Sheets": listing(source.parsed(read_sheets))} if is_workbook(source) else {}
    try:
        table = _load(source, options)
    except MissingSettingError:
        return Contents(details=details)
    held: dict[str, tuple[Label, ...]] = {"case": tuple(table.header.cases)}
    for position, heading in table.header.columns.items():
        values = table.data[position]
        if heading.role in TEXT_ROLES:
            held[heading.role] = tuple(held_in(values))
        else:
            name = f"{heading.case}: {heading.text}" if heading.case else heading.text
            details[name] = (
                f"{significant(values.min())} to {significant(values.max())}, as written"
            )
    measured = [heading for heading in table.header.columns.values() if heading.role in KINDS]
    needs = ["model_units"] * any(heading.unit is None for heading in measured)
    needs += [
        f"{h.role}_positive" for h in measured if h.role in ("thrust", "moment") and not h.sign
    ]
    return Contents(
        groups=held.get("group", ()),
        steps=held.get("step", ()),
        cases=held["case"],
        details=details,
        needs=tuple(dict.fromkeys(needs)),
    )


def _parse(
    source: Source, columns: tuple[tuple[str, str], ...], decimal: str | None, sheet: str | None
) -> Table:
    if is_workbook(source):
        return read_sheet(source, sheet, dict(columns), decimal)
    if source.head.count("\0") > 1:
        raise InputError(
            "this is not text or xlsx; an .xls or password-protected workbook cannot be read.",
            "Save it as xlsx without a password, or as CSV.",
        )
    return interpret(*split_text(source, dict(columns)), decimal)


def _columns(
    table: Table, rows: pd.DataFrame, case: str | None, roles: tuple[str, ...], options: ReadOptions
) -> dict[str, Any]:
    """The columns of these rows, in inches and lbf and in order along each group."""
    columns: dict[str, Any] = {}
    for role in ("station", *roles):
        if (position := table.header.position(role, case)) is None:
            continue
        heading, numbers = table.header.columns[position], rows[position].to_numpy()
        empty = np.isnan(numbers)
        if empty.all() and role not in ("station", "thrust", "moment"):
            continue
        if empty.any():
            raise empty_cell(rows.index[empty][0], heading)
        if role in KINDS:
            with located(f'column "{heading.text}"'):
                columns[role] = numbers * unit_size(heading, KINDS[role], options)
        else:
            columns[role] = _whole_numbers(numbers, rows.index, heading)
    if ("x" in columns) != ("y" in columns):
        raise InputError("the table has only one of x and y.", "Give both coordinates or neither.")
    if (position := table.header.position("group")) is not None:
        columns["group"] = labels_in(table, rows, position)
    # A table that springline wrote is in order already, whatever its labels.
    written = any(heading.sign for heading in table.header.columns.values()) and "x" in columns
    order = _along_wall(columns, written)
    if (np.diff(order) == 1).all():
        return columns
    return {name: values[order] for name, values in columns.items()}


def _whole_numbers(numbers: Array, lines: "pd.Index[int]", heading: Heading) -> Indices:
    wrong = (numbers != numbers.round()) | (np.abs(numbers) > 1e12)
    if wrong.any():
        raise InputError(
            f'line {lines[wrong][0]}: {numbers[wrong][0]:g} under "{heading.text}" is not a whole '
            "number.",
            "Number the stations along the wall, or map the right column with columns.",
        )
    return numbers.astype(np.intp)


def _along_wall(columns: dict[str, Any], prefer_rows: bool) -> Indices:
    labels = columns["station"]
    if prefer_rows:
        labels = np.arange(len(labels))
    elif "point" in columns:
        labels = labels * (columns["point"].max(initial=0) + 1) + columns["point"]
    points = np.column_stack([columns["x"], columns["y"]]) if "x" in columns else None
    if points is not None and not (np.abs(points) < 1e30).all():
        raise InputError("a coordinate is not a finite number.", "Correct the cell.")
    if "group" not in columns or not len(labels):
        return order_along_wall(labels, points)
    codes, groups = pd.factorize(columns["group"], use_na_sentinel=False)
    members = (np.flatnonzero(codes == code) for code in range(len(groups)))
    return np.concatenate(
        [m[order_along_wall(labels[m], None if points is None else points[m])] for m in members]
    )

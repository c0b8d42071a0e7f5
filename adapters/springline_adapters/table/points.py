"""The points of each element, whether a table gives them as rows or as columns."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from springline.arrays import Array, Indices
from springline.errors import InputError, listing
from springline.results.chain import order_along_wall
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import ENDS
from springline_adapters.table.values import Columns, group_codes, numbered, taken

_PART = re.compile(r"(?i)(?:part\s*)?(?:(\d+)/([1-9]\d*)|([a-z]+|[12]))\s*(?:\[(\d{1,12})\])?")


def with_labels_filled(table: Table) -> Table:
    """Some solvers label only an element's first row. A row with its own point continues it."""
    header, data = table.header, table.data
    station = header.position("station")
    own = [header.position(role) for role in ("node", "point", "end", "distance")]
    if station is None or own == [None] * 4 or not _is_blank(data[station]).any():
        return table
    has_point = np.any([~_is_blank(data[n]) for n in own if n is not None], axis=0)
    continues, data = _is_blank(data[station]) & has_point, data.copy()
    for role in ("station", "case", "step", "group"):
        if (position := header.position(role)) is not None:
            source = pd.Series(np.arange(len(data))).mask(continues & _is_blank(data[position]))
            rows = source.ffill().fillna(0).to_numpy(np.intp)
            data[position] = data[position].iloc[rows].set_axis(data.index)
    return replace(table, data=data)


def stacked(ends: Sequence[Columns]) -> Columns:
    """A row for each point, from a set of columns for each. Any may lack the middle."""
    ends = [dict(own) for own in ends]
    for role in ("x", "y", "thrust", "moment", "shear"):
        if len(ends) == 3 and role not in ends[1] and role in ends[0].keys() & ends[2].keys():
            ends[1][role] = (ends[0][role] + ends[2][role]) / 2
    count, names = len(ends[0]["line"]), [n for n in ends[0] if all(n in own for own in ends)]
    columns = {name: np.column_stack([own[name] for own in ends]).ravel() for name in names}
    for role in ("thrust", "moment"):
        if role not in columns and any(role in own for own in ends):
            raise InputError(
                f"the {role} is not given at each of the element's points.",
                'Name the same points for both forces, as in columns = { thrust = "Ni, Nj" }.',
            )
    columns.setdefault("station", np.repeat(np.arange(1, count + 1), len(ends)))
    return columns | {"distance": np.tile(np.linspace(0, 1, len(ends)), count)}


def with_points(columns: Columns, by_node: bool) -> Columns:
    """With integer stations, and a `point` wherever a station has several rows.

    `node` is kept or added where the table shows which points are one. `is_end` marks the first
    and last points of each element, where that is known. With no stations, a distance is kept as
    `along_wall`.
    """
    columns = dict(columns)
    if "station" not in columns:
        along = columns.get("distance", np.arange(len(columns["line"])))
        if "distance" in columns:
            columns["along_wall"] = columns.pop("distance")
        return columns | {"station": np.argsort(np.argsort(along, kind="stable")) + 1}
    if "end" in columns:
        columns |= _parts(columns)
    if by_node:
        columns["node"] = columns["station"]
    columns = numbered(columns["station"]) | {k: v for k, v in columns.items() if k != "station"}
    if (np.diff(columns["station"]) > 0).all() or not columns.keys() & {"node", "distance"}:
        return columns
    groups = group_codes(columns)
    frame = pd.DataFrame({"group": groups, "station": columns["station"]})
    frame["along"] = columns.get("distance", np.arange(len(frame)))
    rows = frame.sort_values("along", kind="stable").groupby(["group", "station"])
    rank = rows.cumcount().sort_index().to_numpy()
    size = rows["along"].transform("size").sort_index().to_numpy()
    is_told_apart = (
        "point" in columns and not frame.assign(along=columns["point"]).duplicated().any()
    )
    if size.max() == 1 or (by_node and is_told_apart):
        return columns
    _refuse_repeats(columns, frame, size, by_node)
    if not is_told_apart:
        columns["point"] = rank + 1
    return columns if by_node else columns | {"is_end": (rank == 0) | (rank == size - 1)}


def along_wall(columns: Columns, in_order: bool) -> Columns:
    """A table that springline wrote is `in_order` already, whatever its labels."""
    labels = columns["station"]
    if in_order:
        labels = np.arange(len(labels))
    elif "point" in columns:
        labels = labels * (columns["point"].max(initial=0) + 1) + columns["point"]
    points = np.column_stack([columns["x"], columns["y"]]) if "x" in columns else None
    members = [np.arange(len(labels))]
    if "group" in columns and len(labels):
        codes, groups = pd.factorize(columns["group"], use_na_sentinel=False)
        members = [np.flatnonzero(codes == code) for code in range(len(groups))]
    if len(members) == 1:
        order = order_along_wall(labels, points)
    else:
        order = np.concatenate([m[_ordered(labels, points, m)] for m in members])
    return columns if (np.diff(order) == 1).all() else taken(columns, order)


def _ordered(labels: Indices, points: Array | None, rows: Indices) -> Indices:
    return order_along_wall(labels[rows], None if points is None else points[rows])


def _is_blank(column: "pd.Series[float]") -> np.ndarray:
    return (column == "" if column.dtype == "category" else column.isna()).to_numpy()


def _parts(columns: Columns) -> Columns:
    """From text such as `I[3]`, `2/4` and `J[4]`: the share of the element, and any node."""
    shares, nodes = [], []
    for line, text in zip(columns["line"].tolist(), columns["end"].tolist(), strict=True):
        match = _PART.fullmatch(text.strip()[:40])
        if match is None or not (match[1] or match[3].lower() in ENDS):
            raise InputError(
                f'line {line}: "{text:.40}" does not name a point of the element.',
                "Write I, J or a fraction such as 2/4, or map the right column with columns.",
            )
        shares.append(int(match[1]) / int(match[2]) if match[1] else ENDS[match[3].lower()])
        nodes.append(int(match[4]) if match[4] else -line)  # no other row has a line's number
    found = {"distance": np.array(shares)}
    return found | {"node": np.array(nodes)} if max(nodes) >= 0 else found


def _refuse_repeats(columns: Columns, frame: pd.DataFrame, size: Indices, by_node: bool) -> None:
    """Two load cases pasted one under the other would pass for more points."""
    if by_node:
        wrong = (size > 2) | (size.min() > 1) | (size > 1) & ("x" not in columns)
    else:
        place = columns.get("distance", columns.get("node"))
        twice = frame.assign(along=place).duplicated(keep=False)
        wrong = twice.groupby([frame["group"], frame["station"]]).transform("all").to_numpy()
    if wrong.any():
        names = dict.fromkeys(columns.get("label", columns["station"])[wrong].tolist())
        raise InputError(
            f"station {listing(names, most=5)} appears more than once.",
            "Give each point one row, or tell the rows apart by case, group or point.",
        )

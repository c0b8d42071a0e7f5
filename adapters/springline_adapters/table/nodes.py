"""The wall's displacements: from the rows of forces, or from a table of their own."""

import numpy as np
import pandas as pd

from springline.arrays import Indices
from springline.errors import InputError, Notice, listing
from springline_adapters.table.points import along_wall
from springline_adapters.table.values import Columns, group_codes, numbered, taken

SAME_PLACE = 3  # decimals of an inch


def as_nodes(rows: Columns, in_order: bool, warnings: list[str]) -> Columns | None:
    """One row for each node, along the wall. None where the rows do not show which are one node."""
    if "point" in rows or "node" in rows:
        if "node" not in rows and "x" not in rows:
            return None
        keys = _keys(rows, "node" in rows)
        groups = group_codes(rows)
        places = pd.DataFrame({"key": keys, "group": groups})
        first = ~places.duplicated().to_numpy()
        warnings += _clashes(rows, np.asarray(places.groupby(["key", "group"]).ngroup(), np.intp))
        rows = taken(rows, first)
        if "node" not in rows:
            rows = along_wall(rows, in_order)
        names = rows.get("node", np.arange(1, first.sum() + 1))
        if names.dtype != object and (names < 0).any():  # points between the nodes
            rows, names = taken(rows, names >= 0), names[names >= 0]
        is_same = np.array_equal(names, rows["station"])
        kept = {k: v for k, v in rows.items() if k != "point" and (k != "label" or is_same)}
        rows = kept | numbered(names)
    rows = along_wall(rows, in_order)
    return rows | {"node": rows["station"]}


def on_the_wall(nodes: Columns, forces: Columns, warnings: list[str]) -> Columns:
    """Those rows of a separate table that belong to the wall, in the groups of its forces."""
    by_name = "node" in forces and "node" in nodes
    if not by_name and not ("x" in forces and "x" in nodes):
        stations = len(set(forces["station"].tolist()))
        if len(set(nodes.get("node", nodes["station"]).tolist())) not in (stations, stations + 1):
            raise InputError(
                f"the displacements cannot be matched to the {stations} stations: the tables "
                "share neither nodes nor coordinates, and their counts differ.",
                "Export the displacements of the wall's nodes alone, or add coordinates to both.",
            )
        text = "the displacements are taken to be those of the wall's nodes, in order of label."
        warnings.append(Notice.of("results.displacements_unmatched", text))
        return nodes
    if by_name and forces["node"].dtype != object:
        forces = taken(forces, forces["node"] >= 0)
    held, wanted = _keys(nodes, by_name), _keys(forces, by_name)
    distinct = pd.DataFrame({"key": held} | {n: nodes[n] for n in ("ux", "uy") if n in nodes})
    if (clash := distinct.drop_duplicates()["key"].duplicated()).any():
        raise InputError(
            f"line {nodes['line'][clash.index[clash][0]]}: this node has another displacement "
            "further up.",
            "Choose one case or step with those keys of displacements.",
        )
    unique = np.flatnonzero(~held.duplicated())
    found = held[unique].get_indexer(wanted)
    if by_name and (found < 0).any():
        raise InputError(
            f"the displacements lack node {listing(dict.fromkeys(wanted[found < 0]), most=5)}.",
            "Export them for every node of the wall, from the same model.",
        )
    if not by_name and (found < 0).any():  # stations lie between the nodes
        return nodes
    places = {name: forces[name] for name in ("group", "x", "y") if name in forces}
    return taken(nodes, unique[found]) | places


def _clashes(rows: Columns, nodes: Indices) -> list[str]:
    """Only a node's first row is used, so its others must agree."""
    _, first, which = np.unique(nodes, return_index=True, return_inverse=True)
    for values in (rows[name] for name in ("ux", "uy") if name in rows):
        wrong = np.abs(values - values[first[which]]) > 1e-3 * np.abs(values).max()
        if wrong.any():
            line, earlier = rows["line"][wrong][0], rows["line"][first[which]][wrong][0]
            text = (
                f"line {line} gives a node another displacement than line {earlier}, which is used."
            )
            return [Notice.of("results.displacements_differ", text)]
    return []


def _keys(rows: Columns, by_name: bool) -> "pd.Index[str]":
    if by_name:
        return pd.Index(rows["node"]).astype(str)
    x, y = (rows[axis].round(SAME_PLACE) + 0.0 for axis in "xy")
    return pd.Index(x).astype(str) + "," + pd.Index(y).astype(str)

"""Sorting the stations into arches or rings, and making sure that they are the job's."""

from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd

from springline.arrays import Array, Indices
from springline.assembly.labels import group_name
from springline.assembly.runs import LinedUp
from springline.assembly.wall import Structure
from springline.errors import InputError, listing, located
from springline.phrases import phrase, worded
from springline.results import chain
from springline.results.beams import RING
from springline.results.shape import Shape, largest_element_angle, recognise, whole
from springline.working.findings import Findings

MOST_NAMED = 24
NO_ROWS = np.array([], dtype=np.intp)


def find_structures(
    stated: Shape | None, runs: LinedUp, findings: Findings
) -> tuple[Structure, ...]:
    stations, nodes, are_rings = runs.stations, runs.nodes, runs.shell is not None
    station_rows, node_rows = _rows_by_group(stations), _rows_by_group(nodes)
    station_points, node_points = _points(stations), _points(nodes)
    groups = list(station_rows)
    # Nodes reach the feet, where stations in the middle of elements stop short.
    if node_points is not None and all(group in node_rows for group in groups):
        pieces = [node_points[node_rows[group]] for group in groups]
    elif station_points is not None:
        pieces = [station_points[station_rows[group]] for group in groups]
    else:
        pieces = []
    unjoined = [[chain.Link(piece, backwards=False)] for piece in range(len(groups))]
    structures = []
    for links in chain.join(pieces) if pieces and not are_rings else unjoined:
        members = [groups[link.piece] for link in links]
        name = "the wall" if members == [None] else group_name(listing(members))
        own_stations, own_nodes = (
            np.concatenate([rows.get(groups[k.piece], NO_ROWS)[:: k.direction] for k in links])
            for rows in (station_rows, node_rows)
        )
        if pieces:
            points = chain.assemble(links, pieces)
            with located(name):
                shape = _shape(stated, points, name, findings)
            angle, outline = largest_element_angle(points, shape), whole(points, shape)
        else:
            shape, outline = stated or "arch", None
            findings.note(
                "structure.shape.assumed", f"Without coordinates, {name} is taken as one {shape}."
            )
            sweep = {"half-arch": 90, "ring": 360}.get(shape, 180)
            angle = sweep / len(own_stations)
        structures.append(
            Structure(
                shape,
                own_stations,
                own_nodes,
                None if station_points is None else station_points[own_stations],
                None if node_points is None else node_points[own_nodes],
                angle,
                name,
                outline,
            )
        )
    if pieces:
        _note_shapes(structures, findings)
    return tuple(structures)


def _note_shapes(structures: Sequence[Structure], findings: Findings) -> None:
    for shape in dict.fromkeys(structure.shape for structure in structures):
        alike = [own.name for own in structures if own.shape == shape]
        names = "; ".join(alike) if len(alike) <= MOST_NAMED else listing(alike, 3)
        if len(alike) == len(structures) > 1 and all(own.startswith(RING) for own in alike):
            names = "every ring"
        mirrored = ", mirrored about its plane of symmetry" if shape.startswith("half") else ""
        findings.note("structure.shape.found", f"The shape of {names}: {shape}{mirrored}.")


def _rows_by_group(table: pd.DataFrame) -> dict[Hashable, Indices]:
    codes, groups = pd.factorize(table["group"], use_na_sentinel=False)
    rows = np.split(np.argsort(codes, kind="stable"), np.bincount(codes).cumsum())
    return {
        None if pd.isna(group) else group: own for group, own in zip(groups, rows, strict=False)
    }


def _points(table: pd.DataFrame) -> Array | None:
    points = table[["x", "y"]].to_numpy()
    return points if len(points) and not np.isnan(points).any() else None


def _shape(stated: Shape | None, points: Array, name: str, findings: Findings) -> Shape:
    found = recognise(points)
    shape = stated or found
    if shape is None or chain.runs_clockwise(points) is None:
        raise InputError(
            "its points do not form an arch, a half arch, a ring or a half ring.",
            "List every group of the structure in group, with y up. If the wall is whole and of "
            "an unusual form, state structure.shape.",
        )
    if shape != found:
        findings.override(
            "structure.shape",
            phrase(
                '{} = "{}", though {} looks like {}',
                worded("structure.shape", "shape"),
                shape,
                name,
                found or "no known shape",
            ),
        )
    return shape

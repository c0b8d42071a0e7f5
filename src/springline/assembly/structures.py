"""Sorting the stations into arches or rings, and making sure that they are the job's."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from springline.arrays import Array, Indices
from springline.assembly.wall import Structure
from springline.dimensions import Kind
from springline.errors import InputError, listing, located
from springline.job.base import RunsJob
from springline.phrases import phrase, worded
from springline.results import chain
from springline.results.shape import Shape, largest_element_angle, recognise, whole
from springline.working.findings import Findings

SIZE_TOLERANCE = 0.25
NO_ROWS = np.array([], dtype=np.intp)


def find_structures(
    job: RunsJob, stations: pd.DataFrame, nodes: pd.DataFrame, findings: Findings
) -> tuple[Structure, ...]:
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
    for links in chain.join(pieces) if pieces else unjoined:
        members = [groups[link.piece] for link in links]
        name = "the wall" if members == [None] else f"group {listing(members)}"
        own_stations, own_nodes = (
            np.concatenate([rows.get(groups[k.piece], NO_ROWS)[:: k.direction] for k in links])
            for rows in (station_rows, node_rows)
        )
        if pieces:
            points = chain.assemble(links, pieces)
            with located(name):
                shape = _shape(job, points, name, findings)
                _verify_size(job, whole(points, shape), shape, findings)
            angle = largest_element_angle(points, shape)
        else:
            shape = job.structure.shape or "arch"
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
            )
        )
    return tuple(structures)


def _rows_by_group(table: pd.DataFrame) -> dict[Hashable, Indices]:
    codes, groups = pd.factorize(table["group"], use_na_sentinel=False)
    return {
        None if pd.isna(group) else group: np.flatnonzero(codes == code)
        for code, group in enumerate(groups)
    }


def _points(table: pd.DataFrame) -> Array | None:
    points = table[["x", "y"]].to_numpy()
    return points if len(points) and not np.isnan(points).any() else None


def _shape(job: RunsJob, points: Array, name: str, findings: Findings) -> Shape:
    found, stated = recognise(points), job.structure.shape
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
    mirrored = ", mirrored about its plane of symmetry" if shape.startswith("half") else ""
    findings.note("structure.shape.found", f"The shape of {name}: {shape}{mirrored}.")
    return shape


def _verify_size(job: RunsJob, outline: Array, shape: Shape, findings: Findings) -> None:
    width, height = np.ptp(outline, axis=0)
    sizes = (job.structure.width, "wide", width), (job.structure.height, "high", height)
    for nominal, word, size in sizes:
        if nominal.is_stated and abs(size / float(nominal) - 1) > SIZE_TOLERANCE:
            raise InputError(
                f"the {shape} is {findings.show(size, Kind.LENGTH)} {word}, but {nominal.key} is "
                f"{findings.show(float(nominal), Kind.LENGTH)}: more than 25 % apart.",
                "Check the units of the results, and that group holds the whole structure.",
                key=nominal.key,
            )

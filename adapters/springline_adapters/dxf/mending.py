"""Mending loose lines and arcs into a network: joining ends, removing repeats, closing gaps."""

import numpy as np
import shapely

from springline.errors import Notice, listing
from springline.section.edges import Edges
from springline.section.outline import coordinates
from springline_adapters.dxf.doubles import WIDEST_DOUBLE, Double, report_doubles, without_doubles
from springline_adapters.dxf.network import (
    Network,
    as_geometries,
    components,
    in_batches,
    neighbours,
)

SAME_POINT = 1e-8  # of the drawing's size
USUAL_GAP = 2e-4


def mend(
    edges: Edges, gap: float | None, scale: float, warnings: list[str]
) -> tuple[Network, list[Double]]:
    """`gap` is in the drawing's units, and `scale` is the inches in one of them."""
    low, high = edges.bounds()
    same, usual = SAME_POINT * abs(high - low), USUAL_GAP * abs(high - low)
    # A long drawing, or a stated gap, must not make the two faces of a thin wall one line.
    reach = min(usual, gap or usual, WIDEST_DOUBLE / scale)
    doubles: list[Double] = []
    network = _without_repeats(_snapped(edges, same), warnings)
    network = _without_repeats(_cut_at_nodes(network, same), warnings)
    network = without_doubles(network, reach, doubles)
    if len(network.loose_ends()):
        network = _close_gaps(network, gap or usual, same, warnings)
        network = without_doubles(network, reach, doubles)
    report_doubles(doubles, warnings)
    return network, doubles


def _snapped(edges: Edges, tolerance: float) -> Network:
    points, inverse = np.unique(np.concatenate([edges.start, edges.end]), return_inverse=True)
    pairs = neighbours(Edges(points, points, np.zeros(len(points))), points, tolerance).T
    pairs = pairs[abs(points[pairs[:, 0]] - points[pairs[:, 1]]) <= tolerance]
    nodes = components(len(points), pairs[pairs[:, 0] < pairs[:, 1]])[inverse].reshape(2, -1).T
    network = Network(Edges(points[nodes[:, 0]], points[nodes[:, 1]], edges.sweep), nodes)
    return network[nodes[:, 0] != nodes[:, 1]]


def _without_repeats(network: Network, warnings: list[str]) -> Network:
    forwards = network.ends[:, 0] < network.ends[:, 1]
    bend = np.round(np.where(forwards, 1, -1) * network.edges.sweep, 4) + 0.0
    keys = zip(*np.sort(network.ends, axis=1).T.tolist(), bend.tolist(), strict=True)
    keep = np.zeros(len(bend), dtype=bool)
    keep[list({key: row for row, key in enumerate(keys)}.values())] = True
    if not keep.all():
        places = listing(map(coordinates, network.edges[~keep].at(0.5)), most=3)
        warnings.append(
            Notice.of(
                "drawing.duplicate_lines",
                f"Duplicated or overlapping lines are counted once, at {places}.",
            )
        )
    return network[keep]


def _cut_at_nodes(network: Network, tolerance: float) -> Network:
    """Cut each edge where another ends on it, so that overlaps become repeats."""
    edges = network.edges
    points = np.unique(np.concatenate([edges.start, edges.end]))
    found = []
    for rows, nodes in in_batches(neighbours(edges, points, tolerance)):
        near, point = edges[rows], points[nodes]
        offset = (point - near.start) / (near.end - near.start)
        bent = np.abs(near.sweep) > 1e-6
        shares = np.where(
            bent, 1 + 2 * np.angle(offset) / np.where(bent, near.sweep, 1), offset.real
        )
        inside = np.minimum(abs(point - near.start), abs(point - near.end)) > tolerance
        on = inside & (shares > 0) & (shares < 1) & (abs(near.at(shares) - point) < tolerance)
        found.append((rows[on], shares[on]))
    if not any(len(rows) for rows, _ in found):
        return network
    rows, shares = (np.concatenate(column) for column in zip(*found, strict=True))
    return _snapped(edges.split(rows, shares), 2 * tolerance)


def _close_gaps(network: Network, gap: float, same: float, warnings: list[str]) -> Network:
    """Only loose ends move, so that bodies which lie close together stay apart."""
    ends = network.loose_ends()
    geometries = as_geometries(ends)
    one, other = shapely.STRtree(geometries).query_nearest(
        geometries, max_distance=gap, exclusive=True, all_matches=False
    )
    nearest = dict(zip(one.tolist(), other.tolist(), strict=True))
    pairs = [
        (complex(ends[a]), complex(ends[b]))
        for a, b in nearest.items()
        if a < b and nearest.get(b) == a
    ]
    if not pairs:
        return network
    gaps = (f"{abs(a - b):.3g} at {coordinates(a)}" for a, b in pairs)
    warnings.append(Notice.of("drawing.gaps_closed", f"Gaps are closed: {listing(gaps, most=20)}."))
    moves = {point: (a + b) / 2 for a, b in pairs for point in (a, b)}
    start, end = (
        np.array([moves.get(point, point) for point in points])
        for points in (network.edges.start, network.edges.end)
    )
    return _snapped(Edges(start, end, network.edges.sweep), same)

"""Hatches: those that need no boundary of their own, and those exploded to lines."""

from collections.abc import Collection

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array, Indices
from springline.section.edges import Edges
from springline_adapters.dxf.mending import USUAL_GAP
from springline_adapters.dxf.network import as_geometries

FEWEST_STRIPES = 5
MOST_STRIPES = 20_000
SAME_SLOPE = np.radians(0.2)


def unoutlined(hatches: list[Edges], curves: Edges) -> list[Edges]:
    """The hatches whose boundaries are not drawn as well."""
    if not hatches or not len(curves):
        return hatches
    low, high = curves.bounds()
    tree = shapely.STRtree(as_geometries(np.concatenate([curves.start, curves.end])))
    reach = USUAL_GAP * abs(high - low)
    return [
        hatch
        for hatch in hatches
        if len(set(tree.query(as_geometries(hatch.start), "dwithin", reach)[0])) < 0.5 * len(hatch)
    ]


def hatched_region(hatch: Edges) -> BaseGeometry:
    """What lies within an odd number of its boundaries."""
    corners, owner = hatch.monotonic().flattened()
    grid = 1e-7 * np.ptp(corners, axis=0).max()
    lines = shapely.linestrings(corners, indices=owner)
    return shapely.build_area(shapely.union_all(lines, grid_size=grid))


def exploded_hatching(curves: list[Edges], on_hatch_layer: Collection[int]) -> set[int]:
    """Which curves are stripes: lone lines that turn no corner of an outline.

    They must also be on a layer named for hatching, or slope in an evenly spaced family.
    """
    numbers = np.array([n for n, c in enumerate(curves) if len(c) == 1 and not c.sweep[0]], np.intp)
    if len(numbers) < FEWEST_STRIPES:
        return set()
    edges = Edges.joined(curves)
    low, high = edges.bounds()
    reach = USUAL_GAP * abs(high - low)
    if not reach:
        return set()
    ends = np.round(np.concatenate([edges.start, edges.end]) / reach, 2)
    points, meeting = np.unique(ends, return_counts=True)
    if (meeting == 2).all() and not on_hatch_layer:
        return set()
    lines = Edges.joined(curves[n] for n in numbers)
    slopes = (np.angle(lines.end - lines.start) + SAME_SLOPE) % np.pi - SAME_SLOPE
    named = np.isin(numbers, list(on_hatch_layer))
    rows = np.flatnonzero(named | (np.abs(np.sin(2 * slopes)) > 0.05))
    if not FEWEST_STRIPES <= len(rows) <= MOST_STRIPES:
        return set()
    # A stripe that just clips a corner is too short to tell from that corner by its branches.
    is_speck = abs(lines.end - lines.start) < 2 * reach
    is_speck &= np.isin(
        np.round([lines.start / reach, lines.end / reach], 2), points[meeting == 1]
    ).all(axis=0)
    rows = rows[is_speck[rows] | (_branches(lines[rows], edges, reach) != 2).all(axis=0)]
    stripes = set(numbers[rows[named[rows]]].tolist())
    rows = rows[np.argsort(slopes[rows])]
    for family in np.split(rows, np.flatnonzero(np.diff(slopes[rows]) > SAME_SLOPE) + 1):
        if len(family) >= FEWEST_STRIPES:
            across = lines[family].at(0.5) * np.exp(-1j * np.median(slopes[family]))
            if _evenly_spaced(across.imag, reach):
                stripes |= set(numbers[family].tolist())
    return stripes if len(stripes) < len(curves) else set()


def _branches(lines: Edges, edges: Edges, reach: float) -> Indices:
    """How many ways lead from the start and from the end of each line. A corner has two."""
    middles = edges.at(0.5)
    shapes = np.column_stack([middles.real, middles.imag, abs(edges.end - edges.start)])
    edges = edges[np.unique(np.round(shapes / reach, 2), axis=0, return_index=True)[1]]
    corners, owner = edges.flattened(np.radians(1))
    tree = shapely.STRtree(np.asarray(shapely.linestrings(corners, indices=owner)))
    points = np.concatenate([lines.start, lines.end])
    point, edge = tree.query(as_geometries(points), "dwithin", reach)
    point, far = np.tile(point, 2), np.concatenate([edges.start[edge], edges.end[edge]])
    leaves = abs(far - points[point]) > reach
    point, far = point[leaves], far[leaves]
    # The copies of a doubled line are one way. The turn keeps level lines off the angle's jump.
    order = np.lexsort((np.angle((far - points[point]) * np.exp(0.1234j)), point))
    point, far = point[order], far[order]
    is_new = (np.diff(point, prepend=-1) > 0) | (abs(far - np.roll(far, 1)) > reach)
    return np.bincount(point[is_new], minlength=len(points)).reshape(2, -1)


def _evenly_spaced(offsets: Array, reach: float) -> bool:
    steps = np.diff(np.sort(offsets))
    steps = steps[steps > reach]
    if len(steps) < FEWEST_STRIPES - 1:
        return False
    return bool(np.isclose(steps, np.median(steps), rtol=0.02).mean() > 0.7)

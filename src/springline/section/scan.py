"""Rough measurements of a shape, which scatter in its outline does not disturb."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array, Indices
from springline.section.edges import Edges, Points, as_points, as_xy

SMOOTHED_AT_ONCE = 2000  # points, since smoothing a long row of periods takes quadratic time


def rings(shape: BaseGeometry) -> list[Points]:
    """Closed, and with the material on their left."""
    found = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    return [as_points(shapely.get_coordinates(ring)) for ring in found]


def chords(shape: BaseGeometry) -> Edges:
    return Edges.joined(map(Edges.through, rings(shape)))


def mean_thickness(shape: BaseGeometry) -> float:
    """Scatter lengthens an outline, so the perimeter is taken without it."""
    tolerance = 0.2 * shape.area / shape.length
    if shapely.get_num_coordinates(shape) <= SMOOTHED_AT_ONCE:
        smooth = shape.simplify(tolerance, preserve_topology=False)
    else:
        lines = [
            as_xy(ring[first : first + SMOOTHED_AT_ONCE + 1])
            for ring in rings(shape)
            for first in range(0, len(ring) - 1, SMOOTHED_AT_ONCE)
        ]
        smooth = shapely.MultiLineString(lines).simplify(tolerance, preserve_topology=False)
    return float(2 * shape.area / smooth.length)


def crossings(edges: Edges, heights: Array) -> tuple[Indices, Indices, Array]:
    """Where chords cross level lines at ascending heights: the line, the chord and x."""
    first, last = np.searchsorted(heights, np.sort([edges.start.imag, edges.end.imag], axis=0))
    counts = last - first
    rows = np.repeat(np.arange(len(edges)), counts)
    lines = np.arange(len(rows)) - (np.cumsum(counts) - counts - first)[rows]
    start, run = edges.start[rows], (edges.end - edges.start)[rows]
    return lines, rows, start.real + (heights[lines] - start.imag) * run.real / run.imag


def extents(edges: Edges, heights: Array) -> tuple[Array, Array]:
    """The least and greatest x at each height; infinite where there is no material."""
    lines, _, x = crossings(edges, heights)
    least, greatest = np.full(len(heights), np.inf), np.full(len(heights), -np.inf)
    np.minimum.at(least, lines, x)
    np.maximum.at(greatest, lines, x)
    return least, greatest


def stations(shape: BaseGeometry, thickness: float) -> tuple[Points, Points]:
    """Evenly spaced points on the outline, and its direction over a thickness about each."""
    points, directions = [], []
    for ring in rings(shape):
        along = np.append(0, np.cumsum(np.abs(np.diff(ring))))
        count = max(int(4 * along[-1] / thickness), 8)
        even = np.interp(np.linspace(0, along[-1], count, endpoint=False), along, ring)
        points.append(even)
        directions.append(np.exp(1j * np.angle(np.roll(even, -2) - np.roll(even, 2))))
    return np.concatenate(points), np.concatenate(directions)

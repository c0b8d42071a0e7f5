"""The medial line of a thin wall, as the rungs of a Delaunay triangulation of its outline."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array, Indices
from springline.section.edges import Points, as_points, as_xy
from springline.section.placed import UnsureError
from springline.section.scan import mean_thickness

SAMPLES_PER_THICKNESS = 5
MOST_SAMPLES = 100_000
LEAST_DETOUR = 2.3  # a rung with a shorter way round it, in its own lengths, only cuts a corner
GREATEST_SCATTER = 0.03  # of the thickness


@dataclass(frozen=True, eq=False)
class Rungs:
    """Lines from one face of the wall to the other, in order along it."""

    left: Points
    right: Points

    def __len__(self) -> int:
        return len(self.left)

    def __getitem__(self, rows: slice) -> "Rungs":
        return Rungs(self.left[rows], self.right[rows])

    @property
    def middle(self) -> Points:
        return (self.left + self.right) / 2

    @property
    def lengths(self) -> Array:
        return np.abs(self.left - self.right)

    @property
    def polygon(self) -> BaseGeometry:
        return shapely.make_valid(shapely.Polygon(as_xy(np.append(self.left, self.right[::-1]))))


@dataclass(frozen=True, eq=False)
class Branch:
    """From one junction or free tip to the next. `tips` says which of its ends are free."""

    rungs: Rungs
    tips: tuple[bool, bool]


@dataclass(frozen=True, eq=False)
class MedialLine:
    """`shape` is the wall through the ends of the rungs, and `thickness` its mean."""

    shape: BaseGeometry
    thickness: float
    branches: list[Branch]

    @property
    def scatter(self) -> float:
        """The standard deviation of the line about a smooth one. Fourth differences omit arcs."""
        step, wobbles = 2 * SAMPLES_PER_THICKNESS, [np.zeros(1)]
        for branch in self.branches:
            for first in range(step):
                points = branch.rungs.middle[first::step]
                turns = np.angle(np.diff(points)[1:] / np.diff(points)[:-1])
                wobbles.append(np.abs(np.diff(turns, 2)) * self.thickness)
        # The lower quartile leaves out the corners; it is 0.32 of a normal deviation.
        deviation = np.quantile(np.concatenate(wobbles), 0.25) / 0.32 / np.sqrt(70)
        return min(float(deviation), GREATEST_SCATTER * self.thickness)


def medial_line(wall: BaseGeometry) -> MedialLine:
    thickness = mean_thickness(wall)
    step = thickness / SAMPLES_PER_THICKNESS
    if 2 * wall.area / thickness > MOST_SAMPLES * step:
        reason = "the wall is too thin for its period to be divided"
        raise UnsureError(reason, complex(*wall.point_on_surface().coords[0]))
    parts = [
        [_sampled(ring, step) for ring in shapely.get_rings(part) if _is_open(ring, step)]
        for part in shapely.get_parts(wall)
        if part.area and _is_open(part.exterior, step)
    ]
    polygons = [shapely.Polygon(as_xy(shell), [*map(as_xy, holes)]) for shell, *holes in parts]
    shape = shapely.make_valid(shapely.MultiPolygon(polygons))
    rings = [ring for part in parts for ring in part]
    return MedialLine(shape, thickness, list(_branches(rings, shape, step)))


def _is_open(ring: BaseGeometry, step: float) -> bool:
    """Whether it encloses more than a speck or a sliver."""
    return bool(shapely.Polygon(shapely.get_coordinates(ring)).area > 0.25 * step * ring.length)


def _sampled(ring: BaseGeometry, step: float) -> Points:
    """Points about a step apart, among them the corners and the ends of the straight sides."""
    points = as_points(shapely.get_coordinates(ring.simplify(1e-3 * step)))
    runs = np.abs(np.diff(points))
    cell = np.cumsum(np.append(0, runs)) // min(step / 2, ring.length / 8)
    keep = (np.diff(cell, prepend=-1) > 0) | (np.append(runs, step) > step / 2)
    line = shapely.LineString(as_xy(points[keep])).segmentize(step)
    return as_points(shapely.get_coordinates(line))[:-1]


def _triangles(points: Points, shape: BaseGeometry, step: float) -> Indices:
    """Those inside the shape, each anticlockwise."""
    # Points exactly in line can defeat the triangulation, so it is given them slightly shaken.
    shake = 1e-5 * step * np.exp(1j * np.arange(len(points)) ** 2)
    shaken = points - points.mean() + shake
    mesh = shapely.delaunay_triangles(shapely.linestrings(as_xy(shaken)))
    corners = as_points(shapely.get_coordinates(mesh)).reshape(-1, 4)[:, :3]
    twice_area = ((corners[:, 1] - corners[:, 0]).conj() * (corners[:, 2] - corners[:, 0])).imag
    corners = np.where(twice_area[:, None] < 0, corners[:, ::-1], corners)
    order = np.argsort(shaken)
    triangles: Indices = order[np.searchsorted(shaken[order], corners)]
    shapely.prepare(shape)
    return triangles[shapely.contains_xy(shape, as_xy(points[triangles].mean(axis=1)))]


def _branches(rings: list[Points], shape: BaseGeometry, step: float) -> Iterator[Branch]:
    points = np.concatenate(rings)
    along = [np.cumsum(np.abs(ring - np.roll(ring, 1))) for ring in rings]
    owner = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    distance, perimeter = np.concatenate(along), np.array([each[-1] for each in along])
    a = _triangles(points, shape, step)
    b, c = np.roll(a, -1, axis=1), np.roll(a, -2, axis=1)
    apart = np.abs(distance[a] - distance[b])
    detour = np.minimum(apart, perimeter[owner[a]] - apart)
    is_rung = (owner[a] != owner[b]) | (detour > LEAST_DETOUR * np.abs(points[a] - points[b]))
    # The corner that lies ahead of each rung, with the rung's first end on the left.
    ahead = {(p, q): r for p, q, r in np.stack([a, b, c], axis=-1)[is_rung].tolist()}

    def onward(left: int, right: int) -> list[tuple[int, int]]:
        apex = ahead.get((left, right), -1)
        return [rung for rung in ((left, apex), (apex, right)) if rung in ahead]

    walked = set()
    for left, right in ahead:
        behind = onward(right, left)
        if len(behind) == 1 or (left, right) in walked:
            continue
        path = [(left, right)]
        while len(following := onward(*path[-1])) == 1 and len(path) < len(ahead):
            path += following
        walked.add(path[-1][::-1])
        yield Branch(Rungs(*points[np.array(path).T]), (not behind, not following))

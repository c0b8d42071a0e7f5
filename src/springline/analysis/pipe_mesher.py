"""Meshing a round pipe: rings from its wall out to a square, in a grid that coarsens outwards.

The square just holds the pipe's outside. So it lies within any trench, bedding and embedment, and
each of their edges can be a line of the grid.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil, pi
from typing import ClassVar

import numpy as np

from springline.analysis.mesh import Mesh, quads_of
from springline.analysis.shape import LIFT
from springline.arrays import Array, Indices, Mask
from springline.installation.site import SoilZone

# Multiples of 24, which put nodes at the square's corners and at the edges of the seat.
BEAM_COUNTS = (48, 72, 96, 120, 144)
BEAMS_IN_COVER = 4  # a wheel bends the crown over a length like that of the cover
RINGS = 3
LIFTS_BESIDE = 4
SEAT = 15.0  # degrees to each side of the invert, over which the pipe lies in its bedding
GROWTH = 0.25  # of an element's size, for each unit of its distance
UNDER_WHEELS = 2.5  # in, the depth of the top row in shallow cover
# Of ground, in depths of the invert. A trench's weight dishes the ground for a long way round.
ROOM = 10.0
SLIVER = 1e-3  # of the radius; a thinner strip of soil is left out


@dataclass(frozen=True, kw_only=True, eq=False)
class PipeShape:
    """A pipe with its centre at the origin. `radius` is that of its centreline.

    `bedding` is below its outside, and `embedment` and `cover` are above that. Bedding and
    embedment are `width` wide, and so is the fill if it `is_trench`. Loads extend to `reach`.
    """

    edge: ClassVar[str] = "springline"
    reaches_far: ClassVar[bool] = True

    radius: float
    outside_radius: float
    bedding: float
    embedment: float
    cover: float
    width: float
    is_trench: bool
    is_bonded: bool = True
    reach: float = 0.0

    @cached_property
    def wall(self) -> Array:
        """From the crown, and back to it."""
        longest = self.cover / BEAMS_IN_COVER
        beams = next(
            (n for n in BEAM_COUNTS if 2 * pi * self.radius / n <= longest), BEAM_COUNTS[-1]
        )
        angles = 2 * pi * (np.arange(beams + 1) % beams) / beams
        nodes: Array = self.radius * np.column_stack([np.sin(angles), np.cos(angles)]).round(15)
        return nodes

    @property
    def span(self) -> float:
        return 2 * self.radius

    @property
    def surface(self) -> float:
        return self.outside_radius + self.cover

    @property
    def checked_walls(self) -> list[int]:
        return [1]

    @property
    def room(self) -> float:
        """Under the bedding, and beyond the trench and the wheels."""
        return ROOM * (self.surface + self.outside_radius)

    @property
    def close_up(self) -> tuple[float, float]:
        bottom = -1.5 * self.outside_radius - self.bedding
        return max(0.65 * self.width, 1.1 * self.reach, 0.6 * (self.surface - bottom)), bottom

    def node_count(self, finer_lifts: int = 1) -> int:
        return len(self.mesh(finer_lifts).points)

    def mesh(self, finer_lifts: int = 1) -> Mesh:
        x, y = _columns(self), _rows(self, finer_lifts)
        grid = np.arange(len(y) * len(x)).reshape(len(y), len(x))
        points = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
        in_square = np.abs(points).max(axis=1) <= self.outside_radius
        around = quads_of(grid)[~in_square[quads_of(grid)].all(axis=1)]

        square = _clockwise(np.intersect1d(around, np.flatnonzero(in_square)), points)
        shares = np.linspace(0, 1, RINGS, endpoint=False)[:, None, None]
        inner = self.wall[:-1] + shares * (points[square] - self.wall[:-1])
        rings = np.vstack([len(points) + np.arange(inner[..., 0].size).reshape(RINGS, -1), square])
        rings = np.column_stack([rings, rings[:, 0]])
        points = np.vstack([points, inner.reshape(-1, 2)])

        # A quad of the rings goes with the stretch of the square that it faces.
        faced = (points[rings[-1, :-1]] + points[rings[-1, 1:]]) / 2
        places = np.vstack([points[around].mean(axis=1), np.tile(faced, (RINGS, 1))])
        zones = _zones(self, *places.T)
        used, quads = np.unique(np.vstack([around, quads_of(rings)]), return_inverse=True)
        steps = _steps(self, zones, places[:, 1], finer_lifts)
        walls = np.searchsorted(used, rings[:1])
        return Mesh(points[used], quads.reshape(-1, 4), zones, steps, walls).banded()


def _clockwise(nodes: Indices, points: Array) -> Indices:
    """From the top."""
    in_order: Indices = nodes[(np.arctan2(*points[nodes].T) % (2 * pi)).argsort()]
    return in_order


def _half_side(pipe: PipeShape) -> Array:
    """From the middle of a side of the square to its corner, on rays through the wall's nodes."""
    tangents = np.tan(np.linspace(0, pi / 4, len(pipe.wall) // 8 + 1))
    places: Array = pipe.outside_radius * np.append(tangents[:-1], 1)
    return places


def _size(pipe: PipeShape, places: Array) -> Array:
    """Of the elements beyond the square."""
    half = _half_side(pipe)
    sizes: Array = half[-1] - half[-2] + GROWTH * (places - pipe.outside_radius)
    return sizes


def _columns(pipe: PipeShape) -> Array:
    side = max(pipe.width / 2, pipe.reach) + pipe.room
    beyond = _lines(pipe, (pipe.width / 2, side), lambda x: _size(pipe, x))
    right = np.concatenate([_half_side(pipe), beyond])
    return np.concatenate([-right[:0:-1], right])


def _rows(pipe: PipeShape, finer_lifts: int) -> Array:
    top_row = min(max(UNDER_WHEELS, pipe.cover / 16), pipe.cover / 4)

    def size_above(y: Array) -> Array:
        return np.minimum(_size(pipe, y), top_row + GROWTH * (pipe.surface - y)) / finer_lifts

    half, bedding = _half_side(pipe), pipe.outside_radius + pipe.bedding
    below = _lines(pipe, (bedding, bedding + pipe.room), lambda y: _size(pipe, y))
    above = _lines(pipe, (pipe.outside_radius + pipe.embedment, pipe.surface), size_above)
    return np.concatenate([-below[::-1], -half[:0:-1], half, above])


def _lines(pipe: PipeShape, edges: Iterable[float], size: Callable[[Array], Array]) -> Array:
    """From beyond the square to the last of the `edges`, with a line on each of the others."""
    *within, last = edges
    first, sliver = pipe.outside_radius, SLIVER * pipe.radius
    stops = [first, *(own for own in within if first + sliver < own < last - sliver), last]
    lines = []
    for start, end in pairwise(stops):
        places = np.geomspace(start, end, 400)
        passed = np.append(0, np.cumsum(np.diff(places) / size(places[1:])))
        lines.append(
            np.interp(np.linspace(0, passed[-1], ceil(passed[-1]) + 1), passed, places)[1:]
        )
    return np.concatenate(lines)


def _zones(pipe: PipeShape, x: Array, y: Array) -> Indices:
    outside = pipe.outside_radius
    is_beside = np.abs(x) > pipe.width / 2
    is_seat: Mask = (y < 0) & (np.abs(x) < outside * np.tan(np.radians(SEAT)))
    return np.select(
        [
            (y < -outside - pipe.bedding) | (is_beside & (pipe.is_trench | (y < -outside))),
            (y < -outside) | is_seat,
            ~is_beside & (y <= outside + pipe.embedment),
        ],
        [SoilZone.SUBGRADE, SoilZone.FOUNDATION, SoilZone.EMBEDMENT],
        SoilZone.FILL,
    )


def _steps(pipe: PipeShape, zones: Indices, y: Array, finer_lifts: int) -> Indices:
    """The native soil and the bedding are there from the first, with the pipe in its seat.

    A weightless pipe that is not bonded would ride up on the soil beside it, and find no place to
    rest. So its first step has all the soil up to its crown.
    """
    outside, beside = pipe.outside_radius, LIFTS_BESIDE * finer_lifts
    above = max(2, ceil(pipe.cover / LIFT - 1e-9)) * finer_lifts
    is_first = (zones <= SoilZone.FOUNDATION) | ((y <= outside) & (not pipe.is_bonded))
    steps = np.select(
        [is_first, y <= outside],
        [0, 1 + np.minimum(np.floor(beside * (y + outside) / (2 * outside)), beside - 1)],
        1 + beside + np.floor(above * (y - outside) / pipe.cover),
    )
    numbers: Indices = np.unique(steps, return_inverse=True)[1] + 1  # no step is left empty
    return numbers

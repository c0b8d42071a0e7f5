"""Meshing a bed of chambers: rings from each wall out to a box, and rows above and below."""

from dataclasses import dataclass
from math import ceil
from typing import ClassVar

import numpy as np

from springline.analysis.mesh import Mesh, quads_of
from springline.analysis.shape import LIFT
from springline.arrays import Array, Indices
from springline.errors import InputError
from springline.installation.site import SoilZone

ROWS_ABOVE = 6
# A block of the mesh: a grid of points, with x along its second axis and y along its first.
Grid = Array


@dataclass(frozen=True, kw_only=True, eq=False)
class BedShape:
    """`crown` is the height of the outside of the crown, and `embedment` that of its soil's top.

    The row of quads under the feet is `pad_thickness` deep, whether it `has_pads` or flanges.
    """

    edge: ClassVar[str] = "foot"
    reaches_far: ClassVar[bool] = False

    wall: Array
    chambers: int = 1
    foot_offset: float
    clear_spacing: float
    foundation: float
    pad_thickness: float
    has_pads: bool = True
    crown: float
    embedment: float
    cover: float

    @property
    def span(self) -> float:
        return float(self.wall[-1, 0] - self.wall[0, 0])

    @property
    def rise(self) -> float:
        return float(self.wall[:, 1].max())

    @property
    def pitch(self) -> float:
        return self.span + 2 * self.foot_offset + self.clear_spacing

    @property
    def surface(self) -> float:
        return self.crown + self.cover

    @property
    def box_top(self) -> float:
        return self.rise + min(self.span / 8, (self.surface - self.rise) / 2)

    @property
    def checked_walls(self) -> list[int]:
        """The two outermost stand by rollers, as no real chamber does."""
        return list(range(2, self.chambers)) or [1]

    @property
    def close_up(self) -> None:
        return None

    def mesh(self, finer_lifts: int = 1) -> Mesh:
        return _sound_mesh(self, self.chambers, finer_lifts).banded()

    def node_count(self, finer_lifts: int = 1) -> int:
        """From the mesh of one chamber. Each of the others shares a side with its neighbour."""
        one = _sound_mesh(self, 1, finer_lifts)
        return self.chambers * len(one.points) - (self.chambers - 1) * int(one.on_sides.sum()) // 2


def _sound_mesh(bed: BedShape, chambers: int, finer_lifts: int) -> Mesh:
    """The first sound one, of those that share the wall's nodes differently round the box."""
    beams = len(bed.wall) - 1
    fair_share = round(beams * bed.box_top / (2 * bed.box_top + bed.pitch))
    if bed.foot_offset < bed.span / 4 and np.abs(bed.wall[:, 0]).max() < bed.pitch / 2:
        for up_the_side in sorted(range(3, beams // 2 - 2), key=lambda n: abs(n - fair_share)):
            mesh = _mesh(bed, chambers, up_the_side, finer_lifts)
            if (mesh.corner_areas > 0.02 * mesh.areas[:, None]).all():
                return mesh
    raise InputError(
        "no soil mesh fits round this arch: its feet are too wide for its span, or its wall "
        "bulges towards the next chamber.",
        "Check the centreline, foot_offset and clear_spacing, and their units.",
        key="model",
    )


def _mesh(bed: BedShape, chambers: int, up_the_side: int, finer_lifts: int) -> Mesh:
    rings = _rings(bed, up_the_side)
    lifts = max(2, ceil(bed.cover / LIFT - 1e-9)) * finer_lifts
    rows = max(ROWS_ABOVE, lifts)
    over = _grid(rings[-1, up_the_side:-up_the_side, 0], _heights_above(bed, rows))
    under = _grid(_under_a_chamber(bed, rings), _heights_below(bed))
    offsets = (np.arange(chambers) - chambers // 2) * bed.pitch
    blocks = [block + np.array([offset, 0]) for offset in offsets for block in (rings, over, under)]
    points, nodes = _merged(blocks)
    quads = np.concatenate([quads_of(own) for own in nodes])
    x, y = points[quads].mean(axis=1).T
    in_boxes = 4 * finer_lifts
    row = np.searchsorted(over[:, 0, 1], y) - 1
    steps = np.select(
        [y < 0, y < bed.box_top],
        [1, 2 + (in_boxes * y / bed.box_top).astype(np.intp)],
        2 + in_boxes + row * lifts // rows,
    )
    from_foot = np.abs(np.abs((x + bed.pitch / 2) % bed.pitch - bed.pitch / 2) - bed.span / 2)
    is_pad = bed.has_pads & (y < 0) & (y > -bed.pad_thickness) & (from_foot < bed.foot_offset)
    zones = np.select(
        [is_pad, y < -bed.foundation, y < 0, y < bed.embedment],
        [SoilZone.FOOT_PAD, SoilZone.SUBGRADE, SoilZone.FOUNDATION, SoilZone.EMBEDMENT],
        SoilZone.FILL,
    )
    steps = np.unique(steps, return_inverse=True)[1] + 1  # no step is left empty
    walls = np.array([own[0] for own in nodes[::3]])
    feet = () if bed.has_pads else walls[:, [0, -1]].ravel()
    flanges = tuple(_flange(points, foot, bed.foot_offset) for foot in feet)
    return Mesh(points, quads, zones, steps, walls, flanges)


def _flange(points: Array, foot: int, reach: float) -> Indices:
    """Where the feet all but touch, its outer edge is the side of the box."""
    x, y = (points - points[foot]).T
    nodes = np.flatnonzero((y == 0) & (np.abs(x) < 1.011 * reach))
    in_order: Indices = nodes[x[nodes].argsort()]
    return in_order


def _rings(bed: BedShape, up_the_side: int) -> Grid:
    """Four lines of points from the wall out to the box, the second at the pad's edge."""
    half, beams = bed.pitch / 2, len(bed.wall) - 1
    corners = [0, up_the_side, beams - up_the_side, beams]
    box = np.column_stack(
        [
            np.interp(np.arange(beams + 1), corners, ends)
            for ends in ([-half, -half, half, half], [0, bed.box_top, bed.box_top, 0])
        ]
    )
    foot = bed.foot_offset / (half - bed.span / 2)
    at_foot = [foot, foot + 0.45 * (1 - foot)]
    if foot > 0.8:  # the feet nearly touch, so the pad's edge is the second line or the box
        at_foot = [foot / 2, foot] if foot < 0.99 else [1 / 3, 2 / 3]
    # The rings take their usual shares by the corner of the box.
    blend = np.interp(np.arange(beams + 1), corners, [0, 1, 1, 0])[:, None]
    inner = [own + blend * (usual - own) for own, usual in zip(at_foot, (0.27, 0.6), strict=True)]
    return np.array([bed.wall, *(bed.wall + share * (box - bed.wall) for share in inner), box])


def _heights_above(bed: BedShape, rows: int) -> Array:
    """The rows are thinner by the chambers and under the wheels."""
    from_end = np.minimum(np.arange(rows), np.arange(rows)[::-1])
    return _graded(bed.box_top, bed.surface, 1.16 ** np.minimum(from_end, 3))


def _heights_below(bed: BedShape) -> Array:
    stone = _graded(-bed.pad_thickness, -bed.foundation, np.array([0.4, 0.6]))
    ground = _graded(-bed.foundation, -bed.foundation - bed.span, np.geomspace(1, 3.24, 3))
    return np.concatenate([ground[::-1], stone[1::-1], [0]])


def _under_a_chamber(bed: BedShape, rings: Grid) -> Array:
    floor = _graded(bed.span / 2 - bed.foot_offset, 0, np.geomspace(1, 4.9, 4))
    return np.concatenate([rings[::-1, 0, 0], -floor, floor[-2::-1], rings[:, -1, 0]])


def _graded(start: float, end: float, sizes: Array) -> Array:
    places: Array = start + (end - start) * np.append(0, sizes.cumsum()) / sizes.sum()
    return places


def _grid(x: Array, y: Array) -> Grid:
    return np.stack(np.meshgrid(x, y), axis=-1)


def _merged(blocks: list[Grid]) -> tuple[Array, list[Indices]]:
    """Every point once, and each block as a grid of their numbers."""
    every = np.concatenate([block.reshape(-1, 2) for block in blocks])
    # Off the round figures, so that noise never takes one of two twins across a boundary.
    points, numbers = np.unique(np.floor(every * 1e4 + 0.4321) / 1e4, axis=0, return_inverse=True)
    ends = np.cumsum([block[..., 0].size for block in blocks])
    parts = np.split(numbers.ravel(), ends[:-1])
    return points + 0.0, [own.reshape(b.shape[:2]) for own, b in zip(parts, blocks, strict=True)]

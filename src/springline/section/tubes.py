"""A wall of round tubes on a flat base. Only the base between the tubes is a plate."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array, Indices
from springline.section import scan
from springline.section.edges import as_xy
from springline.section.period import Period
from springline.section.placed import SUPPORTED, UNIFORM, PlacedPlate, UnsureError

ROUNDNESS = 0.03  # of the radius
# A cylinder buckles at a strain of 0.6 t / r, which at this r / t is above any strain limit.
MOST_SLENDER = 10
_RAYS = np.exp(2j * np.pi * (np.arange(36) + 0.5) / 36)


@dataclass(frozen=True)
class Tube:
    """`radius` is to the outside."""

    centre: complex
    radius: float
    thickness: float

    @property
    def disc(self) -> BaseGeometry:
        return shapely.Point(self.centre.real, self.centre.imag).buffer(self.radius)


def find_tubes(wall: BaseGeometry) -> list[Tube]:
    """From left to right: round voids with an even wall round at least half of each."""
    voids = (shapely.Polygon(ring) for part in shapely.get_parts(wall) for ring in part.interiors)
    tubes = (_tube_round(void, wall) for void in voids)
    return sorted(filter(None, tubes), key=lambda tube: tube.centre.real)


def base_plates(period: Period, tubes: list[Tube]) -> list[PlacedPlate]:
    for tube in tubes:
        if tube.radius - tube.thickness / 2 > MOST_SLENDER * tube.thickness * (1 + 1e-3):
            reason = f"a round tube with a radius of over {MOST_SLENDER} thicknesses may buckle"
            raise UnsureError(reason, tube.centre)
    left, right = period.middle
    return [
        _base_plate(period.wall, one, other)
        for one, other in pairwise(tubes)
        if left <= (one.centre + other.centre).real / 2 < right
    ]


def _tube_round(void: BaseGeometry, wall: BaseGeometry) -> Tube | None:
    centre, bore = complex(*void.centroid.coords[0]), float(np.sqrt(void.area / np.pi))
    if np.abs(np.abs(scan.rings(void)[0] - centre) / bore - 1).max() > ROUNDNESS:
        return None
    ends = np.column_stack([np.full_like(_RAYS, centre), centre + 3 * bore * _RAYS])
    cuts = np.asarray(shapely.intersection(wall, shapely.linestrings(as_xy(ends))))
    sizes = np.array([min(shapely.get_parts(cut), key=void.distance).length for cut in cuts])
    thickness = float(np.quantile(sizes, 0.25))
    is_even = np.mean(sizes < UNIFORM * thickness) >= 0.5 and UNIFORM * sizes.min() > thickness
    return Tube(centre, bore + thickness, thickness) if is_even else None


def _base_plate(wall: BaseGeometry, one: Tube, other: Tube) -> PlacedPlate:
    """Its width is the widest that the space beside it gets, in under the tubes."""
    middle = (one.centre + other.centre) / 2
    unsure = UnsureError("the tubes are not joined by one flat plate", middle)
    open_from, open_to = one.centre.real + one.radius, other.centre.real - other.radius
    if open_to <= open_from:
        raise unsure
    # Mirrored in the diagonal, so that level lines run through the depth.
    edges = scan.chords(wall)
    stations = open_from + np.linspace(0.3, 0.7, 9) * (open_to - open_from)
    lines, _, heights = scan.crossings(edges.mirrored().moved(1j), stations)
    if (np.bincount(lines, minlength=len(stations)) != 2).any():
        raise unsure
    lower, upper = heights[np.lexsort((heights, lines))].reshape(-1, 2).T
    thickness, level = float((upper - lower).min()), float((upper + lower).mean() / 2)
    if max(np.ptp(lower), np.ptp(upper)) > (UNIFORM - 1) * thickness:
        raise unsure
    ends = []
    for face, way in ((upper.max(), 1), (lower.min(), -1)):
        rise = way * (one.centre.imag - face)
        if rise > -0.5 * one.radius:  # the tubes stand on this face
            reach = np.geomspace(1e-3 * thickness, max(rise, 0.01 * thickness), 200)
            lines, _, x = scan.crossings(edges, np.sort(face + way * reach))
            ends.append(_widest_space(lines, x, middle.real))
    first, last = min(end[0] for end in ends), max(end[1] for end in ends)
    if not (one.centre.real <= first < last <= other.centre.real):
        raise unsure
    return PlacedPlate("flat", (complex(first, level), complex(last, level)), thickness, SUPPORTED)


def _widest_space(lines: Indices, x: Array, middle: float) -> tuple[float, float]:
    """Of those that each level line leaves about `middle`."""
    before, after = np.full(lines.max() + 1, -np.inf), np.full(lines.max() + 1, np.inf)
    np.maximum.at(before, lines[x < middle], x[x < middle])
    np.minimum.at(after, lines[x > middle], x[x > middle])
    return float(before.min()), float(after.max())

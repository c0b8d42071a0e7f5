"""The shape of a wall in section, for drawing: x along the structure, y up from the inside face."""

from itertools import pairwise

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array
from springline.section.edges import Line
from springline.section.model import Plate, Section


def proportions(section: Section, size: float) -> tuple[float, float, float]:
    """Period, depth and centroid height, made up from the structure's size where not given."""
    depth = section.depth or size / 20
    return section.period or 2.5 * depth, depth, section.centroid_to_inside or depth / 2


def one_period(section: Section, size: float) -> BaseGeometry:
    """The drawn outline, or else a trapezoid with the section's period and depth."""
    if section.shape is not None:
        return section.shape
    period, depth, _ = proportions(section, size)
    if section.plates == ():
        return shapely.box(0, 0, period, depth)
    corners, thickness = _trapezoid(section, size)
    line = shapely.LineString([(corner.real, corner.imag) for corner in corners])
    shape: BaseGeometry = line.buffer(thickness / 2, cap_style="flat", join_style="mitre")
    for plate, axes in zip(section.plates or (), plate_axes(section, size), strict=True):
        if _role(plate, depth) in ("liner", "outer"):
            shape = shapely.union_all([shape, *(band(axis, plate.thickness) for axis in axes)])
    return shapely.clip_by_rect(shape, 0, -depth, period, 2 * depth)


def plate_axes(section: Section, size: float) -> list[list[Line]]:
    """Where each plate lies: as drawn, or shared out along the sides of the trapezoid."""
    plates = section.plates or ()
    if all(plate.axes for plate in plates):
        return [list(plate.axes) for plate in plates]
    period, depth, _ = proportions(section, size)
    (_, a, b, c, d, _), _ = _trapezoid(section, size)
    sides = {"valley": (d - period, a), "crest": (b, c), "liner": (a, d), "outer": (c - period, b)}
    found, used = [], dict.fromkeys(sides, 0.0)
    for plate in plates:
        if (role := _role(plate, depth)) == "web":
            found.append([(a, b), (d, c)][: plate.count])
            continue
        first, last = sides[role]
        total = sum(p.width * p.count for p in plates if _role(p, depth) == role)
        shares = (used[role] + plate.width * np.arange(plate.count + 1)) / total
        used[role] += plate.width * plate.count
        found.append(list(pairwise((first + (last - first) * shares).tolist())))
    return found


def band(axis: Line, thickness: float) -> BaseGeometry:
    line = shapely.LineString([(end.real, end.imag) for end in axis])
    return line.buffer(thickness / 2, cap_style="flat")


def _role(plate: Plate, depth: float) -> str:
    for role in ("web", "liner", "outer", "crest", "valley"):
        if role in plate.name.lower():
            return role
    level = 0.5 if plate.height is None and plate.count == 2 else (plate.height or 0) / depth
    return "valley" if level < 0.25 else "crest" if level > 0.75 else "web"


def _trapezoid(section: Section, size: float) -> tuple[list[complex], float]:
    """The corners of the middle line, from the centre of a valley, and the thickness."""
    period, depth, _ = proportions(section, size)
    plates = section.plates or ()
    thickness = min(max((plate.thickness for plate in plates), default=depth / 14), depth / 4)
    valley = sum(plate.width * plate.count for plate in plates if _role(plate, depth) == "valley")
    valley = float(np.clip(valley or 0.45 * period, 0.2 * period, 0.6 * period))
    low, high = 0.5j * thickness, 1j * (depth - thickness / 2)
    half = [low, valley / 2 + low, valley / 2 + 0.06 * period + high]
    return [*half, *(period - corner.conjugate() for corner in reversed(half))], thickness


def repeated(shape: BaseGeometry, period: float, length: float) -> BaseGeometry:
    copies = [affinity.translate(shape, n * period) for n in range(int(length / period) + 1)]
    joined = shapely.union_all(copies, grid_size=period * 1e-6).simplify(period * 1e-3)
    return shapely.clip_by_rect(joined, 0, -1e9, length, 1e9)


def loops(shape: BaseGeometry) -> list[Array]:
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]

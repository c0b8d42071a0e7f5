"""Recognising an arch, a ring or half of either from its points."""

from typing import Literal, TypeAlias

import numpy as np

from springline.arrays import Array
from springline.results.chain import runs_clockwise, steps

Shape: TypeAlias = Literal["arch", "half-arch", "ring", "half-ring"]


def recognise(points: Array) -> Shape | None:
    """None for any other chain, such as part of an arch or two arches in one."""
    width, height = np.ptp(points, axis=0)
    if len(points) < 3 or runs_clockwise(points) is None:
        return None
    x, y = points.T
    across, up = np.abs(points[-1] - points[0])
    rises, sweeps = _travel(y), _travel(x)
    opening = np.hypot(across, up)
    if opening <= 1.5 * steps(points).max() and opening < 0.4 * width:
        return "ring" if max(rises, sweeps) < 2.1 else None
    if across < 0.05 * width and up > 0.95 * height and rises < 1.1 and sweeps < 2.1:
        return "half-ring"
    on_its_feet = min(y[0], y[-1]) - y.min() < 0.05 * height
    if up < 0.1 * height and across > 0.5 * width and on_its_feet and rises < 2.1:
        return "arch"
    if rises < 1.05 and across > 0.5 * width and _level_at_top(points):
        return "half-arch"
    return None


def whole(points: Array, shape: Shape) -> Array:
    """The points of the whole structure, a half being mirrored about its plane of symmetry."""
    if not shape.startswith("half"):
        return points
    towards_crown = points if points[-1, 1] >= points[0, 1] else points[::-1]
    mirrored = towards_crown[::-1] * (-1, 1) + (2 * towards_crown[-1, 0], 0)
    return np.concatenate([towards_crown, mirrored])


def largest_element_angle(points: Array, shape: Shape) -> float:
    """The widest angle in degrees between neighbours, seen from the middle of the base or ring."""
    angles = np.unwrap(degrees_from_crown(points, whole(points, shape), shape), period=360)
    return float(np.abs(np.diff(angles)).max())


def degrees_from_crown(points: Array, outline: Array, shape: Shape) -> Array:
    """To the right, seen from the middle of the base or ring of a whole `outline`."""
    centre = (outline.min(axis=0) + outline.max(axis=0)) / 2
    if shape.endswith("arch"):
        centre[1] = outline[:, 1].min()
    angles: Array = np.degrees(np.arctan2(*(points - centre).T))
    return angles


def _travel(values: Array) -> float:
    """How many times a coordinate crosses its own range."""
    return float(np.abs(np.diff(values)).sum() / np.ptp(values))


def _level_at_top(points: Array) -> bool:
    """A half arch meets its plane of symmetry nearly level; a leg cut lower down does not."""
    from_top = points if points[0, 1] >= points[-1, 1] else points[::-1]
    offsets = np.abs(from_top - from_top[0])
    across, down = offsets[offsets.any(axis=1)][0]
    return bool(down < np.tan(np.radians(15)) * across)

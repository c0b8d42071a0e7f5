"""Where on the wall a station or a node is, in an engineer's words."""

import numpy as np

from springline.arrays import Array
from springline.assembly.wall import Structure, Wall
from springline.results.shape import degrees_from_crown, whole

NEAR = 2.0  # degrees


def place_names(wall: Wall, table: str, *, brief: bool = False) -> dict[int, str]:
    """By row of the table of "stations" or "nodes". Without coordinates, nothing is known."""
    names: dict[int, str] = {}
    for structure in wall.structures:
        rows, points = structure.nodes, structure.node_points
        if table == "stations":
            rows, points = structure.stations, structure.station_points
        if points is not None and len(points):
            angles = _from_crown(structure, points)
            is_end = np.isin(np.arange(len(rows)), (0, len(rows) - 1))
            is_arch = structure.shape.endswith("arch")
            words = (
                _name(a, is_arch, e, brief) for a, e in zip(angles.tolist(), is_end, strict=True)
            )
            names |= zip(rows.tolist(), words, strict=True)
    return names


def _from_crown(structure: Structure, points: Array) -> Array:
    """Degrees to the right, seen from the middle of the base or of the ring."""
    nodes = structure.node_points
    outline = whole(points if nodes is None or len(nodes) < 3 else nodes, structure.shape)
    return degrees_from_crown(points, outline, structure.shape)


def _name(angle: float, is_arch: bool, is_end: bool, brief: bool) -> str:
    side, size = "right" if angle > 0 else "left", abs(angle)
    if size < NEAR:
        return "crown"
    if is_arch and is_end and size > 80:
        return f"{side} foot"
    if not is_arch and size > 180 - NEAR:
        return "invert"
    if not is_arch and abs(size - 90) < NEAR:
        return f"{side} springline"
    return f"{size:.0f}° {side}" if brief else f"{size:.0f}° {side} of the crown"

"""A wall from its centreline and a thickness."""

import numpy as np
import shapely
from shapely import affinity

from springline.errors import InputError
from springline.section.outline import Body
from springline_adapters.dxf.network import Network

# Chords this short keep area and inertia within a millionth.
CHORD_ANGLE = np.radians(0.1)
# Perimeter squared over area: 16 for a square cell, and this for a strip 13 times as long as wide.
SLENDER = 60


def thicken(network: Network, thickness: float, periodic: bool) -> list[Body]:
    """Corners are sharp and free ends square. A periodic wall is cut upright at its ends."""
    corners, owner = network.edges.flattened(CHORD_ANGLE)
    lines = np.asarray(shapely.linestrings(corners, indices=owner))
    path = shapely.line_merge(shapely.MultiLineString(list(lines)))
    _refuse_outline(path)
    left, bottom, right, top = path.bounds
    ends, slack = network.loose_ends(), 1e-6 * (right - left)
    first, last = ends[ends.real < left + slack], ends[ends.real > right - slack]
    continues = periodic and len(first) == len(last) == 1 and abs((last - first).imag[0]) < slack
    if continues:
        copies = [affinity.translate(path, n * (right - left)) for n in (-1, 0, 1)]
        path = shapely.line_merge(shapely.union_all(copies, grid_size=slack * 1e-4))
    wall = shapely.union_all(
        shapely.buffer(shapely.get_parts(path), thickness / 2, cap_style="flat", join_style="mitre")
    )
    if continues:
        wall &= shapely.box(left, bottom - 9 * thickness, right, top + 9 * thickness)
    return [Body.from_polygon(part) for part in shapely.get_parts(wall) if part.area]


def _refuse_outline(lines: shapely.Geometry) -> None:
    """A centreline may close round cells, but an outline closes round a thin strip."""
    faces = shapely.get_parts(shapely.polygonize([shapely.node(lines)]))
    strips = faces[shapely.length(faces) ** 2 > SLENDER * shapely.area(faces)]
    if shapely.length(strips).sum() > 0.5 * shapely.length(lines):
        raise InputError(
            "thickness is for a wall drawn as its centreline, but these lines are the closed "
            "outline of a wall, and each face would be thickened.",
            "Leave out thickness (--thickness) to measure the wall as drawn. For another "
            "thickness, draw its centreline.",
        )

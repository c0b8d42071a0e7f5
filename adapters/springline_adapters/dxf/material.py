"""Second thoughts on which regions are material, where extra lines touch an outline."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array, Indices, Mask
from springline.errors import Notice, listing
from springline.section.edges import Edges
from springline.section.outline import Body, coordinates
from springline_adapters.dxf.network import Geometries

STOUTER = 3  # a space between corrugations is at least this many times as thick as the wall
HATCH_TOLERANCE = 0.01  # of the area


@dataclass(frozen=True)
class Evidence:
    """What a drawing shows beside its lines: its hatched regions, and its entities one by one."""

    hatched: Sequence[BaseGeometry]
    curves: Sequence[Edges]


def reconsidered(
    is_material: Mask,
    faces: Geometries,
    sides: Indices,
    lines: Geometries,
    evidence: Evidence,
    warnings: list[str],
) -> Mask:
    """`sides` holds the two faces beside each edge. The last of `is_material` is the outside."""
    left, right = is_material[sides].T
    alike = (left == right) & (sides >= 0).all(axis=1)
    if not alike.any():
        return is_material
    inner = shapely.point_on_surface(faces)
    hatched = np.asarray(shapely.intersects(shapely.union_all(evidence.hatched), inner))
    is_material = is_material.copy()

    def places(rows: Indices) -> str:
        return listing((coordinates(complex(p.x, p.y)) for p in inner[rows]), most=3)

    divided = np.unique(sides[alike & ~left])
    is_material[divided[hatched[divided]]] = True
    if len(divided) and not hatched.any():
        text = f"Lines divide a void, and every part is taken as empty, at {places(divided)}."
        advice = "If one is material, erase the extra lines or hatch the wall."
        warnings.append(Notice.of("drawing.divided_void", text, advice))
    spaces = _spaces(faces, sides[alike & left], shapely.length(lines[alike & left]), hatched)
    hollows = _hollows(sides, alike & left, lines)
    spaces = np.union1d(spaces, hollows[~hatched[hollows]])
    if not hatched.any():
        spaces = spaces[~_drawn_whole(faces[spaces], evidence.curves)]
    if len(spaces):
        is_material[spaces] = False
        text = (
            f"Extra lines touch the outline and close spaces, at {places(spaces)}. These are left "
            "out."
        )
        advice = "Check with --plot; erase the lines, or hatch what is material."
        warnings.append(Notice.of("drawing.extra_lines", text, advice))
    return is_material


def _spaces(faces: Geometries, pairs: Indices, lengths: Array, hatched: Mask) -> Indices:
    """Unhatched faces that lie against hatching, or that a far thinner wall largely surrounds."""
    perimeters = shapely.length(faces)
    thickness = 2 * shapely.area(faces) / perimeters
    own, other = np.concatenate([pairs, pairs[:, ::-1]]).T
    if hatched.any():
        is_wall = hatched[other] & (thickness[own] > 1.5 * thickness[other])
    else:
        is_wall = thickness[own] > STOUTER * thickness[other]
        # A sliver cut off a wall is thin too, but adds no length to it.
        is_wall &= perimeters[other] > 0.5 * perimeters[own]
    walled = np.bincount(own, np.tile(lengths, 2) * is_wall, len(faces))
    return np.flatnonzero(~hatched & (walled > (0 if hatched.any() else 0.4) * perimeters))


def _hollows(sides: Indices, shared: Mask, lines: Geometries) -> Indices:
    """Faces between one other and a single straight line, as under a bowed liner."""
    own = np.unique(np.concatenate([sides[shared], sides[shared, ::-1]]), axis=0)[:, 0]
    faces, neighbours = np.unique(own, return_counts=True)
    # A line has two points, and an arc has more.
    points = np.repeat(shapely.get_num_points(lines[~shared]), 2)
    exposed = np.bincount(sides[~shared].ravel() + 1, points, sides.max() + 2)[1:]
    hollows: Indices = faces[(neighbours == 1) & (exposed[faces] == 2)]
    return hollows


def _drawn_whole(faces: Geometries, curves: Sequence[Edges]) -> Mask:
    """Which faces are closed entities in their own right."""
    whole = np.zeros(len(faces), dtype=bool)
    for curve in curves if len(faces) else ():
        if len(curve) > 2 and curve.start[0] == curve.end[-1]:
            ring = shapely.Polygon(curve.flattened()[0])
            same_size = np.isclose(shapely.area(faces), ring.area, rtol=1e-3)
            whole |= same_size & (
                shapely.distance(shapely.centroid(faces), ring.centroid) < 1e-3 * ring.length
            )
    return whole


def compare_with_hatch(
    bodies: Sequence[Body], hatched: Sequence[BaseGeometry], warnings: list[str]
) -> None:
    """Bodies with no hatch, and hatches on no body, say nothing about each other."""
    if not hatched or not bodies:
        return
    polygons = np.array([body.polygon for body in bodies])
    body, hatch = shapely.STRtree(hatched).query(polygons, "intersects")
    wall = shapely.union_all(polygons[np.unique(body)])
    region = shapely.union_all([hatched[n] for n in np.unique(hatch)])
    difference = wall ^ region
    if difference.area > HATCH_TOLERANCE * wall.area:
        place = max(shapely.get_parts(difference), key=shapely.area).point_on_surface()
        where = coordinates(complex(place.x, place.y))
        text = (
            f"The hatch and the outline disagree, most near {where}: the hatch covers "
            f"{100 * region.area / wall.area:.0f} % as much. The outline is measured."
        )
        warnings.append(Notice.of("drawing.hatch_differs", text, "Check it with --plot."))

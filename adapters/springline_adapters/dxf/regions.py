"""Which regions of a mended network are material."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.arrays import Indices
from springline.errors import InputError, Notice
from springline.section.edges import Edges, as_points
from springline.section.outline import Body, coordinates
from springline_adapters.dxf.material import Evidence, reconsidered
from springline_adapters.dxf.network import Geometries, Network, as_geometries, components

OUTSIDE = -1


def without_frames(network: Network, texts: Sequence[complex], warnings: list[str]) -> Network:
    """Drop a drawing's border and title block: upright rectangles round a profile or round text."""
    pieces = network.pieces()
    if len(set(pieces.tolist())) < 2:
        return network
    lines, runs = network.lines(), network.edges.end - network.edges.start
    upright = (network.edges.sweep == 0) & (
        np.minimum(abs(runs.real), abs(runs.imag)) < 1e-6 * abs(runs)
    )
    order = np.argsort(pieces, kind="stable")
    members = np.split(order, np.flatnonzero(np.diff(pieces[order])) + 1)
    shapes = np.array([_enclosed(lines[m]) for m in members])
    areas, tree = shapely.area(shapes), shapely.STRtree(shapes)
    lettered = set(tree.query(as_geometries(np.array(texts, complex)), "within")[1].tolist())
    is_box = [
        upright[m].all() and a > 0.999 * s.envelope.area
        for m, a, s in zip(members, areas, shapes, strict=True)
    ]
    inside = [tree.query(shape, "contains_properly") for shape in shapes]
    frames: set[int] = set()
    for piece in filter(is_box.__getitem__, np.argsort(areas).tolist()):
        # A hole in a plate is compact. A profile is hollow, or fills little of its own hull.
        holds_profile = any(
            n in frames
            or (
                areas[n] < 0.5 * areas[piece]
                and (len(inside[n]) or areas[n] < 0.75 * shapes[n].convex_hull.area)
            )
            for n in inside[piece]
        )
        encloses_all = len(inside[piece]) == len(shapes) - 1
        if holds_profile or (piece in lettered and not len(inside[piece])):
            frames.add(piece)
        elif encloses_all and areas[inside[piece]].sum() < 0.5 * areas[piece]:
            warnings.append(
                Notice.of(
                    "drawing.frame_kept",
                    "The outer rectangle is taken as material with holes.",
                    "If it is a border, erase it or choose a layer (--layer).",
                )
            )
    keep = np.ones(len(pieces), dtype=bool)
    for piece in sorted(frames) if len(frames) < len(shapes) else ():
        keep[members[piece]] = False
        left, bottom, right, top = shapes[piece].bounds
        warnings.append(
            Notice.of(
                "drawing.frame_left_out",
                f"The rectangle from {coordinates(complex(left, bottom))} to "
                f"{coordinates(complex(right, top))} is taken as a drawing border or title block, "
                "and left out.",
                "keep_frame (--keep-frame) keeps it.",
            )
        )
    return network[keep]


def _enclosed(lines: Geometries) -> BaseGeometry:
    """Lines that cross are refused later, with their place."""
    return shapely.union_all(shapely.make_valid(shapely.get_parts(shapely.polygonize(lines))))


def find_bodies(network: Network, evidence: Evidence, warnings: list[str]) -> list[Body]:
    """A region is material if the fewest lines crossed to reach it from outside is odd."""
    lines = network.lines()
    _refuse_crossings(lines)
    faces = shapely.orient_polygons(shapely.get_parts(shapely.polygonize(lines)))
    face_left_of: dict[tuple[complex, ...], int] = {}
    for number, face in enumerate(faces):
        for ring in shapely.get_rings(face):
            corners = as_points(shapely.get_coordinates(ring)).tolist()
            face_left_of |= dict.fromkeys(pairwise(corners), number)
    second = as_points(shapely.get_coordinates(shapely.get_point(lines, 1))).tolist()
    chords = list(zip(network.edges.start.tolist(), second, strict=True))
    sides = np.array([[face_left_of.get(c[::way], OUTSIDE) for way in (1, -1)] for c in chords])
    is_material = np.append(_depths(len(faces), sides.tolist()) % 2 == 1, False)
    is_material = reconsidered(is_material, faces, sides, lines, evidence, warnings)
    left, right = is_material[sides].T
    if (shared := left & right).any():
        place = coordinates(network.edges[shared].at(0.5)[0])
        warnings.append(
            Notice.of(
                "drawing.outlines_joined",
                f"Outlines that share an edge are joined into one body, first at {place}.",
            )
        )
    body_of = components(len(faces), sides[shared])
    edges = Edges.joined([network.edges[left & ~right], network.edges[right & ~left].reversed()])
    owners = body_of[np.concatenate([sides[left & ~right, 0], sides[right & ~left, 1]])]
    return [
        Body(edges[owners == body], _merged(faces[body_of == body])) for body in np.unique(owners)
    ]


def _merged(faces: Sequence[BaseGeometry]) -> BaseGeometry:
    return faces[0] if len(faces) == 1 else shapely.union_all(faces)


def _depths(count: int, sides: list[list[int]]) -> Indices:
    neighbours = defaultdict(set)
    for one, other in sides:
        neighbours[one].add(other)
        neighbours[other].add(one)
    depths, queue = {OUTSIDE: 0}, [OUTSIDE]
    for face in queue:
        for other in neighbours[face] - depths.keys():
            depths[other] = depths[face] + 1
            queue.append(other)
    return np.array([depths.get(face, 0) for face in range(count)], dtype=np.intp)


def _refuse_crossings(lines: Geometries) -> None:
    if shapely.is_simple(shapely.multilinestrings(lines)):
        return
    tree = shapely.STRtree(lines)
    for row, line in enumerate(lines):
        for other in tree.query(line, "intersects"):
            if other > row and not line.touches(lines[other]):
                x, y = shapely.get_coordinates(line & lines[other] - line.boundary)[0]
                raise InputError(
                    f"outlines cross at {coordinates(complex(x, y))}.",
                    "Trim or join them in the drawing, or choose one with layer (--layer).",
                )

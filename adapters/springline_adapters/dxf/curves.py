"""The edges of one DXF entity. Arcs stay arcs; other curves become many short arcs."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from ezdxf.math import (
    OCS,
    BSpline,
    ConstructionEllipse,
    Matrix44,
    Vec3,
    closed_uniform_bspline,
    fit_points_to_cad_cv,
)

from springline.arrays import Array
from springline.errors import InputError
from springline.section.edges import Edges, Points
from springline_adapters.dxf.document import EXPORT_A_SECTION

CURVES = frozenset({"LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "ELLIPSE", "SPLINE"})
FIT_TOLERANCE = 1e-7  # of a curve's length
FULL_TURN_SLACK = 0.5  # degrees of round-off beyond a full turn
_WRAP = 12  # fit points; the ends of a cubic spline have no effect this far along it
_UP = Vec3(0, 0, 1)


def entity_edges(entity: Any, matrix: Matrix44 | None) -> Edges:
    """In world coordinates. `matrix` places the block that holds the entity."""
    kind, data = entity.dxftype(), entity.dxf
    plane = kind in ("ARC", "CIRCLE", "LWPOLYLINE", "HATCH")
    if kind == "LINE":
        edges = Edges.through(_level([data.start, data.end], entity))
    elif kind in ("ARC", "CIRCLE"):
        angles = (data.start_angle, data.end_angle) if kind == "ARC" else (0, 360)
        edges = _arc(complex(*data.center.vec2), abs(data.radius), *angles)
    elif kind == "LWPOLYLINE":
        edges = _polyline(np.array(entity.get_points("xyb")), entity.closed)
    elif kind == "POLYLINE":
        plane = entity.is_2d_polyline
        # The frame of a spline-fitted polyline is not part of its curve.
        corners = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & 16]
        points = _level([corner.location for corner in corners], entity)
        rows = np.column_stack([points.real, points.imag, [corner.bulge for corner in corners]])
        edges = _polyline(rows, entity.is_closed)
    elif kind == "HATCH":
        edges = Edges.joined(part for path in entity.paths for part in _hatch_path(path, entity))
    elif kind == "ELLIPSE":
        turn = np.degrees(data.end_param - data.start_param)
        edges = _ellipse(entity.construction_tool(), turn, entity)
    else:
        edges = _spline_entity(entity)
    if plane and not _UP.isclose(data.extrusion):
        axes = OCS(data.extrusion)
        edges = _transformed(edges, Matrix44.ucs(axes.ux, axes.uy, axes.uz), entity)
    return edges if matrix is None else _transformed(edges, matrix, entity)


def refuse_infinite(edges: Edges) -> None:
    if not (np.abs([edges.start, edges.end, edges.sweep]) < 1e12).all():
        raise InputError(
            "a coordinate is not a finite number.", "Audit the drawing, and save it again."
        )


def _not_level(entity: Any) -> InputError:
    return InputError(
        f'a {entity.dxftype()} on layer "{entity.dxf.layer}" does not lie in the XY plane.',
        f"Choose the profile's layer with layer (--layer). Or: {EXPORT_A_SECTION}",
    )


def _level(vertices: Any, entity: Any) -> Points:
    xyz = np.array([Vec3(vertex).xyz for vertex in vertices]).reshape(-1, 3)
    if xyz[:, 2].any() and np.ptp(xyz[:, 2]) > 1e-4 * np.ptp(xyz[:, :2], axis=0).max():
        raise _not_level(entity)
    points: Points = xyz[:, 0] + 1j * xyz[:, 1]
    return points


def _transformed(edges: Edges, matrix: Matrix44, entity: Any) -> Edges:
    along, up, shift = (complex(*v.vec2) for v in (matrix.ux, matrix.uy, matrix.origin))
    if abs(matrix.ux.z) + abs(matrix.uy.z) > 1e-6 * abs(along):
        raise _not_level(entity)
    if abs(up - 1j * along) < 1e-12 * abs(along):
        return edges.moved(along, shift)
    if abs(up + 1j * along) < 1e-12 * abs(along):
        return edges.mirrored().moved(along, shift)

    def stretch(points: Points) -> Points:
        stretched: Points = points.real * along + points.imag * up + shift
        return stretched

    lines = edges[edges.sweep == 0]
    arcs = [edges[[row]] for row in np.flatnonzero(edges.sweep)]
    fitted = [_fit(lambda t, a=arc: stretch(a.at(t)), np.linspace(0, 1, 5)) for arc in arcs]  # type: ignore[misc]
    return Edges.joined([Edges(stretch(lines.start), stretch(lines.end), lines.sweep), *fitted])


def _is_full_turn(degrees: float) -> bool:
    return -1e-3 < abs(degrees) - 360 < FULL_TURN_SLACK


def _arc(centre: complex, radius: float, start: float, end: float) -> Edges:
    """Anticlockwise, in two halves so that a full circle has ends. 0 to 360 is a full circle."""
    sweep = (
        360 if _is_full_turn(end - start) else (end - start) % 360 or (0 if start == end else 360)
    )
    points = centre + radius * np.exp(1j * np.radians(start + sweep * np.array([0, 0.5, 1])))
    return Edges(points[:-1], points[1:], np.full(2, np.radians(sweep) / 2))


def _polyline(rows: Array, closed: bool) -> Edges:
    x, y, bulge = rows.reshape(-1, 3).T
    edges = Edges(x + 1j * y, np.roll(x + 1j * y, -1), 4 * np.arctan(bulge))
    return edges if closed else edges[:-1]


def _hatch_path(path: Any, entity: Any) -> Iterator[Edges]:
    if path.path_type_flags & 8:  # the box round a text
        return
    if hasattr(path, "vertices"):
        yield _polyline(np.array(path.vertices), closed=True)
        return
    # ezdxf gives every arc anticlockwise, whichever way the file stores it.
    for edge in path.edges:
        if hasattr(edge, "radius") and not hasattr(edge, "ratio"):
            yield _arc(complex(*edge.center), edge.radius, edge.start_angle, edge.end_angle)
        elif hasattr(edge, "ratio"):
            yield _ellipse(edge.construction_tool(), edge.end_angle - edge.start_angle, entity)
        elif hasattr(edge, "knot_values"):
            yield _spline(edge.construction_tool(), entity)
        else:
            yield Edges.through(_level([edge.start, edge.end], entity))


def _ellipse(ellipse: ConstructionEllipse, turn: float, entity: Any) -> Edges:
    span = 2 * np.pi if _is_full_turn(turn) else ellipse.param_span
    knots = ellipse.start_param + np.linspace(0, span, 9)
    return _fit(lambda params: _level(ellipse.vertices(params), entity), knots)


def _spline_entity(entity: Any) -> Edges:
    """One that is marked closed need not repeat its first point."""
    has_frame = entity.control_point_count() > 0
    points = Vec3.list(entity.control_points if has_frame else entity.fit_points)
    is_whole = len(points) < 3 or points[0].isclose(points[-1]) or (has_frame and len(entity.knots))
    if is_whole or not entity.closed:
        return _spline(entity.construction_tool(), entity)
    if has_frame:
        weights = list(entity.weights) or None
        return _spline(closed_uniform_bspline(points, entity.dxf.degree + 1, weights), entity)
    wrapped = [points[n % len(points)] for n in range(-_WRAP, len(points) + _WRAP + 1)]
    spline = fit_points_to_cad_cv(wrapped)
    knots = np.unique(spline.knots())[_WRAP:-_WRAP]
    return _fit(lambda params: _level(spline.points(params), entity), knots)


def _spline(spline: BSpline, entity: Any) -> Edges:
    # Cutting at every knot keeps the kinks that repeated knots make.
    knots = np.unique(spline.knots()[spline.degree : spline.count + 1])
    return _fit(lambda params: _level(spline.points(params), entity), knots)


def _fit(curve: Callable[[Array], Points], knots: Array) -> Edges:
    """Arcs through the ends and middle of each span, halving those that stray from the curve."""
    first, last, done = knots[:-1], knots[1:], []
    tolerance = None
    for depth in range(9):
        shares = np.linspace(0, 1, 5)[:, None]
        points = curve((first * (1 - shares) + last * shares).ravel()).reshape(5, -1)
        tolerance = tolerance or FIT_TOLERANCE * np.abs(np.diff(points, axis=0)).sum()
        with np.errstate(all="ignore"):
            turns = np.nan_to_num(np.angle((points[4] - points[1:4]) / (points[1:4] - points[0])))
        chord = np.abs(points[4] - points[0])
        close = (np.ptp(turns, axis=0) * chord / 4 < tolerance) | (depth == 8)
        sweep = 2 * (turns.T @ np.array([4, 7, 4]) / 15)
        sweep[np.abs(sweep) * chord / 8 < tolerance / 100] = 0
        done.append(Edges(points[0], points[4], sweep)[close])
        first, last, middle = first[~close], last[~close], (first + last)[~close] / 2
        first, last = np.concatenate([first, middle]), np.concatenate([middle, last])
        if not len(first):
            break
    return Edges.joined(done)

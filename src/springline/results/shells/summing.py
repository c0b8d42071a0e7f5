"""Shell results as the ordinary tables, with a group for each ring."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from springline.arrays import Array
from springline.dimensions import Kind, significant
from springline.errors import InputError, Notice
from springline.job.tables.read_options import ReadOptions
from springline.job.units import ModelUnits
from springline.results.beams import RING, BeamResults
from springline.results.chain import runs_clockwise
from springline.results.setup import RunSetup, ShellRings
from springline.results.shape import recognise
from springline.results.shells.elements import ShellForces, ShellMesh
from springline.results.shells.rings import Rings
from springline.results.shells.sheets import (
    AXES,
    Sheet,
    axis_of,
    refusal,
    refuse_overlapping,
    sheets_of,
)
from springline.results.surface import ShellSurface

MISSED_PEAK = 0.10
# Of thrust times the radius of gyration. A smaller moment changes no check by much.
TRIFLING = 0.1
Columns = dict[str, Any]


@dataclass(frozen=True, kw_only=True, eq=False)
class ShellResults:
    """One solution, in the model's own `units` and axes.

    `first_axes` has direction 1 of each element's forces. `displacements` has a row for each point
    of the mesh, and is None unless they are all known. The `modulus` may be NaN.
    """

    mesh: ShellMesh
    forces: ShellForces
    first_axes: Array
    displacements: Array | None
    modulus: float
    units: ModelUnits


def summed(results: ShellResults, options: ReadOptions) -> BeamResults:
    if options.width is not None:
        raise InputError("a shell's forces are per unit length already.", "Leave width out.")
    mesh, inch, warnings = results.mesh, 1 / results.units.length, list[str]()
    axis = axis_of(mesh, options.axis)
    sheets = list(sheets_of(mesh, axis))
    refuse_overlapping(mesh, sheets)
    frame = _frame(mesh, sheets[0], axis, options.vertical, warnings)
    period = options.period and options.period * inch
    walls = [Rings(mesh, _clockwise(mesh, own, frame), frame, period) for own in sheets]
    for rings in walls:
        rings.verify()
    size = np.ptp(mesh.centres @ frame[0]) / 100
    walls.sort(key=lambda own: (round(own.points[:, 0, 0].mean() / size), own.edges[0]))
    counts = np.cumsum([0, *(len(own.edges) - 1 for own in walls)]).tolist()
    moved = results.displacements
    on_edges = None if moved is None else mesh.at_edges(moved @ frame[:2].T, 2 / 3)
    stations = [_stations(own, n, results, warnings) for own, n in zip(walls, counts, strict=False)]
    nodes = (
        []
        if on_edges is None
        else [_nodes(own, n, on_edges) for own, n in zip(walls, counts, strict=False)]
    )
    modulus = results.modulus * results.units.size(Kind.STRESS)
    tables = BeamResults.from_columns(
        _scaled(stations, results.units) | {"modulus": modulus},
        _scaled(nodes, results.units) if nodes else None,
        warnings=tuple(dict.fromkeys(warnings)),
        setup=RunSetup(rings=ShellRings(options.period, all(own.is_flat for own in walls))),
    )
    surface = _surface(mesh, walls, frame, results.units.length)
    return replace(tables, notes=(_described(walls, frame),), shell=surface)


def needs_period(mesh: ShellMesh) -> bool:
    axis = axis_of(mesh, None)
    sheet = next(sheets_of(mesh, axis))
    return not Rings(mesh, sheet, _frame(mesh, sheet, axis, None, []), None).is_flat


def _frame(
    mesh: ShellMesh, sheet: Sheet, axis: int, vertical: str | None, warnings: list[str]
) -> Array:
    """Up is the way in which the wall is an arch. A ring cannot show it."""
    line = mesh.centres[sheet.elements[:, 0]]
    ups = [own for own in (1, 2, 0) if own != axis]
    if vertical is not None and AXES.index(vertical) == axis:
        raise InputError(f"vertical is {vertical}, along which the shells lie.", "Correct it.")
    shapes = {up: recognise(line[:, [3 - axis - up, up]]) for up in ups}
    arches = [up for up in ups if shapes[up] == "arch"] or [up for up in ups if shapes[up]] or ups
    up = AXES.index(vertical) if vertical else arches[0]
    if vertical is None and len(arches) > 1 and 0 not in arches:
        text = f"the shells do not show which way is up, and the model's {AXES[up]} axis is taken."
        warnings.append(Notice.of("results.up_axis", text, "State vertical (--vertical)."))
    frame: Array = np.eye(3)[[3 - axis - up, up, axis]]
    return frame


def _clockwise(mesh: ShellMesh, sheet: Sheet, frame: Array) -> Sheet:
    is_clockwise = runs_clockwise(mesh.centres[sheet.elements[:, 0]] @ frame[:2].T)
    if is_clockwise is None:
        remedy = "Name a set that holds the wall alone with group (--group)."
        raise refusal(mesh, sheet.elements.ravel(), "is of a flat piece, with no inside", remedy)
    return (
        sheet
        if is_clockwise
        else replace(sheet, elements=sheet.elements[::-1], hoop=sheet.hoop[::-1])
    )


def _stations(rings: Rings, earlier: int, results: ShellResults, warnings: list[str]) -> Columns:
    thrust, moment, is_axial = rings.forces(results.forces, results.first_axes)
    warnings += _doubts(rings, thrust, moment, is_axial)
    labels = rings.mesh.labels[rings.sheet.elements[:, rings.first_strips]]
    x, y = np.moveaxis(rings.points, -1, 0)
    columns = {"station": labels, "x": x, "y": y, "thrust": thrust, "moment": moment}
    return _by_ring(columns | {"area": rings.area, "inertia": rings.inertia}, earlier)


def _nodes(rings: Rings, earlier: int, on_edges: Array) -> Columns:
    x, y = np.moveaxis(rings.at_cuts(rings.mesh.middles) @ rings.frame[:2].T, -1, 0)
    ux, uy = np.moveaxis(rings.at_cuts(on_edges), -1, 0)
    return _by_ring({"node": rings.node_labels, "x": x, "y": y, "ux": ux, "uy": uy}, earlier)


def _by_ring(columns: Columns, earlier: int) -> Columns:
    """`earlier` is the count of rings before these."""
    places, count = columns["x"].shape
    names = np.array([f"{RING}{earlier + n + 1}" for n in range(count)], object)
    return {name: own.T.ravel() for name, own in columns.items()} | {"group": names.repeat(places)}


def _scaled(parts: list[Columns], units: ModelUnits) -> Columns:
    sizes = dict.fromkeys(("x", "y", "ux", "uy", "area"), units.length)
    sizes |= {
        "thrust": units.size(Kind.LINE_LOAD),
        "moment": units.force,
        "inertia": units.length**3,
    }
    whole = {name: np.concatenate([own[name] for own in parts]) for name in parts[0]}
    return {name: own * sizes[name] if name in sizes else own for name, own in whole.items()}


def _doubts(rings: Rings, thrust: Array, moment: Array, is_axial: bool) -> Iterator[str]:
    if is_axial:
        yield Notice.of(
            "results.axial_force",
            "the shells carry more force along the structure than round it, which is not checked.",
            "Check the supports, and that the shells' local directions are the usual ones.",
        )
    radius = np.sqrt(np.nan_to_num(rings.inertia / rings.area)).max()
    peak = np.abs(moment).max()
    missed = np.abs(_at_joints(moment, rings.sheet.is_closed)).max() / (peak or 1) - 1
    if missed > MISSED_PEAK and peak > TRIFLING * radius * np.abs(thrust).max():
        yield Notice.of(
            "results.peak_missed",
            f"forces are those at the elements' middles, and the moment may peak about "
            f"{missed:.0%} higher between them or at a foot.",
            "Use shorter elements there.",
        )


def _at_joints(moment: Array, is_closed: bool) -> Array:
    """Carried on from each side in a straight line. The lesser holds: a smooth peak adds little."""
    if is_closed:
        moment = np.concatenate([moment, moment[:3]])
    steps = np.diff(moment, axis=0)
    forwards, backwards = moment[1:] + steps / 2, moment[:-1] - steps / 2
    inner = np.minimum(np.abs(forwards[:-2]), np.abs(backwards[2:]))
    return inner if is_closed else np.concatenate([inner, forwards[-1:], backwards[:1]])


def _surface(mesh: ShellMesh, walls: list[Rings], frame: Array, size: float) -> ShellSurface:
    rows, extents, done = np.empty(len(mesh.labels), np.intp), [], 0
    for rings in walls:
        slices, ends = len(rings.sheet.elements), rings.edges
        of_strips = np.ravel(rings.shares.argmax(axis=1))
        rows[rings.sheet.elements] = done + of_strips * slices + np.arange(slices)[:, None]
        extents.append(np.column_stack([ends[:-1], ends[1:]]).repeat(slices, axis=0))
        done += len(extents[-1])
    used, quads = np.unique(mesh.corners, return_inverse=True)
    points = mesh.points[used] @ frame.T * size
    return ShellSurface(points, quads.reshape(-1, 4), rows, np.concatenate(extents) * size)


def _described(walls: list[Rings], frame: Array) -> Notice:
    up, axis = (AXES[own.argmax()] for own in frame[1:])
    count, ends = sum(len(own.edges) - 1 for own in walls), walls[0].edges
    text = (
        f"{len(walls[0].mesh.labels)} shell elements along {axis}, with {up} up, are summed in "
        f"{count} ring{'s' if count > 1 else ''}. Ring 1 is from {axis} = {significant(ends[0])} "
        f"to {significant(ends[1])} in the model's units, and the others follow it."
    )
    if count == 1:
        text = text.removesuffix(", and the others follow it.") + "."
    return Notice.of("results.rings", text)

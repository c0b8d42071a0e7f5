"""From OpenSees's recorders to `BeamResults`."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from springline.arrays import Array
from springline.dimensions import Kind
from springline.errors import MissingSettingError, listing
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline.job.units import ModelUnits
from springline.results.beams import KINDS, BeamResults
from springline.results.readers import Contents, ignored, needed_units
from springline_adapters.opensees import accounts, wall
from springline_adapters.opensees.beams import find_beams
from springline_adapters.opensees.doubts import doubts
from springline_adapters.opensees.forces import Member, members_of
from springline_adapters.opensees.nodes import (
    NodeFile,
    find_nodes,
    freedoms_along,
    no_upward_displacement,
    verify_same_steps,
)
from springline_adapters.opensees.recorder import ROOT, parse_recorder
from springline_adapters.opensees.steps import choose_step, doubts_of_last_step

OPTIONS = (
    *("displacements", "group", "mesh", "model_units", "moment_positive", "step", "vertical"),
    "width",
)
_Columns = dict[str, list[Any]]


def recognises(source: Source) -> bool:
    return source.head.lstrip().startswith("<") and bool(ROOT.search(source.head))


def read(source: Source, options: ReadOptions) -> BeamResults:
    recorder = source.parsed(parse_recorder)
    beams, step = find_beams(recorder), choose_step(recorder, options)
    row, pieces = recorder.row(step), wall.pieces_of(beams)
    has_groups = len(pieces) > 1
    nodes = find_nodes(source, options, beams.nodes)
    if nodes is None and beams.is_global:
        raise MissingSettingError(
            "the forces are along the global axes, and without coordinates they cannot be turned "
            "to the members.",
            f"{wall.NAME_NODES}, or record localForce of a 2D frame.",
        )
    warnings, axes = beams.warnings(), np.eye(3)
    units = needed_units(options.model_units, "OpenSees", warnings)
    if options.step is None:
        warnings += doubts_of_last_step(recorder, beams)
    if options.mesh and options.displacements:
        warnings += ignored(["mesh"], "a run that names its displacements")
    if nodes:
        warnings += nodes.warnings
        pieces, axes = wall.placed(pieces, nodes, beams.response, units.length, options, warnings)
    pieces = wall.chosen(pieces, options)
    members = [members_of(piece, beams.response, row, axes) for piece in pieces]
    stations = _stations(pieces, members, wall.moment_signs(pieces, options, warnings))
    ledgers = [accounts.forces_ledger(recorder, step, beams, set(stations["station"]))]
    moved = None
    if nodes and nodes.is_same_run:
        verify_same_steps(recorder, nodes.recorder)
        moved = _displacements(pieces, nodes, step, axes)
        freedoms = freedoms_along(axes[1]) | (freedoms_along(axes[0]) if "ux" in moved else {})
        ledgers.append(accounts.displacements_ledger(nodes.recorder, step, moved["node"], freedoms))
    by_node = {}
    if moved and "ux" in moved:
        by_node = dict(zip(moved["node"], np.column_stack([moved["ux"], moved["uy"]]), strict=True))
    warnings += doubts([member for own in members for member in own], beams.response, by_node)
    results = BeamResults.from_columns(
        _converted(stations, units, options.width, has_groups),
        moved and _converted(moved, units, options.width, has_groups),
        warnings=tuple(warnings),
        files=(nodes.recorder.path,) if nodes else (),
    )
    return replace(results, notes=nodes.notes if nodes else (), ledgers=tuple(ledgers))


def contents(source: Source, options: ReadOptions) -> Contents:
    recorder = source.parsed(parse_recorder)
    if recorder.header.nodes:
        return Contents(holds_forces=False)
    beams = find_beams(recorder)
    pieces, nodes = wall.pieces_of(beams), find_nodes(source, options, beams.nodes)
    details = {"Holds": f"{beams.response} of {len(beams.elements)} beams"}
    if recorder.times is not None:
        details["Time"] = f"{recorder.times[0]:g} to {recorder.times[-1]:g}"
    if nodes:
        details["Nodes"] = nodes.recorder.path.name
    if len(pieces) > 1:
        for piece in pieces:
            details[f"Group {piece.group}"] = (
                f"element {listing((own.tag for own in piece.elements), most=5)}"
            )
    needs = ["model_units", "width"]
    if nodes is None and not beams.is_global:
        needs.append("moment_positive")
    return Contents(
        groups=tuple(piece.group for piece in pieces) if len(pieces) > 1 else (),
        steps=tuple(range(1, len(recorder.values) + 1)),
        steps_build_up=True,
        details=details,
        needs=tuple(needs),
        displacements=nodes.recorder.path if nodes and nodes.is_same_run else None,
    )


def _stations(
    pieces: list[wall.Piece], members: list[list[Member]], signs: list[Array]
) -> _Columns:
    columns: _Columns = defaultdict(list)
    for piece, own_members, own_signs in zip(pieces, members, signs, strict=True):
        for index, member in enumerate(own_members):
            direction, count = 1 if piece.forwards[index] else -1, len(member.points)
            values: dict[str, Any] = {
                "group": [piece.group] * count,
                "station": [member.element.tag] * count,
                "point": member.points,
                "thrust": member.thrust,
                "moment": own_signs[index] * member.moment,
            }
            if member.shear is not None:
                values["shear"] = member.shear
            if piece.points is not None and member.length:
                first, second = piece.points[index : index + 2][::direction]
                shares = np.clip(member.distances / member.length, 0, 1)
                values["x"], values["y"] = (first + np.outer(shares, second - first)).T
            for name, along in values.items():
                columns[name].extend(along[::direction])
    # Only some kinds of section have a shear.
    return {name: own for name, own in columns.items() if len(own) == len(columns["station"])}


def _displacements(pieces: list[wall.Piece], nodes: NodeFile, step: int, axes: Array) -> _Columns:
    groups = {tag: piece.group for piece in pieces for tag in piece.nodes}
    x, y = axes[:2] @ nodes.points(groups).T
    ux, uy = (nodes.displacements(groups, step, axis) for axis in axes[:2])
    if uy is None:
        raise no_upward_displacement(nodes, axes[1])
    columns = {"group": groups.values(), "node": groups, "x": x, "y": y, "ux": ux, "uy": uy}
    return {name: list(values) for name, values in columns.items() if values is not None}


def _converted(
    columns: _Columns, units: ModelUnits, width: float | None, has_groups: bool
) -> dict[str, Any]:
    converted: dict[str, Any] = dict(columns)
    for name in columns.keys() & KINDS.keys():
        size = units.size(KINDS[name], None if KINDS[name] is Kind.LENGTH else width)
        converted[name] = np.array(columns[name]) * size
    if not has_groups:
        del converted["group"]
    return converted

"""The forces at the ends of CalculiX's beams, in springline's signs and per length of wall."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import isclose, nan

import numpy as np

from springline.dimensions import Kind, significant
from springline.errors import Notice
from springline.job.tables.read_options import ReadOptions
from springline.job.units import ModelUnits
from springline.results.beams import BeamResults
from springline.results.readers import ignored
from springline_adapters.calculix.beam_deck import BeamWall
from springline_adapters.inp.groups import named_pieces
from springline_adapters.inp.labels import Key
from springline_adapters.inp.rows import Row, Rows, to_columns
from springline_adapters.inp.wall import Beam, Piece


@dataclass(frozen=True)
class End:
    """What acts on the face that looks forwards along an element, at one of its ends.

    `shears` are along n1 and n2, and `moments` about them by the right-hand rule.
    """

    station: int
    point: int | None
    tension: float
    shears: tuple[float, float]
    moments: tuple[float, float]


@dataclass(frozen=True, eq=False)
class BeamForces:
    """Each beam's first and last end, and the displacements along x, y and z by node."""

    wall: BeamWall
    ends: Mapping[Key, Sequence[End]]
    displacements: Mapping[int, Sequence[float]]
    notes: tuple[str, ...] = ()


def beam_results(
    forces: BeamForces, units: ModelUnits, options: ReadOptions, warnings: list[str]
) -> BeamResults:
    wall, rows = forces.wall.wall, Rows()
    for group, piece in named_pieces(wall, forces.wall.groups):
        rows.stations += [row | {"group": group} for row in _stations(forces, piece, options)]
        rows.nodes += [row | {"group": group} for row in _nodes(forces, piece)]
    unused = {"axis", "period", "vertical"}
    if all(piece.clockwise is not None for piece in wall.pieces):
        unused.add("moment_positive")
    warnings += ignored(options.stated() & unused, "a wall of beams with its mesh")
    warnings += _doubts_of_plane(rows.stations)
    if options.width is None:
        warnings += _doubts_of_width(forces.wall)
    stations = to_columns(rows.stations, units, options.width)
    for name, kind in (("area", Kind.WALL_AREA), ("inertia", Kind.WALL_INERTIA)):
        stations[name] = [value * units.size(kind, options.width) for value in stations[name]]
    results = BeamResults.from_columns(
        stations,
        to_columns(rows.nodes, units, options.width),
        whole_displacements=forces.wall.nodes <= forces.displacements.keys(),
    )
    return replace(results, notes=forces.notes)


def left_moment(end: End, left_side: tuple[int, int]) -> float:
    """The moment that stretches the left-hand face, walking in the element's node order."""
    on_first, on_second = left_side
    return on_second * end.moments[0] - on_first * end.moments[1]


def _stations(forces: BeamForces, piece: Piece, options: ReadOptions) -> Iterator[Row]:
    wall, seen = forces.wall.wall, set()
    for beam in piece.beams:
        on_first, on_second = side = wall.left_side(beam)
        sign = _sign(piece, beam, options)
        area, inertia = forces.wall.sections[beam.key].properties(bool(on_second)) or (nan, nan)
        for share, end in list(enumerate(forces.ends[beam.key]))[:: 1 if beam.forwards else -1]:
            if (end.station, end.point) not in seen:
                seen.add((end.station, end.point))
                x, y = wall.point(beam, share)
                yield {
                    "station": end.station,
                    "point": end.point,
                    "x": x,
                    "y": y,
                    "thrust": -end.tension,
                    "moment": sign * left_moment(end, side),
                    "shear": on_first * end.shears[0] + on_second * end.shears[1],
                    "askew": end.moments[1 if on_second else 0],
                    "area": area,
                    "inertia": inertia,
                }


def _sign(piece: Piece, beam: Beam, options: ReadOptions) -> float:
    """What turns a moment that stretches the left-hand face into tension inside."""
    if piece.clockwise is not None:  # walking clockwise, the left-hand face is the outside
        return -1.0 if beam.forwards == piece.clockwise else 1.0
    # The stated sign is that of the first element, and holds for the face that it stretches.
    stated = options.moment_sign("the wall is straight, so it has no inside")
    return stated if beam.forwards == piece.beams[0].forwards else -stated


def _nodes(forces: BeamForces, piece: Piece) -> Iterator[Row]:
    wall = forces.wall.wall
    for node in (own for own in piece.nodes if own[1] in forces.displacements):
        x, y = wall.axes[:2] @ wall.deck.nodes[node]
        with np.errstate(invalid="ignore"):  # what is not finite is refused with the table
            ux, uy = wall.axes[:2] @ forces.displacements[node[1]]
        yield {"node": node[1], "x": x, "y": y, "ux": ux, "uy": uy}


def _doubts_of_plane(stations: list[Row]) -> list[str]:
    in_plane, askew = (max(abs(row[name]) for row in stations) for name in ("moment", "askew"))
    if askew <= 0.05 * in_plane:
        return []
    text = "the beams also bend out of the wall's plane, which is not checked."
    return [Notice.of("results.out_of_plane", text)]


def _doubts_of_width(wall: BeamWall) -> list[str]:
    """A rectangle may stand in for a corrugated wall, so its breadth need not be the width."""
    text = "width is not stated, so the forces are taken as those of one unit's length of wall"
    advice = "State the length of wall that the beams stand for, with width (--width)."
    for beam in wall.beams:
        if (rectangle := wall.rectangle(beam)) is None:
            return [Notice.of("results.width_assumed", f"{text}.", advice)]
        if not isclose(rectangle[0], 1):
            where = wall.sections[beam.key].keyword.where
            text += f", though the section at {where} is {significant(rectangle[0])} wide."
            return [Notice.of("results.width_assumed", text, advice)]
    return []

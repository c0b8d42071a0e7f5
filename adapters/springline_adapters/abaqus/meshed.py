"""Results on a known mesh: each element's own node order gives the sign of its moment."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from springline.errors import InputError, Notice, listing
from springline.job.tables.read_options import ReadOptions
from springline.phrases import phrase, worded
from springline_adapters.abaqus.gather import SHELLS, Gathered, gather, needed
from springline_adapters.abaqus.outputs import Output, Position, Values
from springline_adapters.abaqus.parsed_file import Frame
from springline_adapters.inp.groups import named_pieces, wall_groups
from springline_adapters.inp.labels import Key
from springline_adapters.inp.mesh import SAME_DECK, Deck
from springline_adapters.inp.rows import Row, Rows
from springline_adapters.inp.wall import POINT_SHARES, Beam, Piece, Wall, build_wall

_FORCES = ("SF1", "SF2", "SF3", "SM1", "SM2")


def in_deck(deck: Deck, key: Key) -> Key:
    """A deck without instances is PART-1-1 in CAE, and a lone instance needs no label map."""
    instances = deck.instances
    alone = len(instances) == 1 and (key[0] is None or instances == {None})
    return (next(iter(instances)), key[1]) if alone else key


def meshed_rows(frame: Frame, deck: Deck, options: ReadOptions) -> Rows:
    found = gather(frame, partial(in_deck, deck), frame.warnings)
    groups = wall_groups(deck, _elements_with_results(deck, found), options)
    wall = build_wall(deck, groups, frame.warnings)
    rows = Rows()
    for group, piece in named_pieces(wall, groups):
        rows.stations += [row | {"group": group} for row in _stations(wall, piece, found, options)]
        moved = [_node(wall, node, found) for node in piece.nodes]
        rows.nodes += [row | {"group": group} for row in moved if row]
        rows.complete &= all(moved)
    if options.moment_positive and all(piece.clockwise is not None for piece in wall.pieces):
        frame.warnings.append(
            Notice.of(
                "results.sign_ignored",
                phrase(
                    "{} is ignored: the mesh shows which face is inside.",
                    worded("moment_positive", "the stated sign of moment"),
                ),
            )
        )
    in_plane, askew = (max(abs(row[name]) for row in rows.stations) for name in ("moment", "askew"))
    if askew > 0.05 * in_plane:
        frame.warnings.append(
            Notice.of(
                "results.out_of_plane",
                "the beams also bend out of the wall's plane, which is not checked.",
            )
        )
    return rows


def _members(tables: list[Output], sets: dict[str, set[Key]], key: Key, kind: str | None) -> bool:
    """Whether a row is missing only because all its values are zero."""
    return any(
        table.omits_zeros
        and table.element_type in (None, kind)
        and (table.set_name is None or key in sets.get(table.set_name.upper(), ()))
        for table in tables
    )


def _elements_with_results(deck: Deck, found: Gathered) -> set[Key]:
    beams = deck.beams
    known = deck.nodes if found.position is Position.NODES else deck.elements
    if strangers := [key[1] for key in found.forces if key not in known]:
        raise InputError(f"label {listing(strangers, most=5)} is not in the mesh.", SAME_DECK)
    if found.position is Position.NODES:
        held = {k for k, e in beams.items() if all((k[0], n) in found.forces for n in e.nodes[:2])}
    else:
        held = beams.keys() & found.forces.keys()
        types = {table.element_type for table in found.force_tables}
        if None not in types and any(deck.elements[key].type not in types for key in found.forces):
            raise InputError("the elements are of another type in the mesh.", SAME_DECK)
    held |= {
        k for k, e in beams.items() if _members(found.force_tables, deck.element_sets, k, e.type)
    }
    if not held:
        raise InputError(
            "the section forces are those of elements that are not beams or shells.", SHELLS
        )
    return held


def _stations(wall: Wall, piece: Piece, found: Gathered, options: ReadOptions) -> Iterator[Row]:
    is_mixed = len({beam.forwards for beam in piece.beams}) > 1
    if is_mixed and (found.position is Position.NODES or piece.clockwise is None):
        raise InputError(
            "the elements run in both directions, so moments averaged at nodes or signed by the "
            "user would be wrong.",
            "Write the forces at integration points, for the whole arch.",
        )
    seen = set()
    for beam in piece.beams:
        if piece.clockwise is None:
            sign = options.moment_sign("the wall is straight, so it has no inside")
        else:  # walking clockwise, the left-hand face is the outside
            sign = -1.0 if beam.forwards == piece.clockwise else 1.0
        on_first, on_second = wall.left_side(beam)
        moment, askew, shear = ("SM1", "SM2", "SF2") if on_second else ("SM2", "SM1", "SF3")
        for key, point, share, values in list(_points(beam, found))[:: 1 if beam.forwards else -1]:
            if (key, point) not in seen:
                seen.add((key, point))
                x, y = wall.point(beam, share)
                yield {
                    "station": key[1],
                    "point": point,
                    "x": x,
                    "y": y,
                    "thrust": -needed(values, "SF1", key),
                    "moment": sign * (on_second - on_first) * needed(values, moment, key),
                    "shear": (on_second + on_first) * values[shear] if shear in values else None,
                    "askew": values.get(askew, 0.0) if beam.type[1] == "3" else 0.0,
                }


def _points(beam: Beam, found: Gathered) -> Iterator[tuple[Key, int | None, float, Values]]:
    """Each place on an element that has forces, and how far along the element it is."""
    at_nodes = dict(zip(beam.nodes, np.linspace(0, 1, len(beam.nodes)).tolist(), strict=True))
    places: list[tuple[Key, int | None, float]] = [(beam.key, None, 0.5)]
    if found.position is Position.INTEGRATION_POINTS:
        places = [(beam.key, n, share) for n, share in enumerate(POINT_SHARES[beam.type[2]], 1)]
    elif found.position is Position.ELEMENT_NODES:
        places = [(beam.key, node[1], share) for node, share in at_nodes.items()]
    elif found.position is Position.NODES:
        places = [(node, None, share) for node, share in at_nodes.items()]
    printed = (
        found.forces.get(beam.key, {}).keys() if found.position is not Position.NODES else set()
    )
    if printed - {point for _, point, _ in places}:
        raise InputError(f"element {beam.key[1]} has other points than in the mesh.", SAME_DECK)
    table = found.force_tables[0]
    zeros = {name: 0.0 for name in _FORCES if name != "SF2" or name in table.variables}
    for key, point, share in places:
        yield (
            key,
            point,
            share,
            found.forces.get(key, {}).get(point, zeros if table.omits_zeros else {}),
        )


def _node(wall: Wall, node: Key, found: Gathered) -> Row | None:
    values = found.nodal.get(node, {})
    if "U2" not in values:
        if not _members(found.displacement_tables, wall.deck.node_sets, node, None):
            return None
        values = {"U1": 0.0, "U2": 0.0, "U3": 0.0}
    x, y = wall.axes[:2] @ wall.deck.nodes[node]
    row = {"node": node[1], "x": x, "y": y}
    for name, axis in zip(("ux", "uy"), wall.axes, strict=False):
        parts = [
            (share, values.get(f"U{n}")) for n, share in enumerate(axis, 1) if abs(share) > 1e-9
        ]
        known = all(value is not None for _, value in parts)
        row[name] = sum(share * (value or 0) for share, value in parts) if known else None
    return row

"""The section forces that the U1 element prints in the `.dat`, under the name of stresses."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from springline.arrays import Array, Mask
from springline.dimensions import significant
from springline.errors import InputError
from springline.job.tables.read_options import ReadOptions
from springline_adapters.calculix.beam_deck import BeamDeck, BeamWall
from springline_adapters.calculix.beams import BeamForces, End, left_moment
from springline_adapters.calculix.dat import RUN_AGAIN, Rows
from springline_adapters.calculix.printed import Printed
from springline_adapters.inp.labels import Key
from springline_adapters.inp.wall import Beam

FORCES = (0, 1, 2)  # sxx is the tension, syy the moment about -n2 and szz that about n1
# The share of the peak by which forces that statics makes equal may differ.
_TOLERANCE = 0.002
_NEWER = "Run it with CalculiX 2.23 or later, or use B32R elements: version 2.20 prints U1 wrongly."


def u1_forces(
    printed: Printed, rows: Rows, deck: BeamDeck, options: ReadOptions, warnings: list[str]
) -> BeamForces:
    """`rows` are the stresses `FORCES`."""
    points = _by_element(rows, deck)
    wall = BeamWall.of(deck, set(points), options, warnings)
    beams = wall.beams
    for beam in beams:
        _verify_axis(wall, beam)
    ends = {beam.key: _ends(beam, points[beam.key], _length(wall, beam)) for beam in beams}
    _verify_thrust(ends)
    _verify_joints(wall, beams, ends)
    moved = printed.displacements()
    by_node = zip(moved.labels[:, 0].tolist(), moved.values.tolist(), strict=True) if moved else ()
    return BeamForces(wall, ends, dict(by_node))


def of_u1(rows: Rows, deck: BeamDeck) -> Mask:
    return np.isin(rows.labels[:, 0], [key[1] for key in deck.u1])


def _by_element(rows: Rows, deck: BeamDeck) -> dict[Key, dict[int, list[float]]]:
    own = of_u1(rows, deck)
    found: dict[Key, dict[int, list[float]]] = defaultdict(dict)
    for (element, point), values in zip(
        rows.labels[own].tolist(), rows.values[own].tolist(), strict=True
    ):
        if not np.isfinite(values).all():
            raise InputError(
                f"the forces of element {element} are not finite numbers (NaN or overflow).",
                "The solution failed. Check the model's materials and supports, and run it again.",
            )
        if found[None, element].setdefault(point, values) != values:
            raise InputError(f"element {element} has two different sets of forces.", RUN_AGAIN)
    if not found:
        raise InputError("no U1 element has forces.", "Name the wall with ELSET= on *EL PRINT.")
    return found


def _chord(wall: BeamWall, beam: Beam) -> Array:
    first, last = (np.array(wall.wall.deck.nodes[node]) for node in beam.nodes)
    chord: Array = last - first
    return chord


def _length(wall: BeamWall, beam: Beam) -> float:
    return float(np.linalg.norm(_chord(wall, beam)))


def _verify_axis(wall: BeamWall, beam: Beam) -> None:
    """Unlike the other beams, U1 takes n1 as it is given, and is solved wrongly if that leans."""
    axis = np.array(wall.wall.deck.elements[beam.key].first_axis)
    if abs(axis @ _chord(wall, beam)) >= 1e-3 * np.linalg.norm(axis) * _length(wall, beam):
        raise InputError(
            f"n1 of element {beam.key[1]} ({wall.sections[beam.key].keyword.where}) is not square "
            "to it, as a U1 needs.",
            "Give the whole wall one n1, normal to its plane, and run it again.",
        )


def _ends(beam: Beam, points: dict[int, list[float]], length: float) -> list[End]:
    if sorted(points) != [1, 2]:
        raise InputError(
            f"element {beam.key[1]} has other points than its two ends: the file is cut short, or "
            "is not of this deck.",
            RUN_AGAIN,
        )
    # The printed shears have the wrong sign. A U1 is loaded only at its ends, so statics serves.
    _, along_first, along_second = (
        (b - a) / length for a, b in zip(points[1], points[2], strict=True)
    )
    return [
        End(beam.key[1], point, sxx, shears=(along_first, along_second), moments=(szz, -syy))
        for point, (sxx, syy, szz) in sorted(points.items())
    ]


def _verify_thrust(ends: dict[Key, list[End]]) -> None:
    peak = max(abs(end.tension) for own in ends.values() for end in own)
    for (_, element), (first, last) in ends.items():
        if abs(first.tension - last.tension) > _TOLERANCE * peak:
            raise InputError(
                f"the axial force of element {element} is {significant(first.tension)} at one end "
                f"and {significant(last.tension)} at the other, which statics does not allow.",
                _NEWER,
            )


def _verify_joints(wall: BeamWall, beams: list[Beam], ends: dict[Key, list[End]]) -> None:
    """A U1 that deforms in shear prints too flat a moment along it, and so loses the peak."""
    at_node: dict[int, list[float]] = defaultdict(list)
    scale = 0.0
    for beam in beams:
        side = wall.wall.left_side(beam)
        for node, end in zip(beam.nodes, ends[beam.key], strict=True):
            moment = left_moment(end, side) * (1 if beam.forwards else -1)
            at_node[node[1]].append(moment)
            # A wall in pure thrust has only round-off for moments.
            scale = max(scale, abs(moment), 1e-3 * abs(end.tension) * _length(wall, beam))
    for turned in _with_couples(wall):
        at_node.pop(turned, None)
    worst = max(at_node, key=lambda own: np.ptp(at_node[own]), default=None)
    if worst is not None and np.ptp(at_node[worst]) > _TOLERANCE * scale:
        before, after = map(significant, at_node[worst])
        raise InputError(
            f"the moment jumps from {before} to {after} at node {worst}, where no couple acts. U1 "
            "prints wrong moments if it deforms in shear.",
            f"Give the section a shear coefficient of 1.E6. {_NEWER}",
        )


def _with_couples(wall: BeamWall) -> Iterator[int]:
    """The nodes where a load, a support or another beam may turn the wall in its plane."""
    deck = wall.deck.plain
    for key in deck.elements.keys() - wall.groups.keys():
        yield from deck.elements[key].nodes
    freedoms = 4 + np.flatnonzero(np.abs(wall.wall.axes[2]) > 1e-3)
    for keyword in (own for own in deck.keywords if own.name in ("CLOAD", "BOUNDARY")):
        for _, (name, *cells) in keyword.rows():
            span = [
                int(own) for own in cells[: 1 + (keyword.name == "BOUNDARY")] if own.isdecimal()
            ]
            if span and any(span[0] <= own <= span[-1] for own in freedoms):
                named = deck.node_sets.get(name.upper(), ())
                yield from [int(name)] if name.isdecimal() else (node[1] for node in named)

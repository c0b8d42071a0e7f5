"""An element's recorded forces as thrust, moment and shear at its stations."""

from dataclasses import dataclass

import numpy as np

from springline.arrays import Array
from springline.errors import InputError
from springline_adapters.opensees.beams import Response
from springline_adapters.opensees.recorder import Element
from springline_adapters.opensees.wall import NAME_NODES, Piece


@dataclass(frozen=True, eq=False)
class Member:
    """The stations of one element, from its first node, in the model's units.

    Thrust is positive in compression, and `moment` where it stretches the right-hand face. `points`
    are the nodes' tags or the sections' numbers. `distances` are from the first node, and are
    NaN where they are not known. `askew` is the greatest moment out of the wall's plane.
    """

    element: Element
    length: float | None
    points: list[int]
    distances: Array
    thrust: Array
    moment: Array
    shear: Array | None
    askew: float = 0.0


def members_of(piece: Piece, response: Response, row: Array, axes: Array) -> list[Member]:
    members = []
    for index, element in enumerate(piece.elements):
        chord = None
        if piece.points is not None:
            chord = piece.points[index + 1] - piece.points[index]
            chord = chord if piece.forwards[index] else -chord
        if response is Response.SECTION:
            members.append(_at_sections(element, row, chord))
        else:
            members.append(_at_ends(element, response, row, chord, axes))
    return members


def _at_ends(
    element: Element, response: Response, row: Array, chord: Array | None, axes: Array
) -> Member:
    ends = row[list(element.columns.values())].reshape(2, -1)
    length = None if chord is None else float(np.hypot(*chord))
    askew = 0.0
    if response is Response.SPACE:
        forces, moments = ends[:, :3] @ axes.T, ends[:, 3:] @ axes.T
        ends = np.column_stack([forces[:, :2], moments[:, 2]])
        askew = float(np.hypot(*moments[:, :2].T).max())
    if response is not Response.LOCAL:
        assert chord is not None
        cos, sin = chord / np.hypot(*chord)
        ends = ends @ np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    # These act on the element, so the two ends of one inner force have opposite signs.
    thrust, shear, moment = (ends * [[1, 1, -1], [-1, -1, 1]]).T
    return Member(
        element=element,
        length=length,
        points=list(element.nodes),
        distances=np.array([0.0, length or np.nan]),
        thrust=thrust,
        moment=moment,
        shear=shear,
        askew=askew,
    )


def _at_sections(element: Element, row: Array, chord: Array | None) -> Member:
    sections = sorted(element.sections, key=lambda own: own.distance)
    distances = np.array([own.distance for own in sections])
    length = None if chord is None else float(np.hypot(*chord))
    if length and not (distances[0] > -0.01 * length and distances[-1] < 1.01 * length):
        raise InputError(
            f"element {element.tag} has sections from {distances[0]:g} to {distances[-1]:g} along "
            f"it, but its nodes are {length:g} apart.",
            f"{NAME_NODES}, or record localForce.",
        )

    def values(name: str) -> Array:
        return row[[own.columns[name] for own in sections]]

    return Member(
        element=element,
        length=length,
        points=[own.number for own in sections],
        distances=distances,
        thrust=-values("P"),
        moment=values("Mz"),
        shear=values("Vy") if all("Vy" in own.columns for own in sections) else None,
    )

"""Chaining the recorded beams into walls, and placing them where their nodes are known."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from springline.arrays import Array
from springline.errors import InputError, MissingSettingError, Notice, listing
from springline.job.tables.read_options import ReadOptions
from springline.phrases import phrase, worded
from springline.results import chain
from springline.results.shape import recognise
from springline_adapters.inp.wall import Beam, plane_of, runs_of
from springline_adapters.opensees.beams import Beams, Response
from springline_adapters.opensees.nodes import NodeFile
from springline_adapters.opensees.recorder import Element

NAME_NODES = "Name the node recorder of the wall as displacements (--displacements)"
_WALL_ALONE = "Record the elements of the wall alone, without feet, ribs or ties."


@dataclass(frozen=True, eq=False)
class Piece:
    """An unbroken run of beams, each `forwards` if its own nodes run the same way.

    `nodes` has one more than `elements`, so a ring ends with its first. `points` are theirs, in
    the wall's plane and the model's units. `clockwise` is None where the inside is not known.
    """

    group: int
    elements: list[Element]
    forwards: list[bool]
    nodes: list[int]
    points: Array | None = None
    clockwise: bool | None = None


def pieces_of(beams: Beams) -> list[Piece]:
    links = [
        Beam((None, tag), own.type, tuple((None, node) for node in own.nodes), forwards=True)
        for tag, own in beams.elements.items()
    ]
    try:
        runs = list(runs_of({link.key: link for link in links}))
    except InputError as error:  # a recorder has no sets to choose from
        raise InputError(error.cause, _WALL_ALONE) from None
    return [
        Piece(
            group=number,
            elements=[beams.elements[link.key[1]] for link in run],
            forwards=[link.forwards for link in run],
            nodes=[run[0].nodes_along[0][1], *(link.nodes_along[1][1] for link in run)],
        )
        for number, run in enumerate(runs, start=1)
    ]


def chosen(pieces: list[Piece], options: ReadOptions) -> list[Piece]:
    for group in options.group or ():
        if group not in range(1, len(pieces) + 1):
            raise InputError(
                f"there is no group {group}: each unbroken run of beams is one.",
                f"Choose a group from 1 to {len(pieces)}, or leave group out.",
            )
    return [own for own in pieces if options.group is None or own.group in options.group]


def placed(
    pieces: list[Piece], nodes: NodeFile, response: Response, inches: float,
    options: ReadOptions, warnings: list[str],
) -> tuple[list[Piece], Array]:  # fmt: skip
    """With their points and their inside; and the directions of x, y and z in the model."""
    name = nodes.recorder.path.name
    in_space = [nodes.points(piece.nodes) for piece in pieces]
    if response is not Response.SPACE and any(own[:, 2].any() for own in in_space):
        raise InputError(
            f"the beams are of a 2D frame, but the nodes of {name} have a z.", f"{NAME_NODES}."
        )
    try:
        axes = plane_of(in_space, warnings, options.vertical)
    except InputError as error:
        remedy = "Record the elements of one arch or ring, and check vertical (--vertical)."
        raise InputError(error.cause, remedy) from None
    points = [own @ axes[:2].T for own in in_space]
    for piece, own in zip(pieces, points, strict=True):
        if not (lengths := chain.steps(own)).all():
            raise InputError(
                f"element {piece.elements[lengths.argmin()].tag} has no length in {name}.",
                "Check that it is this model's node recorder, or record it with -precision 12.",
            )
    in_inches = [own * inches for own in points]
    _verify_no_gap(pieces, in_inches)
    turns = chain.turning_directions(in_inches)
    return [
        replace(piece, points=own, clockwise=turn)
        for piece, own, turn in zip(pieces, points, turns, strict=True)
    ], axes


def moment_signs(pieces: list[Piece], options: ReadOptions, warnings: list[str]) -> list[Array]:
    """For each element, what turns a moment that stretches its right-hand face to the inside."""
    unknown = [piece for piece in pieces if piece.clockwise is None]
    if unknown:
        reason = "the wall is straight, so it has no inside"
        if unknown[0].points is None:
            reason = "no node recorder of the whole wall was found, or named with displacements"
        if len(unknown) > 1 or len(set(unknown[0].forwards)) > 1:
            raise MissingSettingError(
                f"one sign of moment may not hold for elements that run both ways or are not "
                f"joined, and {reason}.",
                f"{NAME_NODES}, and record the whole arch.",
            )
        stated = options.moment_sign(reason)
    elif options.moment_positive:
        text = phrase(
            "{} is ignored: the geometry shows the inside face.",
            worded("moment_positive", "the stated sign of moment"),
        )
        warnings.append(Notice.of("results.moment_positive_ignored", text))
    # Walking clockwise, the inside is on the right.
    return [
        np.full(len(piece.elements), stated)
        if piece.clockwise is None
        else np.where(np.array(piece.forwards) == piece.clockwise, 1.0, -1.0)
        for piece in pieces
    ]


def _verify_no_gap(pieces: list[Piece], points: list[Array]) -> None:
    """The core would bridge a missing element, and its forces would go unchecked."""
    for links in chain.join(points):
        joints = list(pairwise(links))
        if recognise(chain.assemble(links, points)) == "ring":
            joints.append((links[-1], links[0]))
        for before, after in joints:
            ends = ((before, 0 if before.backwards else -1), (after, -1 if after.backwards else 0))
            first, second = (points[link.piece][end] for link, end in ends)
            if np.hypot(*(first - second)) > chain.SAME_POINT:
                tags = listing(pieces[link.piece].nodes[end] for link, end in ends)
                raise InputError(
                    f"the wall has a gap: no recorded beam joins nodes {tags}.",
                    "Record every element of the wall.",
                )

"""What is to be solved: nodes, the elements between them, and their supports."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from springline.arrays import Array, Indices, Mask
from springline.fem.soil import Hyperbolic, Linear


@dataclass(frozen=True, kw_only=True, eq=False)
class Quads:
    """The ground. `nodes` has shape (quads, 4), anticlockwise; the other arrays (quads,).

    `material` is a place in `materials`. A quad enters unstressed, with its weight, in its `lift`,
    and those count from one.
    """

    nodes: Indices
    materials: Sequence[Linear | Hyperbolic]
    material: Indices
    unit_weight: Array
    lift: Indices


@dataclass(frozen=True, kw_only=True, eq=False)
class Beams:
    """Weightless, and there from the start. `nodes` has shape (beams, 2); the others (beams,).

    Beams that meet are joined rigidly if they are of one `frame`, and are otherwise pinned.
    """

    nodes: Indices
    area: Array
    inertia: Array
    frame: Indices


@dataclass(frozen=True, kw_only=True, eq=False)
class Pairs:
    """Where a wall touches the ground, with Coulomb `friction` and no tension.

    `nodes` has shape (pairs, 2): the wall's and the ground's. `normals` has shape (pairs, 2), and
    points into the ground.
    """

    nodes: Indices = field(default_factory=lambda: np.zeros((0, 2), np.intp))
    normals: Array = field(default_factory=lambda: np.zeros((0, 2)))
    friction: float = 0.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Problem:
    """`points` has shape (nodes, 2). `held` has shape (nodes, 3): in x, in y and from turning."""

    points: Array
    held: Mask
    quads: Quads
    beams: Beams
    pairs: Pairs = field(default_factory=Pairs)

    def unbonded(self, walls: Indices, friction: float) -> Self:
        """With the walls on nodes of their own, each paired with the one that it shared.

        `walls` has shape (walls, beams): beams in order, with the ground on their left. The ends
        of a wall that is not closed stay where they are.
        """
        behind, ahead = walls.ravel(), np.roll(walls, -1, axis=1).ravel()
        nodes = self.beams.nodes.copy()
        meet = nodes[behind, 1] == nodes[ahead, 0]
        behind, ahead = behind[meet], ahead[meet]
        shared = nodes[behind, 1]
        chords = self.points[nodes[ahead, 1]] - self.points[nodes[behind, 0]]
        normals = chords[:, ::-1] * (-1, 1) / np.hypot(*chords.T)[:, None]
        nodes[behind, 1] = nodes[ahead, 0] = added = len(self.points) + np.arange(len(shared))
        return replace(
            self,
            points=np.vstack([self.points, self.points[shared]]),
            held=np.vstack([self.held, self.held[shared]]),
            beams=replace(self.beams, nodes=nodes),
            pairs=Pairs(nodes=np.column_stack([added, shared]), normals=normals, friction=friction),
        )

"""The straight Euler-Bernoulli beam."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from springline.arrays import Array


@dataclass(frozen=True, eq=False)
class BeamMatrices:
    """For a modulus of one. A beam's unknowns are x, y and the turn, at its start and its end.

    `stiffness` has shape (beams, 6, 6). `forces` has shape (beams, 3, 6), and gives the thrust and
    the moment at each end. A moment is positive when it stretches the beam's right-hand face.
    """

    stiffness: Array
    forces: Array

    @classmethod
    def of(cls, ends: Array, area: Array, inertia: Array) -> Self:
        """`ends` has shape (beams, 2, 2)."""
        run = ends[:, 1] - ends[:, 0]
        length = np.hypot(*run.T)
        (cos, sin), zero = run.T / length, np.zeros_like(length)
        stretch = np.column_stack([-cos, -sin, zero, cos, sin, zero])
        chord_turn = np.column_stack([sin, -cos, zero, -sin, cos, zero]) / length[:, None]
        start_turn, end_turn = np.eye(6)[[2, 5]]
        deformation = np.stack([stretch, start_turn - chord_turn, end_turn - chord_turn], axis=1)

        resistance = np.zeros((len(length), 3, 3))
        resistance[:, 0, 0] = area / length
        resistance[:, 1:, 1:] = np.multiply.outer(inertia / length, [[4, 2], [2, 4]])
        forces = resistance @ deformation
        # An anticlockwise moment on the start of a beam stretches its left-hand face.
        return cls(deformation.swapaxes(1, 2) @ forces, forces * [[1], [-1], [1]])

"""Coulomb contact by penalty springs. Each pair sticks, slips or is open."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from springline.arrays import Array
from springline.fem.assembly import Solve, System

PENALTY = 1e6  # lb/in for each inch of length
SLACK = 1e-9  # of the penalty, so that a wall that has come free is still no mechanism
TOLERANCE = 0.01  # of the largest normal force
LEAST_FORCE = 1e-3  # lb/in, for a wall that carries nothing yet
LEAST_MOVE = 1e-4  # in
# Friction follows the normal force without a new factorization, so many times and by this share.
FOLLOWINGS, RELAXATION = 4, 0.8
MOST_OPENINGS = 2  # in one step; after that a pair that only grazes stays open


@dataclass(frozen=True, eq=False)
class Contact:
    """The pairs at the end of a step. `forces` has shape (2, pairs): normal and shear.

    `gap` and `slip` have shape (pairs,). `slip` is its direction, or zero where a pair sticks.
    """

    forces: Array
    gap: Array
    slip: Array

    @classmethod
    def untouched(cls, pairs: int) -> Self:
        return cls(np.zeros((2, pairs)), np.zeros(pairs), np.zeros(pairs))


class ContactSearch:
    """Finds, over the solves of one step, which pairs stick, which slip and which are open."""

    def __init__(self, system: System, start: Contact, expected: Array, lift: int) -> None:
        self.system, self.start, self.friction = system, start, system.problem.pairs.friction
        self.is_placed = system.first_lift[system.numbering.pairs].max(axis=1) <= lift
        self.forces, self.gap, self.slip = expected, start.gap, start.slip
        self.is_open = start.gap > 0
        self.openings = np.zeros(len(start.gap), np.intp)
        self.is_settled = not self.is_placed.any()

    @property
    def contact(self) -> Contact:
        return Contact(self.forces, self.gap, self.slip)

    @property
    def springs(self) -> Array:
        """Normal and shear, with shape (2, pairs)."""
        is_closed = ~self.is_open
        holds = np.array([is_closed, is_closed & (self.slip == 0)])
        springs: Array = PENALTY * self.is_placed * (holds + SLACK)
        return springs

    def solved(self, solve: Solve, load: Array) -> Array:
        """The step's displacements, from a stiffness with `springs`. The pairs are sorted anew."""
        if not self.is_placed.any():
            return solve(load)
        numbering, rows, springs = self.system.numbering, self.system.pair_rows, self.springs
        start_normal, start_shear = self.start.forces
        is_slipping, drag = ~self.is_open & (self.slip != 0), self.slip * self._grip()
        for _ in range(FOLLOWINGS):
            shear = np.where(is_slipping, drag, start_shear)
            at_rest = np.array([start_normal + springs[0] * self.start.gap, shear]) * ~self.is_open
            released = np.einsum("dp,dpj->pj", self.start.forces - at_rest, rows)
            change = solve(load + numbering.gathered(numbering.pairs, released))
            moves = np.einsum("dpj,pj->dp", rows, change[numbering.pairs])
            self.forces = at_rest + springs * moves
            lag = (self.slip * self._grip() - drag) * is_slipping
            if np.abs(lag).max() < 0.3 * self._allowance():
                break
            drag = drag + RELAXATION * lag
        self._sort(moves, float(np.abs(lag).max()))
        return change

    def _grip(self) -> Array:
        grip: Array = self.friction * np.maximum(-self.forces[0], 0)
        return grip

    def _allowance(self) -> float:
        return TOLERANCE * float(np.abs(self.forces[0]).max()) + LEAST_FORCE

    def _sort(self, moves: Array, lag: float) -> None:
        (normal, shear), (opening, sliding), was_open = self.forces, moves, self.is_open
        excess = np.where(was_open, 0, np.abs(shear) - self._grip())
        self.gap = np.where(was_open, self.start.gap + opening, 0)
        against = np.abs(shear) * (self.slip * sliding < -LEAST_MOVE)
        error = max(excess.max(), normal.max(), against.max(), lag)
        self.is_settled = error <= self._allowance() and self.gap.min() > -LEAST_MOVE

        stays_open = self.gap > np.where(self.openings > MOST_OPENINGS, -LEAST_MOVE, 0)
        self.is_open = self.is_placed & np.where(was_open, stays_open, normal > 0)
        self.openings += self.is_open & ~was_open

        slip = np.select(
            [self.friction == 0, self.is_open, self.slip == 0, self.slip * sliding < 0],
            [1, np.sign(sliding), np.sign(shear) * (excess > 0), 0],  # one that turns back sticks
            self.slip,
        )
        self.slip = slip * self.is_placed

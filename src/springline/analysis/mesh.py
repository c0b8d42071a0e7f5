"""A mesh of four-sided soil elements and beams, with the step in which each is built."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from springline.arrays import Array, Indices, Mask


@dataclass(frozen=True, eq=False)
class Mesh:
    """`quads` run anticlockwise, with a zone and a step each.

    `walls` has a row of nodes for each, clockwise: from a chamber's left foot, or from a pipe's
    crown and back to it. They are built in step 1. `flanges` has the nodes of each foot's, if any,
    from left to right. The outline is a rectangle, with its base fixed and its sides on rollers.
    """

    points: Array
    quads: Indices
    zones: Indices
    steps: Indices
    walls: Indices
    flanges: tuple[Indices, ...] = ()

    @property
    def fill_steps(self) -> int:
        return int(self.steps.max())

    @property
    def has_closed_walls(self) -> bool:
        return bool(self.walls[0, 0] == self.walls[0, -1])

    @cached_property
    def surface(self) -> Indices:
        """Its nodes, from left to right."""
        nodes = np.flatnonzero(self.points[:, 1] == self.points[:, 1].max())
        in_order: Indices = nodes[self.points[nodes, 0].argsort()]
        return in_order

    @property
    def on_base(self) -> Mask:
        on_base: Mask = self.points[:, 1] == self.points[:, 1].min()
        return on_base

    @property
    def on_sides(self) -> Mask:
        x = self.points[:, 0]
        on_sides: Mask = (x == x.min()) | (x == x.max())
        return on_sides

    @cached_property
    def first_steps(self) -> Indices:
        """The step in which each node appears."""
        first = np.full(len(self.points), self.fill_steps)
        np.minimum.at(first, self.quads, self.steps[:, None])
        first[self.walls] = 1
        return first

    @cached_property
    def corner_areas(self) -> Array:
        """Of the triangle at each corner of each quad. All are positive in a sound mesh."""
        corners = self.points[self.quads]
        ahead, behind = (np.roll(corners, shift, axis=1) - corners for shift in (-1, 1))
        areas: Array = (ahead[..., 0] * behind[..., 1] - ahead[..., 1] * behind[..., 0]) / 2
        return areas

    @property
    def areas(self) -> Array:
        areas: Array = self.corner_areas.sum(axis=1) / 2
        return areas

    def nodal_forces(self, left: float, right: float, load: float) -> Array:
        """A load spread evenly between two x, as consistent forces at the `surface` nodes."""
        x = self.points[self.surface, 0]
        start, end = (np.clip(side, x[:-1], x[1:]) for side in (left, right))
        on_edge = (end - start) * load / (right - left)
        ahead = ((start + end) / 2 - x[:-1]) / np.diff(x)
        forces: Array = np.append(on_edge * (1 - ahead), 0) + np.append(0, on_edge * ahead)
        return forces

    def banded(self) -> Self:
        """With its nodes numbered to keep the matrix narrow, which a solver's time hangs on."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        pairs = np.repeat(self.quads, 4, axis=1).ravel(), np.tile(self.quads, 4).ravel()
        links = csr_array((np.ones(len(pairs[0])), pairs), shape=(len(self.points),) * 2)
        old_of_new = reverse_cuthill_mckee(links, symmetric_mode=True)
        new_of_old = old_of_new.argsort()
        return replace(
            self,
            points=self.points[old_of_new],
            quads=new_of_old[self.quads],
            walls=new_of_old[self.walls],
            flanges=tuple(new_of_old[own] for own in self.flanges),
        )


def quads_of(nodes: Indices) -> Indices:
    """Of a grid of nodes, whose first axis is a quarter turn anticlockwise from its second."""
    corners = (nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1])
    return np.stack(corners, axis=-1).reshape(-1, 4)

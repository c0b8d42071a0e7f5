"""Numbering the unknowns so that the matrix has a narrow band, on which a solve's time hangs."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from scipy import sparse

from springline.arrays import Array, Indices
from springline.fem.problem import Problem


@dataclass(frozen=True, kw_only=True, eq=False)
class Numbering:
    """The unknowns of each node and element: 2 to a node, 8 to a quad, 6 to a beam, 4 to a pair.

    Whatever is held has the number `count`, so a vector of unknowns has one spare place at its end.
    """

    count: int
    nodes: Indices
    quads: Indices
    beams: Indices
    pairs: Indices

    @classmethod
    def narrowest(cls, problem: Problem) -> "Numbering":
        numberings = (cls._in_order(problem, order) for order in _sweeps(problem))
        return min(numberings, key=lambda numbering: numbering.band)

    @classmethod
    def _in_order(cls, problem: Problem, order: Indices) -> Self:
        beams, size = problem.beams, len(problem.points)
        # A node has one turn for each frame that meets there.
        turns, of_ends = np.unique(beams.nodes + size * beams.frame[:, None], return_inverse=True)
        owners = np.concatenate([np.repeat(np.arange(size), 2), turns % size])
        is_held = np.concatenate([problem.held[:, :2].ravel(), problem.held[turns % size, 2]])
        free = np.flatnonzero(~is_held)
        numbers = np.full(len(owners), len(free))
        numbers[free[order.argsort()[owners[free]].argsort(kind="stable")]] = np.arange(len(free))
        nodes, turn = numbers[: 2 * size].reshape(-1, 2), numbers[2 * size :]
        ends = np.concatenate([nodes[beams.nodes], turn[of_ends.reshape(-1, 2, 1)]], axis=2)
        return cls(
            count=len(free),
            nodes=nodes,
            quads=nodes[problem.quads.nodes].reshape(-1, 8),
            beams=ends.reshape(-1, 6),
            pairs=nodes[problem.pairs.nodes].reshape(-1, 4),
        )

    @property
    def band(self) -> int:
        """The number of diagonals below the main one."""
        spreads = (
            np.where(own < self.count, own, 0).max(axis=1) - own.min(axis=1)
            for own in (self.quads, self.beams, self.pairs)
        )
        return int(max(spread.max(initial=0) for spread in spreads))

    def gathered(self, unknowns: Indices, values: Array) -> Array:
        """The sum of the values at each unknown."""
        return np.bincount(unknowns.ravel(), values.ravel(), self.count + 1).astype(float)


def _sweeps(problem: Problem) -> Iterator[Indices]:
    """Cuthill-McKee from the whole left edge, up it and down it.

    The usual start, from one corner, gives a bed of chambers up to half as much band again.
    """
    neighbours = _neighbours(problem)
    x, y = problem.points.T
    edge = np.flatnonzero(x == x.min())
    for sign in (1, -1):
        order = edge[np.argsort(sign * y[edge])].tolist()
        is_placed = (x == x.min()).tolist()
        for node in order:
            for other in neighbours[node]:
                if not is_placed[other]:
                    is_placed[other] = True
                    order.append(other)
        yield np.concatenate([order, np.flatnonzero(np.logical_not(is_placed))])


def _neighbours(problem: Problem) -> list[list[int]]:
    """Of each node, with those that have fewest of their own first."""
    elements = (problem.quads.nodes, problem.beams.nodes, problem.pairs.nodes)
    rows = np.concatenate([np.repeat(own, own.shape[1], axis=1).ravel() for own in elements])
    columns = np.concatenate([np.tile(own, own.shape[1]).ravel() for own in elements])
    links = sparse.csr_array((np.ones(len(rows)), (rows, columns)), (len(problem.points),) * 2)
    degrees, starts = np.diff(links.indptr), links.indptr.tolist()
    of_node = np.repeat(np.arange(len(degrees)), degrees)
    others = links.indices[np.lexsort((degrees[links.indices], of_node))].tolist()
    return [others[start:end] for start, end in pairwise(starts)]

"""Lines and arcs joined at their ends, and those of them that enclose nothing."""

from collections import defaultdict
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from springline.arrays import Indices, Mask
from springline.errors import InputError, Notice, listing
from springline.section.edges import Edges, Points, as_xy
from springline.section.outline import coordinates
from springline_adapters.dxf.limits import MOST_NEIGHBOURS, too_tangled

Geometries: TypeAlias = NDArray[np.object_]


@dataclass(frozen=True, eq=False)
class Network:
    """Edges that meet only at their ends. `ends` numbers the two nodes of each."""

    edges: Edges
    ends: Indices

    def __getitem__(self, rows: Mask) -> "Network":
        return Network(self.edges[rows], self.ends[rows])

    def loose_ends(self) -> Points:
        points = np.column_stack([self.edges.start, self.edges.end])
        loose: Points = points[np.bincount(self.ends.ravel())[self.ends] == 1]
        return loose

    def pieces(self) -> Indices:
        """For each edge, a number shared by all that connect to it."""
        return components(int(self.ends.max(initial=0)) + 1, self.ends)[self.ends[:, 0]]

    def runs(self) -> Indices:
        """For each edge, a number shared by all that follow on from it without a branch."""
        nodes = self.ends.ravel()
        order = np.argsort(nodes, kind="stable")
        pairs = order[np.bincount(nodes)[nodes[order]] == 2].reshape(-1, 2) // 2
        return components(len(self.edges), pairs)

    def leading_nowhere(self) -> Mask:
        touching = defaultdict(set)
        for row, nodes in enumerate(self.ends.tolist()):
            for node in nodes:
                touching[node].add(row)
        stray = np.zeros(len(self.edges), dtype=bool)
        loose = [node for node, rows in touching.items() if len(rows) == 1]
        for node in loose:
            for row in list(touching[node]):
                stray[row] = True
                for end in self.ends[row].tolist():
                    touching[end].discard(row)
                    loose += [end] if len(touching[end]) == 1 else []
        return stray

    def lines(self) -> Geometries:
        corners, owner = self.edges.flattened()
        return np.asarray(shapely.linestrings(corners, indices=owner))


def as_geometries(points: Points) -> Geometries:
    return np.asarray(shapely.points(as_xy(points)))


def neighbours(edges: Edges, points: Points, reach: float) -> Indices:
    """Two rows: monotonic edges, and the points within `reach` of the box round each."""
    low, high = np.sort([as_xy(edges.start), as_xy(edges.end)], axis=0)
    boxes = shapely.box(*(low - reach).T, *(high + reach).T)
    tree, found, count = shapely.STRtree(as_geometries(points)), [], 0
    batch = min(MOST_NEIGHBOURS // (len(points) + 1) + 1, 200)
    for first in range(0, len(edges), batch):
        pairs = tree.query(boxes[first : first + batch])
        if (count := count + pairs.shape[1]) > MOST_NEIGHBOURS:
            raise too_tangled()
        pairs[0] += first
        found.append(pairs)
    return np.hstack([np.empty((2, 0), np.intp), *found])


def in_batches(pairs: Indices) -> list[Indices]:
    """So that arithmetic on millions of neighbours takes little memory."""
    return np.array_split(pairs, pairs.shape[1] // 100_000 + 1, axis=1)


def components(count: int, pairs: Indices) -> Indices:
    """For each of `count` items, the lowest item that `pairs` connect it to."""
    parent = list(range(count))

    def root(item: int) -> int:
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    for one, other in pairs.tolist():
        low, high = sorted((root(one), root(other)))
        parent[high] = low
    return np.array([root(item) for item in range(count)], dtype=np.intp)


def without_strays(network: Network, warnings: list[str]) -> Network:
    """Drop lines that lead nowhere. A longer chain of them is an outline with a gap."""
    stray = network.leading_nowhere()
    if not stray.any():
        return network
    strays = network[stray]
    degree = np.bincount(strays.ends.ravel())[strays.ends]
    # Dimension lines meet in tees and single bends; an outline bends at both ends of an edge.
    chained = (degree == 2).all(axis=1) & ~_runs_straight_on(strays)
    if stray.all() or chained.any():
        broken = (
            strays[np.isin(strays.pieces(), strays.pieces()[chained])] if chained.any() else strays
        )
        raise _open_outline(broken.loose_ends())
    places = listing(map(coordinates, strays.edges.at(0.5)), most=3)
    warnings.append(
        Notice.of("drawing.stray_lines", f"Lines that enclose nothing are left out, at {places}.")
    )
    return network[~stray]


def _runs_straight_on(network: Network) -> Mask:
    """Which edges are lines in line with a neighbour."""
    runs = network.edges.end - network.edges.start
    doubled = (runs / np.abs(runs)) ** 2  # the same for a line drawn either way
    sums = np.zeros(network.ends.max() + 1, dtype=complex)
    np.add.at(sums, network.ends, doubled[:, None])
    in_line: Mask = (np.abs(sums[network.ends]) > 2 - 1e-9).all(axis=1) & (network.edges.sweep == 0)
    return in_line


def _open_outline(ends: Points) -> InputError:
    ends = ends[:500]
    apart = np.abs(ends[:, None] - ends[None, :]) + np.diag(np.full(len(ends), np.inf))
    one, other = np.unravel_index(apart.argmin(), apart.shape)
    return InputError(
        f"the outline is open: there is a gap of {apart.min():.4g} between "
        f"{coordinates(ends[one])} and {coordinates(ends[other])}.",
        "Close it in the drawing, or allow it with gap (--gap). If this is a centreline, give "
        "thickness (--thickness); if it is not the profile, choose a layer (--layer).",
    )

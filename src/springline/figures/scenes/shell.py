"""A shell's own mesh, with each element standing for the station that it was summed into."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springline.arrays import Array, Indices, Mask
from springline.evaluation.record import Evaluation, Row
from springline.figures.centreline import Centreline, centrelines
from springline.figures.rings import stacks
from springline.figures.scenes.scene import Surface
from springline.results.surface import ShellSurface

# With more, the lines would hide the colours.
MOST_OUTLINED, MOST_CREASED = 3000, 20  # elements, rings
CLEARANCE = 0.004  # of the structure's size, between a mark and the mesh


@dataclass(frozen=True, eq=False)
class DrawnShell:
    evaluation: Evaluation
    shell: ShellSurface

    @cached_property
    def lines(self) -> list[Centreline]:
        return centrelines(self.evaluation)

    @cached_property
    def ends(self) -> Indices | None:
        """Shape (stations, 2): the nodes between which each lies. None without displacements."""
        if not len(self.evaluation.node_labels):
            return None
        ends = np.empty((len(self.shell.extents), 2), np.intp)
        for ring in self.evaluation.wall.structures:
            pairs = np.column_stack([ring.nodes, np.roll(ring.nodes, -1)])
            ends[ring.stations] = pairs[: len(ring.stations)]
        return ends

    def least_by_station(self, values: dict[str, Array]) -> Array:
        """The worst of all that its elements stand for, so no failure is left out of view."""
        least = values["stations"].copy()
        if self.ends is not None:
            least = np.minimum(least, values["nodes"][self.ends].min(axis=1))
        np.minimum.at(least, self._hosts, least.copy())
        return least

    def is_at(self, row: Row) -> Mask:
        """By station, whether its elements stand for the row's place. None do without a demand."""
        found = np.zeros(len(self.shell.extents), bool)
        if (places := row.source.places) is not None and row.adequacy is not None:
            rows = places.rows[[row.place]]
            if places.table == "nodes" and self.ends is not None:
                rows = np.flatnonzero((self.ends == rows).any(axis=1))
            found[self._hosts[rows]] = True
        return found

    def surface(self, colours: Array, shift: Array | None = None) -> Surface:
        """`colours` are by station, and `shift` moves each point."""
        shell = self.shell
        return Surface(
            shell.points if shift is None else shell.points + shift,
            shell.quads,
            np.broadcast_to(colours, (len(shell.extents), 3))[shell.rows],
            creases=len(self.lines) <= MOST_CREASED,
            outlines=len(shell.quads) <= MOST_OUTLINED,
        )

    def at_points(self, movement: Array) -> Array:
        """The mesh's points follow their rings' nodes, as the mean of the rings that meet there."""
        assert self.ends is not None
        points, quads, ends = self.shell.points, self.shell.quads, self.ends[self.shell.rows]
        nodes = self.evaluation.node_labels[["x", "y"]].to_numpy()[ends]
        ahead = np.einsum("ijk,ik->ij", points[quads, :2], nodes[:, 1] - nodes[:, 0])
        is_at_start = ahead < ahead.mean(axis=1, keepdims=True)
        sums = np.zeros_like(points)
        np.add.at(sums[:, :2], quads, movement[np.where(is_at_start, ends[:, :1], ends[:, 1:])])
        means: Array = sums / np.bincount(quads.ravel())[:, None]
        return means

    def marks(self, line: Centreline, distances: Array) -> Array:
        """For each distance, a bracket over the ring's length, with its back along the crest."""
        inside, outside = self._reach(line)
        offsets = np.array([inside, outside, outside, inside])[:, None]
        across = line.at(distances)[:, None] + line.outward(distances)[:, None] * offsets
        marks: Array = np.insert(across, 2, self.extent(line).repeat(2), axis=2)
        return marks

    def hoops(self, line: Centreline) -> list[Array]:
        """A line round each end of the ring, as high as its crest."""
        around = line.points + line.outward(line.along) * self._reach(line)[1]
        return [np.insert(around, 2, z, axis=1) for z in self.extent(line)]

    def extent(self, line: Centreline) -> Array:
        extent: Array = self.shell.extents[line.rows("stations")[0]]
        return extent

    def _reach(self, line: Centreline) -> tuple[float, float]:
        """How far the mesh lies outside the centreline, at the least and at the most."""
        middle = len(line.rows("stations")) // 2
        distance, station = line.distances["stations"][[middle]], line.rows("stations")[middle]
        corners = self.shell.points[self.shell.quads[self.shell.rows == self._hosts[station]]]
        offsets = (corners[..., :2] - line.at(distance)) @ line.outward(distance)[0]
        return float(offsets.min()), float(offsets.max()) + CLEARANCE * line.size

    @cached_property
    def _hosts(self) -> Indices:
        """A ring shorter than an element may have none, and is shown on those of the nearest."""
        hosts = np.arange(len(self.shell.extents))
        is_meshed = np.isin(hosts, self.shell.rows)
        for stack in [] if is_meshed.all() else stacks(self.lines):
            meshed = [own for own in stack if is_meshed[own.rows("stations")].all()]
            middles = np.array([self.extent(own).mean() for own in meshed])
            for line in (own for own in stack if own not in meshed):
                host = meshed[np.abs(middles - self.extent(line).mean()).argmin()]
                hosts[line.rows("stations")] = host.nearest("stations", line.distances["stations"])
        return hosts


def drawn_shell(evaluation: Evaluation) -> DrawnShell | None:
    shell = evaluation.wall.shell
    return None if shell is None else DrawnShell(evaluation, shell)

"""Where a structure's stations and nodes lie on a line that can be drawn."""

from dataclasses import dataclass

import numpy as np

from springline.arrays import Array, Indices
from springline.assembly.wall import Structure
from springline.evaluation.record import Evaluation, Row
from springline.results.chain import signed_area, steps

MOST_STRIPS = 300
_SWEEPS = {"arch": (180, 0), "half-arch": (180, 90), "ring": (90, -270), "half-ring": (90, -90)}


@dataclass(frozen=True, eq=False)
class Centreline:
    """`along` is each point's distance from the start; `distances`, that of each table's rows."""

    structure: Structure
    points: Array
    along: Array
    distances: dict[str, Array]
    nominal: bool

    @property
    def size(self) -> float:
        return float(np.ptp(self.points, axis=0).max())

    @property
    def bounds(self) -> Array:
        """The lower left and upper right corners, with the other half of a half model."""
        other = self.mirrored(self.points)
        points = self.points if other is None else np.concatenate([self.points, other])
        return np.array([points.min(axis=0), points.max(axis=0)])

    def rows(self, table: str) -> Indices:
        return self.structure.stations if table == "stations" else self.structure.nodes

    def at(self, distances: Array) -> Array:
        return self._between(self.points, distances)

    def outward(self, distances: Array) -> Array:
        tangents = np.gradient(self.points, self.along, axis=0)
        if self.structure.shape == "ring":
            tangents[0] = tangents[-1] = (tangents[0] + tangents[-1]) / 2
        elif self.structure.shape == "half-ring":
            tangents[[0, -1], 1] = 0  # level where it meets its mirror image
        left = self._between(tangents[:, ::-1] * (-1, 1), distances)
        normals: Array = left / np.hypot(*left.T)[:, None] * -np.sign(signed_area(self.points))
        return normals

    def mirrored(self, points: Array) -> Array | None:
        """The other half of a half model."""
        if not self.structure.shape.startswith("half"):
            return None
        plane = self.points[0 if self.points[0, 1] > self.points[-1, 1] else -1, 0]
        other = points.copy()
        other[..., 0] = 2 * plane - points[..., 0]
        return other

    def distance_of(self, row: Row) -> Array:
        """One distance if the row's place is on this line, or else none."""
        if row.source.places is None:
            return np.array([])
        table = row.source.places.table
        found: Array = self.distances[table][self.rows(table) == row.source.places.rows[row.place]]
        return found

    def cuts(self) -> Array:
        """The edges of strips, each of which is nearest to one station and one node."""
        between = [(d[1:] + d[:-1]) / 2 for d in self.distances.values()]
        cuts = np.unique(np.concatenate([self.along, *between]).round(6))
        return cuts if len(cuts) <= MOST_STRIPS else np.linspace(0, self.along[-1], MOST_STRIPS)

    def nearest(self, table: str, distances: Array) -> Indices:
        own = self.distances[table]
        return self.rows(table)[np.searchsorted((own[1:] + own[:-1]) / 2, distances)]

    def least_by_strip(self, values: dict[str, Array], cuts: Array) -> Array:
        """A strip that holds many places shows the worst, so no failure is thinned out of view."""
        least = np.full(len(cuts) - 1, np.inf)
        for table, numbers in values.items():
            if len(self.rows(table)):
                least = np.minimum(least, numbers[self.nearest(table, (cuts[1:] + cuts[:-1]) / 2)])
                strips = np.searchsorted(cuts[1:-1], self.distances[table])
                np.minimum.at(least, strips, numbers[self.rows(table)])
        return least

    def _between(self, values: Array, distances: Array) -> Array:
        return np.column_stack([np.interp(distances, self.along, column) for column in values.T])


def centrelines(evaluation: Evaluation) -> list[Centreline]:
    return [_centreline(evaluation, s, n) for n, s in enumerate(evaluation.wall.structures)]


def critical_centreline(evaluation: Evaluation, row: Row) -> Centreline:
    structures, number = evaluation.wall.structures, 0
    if (places := row.source.places) is not None:
        rows = [own.stations if places.table == "stations" else own.nodes for own in structures]
        number = int(np.argmax([places.rows[row.place] in own for own in rows]))
    return _centreline(evaluation, structures[number], number)


def _centreline(evaluation: Evaluation, structure: Structure, position: int) -> Centreline:
    known = {"nodes": structure.node_points, "stations": structure.station_points}
    points = next((p for p in known.values() if p is not None and len(p) > 2), None)
    nominal = points is None
    if points is None:
        points = _nominal_points(evaluation, structure, position)
    elif structure.shape == "ring":
        points = np.concatenate([points, points[:1]])
    points = points[np.append(True, steps(points) > 1e-9)]
    along = np.append(0, np.cumsum(steps(points)))
    distances = {}
    for table, rows in (("nodes", structure.nodes), ("stations", structure.stations)):
        own = known[table]
        if own is None or not len(own):
            distances[table] = np.linspace(0, along[-1], len(rows))
        else:
            ends = points[:1], points[-1:]
            walked = np.cumsum(steps(np.concatenate([ends[0], own, ends[1]])))
            distances[table] = walked[:-1] * along[-1] / walked[-1]
    return Centreline(structure, points, along, distances, nominal)


def _nominal_points(evaluation: Evaluation, structure: Structure, position: int) -> Array:
    stated, is_ring = evaluation.installation.conduit, structure.shape.endswith("ring")
    span = stated.span.number or 50.0
    rise = stated.rise.number or (span if is_ring else 0.55 * span)
    angles = np.radians(np.linspace(*_SWEEPS[structure.shape], 73))
    x = span / 2 * np.cos(angles) + 1.2 * span * position
    return np.column_stack([x, (rise / 2 if is_ring else rise) * np.sin(angles)])

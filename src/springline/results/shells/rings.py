"""One sheet of shells, cut into rings and summed about the centroid of each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from springline.arrays import Array, Indices, Mask
from springline.dimensions import significant
from springline.errors import InputError, MissingSettingError
from springline.results.shells.elements import ShellForces, ShellMesh, dot, length, unit
from springline.results.shells.sheets import Sheet, refusal, travel_of

FLAT = 1e-3  # of the wall's size, the most depth that a smeared wall's mesh has
ALIKE = 0.05  # the most that two rings of one profile differ by
PARALLEL = np.cos(np.radians(15))


@dataclass(frozen=True, eq=False)
class Rings:
    """The sheet runs clockwise. `frame` has the directions of x, y and z in the model.

    Values of elements have shape (slices, strips), and those of stations (slices, rings).
    """

    mesh: ShellMesh
    sheet: Sheet
    frame: Array
    period: float | None

    def verify(self) -> None:
        is_askew = dot(unit(self._travel), self._tangents[:, None]) < PARALLEL
        ahead = np.abs(dot(self._from_slice, self._tangents[:, None]))
        if (is_askew := is_askew | (ahead > 0.25 * length(self._travel))).any():
            raise self._refusal(
                is_askew, "is askew to its slice of the wall", "Mesh each slice square to the wall."
            )
        if not self.is_flat and (is_unknown := np.isnan(self._of(self.mesh.thickness))).any():
            cause = "is part of a corrugation, but its section has no thickness"
            raise self._refusal(is_unknown, cause, "Give each plate a material and a thickness.")
        if not self.is_flat:
            self._verify_repeats()

    @cached_property
    def is_flat(self) -> bool:
        size = np.ptp(self._centres[:, 0], axis=0).max()
        depth = np.abs(self._levers) + np.abs(self._rises) / 2
        return bool(depth.max() <= FLAT * size)

    @cached_property
    def edges(self) -> Array:
        """The z at which each ring starts, and at which the last one ends."""
        start, end = self._extents[0].min(), self._extents[1].max()
        if self.period is None and self.is_flat:
            return np.append(self._extents[0], end)
        whole = significant(end - start)
        if self.period is None:
            raise MissingSettingError(
                f"the shells are corrugated, and {whole} long in the model's units.",
                "State period (--period), the length of one corrugation, with its unit.",
            )
        count = (end - start) / self.period
        if round(count) < 1 or abs(count - round(count)) > min(0.005 + 0.002 * count, 0.1):
            raise self._refusal(
                self._of_strips(np.argmax(self._extents[1])),
                f"ends part of a period: the shells are {whole} long in the model's units, which "
                f"is {count:.2f} periods",
                "Check period and its unit, or name a set of whole periods with group (--group).",
            )
        if count > 10 * len(self._extents[0]):
            raise InputError("period is far shorter than an element.", "Check it and its unit.")
        return np.linspace(start, end, round(count) + 1)

    @cached_property
    def shares(self) -> csr_array:
        """Shape (strips, rings): how much of each strip lies in each ring."""
        (starts, ends), edges = self._extents, self.edges
        nudge, last = 1e-3 * np.diff(edges).min(), len(edges) - 2
        first = np.clip(np.searchsorted(edges, starts + nudge) - 1, 0, last)
        counts = np.clip(np.searchsorted(edges, ends - nudge) - 1, first, last) - first + 1
        strips = np.repeat(np.arange(len(starts)), counts)
        rings = np.arange(len(strips)) - np.repeat(counts.cumsum() - counts - first, counts)
        inside = np.minimum(ends[strips], edges[rings + 1]) - np.maximum(
            starts[strips], edges[rings]
        )
        inside = np.where(counts[strips] == 1, 1.0, inside)  # an upright web has no length
        values = inside / np.bincount(strips, inside)[strips]
        return csr_array((values, (strips, rings)), shape=(len(starts), last + 1))

    @cached_property
    def area(self) -> Array:
        return self._per_length(self._areas)

    @cached_property
    def inertia(self) -> Array:
        own = (self._rises**2 + (self._of(self.mesh.thickness) * self._facing) ** 2) / 12
        return self._per_length(self._areas * (self._levers**2 + own)) - self.area * self._offset**2

    @cached_property
    def points(self) -> Array:
        """The x and y of each station."""
        return self._mean(self._centres @ self.frame[:2].T)

    def forces(self, forces: ShellForces, first_axes: Array) -> tuple[Array, Array, bool]:
        """Thrust, moment with the inside in tension, and whether more force acts along the axis."""
        first, normals = self._of(first_axes), self._of(self.mesh.normals)
        second = np.cross(normals, first)
        across = unit(self._across)
        cut = np.cross(normals, across)
        cut *= np.sign(dot(cut, self._travel))[..., None]
        hoop = _turning(self._tangents[:, None], cut, first, second) * self._widths[..., None]
        tension = dot(self._of(forces.forces), hoop)
        tilt = dot(forces.tilts[self.sheet.elements, 1 - self.sheet.hoop], hoop)
        outwards = dot(self._of(forces.moments), hoop) * self._facing
        outwards += tension * self._levers + tilt * self._rises / 2
        thrust = -self._per_length(tension)
        along = dot(self._of(forces.forces), _turning(across, across, first, second))
        moment = -self._per_length(outwards) - thrust * self._offset
        return (
            thrust,
            moment,
            bool(np.abs(along * self._widths).sum() > 1.5 * np.abs(tension).sum()),
        )

    def at_cuts(self, on_edges: Array) -> Array:
        """The mean in each ring of values on the elements' edges, where the slices meet."""
        values = (on_edges[self.sheet.elements, edge] for edge in self._cuts)
        starts, ends = map(self._mean, values)
        return starts if self.sheet.is_closed else np.concatenate([starts, ends[-1:]])

    @cached_property
    def first_strips(self) -> Indices:
        """Of each ring, the strip whose labels its stations and nodes take."""
        by_ring = self.shares.T.tocsr()
        by_ring.sort_indices()
        return np.asarray(by_ring.indices[by_ring.indptr[:-1]], np.intp)

    @cached_property
    def node_labels(self) -> Indices:
        elements = self.sheet.elements[:, self.first_strips]
        edges = (own[:, self.first_strips] for own in self._cuts)
        labels = self.mesh.node_labels[self.mesh.corners[elements]]
        starts, ends = (
            np.take_along_axis(labels, (own[..., None] + np.arange(2)) % 4, axis=2).min(axis=2)
            for own in edges
        )
        return starts if self.sheet.is_closed else np.concatenate([starts, ends[-1:]])

    def _verify_repeats(self) -> None:
        """A wrong period gives rings of unlike profile, and forces that mean nothing."""
        radius = np.sqrt(np.median(self.inertia / self.area, axis=1, keepdims=True))
        differs = np.abs(self._offset) > 2 * ALIKE * radius
        for own in (self.area, self.inertia):
            differs |= np.abs(own / np.median(own, axis=1, keepdims=True) - 1) > ALIKE
        if differs.any():
            raise self._refusal(
                self._of_strips(self.first_strips[differs.any(axis=0).argmax()]),
                "starts a ring whose profile is not that of the others",
                "Give as period the length of one whole corrugation. Where the profile changes "
                "along the wall, name a set of like corrugations with group (--group).",
            )

    def _of(self, values: Array) -> Array:
        found: Array = values[self.sheet.elements]
        return found

    def _of_strips(self, strip: np.intp) -> Mask:
        chosen = np.zeros(self.sheet.elements.shape, bool)
        chosen[:, strip] = True
        return chosen

    def _refusal(self, which: Mask, cause: str, remedy: str) -> InputError:
        return refusal(self.mesh, self.sheet.elements[which], cause, remedy)

    def _per_length(self, values: Array) -> Array:
        sums: Array = values @ self.shares / np.diff(self.edges)
        return sums

    def _mean(self, values: Array) -> Array:
        """Of each component, by area."""
        weights = self._weights @ self.shares
        parts = [
            (self._weights * own) @ self.shares / weights for own in np.moveaxis(values, -1, 0)
        ]
        return np.stack(parts, axis=-1)

    @cached_property
    def _travel(self) -> Array:
        return travel_of(self.mesh, self.sheet)

    @cached_property
    def _cuts(self) -> tuple[Indices, Indices]:
        """The edge at which each element starts, and that at which it ends."""
        elements, hoop = self.sheet.elements, self.sheet.hoop
        is_forwards = dot(self.mesh.spans[elements, hoop], self._travel) > 0
        starts = (hoop + np.where(is_forwards, 3, 1)) % 4
        return starts, (starts + 2) % 4

    @cached_property
    def _centres(self) -> Array:
        return self._of(self.mesh.centres)

    @cached_property
    def _across(self) -> Array:
        across: Array = self.mesh.spans[self.sheet.elements, 1 - self.sheet.hoop]
        return across

    @cached_property
    def _widths(self) -> Array:
        """By a parabola, so that a fillet has its length."""
        elements, first = self.sheet.elements, self.sheet.hoop
        sides = self.mesh.middles[elements, first] + self.mesh.middles[elements, (first + 2) % 4]
        bow, chord = self._centres - sides / 2, length(self._across)
        widths: Array = chord + 8 * dot(bow, bow) / (3 * chord)
        return widths

    @cached_property
    def _areas(self) -> Array:
        return self._widths * self._of(self.mesh.thickness)

    @cached_property
    def _weights(self) -> Array:
        return self._widths if np.isnan(self._areas).any() else self._areas

    @cached_property
    def _tangents(self) -> Array:
        """Of each slice, in the plane of the wall."""
        mean = np.einsum("ij,ijk->ik", self._weights, unit(self._travel))
        return unit(mean @ self.frame[:2].T @ self.frame[:2])

    @cached_property
    def _outwards(self) -> Array:
        x, y = (self._tangents @ self.frame[:2].T).T
        outwards: Array = (np.column_stack([-y, x]) @ self.frame[:2])[:, None]
        return outwards

    @cached_property
    def _from_slice(self) -> Array:
        """From the centroid of the whole slice."""
        weights = self._weights / self._weights.sum(axis=1, keepdims=True)
        offsets: Array = self._centres - np.einsum("ij,ijk->ik", weights, self._centres)[:, None]
        return offsets

    @cached_property
    def _levers(self) -> Array:
        return dot(self._from_slice, self._outwards)

    @cached_property
    def _offset(self) -> Array:
        """Of each ring's centroid from that of its slice."""
        return self._mean(self._levers[..., None])[..., 0]

    @cached_property
    def _rises(self) -> Array:
        return dot(self._across, self._outwards)

    @cached_property
    def _facing(self) -> Array:
        """1 where the normal points outwards."""
        return dot(self._of(self.mesh.normals), self._outwards)

    @cached_property
    def _extents(self) -> tuple[Array, Array]:
        middle = (self._centres @ self.frame[2]).mean(axis=0)
        half = np.abs(self._across @ self.frame[2]).mean(axis=0) / 2
        return middle - half, middle + half


def _turning(one: Array, other: Array, first: Array, second: Array) -> Array:
    """What multiplies components 11, 22 and 12 to give that between two directions."""
    (a, b), (c, d) = ((dot(own, first), dot(own, second)) for own in (one, other))
    return np.stack([a * c, b * d, a * d + b * c], axis=-1)

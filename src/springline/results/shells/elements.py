"""Four-sided shell elements, and the forces in them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from springline.arrays import Array, Indices


@dataclass(frozen=True, kw_only=True, eq=False)
class ShellMesh:
    """`corners` and `midsides` have shape (elements, 4), and index the `points`.

    Edge k runs from corner k to the next, and has -1 for its midside if it is straight. The normal
    follows the corners by the right-hand rule. A `thickness` is NaN where it is not known.
    """

    points: Array
    node_labels: Indices
    labels: Indices
    corners: Indices
    midsides: Indices
    thickness: Array

    def at_edges(self, values: Array, midside_share: float = 1.0) -> Array:
        """Nodal values at the middle of each edge; or with a share of 2/3, their mean along it."""
        if midside_share == 1 and self.midsides.min() >= 0:
            return values.take(self.midsides, axis=0)
        ends = values.take(self.corners, axis=0)
        between: Array = (ends + ends[:, [1, 2, 3, 0]]) / 2
        if (is_curved := self.midsides >= 0).any():
            between += midside_share * is_curved[..., None] * (values[self.midsides] - between)
        return between

    @cached_property
    def middles(self) -> Array:
        return self.at_edges(self.points)

    @cached_property
    def centres(self) -> Array:
        corners = self.points.take(self.corners, axis=0)
        centres: Array = np.full(4, 0.5) @ self.middles - np.full(4, 0.25) @ corners
        return centres

    @cached_property
    def spans(self) -> Array:
        """Shape (elements, 2, 3): across each through its centre, along edge 0 and along edge 1."""
        spans: Array = self.middles[:, [1, 2]] - self.middles[:, [3, 0]]
        return spans

    @cached_property
    def normals(self) -> Array:
        return unit(np.cross(self.spans[:, 0], self.spans[:, 1]))

    def projected(self, directions: Array) -> Array:
        """On each element, as unit vectors."""
        return unit(directions - dot(directions, self.normals)[:, None] * self.normals)


@dataclass(frozen=True, eq=False)
class ShellForces:
    """Per unit width and in tension, as components 11, 22 and 12, with shape (elements, 3).

    Direction 2 is the normal crossed with direction 1. A positive moment stretches the face that
    the normal points to. `tilts` has shape (elements, 2, 3): the mean of each force times each
    natural coordinate, by which a web carries its share of the wall's moment.
    """

    forces: Array
    moments: Array
    tilts: Array

    @classmethod
    def of_points(cls, forces: Array, moments: Array, places: Array, weights: Array) -> Self:
        """From shape (elements, points, 3), at `places` from -1 to 1. The `weights` sum to one."""
        return cls(weights @ forces, weights @ moments, (weights * places.T) @ forces)

    @classmethod
    def of_stresses(cls, stresses: Array, places: Array, weights: Array, thickness: Array) -> Self:
        """The third of the `places` is through the thickness."""
        sums = (weights * np.vstack([np.ones(len(places)), places.T])) @ stresses
        sums *= thickness[:, None, None]
        return cls(sums[:, 0], sums[:, 3] * thickness[:, None] / 2, sums[:, 1:3])

    @classmethod
    def gathered(cls, parts: list[tuple[Indices, Self]]) -> Self:
        """From parts, each with the rows of its elements."""
        order = np.argsort(np.concatenate([rows for rows, _ in parts]))
        columns = zip(*((own.forces, own.moments, own.tilts) for _, own in parts), strict=True)
        return cls(*(np.concatenate(column)[order] for column in columns))


def gauss_points(count: int, dimensions: int) -> tuple[Array, Array]:
    """Places and weights, with the first coordinate changing fastest."""
    places, weights = np.polynomial.legendre.leggauss(count)
    numbers = np.indices((count,) * dimensions).reshape(dimensions, -1)[::-1].T
    return places[numbers], (weights / 2)[numbers].prod(axis=1)


def dot(one: Array, other: Array) -> Array:
    products: Array = np.einsum("...i,...i->...", one, other)
    return products


def length(vectors: Array) -> Array:
    lengths: Array = np.sqrt(dot(vectors, vectors))
    return lengths


def unit(vectors: Array) -> Array:
    units: Array = vectors / np.maximum(length(vectors), 1e-300)[..., None]
    return units

"""The four-node quad with incompatible modes (Taylor's QM6), in plane strain.

A plain quad locks in bending, which puts a tenth on the thrust at a chamber's foot. Condensing the
modes afresh for each Poisson's ratio is slow, so the stiffness is split once into three terms:

    K = λ K₀ + μ K₁ + E / (1 − ν²) K₂

The first two are those of the mean strain, and are exact for any material. The third is the rest,
which resists bending. It is exact in a rectangle.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from springline.arrays import Array

# Stress from strain (x, y, shear), for each unit of Lamé's two constants.
_PER_LAMBDA, _PER_MU = np.outer([1.0, 1, 0], [1.0, 1, 0]), np.diag([2.0, 2, 1])
CONDENSED_AT = 0.3  # Poisson's ratio

_CORNERS = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]])
_GAUSS_POINTS = _CORNERS / np.sqrt(3)
# A shape is the product of a straight line along each local axis: (points, axes, nodes).
_LINES = (1 + _GAUSS_POINTS[:, :, None] * _CORNERS.T) / 2
_SHAPES = _LINES.prod(axis=1)
_SHAPE_SLOPES = _CORNERS.T / 2 * _LINES[:, ::-1]
# Of the modes 1 − ξ² and 1 − η²: (points, axes, modes).
_MODE_SLOPES = -2 * _GAUSS_POINTS[:, :, None] * np.eye(2)


@dataclass(frozen=True, eq=False)
class QuadMatrices:
    """What the shape of each quad settles. Its unknowns are x and y of each node in turn.

    `stiffness` has shape (3, quads, 8, 8), one for each of `coefficients`. `strain` has shape
    (quads, 3, 8), and gives the mean. `areas` has shape (quads, 4): each node's share.
    """

    stiffness: Array
    strain: Array
    areas: Array

    @classmethod
    def of(cls, corners: Array) -> Self:
        """`corners` has shape (quads, 4, 2), anticlockwise."""
        jacobians = _SHAPE_SLOPES @ corners[:, None]
        adjugates, weights = _adjugates(jacobians), _determinants(jacobians)
        # The modes take the Jacobian at the centre, so that any shape passes the patch test.
        at_centre = adjugates.mean(axis=1, keepdims=True)
        slopes = np.concatenate([adjugates @ _SHAPE_SLOPES, at_centre @ _MODE_SLOPES], axis=-1)
        strains = _strain_rows(slopes / weights[..., None, None])

        area = weights.sum(axis=1, keepdims=True)
        mean = np.einsum("qp,qpij->qij", weights / area, strains[..., :8])
        per_lambda, per_mu = (_integral(mean[:, None], own, area) for own in (_PER_LAMBDA, _PER_MU))
        lame, mu, plane = coefficients(np.array(1.0), np.array(CONDENSED_AT))
        whole = _condensed(_integral(strains, lame * _PER_LAMBDA + mu * _PER_MU, weights))
        bending = (whole - lame * per_lambda - mu * per_mu) / plane
        return cls(np.array([per_lambda, per_mu, bending]), mean, weights @ _SHAPES)


def coefficients(young: Array, poisson_ratio: Array) -> Array:
    """λ, μ and E / (1 − ν²), with shape (3, quads)."""
    mu = young / (2 + 2 * poisson_ratio)
    lame = 2 * mu * poisson_ratio / (1 - 2 * poisson_ratio)
    return np.array([lame, mu, young / (1 - poisson_ratio**2)])


def stress_of(strain: Array, coefficients: Array) -> Array:
    """All three have shape (3, quads)."""
    (along_x, along_y, shear), (lame, mu, _) = strain, coefficients
    all_round = lame * (along_x + along_y)
    return np.array([all_round + 2 * mu * along_x, all_round + 2 * mu * along_y, mu * shear])


def _determinants(matrices: Array) -> Array:
    return matrices[..., 0, 0] * matrices[..., 1, 1] - matrices[..., 0, 1] * matrices[..., 1, 0]


def _adjugates(matrices: Array) -> Array:
    adjugates: Array = matrices[..., ::-1, ::-1].swapaxes(-1, -2) * np.array([[1, -1], [-1, 1]])
    return adjugates


def _strain_rows(slopes: Array) -> Array:
    """From (..., 2, shapes) to (..., 3, 2 × shapes)."""
    rows = np.zeros((*slopes.shape[:-2], 3, 2 * slopes.shape[-1]))
    rows[..., 0, 0::2] = rows[..., 2, 1::2] = slopes[..., 0, :]
    rows[..., 1, 1::2] = rows[..., 2, 0::2] = slopes[..., 1, :]
    return rows


def _integral(strains: Array, material: Array, weights: Array) -> Array:
    """Of BᵀDB. `strains` has shape (quads, points, 3, unknowns), and `weights` (quads, points)."""
    stacked = len(strains), 3 * strains.shape[1], strains.shape[-1]
    stresses = material @ strains * weights[..., None, None]
    return strains.reshape(stacked).swapaxes(1, 2) @ stresses.reshape(stacked)


def _condensed(stiffness: Array) -> Array:
    nodal, coupling, modal = stiffness[:, :8, :8], stiffness[:, 8:, :8], stiffness[:, 8:, 8:]
    condensed: Array = nodal - coupling.swapaxes(1, 2) @ np.linalg.solve(modal, coupling)
    return condensed

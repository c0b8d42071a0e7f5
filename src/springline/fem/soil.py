"""Materials of the ground: Duncan's hyperbolic modulus with Selig's bulk modulus, or linear."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import Self

import numpy as np

from springline.arrays import Array, Indices, Mask

ATMOSPHERE = 14.7  # psi
LEAST_CONFINEMENT = 0.1  # atmospheres
# This cap on the share of its strength that soil has used is the law's only failure in shear.
MOST_MOBILISED = 0.95
KEPT_IN_TENSION = 0.0025  # of the initial modulus
MOST_POISSON_RATIO = 0.48


@dataclass(frozen=True)
class Linear:
    """An isotropic, elastic material."""

    modulus: float
    poisson_ratio: float


@dataclass(frozen=True)
class Hyperbolic:
    """A Duncan/Selig soil: c in psi, φ0 and Δφ in degrees, K, n, Rf, Bi/Pa and εu."""

    cohesion: float
    friction_angle: float
    friction_drop: float
    modulus_number: float
    modulus_exponent: float
    failure_ratio: float
    bulk_number: float
    ultimate_strain: float


# Selig's hydrostatic values, as CANDE-2025 holds them.
SOILS = {
    "SW100": Hyperbolic(0, 54, 15, 1300, 0.90, 0.65, 108.8, 0.01),
    "SW95": Hyperbolic(0, 48, 8, 950, 0.60, 0.70, 74.8, 0.02),
    "SW90": Hyperbolic(0, 42, 4, 640, 0.43, 0.75, 40.8, 0.05),
    "SW85": Hyperbolic(0, 38, 2, 450, 0.35, 0.80, 12.7, 0.08),
    "SW80": Hyperbolic(0, 36, 1, 320, 0.35, 0.83, 6.1, 0.11),
    "SW60": Hyperbolic(0, 29, 0, 54, 0.85, 0.90, 1.7, 0.23),
    "ML95": Hyperbolic(4, 34, 0, 440, 0.40, 0.95, 48.3, 0.06),
    "ML90": Hyperbolic(3.5, 32, 0, 200, 0.26, 0.89, 18.4, 0.10),
    "ML85": Hyperbolic(3, 30, 0, 110, 0.25, 0.85, 9.5, 0.14),
    "ML80": Hyperbolic(2.5, 28, 0, 75, 0.25, 0.80, 5.1, 0.19),
    "ML50": Hyperbolic(0, 23, 0, 16, 0.95, 0.55, 1.3, 0.43),
    "CL95": Hyperbolic(9, 15, 4, 120, 0.45, 1.00, 21.2, 0.13),
    "CL90": Hyperbolic(7, 17, 7, 75, 0.54, 0.94, 10.2, 0.17),
    "CL85": Hyperbolic(6, 18, 8, 50, 0.60, 0.90, 5.2, 0.21),
    "CL80": Hyperbolic(5, 19, 8.5, 35, 0.66, 0.87, 3.5, 0.25),
    "CL45": Hyperbolic(0, 23, 11, 16, 0.95, 0.75, 0.7, 0.55),
}


@dataclass(frozen=True, eq=False)
class Materials:
    """The material of every quad, as arrays.

    `hyperbolic` has shape (8, quads) and `linear` (2, quads), in the order of their classes'
    fields. Each holds a stand-in for the quads of the other kind.
    """

    is_hyperbolic: Mask
    hyperbolic: Array
    linear: Array

    @classmethod
    def of(cls, materials: Sequence[Linear | Hyperbolic], of_quads: Indices) -> Self:
        soils = [own if isinstance(own, Hyperbolic) else SOILS["SW95"] for own in materials]
        others = [own if isinstance(own, Linear) else Linear(1, 0) for own in materials]
        return cls(
            is_hyperbolic=np.array([isinstance(own, Hyperbolic) for own in materials])[of_quads],
            hyperbolic=np.array([astuple(own) for own in soils], float)[of_quads].T.copy(),
            linear=np.array([astuple(own) for own in others], float)[of_quads].T.copy(),
        )

    def tangents(self, stress: Array, last: Array, stays_cracked: Mask) -> tuple[Array, Mask]:
        """Young's and the bulk modulus (2, quads) at a stress (3, quads), and what is cracked.

        The `last` tangents give only Poisson's ratio, for the stress out of the plane.
        """
        cohesion, angle, drop, number, exponent, failure, bulk_number, ultimate = self.hyperbolic
        major, minor = _principal_pressures(stress)
        confinement = np.maximum(minor / ATMOSPHERE, LEAST_CONFINEMENT)
        logarithm = np.log(confinement)
        sine = np.sin(np.radians(angle - drop * logarithm / np.log(10)))
        strength = 2 * (cohesion * np.sqrt(1 - sine**2) + ATMOSPHERE * confinement * sine)
        mobilised = failure * (major - minor) * (1 - sine) / strength
        initial = number * ATMOSPHERE * np.exp(exponent * logarithm)
        young = initial * (1 - np.minimum(mobilised, MOST_MOBILISED)) ** 2

        initial_bulk = bulk_number * ATMOSPHERE
        poisson_ratio = _poisson_ratio(last[0], np.where(last[1] > 0, last[1], initial_bulk))
        mean = (1 + poisson_ratio) * (major + minor) / 3
        bulk = initial_bulk * (1 + mean / (initial_bulk * ultimate)) ** 2
        bulk = np.minimum(np.maximum(bulk, young / 3), 8 * young)

        is_cracked = (major <= 0) | stays_cracked
        cracked = KEPT_IN_TENSION * initial
        return np.where(is_cracked, [cracked, cracked / 0.6], [young, bulk]), is_cracked

    def chords(self, start: Array, end: Array) -> tuple[Array, Array]:
        """Young's modulus and Poisson's ratio (quads,) of a step, from its tangents (2, quads)."""
        young, bulk = (start + end) / 2
        poisson_ratio = np.clip(_poisson_ratio(young, bulk), 0, MOST_POISSON_RATIO)
        young, poisson_ratio = np.where(self.is_hyperbolic, [young, poisson_ratio], self.linear)
        return young, poisson_ratio


def _poisson_ratio(young: Array, bulk: Array) -> Array:
    return 0.5 - young / (6 * bulk)


def _principal_pressures(stress: Array) -> tuple[Array, Array]:
    """The major and the minor, in the plane and positive in compression."""
    along_x, along_y, shear = stress
    centre, radius = -(along_x + along_y) / 2, np.sqrt((along_x - along_y) ** 2 / 4 + shear**2)
    return centre + radius, centre - radius

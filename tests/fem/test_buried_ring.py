"""A round pipe deep in elastic ground, against the solution of Burns and Richard (1964)."""

import numpy as np
import pytest

from fem.problems import beam_forces, buried_ring, displacements, solved, tractions
from springline import fem

RADIUS, PRESSURE, COUNT = 18, 10, 48
WALLS = {  # the plane-strain modulus, the area and the inertia
    "solid plastic": (440e3, 1.0, 1 / 12),
    "profile plastic": (120e3, 0.4, 0.4),
    "profile plastic, long term": (25e3, 0.4, 0.4),
    "corrugated steel": (32e6, 0.0646, 0.0019),
    "concrete": (4e6, 4.0, 64 / 12),
}
SOILS = {"soft": fem.Linear(1000, 0.33), "stiff": fem.Linear(4000, 0.25)}


def burns_and_richard(soil, modulus, area, inertia, is_bonded):
    """The compression, the moment and the inward displacement, each at crown and springline."""
    shear_modulus = soil.modulus / (2 + 2 * soil.poisson_ratio)
    k = soil.poisson_ratio / (1 - soil.poisson_ratio)
    alpha = modulus * area / (2 * shear_modulus * RADIUS)
    beta = modulus * inertia / (2 * shear_modulus * RADIUS**3)
    divisor = 1 + k + 3 * (5 - k) * beta
    if is_bonded:
        divisor += (3 + k) * alpha + 12 * (3 - k) * alpha * beta
        ovalling = (
            2 * alpha + 6 * beta + 24 * alpha * beta,
            6 * beta * (1 + 2 * alpha),
            2 + 4 * alpha,
        )
    else:
        ovalling = 6 * beta, 6 * beta, 2
    n, m, d = np.outer(ovalling, (1, -1)) * (1 - k) / divisor
    return (
        PRESSURE * RADIUS * (alpha / (1 + alpha) - n),
        PRESSURE * RADIUS**2 * (m - beta / (1 + alpha)),
        PRESSURE * RADIUS / (2 * shear_modulus) * (1 / (1 + alpha) + d),
    )


def ours(soil, modulus, area, inertia, is_bonded):
    problem, top = buried_ring(soil, RADIUS, area, inertia, COUNT)
    if not is_bonded:
        problem = problem.unbonded(np.arange(COUNT)[None], friction=0)
    system, state = solved(problem, tractions(problem, top, (0, -PRESSURE, 0)), modulus)

    thrust, moment, _ = beam_forces(system, state)
    thrust = (thrust + np.roll(thrust, 1)) / 2
    # Their ring's curvature counts its hoop strain, and a straight beam's does not.
    moment = moment + thrust * inertia / (area * RADIUS)
    wall = problem.beams.nodes[:, 0]
    inward = -(displacements(system, state)[wall] * problem.points[wall]).sum(axis=1) / RADIUS
    # The mean of opposite points leaves out the sinking of the pipe as a whole.
    return [own[:: COUNT // 4].reshape(2, 2).mean(axis=0) for own in (-thrust, moment, inward)]


@pytest.mark.parametrize("is_bonded", [True, False], ids=["bonded", "frictionless"])
@pytest.mark.parametrize("soil", SOILS)
@pytest.mark.parametrize("wall", WALLS)
def test_thrust_moment_and_displacement_are_within_2_percent_of_their_peaks(wall, soil, is_bonded):
    case = SOILS[soil], *WALLS[wall], is_bonded
    for found, exact in zip(ours(*case), burns_and_richard(*case), strict=True):
        assert found == pytest.approx(exact, abs=0.02 * np.abs(exact).max())

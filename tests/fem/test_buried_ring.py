"""A round pipe deep in elastic ground, against the solution of Burns and Richard (1964)."""

import numpy as np
import pytest

from fem.problems import (
    beam_forces,
    buried_ring,
    burns_and_richard,
    displacements,
    solved,
    tractions,
)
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
    for found, exact in zip(ours(*case), burns_and_richard(RADIUS, PRESSURE, *case), strict=True):
        assert found == pytest.approx(exact, abs=0.02 * np.abs(exact).max())

"""Beams, frames and rings, against exact solutions."""

from dataclasses import replace

import numpy as np
import pytest

from fem.problems import (
    beam_forces,
    beams_along,
    circle,
    displacements,
    forces_at,
    of_beams,
    solved,
    supports,
    tractions,
)

MODULUS, AREA, INERTIA = 1e5, 0.4, 0.25
AXIAL, FLEXURAL = MODULUS * AREA, MODULUS * INERTIA


@pytest.mark.parametrize("degrees", [0, 35, 90, 180, 250])
def test_a_cantilever_is_exact_whichever_way_it_points(degrees):
    """It is pulled, and pushed to its left, so its thrust and its moment are both positive."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    axes = np.array([(cos, sin), (-sin, cos)])  # along it, and to its left
    stations, length, pull, push = np.array([0, 3, 10, 12, 20]), 20, 7, 2
    points = np.outer(stations, axes[0])
    held = supports(points, x=[0], y=[0], turn=[0])
    problem = of_beams(points, beams_along(range(5), AREA, INERTIA), held)

    system, state = solved(problem, forces_at(problem, 4, (pull, push) @ axes), MODULUS)

    along, across = axes @ displacements(system, state)[:5].T
    assert along == pytest.approx(pull * stations / AXIAL)
    assert across == pytest.approx(push * stations**2 * (3 * length - stations) / (6 * FLEXURAL))
    thrust, at_start, at_end = beam_forces(system, state)
    assert thrust == pytest.approx(pull)
    assert at_start == pytest.approx(push * (length - stations[:-1]))
    assert at_end == pytest.approx(push * (length - stations[1:]), abs=1e-9)


@pytest.mark.parametrize(
    ("frames", "sway", "foot", "knee"),
    [([0, 0, 0], 5 / 84, 2 / 7, 3 / 14), ([0, 1, 2], 1 / 6, 1 / 2, 0)],
    ids=["rigid", "pinned"],
)
def test_a_square_portal_sways_as_its_joints_allow(frames, sway, foot, knee):
    """By slope and deflection, in units of PL³/EI and PL. Its members hardly stretch."""
    side = 10
    points = side * np.array([(0.0, 0), (0, 1), (1, 1), (1, 0)])
    beams = replace(beams_along(range(4), 1e6, INERTIA), frame=np.array(frames))
    problem = of_beams(points, beams, supports(points, x=[0, 3], y=[0, 3], turn=[0, 3]))

    system, state = solved(problem, forces_at(problem, 1, (1, 0)), MODULUS)

    assert displacements(system, state)[1, 0] == pytest.approx(sway * side**3 / FLEXURAL)
    moments = np.array([(-foot, knee, -knee), (knee, -knee, foot)])
    assert beam_forces(system, state)[1:] == pytest.approx(side * moments, abs=1e-5)


RADIUS, COUNT = 15, 96
CROWN, RIGHT, INVERT, LEFT = range(0, COUNT, COUNT // 4)
AROUND = np.arange(COUNT + 1) % COUNT


@pytest.fixture
def ring():
    """Clockwise, so that a positive moment stretches its inside. Only symmetry holds it."""
    points = circle(RADIUS, COUNT)
    held = supports(points, x=[CROWN, INVERT], y=[RIGHT, LEFT])
    return of_beams(points, beams_along(AROUND, AREA, INERTIA), held)


def test_a_pinched_ring_is_as_castigliano_says(ring):
    system, state = solved(ring, forces_at(ring, [CROWN, INVERT], [(0, -1), (0, 1)]), MODULUS)

    moved, bending, stretching = displacements(system, state), RADIUS**3 / FLEXURAL, RADIUS / AXIAL
    shortening = (np.pi / 4 - 2 / np.pi) * bending + np.pi / 4 * stretching
    widening = (2 / np.pi - 1 / 2) * bending - stretching / 2
    assert -2 * moved[CROWN, 1] == pytest.approx(shortening, rel=0.002)
    assert 2 * moved[RIGHT, 0] == pytest.approx(widening, rel=0.002)
    thrust, moment, _ = beam_forces(system, state)
    assert thrust[RIGHT] == pytest.approx(-1 / 2, rel=0.002)
    assert moment[CROWN] == pytest.approx(RADIUS / np.pi, rel=0.002)
    assert moment[RIGHT] == pytest.approx(RADIUS * (1 / np.pi - 1 / 2), rel=0.002)


def test_a_ring_under_pressure_shrinks_without_bending(ring):
    pressure = 10
    forces = tractions(ring, AROUND[::-1], (-pressure, -pressure, 0))

    system, state = solved(ring, forces, MODULUS)

    thrust, *moments = beam_forces(system, state)
    assert thrust == pytest.approx(-pressure * RADIUS, rel=0.001)
    assert np.array(moments) == pytest.approx(0, abs=1e-8)
    shrunk = -pressure * RADIUS / AXIAL * ring.points[:COUNT]
    assert displacements(system, state)[:COUNT] == pytest.approx(shrunk, rel=0.001, abs=1e-10)

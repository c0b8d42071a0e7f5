"""The Duncan/Selig law: worked with a calculator, and integrated down a confined column."""

import math
from dataclasses import astuple

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from fem.problems import column, displacements, tractions
from springline import fem
from springline.fem.soil import Materials

PA = 14.7


def materials(soil):
    return Materials.of([fem.SOILS[soil]], np.array([0]))


def tangents(soil, major, minor, degrees=0):
    """At these principal pressures, turned by an angle, after a Poisson's ratio of 1/4."""
    centre, radius, turn = (major + minor) / 2, (major - minor) / 2, math.radians(2 * degrees)
    stress = -np.array([[centre], [centre], [0]]) + radius * np.array(
        [[math.cos(turn)], [-math.cos(turn)], [math.sin(turn)]]
    )
    found, _ = materials(soil).tangents(stress, np.array([[3.0], [2.0]]), np.array([False]))
    return found.ravel()


@pytest.mark.parametrize("degrees", [0, 25, 90])
@pytest.mark.parametrize(
    ("soil", "major", "minor", "young", "bulk"),
    [
        # s = 1, Ei = 6615, D = 0; B = Et/3 at the least
        ("SW85", PA, PA, 6615, 6615 / 3),
        # s = 1, φ = 48°, Ei = 13965, D = 0.12097; Bi = 1099.56 and σm = 18.375
        ("SW95", 2 * PA, PA, 13965 * 0.87903**2, 1099.56 * (1 + 18.375 / 21.9912) ** 2),
        # s = 10, φ = 10°, Ei = 3822.77, D = 0.63493; B = 8 Et at the most
        ("CL90", 200, 10 * PA, 3822.77 * (1 - 0.63493) ** 2, 8 * 3822.77 * (1 - 0.63493) ** 2),
        # s = 0.1 at the least, φ = 32°, Ei = 1615.65, D = 0.16748
        ("ML90", 3.5, 0.5, 1615.65 * 0.83252**2, 1615.65 * 0.83252**2 / 3),
        # D = 0.95 at the most
        ("SW95", 20 * PA, PA, 13965 * 0.05**2, 8 * 13965 * 0.05**2),
        # tension in one direction is only a failure in shear: s = 0.1, Ei = 3507.85
        ("SW95", 20, -5, 3507.85 * 0.05**2, 8 * 3507.85 * 0.05**2),
        # tension all round
        ("SW95", -1, -2, 0.0025 * 3507.85, 0.0025 * 3507.85 / 0.6),
    ],
)
def test_the_tangents_are_those_of_the_formulas(soil, major, minor, degrees, young, bulk):
    assert tangents(soil, major, minor, degrees) == pytest.approx((young, bulk), rel=1e-4)


@pytest.mark.parametrize(
    ("start", "end", "young", "poisson_ratio"),
    [
        ((1000, 500), (2000, 1500), 1500, 0.25),
        ((0, 0), (3000, 2000), 1500, 0.25),  # new soil
        ((1000, 100), (1000, 100), 1000, 0),
        ((100, 5000), (100, 5000), 100, 0.48),
    ],
)
def test_a_step_takes_the_mean_of_its_tangents(start, end, young, poisson_ratio):
    found = materials("SW95").chords(np.array(start)[:, None], np.array(end)[:, None])
    assert np.ravel(found) == pytest.approx((young, poisson_ratio))


def confined(soil, vertical, horizontal, added):
    """The horizontal pressure, and the strain, after more pressure on soil that cannot spread."""
    c, angle, drop, k, n, failure, bulk_number, ultimate = astuple(soil)

    def rates(major, values):
        minor, initial_bulk = values[0], bulk_number * PA
        s = max(minor / PA, 0.1)
        phi = math.radians(angle - drop * math.log10(s))
        strength = 2 * (c * math.cos(phi) + s * PA * math.sin(phi)) / (1 - math.sin(phi))
        young = k * PA * s**n * (1 - min(0.95, failure * (major - minor) / strength)) ** 2
        ratio = 0.3
        for _ in range(20):
            mean = (1 + ratio) * (major + minor) / 3
            bulk = initial_bulk * (1 + mean / (initial_bulk * ultimate)) ** 2
            ratio = 0.5 - young / (6 * min(max(bulk, young / 3), 8 * young))
        return ratio / (1 - ratio), (1 + ratio) * (1 - 2 * ratio) / (1 - ratio) / young

    span = vertical, vertical + added
    return solve_ivp(rates, span, [horizontal, 0], rtol=1e-6, atol=1e-10).y[:, -1]


@pytest.mark.parametrize("soil", fem.SOILS)
def test_a_column_in_lifts_carries_its_weight(soil):
    problem, _ = column(fem.SOILS[soil], height=120, lifts=10, unit_weight=0.07)
    state = fem.construct(fem.System.of(problem), 1.0)
    assert state.stress[1] == pytest.approx(-0.07 * np.arange(114, 0, -12))
    assert state.stress[2] == pytest.approx(0, abs=1e-9)


def compressed(soil, steps):
    """The horizontal pressure and the strain of a sample under 20 psi: ours, and integrated."""
    problem, top = column(fem.SOILS[soil], height=10, lifts=1, unit_weight=0.07)
    system = fem.System.of(problem)
    placed = fem.construct(system, 1.0)
    loaded = fem.load(system, placed, tractions(problem, top, (0, -20, 0)), steps)
    sinking = (displacements(system, placed) - displacements(system, loaded))[top[0], 1]
    horizontal, vertical, _ = -placed.stress[:, 0]
    found = np.array([-loaded.stress[0, 0], sinking / 10])
    return found, confined(fem.SOILS[soil], vertical, horizontal, 20)


@pytest.mark.parametrize("soil", fem.SOILS)
def test_a_confined_sample_follows_the_integral_of_the_law(soil):
    found, exact = compressed(soil, steps=100)
    assert found == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize("soil", ["SW95", "SW85", "ML90", "CL85"])
def test_the_foot_of_a_column_in_lifts_follows_the_integral_of_the_law(soil):
    problem, _ = column(fem.SOILS[soil], height=240, lifts=60, unit_weight=0.07)
    state = fem.construct(fem.System.of(problem), 1.0)
    horizontal, _ = confined(fem.SOILS[soil], 0, 0, 0.07 * 238)
    assert -state.stress[0, 0] == pytest.approx(horizontal, rel=0.01)


def test_a_step_that_is_far_too_long_for_the_soil_is_not_accepted():
    found, exact = compressed("SW85", steps=1)
    assert found == pytest.approx(exact, rel=0.25)

"""The answer depends on the structure, and not on how it was written down."""

import tempfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import springline
from support import adequacies, table_job

LENGTHS = {"in": 1.0, "ft": 1 / 12, "mm": 25.4, "m": 0.0254}
FORCES = {"lbf": 1.0, "kip": 1e-3, "N": 4.4482216152605, "kN": 4.4482216152605e-3}
seeds = st.integers(0, 2**32 - 1)


def answer(table, *changes, **options):
    with tempfile.TemporaryDirectory() as folder:
        return adequacies(springline.check(table_job(Path(folder), table, *changes, **options)))


def roughened(forces, seed):
    """The real forces, with each station's made larger or smaller at random."""
    scale = np.random.default_rng(seed).uniform(0.5, 2, (37, 4))
    table = forces.copy()
    table[["thrust", "moment", "ux", "uy"]] *= np.tile(scale, (3, 1))
    return table


@pytest.mark.slow
@given(seeds, st.sampled_from(list(FORCES)), st.sampled_from(list(LENGTHS)))
def test_unit_system(forces, seed, force, length):
    table, f, n = roughened(forces, seed), FORCES[force], LENGTHS[length]
    converted = table.assign(thrust=table.thrust * f / n, moment=table.moment * f)
    converted[["x", "y", "ux", "uy"]] *= n
    changes = [
        ('units = "us"', 'units = "si"'),
        ('"3 ft"', f'"{36 * n} {length}"'),
        ('"50 in"', f'"{50 * n} {length}"'),
        ('"4.000 in"', f'"{4 * n} {length}"'),
        ('"1500 psi"', f'"{1500 * f / n**2} {force}/{length}2"'),
        ('"25 ksi"', f'"{25e3 * f / n**2} {force}/{length}²"'),
        ('"0.3542 in^4/in"', f'"{0.3542 * n**3} {length}^4/{length}"'),
    ]
    found = answer(converted, *changes, model_units=f"{force}-{length}")
    assert found == pytest.approx(answer(table), rel=1e-9)


@pytest.mark.slow
@given(seeds, st.booleans())
def test_numbering_direction(forces, seed, with_coordinates):
    table = roughened(forces, seed).drop(columns=[] if with_coordinates else ["x", "y"])
    backwards = table.assign(station=200 - table.station)
    assert answer(backwards) == pytest.approx(answer(table), rel=1e-9)


@pytest.mark.slow
@given(seeds)
def test_any_labels_when_there_are_coordinates(forces, seed):
    table = roughened(forces, seed)
    labels = np.random.default_rng(seed).permutation(37) + 1
    assert answer(table.assign(station=np.tile(labels, 3))) == pytest.approx(answer(table))


@pytest.mark.slow
@given(seeds, st.booleans())
def test_row_order(forces, seed, with_coordinates):
    table = roughened(forces, seed).drop(columns=[] if with_coordinates else ["x", "y"])
    assert answer(table.sample(frac=1, random_state=seed)) == answer(table)


@pytest.mark.slow
@given(seeds, st.floats(-1e5, 1e5), st.floats(-1e5, 1e5))
def test_shift_of_the_model(forces, seed, across, up):
    table = roughened(forces, seed)
    shifted = table.assign(x=table.x + across, y=table.y + up)
    assert answer(shifted) == pytest.approx(answer(table), rel=1e-9)


@pytest.mark.slow
@given(seeds, st.floats(1.001, 50), st.sampled_from(["extreme-fibre", "per-plate"]))
def test_more_load_never_raises_an_adequacy(forces, seed, factor, rule):
    table, option = roughened(forces, seed), ("", f'[local_buckling]\nstrain = "{rule}"')
    heavier = table.copy()
    heavier[["thrust", "moment", "ux", "uy"]] *= factor
    before, after = answer(table, option), answer(heavier, option)
    assert all(after[key] <= before[key] for key in before)

"""What `construct` and `load` promise, whatever the problem."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from fem.problems import (
    beam_forces,
    beams_along,
    buried_ring,
    displacements,
    forces_at,
    of_beams,
    solved,
    supports,
    tractions,
)
from springline import fem

COUNT, MODULUS = 16, 120e3


def pipe(friction=None, tops=(20, 36)):
    """A pipe in three lifts of gravel, the first to its crown, and 1 psi on the surface over it."""
    problem, top = buried_ring(fem.SOILS["SW95"], 18, 0.4, 0.1, COUNT, rings=4, reach=3)
    heights = problem.points[problem.quads.nodes, 1].mean(axis=1)
    lift = 1 + np.digitize(heights, tops)
    quads = replace(problem.quads, lift=lift, unit_weight=np.full(len(lift), 0.07))
    problem = replace(problem, quads=quads)
    if friction is not None:
        problem = problem.unbonded(np.arange(COUNT)[None], friction)
    return problem, tractions(problem, top[1:-1], (0, -1, 0))


def test_a_light_load_takes_the_steps_that_were_asked_for():
    problem, forces = pipe()
    system = fem.System.of(problem)
    filled = fem.construct(system, MODULUS)
    assert filled.lift == 3
    assert fem.load(system, filled, forces, steps=3).steps == filled.steps + 3


def test_a_heavy_load_takes_more_steps_and_comes_near_the_answer_of_many():
    problem, forces = pipe()
    system = fem.System.of(problem)
    filled = fem.construct(system, MODULUS)

    few, many = (fem.load(system, filled, 40 * forces, steps) for steps in (2, 100))

    assert few.steps - filled.steps > 2
    peaks = [np.abs(beam_forces(system, state)).max(axis=1) for state in (few, many)]
    assert peaks[0] == pytest.approx(peaks[1], rel=0.02)


@pytest.mark.parametrize("friction", [None, 0.3])
def test_loading_leaves_the_system_and_the_state_as_they_were(friction):
    problem, forces = pipe(friction)
    system = fem.System.of(problem)
    filled = fem.construct(system, MODULUS)
    before = pickle.dumps((system, filled, forces))

    first = fem.load(system, filled, forces, steps=2)

    assert pickle.dumps((system, filled, forces)) == before
    assert np.array_equal(fem.load(*pickle.loads(before), steps=2).unknowns, first.unknowns)


@pytest.mark.parametrize("friction", [None, 0.3])
@pytest.mark.parametrize("seed", range(3))
def test_the_answer_is_the_same_under_any_numbering_of_the_nodes(seed, friction):
    problem, forces = pipe(friction)
    new = np.random.default_rng(seed).permutation(len(problem.points))
    old = new.argsort()
    shuffled = fem.Problem(
        points=problem.points[old],
        held=problem.held[old],
        quads=replace(problem.quads, nodes=np.roll(new[problem.quads.nodes], seed, axis=1)),
        beams=replace(problem.beams, nodes=new[problem.beams.nodes]),
        pairs=replace(problem.pairs, nodes=new[problem.pairs.nodes]),
    )

    first = solved(problem, 10 * forces, MODULUS, steps=4)
    second = solved(shuffled, 10 * forces[old], MODULUS, steps=4)

    assert displacements(*second)[new] == pytest.approx(displacements(*first), abs=1e-6)
    assert beam_forces(*second) == pytest.approx(beam_forces(*first), abs=1e-4)


def test_an_unbonded_pipe_may_be_bedded_in_its_first_lift():
    problem, _ = pipe(friction=0.3, tops=(-10, 10, 30))
    assert fem.construct(fem.System.of(problem), MODULUS).lift == 4


def swinging(points):
    """Beams that hang from one pin."""
    problem = of_beams(points, beams_along(range(len(points))), supports(points, x=[0], y=[0]))
    return solved(problem, forces_at(problem, 1, (0, 1)))


def test_a_mechanism_is_refused():
    with pytest.raises(fem.UnsettledError) as refusal:
        swinging(np.array([(0.0, 0), (1, 0)]))
    assert refusal.value.lift == 1


def test_a_mechanism_of_any_shape_is_refused():
    for points in np.random.default_rng(0).uniform(1, 5, (30, 4, 2)).cumsum(axis=1):
        with pytest.raises(fem.UnsettledError):
            swinging(points)


def test_a_load_that_friction_cannot_hold_is_refused():
    problem, _ = pipe(friction=0.1)
    wall = problem.beams.nodes[:, 0]
    spin = forces_at(problem, wall, problem.points[wall, ::-1] * (-1, 1))
    with pytest.raises(fem.UnsettledError) as refusal:
        solved(problem, spin, MODULUS)
    assert refusal.value.lift is None


@pytest.mark.parametrize("lift", [None, 3])
def test_a_refusal_comes_back_whole_from_another_process(lift):
    error = pickle.loads(pickle.dumps(fem.UnsettledError(40, lift)))
    assert (type(error), error.steps, error.lift) == (fem.UnsettledError, 40, lift)

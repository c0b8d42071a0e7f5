"""Coulomb contact, against statics."""

import numpy as np
import pytest

from fem.problems import (
    beam_forces,
    buried_ring,
    displacements,
    forces_at,
    grid,
    quads_of,
    solved,
    supports,
    tractions,
)
from springline import fem

WEIGHT, FRICTION, TIE = 100, 0.4, 100  # lb, and lb/in for a tie
ENDS = [4, 5]


class Block:
    """A beam pressed on a rigid floor, with one soft tie along it and one above each end."""

    def __init__(self):
        floor, _, nodes = grid([0, 10], [-10, 0])
        points = np.vstack([floor, [(0, 0), (10, 0), (-10, 0), (0, 10), (10, 10)]])
        anchors = [0, 1, 2, 3, 6, 7, 8]
        self.problem = fem.Problem(
            points=points,
            held=supports(points, x=anchors, y=anchors),
            quads=quads_of(nodes, fem.Linear(1000, 0.3)),
            beams=fem.Beams(
                nodes=np.array([ENDS, (6, 4), (7, 4), (8, 5)]),
                area=np.array([1e5, 1, 1, 1]),
                inertia=np.ones(4),
                frame=np.arange(4),
            ),
            pairs=fem.Pairs(
                nodes=np.array([(4, 1), (5, 3)]),
                normals=np.array([(0.0, -1), (0, -1)]),
                friction=FRICTION,
            ),
        )
        self.system = fem.System.of(self.problem)
        self.state = fem.construct(self.system, 10 * TIE)
        self.push(0, -WEIGHT)

    def push(self, right, up, steps=1):
        """Adds to the load, and returns how far the block is from where it began."""
        forces = forces_at(self.problem, ENDS, (right / 2, up / 2))
        self.state = fem.load(self.system, self.state, forces, steps)
        return displacements(self.system, self.state)[ENDS].mean(axis=0)


def near(*expected):
    """A closed pair is a stiff spring, and gives a little."""
    return pytest.approx(expected, rel=0.002, abs=1e-4)


@pytest.mark.parametrize("steps", [1, 7])
@pytest.mark.parametrize("push", [20, 39, -39, 42, 90, -90])
def test_a_block_sticks_until_the_push_passes_its_friction(push, steps):
    left_to_the_tie = np.sign(push) * max(abs(push) - FRICTION * WEIGHT, 0)
    assert Block().push(push, 0, steps) == near(left_to_the_tie / TIE, 0)


def test_a_block_that_has_slipped_stays_until_its_friction_is_reversed():
    block = Block()
    assert block.push(90, 0) == near((90 - 40) / TIE, 0)
    assert block.push(-70, 0) == near((90 - 40) / TIE, 0)
    assert block.push(-20, 0) == near(40 / TIE, 0)


def test_friction_falls_with_the_normal_force():
    block = Block()
    block.push(90, 0)
    assert block.push(0, WEIGHT / 2) == near((90 - 20) / TIE, 0)


@pytest.mark.parametrize("steps", [1, 7])
def test_one_end_of_a_block_lifts_off_and_lands_where_the_floor_is(steps):
    block = Block()
    system, lifting = block.system, forces_at(block.problem, ENDS[1], (0, WEIGHT / 2 + 30))

    lifted = fem.load(system, block.state, lifting, steps)
    assert displacements(system, lifted)[ENDS, 1] == near(0, 30 / TIE)

    landed = fem.load(system, lifted, -lifting, steps)
    assert displacements(system, landed)[ENDS, 1] == near(0, 0)
    assert landed.contact.forces[0] == near(-WEIGHT / 2, -WEIGHT / 2)


def test_a_block_lifts_clear_of_the_floor():
    assert Block().push(10, WEIGHT + 60) == near(10 / TIE, 60 / (2 * TIE))


COUNT, RADIUS = 24, 18


def ring(friction, pressure=10):
    problem, top = buried_ring(fem.Linear(1000, 0.3), RADIUS, 0.4, 0.4, COUNT, rings=5, reach=3)
    if friction is not None:
        problem = problem.unbonded(np.arange(COUNT)[None], friction)
    return solved(problem, tractions(problem, top, (0, -pressure, 0)), 120e3)


def test_a_closed_ring_is_freed_at_every_node_and_an_arch_at_all_but_its_feet():
    bonded, _ = buried_ring(fem.Linear(1000, 0.3), RADIUS, 0.4, 0.4, COUNT, rings=1)
    closed = bonded.unbonded(np.arange(COUNT)[None], 0.5)
    wall, ground = closed.pairs.nodes.T
    assert sorted(ground) == list(range(COUNT))
    assert set(closed.beams.nodes.flat) == set(wall)
    assert closed.pairs.normals == pytest.approx(closed.points[wall] / RADIUS)

    arch = bonded.unbonded(np.arange(6)[None], 0.5)
    assert list(arch.pairs.nodes[:, 1]) == [1, 2, 3, 4, 5]


@pytest.mark.parametrize("friction", [0.05, 0.15, 0.3])
def test_a_ring_that_slips_keeps_to_coulombs_law(friction):
    """The pairs' forces are found here from the equilibrium of the wall."""
    system, state = ring(friction)
    problem, (thrust, at_start, at_end) = system.problem, beam_forces(system, state)
    starts, ends = problem.beams.nodes.T
    runs = (problem.points[ends] - problem.points[starts]) @ (1, 1j)
    on_start = (thrust - 1j * (at_end - at_start) / np.abs(runs)) * runs / np.abs(runs)
    outward = problem.points[starts] @ (1, 1j) / RADIUS
    from_ground = (np.roll(on_start, 1) - on_start) / outward
    moved = displacements(system, state) @ (1, 1j)
    of_ground = (moved[:COUNT] - moved[starts]) / outward

    pressure, drag, slip = -from_ground.real, from_ground.imag, of_ground.imag
    has_slipped, allowed = np.abs(slip) > 1e-3, 0.01 * pressure.max()
    assert has_slipped.any()
    assert of_ground.real == pytest.approx(0, abs=1e-3)
    assert (np.abs(drag) <= friction * pressure + allowed).all()
    limit = friction * pressure * np.sign(slip)
    assert drag[has_slipped] == pytest.approx(limit[has_slipped], abs=allowed)


def test_a_ring_too_rough_to_slip_is_as_if_bonded():
    assert beam_forces(*ring(5.0)) == pytest.approx(beam_forces(*ring(None)), abs=0.1)


def test_a_wall_does_not_end_inside_the_ground():
    system, buried = ring(0.1, pressure=2)
    shoulder = system.problem.beams.nodes[COUNT // 8, 0]
    outward = forces_at(system.problem, shoulder, 200 * system.problem.points[shoulder] / RADIUS)
    assert fem.load(system, buried, outward, steps=1).contact.gap.min() > -1e-4

"""Placing the fill and then a load, in as many steps as each needs."""

import numpy as np

from springline.arrays import Array
from springline.fem.assembly import System
from springline.fem.step import State, is_negligible, step
from springline.fem.threads import one_thread

# Steps are too long to be accurate if one is slow to settle, or if what one adds to the forces or
# displacements differs from the next by this share of the whole. The load then starts again:
# halving only the step that shows it is not enough, since the error is made before it.
SHARPEST_BEND = 0.05
LOAD_TRIES = ((1, 6), (2, 6), (4, 40), (8, 100))  # times the steps, and the solves of each
LIFT_TRIES = ((1, 40), (2, 40), (4, 100))


class UnsettledError(ArithmeticError):
    """No solution was found for the weight of a `lift`, or else the load, even in these `steps`."""

    def __init__(self, steps: int, lift: int | None = None) -> None:
        super().__init__(steps, lift)
        self.steps, self.lift = steps, lift


def construct(system: System, modulus: float) -> State:
    """With every lift in place. In plane strain, the beams' `modulus` is E / (1 − ν²)."""
    state = State.bare(system, modulus)
    with one_thread():
        for lift in range(1, system.lifts + 1):
            for steps, solves in LIFT_TRIES:
                if path := _path(system, state, system.weight_of(lift), lift, steps, solves):
                    state = path[-1]
                    break
            else:
                raise UnsettledError(steps, lift)
    return state


def load(system: System, state: State, forces: Array, steps: int) -> State:
    """Under `forces` too, in at least so many equal steps. Those have shape (nodes, 2)."""
    steps = max(steps, 2)  # or no bend could be seen
    whole = system.numbering.gathered(system.numbering.nodes, forces)
    with one_thread():
        for times, solves in LOAD_TRIES:
            path = _path(system, state, whole, state.lift, times * steps, solves)
            if path and _is_smooth(system, path):
                return path[-1]
    if path:  # what still bends in so many steps is a true corner, as where a wall starts to slip
        return path[-1]
    raise UnsettledError(times * steps)


def _path(
    system: System, state: State, load: Array, lift: int, steps: int, solves: int
) -> list[State]:
    """From `state` to the end of each step. Empty if one does not settle."""
    path = [state]
    for _ in range(steps):
        end = step(system, path[-2:][0], path[-1], load / steps, lift=lift, solves=solves)
        if end is None:
            return []
        path.append(end)
    return path


def _is_smooth(system: System, path: list[State]) -> bool:
    """Soil that the beams hardly feel, as right under a wheel, shows in the displacements."""
    forces = np.array([system.beam_forces(state.unknowns, state.modulus) for state in path])
    moves = np.array([state.unknowns[system.numbering.nodes.reshape(1, -1)] for state in path])
    return all(
        is_negligible(np.abs(np.diff(own, 2, axis=0)).max(axis=0), own[-1] - own[0], SHARPEST_BEND)
        for own in (forces, moves)
    )

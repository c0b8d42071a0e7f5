"""Placing the fill and then a load, in as many steps as each needs."""

from springline.arrays import Array
from springline.fem.assembly import System
from springline.fem.step import State, step
from springline.fem.threads import one_thread

# A step of load that is slow to settle is too long to be accurate, so its solves are few until
# the steps are short. Halving only the slow step is not enough: the error is made before it.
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
                if end := _in_steps(system, state, system.weight_of(lift), lift, steps, solves):
                    state = end
                    break
            else:
                raise UnsettledError(steps, lift)
    return state


def load(system: System, state: State, forces: Array, steps: int) -> State:
    """Under `forces` too, in at least so many equal steps. Those have shape (nodes, 2)."""
    whole = system.numbering.gathered(system.numbering.nodes, forces)
    with one_thread():
        for times, solves in LOAD_TRIES:
            if end := _in_steps(system, state, whole, state.lift, times * steps, solves):
                return end
    raise UnsettledError(times * steps)


def _in_steps(
    system: System, state: State, load: Array, lift: int, steps: int, solves: int
) -> State | None:
    before = state
    for _ in range(steps):
        end = step(system, before, state, load / steps, lift=lift, solves=solves)
        if end is None:
            return None
        before, state = state, end
    return state

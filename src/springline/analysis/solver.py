"""What a solver is given, and what it gives back. Solvers are found under `springline.solvers`."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from importlib.metadata import entry_points
from typing import Protocol

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model
from springline.arrays import Array
from springline.errors import InputError, Notice

GROUP, USUAL_SOLVER = "springline.solvers", "cande"


class UnconvergedError(InputError):
    """A load case has no solution, so nothing can be said of the design."""


@dataclass(frozen=True)
class Runner:
    """Where the cases are run. `on_progress` is told how many are done, of how many."""

    executor: Executor | None = None
    on_progress: Callable[[int, int], object] | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class WallState:
    """The walls at one step, in springline's signs. Each array has shape (walls, nodes)."""

    x: Array
    y: Array
    ux: Array
    uy: Array
    thrust: Array
    moment: Array
    shear: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Solved:
    """One load case: the walls once the fill is in place, and then under the case's load.

    `model` is as it was solved, which may be in finer lifts. `reaction` is that of its base.
    """

    case: LoadCase
    model: Model
    filled: WallState
    loaded: WallState
    load_steps: int
    reaction: float
    notes: tuple[Notice, ...] = ()

    @property
    def load(self) -> float:
        return self.model.total_load(self.case)


@dataclass(frozen=True, kw_only=True)
class Written:
    """A solver's own files for each case, by the endings of their names.

    `results` is the ending of the file to read, and `outputs` those of all that a run leaves.
    """

    files: dict[LoadCase, dict[str, bytes]]
    deck: str
    results: str
    outputs: tuple[str, ...]
    solved: list[Solved]


class Solver(Protocol):
    def description(self) -> str:
        """Its name and version, for the report."""

    def solve(self, model: Model, cases: Sequence[LoadCase], runner: Runner) -> list[Solved]:
        """In the order of the cases. One that has no solution refuses them all."""

    def write(self, model: Model, cases: Sequence[LoadCase], runner: Runner | None) -> Written:
        """Only `solve` asks for this. With no `runner`, the decks are not run."""


def find_solver(name: str = USUAL_SOLVER) -> Solver:
    solver: Solver = entry_points(group=GROUP)[name].load()
    return solver

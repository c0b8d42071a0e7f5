"""What a solver is given, and what it gives back."""

import os
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass, field
from importlib.metadata import entry_points
from itertools import count
from typing import Any, Protocol, TypeVar

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model
from springline.arrays import Array
from springline.errors import InputError, Notice

K = TypeVar("K")
T = TypeVar("T")
MOST_KNOWN = 100


def cores() -> int:
    """Those that this process may use."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return count or 1


class UnconvergedError(InputError):
    """A load case has no solution, so nothing can be said of the design."""


@dataclass(frozen=True)
class Runner:
    """Where the cases are run. `on_progress` is told how many are done, of how many.

    Runners that share their `known` results solve nothing twice, as a search often would.
    """

    executor: Executor | None = None
    on_progress: Callable[[int, int], object] | None = None
    known: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    def remember(self, inputs: Hashable, result: T) -> T:
        """What was used longest ago is forgotten."""
        self.known.pop(inputs, None)
        self.known[inputs] = result
        if len(self.known) > MOST_KNOWN:
            del self.known[next(iter(self.known))]
        return result

    def finished(self, tasks: Mapping[K, Callable[[], T]]) -> Iterator[tuple[K, Callable[[], T]]]:
        """Each task as it ends, with what gives its result or raises its error."""
        if self.executor is None:
            yield from tasks.items()
            return
        futures = {self.executor.submit(task): key for key, task in tasks.items()}
        try:
            yield from ((futures[future], future.result) for future in as_completed(futures))
        finally:
            for future in futures:
                future.cancel()

    def counter(self, total: int) -> Callable[[], object]:
        """Reports that none is done. Call the result as each one is."""
        done, report = count(1), self.on_progress or (lambda *_: None)
        report(0, total)
        return lambda: report(next(done), total)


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

    `model` is as it was solved, which may be in finer lifts. `vertical_stresses` has shape
    (quads,), and is positive in compression. `displacements` has shape (points, 2), and holds the
    movement under the fill too. `settlement` is the most that the load takes the surface down.
    """

    case: LoadCase
    model: Model
    filled: WallState
    loaded: WallState
    load_steps: int
    vertical_stresses: Array
    displacements: Array
    settlement: float
    notes: tuple[Notice, ...] = ()
    warnings: tuple[Notice, ...] = ()

    @property
    def sinking(self) -> float:
        """The settlement beyond a wall's least, since deep ground settles with no soil failing."""
        return self.settlement - float((self.filled.uy - self.loaded.uy).min())

    @property
    def load(self) -> float:
        return self.model.total_load(self.case)

    @property
    def reaction(self) -> float:
        """Of the base: the stress across the lowest row of quads, and half the weight of that."""
        mesh = self.model.mesh
        lowest = mesh.on_base[mesh.quads].any(axis=1)
        widths, heights = np.ptp(mesh.points[mesh.quads[lowest]], axis=1).T
        at_base = self.vertical_stresses[lowest] + self.model.unit_weights[lowest] * heights / 2
        return float(at_base @ widths)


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
    """`verification` tells the report's reader why it can be trusted, and how far."""

    verification: str

    def description(self) -> str:
        """Its name and version, for the report."""

    def solve(self, model: Model, cases: Sequence[LoadCase], runner: Runner) -> list[Solved]:
        """In the order of the cases. One that has no solution refuses them all."""


class DeckSolver(Solver, Protocol):
    """Another program, which has files of its own. It is found under `springline.solvers`."""

    def write(self, model: Model, cases: Sequence[LoadCase], runner: Runner | None) -> Written:
        """Only `solve` asks for this. With no `runner`, the decks are not run."""


def deck_solver(name: str = "cande") -> DeckSolver:
    solver: DeckSolver = entry_points(group="springline.solvers")[name].load()
    return solver

"""What a solver is given, and what it gives back. Register one under `springline.solvers`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib.metadata import entry_points

from springline.analysis.mesh import Mesh
from springline.arrays import Array
from springline.installation.site import SoilZone

GROUP, USUAL_SOLVER = "springline.solvers", "cande"
POISSON_RATIO = 0.35  # of the wall, the pads and the subgrade


@dataclass(frozen=True)
class Elastic:
    modulus: float
    unit_weight: float


@dataclass(frozen=True)
class NamedSoil:
    """One of the Duncan/Selig soils. `key` is where the job names it."""

    name: str
    unit_weight: float
    key: str


@dataclass(frozen=True, eq=False)
class Problem:
    """One run. Each wall is elastic, weightless and bonded, with an area and inertia for each beam.

    After the fill, `forces` come down on the surface's nodes in `load_steps` equal steps.
    """

    mesh: Mesh
    materials: Mapping[SoilZone, Elastic | NamedSoil]
    areas: Array
    inertias: Array
    modulus: float
    forces: Array
    load_steps: int


@dataclass(frozen=True)
class Attempt:
    """`files` are gzipped results, by the ending of their names. A run that failed has none.

    `vertical_stresses` are those of the quads at the last step, compression positive.
    """

    files: dict[str, bytes] = field(default_factory=dict)
    vertical_stresses: tuple[float, ...] = ()
    unconverged_step: int | None = None


@dataclass(frozen=True, kw_only=True)
class Solver:
    """`deck` refuses a problem that the solver cannot take, and `version` a missing engine.

    `run` takes a deck and a time limit in seconds, and may be called from any thread or process.
    `stop` ends those of the threads whose names start with a prefix. `results_ending` is that of
    the file to read.
    """

    deck: Callable[[Problem], str]
    version: Callable[[], str]
    run: Callable[[str, float], Attempt]
    stop: Callable[[str], None]
    deck_ending: str
    results_ending: str


def find_solver(name: str = USUAL_SOLVER) -> Solver:
    solver = entry_points(group=GROUP)[name].load()
    assert isinstance(solver, Solver)
    return solver

"""Solved load cases, as the runs and combinations that the checks take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model
from springline.analysis.solver import Runner, Solved, Solver, WallState, deck_solver
from springline.assembly.runs import Run
from springline.dimensions import Kind
from springline.installation.site import SoilZone
from springline.job.tables.runs import CombinationEntry
from springline.results.beams import BeamResults
from springline.results.setup import Fill, RunSetup, SurfaceLoads, Wheel
from springline.working.findings import About, Findings

IMBALANCE = 0.01
FAR_SINKING = 0.1  # of the cover
FAR_SINKING_WITHIN = (2.0, 6.0)  # in


@dataclass(frozen=True, eq=False)
class Analysis:
    """Every load case of a model, solved. `engine` and `verification` describe the solver."""

    engine: str
    verification: str
    solved: tuple[Solved, ...]

    @property
    def model(self) -> Model:
        return self.solved[0].model

    @property
    def cases(self) -> list[LoadCase]:
        return [own.case for own in self.solved]

    def runs(self) -> dict[str, Run]:
        by_case = {own.case: own for own in self.solved}
        return {
            name: Run(case.duration, _results(by_case[case], is_loaded))
            for name, (case, is_loaded) in runs_of(self.cases).items()
        }


def find_solver(name: str) -> Solver:
    from springline.analysis.builtin import Builtin  # only a job with a model waits for scipy

    return Builtin() if name == "builtin" else deck_solver(name)


def analyse(
    solver: Solver, model: Model, cases: Sequence[LoadCase], runner: Runner, findings: Findings
) -> Analysis:
    solved = solver.solve(model, cases, runner)
    analysis = Analysis(solver.description(), solver.verification, tuple(solved))
    review_solved(analysis.engine, solved, findings)
    return analysis


def review_solved(engine: str, solved: Sequence[Solved], findings: Findings) -> None:
    findings.note("model.solver", f"The model is solved by {engine}.")
    _review_sinking(max(solved, key=lambda own: own.sinking), findings)
    for own in solved:
        findings.relay("note", own.notes)
        findings.relay("warning", own.warnings)
        if not abs(own.reaction / own.load - 1) <= IMBALANCE:
            findings.warn(
                f"model.{own.case.name}.imbalance",
                f'In load case "{own.case.name}" the base carries {own.reaction / own.load:.1%} '
                "of the load, so the solution is not in equilibrium.",
            )


def _review_sinking(worst: Solved, findings: Findings) -> None:
    """Failed soil keeps a little stiffness, so a collapse converges like any other case."""
    if worst.sinking > np.clip(FAR_SINKING * worst.model.shape.cover, *FAR_SINKING_WITHIN):
        sinking = findings.show(worst.sinking, Kind.LENGTH)
        findings.warn(
            "model.ground_sinks",
            f'In load case "{worst.case.title}" the ground under the load sinks {sinking}. The '
            "soil has probably failed there, which a model of small deformations cannot follow, so "
            "the wall may carry more than is found.",
            advice="Give it more cover or compaction, or spread the load.",
            about=About("model", sinking),
        )


def runs_of(cases: Sequence[LoadCase]) -> dict[str, tuple[LoadCase, bool]]:
    """By name: its case, and whether it is read under that case's load or before it.

    Every case of a duration has the same fill, so the first one's is taken from them all.
    """
    dead, *live = cases
    runs = {dead.name: (dead, True)}
    for case in live:
        runs.setdefault(_fill_name(case), (case, False))
        runs[case.name] = case, True
    return runs


def with_setups(runs: Mapping[str, Run], model: Model, cases: Sequence[LoadCase]) -> dict[str, Run]:
    """Runs that were read back from a table, which cannot show the fill and loads behind them."""
    return dict(runs) | {
        name: replace(runs[name], results=replace(runs[name].results, setup=_setup(model, *own)))
        for name, own in runs_of(cases).items()
        if name in runs
    }


def combinations_of(cases: Sequence[LoadCase]) -> dict[str, CombinationEntry]:
    dead, *live = cases
    entries = {
        case.name: CombinationEntry(
            dead=dead.name, live=case.name, less=_fill_name(case), vehicle=(case.vehicle,)
        )
        for case in live
    }
    return entries or {dead.name: CombinationEntry(dead=dead.name)}


def _fill_name(case: LoadCase) -> str:
    return f"fill_{case.duration}"


def _results(solved: Solved, is_loaded: bool) -> BeamResults:
    """Stations run on from one wall to the next. A closed wall's last node is its first again."""
    model, case = solved.model, solved.case
    state: WallState = solved.loaded if is_loaded else solved.filled
    walls, nodes = np.array(model.checked_walls), len(np.unique(model.mesh.walls[0]))
    numbers = ((walls[:, None] - 1) * nodes + np.arange(1, nodes + 1)).ravel()
    table = {name: values[walls - 1, :nodes].ravel() for name, values in vars(state).items()}
    table |= {"group": np.repeat(walls, nodes).tolist(), "station": numbers, "node": numbers}
    return BeamResults.from_columns(table, table, setup=_setup(model, case, is_loaded))


def _setup(model: Model, case: LoadCase, is_loaded: bool) -> RunSetup:
    height, loads = model.shape.surface - float(model.shape.wall[:, 1].max()), SurfaceLoads()
    weight = model.materials[SoilZone.FILL].unit_weight
    fill = Fill(height=height, least=height, most=height, placed=height, unit_weight=weight)
    if is_loaded:
        wheels = tuple(Wheel(case.line_load, x, case.contact_length) for x in case.axles)
        loads = SurfaceLoads(wheels=wheels, pressure=case.lane_pressure + case.surcharge)
    return RunSetup(fill=fill, loads=loads)

"""Solved load cases, as the runs and combinations that the checks take."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from springline.analysis.builtin import Builtin
from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model
from springline.analysis.solver import Runner, Solved, Solver, WallState, deck_solver
from springline.assembly.runs import Run
from springline.installation.site import SoilZone
from springline.job.tables.runs import CombinationEntry
from springline.results.beams import BeamResults
from springline.results.setup import Fill, RunSetup, SurfaceLoads, Wheel
from springline.working.findings import Findings

IMBALANCE = 0.01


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
    return Builtin() if name == "builtin" else deck_solver(name)


def analyse(
    solver: Solver, model: Model, cases: Sequence[LoadCase], runner: Runner, findings: Findings
) -> Analysis:
    solved = solver.solve(model, cases, runner)
    review_solved(solved, findings)
    return Analysis(solver.description(), solver.verification, tuple(solved))


def review_solved(solved: Sequence[Solved], findings: Findings) -> None:
    for own in solved:
        findings.relay("note", own.notes)
        if not abs(own.reaction / own.load - 1) <= IMBALANCE:
            findings.warn(
                f"model.{own.case.name}.imbalance",
                f'In load case "{own.case.name}" the base carries {own.reaction / own.load:.1%} '
                "of the load, so the solution is not in equilibrium.",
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
    """Stations run on from one wall to the next."""
    model, case = solved.model, solved.case
    state: WallState = solved.loaded if is_loaded else solved.filled
    walls, nodes = np.array(model.checked_walls), model.mesh.walls.shape[1]
    numbers = ((walls[:, None] - 1) * nodes + np.arange(1, nodes + 1)).ravel()
    table = {name: values[walls - 1].ravel() for name, values in vars(state).items()}
    table |= {"group": np.repeat(walls, nodes).tolist(), "station": numbers, "node": numbers}

    height, loads = model.bed.surface - model.bed.rise, SurfaceLoads()
    weight = model.materials[SoilZone.FILL].unit_weight
    fill = Fill(height=height, least=height, most=height, placed=height, unit_weight=weight)
    if is_loaded:
        wheels = tuple(Wheel(case.line_load, x, case.contact_length) for x in case.axles)
        loads = SurfaceLoads(wheels=wheels, pressure=case.lane_pressure)
    return BeamResults.from_columns(table, table, setup=RunSetup(fill=fill, loads=loads))

"""The contract that every solver keeps, and the two solvers on the same meshes."""

from dataclasses import dataclass

import numpy as np
import pytest

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model, model_of
from springline.analysis.runs import find_solver
from springline.analysis.solver import Runner, Solved
from springline.evaluation.design import Design
from springline.working.findings import Findings
from support import SMALL, model, needs_engine, reference, refusal, varied

pytestmark = pytest.mark.slow
SOLVERS = [
    pytest.param("builtin", marks=pytest.mark.xdist_group("contract of builtin")),
    pytest.param("cande", marks=[needs_engine, pytest.mark.xdist_group("contract of cande")]),
]
CHECKS = (
    *("deflection_rise", "deflection_span", "local_buckling_thrust", "local_buckling_combined"),
    *("tension", "global_buckling"),
)
ADEQUACY_WITHIN = 0.02
AMPLE = 100  # above it, a demand is a trace that is left of two larger strains
# Along the checked walls, as shares of each peak. Shear is a difference of two moments.
WITHIN = {"thrust": 0.02, "moment": 0.05, "shear": 0.10, "ux": 0.02, "uy": 0.02}
NARROW = {"model.chambers": 3}  # where CANDE would take minutes over five
CENTRE, CROWN = 1, 24  # of three walls, and of a wall's 49 nodes


@dataclass(frozen=True)
class Call:
    """A parked wheel at the shoulder, dead load, and the wheel at the crown, in that order."""

    model: Model
    cases: list[LoadCase]
    solved: list[Solved]
    progress: list[tuple[int, int]]


@pytest.fixture(scope="module", params=SOLVERS)
def call(request, tmp_path_factory):
    folder, progress = tmp_path_factory.mktemp(request.param), []
    design = Design.open(model(folder, *SMALL))
    findings = Findings(design.job.units)
    bed, (dead, at_crown, at_shoulder, _) = model_of(design.installation(findings), findings)
    cases, runner = [at_shoulder, dead, at_crown], Runner(None, lambda *told: progress.append(told))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPRINGLINE_CACHE", str(folder / "cache"))
        return Call(bed, cases, find_solver(request.param).solve(bed, cases, runner), progress)


def test_the_cases_come_back_in_their_order(call):
    assert [solved.case for solved in call.solved] == call.cases
    for solved in call.solved:
        assert solved.load_steps >= call.model.load_steps(solved.case)
        assert bool(solved.load_steps) == bool(solved.case.axles)


def test_there_is_a_value_for_each_node_of_each_wall_and_for_each_quad(call):
    mesh = call.model.mesh
    for solved in call.solved:
        assert solved.vertical_stresses.shape == (len(mesh.quads),)
        for state in (solved.filled, solved.loaded):
            assert {values.shape for values in vars(state).values()} == {mesh.walls.shape}
            assert np.isfinite(list(vars(state).values())).all()
            assert np.dstack([state.x, state.y]) == pytest.approx(mesh.points[mesh.walls], abs=1e-3)


def test_the_signs_are_those_of_an_arch_under_a_wheel(call):
    at_shoulder, _, at_crown = call.solved
    filled, loaded = at_crown.filled, at_crown.loaded
    assert (loaded.thrust[:, [0, -1]] > filled.thrust[:, [0, -1]])[CENTRE].all()
    assert (filled.thrust[:, [0, -1]] > 0).all()
    assert loaded.moment[CENTRE, CROWN] == loaded.moment.max() > 0
    assert loaded.ux[CENTRE, 12] < 0 < loaded.ux[CENTRE, -13]
    assert at_crown.settlement > (filled.uy - loaded.uy)[CENTRE, CROWN] > 0
    assert at_shoulder.loaded.moment[CENTRE].argmax() > CROWN


def test_the_shear_is_the_fall_of_the_moment_clockwise(call):
    wall = call.solved[0].loaded
    falls = -np.diff(wall.moment) / np.hypot(np.diff(wall.x), np.diff(wall.y))
    assert wall.shear[:, 1:-1] == pytest.approx((falls[:, :-1] + falls[:, 1:]) / 2, abs=1e-3)


def test_a_pinned_foot_has_no_moment(call):
    assert call.model.foot == "pinned"
    for solved in call.solved:
        assert solved.loaded.moment[:, [0, -1]] == pytest.approx(0, abs=1e-6)


def test_cases_of_one_modulus_have_one_fill_and_dead_load_adds_nothing(call):
    at_shoulder, dead, at_crown = call.solved
    assert dead.sinking == 0
    for first, second in ((at_shoulder.filled, at_crown.filled), (dead.filled, dead.loaded)):
        np.testing.assert_array_equal(list(vars(first).values()), list(vars(second).values()))


def test_the_base_carries_the_whole_load(call):
    for solved in call.solved:
        assert solved.reaction == pytest.approx(solved.load, rel=1e-4)


def test_progress_counts_from_none_to_all(call):
    """A second round, of cases in more steps, counts anew."""
    totals = [total for done, total in call.progress if done == 0]
    assert totals[0] >= len(call.cases)
    assert call.progress == [(done, total) for total in totals for done in range(total + 1)]


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    "change", [("[model]\n", "[model]\nchambers = 131\n"), ('"3 ft"', '"200 ft"')]
)
def test_a_model_that_is_too_large_is_refused_with_the_remedy(tmp_path, solver, change):
    job = model(tmp_path, ("[model]\n", f'[model]\nsolver = "{solver}"\n'), change)
    assert "Give fewer model.chambers, fewer axles or less cover." in refusal("check", job)


@needs_engine
@pytest.mark.parametrize(
    "changes",
    [{}, {"model.friction": 0.5}, {"installation.trench_width": None}],
    ids=["trench", "friction", "embankment"],
)
def test_the_solvers_agree_on_a_pipe(changes):
    """But for tension, which is a small difference of two strains."""
    ours, theirs = (
        varied("model-pipe", changes | {"model.solver": solver}).evaluate(
            cases=lambda _, cases: [cases[0], cases[-1]]
        )
        for solver in ("builtin", "cande")
    )
    for check in set(CHECKS) - {"tension"}:
        expected = theirs.least_on_wall(check).adequacy
        assert ours.least_on_wall(check).adequacy == pytest.approx(expected, rel=ADEQUACY_WITHIN)


def along_the_walls(solved):
    checked = np.array(solved.model.checked_walls) - 1
    return {name: values[checked] for name, values in vars(solved.loaded).items()}


@needs_engine
@pytest.mark.parametrize(
    ("name", "changes"),
    [
        pytest.param("model-x1", {}, id="x1"),
        pytest.param("model-outrigger", {}, id="outrigger"),
        pytest.param("model-x1", NARROW | {"soil.cover": "18 in"}, id="x1 under 18 in"),
        pytest.param("model-x1", NARROW | {"model.friction": 0.5}, id="x1 with friction"),
        pytest.param("model-x1", {"model.foot": "pinned"}, id="x1 on pinned flanges"),
    ],
)
def test_the_solvers_agree_on_the_cases_that_govern(name, changes):
    design = Design.open(reference(f"cases/{name}/job.toml")).changed(changes)
    ours = design.evaluate()
    governing = {ours.least(check).combination for check in CHECKS}
    theirs = design.changed({"model.solver": "cande"}).evaluate(
        cases=lambda _, cases: [case for case in cases if case.name in governing or not case.axles]
    )
    found, expected = (
        {check: min(own.least(check).adequacy, AMPLE) for check in CHECKS} for own in (ours, theirs)
    )
    assert found == pytest.approx(expected, rel=ADEQUACY_WITHIN)
    by_case = {solved.case: solved for solved in ours.analysis.solved}
    for solved in theirs.analysis.solved:
        expected, found = along_the_walls(solved), along_the_walls(by_case[solved.case])
        for quantity, within in WITHIN.items():
            gap = np.abs(found[quantity] - expected[quantity]).max()
            assert gap <= within * np.abs(expected[quantity]).max(), (solved.case.name, quantity)
        assert by_case[solved.case].sinking == pytest.approx(solved.sinking, rel=0.05)

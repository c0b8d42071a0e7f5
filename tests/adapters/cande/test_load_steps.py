"""The steps in which CANDE is given a load, with a stand-in for its engine."""

import gzip
import hashlib
from dataclasses import replace

import numpy as np
import pytest

from springline.analysis.model import model_of
from springline.analysis.runs import review_solved
from springline.analysis.solver import Runner
from springline.evaluation.design import Design
from springline.working.findings import Findings
from springline_adapters.cande import engine
from springline_adapters.cande.cache import Cache
from springline_adapters.cande.deck import write_deck
from springline_adapters.cande.engine import Attempt
from springline_adapters.cande.records import VALUES
from springline_adapters.cande.solver import SOLVER
from support import CHAMBER_RUNS, SMALL, cande_model, cards, surface_load

USUAL = 5  # steps, for this wheel under 3 ft or more


class StandIn:
    """`outcomes` has, by a load's steps, the iterations of its last, or None for a failure.

    Its walls have a thrust equal to those steps, which shows whose results were used.
    """

    def __init__(self, folder, monkeypatch):
        monkeypatch.setenv("SPRINGLINE_CACHE", str(folder / "cache"))
        monkeypatch.setattr(engine, "run", self.run)
        monkeypatch.setattr(engine, "version", lambda: "stand-in")
        self.design, self.tried, self.outcomes = Design.open(cande_model(folder, *SMALL)), [], {}

    def run(self, deck, _seconds):
        steps = deck.loaded - deck.filled
        self.tried.append(steps)
        if self.outcomes[steps] is None:
            return Attempt(unconverged_step=deck.loaded)
        state = {name: [[steps] * 49] * 3 for name in VALUES}
        iterations = [30] * deck.filled + [4] * (steps - 1) + self.outcomes[steps]
        settlements = [0.0] * len(cards(deck.text, "C-3.L3"))
        return Attempt(
            states=[state, state],
            iterations=iterations,
            settlements=settlements,
            displacements=[settlements, settlements],
        )

    def model(self, changes=None):
        findings = Findings(self.design.job.units)
        model, cases = model_of(self.design.changed(changes or {}).installation(findings), findings)
        return model, cases[1]

    def write(self, outcomes, changes=None):
        self.outcomes = outcomes
        model, case = self.model(changes)
        written = SOLVER.write(model, [case], Runner())
        return written.solved[0], written.files[case][".cid"].decode()


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    return StandIn(tmp_path, monkeypatch)


def said(solved):
    return [notice.id.rpartition(".")[2] for notice in (*solved.notes, *solved.warnings)]


@pytest.mark.parametrize(
    ("outcomes", "used", "notices"),
    [
        pytest.param({5: [10]}, 5, [], id="quick, though the fill is slow"),
        pytest.param({5: [11], 20: [4]}, 20, [], id="slow"),
        pytest.param({5: [11], 20: [40]}, 20, [], id="refined only once"),
        pytest.param({5: [], 20: []}, 20, [], id="with no count"),
        pytest.param({5: [11], 20: None}, 5, ["few_steps"], id="failing in more steps"),
        pytest.param({5: None, 10: [10]}, 10, ["more_steps"], id="retried"),
        pytest.param({5: None, 10: [11], 20: [4]}, 20, ["more_steps"], id="retried and slow"),
        pytest.param({5: None, 10: None, 20: [11]}, 20, ["more_steps"], id="retried twice"),
    ],
)
def test_a_slow_load_is_run_in_four_times_the_usual_steps(stand_in, outcomes, used, notices):
    solved, deck = stand_in.write(outcomes)
    assert stand_in.tried == list(outcomes)
    assert (solved.load_steps, np.unique(solved.loaded.thrust).tolist()) == (used, [used])
    assert said(solved) == notices
    assert int(cards(deck, "C-2.L3")[0][:5]) == solved.model.mesh.fill_steps + used
    assert surface_load(deck) == pytest.approx(solved.case.nodal_forces(solved.model.mesh).sum())


@pytest.mark.parametrize(
    ("cover", "outcomes", "notices"),
    [
        ("164 ft", {5: [11], 12: [10]}, []),
        ("164 ft", {5: [11], 12: [11]}, ["few_steps"]),
        ("178 ft", {5: [11]}, ["few_steps"]),
    ],
)
def test_the_steps_stop_at_the_99_that_cande_takes(stand_in, cover, outcomes, notices):
    """Five steps reach the top of the chambers, and then there is one for each 2 ft."""
    solved, deck = stand_in.write(outcomes, {"soil.cover": cover})
    assert (stand_in.tried, said(solved)) == (list(outcomes), notices)
    assert int(cards(deck, "C-2.L3")[0][:5]) == 99


def test_a_case_left_in_too_few_steps_is_a_warning(stand_in):
    solved, _ = stand_in.write({5: [11], 20: None})
    findings = Findings(stand_in.design.job.units)
    stresses = np.zeros(len(solved.model.mesh.quads))
    review_solved("CANDE", [replace(solved, vertical_stresses=stresses)], findings)
    assert f"model.{solved.case.name}.few_steps" in {own.id for own in findings.of_kind("warning")}


def test_a_run_stored_without_its_iterations_is_made_again(stand_in):
    deck = write_deck(*stand_in.model(), USUAL)
    old_key = hashlib.sha256(f"stand-in\n{deck}".encode()).hexdigest()[:32]
    Cache.of_user().put(old_key, Attempt())
    stand_in.write({5: [11], 20: [4]})
    assert stand_in.tried == [5, 20]
    assert stand_in.write({})[0].load_steps == 20


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_the_iterations_of_each_step_are_read_from_the_report(line_end):
    report = gzip.decompress((CHAMBER_RUNS / "live_crown_E125.out.gz").read_bytes())
    counts = engine.iterations_in(report.replace(b"\n", line_end))
    assert (len(counts), counts[0], counts[-3:]) == (9, 4, [4, 8, 10])

"""A stockpile on a bed of chambers. Expected values are from statics, or worked by hand."""

from dataclasses import replace

import numpy as np
import pytest

import springline
from springline import InputError
from springline.analysis.load_cases import load_cases
from springline.analysis.model import model_of
from springline.working.findings import Findings
from springline.working.terms import lines_behind
from support import (
    SMALL,
    cande_model,
    edit,
    model,
    needs_engine,
    open_ids,
    refusal,
    run,
    run_json,
    varied,
)

PILE = {"pressure": "720 psf", "duration": "week"}
PRESSURE, PITCH = 5.0, 45 + 2 * 2.5 + 6  # psi and in
TABLE = ("", '[surcharge]\npressure = "720 psf"\nduration = "week"')
ALONE = (("", '[traffic]\nvehicle = "none"'), ("[model]\n", "[model]\nchambers = 3\n"), TABLE)
WHOLE, EDGE = "surcharge_whole_bed", "surcharge_edge_at_crown"
NOT_CHECKED = "surcharge.pressure.not_checked"


def piled(changes=None):
    bare = {"model.chambers": 3, "traffic.vehicle": "none", "surcharge": PILE}
    return varied("model-chamber", bare | (changes or {}))


@pytest.fixture(scope="module")
def evaluation():
    return piled().evaluate()


def working(row):
    return {line.symbol: line.numbers for line in lines_behind([row.source.adequacy])}


def test_the_base_carries_the_stockpile(evaluation):
    dead, whole, edge = evaluation.analysis.solved
    assert (whole.case.name, edge.case.name, whole.case.modulus) == (WHOLE, EDGE, 70e3)
    assert whole.reaction - dead.reaction == pytest.approx(PRESSURE * 3 * PITCH, rel=0.01)
    assert edge.reaction - dead.reaction == pytest.approx(PRESSURE * 1.5 * PITCH, rel=0.01)
    mesh = edge.model.mesh
    moment = edge.case.nodal_forces(mesh) @ mesh.points[mesh.surface, 0]
    assert moment == pytest.approx(PRESSURE * (1.5 * PITCH) ** 2 / 2)


def test_an_arch_that_is_not_symmetric_has_the_edge_on_both_sides():
    findings = Findings("us")
    installation = piled().installation(findings)
    shape = model_of(installation, findings)[0].shape
    leaning = replace(shape, wall=shape.wall + 0.1 * shape.wall[:, ::-1] * (1, 0))
    *_, right, left = load_cases(installation, leaning)
    assert (right.between, left.between) == ((0, np.inf), (-np.inf, 0))


def test_it_takes_the_larger_load_factor(evaluation):
    assert working(evaluation.least("global_buckling", WHOLE))["γ_q"] == 1.95
    lines = working(piled({"factors.live": 2.2}).evaluate().least("global_buckling", WHOLE))
    assert lines["T"] == pytest.approx(1.95 * lines["T_D"] + 2.2 * lines["T_L"])
    lines = working(evaluation.least("global_buckling", WHOLE))
    assert lines["T"] == pytest.approx(1.95 * (lines["T_D"] + lines["T_L"]))


def test_it_is_held_but_is_no_parked_vehicle(evaluation):
    plain = piled({"surcharge": None}).evaluate()
    assert open_ids(evaluation.findings) == open_ids(plain.findings)
    assert any("no live load besides the surcharge" in text for text in evaluation.not_checked)
    assert "surcharge.alone" in {finding.id for finding in evaluation.findings}


def test_in_bearing_it_weighs_as_that_much_more_cover():
    """720 psf is 6 ft of soil at 120 pcf."""
    changes = {"traffic.vehicle": "none", "soil.unit_weight": "120 pcf"}
    under = varied("f2787-x2", changes | {"soil.cover": "2 ft", "surcharge": PILE}).evaluate()
    deeper = varied("f2787-x2", changes | {"soil.cover": "8 ft"}).evaluate()
    for check in ("foundation_bearing", "subgrade_bearing"):
        assert under.least(check).combination == "surcharge"
        assert under.least(check).adequacy == pytest.approx(deeper.least(check).adequacy)


@pytest.mark.parametrize("sample", ["model-chamber", "f2787-x1"])
def test_a_duration_without_a_modulus_is_refused(sample):
    with pytest.raises(InputError, match=r'surcharge\.duration: material\.modulus has no "month"'):
        varied(sample, {"surcharge": PILE | {"duration": "month"}}).evaluate()


@pytest.mark.parametrize("sample", ["f2787-x1", "cande-chamber"])
def test_runs_of_wheels_do_not_hold_it(sample):
    """Not even a lane load that is as heavy."""
    design = varied(sample, {"surcharge": PILE | {"pressure": "60 psf"}})
    assert NOT_CHECKED in open_ids(design.evaluate().findings)


@pytest.mark.parametrize(("duration", "is_held"), [("week", True), ("long", False)])
def test_a_run_that_is_said_to_hold_it_must_last_as_long_and_is_no_vehicle(duration, is_held):
    said = {f"combinations.parked_at_{at}.vehicle": "surcharge" for at in ("crown", "shoulder")}
    design = varied("f2787-x1", {"surcharge": PILE | {"duration": duration}} | said)
    found = open_ids(design.evaluate().findings)
    assert (NOT_CHECKED not in found) == is_held
    assert "live_load.not_checked" in found


@pytest.mark.slow
def test_its_record_says_the_same_until_it_is_edited(tmp_path):
    job, record = model(tmp_path, *SMALL, TABLE), tmp_path / "record/job.toml"
    expected = run_json("check", job)
    assert not any("light" in own["id"] for own in expected["findings"])
    assert run("solve", job, "--out", record.parent).exit_code == 0
    assert run_json("check", record) == expected
    assert "edited since they were solved" in refusal("check", edit(record, ("720 psf", "9 psi")))


@needs_engine
@pytest.mark.slow
def test_cande_agrees_and_its_files_show_the_stockpile(tmp_path, evaluation):
    job, record = cande_model(tmp_path, *ALONE), tmp_path / "record/job.toml"
    assert run("solve", job, "--out", record.parent).exit_code == 0
    theirs = springline.check(record)
    assert open_ids(theirs.findings) == open_ids(evaluation.findings)
    for case in (WHOLE, EDGE):
        ours = evaluation.least("local_buckling_combined", case).adequacy
        assert theirs.least("local_buckling_combined", case).adequacy == pytest.approx(
            ours, rel=0.02
        )
    # Files that show the pressure need no word from the job.
    edit(record, ('vehicle = [\n    "surcharge",\n]\n', ""))
    assert open_ids(springline.check(record).findings) == open_ids(theirs.findings)


@pytest.mark.slow
def test_one_that_stays_for_good_loads_the_wall_as_that_much_more_fill():
    """600 psf is 5 ft of soil. The two meshes differ, and so do their lifts."""
    under = piled({"surcharge": {"pressure": "600 psf", "duration": "long"}}).evaluate()
    deeper = piled({"surcharge": None, "soil.cover": "8 ft"}).evaluate()
    assert under.least("local_buckling_thrust", WHOLE).adequacy == pytest.approx(
        deeper.least("local_buckling_thrust").adequacy, rel=0.02
    )

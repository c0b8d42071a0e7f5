"""Tracks, rollers and pads on a chamber's model. Expected values are worked by hand."""

import tomllib

import pytest
import tomli_w

import springline
from springline import InputError
from springline.analysis.model import model_of
from springline.evaluation.design import Design
from springline.studies.live_loads import live_loads
from springline.working.findings import Findings
from support import SMALL, edit, model, open_ids, run, run_json, varied

DOZER = {
    "ground_pressure": "6 psi", "contact_width": "22 in", "contact_length": "8 ft",
    "wheels": 2, "wheel_spacing": "74 in",
}  # fmt: skip
PAD = {"wheel_load": "16 kip", "contact_width": "10 in", "contact_length": "20 in", "moves": False}
SPREAD = 1.15 * 36  # in, under the sample's cover


def with_load(entry, changes=None, sample="model-chamber"):
    traffic = {"vehicle": "rig", "vehicles": {"rig": entry}}
    return varied(sample, {"traffic": traffic} | (changes or {}))


def installed(design):
    findings = Findings("us")
    return design.installation(findings), findings


def titles(design):
    return list(dict.fromkeys(load.title for load in installed(design)[0].vehicles))


def test_a_track_is_its_pressure_on_its_area_and_is_tried_both_ways_round():
    loads = live_loads(with_load(DOZER).job).to_dict()["loads"]
    parked = {own["vehicle"]: own for own in loads if own["duration"] == "parked"}
    across, along = parked["rig"], parked["rig-turned"]
    assert across["line_load"] == pytest.approx(6 * 22 * 96 / (22 + SPREAD))
    assert (across["contact_length"], across["axles"]) == (96, 1)
    assert along["line_load"] == pytest.approx(6 * 22 * 96 / (96 + SPREAD))
    assert (along["contact_length"], along["axles"], along["axle_spacing"]) == (22, 2, 74)


@pytest.mark.parametrize(
    "entry",
    [
        DOZER,
        DOZER | {"ground_pressure": "4 psi", "contact_width": "36 in", "contact_length": "128 in"},
        {"wheel_load": "7 kip", "contact_width": "2130 mm", "contact_length": "75 mm"},
        {"ground_pressure": "45 psi", "contact_width": "84 in", "contact_length": "4 in"},
        {"wheel_load": "75 kip", "pad_size": "4 ft", "moves": False},
        DOZER | {"wheel_load": "12.7 kip"},
    ],
)  # fmt: skip
def test_real_plant_raises_no_alarm(entry):
    assert open_ids(installed(with_load(entry))[1]) == set()


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"pad_size": "2 ft"}, "rig.wheel_load is missing.\n.*ground_pressure"),
        ({"wheel_load": "9 kip", "contact_width": "2 ft"}, "rig.contact_length is missing"),
        (PAD | {"pad_size": "2 ft"}, "does not go with pad_size"),
        (DOZER | {"wheel_load": "25.3 kip"}, "is not the 12,?672 lbf"),
        ({"wheel_load": "9 kip", "pad_size": "2 ft", "axles": 2, "axle_spacing": "1 ft"}, "pad_s"),
    ],
)  # fmt: skip
def test_a_load_or_size_that_is_missing_or_given_twice_is_refused(entry, words):
    with pytest.raises(InputError, match=words):
        installed(with_load(entry))


def test_a_pad_size_gives_both_sides():
    (load,) = installed(
        with_load({"ground_pressure": "50 psi", "pad_size": "30 in", "moves": False})
    )[0].vehicles
    assert float(load.wheels.line_load) == pytest.approx(50 * 30 * 30 / (30 + SPREAD))
    assert load.vehicle.contact_length == 30


@pytest.mark.parametrize(
    ("entry", "sample", "expected"),
    [
        (PAD, "model-chamber", ["rig", "rig-turned"]),
        (PAD | {"moves": True}, "model-chamber", ["rig"]),
        (PAD | {"orientation": "across"}, "model-chamber", ["rig"]),
        (PAD | {"contact_width": "20 in"}, "model-chamber", ["rig"]),
        (PAD, "f2787-x2", ["rig"]),
        (PAD | {"orientation": "both"}, "f2787-x2", ["rig", "rig-turned"]),
        (PAD | {"duration": "long"}, "model-pipe", ["rig"]),
    ],
)
def test_which_loads_are_turned(entry, sample, expected):
    assert titles(with_load(entry, sample=sample)) == expected


def test_along_is_the_turned_load_alone():
    (load,) = installed(with_load(PAD | {"orientation": "along"}))[0].vehicles
    assert (load.title, load.vehicle.contact_width, load.vehicle.contact_length) == ("rig", 20, 10)


def test_the_turned_load_never_takes_the_name_of_another():
    vehicles = {"rig": PAD, "Rig turned": PAD | {"orientation": "along"}}
    assert len(titles(varied("model-chamber", {"traffic.vehicles": vehicles}))) == 2 + 3


@pytest.mark.slow
def test_the_turned_load_is_checked_as_if_it_were_typed_that_way():
    both = with_load(PAD, {"model.chambers": 3}).evaluate()
    swapped = {"contact_width": "20 in", "contact_length": "10 in", "orientation": "across"}
    typed = with_load(PAD | swapped, {"model.chambers": 3}).evaluate()
    rows = [row for row in typed.rows if row.combination.startswith("rig")]
    assert {row.source.part for row in rows} == {"wall", "foundation"}
    for row in rows:
        turned = both.least(row.check, row.combination.replace("rig", "rig-turned"))
        assert turned.adequacy == pytest.approx(row.adequacy)
    assert open_ids(both.findings) == open_ids(typed.findings)


@pytest.mark.slow
def test_a_bed_too_narrow_for_only_the_turned_load_lists_it():
    pads = PAD | {"wheels": 2, "wheel_spacing": "13 ft"}
    evaluation = with_load(pads, {"model.chambers": 3}).evaluate()
    (listed,) = (f for f in evaluation.findings if f.id == "traffic.rig-turned.not_checked")
    assert "outside the model's bed" in listed.text
    assert evaluation.least("subgrade_bearing", "rig-turned").adequacy
    findings = Findings("us")
    wide = model_of(with_load(pads).installation(findings), findings)[1]
    assert sum(case.vehicle == "rig-turned" for case in wide) == 3


@pytest.mark.slow
def test_a_record_with_runs_one_way_round_lists_the_other(tmp_path):
    """Its runs have the heavier line load, which must not pass for the turned one."""
    narrow = (
        'width = "20 in"\ncontact_length = "10 in"',
        'width = "10 in"\ncontact_length = "20 in"',
    )
    job = model(tmp_path, *SMALL, narrow)
    assert run("solve", job, "--out", tmp_path / "record").exit_code == 0
    expected, record = run_json("check", job), tmp_path / "record/job.toml"
    # As it was written before there was an orientation.
    edit(job, ('orientation = "across"\n', ""))
    document = tomllib.loads(record.read_text(encoding="utf-8"))
    del document["traffic"]["vehicles"]["pad"]["orientation"]
    document["model"]["solved"]["fingerprint"] = Design.open(job).job.fingerprint()
    record.write_text(tomli_w.dumps(document), encoding="utf-8")
    evaluation = springline.check(record)
    before = {own["id"] for own in expected["findings"]}
    assert open_ids(evaluation.findings) - before == {"traffic.pad-turned.not_checked"}
    assert any(text.startswith("the wall under pad-turned") for text in evaluation.not_checked)

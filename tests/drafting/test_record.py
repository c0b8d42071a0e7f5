"""The record that `solve` writes of the built-in solver's results."""

import shutil

import pytest

import springline
from springline import fem
from support import DEAD_ONLY, SMALL, decks, edit, model, refusal, run, run_json

WALL = 'name = "wall",'


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    job = model(tmp_path_factory.mktemp("record"), *SMALL)
    assert run("solve", job).exit_code == 0
    return job.with_name("job-solved")


@pytest.mark.parametrize(
    "changes",
    [
        SMALL,
        DEAD_ONLY,
        (*SMALL, ('"pinned"', '"rigid"\nfriction = 0.5'), ('units = "us"', 'units = "si"')),
        (*SMALL, ('"pad"', '"=Kran, 2 m³"'), (".pad]", '."=Kran, 2 m³"]')),
    ],
)
def test_a_record_says_all_that_its_job_does_and_solves_nothing(tmp_path, monkeypatch, changes):
    job = model(tmp_path, *changes)
    expected = run_json("check", job)
    assert run("solve", job, "--out", tmp_path / "record").exit_code == 0
    monkeypatch.setattr(fem, "construct", pytest.fail)
    assert run_json("check", tmp_path / "record/job.toml") == expected
    assert "The model is solved by springline's built-in solver." in expected["notes"]


def test_decks_are_written_on_request(tmp_path):
    job, out = model(tmp_path, *SMALL, ('foot = "pinned"\n', "")), tmp_path / "record"
    assert run("solve", job, "--out", out).exit_code == 0
    assert sorted(file.name for file in out.glob("[!.]*")) == ["job.toml", "results.csv"]
    assert run("solve", job, "--out", out, "--decks").exit_code == 0
    assert {file.stem[3:]: file.read_text() for file in out.glob("*.cid")} == decks(job)
    assert springline.check(out / "job.toml").verdict == springline.check(job).verdict


def edited(record, *changes):
    copy = record.with_name("edited")
    shutil.copytree(record, copy, dirs_exist_ok=True)
    return edit(copy / "job.toml", *changes)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (('"3 ft"', '"3.1 ft"'), "soil.cover is 37.2 in, but this record was solved with 36 in"),
        (("[soil]\n", '[soil]\nunit_weight = "125 pcf"\n'), "soil.unit_weight is 125 pcf"),
        (('"70 ksi"', '"75 ksi"'), "material.modulus.week is"),
        ((WALL, f'{WALL} inertia = "0.37 in^4/in",'), "the inertia of section 1 is"),
        (('"astm-f2787"', '"as5100"'), "the line load of pad, parked"),
        (('"pinned"', '"rigid"'), "edited since they were solved"),
        (("[model]\n", "[model]\nfriction = 0.5\n"), "edited since they were solved"),
    ],
)
def test_a_record_is_refused_once_what_it_was_solved_with_is_edited(record, change, words):
    assert words in refusal("check", edited(record, change))


def test_a_record_takes_other_limits_and_the_same_value_in_other_units(record):
    before = springline.check(record / "job.toml").least("tension").adequacy
    job = edited(record, ('"3 ft"', '"914.4 mm"'), ('"2.5 %"', '"2 %"'))
    assert springline.check(job).least("tension").adequacy == pytest.approx(before * 2 / 2.5)

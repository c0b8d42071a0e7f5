"""Stations that the results name with text."""

import pandas as pd
import pytest

import springline
from support import chamber_forces, edit, refusal, run, run_json, table_job


@pytest.fixture
def job(tmp_path):
    forces = chamber_forces()
    return table_job(tmp_path, forces.assign(station="W" + forces.station.astype(str) + "a"))


@pytest.fixture
def numbered(tmp_path):
    (tmp_path / "numbered").mkdir()
    return table_job(tmp_path / "numbered", chamber_forces())


@pytest.fixture
def governing(numbered):
    return f"W{springline.check(numbered).governing.station}a"


def test_the_label_stands_beside_an_integer(job, numbered, governing):
    row = run_json("check", job)["governing"]
    assert (type(row["station"]), row["label"]) == (int, governing)
    assert run_json("check", numbered)["governing"]["label"] is None
    assert governing in springline.check(job).checks["label"].tolist()


def test_the_terminal_shows_it(job, numbered, governing):
    assert f"({governing})" in run("check", job).output
    assert governing in run("check", job, numbered).output


def test_only_a_table_with_text_labels_has_the_column(job, numbered, tmp_path):
    table = tmp_path / "stations.csv"
    run("check", job, "--table", table)
    assert pd.read_csv(table)["label"][0] == "W38a"
    run("check", numbered, "--table", table)
    assert "label" not in pd.read_csv(table)


def test_explain_takes_it(job):
    assert "at station W40a" in run("explain", job, "--station", "W40a").output
    assert "W38a, W39a" in refusal("explain", job, "--station", "W40")


def test_a_section_takes_it(job):
    labels = ", ".join(f"W{number}a" for number in range(38, 74))
    edit(job, ("[[section]]", f'[[section]]\nstations = "{labels}"'))
    assert "station W74a has no section" in refusal("check", job)
    edit(job, ("W73a", "W73a, W74"))
    assert 'Did you mean "W74a"' in refusal("check", job)

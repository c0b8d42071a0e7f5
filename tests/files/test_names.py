"""Names come through every output as they were given, or as nearly as the format allows."""

import os
import shutil
import sys

import pandas as pd
import pytest

from support import DATA, SAMPLES, edit, refusal, run

WHEEL = DATA / "faults" / "files" / "xlsx-x1200-name"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="names must be Unicode elsewhere")


def read_book(path, sheet=0):
    return pd.read_excel(path, sheet, engine="calamine")


@pytest.mark.parametrize(
    "name", ["wheel_x1200_short", "a_x0041_x00e9_", "a_x005F_b", "a_x120_b", "a_X1200_b"]
)
def test_a_name_like_a_workbooks_escape_is_kept(tmp_path, name):
    job = edit(shutil.copytree(WHEEL, tmp_path / "job") / "job.toml", ("wheel_x1200_short", name))
    assert run("check", job, "--table", tmp_path / "t.xlsx").exit_code == 0
    assert set(read_book(tmp_path / "t.xlsx")["combination"]) == {"fill", name}


def in_latin_1(name):
    return os.fsdecode(name.encode("latin-1"))


@on_linux
@pytest.mark.slow
def test_a_job_named_in_an_older_code_page_gets_its_report(tmp_path):
    job = shutil.copy(SAMPLES / "concrete-pipe" / "job.toml", tmp_path / in_latin_1("béton.toml"))
    assert run("report", job, "--out", tmp_path / "out").exit_code == 0
    assert read_book(tmp_path / "out/results.xlsx", "files")["file"].tolist() == ["b?ton.toml"]


@on_linux
@pytest.mark.parametrize(("table", "read"), [("t.csv", pd.read_csv), ("t.xlsx", read_book)])
def test_such_jobs_stay_apart_in_a_table(tmp_path, monkeypatch, table, read):
    monkeypatch.chdir(shutil.copytree(WHEEL, tmp_path / "jobs"))
    jobs = [shutil.copy("job.toml", in_latin_1(name)) for name in ("é.toml", "è.toml")]
    assert run("check", *jobs, "--table", table).exit_code == 0
    assert set(read(table)["job"]) == {r"\udce9.toml", r"\udce8.toml"}


@on_linux
def test_a_job_is_not_written_with_a_name_that_it_cannot_hold(tmp_path):
    folder = tmp_path / in_latin_1("dépôt")
    for name in ("model-chamber", "dxf-chamber"):
        shutil.copytree(SAMPLES / name, folder / name)
    forces = shutil.copy(WHEEL / "forces.csv", folder)
    for command in (
        ("init", forces, "--out", tmp_path / "job.toml"),
        ("solve", folder / "model-chamber/job.toml", "--decks-only", "--out", tmp_path / "solved"),
    ):
        assert "a name in it is not Unicode" in refusal(*command)
    assert list(tmp_path.iterdir()) == [folder]

import subprocess
import sys

import pandas as pd
import pytest

from springline.dimensions import Kind, show_adequacy
from springline.job.units import parse_quantity
from support import CHAMBER_RUNS, SAMPLES, refusal, run, run_json, sample

ROW = {
    "check",
    "combination",
    "group",
    "station",
    "demand",
    "capacity",
    "unit",
    "adequacy",
    "clause",
}


@pytest.mark.parametrize(
    ("name", "status", "word"), [("f2787-x1", 0, "PASS"), ("dc780", 1, "FAIL")]
)
def test_verdict_comes_first_and_sets_the_exit_status(name, status, word):
    result = run("check", SAMPLES / name / "job.toml")
    assert (result.exit_code, result.stdout.split(",")[0].strip()) == (status, word)


def test_json_holds_the_documented_fields():
    document = run_json("check", SAMPLES / "cande-chamber" / "job.toml")
    assert (document["format"], document["verdict"]) == (1, "pass")
    assert all(row.keys() >= ROW for row in document["checks"])
    assert (document["governing"]["group"], document["governing"]["station"]) == (2, 74)
    assert next(row for row in document["checks"] if row["check"] == "tension")["adequacy"] is None


def test_read_converts_to_si_and_gives_null_for_what_is_not_held():
    file = CHAMBER_RUNS / "dead_E25_BeamResults.xml.gz"
    first = run_json("read", file, "--group", 2, "--units", "si")["forces"][0]
    assert first["thrust"] == pytest.approx(43.8 * 0.175127, rel=2e-3)
    assert (first["x"], first["point"]) == (pytest.approx(-23 * 25.4), None)


def test_table_holds_every_station_and_keeps_names_as_text(tmp_path):
    job = sample("f2787-x1", tmp_path, ("moving_at_crown =", '"=cmd" ='))
    assert run("check", job, "--table", tmp_path / "table.csv").exit_code == 0
    table = pd.read_csv(tmp_path / "table.csv").set_index(["combination", "station"])
    assert len(table) == 5 * 36
    width = table.loc[("'=cmd", 1), "effective_width_thrust_valley [in]"]
    assert width == pytest.approx(0.6503 * 4, rel=1e-3)


def test_table_never_replaces_an_input(tmp_path):
    job = sample("f2787-x1", tmp_path)
    assert "is an input" in refusal("check", job, "--table", tmp_path / "forces.csv")


def test_example_runs_and_is_never_overwritten(tmp_path):
    assert run("init", "--example", tmp_path).exit_code == 0
    assert run_json("check", tmp_path / "job.toml")["verdict"] == "pass"
    assert "exists" in refusal("init", "--example", tmp_path)


def test_template_is_refused_until_it_is_filled_in(tmp_path):
    assert run("init", "--out", tmp_path / "job.toml").exit_code == 0
    assert "structure.span" in refusal("check", tmp_path / "job.toml")


def test_job_saved_by_notepad_with_windows_paths(tmp_path, x1):
    job = sample("f2787-x1", tmp_path, ('"forces.csv"', '".\\new\\forces.csv"'))
    (tmp_path / "new").mkdir()
    (tmp_path / "forces.csv").rename(tmp_path / "new" / "forces.csv")
    job.write_bytes(job.read_text().replace("\n", "\r\n").encode("utf-16"))
    assert run_json("check", job) == x1.to_dict()


def test_help_loads_no_heavy_library():
    code = "import sys, springline.cli; print({'numpy', 'pydantic', 'rich'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_failure_never_prints_as_one():
    assert [show_adequacy(value) for value in (0.9999, 1.0, 0.975001)] == ["0.99", "1.00", "0.98"]


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("2 kip", Kind.FORCE, 2000),
        ("144 psf", Kind.STRESS, 1),
        ("1728 pcf", Kind.UNIT_WEIGHT, 1),
        ("1 Mpa", Kind.STRESS, 145.0377),
        ("2 in²/in", Kind.WALL_AREA, 2),
        ("12 in2/ft", Kind.WALL_AREA, 1),
        ("3 lb-in/in", Kind.MOMENT, 3),
        ("4.448222 N.mm/mm", Kind.MOMENT, 1),
        ("3 in.", Kind.LENGTH, 3),
        ("1922.2 kg/m3", Kind.UNIT_WEIGHT, 120 / 1728),
    ],
)
def test_units_mean_what_engineers_mean(text, kind, value):
    assert parse_quantity(text, kind) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize("name", ["dxf-chamber", "hdpe-pipe"])
def test_any_sample_can_be_copied_and_checked(tmp_path, name):
    assert run("init", "--example", tmp_path, "--sample", name).exit_code == 0
    copied, original = (run_json("check", f / "job.toml") for f in (tmp_path, SAMPLES / name))
    assert copied["checks"] == original["checks"]


@pytest.mark.parametrize(
    ("command", "name"),
    [("loads", "f2787-x2"), ("bearing", "f2787-x2"), ("fill-heights", "hdpe-pipe")],
)
def test_every_command_warns_of_the_job_s_code_page(tmp_path, command, name):
    job = tmp_path / "job.toml"
    text = (SAMPLES / name / "job.toml").read_text(encoding="utf-8") + "# Камера\n"
    job.write_bytes(text.encode("cp1251"))
    flags = ["--embedment", "Sn-95"] * (command == "fill-heights")
    assert any("Windows-1252" in own for own in run_json(command, job, *flags)["warnings"])

"""One job at many values, its limits, and designs side by side."""

import random
import shutil

import pytest
from pypdf import PdfReader

from springline import fem
from support import (
    DATA,
    DEAD_ONLY,
    SAMPLES,
    SMALL,
    afresh,
    edit,
    model,
    reference,
    refusal,
    run,
    run_json,
)

PIPE = SAMPLES / "hdpe-pipe" / "job.toml"
X1, X2 = (SAMPLES / name / "job.toml" for name in ("f2787-x1", "f2787-x2"))
AIRFIELD = DATA / "pipes" / "airfield.toml"
PAD = "traffic.vehicles.pad"


def assert_limits_are_exact(job, key, found, folder):
    """Each passes as printed, and fails once its third figure is moved outwards by one."""
    limits = {side: own for side, own in found["limits"].items() if own}
    assert limits
    for side, limit in limits.items():
        figure, _, unit = limit["printed"].partition(" ")
        digits, power = f"{float(figure):.2e}".split("e")
        step = 0.01 if side == "upper" else -0.001 if digits == "1.00" else -0.01
        beyond = float(f"{float(digits) + step:.3f}e{power}")
        at, past = (f"{own} {unit}" if unit else own for own in (float(figure), beyond))
        assert afresh(job, {key: at}, folder) == "pass"
        assert afresh(job, {key: past}, folder) != "pass"
        assert limit["confirmed"]


@pytest.mark.parametrize("seed", range(12))
def test_a_limit_in_closed_form_passes_and_the_next_value_fails(tmp_path, seed):
    draw = random.Random(seed)
    base, key, between = [
        (PIPE, "soil.cover", ()),
        (PIPE, "section.thickness_factor", ("0.3", "2")),
        (X2, "foundation.subgrade_allowable_bearing", ()),
        (X2, "soil.cover", ("0.5 m", "9 m")),
        (X2, "foundation.thickness", ()),
        (PIPE, "material.compression_strain_limit", ("1 %", "5 %")),
    ][seed % 6]
    job = shutil.copy(base, tmp_path / "job.toml")
    if base is PIPE:
        edit(job, ('"4 ft"', f'"{draw.uniform(9, 14):.2f} ft"'))
    else:
        edit(job, ('"4 ksf"', f'"{draw.uniform(3, 4.5):.2f} ksf"'))
    if draw.random() < 0.5:
        edit(job, ('units = "us"', 'units = "si"'))
    options = ["--between", *between] if between else []
    assert_limits_are_exact(job, key, run_json("limit", job, "--of", key, *options), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_a_limit_of_a_model_passes_and_the_next_value_fails(tmp_path, seed):
    draw = random.Random(seed)
    key = (
        f"{PAD}.wheel_load",
        "section.thickness_factor",
        f"{PAD}.contact_width",
        "soil.cover",
        "material.modulus.long",
    )[seed]
    load, cover = (40, 2) if "width" in key else (draw.uniform(15, 40), draw.uniform(2.5, 4))
    job = model(tmp_path, *SMALL, ("16 kip", f"{load:.1f} kip"), ('"3 ft"', f'"{cover:.2f} ft"'))
    options = ["--between", "6 ksi", "40 ksi"] if "modulus" in key else []
    found = run_json("limit", job, "--of", key, "--workers", 1, *options)
    assert_limits_are_exact(job, key, found, tmp_path)


def test_each_point_is_what_its_edited_file_gives(tmp_path):
    found = run_json("study", X2, "--vary", "soil.cover=1 m:4 m:750 mm")
    assert [point["value"] * 25.4 for point in found["points"]] == pytest.approx(
        [1000, 1750, 2500, 3250, 4000]
    )
    job = edit(shutil.copy(X2, tmp_path / "job.toml"), ('"8 ft"', '"1.75 m"'))
    assert found["points"][1]["checks"] == run_json("check", job)["checks"]
    assert_limits_are_exact(X2, "soil.cover", found, tmp_path)


def test_signed_percentages_are_of_the_jobs_own_value():
    found = run_json("study", PIPE, "--vary", "material.modulus.long=-20%:+20%:20%")
    assert [point["value"] for point in found["points"]] == pytest.approx([16800, 21000, 25200])


def test_a_gap_between_passing_points_is_found_and_left_out_of_the_limits():
    found = run_json("study", AIRFIELD, "--vary", "soil.cover=34 in,48 in,96 in")
    assert {point["verdict"] for point in found["points"]} == {"pass"}
    assert found["lower_limit"] == pytest.approx(38.9, abs=0.11)
    assert "also passes from 34 in to 38.1 in" in " ".join(found["warnings"])


@pytest.mark.slow
def test_two_keys_give_a_map_and_a_refused_point_never_passes(tmp_path):
    varied = ("--vary", "soil.cover=0 ft,4 ft,30 ft", "--vary", "soil.type=Sn-95,Si-90")
    found = run_json("study", PIPE, *varied, "--out", tmp_path)
    verdicts = {tuple(point["values"].values()): point["verdict"] for point in found["points"]}
    assert verdicts[0, "Sn-95"] == verdicts[0, "Si-90"] == "refused"
    assert (verdicts[48, "Sn-95"], verdicts[360, "Si-90"]) == ("pass", "fail")
    assert "more than zero" in found["points"][0]["error"]
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages)
    assert "Study of cover and type of soil" in text
    assert "refused" in run("study", PIPE, *varied).stdout


@pytest.mark.slow
def test_choices_are_compared_and_have_no_limits(tmp_path):
    job = model(tmp_path, *DEAD_ONLY)
    found = run_json("study", job, "--vary", "model.foot=Pinned,rigid", "--workers", 1)
    assert [point["value"] for point in found["points"]] == ["pinned", "rigid"]
    assert found["limits"] == {"lower": None, "upper": None}
    rigid = run_json("check", edit(job, ('"pinned"', '"rigid"')))
    assert found["points"][1]["checks"] == rigid["checks"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("study", "--vary", "soil.covr=2 ft,3 ft"), 'Did you mean "soil.cover"'),
        (("study", "--vary", "material.modulus.lng=20 ksi,30 ksi"), "material.modulus.long"),
        (("study", "--vary", "soil.cover=2 psi:8 psi:1 psi"), "not a unit of length"),
        (("study", "--vary", "soil.cover=2:8:1"), "no unit"),
        (("study", "--vary", "soil.cover=2 ft:8 ft:0 ft"), "not a rising range"),
        (("study", "--vary", "soil.cover=8 ft:2 ft:1 ft"), "not a rising range"),
        (("study", "--vary", "soil.cover=2 ft:8 ft"), "not a rising range"),
        (("study", "--vary", "soil.cover=2 ft"), "only one value"),
        (("study", "--vary", "soil.cover=2 ft:8 ft:0.01 in"), "the most is 400"),
        (("study", "--vary", "soil.cover=1 ft:9 ft:1 in", "--vary", "factors.live=1:2:.1"), "400"),
        (("study", "--vary", "model.foot=pinned,rigd"), 'Did you mean "rigid"'),
        (("study", "--vary", "model.friction=0.3 in,0.5 in"), "not a plain number"),
        (("study", "--vary", "model.fill=a,b"), "not a value to vary"),
        (("study", "--vary", "soil.cover=2 ft,3 ft", "--set", "soil.cover=4 ft"), "both"),
        (("study", "--vary", "a=1,2", "--vary", "b=1,2", "--vary", "c=1,2"), "one or two"),
        (("study",), "two or more"),
        (("limit", "--of", "model.foot"), "choice or a count"),
        (("limit", "--of", "traffic.vehicles.crane.wheel_load"), "has no key"),
        (("limit", "--of", "soil.cover", "--between", "2 kip", "3 kip"), "not a unit of length"),
        (("limit", "--of", "soil.cover", "--between", "2 ft", "24 in"), "all but the same"),
    ],
)
def test_bad_input_is_refused_before_any_run(tmp_path, monkeypatch, arguments, words):
    monkeypatch.setattr(fem, "construct", pytest.fail)
    assert words in refusal(arguments[0], model(tmp_path), *arguments[1:], "--workers", 1)


def test_runs_say_nothing_of_another_load():
    assert "say nothing of another" in refusal("limit", X1, "--of", "soil.cover")
    found = run_json("study", X1, "--vary", "soil.cover=3 ft,4 ft")
    assert found["limits"] == {"lower": None, "upper": None}
    assert "study.runs_not_varied" in {finding["id"] for finding in found["findings"]}


def test_a_limit_on_fixed_runs_is_found_for_what_does_not_shape_them(tmp_path):
    shutil.copytree(X1.parent, tmp_path, dirs_exist_ok=True)
    key = "material.compression_strain_limit"
    found = run_json("limit", X1, "--of", key, "--between", "1 %", "4 %")
    assert_limits_are_exact(X1, key, found, tmp_path)


def test_where_nothing_passes_there_is_no_limit():
    result = run("limit", X2, "--of", "soil.cover", "--between", "20 ft", "30 ft")
    assert (result.exit_code, result.stdout[:30]) == (1, "No value that was tried passes")


@pytest.mark.slow
def test_a_study_of_models_confirms_its_limit(tmp_path):
    jobs = [model(tmp_path / str(n), *DEAD_ONLY, ('"3 ft"', f'"{n} ft"')) for n in (4, 12)]
    found = run_json("study", *jobs, "--by", "soil.cover", "--workers", 1)
    assert_limits_are_exact(jobs[0], "soil.cover", found, tmp_path)


@pytest.mark.slow
def test_the_sensitivity_of_arrb_table_4_6():
    job = reference("cases/model-dc780/job.toml")
    found = run_json("study", job, "--vary", "material.modulus.long=-30%,0%", "--workers", 1)
    thrust = [
        min(row["adequacy"] for row in point["checks"] if row["check"] == "local_buckling_thrust")
        for point in found["points"]
    ]
    assert thrust == pytest.approx([0.76, 1.04], abs=0.01)  # from jobs that were edited by hand


@pytest.mark.slow
def test_designs_side_by_side(tmp_path):
    dense = ("[material]", '[material]\ndensity = "60 pcf"')
    jobs = [edit(shutil.copy(PIPE, tmp_path / f"{name}.toml"), dense) for name in "ab"]
    edit(jobs[1], ('name = "wall"', 'name = "wall"\nthickness_factor = 0.8'), ("4 ft", "9 ft"))
    found = run_json("study", *jobs, "--out", tmp_path / "out")
    assert {"soil.cover", "section[1].area"} < set(found["differences"])
    assert "structure.inside_diameter" not in found["differences"]
    assert [point["values"]["soil.cover"] for point in found["points"]] == [48, 108]
    assert found["points"][1]["checks"] == run_json("check", jobs[1])["checks"]
    mass = 60 / 144 * 0.356 * 3.14159 * (36 + 2 * 1.15)
    assert f"{mass:.2f} lb/ft" in run("study", *jobs).stdout


def test_each_subgrade_that_is_given_is_tabulated():
    found = run_json("bearing", X2, "--subgrade", "4 ksf", "--subgrade", "2 ksf")
    assert [point["subgrade"] * 0.144 for point in found["points"]] == pytest.approx([2, 4])
    assert found["verdict"] == "fail"
    assert (
        found["thickness_needed"]
        == run_json("bearing", X2, "--subgrade", "2 ksf")["thickness_needed"]
    )

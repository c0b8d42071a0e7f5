"""Many jobs at once, and studies."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from pypdf import PdfReader

import springline
from springline.dimensions import show_limit
from support import SAMPLES, edit, reference, refusal, run, run_json

JOBS = sorted((SAMPLES / "cover-study").glob("*.toml"))
X2 = SAMPLES / "f2787-x2" / "job.toml"


def variants(folder, old, values):
    jobs = [shutil.copy(X2, folder / f"{n}.toml") for n in range(len(values))]
    return [edit(job, (old, value)) for job, value in zip(jobs, values, strict=True)]


def assert_cover_limits(jobs):
    study = run_json("study", *jobs, "--by", "soil.cover")
    assert study["lower_limit"] == 18
    assert study["upper_limit"] == pytest.approx(73.96, abs=0.05)
    lower, upper = study["limits"]["lower"], study["limits"]["upper"]
    assert (lower["interpolated"], upper["interpolated"]) == (False, True)
    assert upper["check"] == "local_buckling_thrust"
    assert upper["passing_job"].endswith("cover60.toml")
    assert upper["failing_job"].endswith("cover96.toml")
    assert "parked_at_crown" in " ".join(study["notes"])
    assert "7.4.4" in " ".join(study["not_checked"])


def test_limits_of_the_sample_in_any_order():
    assert_cover_limits(reversed(JOBS))


def test_limits_of_the_reference_study():
    assert_cover_limits(reference("cases/cover-study").glob("*.toml"))


def test_nothing_is_extrapolated():
    study = run_json("study", *JOBS[1:3], "--by", "soil.cover")
    assert (study["lower_limit"], study["upper_limit"]) == (None, None)
    result = run("study", JOBS[0], JOBS[3], "--by", "soil.cover")
    assert result.exit_code == 1
    assert "No job passes" in result.stdout


def test_any_value_can_be_studied_and_units_may_differ(tmp_path):
    jobs = variants(tmp_path, '"4 ksf"', ['"3 ksf"', '"4 ksf"'])
    edit(jobs[1], ('units = "us"', 'units = "si"'))
    study = run_json("study", *jobs, "--by", "foundation.subgrade_allowable_bearing")
    at_3, at_4 = 3.429 / 3, 3.429 / 4
    assert study["lower_limit"] * 0.144 == pytest.approx(4 - (1 - at_4) / (at_3 - at_4), abs=2e-3)
    assert {point["governing"]["unit"] for point in study["points"]} == {"psi"}


def test_a_failure_between_passing_jobs_is_never_inside_the_limits(tmp_path):
    jobs = variants(tmp_path, '"8 ft"', ['"2 ft"', '"3 ft"', '"4 ft"', '"7 ft"'])
    edit(jobs[1], ('"4 ksf"', '"1 ksf"'))
    study = run_json("study", *jobs, "--by", "soil.cover")
    assert 36 < study["lower_limit"] < 48
    assert "differ in foundation.subgrade_allowable_bearing" in study["warnings"][0]
    assert "between passing ones" in study["warnings"][1]


def test_different_combinations_are_reported_and_not_interpolated(tmp_path):
    shutil.copytree(SAMPLES / "cover-study", tmp_path, dirs_exist_ok=True)
    edit(tmp_path / "cover96.toml", ("parked_at_crown", "parked_at_shoulder"))
    study = run_json("study", *tmp_path.glob("*.toml"), "--by", "soil.cover")
    assert "do not hold the same combinations" in study["warnings"][0]
    assert study["upper_limit"] == 60


def test_a_value_that_is_text_has_no_limits(tmp_path):
    jobs = variants(tmp_path, '"hl-93-truck"', ['"h-10"', '"hs-25"'])
    study = run_json("study", *jobs, "--by", "traffic.vehicle", "--out", tmp_path / "out")
    assert [point["value"] for point in study["points"]] == ["h-10", "hs-25"]
    assert study["limits"] == {"lower": None, "upper": None}


def test_study_refusals(tmp_path):
    assert 'Did you mean "soil.cover"' in refusal("study", *JOBS[:2], "--by", "soil.cove")
    assert "the same structure.span" in refusal("study", *JOBS[:2], "--by", "structure.span")
    assert "no such file" in refusal("study", *JOBS, tmp_path / "lost.toml", "--by", "soil.cover")


@pytest.mark.slow
def test_study_report(tmp_path):
    assert run("study", *JOBS, "--by", "soil.cover", "--out", tmp_path).exit_code == 0
    assert "73.96 in" in " ".join(
        PdfReader(tmp_path / "report.pdf").pages[0].extract_text().split()
    )
    assert (tmp_path / "figures" / "study.svg").exists()
    checks = pd.read_excel(tmp_path / "results.xlsx", "checks", engine="openpyxl")
    assert set(checks["soil.cover [in]"]) == {12, 18, 60, 96}


def test_printed_limits_round_to_the_safe_side():
    assert (show_limit(73.969, "upper"), show_limit(17.991, "lower")) == ("73.96", "18")
    assert (show_limit(18 * 25.4, "lower"), show_limit(18 * 25.4, "upper")) == ("457.2", "457.2")


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.slow
def test_a_bad_job_is_reported_and_the_others_finish(tmp_path, workers):
    jobs = [JOBS[1], tmp_path / "lost.toml", JOBS[3]]
    result = run("check", *jobs, "--json", "--workers", workers, "--table", tmp_path / "all.csv")
    document = json.loads(result.stdout)
    assert (result.exit_code, document["verdict"]) == (2, "refused")
    assert [job["verdict"] for job in document["jobs"]] == ["pass", "refused", "fail"]
    assert document["jobs"][0]["checks"] == run_json("check", JOBS[1])["checks"]
    assert "lost.toml" in result.stderr
    assert pd.read_csv(tmp_path / "all.csv")["job"].nunique() == 2


def test_batch_exit_status_and_summary():
    assert run("check", *JOBS[1:3]).exit_code == 0
    result = run("check", *JOBS)
    assert result.exit_code == 1
    assert "4 jobs: 2 pass, 2 fail, 0 refused" in result.stdout


@pytest.mark.slow
def test_any_executor_gives_the_same_results(tmp_path):
    from distributed import Client

    jobs = [*JOBS, X2, tmp_path / "lost.toml"]
    expected = [outcome.to_dict() for outcome in springline.check_many(jobs)]
    with (
        Client(n_workers=1, threads_per_worker=2, dashboard_address=None) as client,
        ThreadPoolExecutor(3) as threads,
    ):
        for executor in (client.get_executor(), threads):
            assert [o.to_dict() for o in springline.check_many(jobs, executor)] == expected

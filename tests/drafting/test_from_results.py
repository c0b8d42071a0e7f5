"""Jobs drafted from CANDE's files."""

import re
import tomllib

import pytest

import springline
from support import CHAMBER_RUNS, DATA, SAMPLES, edit, run


def drafted(folder, *files):
    assert run("init", *files, "--out", folder / "job.toml").exit_code == 0
    text = (folder / "job.toml").read_text(encoding="utf-8")
    return tomllib.loads(text), set(re.findall(r'(?m)^(?!#).*?(\w+) = ""', text)) - {"title"}


def test_the_chamber_s_draft_lacks_only_what_its_files_do_not_hold(tmp_path):
    job, blank = drafted(tmp_path, *sorted(CHAMBER_RUNS.iterdir()))
    assert (job["code"], job["soil"]["cover"]) == ("astm-f2787", "36 in")
    assert job["section"][0]["centroid_to_outside"] == "1.5 in"
    assert len(job["combinations"]) == 4
    assert blank == {"span", "rise", "constrained_modulus", "period", "width"}


def test_a_plastic_pipe_s_draft_gives_the_sample_s_result_once_its_soil_is_named(tmp_path):
    job, blank = drafted(tmp_path, SAMPLES / "cande-pipe/hdpe_service_BeamResults.xml.gz")
    assert (job["code"], blank) == ("aashto-12.12", {"type", "embedment"})
    path = edit(
        tmp_path / "job.toml",
        ('type = ""', 'type = "Sn-90"'),
        ('embedment = ""', 'embedment = "sand"'),
    )
    ours, theirs = (springline.check(own) for own in (path, SAMPLES / "cande-pipe/job.toml"))
    for check in ("local_buckling_thrust", "deflection_rise", "global_buckling"):
        assert ours.least(check).adequacy == pytest.approx(theirs.least(check).adequacy, rel=2e-3)


def test_a_half_ring_of_aluminum_drafts_a_metal_pipe(tmp_path):
    job, _ = drafted(tmp_path, DATA / "cande/aluminum_BeamResults.xml.gz")
    assert (job["code"], job["conduit"]["kind"]) == ("em-1110-2-2902", "corrugated-metal")
    assert job["structure"] == {"inside_diameter": "38.5 in"}
    assert job["material"]["modulus"] == {"aluminum": "10000000 psi"}
    assert job["conduit"]["yield_strength"] == "24000 psi"


def test_a_run_that_goes_on_to_a_wheel_is_split_at_its_last_step_of_fill(tmp_path):
    job, _ = drafted(tmp_path, DATA / "faults/cande-lrfd/a_BeamResults.xml.gz")
    assert job["runs"]["a_fill"]["step"] == 4
    assert job["combinations"] == {"a": {"dead": "a_fill", "live": "a", "less": "a_fill"}}
    assert job["results"] == {"factored": True}


def test_feet_do_not_blur_the_drafted_section(tmp_path):
    job, _ = drafted(tmp_path, DATA / "faults/cande-foot-groups/a_BeamResults.xml.gz")
    assert job["section"][0]["area"] == "0.28 in^2/in"

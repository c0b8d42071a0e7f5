"""AASHTO 12.12 on FE results, and the closed form beside them."""

import pytest

import springline
from support import (
    DATA,
    SAMPLES,
    edit,
    ellipse_forces,
    reference,
    refusal,
    run_json,
    sample,
    table_job,
)

PIPE = SAMPLES / "hdpe-pipe" / "job.toml"
TRUCK = 'vehicle = "hl-93-truck"'
AEFF = 0.2048


def test_fe_strains_are_near_those_that_cande_prints():
    evaluation = springline.check(SAMPLES / "cande-pipe" / "job.toml")
    station = evaluation.stations.set_index("station").loc[5]
    assert station["thrust_strain [in/in]"] / 1.95 == pytest.approx(0.01560, rel=0.015)
    assert station["inside_strain [in/in]"] / 1.95 == pytest.approx(0.01837, rel=0.025)
    assert evaluation.least("deflection_rise").demand / 38.5 == pytest.approx(0.0249, abs=5e-5)
    assert 1 / evaluation.least("flexibility").adequacy == pytest.approx(0.38, abs=5e-3)
    row = evaluation.least("local_buckling_thrust")
    assert (row.station, row.demand) == (5, pytest.approx(1.95 * 121 / 0.1948 / 22e3, rel=2e-3))


def test_the_closed_form_stands_beside_fe_results_and_not_in_the_verdict(tmp_path):
    job = sample("cande-pipe", tmp_path, ("", "[factors]\ndead = 1.3"))
    document = run_json("check", job)
    closed = {row["check"]: row for row in document["closed_form"]}
    assert (document["verdict"], closed["deflection_rise"]["adequacy"] < 1) == ("pass", True)
    assert "In closed form the pipe fails" in document["warnings"][0]
    without = run_json("check", edit(job, ('embedment = "sand"', "")))
    assert (without["closed_form"], without["checks"]) == ([], document["checks"])


def test_a_vehicle_that_no_run_holds_counts_in_closed_form(tmp_path):
    job = sample("cande-pipe", tmp_path, ("", f"[factors]\ndead = 1.3\n[traffic]\n{TRUCK}"))
    assert springline.check(job).governing.combination == "hl-93-truck"


def test_a_factored_run_is_refused(tmp_path):
    factored = (DATA / "cande" / "hdpe_lrfd_BeamResults.xml.gz").as_posix()
    job = sample("cande-pipe", tmp_path, ("hdpe_service_BeamResults.xml.gz", factored))
    assert "factored" in refusal("check", job)


def test_the_reference_run_is_the_samples(tmp_path):
    original = reference("data/cande/pipe/hdpe_service_BeamResults.xml").as_posix()
    job = sample("cande-pipe", tmp_path, ("hdpe_service_BeamResults.xml.gz", original))
    assert run_json("check", job) == run_json("check", SAMPLES / "cande-pipe" / "job.toml")


def ring_job(folder, first, last, count, *changes):
    job = table_job(folder, ellipse_forces(first, last, count, 19.15, 19.15))
    runs = "[results]" + job.read_text().partition("[results]")[2]
    job.write_text(PIPE.read_text() + runs)
    return edit(job, *changes)


@pytest.mark.parametrize("angles", [(90, -260, 36), (90, -90, 19), (-90, 90, 19)])
def test_a_ring_and_its_half_with_live_load(tmp_path, angles):
    strength_ii = (TRUCK, f'{TRUCK}\nstrength_ii = "moving"')
    evaluation = springline.check(ring_job(tmp_path, *angles, strength_ii))
    thrust = (1.95 * 30 / 21e3 + 1.35 * 50 / 110e3) / AEFF
    expected = {"local_buckling_thrust": thrust, "global_buckling": thrust}
    expected |= {"local_buckling_combined": thrust + 1.95 / 21e3 / 0.371 * 1.45}
    expected |= {"deflection_rise": 0.015 * 38.3, "deflection_span": 0.015 * 38.3}
    expected |= {"service_stress": 30 / 0.356}
    assert {name: evaluation.least(name).demand for name in expected} == pytest.approx(
        expected, 3e-4
    )
    closed = {row.check: row.adequacy for row in evaluation.closed_form}
    assert closed["local_buckling_thrust"] == pytest.approx(2.6991, rel=1e-4)


def test_an_arch_is_not_checked_as_a_pipe(tmp_path):
    job = ring_job(
        tmp_path,
        180,
        0,
        19,
    )
    assert "19.15 in high" in refusal("check", job)
    assert "round pipes" in refusal(
        "check", edit(job, ("[structure]", '[structure]\nrise = "19 in"'))
    )

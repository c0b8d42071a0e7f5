"""A load that a job states is in a check, whether or not its FE runs hold it."""

import math

import pytest

import springline
from support import DATA, SAMPLES, edit, refusal, sample

SPAN = 38


def steel_thrust(job):
    return springline.check(job).least("seam_strength").demand / 3


def test_a_pressure_that_no_run_holds_fails_the_seam(tmp_path):
    job = sample("cande-steel", tmp_path, ("[conduit]", '[conduit]\nlive_pressure = "15 psi"'))
    evaluation = springline.check(job)
    assert evaluation.verdict == "fail"
    # CANDE's peak thrust is 394 lbf/in.
    expected = 18_200 / 12 / (3 * (394 + 15 * SPAN / 2))
    assert evaluation.least("seam_strength").adequacy == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("lines", "pressure"),
    [
        # Between the table's 600 psf at 15 ft and 300 psf at 20 ft.
        ('[traffic]\nvehicle = "railroad"', (600 - 300 * (220.5 - 180) / 60) / 144),
        ('[traffic]\nvehicle = "none"', 0),
        ('[[conduit.point_loads]]\nload = "100 kip"', 3 * 100e3 / (2 * math.pi * 220.5**2)),
        ('[groundwater]\ndepth = "100.5 in"', (135 - 120) / 1728 * 120),
    ],
)
def test_a_metal_pipes_other_loads_add_their_ring_thrust(tmp_path, lines, pressure):
    alone = steel_thrust(SAMPLES / "cande-steel" / "job.toml")
    loaded = steel_thrust(sample("cande-steel", tmp_path, ("", lines)))
    assert loaded - alone == pytest.approx(pressure * SPAN / 2)


def test_a_plastic_pipes_water_table_counts_in_closed_form(tmp_path):
    job = sample("cande-pipe", tmp_path, ("", '[groundwater]\nheight = "10 ft"'))
    wet = springline.check(job).least("local_buckling_thrust", "groundwater")
    job.write_text(job.read_text().partition("[runs]")[0])
    edit(job, ("", '[groundwater]\nheight = "10 ft"\n[traffic]\nvehicle = "none"'))
    assert wet.adequacy == springline.check(job).least("local_buckling_thrust", "dead").adequacy


@pytest.mark.parametrize(
    ("vehicle", "is_held"), [("hl-93-truck", True), ("cooper-e80", True), ("crane", False)]
)
def test_a_plastic_pipes_vehicle_counts_in_closed_form_unless_a_run_holds_it(
    tmp_path, vehicle, is_held
):
    """The last step adds a uniform 3 psi.

    At this depth Cooper E-80 gives 2.8 psi, and the crane over 1,000,000 / 300² = 11.
    """
    file = (DATA / "cande" / "pipe_live_pressure.out.gz").as_posix()
    steps = {"fill": 7, "train": 8}
    runs = [f'{n} = {{ duration = "long", file = "{file}", step = {s} }}' for n, s in steps.items()]
    job = sample("cande-pipe", tmp_path)
    job.write_text(job.read_text().partition("[runs]")[0] + "\n".join(["[runs]", *runs]))
    edit(job, ("", '[combinations]\nall = { dead = "fill", live = "train", less = "fill" }'))
    crane = 'wheel_load = "1000 kip", contact_width = "40 in", contact_length = "40 in"'
    edit(job, ("", f'[traffic]\nvehicle = "{vehicle}"\nvehicles.crane = {{ {crane} }}'))
    evaluation = springline.check(job)
    assert (vehicle in {row.combination for row in evaluation.rows}) != is_held
    assert not any(vehicle in text for text in evaluation.not_checked)


def test_a_chamber_whose_vehicle_is_in_no_check_is_refused(tmp_path):
    job = sample("cande-chamber", tmp_path)
    text = job.read_text().partition("[combinations]")[0]
    job.write_text(f'{text}[combinations]\ndead_long = {{ dead = "dead_long" }}\n')
    assert springline.check(job).verdict == "pass"
    message = refusal("check", edit(job, ("", '[traffic]\nvehicle = "hs-25"')))
    assert "names hs-25, but has neither a live run nor a bearing check" in message
    assert springline.check(edit(job, ("hs-25", "none"))).verdict == "pass"

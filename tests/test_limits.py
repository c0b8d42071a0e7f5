"""Every limit that is printed passes when the job is checked at it."""

import re
import shutil
from itertools import count

import numpy as np
import pytest

import springline
from support import DATA, SAMPLES, edit, run, run_json

PIPE = SAMPLES / "hdpe-pipe" / "job.toml"
X2 = SAMPLES / "f2787-x2" / "job.toml"
AIRFIELD = DATA / "pipes" / "airfield.toml"
AXLES_MERGE = (56.5 - 12.6) / 1.15
SI = ('units = "us"', 'units = "si"')


@pytest.fixture
def variant(tmp_path):
    numbers = count()
    return lambda job, *changes: edit(
        shutil.copy(job, tmp_path / f"{next(numbers)}.toml"), *changes
    )


def words(*arguments):
    return " ".join(run(*arguments).stdout.split())


def verdict(job):
    return springline.check(job).verdict


def printed_limit(jobs, key, side):
    return re.search(
        rf"{side} limit of \S+: (\S+( \S+)?), set", words("study", *jobs, "--by", key)
    )[1]


def test_fill_heights_leave_out_the_covers_just_past_a_merge_of_axles(variant):
    assert verdict(AIRFIELD) == "fail"
    found = run_json("fill-heights", AIRFIELD, "--embedment", "Si-95")
    (own,) = found["fill_heights"]
    (other,) = own["other_ranges"]
    assert other["greatest_cover"] == pytest.approx(AXLES_MERGE, abs=0.001)
    assert own["least_cover"] == pytest.approx(38.9, abs=0.1)
    assert own["greatest_cover"] / 12 == pytest.approx(10.19, abs=0.01)
    assert "also passes from 2.40 to 3.18 ft" in " ".join(found["notes"])
    for cover in np.linspace(own["least_cover"], own["greatest_cover"], 25):
        assert verdict(variant(AIRFIELD, ("38.25 in", f"{cover} in"))) == "pass"


@pytest.mark.parametrize("spacing", [55.3, 56.9, 57.4])
def test_a_gap_is_found_wherever_a_vehicle_puts_it(variant, spacing):
    """The limit on deflection is set so that only a sliver of cover past the merge fails."""
    vehicle = f"""[traffic.vehicles.strut]
        wheel_load = "58.6 kip"
        contact_width = "21 in"
        contact_length = "12.6 in"
        wheels = 2
        wheel_spacing = "46.8 in"
        axles = 2
        axle_spacing = "{spacing} in"
    """
    merge = (spacing - 12.6) / 1.15
    changes = [("38.25 in", f"{merge + 0.02} in"), ("b747", "strut"), ("", vehicle)]
    peak = springline.check(variant(AIRFIELD, *changes)).least("deflection_rise").demand
    job = variant(AIRFIELD, *changes, ("", f'[deflection]\nlimit = "{100 * peak / 54} %"'))
    (own,) = run_json("fill-heights", job, "--embedment", "Si-95")["fill_heights"]
    assert own["least_cover"] == pytest.approx(merge + 0.02, abs=0.002)


@pytest.mark.parametrize(("changes", "unit"), [((), "ft"), ((SI,), "m")])
def test_printed_fill_heights_pass(variant, changes, unit):
    text = words("fill-heights", variant(AIRFIELD, *changes), "--embedment", "Si-95")
    for cover in re.search(r"Si-95 (\d\S+) \S+ (\d\S+)", text).groups():
        assert verdict(variant(AIRFIELD, ("38.25 in", f"{cover} {unit}"))) == "pass"

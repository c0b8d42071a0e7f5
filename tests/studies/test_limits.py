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


@pytest.mark.slow
def test_a_study_limit_is_moved_back_when_the_interpolated_value_fails(variant):
    jobs = [variant(PIPE, ('"4 ft"', f'"{feet} ft"'), ("-truck", "")) for feet in (8, 40)]
    upper = run_json("study", *jobs, "--by", "soil.cover")["limits"]["upper"]
    assert (upper["confirmed"], upper["interpolated"]) == (True, False)
    assert printed_limit(jobs, "soil.cover", "Upper") == f"{upper['value']:g} in" == "181.8 in"
    covers = ("181.8 in", "181.9 in")
    assert [verdict(variant(jobs[0], ("8 ft", cover))) for cover in covers] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("job", "key", "old", "values", "side"),
    [
        (PIPE, "soil.cover", '"4 ft"', ("12 in", "10 ft"), "Lower"),
        (PIPE, "soil.unit_weight", '"120 pcf"', ("120 pcf", "150 pcf"), "Upper"),
        (PIPE, "section.inertia", '"0.371 in^4/in"', ("0.1 in^4/in", "0.371 in^4/in"), "Lower"),
        (PIPE, "section[1].plates[4].width", '"2.0 in"', ("2.0 in", "2.9 in"), "Upper"),
        (X2, "foundation.thickness", '"9 in"', ("1 in", "30 in"), "Lower"),
        (X2, "soil.cover", '"8 ft"', ("2 ft", "30 ft"), "Upper"),
        (
            SAMPLES / "concrete-pipe" / "job.toml",
            *("conduit.point_loads.x", '"3 ft"', ("0 ft", "15 ft"), "Lower"),
        ),
    ],
)
@pytest.mark.parametrize("units", [(), (SI,)], ids=["us", "si"])
@pytest.mark.slow
def test_the_printed_limit_of_any_value_passes(variant, job, key, old, values, side, units):
    near_its_limit = {PIPE: [('"4 ft"', '"14 ft"')] * (key != "soil.cover"), X2: []}
    base = variant(job, *units, *near_its_limit.get(job, [("40 kip", "120 kip")]))
    jobs = [variant(base, (old, f'"{value}"')) for value in values]
    assert run_json("study", *jobs, "--by", key)["limits"][side.lower()]["confirmed"]
    limit = printed_limit(jobs, key, side).replace("³", "^3").replace("⁴", "^4")
    assert verdict(variant(base, (old, f'"{limit}"'))) == "pass"


def test_a_value_under_a_name_with_a_dot_can_be_studied(variant):
    stockpile = DATA / "pipes" / "stockpile.toml"
    base = variant(
        stockpile, ("month", "0.5-year"), ("{ 0.5-year", '{ "0.5-year"'), ("72 psf", "55 psf")
    )
    jobs = [variant(base, ("50 ksi", modulus)) for modulus in ("29 ksi", "100 ksi")]
    study = run_json("study", *jobs, "--by", "material.modulus.0.5-year")
    assert study["limits"]["lower"]["confirmed"]


@pytest.mark.slow
def test_a_study_finds_a_gap_between_two_passing_jobs(variant):
    jobs = [variant(AIRFIELD, ("38.25 in", f"{cover} in")) for cover in (34, 48, 96)]
    study = run_json("study", *jobs, "--by", "soil.cover")
    assert study["lower_limit"] == pytest.approx(38.9, abs=0.1)
    assert study["limits"]["lower"]["failing_job"] is None
    assert "between passing" in " ".join(study["warnings"])
    limit = printed_limit(jobs, "soil.cover", "Lower")
    assert verdict(variant(AIRFIELD, ("38.25 in", limit))) == "pass"


def test_a_study_finds_a_narrow_peak_where_no_rule_steps(variant):
    """As a load crosses the pipe, it presses hardest over the crown."""
    concrete = SAMPLES / "concrete-pipe" / "job.toml"
    over = ('x = "3 ft"', 'x = "0 ft"')
    light, heavy = (
        springline.check(variant(concrete, over, ("40 kip", f"{kips} kip"))).governing
        for kips in (10, 20)
    )
    kips = 10 + 10 * (light.capacity - light.demand) / (heavy.demand - light.demand)
    base = variant(concrete, ("40 kip", f"{kips * 1.00001} kip"))
    jobs = [variant(base, ('"3 ft"', f'"{feet} ft"')) for feet in (-7, 11, 30)]
    # Eq 2-3 falls by 2.5·(x/z)² near the crown.
    edge = 96 * (1e-5 / 2.5) ** 0.5
    found = run_json("study", *jobs, "--by", "conduit.point_loads.x")["lower_limit"]
    assert found == pytest.approx(edge, abs=0.005)


def test_a_limit_that_needs_an_fe_run_is_unconfirmed_and_follows_the_last_passing_job():
    jobs = sorted((SAMPLES / "cover-study").glob("cover[69]*.toml"))
    upper = run_json("study", *jobs, "--by", "soil.cover")["limits"]["upper"]
    assert (upper["confirmed"], upper["last_passing"]) == (False, 60)
    assert re.search(
        r"cover60.toml.*73\.96 in.*unconfirmed", words("study", *jobs, "--by", "soil.cover")
    )


def test_a_limit_on_the_same_runs_is_confirmed(tmp_path, variant):
    shutil.copy(SAMPLES / "f2787-x1" / "forces.csv", tmp_path)
    x1, key = SAMPLES / "f2787-x1" / "job.toml", "material.compression_strain_limit"
    jobs = [variant(x1, ("3.3 %", limit)) for limit in ("1.5 %", "3.3 %")]
    assert run_json("study", *jobs, "--by", key)["limits"]["lower"]["confirmed"]
    assert verdict(variant(x1, ("3.3 %", printed_limit(jobs, key, "Lower")))) == "pass"


@pytest.mark.parametrize("units", [(), (SI,)], ids=["us", "si"])
@pytest.mark.parametrize("subgrade", ["3.5 ksf", "2 ksf", "1.75 ksf"])
def test_the_printed_thickness_of_a_foundation_passes(variant, subgrade, units):
    job = variant(X2, ("4 ksf", subgrade), *units)
    least, most, unit = re.search(
        r"at least (\S+) (?:and at most (\S+) )?(in|mm) thick", words("bearing", job)
    ).groups()
    for thickness in filter(None, (least, most)):
        assert verdict(variant(job, ('"9 in"', f'"{thickness} {unit}"'))) == "pass"
    assert verdict(variant(job, ('"9 in"', '"120 in"'))) == ("fail" if most else "pass")

"""Load cases of a pipe's closed form that must not be lost. Values are worked in each test."""

import shutil

import pytest

import springline
from support import DATA, edit, sample

WATER = '[groundwater]\ndepth = "0 ft"'
IN_CLAY = (('"4 ft"', '"3 ft"'), ("Sn-95", "Cl-85"), ('"gravel"', '"sand"'), ("-truck", ""))


def skipping(name):
    return ('units = "us"', f'units = "us"\nskip = ["{name}"]')


def stockpile(folder, *changes):
    job = shutil.copy(DATA / "pipes" / "stockpile.toml", folder / "job.toml")
    return springline.check(edit(job, *changes))


@pytest.mark.parametrize("name", ["deflection", "deflection_rise"])
def test_with_deflection_skipped_the_wall_bends_as_far_as_is_predicted(tmp_path, name):
    evaluation = springline.check(sample("hdpe-pipe", tmp_path, *IN_CLAY, skipping(name)))
    flexure = 1.95 * 4.417 * (1.45 / 19.15) * (4.455 - 0.01807 * 38.3) / 38.3
    row = evaluation.least("local_buckling_combined")
    assert float(row.source.line("ε_f")) == pytest.approx(flexure, rel=1e-3)
    assert row.adequacy == pytest.approx(0.0615 / (flexure + 0.0342), rel=1e-3)
    assert evaluation.verdict == "fail"


def test_skipping_a_deflection_that_passes_changes_no_strain(tmp_path):
    whole = springline.check(sample("hdpe-pipe", tmp_path))
    skipped = springline.check(sample("hdpe-pipe", tmp_path, skipping("deflection")))
    assert skipped.rows == tuple(row for row in whole.rows if row.check != "deflection_rise")


def test_a_surcharge_also_stands_on_dry_soil(tmp_path):
    row = stockpile(tmp_path).governing
    assert (row.check, row.combination) == ("deflection_rise", "surcharge")
    assert row.demand == pytest.approx(0.551 + 0.061 + 0.251 + 25.61 * 0.01414, abs=1e-3)
    assert not row.passes


@pytest.mark.parametrize("water", ['depth = "0 ft"', 'depth = "3 ft"', 'height = "6 in"'])
def test_groundwater_never_improves_a_check_under_surcharge(tmp_path, water):
    wet = stockpile(tmp_path, ('depth = "0 ft"', water))
    for row in stockpile(tmp_path, (WATER, "")).rows:
        if row.combination == "surcharge":
            assert (wet.least(row.check, "surcharge").adequacy or 1e9) <= (row.adequacy or 1e9)


def test_a_surcharge_stays_through_a_flood(tmp_path):
    evaluation = stockpile(tmp_path, (WATER, '[groundwater]\nflood_height = "12 ft"'))
    flood, both = (
        evaluation.least("local_buckling_thrust", name) for name in ("flood", "flood_surcharge")
    )
    soil, area = (float(flood.source.line(symbol)) for symbol in ("M_s", "A_eff"))
    hoop = soil * 12.805 / (50_000 * 0.2492)
    thrust = (0.76 - 0.71 * (hoop - 1.17) / (hoop + 2.92)) * 0.5 * 27.64 / 2
    assert both.demand - flood.demand == pytest.approx(1.95 * thrust / (area * 50_000))


def test_a_water_table_that_fails_on_its_way_down_is_warned_of(tmp_path):
    lighter = ('"72 psf"', '"40 psf"')
    highest = stockpile(tmp_path, lighter)
    at_crown = stockpile(tmp_path, lighter, ('depth = "0 ft"', 'depth = "60 in"'))
    assert (highest.verdict, at_crown.verdict) == ("pass", "fail")
    assert any(f"fails at {at_crown.governing.adequacy:.2f}" in own for own in highest.warnings)

"""Load cases of a pipe's closed form that must not be lost. Values are worked in each test."""

import pytest

import springline
from support import sample

IN_CLAY = (('"4 ft"', '"3 ft"'), ("Sn-95", "Cl-85"), ('"gravel"', '"sand"'), ("-truck", ""))


def skipping(name):
    return ('units = "us"', f'units = "us"\nskip = ["{name}"]')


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

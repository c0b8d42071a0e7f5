"""Options, shapes and warnings of the wall checks, against arithmetic done here."""

import numpy as np
import pytest

import springline
from support import adequacies, ellipse_forces, refusal, sample, table_job

ROUND = ('rise = "30 in"', 'rise = "50 in"')
FROM_TABLE = 'constrained_modulus = "1500 psi"'


@pytest.mark.parametrize(
    ("shape", "angles", "height", "changes"),
    [
        ("arch", (180, 0), 30, []),
        ("half-arch", (180, 90), 30, []),
        ("half-arch", (90, 0), 30, []),
        ("ring", (90, -265), 25, [ROUND]),
        ("half-ring", (90, -90), 25, [ROUND]),
        ("half-ring", (270, 90), 25, [ROUND]),
    ],
)
def test_each_shape_is_recognised_and_ignores_settlement(tmp_path, shape, angles, height, changes):
    count = abs(angles[1] - angles[0]) // 5 + 1
    job = table_job(tmp_path, ellipse_forces(*angles, count, 25, height), *changes)
    evaluation = springline.check(job)
    assert f": {shape}" in evaluation.notes[0]
    for check in ("deflection_rise", "deflection_span"):
        assert evaluation.least(check, "moving").adequacy == pytest.approx(2.5 / 1.5)


@pytest.mark.parametrize(
    ("option", "adequacy"),
    [
        ('measure = "absolute"', 0.75 / 2.45),
        ('loads = "live"', 0.75 / 0.15),
        ('limit = "5 %"', 1.5 / 0.45),
    ],
)
def test_deflection_options_are_applied_and_shown(tmp_path, option, adequacy):
    table = ellipse_forces(180, 0, 37, 25, 30)
    evaluation = springline.check(table_job(tmp_path, table, ("", f"[deflection]\n{option}")))
    assert evaluation.least("deflection_rise", "moving").adequacy == pytest.approx(adequacy)
    assert evaluation.overrides[0].startswith(f"deflection.{option.split()[0]}")


def test_groups_that_continue_one_another_are_one_arch(tmp_path, forces):
    whole = adequacies(springline.check(table_job(tmp_path, forces)))
    split = forces.assign(group=np.select([forces.station < 45, forces.station < 70], [3, 1], 2))
    assert adequacies(springline.check(table_job(tmp_path, split))) == whole


def test_without_a_group_every_chamber_is_checked(tmp_path, chamber):
    evaluation = springline.check(sample("cande-chamber", tmp_path, ("group = 2", "")))
    assert len(evaluation.wall.structures) == 3
    assert set(evaluation.stations["group"]) == {1, 2, 3}
    assert evaluation.governing.adequacy <= chamber.governing.adequacy


def test_missing_ux_leaves_only_the_span_unchecked(tmp_path, forces):
    evaluation = springline.check(table_job(tmp_path, forces.drop(columns=["ux", "x", "y"])))
    assert any(entry.startswith("deflection_span") for entry in evaluation.not_checked)
    assert "evenly spaced" in evaluation.warnings[0]
    assert evaluation.least("deflection_rise").station == 57


def test_load_factors_can_be_overridden(tmp_path):
    evaluation = springline.check(sample("f2787-x1", tmp_path, ("", "[factors]\ndead = 1.3")))
    thrust = 1.3 * 25.2 + 1.75 * (149.0 - 52.5)
    assert evaluation.least("global_buckling", "moving_at_crown").demand == pytest.approx(thrust)
    assert evaluation.overrides == ["factors.dead = 1.3, in place of 1.95"]


def test_tension_is_governed_by_the_least_dead_load_where_that_is_worse(tmp_path):
    table = ellipse_forces(180, 0, 37, 25, 30)
    table.loc[table.case == "live", "moment"] = -299.0
    row = springline.check(table_job(tmp_path, table)).least("tension", "moving")
    axial = (0.9 * 30 / 25e3 + 1.75 * 50 / 125e3) / 0.2827
    curvature = (0.9 * 1 / 25e3 - 1.75 * 300 / 125e3) / 0.3542
    assert row.demand == pytest.approx(-(axial + curvature * 1.609))


@pytest.mark.parametrize(
    ("soil", "cover", "modulus"),
    [("Sn-95", "3 ft", 2000 + 600 * (120 * 3.275 - 150) / 600), ("si-90", "6 in", 670)],
)
def test_constrained_modulus_comes_from_table_1(tmp_path, forces, soil, cover, modulus):
    def critical_thrust(line):
        job = table_job(tmp_path, forces, (FROM_TABLE, line), ("3 ft", cover))
        return springline.check(job).least("global_buckling").capacity

    stated = critical_thrust(f'constrained_modulus = "{modulus} psi"')
    assert critical_thrust(f'type = "{soil}"') == pytest.approx(stated)


def test_cover_beyond_table_1_is_refused(tmp_path, forces):
    job = table_job(tmp_path, forces, (FROM_TABLE, 'type = "Sn-95"'), ("3 ft", "80 ft"))
    assert "above the last row" in refusal("check", job)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("0.2827", "0.3"), "FE model has 0.28 in^2/in"),
        (("0.3542", "0.32"), "FE model has 0.35 in^4/in"),
        (("[soil]", '[soil]\nunit_weight = "110 pcf"'), "120 pcf"),
        (("1500 psi", "1500 ksi"), "outside the usual"),
        (('"crown_week", less = "dead_week"', '"crown_week"'), "live load alone"),
        (("parked_at_crown =", "# parked_at_crown ="), "No combination uses run crown_week"),
    ],
)
def test_doubtful_input_is_warned_of(tmp_path, chamber, change, words):
    assert chamber.warnings == []
    (warning,) = springline.check(sample("cande-chamber", tmp_path, change)).warnings
    assert words in warning


def test_coarse_mesh_and_single_duration_are_reported(tmp_path):
    evaluation = springline.check(table_job(tmp_path, ellipse_forces(180, 0, 13, 25, 25)))
    assert "15.0°" in evaluation.warnings[0]
    assert any("7.4.4" in entry for entry in evaluation.not_checked)

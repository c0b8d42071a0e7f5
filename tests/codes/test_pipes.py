"""AASHTO 12.12 in closed form. Expected values are the pipe handbook's, or worked in the test."""

import math

import pytest

import springline
from support import (
    DATA,
    SAMPLES,
    refusal,
    run,
    run_json,
    sample,
    unpack,
)

PIPE = SAMPLES / "hdpe-pipe" / "job.toml"
TRUCK = 'vehicle = "hl-93-truck"'
DO, AEFF, PCF = 41.2, 0.2048, 1 / 1728
DIAMETERS = (12, 15, 18, 24, 30, 36, 42, 48, 54, 60)
TABLE_7_12 = {
    1: (30.6, 30.4, 30.3, 29.9, 29.6, 29.4, 29.1, 28.8, 28.5, 28.2),
    1.5: (19.6, 19.5, 19.4, 19.3, 19.1, 18.9, 18.8, 18.6, 18.5, 18.3),
    2: (13.6, 13.6, 13.5, 13.4, 13.3, 13.2, 13.2, 13.1, 13.0, 12.9),
    2.5: (10.0, 10.0, 10.0, 9.9, 9.8, 9.8, 9.7, 9.7, 9.6, 9.6),
    3: (7.7, 7.7, 7.7, 7.6, 7.6, 7.5, 7.5, 7.5, 7.4, 7.4),
    4: (5.1, 5.1, 5.1, 5.1, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0),
    5: (3.8,) * 10,
    6: (3.0,) * 10,
    7: (2.4,) * 10,
    8: (2.0,) * 10,
}
OUTRIGGER = """
[traffic.vehicles.crane]
wheel_load = "45 kip"
contact_width = "24 in"
contact_length = "24 in"
moves = false
"""
DAY = ("design_life = 75", 'design_life = 75\nmodulus = { day = "45 ksi" }')


def checked(folder, *changes):
    return springline.check(sample("hdpe-pipe", folder, *changes))


def line(evaluation, symbol, check="local_buckling_combined", combination=None):
    return float(evaluation.least(check, combination).source.line(symbol))


def arching(soil, modulus=21_000):
    hoop = soil * 19.15 / (modulus * 0.356)
    return 0.76 - 0.71 * (hoop - 1.17) / (hoop + 2.92), 0.95 / (1 + 0.6 * hoop)


@pytest.mark.parametrize(("feet", "pressures"), TABLE_7_12.items())
def test_live_pressure_matches_table_7_12(feet, pressures):
    flags = ("--code", "aashto-12.12", "--cover", f"{feet} ft", "--vehicle", "hl-93-truck")
    found = [
        run_json("loads", *flags, "--diameter", f"{diameter} in")["loads"][0]["crown_pressure"]
        for diameter in DIAMETERS
    ]
    assert found == pytest.approx(pressures, abs=0.06)


def test_intermediate_values_match_the_second_implementation():
    expected = {"P_sp": 3.648, "M_s": 2397, "A_eff": AEFF, "S_H": 5.526, "VAF": 0.3938}
    expected |= {"P_L": 5.038, "D_f": 3.442}
    evaluation = springline.check(PIPE)
    assert {s: line(evaluation, s) for s in expected} == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    ("water", "prism", "head"),
    [
        ('height = "10 in"', (48 + 0.11 * DO) * 120, 13),
        ('height = "44.6 in"', 24 * 120 + (24 + 0.11 * DO) * 73.6, 1.3 * 44.6),
        ('height = "44.6 in"\nuncertainty = 1.0', 24 * 120 + (24 + 0.11 * DO) * 73.6, 44.6),
        ('depth = "0 ft"', (48 + 0.11 * DO) * 73.6, 68.6),
        ('height = "10 ft"', (48 + 0.11 * DO) * 73.6, 156),
    ],
)
def test_groundwater(tmp_path, water, prism, head):
    evaluation = checked(tmp_path, ("", f"[groundwater]\n{water}"))
    assert line(evaluation, "P_sp", combination="hl-93-truck") == pytest.approx(prism * PCF)
    assert line(evaluation, "P_w", combination="hl-93-truck") == pytest.approx(62.4 * head * PCF)
    lift = math.pi / 4 * DO**2 * 62.4
    assert evaluation.least("buoyancy").adequacy == pytest.approx(0.9 * 0.75 * prism * DO / lift)
    vaf, _ = arching(0.9 * (2000 + 150 * (prism * PCF - 1)))
    stress = (vaf * prism + 62.4 * head) * PCF * DO / 2 / 0.356
    assert evaluation.least("service_stress", "hl-93-truck").demand == pytest.approx(stress)


@pytest.mark.parametrize(("height", "floats"), [("-20 in", True), ("-21 in", False)])
def test_buoyancy_applies_once_the_water_reaches_the_pipe(tmp_path, height, floats):
    evaluation = checked(tmp_path, ("", f'[groundwater]\nheight = "{height}"'))
    assert ("buoyancy" in evaluation.check_names) == floats


def test_a_job_with_groundwater_is_also_checked_dry(tmp_path):
    evaluation = checked(tmp_path, ("", '[groundwater]\ndepth = "0 ft"'))
    assert evaluation.least("tension", "dry").adequacy == pytest.approx(3.4767, rel=1e-4)


def test_a_vehicle_cannot_hide_a_failure_in_tension(tmp_path):
    changes = [('"HDPE"', '"PP"'), ("Sn-95", "Sn-100"), ("gravel", "sand"), ('"4 ft"', '"2 ft"')]
    changes.append(("0.371", "0.25"))
    loaded, empty = (
        checked(tmp_path, *changes),
        checked(tmp_path, *changes, ("hl-93-truck", "none")),
    )
    assert (loaded.least("tension").passes, loaded.verdict) == (True, "fail")
    assert loaded.least("tension_unloaded").adequacy == empty.least("tension").adequacy


def test_flood_follows_eq_7_42_with_the_installation_factor_once(tmp_path):
    evaluation = checked(tmp_path, ("", '[groundwater]\nflood_height = "12 ft"'))
    prism = (48 + 0.11 * DO) * 73.6 * PCF
    vaf, f2 = arching(2000 + 150 * (prism - 1))
    parts = 1.95 * vaf * prism / 21e3 + 62.4 * PCF * 144 / 31.5e3 + 0.5 * f2 * 5.038 / 110e3
    row = evaluation.least("local_buckling_thrust", "flood")
    assert row.demand == pytest.approx(parts * DO / 2 / AEFF, rel=3e-4)
    assert evaluation.least("buoyancy", "flood").capacity == pytest.approx(0.9 * prism * DO)


def test_a_parked_outrigger_at_strength_ii(tmp_path):
    traffic = f'strength_ii = "crane"\n{OUTRIGGER}duration = "day"'
    evaluation = checked(tmp_path, (TRUCK, traffic), DAY)
    pressure, (vaf, f2) = 45e3 / (79.2 * 81.36), arching(0.9 * 2397.2)
    strain = (1.95 * vaf * 3.648 / 21e3 + 1.35 * f2 * pressure / 45e3) * DO / 2 / AEFF
    assert evaluation.least("local_buckling_thrust", "crane").demand == pytest.approx(strain, 3e-4)
    assert line(evaluation, "γ_LL", combination="hl-93-truck") == 1.75


def test_a_surcharge_adds_strain_at_its_own_modulus(tmp_path):
    evaluation = checked(tmp_path, DAY, ("", '[surcharge]\npressure = "5 psi"\nduration = "day"'))
    with_it, without = (
        evaluation.least("local_buckling_thrust", name).demand
        for name in ("surcharge", "hl-93-truck")
    )
    vaf, _ = arching(0.9 * 2397.2, 45e3)
    assert with_it - without == pytest.approx(1.95 * vaf * 5 * DO / 2 / AEFF / 45e3, rel=3e-4)


def test_a_shallow_patch_raises_the_distribution_factor(tmp_path):
    evaluation = checked(tmp_path, ('"4 ft"', '"12 in"'))
    assert line(evaluation, "C_L") == pytest.approx(23.8 / DO)
    assert line(evaluation, "F_1") == pytest.approx(0.75 * DO / 23.8)
    assert not evaluation.least("minimum_cover").passes


@pytest.mark.parametrize(
    ("vehicle", "cover", "name", "pressure"),
    [
        ("Cooper E-80", 48, "cooper-e80", (3800 - 1400 * 2 / 3) / 144),
        ("cooper-e80", 360, "cooper-e80", 100 / 144),
        ("b747", 96, "b747", 1.2 * 234_515 / ((21 + 46.8 + 112.56) * (12.6 + 56.5 + 110.4))),
        ("hl-93-two-lanes", 96, "hl-93-truck-two-lanes", 64e3 / (344.56 * 120.4) + 64 / 144),
    ],
)
def test_other_live_loads(tmp_path, vehicle, cover, name, pressure):
    evaluation = checked(tmp_path, ("hl-93-truck", vehicle), ('"4 ft"', f'"{cover} in"'))
    assert line(evaluation, "P_L", combination=name) == pytest.approx(pressure)


@pytest.mark.parametrize(
    ("soil", "native", "width", "modulus"),
    [
        ("granite-1.5-compacted", "blow_count = 8", 1.5, 5000 * 0.40),
        ("granite-1.5-compacted", "blow_count = 10", 2.25, 5000 * 0.84),
        ("granite-1.5-compacted", 'compressive_strength = "1 psi"', 2, 5000 * 0.398),
        ("granite-1.5-compacted", 'constrained_modulus = "50 ksi"', 2, 5000 * 1.7),
        ("granite-1.5-compacted", 'constrained_modulus = "50 ksi"', 9, 5000),
        ("class-I-dumped", "", 3, 1275 + 225 * 2.648 / 4),
        ("flowable-fill", "", 3, 25_000),
    ],
)
def test_soil_moduli(tmp_path, soil, native, width, modulus):
    tables = f'[native_soil]\n{native}\n[installation]\ntrench_width = "{width * DO} in"'
    evaluation = checked(tmp_path, ("Sn-95", soil), ("", tables))
    assert line(evaluation, "M_s") == pytest.approx(modulus, rel=1e-4)


@pytest.mark.parametrize(
    ("change", "symbol", "expected"),
    [
        (('"HDPE"', '"pp"'), "E_lt", 28_000),
        (('"HDPE"', '"pp"'), "ε_yc", 0.037),
        (("= 75", "= 100"), "E_lt", 20_000),
        (("", '[installation]\ninspection = "continuous"'), "γ_EV", 1.3 * 1.15),
        (('"wall"', '"wall"\nstub_compression = "800 lb/in"'), "A_eff", 800 * 0.25 / 900),
        (('"wall"', '"wall"\nstub_compression = "1400 lb/in"'), "A_eff", 0.356),
        (('"gravel"', '"sand"'), "D_f", 4.5 - (39.0 - 36) / 36),
        (('"36 in"', '"24 in"'), "D_f", 2.8),
    ],
)
def test_presets_and_options(tmp_path, change, symbol, expected):
    assert line(checked(tmp_path, change), symbol) == pytest.approx(expected, rel=1e-4)


def test_the_section_can_come_from_a_drawing(tmp_path):
    drawing = unpack(DATA / "dxf" / "dual_wall_in.dxf.gz", tmp_path)
    typed = "period" + PIPE.read_text().partition("period")[2].partition("[traffic]")[0]
    evaluation = checked(tmp_path, (typed, f'dxf = "{drawing.name}"\n'))
    measured = run_json("section", drawing)["per_length"]["area"]
    assert line(evaluation, "A_eff") < line(evaluation, "A") == pytest.approx(measured)


def test_installation_limits(tmp_path):
    stated = """[installation]
trench_width = "70 in"
trench_bottom_width = "70 in"
pipe_spacing = "20 in"
pavement_thickness = "6 in"
construction_axle_load = "60 kip"
construction_cover = "24 in"
"""
    evaluation = checked(tmp_path, ("", stated))
    expected = {
        "trench_width": 70 / 73.8,
        "trench_bottom_width": 70 / 63.5,
        "pipe_spacing": 20 / 18,
    }
    expected |= {"minimum_cover": 42 / 18, "construction_cover": 24 / 30}
    assert {name: evaluation.least(name).adequacy for name in expected} == pytest.approx(expected)
    assert "native soil to matter" in " ".join(evaluation.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([('"4 ft"', '"80 ft"')], "above the last row of Table 7.6"),
        ([('"36 in"', '"72 in"')], "below the first row of Table 7.16"),
        ([("hl-93-truck", "cooper-e80"), ('"4 ft"', '"1.5 ft"')], "Table 7.13 starts"),
        ([('embedment = "gravel"', "")], "soil.embedment"),
        ([("design_life = 75", "")], "material.design_life is missing"),
        ([("= 75", "= 60")], "Choose 50, 75 or 100"),
        (
            [("= 75", "= 100"), ('"wall"', '"wall"\nstub_compression = "1 kip/in"')],
            "no time factor",
        ),
        ([("= 75", '= 75\nmodulus = { long = "210 ksi" }')], "not the lowest"),
        ([(TRUCK, OUTRIGGER)], "traffic.vehicles.crane.duration is missing"),
        ([(TRUCK, 'strength_ii = "hl-93-truck"')], "always Strength I"),
        ([("", "[native_soil]\nblow_count = 3")], "installation.trench_width is missing"),
        ([("", '[groundwater]\nheight = "1 ft"\ndepth = "1 ft"')], "both height and depth"),
        ([("", '[local_buckling]\nstrain = "per-plate"')], "has no use for this key"),
        ([("", '[surcharge]\npressure = "1 psi"\nduration = "week"')], 'has no "week"'),
        ([("Sn-95", "Sn95")], 'Did you mean "Sn-95"'),
        (
            [("[soil]", '[groundwater]\ndepth = "0 ft"\n[soil]\nsaturated_unit_weight = "74 pcf"')],
            "not the buoyant weight",
        ),
    ],
)
def test_refusals(tmp_path, changes, words):
    assert words in refusal("check", sample("hdpe-pipe", tmp_path, *changes))


@pytest.mark.parametrize("soil", ["Sn-95", "Si-90"])
def test_fill_heights_are_where_the_verdict_changes(tmp_path, soil):
    (found,) = run_json("fill-heights", PIPE, "--embedment", soil)["fill_heights"]
    grain = ('"gravel"', '"gravel"' if soil == "Sn-95" else '"sand"')
    for side, step in (("least", -0.01), ("greatest", 0.01)):
        inside, outside = (
            checked(tmp_path, ('"4 ft"', f'"{cover} in"'), ("Sn-95", soil), grain)
            for cover in (found[f"{side}_cover"], found[f"{side}_cover"] + step)
        )
        assert (inside.verdict, outside.verdict) == ("pass", "fail")
        assert outside.governing.check == found[f"{side}_governed_by"]


def test_fill_heights_are_near_table_7_17(tmp_path):
    """That table is for an unstated profile, so this is a test of plausibility."""
    published = {"Sn-95": 16, "Sn-90": 11, "Si-95": 10, "Si-90": 7}
    job = sample("hdpe-pipe", tmp_path, ("= 75", "= 100"))
    flags = [word for soil in published for word in ("--embedment", soil)]
    found = run_json("fill-heights", job, *flags)["fill_heights"]
    assert [own["greatest_cover"] / 12 for own in found] == pytest.approx(
        list(published.values()), rel=0.15
    )


def test_fill_heights_say_when_a_table_ends_or_nothing_passes(tmp_path):
    job = sample("hdpe-pipe", tmp_path, ("hl-93-truck", "cooper-e80"))
    (found,) = run_json("fill-heights", job, "--embedment", "flowable-fill")["fill_heights"]
    assert (found["least_cover"], found["least_governed_by"]) == (24, "the end of Table 7.13")
    result = run("fill-heights", PIPE, "--embedment", "Cl-85", "--table", tmp_path / "t.csv")
    assert result.exit_code == 1
    assert "Cl-85,,deflection_rise" in (tmp_path / "t.csv").read_text()
    assert "study" in refusal("fill-heights", SAMPLES / "dc780" / "job.toml")

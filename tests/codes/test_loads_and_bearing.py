"""Live loads for a 2D model, and bearing."""

import pytest

import springline
from support import SAMPLES, edit, reference, refusal, run, run_json, sample, varied

X2 = SAMPLES / "f2787-x2" / "job.toml"
X2_TRAFFIC = X2.read_text().partition("[traffic]")[2]
KIP_PER_FT = 1000 / 12
CRANE = """
[traffic.vehicles.crane]
wheel_load = "45 kip"
contact_width = "24 in"
contact_length = "24 in"
moves = false
"""
ARRB_FOUNDATION = """
format = 1
code = "as5100"
units = "si"
soil = { cover = "457.2 mm", unit_weight = "1900 kg/m^3" }
traffic = { vehicle = "a160" }
[foundation]
outside_span = "1295.4 mm"
outside_rise = "762 mm"
foot_offset = "57.5 mm"
clear_spacing = "152.4 mm"
chamber_volume = "568000 mm^3/mm"
thickness = "228.6 mm"
ultimate_bearing = "1341 kPa"
subgrade_allowable_bearing = "100 kPa"
"""


def loads(*arguments):
    entries = run_json("loads", *arguments)["loads"]
    return {(entry["vehicle"], entry["duration"]): entry for entry in entries}


def f2787(cover, *more):
    return loads("--code", "astm-f2787", "--cover", cover, *more)


def test_line_loads_match_f2787_annex_a1():
    found = f2787("36 in")
    assert int(found["hl-93-truck", "moving"]["line_load"]) == 377
    assert int(found["hl-93-truck", "parked"]["line_load"]) == 260
    assert [key for key, entry in found.items() if entry["governs"]] == [
        ("hl-93-truck", "moving"),
        ("hl-93-truck", "parked"),
    ]


@pytest.mark.parametrize(
    ("cover", "parked"),
    [("17.9 in", 16000 / 20), ("1.5 ft", 16000 / 40.7), ("5 ft", 32000 / (72 + 20 + 69))],
)
def test_spreading_starts_at_18_in_and_wheels_share_a_patch(cover, parked):
    assert f2787(cover)["hl-93-truck", "parked"]["line_load"] == pytest.approx(parked)


def test_tandem_governs_under_deep_cover_where_impact_has_ended():
    tandem = f2787("9 ft")["hl-93-tandem", "moving"]
    assert (tandem["governs"], tandem["impact"], tandem["axles_in_patch"]) == (True, 1, 2)


def test_hs_25_is_a_quarter_heavier_than_hs_20():
    assert f2787("3 ft", "--vehicle", "HS 25")["hs-25", "parked"]["line_load"] == pytest.approx(
        20e3 / 61.4
    )


@pytest.mark.parametrize(
    ("cover", "vehicle", "expected"),
    [
        ("762 mm", "w80", 87.58),  # ARRB Table 3.9, which is headed 460 mm
        ("460 mm", "a160", 80 * 1.331 / 0.812),
        ("100 mm", "w80", 80 * 1.385 / 0.45),
        ("3 m", "m1600", 120 * 1.1 / 5.86),
    ],
)
def test_as5100_line_loads(cover, vehicle, expected):
    found = loads("--code", "as5100", "--cover", cover, "--units", "si")
    assert found[vehicle, "moving"]["line_load"] == pytest.approx(expected, rel=2e-4)


def test_unconfirmed_m1600_sizes_are_labelled_until_they_are_stated(tmp_path):
    assert "unconfirmed" in run("loads", "--code", "as5100", "--cover", "1 m").stdout
    sizes = 'contact_width = "500 mm", contact_length = "200 mm", lane_width = "3 m"'
    job = tmp_path / "job.toml"
    job.write_text(ARRB_FOUNDATION.replace('"a160"', f'"s1600", {sizes}'))
    document = run_json("loads", job)
    assert document["warnings"] == []
    assert document["loads"][0]["lane_pressure"] == pytest.approx(0.024 / 3)


def test_an_outrigger_comes_from_the_job(tmp_path):
    job = sample("f2787-x2", tmp_path, (X2_TRAFFIC, CRANE))
    found = loads(job, "--cover", "2 ft")
    assert ("crane", "moving") not in found
    assert found["crane", "parked"]["line_load"] == pytest.approx(45000 / (24 + 1.15 * 24))
    assert found["crane", "parked"]["governs"]


def test_appendix_x2_runs_unchanged():
    evaluation = springline.check(reference("cases/f2787-x2/job.toml"))
    assert [round(row.adequacy, 3) for row in evaluation.rows] == [1.431, 1.167]


def test_appendix_x2_pressures():
    evaluation = springline.check(X2)
    foundation, subgrade = (row.demand * 0.144 for row in evaluation.rows)  # ksf
    assert (round(foundation, 1), round(28 / foundation, 1), round(subgrade, 2)) == (6.5, 4.3, 3.43)
    assert "local_buckling_thrust" in " ".join(evaluation.not_checked)
    assert len(evaluation.overrides) == 2


@pytest.mark.parametrize(
    ("check", "live", "total"),
    [
        (0, (3.1, 3.0, 2.7, 2.2, 1.7, 1.3, 1.1, 0.9), (4.6, 4.7, 5.0, 5.0, 5.1, 5.3, 5.6, 6.0)),
        (1, (2.9, 2.8, 2.6, 2.1, 1.6, 1.3, 1.0, 0.9), (4.4, 4.5, 4.9, 4.9, 5.0, 5.2, 5.5, 5.9)),
    ],
)
def test_appendix_x2_loads_at_every_cover(check, live, total):
    points = run_json("bearing", X2, "--cover", "1.5 ft", "--cover", "2 ft:8 ft:1 ft")["points"]
    rows = [point["checks"][check] for point in points]
    dead = (1.4, 1.7, 2.3, 2.8, 3.4, 4.0, 4.5, 5.1)
    assert [r["dead_load"] / KIP_PER_FT for r in rows] == pytest.approx(dead, abs=0.05)
    assert [r["live_load"] / KIP_PER_FT for r in rows] == pytest.approx(live, abs=0.05)
    assert [(r["dead_load"] + r["live_load"]) / KIP_PER_FT for r in rows] == pytest.approx(
        total, abs=0.05
    )


def test_the_default_adds_the_lane_load_and_the_tandem(tmp_path):
    evaluation = springline.check(sample("f2787-x2", tmp_path, (X2_TRAFFIC, "")))
    truck = [row.adequacy for row in evaluation.rows if row.combination == "hl-93-truck"]
    assert truck == pytest.approx([1.363, 1.112], abs=5e-4)
    assert (evaluation.governing.combination, evaluation.overrides) == ("hl-93-tandem", [])


def test_part_of_a_second_axle_counts_when_it_fits_between_the_crowns(tmp_path):
    job = sample("f2787-x2", tmp_path, ('"hl-93-truck"', '"hl-93-tandem"'))
    (point,) = run_json("bearing", job, "--cover", "18 in")["points"]
    wheels = 15000 * (1 + (56 - 48) / 30.7)
    assert point["checks"][0]["live_load"] == pytest.approx(2 * wheels / (92 + 1.15 * 48))


def test_bearing_loads_match_arrb_table_3_42(tmp_path):
    (job := tmp_path / "job.toml").write_text(ARRB_FOUNDATION)
    points = run_json("bearing", job, "--cover", "457.2 mm, 609.6 mm, 914.4 mm")["points"]
    found = [
        (foundation["dead_load"], foundation["live_load"], subgrade["live_load"])
        for foundation, subgrade in (point["checks"] for point in points)
    ]
    published = [(22.31, 61.81, 53.29), (26.42, 54.92, 50.08), (34.64, 47.30, 44.44)]
    assert found == [pytest.approx(row, rel=1e-3) for row in published]


def test_the_thickness_needed_just_passes(tmp_path):
    needed = run_json("bearing", X2, "--subgrade", "2.5 ksf")["thickness_needed"]
    for thickness, verdict in ((needed + 1e-6, "pass"), (needed - 0.01, "fail")):
        changes = ('"9 in"', f'"{thickness} in"'), ('"4 ksf"', '"2.5 ksf"')
        assert springline.check(sample("f2787-x2", tmp_path, *changes)).verdict == verdict
    assert run_json("bearing", X2, "--subgrade", "0.5 ksf")["thickness_needed"] is None


def test_bearing_joins_the_wall_checks_and_can_fail_the_job(tmp_path):
    foundation = "[foundation]" + X2.read_text().partition("[foundation]")[2]
    job = edit(sample("cande-chamber", tmp_path, ("", foundation)), ('"4 ksf"', '"2 ksf"'))
    result = run("check", job)
    assert result.exit_code == 1
    assert "subgrade_bearing under hl-93-truck" in result.stdout
    assert "global_buckling" in result.stdout


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (('"969 in^3/in"', '"969 ft^3/ft"'), "chamber_volume is more than"),
        (('"2.5 in"', '"2.5 ft"'), "foot_offset"),
        (('ultimate_bearing = "28 ksf"', ""), "foundation.ultimate_bearing is missing"),
        (('"hl-93-truck"', '"hl-39-truck"'), 'Did you mean "hl-93-truck"'),
        (("lane = false", 'lane_width = "3 m"'), "has no use for this key"),
        (("", CRANE + "wheels = 2"), "wheel_spacing goes with"),
        (("", CRANE.replace("crane", "HS20")), "another vehicle has this name"),
    ],
)
def test_refusals(tmp_path, change, words):
    assert words in refusal("check", sample("f2787-x2", tmp_path, change))


def test_bad_flags_are_refused():
    assert "--cover: 36 has no unit" in refusal("loads", "--code", "as5100", "--cover", "36")
    assert "rising range" in refusal("bearing", X2, "--cover", "8 ft:2 ft:1 ft")
    assert "no [foundation]" in refusal("bearing", SAMPLES / "dc780" / "job.toml")


def test_stone_spreads_the_load_no_wider_than_the_pitch_of_the_rows():
    """6 + 2 × 2 + 1.15 × 33 is 47.95 in, but the rows are 40 in apart."""
    stone = {"outside_span": "34 in", "outside_rise": "16 in", "foot_offset": "2 in"}
    stone |= {"chamber_volume": "2.07 ft^3/ft", "thickness": "33 in"}
    changes = {f"foundation.{key}": value for key, value in stone.items()}
    row = (
        varied("f2787-x2", changes | {"traffic.vehicle": "none"})
        .evaluate()
        .least("subgrade_bearing")
    )
    soil = 120 / 1728
    assert row.demand == pytest.approx(soil * (40 * 112 - 2.07 * 144) / 40 + soil * 33)


def test_a_model_gives_bearing_its_sizes():
    """They are those of Appendix X2, once the centreline is its 30 in less the wall's 1.53."""
    changes = {"model.centreline_rise": "28.47 in", "model.fullness": 969 / (45 * 28.47)}
    changes |= {"soil.cover": "8 ft", "traffic": {"vehicle": "hl-93-truck", "lane": False}}
    evaluation = varied("model-chamber", changes).evaluate(part="foundation")
    assert evaluation.least("foundation_bearing").adequacy == pytest.approx(1.431, abs=0.001)
    assert evaluation.least("subgrade_bearing").adequacy == pytest.approx(1.167, abs=0.001)


@pytest.mark.parametrize(("foot", "taken"), [(5, 2.5), (2, 2)])
def test_of_two_foot_offsets_bearing_takes_the_narrower(foot, taken):
    design = varied("model-chamber", {"foundation.foot_offset": f"{foot} in"})
    check = design.evaluate(part="foundation").least("subgrade_bearing").source
    assert float(check.line("B")) == pytest.approx(6 + 2 * taken + 1.15 * 9)

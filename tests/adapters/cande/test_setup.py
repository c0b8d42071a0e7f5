"""The mesh, fill and loads that a CANDE report echoes. Expected values are those of the decks.

`arch_staged` has 36 in of meshed cover; 1.25 psi in each of steps 5 and 6; 64 psf in step 7; half
of two 200 lbf/in wheels at x = ±24 in each of steps 8 and 9; and in step 10, in their place, one
of 250 lbf/in at the crown. The pipes are Level 2 half models, 38.5 in across.
"""

import gzip
import random

import pytest

import springline
from springline.dimensions import PCF, PSF
from support import CHAMBER_RUNS, DATA, SAMPLES, edit, unpack

RUNS = DATA / "cande"
DEEP_PIPE_COVER = 20 * 12 - 38.5 / 2


def setup_of(name, **options):
    folder = CHAMBER_RUNS if "_E" in name else RUNS
    return springline.read(folder / f"{name}.out.gz", **options).setup


def wheels(setup):
    return [number for wheel in setup.loads.wheels for number in (wheel.line_load, wheel.x)]


@pytest.mark.parametrize(
    ("name", "load", "x"), [("live_crown_E125", 377, 0), ("live_shoulder_E70", 260, 14)]
)
def test_the_samples_wheel_is_told_from_its_lane(name, load, x):
    setup = springline.read(CHAMBER_RUNS / f"{name}_BeamResults.xml.gz", group=2).setup
    (wheel,) = setup.loads.wheels
    assert (wheel.line_load, wheel.x, wheel.length) == pytest.approx((load, x, 10), abs=0.1)
    assert setup.loads.pressure == pytest.approx(64 * PSF, rel=1e-3)
    assert (setup.fill.height, setup.fill.unit_weight) == pytest.approx((36, 120 * PCF))
    assert (setup.compression_strain_limit, setup.tension_strain_limit) == (0.037, 0.025)
    assert [peaks.group for peaks in setup.left_out] == [1, 3]
    assert [soil.name for soil in setup.soils] == ["Subgrade", "SW95", "SW95", "Foot pad"]


def test_a_mesh_is_the_same_under_other_loads_and_any_echo():
    assert setup_of("dead_E25").mesh.matches(setup_of("live_crown_E125").mesh)
    assert setup_of("arch_staged").mesh.matches(setup_of("arch_brief").mesh)
    assert not setup_of("arch_staged").mesh.matches(setup_of("arch_sloped").mesh)
    shallow, deep = (
        springline.read(SAMPLES / f"cover-study/runs/cover{cover}_dead_long.out.gz").setup.mesh
        for cover in (60, 96)
    )
    assert not shallow.matches(deep)


@pytest.mark.parametrize(
    ("step", "pressure", "expected"),
    [
        (4, 0, []),
        (6, 2.5, []),
        (8, 2.5 + 64 * PSF, [100, -24, 100, 24]),
        (9, 2.5 + 64 * PSF, [200, -24, 200, 24]),
        (10, 2.5 + 64 * PSF, [250, 0]),
    ],
)
def test_loads_add_up_to_the_step_read(step, pressure, expected):
    setup = setup_of("arch_staged", step=step)
    assert setup.loads.pressure == pytest.approx(pressure, rel=1e-3)
    assert wheels(setup) == pytest.approx(expected, abs=0.3)


def test_a_load_is_whole_when_the_next_step_moves_it():
    shares = [setup_of("arch_staged", step=step).loads.share_placed for step in (8, 9, 10)]
    uniform = (2.5 + 64 * PSF) * 152
    assert shares == pytest.approx([(uniform + 200) / (uniform + 400), 1, 1], rel=1e-3)
    later = setup_of("arch_staged", step=5).loads.later_pressures
    assert later == pytest.approx((2.5, 2.5 + 64 * PSF), rel=1e-3)


def test_fill_is_complete_at_its_last_step():
    complete = [setup_of("live_crown_E70", step=step).fill.is_complete for step in (6, 7, 8)]
    assert complete == [False, True, True]


def test_a_sloping_surface_gives_a_range_of_cover():
    fill = setup_of("arch_sloped").fill
    assert (fill.least, fill.height, fill.most) == pytest.approx((33.7, 36, 38.3), abs=0.01)


@pytest.mark.parametrize(
    ("name", "cover", "complete"),
    [
        ("steel", DEEP_PIPE_COVER, True),
        ("pipe_brief", DEEP_PIPE_COVER, True),
        ("pipe_live_pressure", DEEP_PIPE_COVER, True),
        ("pipe_three_steps", DEEP_PIPE_COVER, False),
        ("pipe_wheel", 4 * 12 - 38.5 / 2, True),
        ("pipe_trench", 20 * 12 + 6 * 12 - 38.5, True),
        ("design_mode", 15 * 12, True),
    ],
)
def test_levels_1_and_2_give_the_true_height_of_fill(name, cover, complete):
    fill = setup_of(name).fill
    assert (fill.height, fill.is_complete) == (pytest.approx(cover, abs=0.1), complete)
    assert fill.unit_weight == pytest.approx(120 * PCF, rel=0.02)


def test_level_2_fill_is_not_taken_for_a_live_load():
    assert setup_of("steel").loads.pressure == 0
    assert setup_of("pipe_live_pressure").loads.pressure == pytest.approx(3, abs=0.01)


def test_half_a_model_holds_half_its_wheel():
    assert wheels(setup_of("pipe_wheel")) == [2 * 100, 0]


def test_a_brief_echo_leaves_fill_and_loads_unknown():
    setup = setup_of("arch_brief")
    assert (setup.fill, setup.loads, setup.mesh.nodes) == (None, None, 314)


@pytest.mark.parametrize(
    ("old", "new", "unknown"),
    [
        ("FINAL LIST OF ALL NODE COORDINATES", "FINAL LIST OF ALL NODE\n  (P#1)", "fill"),
        ("QUAD", "QU?D", "fill"),
        ("F =   -138.0", "F =   ******", "loads"),
        ("BOUNDARY CONDITIONS AS GENERATED", "", "loads"),
        ("LOAD SCALING IS NOT ACTIVATED", "LIVE-LOAD SCALING IS ACTIVATED", "loads"),
    ],
)
def test_a_damaged_block_is_unknown(tmp_path, old, new, unknown):
    path = edit(unpack(RUNS / "arch_long_term.out.gz", tmp_path), (old, new))
    assert getattr(springline.read(path).setup, unknown) is None


def test_no_damage_to_the_echo_stops_the_results_being_read(tmp_path):
    text = gzip.decompress((RUNS / "arch_staged.out.gz").read_bytes()).decode()
    start, end = text.index("KEY NUMBERS DESCRIBING"), text.index("SOLUTION OUTPUT RESULTS")
    chance, path = random.Random(1), tmp_path / "run.out"
    for _ in range(60):
        damaged = list(text)
        for place in chance.sample(range(start, end), chance.choice([1, 3, 30])):
            damaged[place] = chance.choice(["", "9", "99999", "*", "-", ".", "\n", "E+999"])
        path.write_text("".join(damaged))
        assert len(springline.read(path, step=9).forces) == 13


def test_an_xml_alone_shows_only_the_groups_left_out(tmp_path):
    xml = unpack(CHAMBER_RUNS / "live_crown_E125_BeamResults.xml.gz", tmp_path)
    results = springline.read(xml, group=1)
    assert (results.setup.fill, results.setup.loads, results.setup.mesh) == (None, None, None)
    centre = results.setup.left_out[0]
    assert (centre.thrust, centre.moment) == pytest.approx((157, 71.3), rel=5e-3)
    assert [warning.id for warning in results.warnings] == ["results.no_report"]

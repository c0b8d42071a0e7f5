"""EM 1110-2-2902. Expected values are those of Appendix B, unless a test says otherwise."""

import pytest

import springline
from springline.codes.em2902 import concrete, plastic, point_loads
from springline.dimensions import Kind
from springline.working.terms import given
from support import SAMPLES, open_ids, refusal, sample, varied

CONCRETE = """
structure.inside_diameter = "1.2 m"
soil.unit_weight = "18850 N/m^3"
traffic.vehicle = "none"
conduit.kind = "concrete"
conduit.outside_diameter = "1.22 m"
"""
TRENCH = f"""{CONCRETE}
conduit.placement = "trench"
conduit.bedding = "ordinary"
conduit.wall_friction = 0.15
installation.trench_width = "1.52 m"
"""
STEEL = """
structure.inside_diameter = "4 ft"
material.modulus.steel = "29000 ksi"
conduit.kind = "corrugated-metal"
conduit.placement = "trench"
conduit.yield_strength = "33 ksi"
conduit.tensile_strength = "45 ksi"
conduit.seam_strength = "20 kip/ft"
conduit.corrugation_depth = "13 mm"
section = [{ area = "0.08076 in^2/in", inertia = "0.002392 in^4/in" }]
"""


@pytest.fixture
def check(tmp_path):
    def run(text, units="si"):
        job = tmp_path / "job.toml"
        job.write_text(f'format = 1\ncode = "em-1110-2-2902"\nunits = "{units}"\n{text}')
        return springline.check(job)

    return run


def shown(evaluation):
    """The working by symbol: in N and m for SI, and in lbf and in for US."""
    to_metres = {"MPa": 1e6, "N/mm": 1e3, "mm": 1e-3}
    table = evaluation.whole_structure
    return {row.symbol: row.value * to_metres.get(row.unit, 1) for row in table.itertuples()}


def worked(formula, *numbers):
    return float(formula(*(given("", "", number, Kind.RATIO) for number in numbers)))


@pytest.mark.parametrize(
    ("cover", "water", "pressure"),
    [
        (2.44, "", 45_994),
        (8.54, 'groundwater.depth = "2.44 m"', 175_375),  # printed with an extra digit
        (6.10, 'groundwater.height = "15.85 m"', 218_953),
    ],
)
def test_prism_loads(check, cover, water, pressure):
    found = shown(check(f'{TRENCH}soil.cover = "{cover} m"\n{water}'))
    assert found["W_w"] == pytest.approx(pressure, rel=3e-4)


def test_point_load(check):
    load = 'conduit.point_loads = [{ load = "44480 N", x = "0.915 m", y = "0.305 m" }]'
    found = shown(check(f'{TRENCH}soil.cover = "0.61 m"\n{load}'))
    assert found["W_c,1"] == pytest.approx(2490, rel=1e-3)
    assert found["p_c,1"] == pytest.approx(4810, rel=2e-3)  # the printed 1,074 takes the wrong r
    printed = worked(point_loads.point_load_horizontal, 44_480, 0.61, 0.61, 1.1412, 0.3)
    assert printed == pytest.approx(1074, rel=2e-3)


def test_trench_loads(check):
    found = shown(check(f'{TRENCH}soil.cover = "2.44 m"'))
    assert found["C_d"] == pytest.approx(1.274, abs=5e-4)
    assert found["C_d"] * 18_850 * 1.52**2 == pytest.approx(55_483, rel=1e-4)
    assert found["W_e"] == pytest.approx(56_113, rel=1e-4)
    deep = shown(check(f'{TRENCH}soil.cover = "20 ft"\nconduit.friction_angle = 30', "us"))
    assert deep["p_e"] * 144 == pytest.approx(800, rel=1e-3)


def test_embankment_loads_and_bedding_factor(check):
    bedding = 'conduit.bedding = "concrete-cradle"\nconduit.projection_ratio = 0.7'
    found = shown(
        check(f'{CONCRETE}soil.cover = "5.49 m"\nconduit.placement = "embankment"\n{bedding}')
    )
    expected = {"W_e": 210_423, "p_e": 57_493, "p_e2": 114_985, "B_f": 6.098}
    assert {symbol: found[symbol] for symbol in expected} == pytest.approx(expected, rel=1e-4)
    # The vertical pressure of case 1, and the load of case 2.
    assert (found["W_e"] / 1.22, found["p_e2"] * 1.22) == pytest.approx(
        (172_478, 140_282), rel=1e-4
    )
    assert round(worked(concrete.d_load, 145_940 + 175_130, 1.3, found["B_f"], 1200)) == 57


def test_culvert(check):
    """The example gives its pipe no wall, and the D-load goes with the inverse of the bore."""
    evaluation = check(
        """structure.inside_diameter = "40 in"
        soil.cover = "8 ft"
        traffic.vehicle = "none"
        [conduit]
        kind = "concrete-culvert"
        placement = "embankment"
        outside_diameter = "4 ft"
        bedding = "first-class"
        projection_ratio = 0.7
        load_coefficient = 3""",
        "us",
    )
    found = shown(evaluation)
    assert [found["q"], found["B_f"], found["W_e"] * 12, found["D_0.01"] * 144] == pytest.approx(
        [0.181, 2.387, 7200, 754 * 48 / 40], rel=1e-3
    )
    assert "the verdict is for Class II." in evaluation.warnings[0]


def test_jacked_pipe_with_the_bracket_put_right(check):
    jacked = """soil.cover = "15 m"
    conduit.placement = "jacked"
    conduit.wall_friction = 0.13
    conduit.cohesion = "4790 Pa"
    conduit.bedding_factor = 1.9"""
    found = shown(check(CONCRETE.replace("1.2 m", "1 m").replace("1.22", "1.2") + jacked))
    assert found["C_t"] == pytest.approx(3.697, abs=5e-4)
    assert found["W_e"] == pytest.approx(13_314 * 3.697 / 0.8509, rel=3e-4)


def test_corrugated_steel(check):
    found = shown(check(f'{STEEL}soil.cover = "10 ft"\nconduit.live_pressure = "800 psf"', "us"))
    expected = {"P": 2000 / 144, "T": 4000 / 12, "f_c": 39_523, "SS": 12_000 / 12, "H_min": 12}
    assert {symbol: found[symbol] for symbol in expected} == pytest.approx(expected, rel=1e-4)
    assert (round(found["FF"], 3), found["FF_lim"]) == (0.033, 0.06)  # printed 1000 times less


def test_steel_wall_area_under_the_tabulated_railroad_load(check):
    evaluation = check(f'{STEEL}soil.cover = "12 ft"\ntraffic.vehicle = "railroad"', "us")
    needed = 0.2424 / 12 * (1440 + 800) / 2000
    assert evaluation.least("wall_area").demand == pytest.approx(needed, rel=2e-4)


def test_a_slender_steel_wall_buckles_elastically(check):
    found = shown(check(STEEL.replace("4 ft", "10 ft") + 'soil.cover = "5 ft"', "us"))
    assert found["f_c"] == pytest.approx(12 * 29e6 / (0.22 * 120 / 0.1721) ** 2, rel=1e-4)


def test_pipe_arch_can_take_25_ft(check):
    arch = 'soil.cover = "25 ft"\ntraffic.vehicle = "none"\nconduit.corner_radius = "1.5 ft"'
    evaluation = check(STEEL.replace("inside_diameter", "span") + arch)
    assert evaluation.least("corner_bearing").adequacy == pytest.approx(1)


def test_steel_on_fe_thrust_agrees_with_candes_own_checks(tmp_path):
    evaluation = springline.check(sample("cande-steel", tmp_path, ('"38 in"', '"38.5 in"')))
    for name, safety in (("wall_area", 6.759), ("global_buckling", 8.498)):
        row = evaluation.least(name)
        assert (row.station, 2 * row.adequacy) == (6, pytest.approx(safety, rel=3e-4))


def test_a_model_of_another_diameter_is_warned_of(tmp_path):
    evaluation = springline.check(sample("cande-steel", tmp_path, ('"38 in"', '"33 in"')))
    assert "The model is 38.5 in wide" in evaluation.warnings[0]


def test_plastic_formulas():
    inertia = 0.008**3 / 12
    stiffness = worked(plastic.pipe_stiffness, 3.03e9, inertia, 0.125)
    assert stiffness == pytest.approx(444_237, rel=1e-5)
    assert round(1000 * worked(plastic.flexibility_factor, 0.25, 3.03e9, inertia), 4) == 0.4834
    ratio = worked(plastic.deflection_ratio, 2.5, 0.11, 69_000, stiffness, 6.89e6)
    assert round(100 * ratio, 2) == 3.90
    rigidity = 9.65e8 * 42_610e-12
    critical = worked(plastic.ring_buckling_stress, 0.3, 0.00305, 0.34 * 11.72e6, rigidity)
    assert critical / 2 == pytest.approx(7.6424e6, rel=1e-4)
    assert round(worked(plastic.hydrostatic_capacity, 0.7, rigidity, 0.39, 0.3)) == 1886
    assert round(worked(plastic.bending_strain, 6, 250, ratio), 3) == 0.003


def test_plastic_sample_against_plain_arithmetic():
    evaluation = springline.check(SAMPLES / "plastic-pipe" / "job.toml")
    lasting, brief, radius, rigidity = 900 / 144, 175 / 144, 6.07, 158_400 * 0.003888
    ratio = 0.275 * (lasting + brief) / (440_000 * 0.003888 / radius**3 + 61)
    buckling = 0.77 * radius * ((1 - 0.33 * 4 / 7) * 1700 * rigidity / 0.149 / radius**3) ** 0.5
    expected = {
        "deflection_rise": 0.05 / ratio,
        "wall_area": 0.36 / (12.5 * (brief / 6000 + lasting / 2600)),
        "global_buckling": buckling / (12.5 * (lasting + brief)),
        "hydrostatic_buckling": 1.05 * rigidity / 0.8479 / radius**3 / (54.25 * 62.4 / 1728),
        "wall_strain": 0.0175 / (0.36 / 12.14 * 3 * ratio / (1 - 2 * ratio)),
    }
    assert {name: evaluation.least(name).adequacy for name in expected} == pytest.approx(expected)


def test_ductile_iron():
    rows = springline.check(SAMPLES / "ductile-iron" / "job.toml").rows
    # The printed 12,061 psf for deflection needs a thickness that is not stated.
    assert [row.capacity * 144 for row in rows] == pytest.approx([10_279, 13_510], abs=1)


def test_ductile_iron_in_si(tmp_path):
    metric = {"10 in": "250 mm", "0.25 in": "6 mm", "24000 ksi": "165.5 GPa", "500 psi": "3.45 MPa"}
    changes = [(f'"{us}"', f'"{si}"') for us, si in (*metric.items(), ("us", "si"))]
    job = sample("ductile-iron", tmp_path, *changes, ("", 'design_stress = "331 MPa"'))
    assert springline.check(job).least("bending_stress").capacity == pytest.approx(0.458267)


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("concrete-pipe", ('"8 ft"', '"6 in"'), "highway table starts"),
        ("concrete-pipe", ('"7 ft"', '"4 ft"'), "less than the outside diameter"),
        ("concrete-pipe", ('"highway"', '"hl-93"'), "Choose from: highway, railroad, none"),
        ("concrete-pipe", ("first-class", "impermissible"), "no factor"),
        ("concrete-pipe", ('"trench"', '"jacked"'), "Give bedding_factor"),
        ("concrete-pipe", ("", 'thickness = "5 in"'), "a concrete conduit under code"),
        ("plastic-pipe", ('"2600 psi"', '"158400 psi"'), "puts moduli here by mistake"),
        ("plastic-pipe", ('limit = "5 %"', ""), "deflection.limit is missing"),
        ("plastic-pipe", ('depth = "3 ft"', 'height = "30 ft"'), "no buoyancy factor"),
        ("cande-steel", ('"0.5 in"', '"0.75 in"'), "State conduit.flexibility_limit"),
        ("cande-steel", ("[structure]", '[structure]\nspan = "36 in"'), "both span and"),
        ("concrete-pipe", ("", 'cohesion = "100 psf"'), '"trench" has no use for this'),
        ("ductile-iron", ('minimum_thickness = "0.25 in"', ""), "minimum_thickness is missing"),
        ("f2787-x2", ("", '[groundwater]\ndepth = "1 ft"'), "has no use for this key"),
    ],
)
def test_refusals(tmp_path, name, change, words):
    assert words in refusal("check", sample(name, tmp_path, change))


def quantities(evaluation):
    """In lbf and ft."""
    per_foot = {Kind.STRESS: 144, Kind.LINE_LOAD: 12}
    return {own.symbol: float(own) * per_foot[own.kind] for own in evaluation.findings.quantities}


def test_internal_pressure_is_reported_and_listed_as_not_checked(check):
    pipe = STEEL.replace('"4 ft"', '"8 ft"')
    evaluation = check(f'{pipe}soil.cover = "8 ft"\nconduit.hydraulic_gradient = "120 ft"')
    assert quantities(evaluation)["w_i"] == pytest.approx(7738, abs=0.5)
    assert "conduit.hydraulic_gradient.not_checked" in open_ids(evaluation.findings)


def test_internal_pressure_of_an_iron_pipe_is_at_its_inside():
    sizes = {"conduit.outside_diameter": "25 in", "conduit.thickness": "0.5 in"}
    design = varied("ductile-iron", sizes | {"conduit.hydraulic_gradient": "9 ft"})
    assert quantities(design.evaluate())["w_i"] == pytest.approx(62.4 * (9 + 1))


SUPERIMPOSED = """
structure.inside_diameter = "42 in"
soil.cover = "20 ft"
traffic.vehicle = "none"
installation.trench_width = "5 ft"
[conduit]
kind = "concrete"
outside_diameter = "4 ft"
placement = "trench"
bedding = "ordinary"
wall_friction = 0.15
friction_angle = 30
[conduit.superimposed_fill]
height = "10 ft"
effective_height = "5 ft"
projection = "4 ft"
trench_depth = "8 ft"
"""
UNDER_COVER = "conduit.superimposed_fill.effective_height.under_cover"


def test_superimposed_fill_is_as_printed_but_never_lightens_the_trench(check):
    evaluation = check(SUPERIMPOSED, "us")
    printed = {"W_e3": 3724, "W_e4": 2900, "p_e3": 242, "p_e": 800}
    assert quantities(evaluation) == pytest.approx(printed, abs=0.5)
    assert 12 * shown(evaluation)["W_e"] == pytest.approx(120 * 20 * 4)
    assert UNDER_COVER in open_ids(evaluation.findings)


def test_superimposed_fill_governs_when_all_the_cover_is_effective(check):
    evaluation = check(SUPERIMPOSED.replace('height = "5 ft"', 'height = "20 ft"'), "us")
    assert 12 * shown(evaluation)["W_e"] == pytest.approx(120 * 20 * 4 * (1 + 0.5 * 10 / 24))
    assert UNDER_COVER not in open_ids(evaluation.findings)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (('"trench"', '"jacked"'), 'goes with placement = "trench"'),
        (('"10 ft"', '"25 ft"'), "to the top of the superimposed fill"),
        (('projection = "4 ft"', ""), "projection"),
    ],
)
def test_superimposed_fill_that_cannot_be_is_refused(check, change, words):
    with pytest.raises(springline.InputError, match=words):
        check(SUPERIMPOSED.replace(*change))

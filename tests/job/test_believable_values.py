"""Values against their ranges and against one another."""

import pytest

import springline
from support import reference, refusal, sample

PIPE_AREA = '"0.356 in^2/in"'
PIPE_WEB = 'thickness = "0.13 in", count = 2'
MODULI = 'short = "125 ksi", week = "70 ksi", long = "25 ksi"'
METAL_INERTIA = '"0.0024 in^4/in"'


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("hdpe-pipe", PIPE_AREA, '"4.272 in^2/in"', "more than the wall's depth, 2.6 in"),
        # The radius of gyration is sqrt(0.9 / 0.356) = 1.59 in.
        ("hdpe-pipe", '"0.371 in^4/in"', '"0.9 in^4/in"', "1.59 in, is over half"),
        ("cande-steel", METAL_INERTIA, '"1.892 in^4/ft"', "conduit.corrugation_depth (0.5 in)"),
        ("hdpe-pipe", '"3.0 in"', '"3.0 ft"', "wider than the diagonal"),
        ("hdpe-pipe", '"0.22 in"', '"2.9 in"', "thicker than the wall is deep"),
        ("f2787-x1", '"125 ksi"', '"125000 ksi"', 'Did you mean "125000 psi"'),
        ("f2787-x1", '"70 ksi"', '"170 ksi"', "the modulus falls as a load lasts longer"),
        ("f2787-x1", MODULI, f'{MODULI}, "1 day" = "60 ksi"', "the modulus falls"),
        ("cande-steel", '"33 ksi"', '"53 ksi"', "is above conduit.tensile_strength"),
        ("plastic-pipe", '"2600 psi"', '"6500 psi"', "strength falls"),
    ],
)
def test_what_is_impossible_is_refused(tmp_path, name, old, new, words):
    message = refusal("check", sample(name, tmp_path, (old, new)))
    assert "job.toml, line " in message
    assert words in message


def without_plates(job):
    text = job.read_text(encoding="utf-8")
    start = text.index("plates = [")
    job.write_text(text[:start] + "solid = true" + text[text.index("\n]", start) + 2 :], "utf-8")
    return job


def test_a_profile_pipe_cannot_be_called_solid(tmp_path):
    message = refusal("check", without_plates(sample("hdpe-pipe", tmp_path)))
    assert "a solid wall 2.6 in deep has an area of 2.6 in^2/in, not 0.356" in message


def test_a_chamber_that_is_called_solid_is_warned_of(tmp_path):
    evaluation = springline.check(without_plates(sample("f2787-x1", tmp_path)))
    assert "section[1].solid.area_differs" in warned(evaluation)


def warned(evaluation):
    return {finding.id for finding in evaluation.findings if finding.kind == "warning"}


@pytest.mark.parametrize(
    ("name", "old", "new", "id"),
    [
        ("hdpe-pipe", PIPE_WEB, 'thickness = "0.13 in"', "section[1].plates.share"),
        ("hdpe-pipe", '"0.15 in"', '"0.08 in"', "section[1].plates.share"),
        ("hdpe-pipe", '"0.09 in"', '"0.03 in"', "section[1].plates[2].thin"),
        ("hdpe-pipe", '"4 in"', '"16 in"', "section[1].plates.too_short"),
        ("hdpe-pipe", "design_life = 75", 'design_life = 75\nmodulus.long = "45 ksi"',
         "material.modulus.long.not_the_resin"),
        ("f2787-x1", '"70 ksi", long = "25 ksi"', '"110 ksi", long = "100 ksi"',
         "material.modulus.little_creep"),
        ("f2787-x1", '"3.3 %"', '"13.3 %"', "material.compression_strain_limit.unusual"),
        ("f2787-x2", '"4 ksf"', '"4000 psi"', "foundation.subgrade_allowable_bearing.above_stone"),
        ("f2787-x2", '"120 pcf"', '"18.9 pcf"', "soil.unit_weight.unusual"),
        ("f2787-x2", '"120 pcf"', '"2 pcf"', "soil.unit_weight.unusual"),
        ("ductile-iron", '"500 psi"', '"500 ksi"', "conduit.reaction_modulus.unusual"),
    ],
)  # fmt: skip
def test_what_is_unusual_is_warned_of_and_still_checked(tmp_path, name, old, new, id):
    right = springline.check(sample(name, tmp_path / "right"))
    wrong = springline.check(sample(name, tmp_path / "wrong", (old, new)))
    assert id in warned(wrong) - warned(right)


def test_a_warning_names_the_likely_slip(tmp_path):
    job = sample("f2787-x2", tmp_path, ('"120 pcf"', '"18.9 pcf"'))
    assert 'Did you mean "18.9 kN/m^3"?' in springline.check(job).warnings[0]


def test_an_embankment_s_bedding_factor_in_a_trench_is_flagged(tmp_path):
    job = sample("concrete-pipe", tmp_path, ('bedding = "first-class"', "bedding_factor = 6.098"))
    evaluation = springline.check(job)
    assert "conduit.bedding_factor.unusual" in warned(evaluation)
    assert any("conduit.bedding_factor = 6.098" in text for text in evaluation.overrides)


@pytest.mark.parametrize(
    ("name", "id"),
    [
        ("impossible-section", None),
        ("metal-section-units", None),
        ("modulus-magnitude", None),
        ("solid-on-profile", None),
        ("bearing-magnitude", "foundation.subgrade_allowable_bearing.unusual"),
        ("factor-unflagged", "conduit.bedding_factor.unusual"),
        ("plates-missing", "section[1].plates.share"),
        ("soil-support-magnitude", "conduit.reaction_modulus.unusual"),
        ("soil-weight", "soil.unit_weight.unusual"),
        ("strength-magnitude", "material.compression_strain_limit.unusual"),
    ],
)
def test_a_reference_mistake_is_refused_or_warned_of(name, id):
    job = reference(f"faults/jobs/{name}.toml")
    assert "line " in refusal("check", job) if id is None else id in warned(springline.check(job))

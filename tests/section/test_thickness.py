"""The same wall, thicker or thinner about its mid-line."""

import random
import tomllib

import ezdxf
import numpy as np
import pytest

import springline
from profiles import Profile, drawn, saved
from springline.errors import InputError
from springline.section import drawing as drawings
from springline.section.model import PROPERTY_KINDS, Plate, Section
from springline.section.thickness import scaled
from springline.working.findings import Findings
from support import SAMPLES, refusal, run, run_json, varied

PROFILE = SAMPLES / "dxf-chamber" / "profile.dxf"
KEY = "section[1].thickness_factor"


def properties(section):
    return [getattr(section, key) for key in PROPERTY_KINDS]


def centreline(folder, draw):
    valley, crest, lean, depth = (draw.uniform(*r) for r in ((30, 90), (30, 90), (3, 35), (40, 80)))
    xs = np.cumsum([0, valley / 2, lean, crest, lean, valley / 2])
    document = ezdxf.new(units=4)
    document.modelspace().add_lwpolyline(zip(xs, (0, 0, depth, depth, 0, 0), strict=True))
    document.saveas(folder / "line.dxf")
    return folder / "line.dxf"


@pytest.mark.parametrize("seed", range(6))
def test_a_drawn_wall_is_its_centreline_at_the_other_thickness(tmp_path, seed):
    draw = random.Random(seed)
    file, factor = centreline(tmp_path, draw), draw.uniform(*((0.5, 1), (1, 2))[seed % 2])
    ours = scaled(springline.read_section(file, thickness="4 mm").section, factor)
    theirs = springline.read_section(file, thickness=f"{4 * factor} mm").section
    assert properties(ours) == pytest.approx(properties(theirs), rel=1e-3)
    assert ours.shape.symmetric_difference(theirs.shape).area < 0.01 * theirs.shape.area
    others = {plate.name: plate for plate in theirs.plates}
    for plate in ours.plates:
        other = others[plate.name]
        assert (plate.thickness, plate.height) == pytest.approx(
            (other.thickness, other.height), rel=2e-3
        )
        assert 0.999 * other.width < plate.width < other.width + 4 / 25.4 * abs(factor - 1) * 1.2


@pytest.mark.parametrize("factor", [0.5, 0.8, 1.5, 2])
def test_each_part_changes_by_its_own_thickness(tmp_path, factor):
    """Flats of 5 mm and upright webs of 2.5 mm, as rectangles on a mid-line 65 mm deep."""
    profile = Profile(depth=70, valley=80, crest=50, angle=90, flat=5, web=2.5)
    section = scaled(
        springline.read_section(saved(drawn(profile.cut(1, 1)), tmp_path)).section, factor
    )
    flat, web = 5 * factor, 2.5 * factor
    parts = [(82.5 + web, flat, 0), (52.5 + web, flat, 65), (2 * web, 65 - flat, 32.5)]
    area = sum(b * h for b, h, _ in parts)
    centroid = sum(b * h * y for b, h, y in parts) / area
    inertia = sum(b * h**3 / 12 + b * h * (y - centroid) ** 2 for b, h, y in parts)
    in_mm = [
        135,
        area / 135,
        inertia / 135 / 25.4**2,
        centroid + flat / 2,
        65 - centroid + flat / 2,
    ]
    assert properties(section) == pytest.approx([own / 25.4 for own in in_mm], rel=0.015)


@pytest.mark.parametrize(
    "profile", [Profile(fillet=6), Profile(liner=1.5), Profile(slot=8, web=3, fillet=3)]
)
def test_properties_rise_smoothly_with_the_factor(tmp_path, profile):
    section = springline.read_section(saved(drawn(profile.cut(1, 1)), tmp_path)).section
    factors = np.linspace(0.5, 2, 13)
    walls = [scaled(section, factor) for factor in factors]
    steps = np.diff([(own.area, own.inertia, own.depth) for own in walls], axis=0)
    assert (steps > 0).all()
    # The depth has a kink at 1, where a thin liner and a thick valley change places at the face.
    assert np.abs(steps[1:, :2] / steps[:-1, :2] - 1).max() < 0.05
    assert [own.area for own in walls] == pytest.approx(factors * section.area, rel=0.04)
    assert properties(scaled(section, 1 + 1e-6)) == pytest.approx(properties(section), rel=1e-4)


def test_a_typed_solid_wall():
    section = scaled(Section("solid", None, 0.5, 0.5**3 / 12, 0.25, 0.25, ()), 0.8)
    assert properties(section)[1:] == pytest.approx([0.4, 0.4**3 / 12, 0.2, 0.2])


@pytest.mark.parametrize(
    ("factor", "levers", "widths"), [(0.5, [0.95, 1.475], [3.1, 1.05]), (2, [1.1, 1.6], [3, 1])]
)
def test_a_typed_profile(factor, levers, widths):
    """The valley is known to be at the inside face, and either plate may be at the other."""
    plates = Plate("valley", 3, 0.2, height=0.1), Plate("lip", 1, 0.1, k=0.43)
    section = scaled(Section("wall", 8, 0.3, 0.35, 1, 1.5, plates), factor)
    own = 0.3 * 0.2**2 / 12
    inertia = (0.35 - own) * factor + own * factor**3
    assert properties(section) == pytest.approx([8, 0.3 * factor, inertia, *levers])
    assert [plate.width for plate in section.plates] == pytest.approx(widths)
    assert section.plates[0].height == pytest.approx(0.1 * factor)


def test_a_thinner_pipe_is_weaker_and_is_an_override():
    found = [varied("hdpe-pipe", {KEY: factor}).evaluate() for factor in (0.7, 1, 1.3)]
    thin, same, thick = (own.governing.adequacy for own in found)
    assert thin < same < thick
    assert [any(KEY in text for text in own.overrides) for own in found] == [True, False, True]


def test_another_factor_does_not_read_the_drawing_again(monkeypatch):
    design = varied("model-chamber")
    area = design.installation(Findings("us")).conduit.sections[0].area
    monkeypatch.setattr(drawings, "measure", pytest.fail)
    thinner = design.changed({KEY: 0.8}).installation(Findings("us")).conduit.sections[0]
    assert thinner.area == pytest.approx(0.8 * area, rel=0.01)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("hdpe-pipe", {KEY: 0.9, "section[1].stub_compression": "800 lbf/in"}, "one thickness"),
        ("hdpe-pipe", {KEY: 0}, "not possible"),
        ("cande-steel", {KEY: 0.9}, "gauge"),
    ],
)
def test_a_factor_that_cannot_hold_is_refused(name, changes, words):
    with pytest.raises(InputError, match=words):
        varied(name, changes).evaluate()


def test_every_output_of_the_command_is_of_the_new_wall(tmp_path):
    flag, out = ("--thickness-factor", 0.75), tmp_path / "plates.dxf"
    old, new = run_json("section", PROFILE), run_json("section", PROFILE, *flag, "--dxf-out", out)
    for part in ("gross", "per_length"):
        assert new[part]["area"] == pytest.approx(0.75 * old[part]["area"], rel=0.01)
    thicknesses = [0.75 * plate["thickness"] for plate in old["plates"]]
    assert [plate["thickness"] for plate in new["plates"]] == pytest.approx(thicknesses)
    again = run_json("section", out, "--layer", "SPRINGLINE-OUTLINE")
    assert again["per_length"] == pytest.approx(new["per_length"], rel=1e-3)
    typed = tomllib.loads(run("section", PROFILE, *flag, "--toml", "--units", "us").stdout)
    assert float(typed["section"][0]["area"].split()[0]) == pytest.approx(new["per_length"]["area"])
    assert "--gross" in refusal("section", PROFILE, *flag, "--gross")
    assert "not possible" in refusal("section", PROFILE, "--thickness-factor", -1)

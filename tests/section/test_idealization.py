"""Periods, properties and plates, against the dimensions that each profile was drawn from."""

import csv
import json
import math
import tempfile
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import springline
from profiles import STYLES, UNITS, Edge, Profile, drawn, polygon, random_profile, saved
from support import SAMPLES, adequacies, edit, reference, refusal, run, run_json, sample

PLAIN = Profile()


def measured(edges, folder, *options):
    return run_json("section", saved(drawn(edges), folder), "--units", "si", *options)


def plates(document):
    return [(p["name"], p["width"], p["thickness"], p["k"], p["count"]) for p in document["plates"]]


def close_to(expected, rel=0.005):
    return [tuple(v if isinstance(v, str) else pytest.approx(v, rel) for v in p) for p in expected]


def outline(shape):
    rings = shapely.get_rings(shapely.get_parts(shape))
    return [edge for ring in rings for edge in polygon(*ring.coords[:-1])]


def wall(centreline, thickness=4):
    return shapely.LineString(centreline).buffer(
        thickness / 2, cap_style="flat", join_style="mitre"
    )


def random_drawing(seed):
    draw = np.random.default_rng(seed)
    profile = random_profile(draw)
    periods = draw.choice([1, 1, 2, 3, draw.uniform(1.6, 5)])
    # A single period that ends in its slot does not show how wide the slot is.
    start = draw.uniform(-0.3, 0.3) % 1 if profile.slot else draw.uniform(0, 1)
    style, unit = draw.choice(STYLES), draw.choice(list(UNITS))
    origin = complex(*draw.uniform(-5000, 5000, 2))
    return profile, drawn(profile.cut(start, periods), style, unit, origin), style, unit


@pytest.mark.slow
@settings(max_examples=150)
@given(st.integers(0, 2**32 - 1))
def test_generated_profile_is_recovered(seed):
    profile, document, style, unit = random_drawing(seed)
    with tempfile.TemporaryDirectory() as folder:
        options = ["--drawing-units", unit] if style == "r12" else []
        found = run_json("section", saved(document, Path(folder), style), "--units", "si", *options)
    values = [
        found["per_length"][key] for key in ("period", "area", "inertia", "centroid_to_inside")
    ]
    assert values == pytest.approx([profile.period, *profile.properties()], rel=1e-6)
    assert plates(found) == close_to(profile.plates)


@pytest.mark.slow
def test_reference_corrugations():
    folder = reference("data/dxf/drawn")
    for pattern, expected in json.loads((folder / "expected.json").read_text()).items():
        wanted = expected.pop("plates", None)
        for file in folder.glob(pattern):
            found = run_json("section", file, "--units", "us" if "_in." in file.name else "si")
            values = {key: found["per_length"][key] for key in expected}
            assert values == pytest.approx(expected, rel=1e-4 if "gap" in file.name else 1e-6), file
            if wanted:
                assert [p[1:] for p in plates(found)] == close_to(
                    [tuple(p.values()) for p in wanted]
                )


def test_reference_drawings_by_other_people():
    folder = reference("data/dxf/public")
    for row in csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t"):
        options = ["--drawing-units", "mm"] * (row["units"] == "unstated")
        options += ["--body", row["body"]] * (row["body"] != "all")
        found = run_json(
            "section", folder / row["saved_name"], "--gross", "--units", "si", *options
        )
        expected = [float(row[key]) for key in ("area", "cx", "cy", "ixx_centroidal")]
        assert list(found["gross"].values()) == pytest.approx(expected, rel=1e-6, abs=1e-6), row


def test_curved_crest_takes_its_chord_and_keeps_its_area(tmp_path):
    corners = [(74, 50), (74, 4), (100, 4), (100, 0), (70, 0), (70, 50)]
    edges = polygon(*corners)[:-1]
    edges += [edge.moved(lambda z: 100 - z.conjugate()) for edge in edges]
    for radius in (20, 24):
        top, centre = complex(50, 50 + radius), 50 + 50j
        edges += [Edge(centre - radius, top, centre), Edge(top, centre + radius, centre)]
    found = measured(edges, tmp_path)
    thickness = math.pi / 2 * (24**2 - 20**2) / 40
    assert plates(found)[1:] == close_to([("web", 46, 4, 4, 2), ("crest", 40, thickness, 4, 1)])
    assert "chord" in found["warnings"][0]


@pytest.mark.parametrize(("top", "thickness"), [(3.8, 3.9), (3.0, 3.0)])
def test_tapering_web_takes_its_central_or_least_thickness(tmp_path, top, thickness):
    half = [(0, 0), (34, 0), (30 + top, 66), (60, 66), (60, 70), (30, 70), (30, 4), (0, 4)]
    shape = shapely.Polygon(half) | shapely.Polygon([(120 - x, y) for x, y in half])
    assert plates(measured(outline(shape), tmp_path))[1][2] == pytest.approx(thickness, rel=0.02)


def test_triple_wall(tmp_path):
    shape = wall([(0, 2), (15, 2), (25, 68), (75, 68), (85, 2), (100, 2)])
    shape |= shapely.box(0, 0, 100, 2) | shapely.box(0, 68.5, 100, 70)
    found = plates(measured(outline(shape), tmp_path))
    assert [(name, round(thickness, 2)) for name, _, thickness, *_ in found] == [
        ("valley", 4), ("web", 4), ("crest", 4), ("liner", 2), ("outer wall", 1.5),
    ]  # fmt: skip


def test_rib_divides_its_plate_only_when_the_user_says_so(tmp_path):
    shape = wall([(0, 2), (22, 2), (22, 68), (106, 68), (106, 2), (128, 2)])
    edges = outline(shape | shapely.box(62.5, 51, 65.5, 67))
    rib, ignored = ("rib", 15, 3, 0.43, 1), measured(edges, tmp_path)
    assert plates(ignored)[2:] == close_to([("crest", 80, 4, 4, 1), rib])
    assert "stiffener" in ignored["warnings"][0]
    divided = measured(edges, tmp_path, "--stiffeners", "divide")
    assert plates(divided)[2:] == close_to([("crest", 38.5, 4, 4, 2), rib])


@pytest.mark.parametrize(
    "groove", [[(56, 68), (64, 60), (72, 68)], [(50, 68), (54, 56), (74, 56), (78, 68)]]
)
def test_groove_in_a_crest_is_ignored(tmp_path, groove):
    shape = wall([(0, 2), (22, 2), (22, 68), *groove, (106, 68), (106, 2), (128, 2)])
    assert plates(measured(outline(shape), tmp_path))[2:] == close_to([("crest", 80, 4, 4, 1)])


@pytest.mark.parametrize(
    "shape",
    [
        wall([(x, 30 * math.sin(x * math.pi / 75)) for x in np.linspace(37.5, 187.5, 61)]),
        wall([(0, 2), (20, 2), (22, 30), (45, 68), (85, 68), (108, 30), (110, 2), (130, 2)]),
        shapely.box(0, 0, 100, 4) | shapely.box(48, 0, 52, 40),
        shapely.box(0, 0, 100, 10),
    ],
    ids=["sinusoid", "kinked web", "ribbed", "flat"],
)
def test_no_plates_are_guessed_for_another_kind_of_wall(tmp_path, shape):
    found = measured(outline(shape), tmp_path)
    assert found["plates"] == []
    assert "No plates" in found["warnings"][-1]
    assert found["per_length"]["area"] * found["per_length"]["period"] == pytest.approx(
        shape.area, rel=1e-3
    )


def test_period_cut_square_across_a_web(tmp_path):
    shape = wall([(0, 35), (10, 68), (60, 68), (80, 2), (140, 2), (150, 35)])
    found = measured(outline(shape), tmp_path)["per_length"]
    assert (found["period"], found["area"]) == pytest.approx((150, shape.area / 150))


def test_stated_period_opens_a_slot_at_the_ends(tmp_path):
    found = measured(PLAIN.cut(0.5, 1), tmp_path, "--period", f"{PLAIN.period + 10} mm")
    assert plates(found)[2:] == close_to([("crest", 25, 4, 0.43, 2)])
    assert "not the drawing's own" in found["warnings"][0]


def test_rotate_and_flip_say_which_face_is_inside(tmp_path):
    upright = [edge.moved(lambda z: z * 1j) for edge in PLAIN.cut(0, 1)]
    assert "--rotate" in refusal("section", saved(drawn(upright), tmp_path))
    for options in (["--rotate", -90], ["--rotate", 90, "--flip"]):
        found = measured(upright, tmp_path, *options)
        assert plates(found) == close_to(PLAIN.plates)
        assert any("inside face is at the right" in note for note in found["notes"])


def test_job_with_a_drawing_equals_the_job_with_its_toml_pasted_in(tmp_path):
    sample("cande-chamber", tmp_path / "cande-chamber")
    block = run(
        "section", SAMPLES / "dxf-chamber" / "profile.dxf", "--toml", "--units", "si"
    ).stdout
    job = sample("dxf-chamber", tmp_path / "drawn")
    from_drawing = adequacies(springline.check(job))
    edit(job, ('[[section]]\nname = "wall"\ndxf = "profile.dxf"', block))
    assert adequacies(springline.check(job)) == pytest.approx(from_drawing, rel=1e-7)


def test_job_needs_typed_plates_where_none_are_found(tmp_path):
    sample("cande-chamber", tmp_path / "cande-chamber")
    job = sample("dxf-chamber", tmp_path / "drawn")
    saved(drawn(outline(shapely.box(0, 0, 100, 4) | shapely.box(48, 0, 52, 60))), job.parent)
    assert "plates" in refusal("check", job)
    edit(job, ('name = "wall"', 'plates = [{ width = "96 mm", thickness = "4 mm" }]'))
    assert "plates as typed" in springline.check(job).overrides[0]

"""What a drawing holds beside its profile, and how its file may be written."""

import math

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.xclip import XClip

from support import refusal, run_json

# Two periods of an open corrugation: each has 200 x 4 of flats and 2 x 4 x 56 of webs.
PERIOD = [(0, 0), (50, 0), (50, 56), (150, 56), (150, 0), (200, 0)]
OVER = [(200, 4), (154, 4), (154, 60), (46, 60), (46, 4), (0, 4)]
WALL = [*PERIOD[:-1], *((x + 200, y) for x, y in PERIOD[1:] + OVER[:-1]), *OVER[1:]]
WALL_AREA = 2 * (200 * 4 + 2 * 4 * 56)


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def drawing(*rings, loose=False, version="R2018"):
    document = ezdxf.new(version, units=ezdxf.units.MM)
    for ring in rings:
        polyline = document.modelspace().add_lwpolyline(ring, close=True)
        if loose:
            polyline.explode()
    return document


@pytest.fixture
def file(tmp_path):
    return tmp_path / "wall.dxf"


@pytest.fixture
def measured(file):
    def measure(document, *options, said="warnings"):
        document.saveas(file)
        found = run_json("section", file, "--gross", "--units", "si", *options)
        return found["gross"]["area"], " ".join(found[said])

    return measure


@pytest.mark.parametrize("loose", [False, True])
@pytest.mark.parametrize(
    ("layer", "angles"), [("0", [45]), ("0", [45, 135]), ("0", [30]), ("A-HATCH", [0, 90])]
)
def test_exploded_hatching_in_closed_cells(measured, layer, angles, loose):
    rings = [box(0, 0, 120, 50), box(4, 4, 56, 46), box(64, 4, 116, 46)]
    document, wall = drawing(*rings, loose=loose), shapely.Polygon(rings[0], rings[1:])
    for angle in angles:
        for offset in np.arange(-150.3, 150, 2.5):
            ends = (np.array([-200, 200]) + 1j * offset) * np.exp(1j * math.radians(angle))
            for stripe in shapely.get_parts(wall & shapely.LineString(np.c_[ends.real, ends.imag])):
                if stripe.length:
                    document.modelspace().add_line(*stripe.coords, {"layer": layer})
    area, warnings = measured(document, "--keep-frame")
    assert area == pytest.approx(120 * 50 - 2 * 52 * 42)
    assert "exploded hatching" in warnings


def test_evenly_spaced_sloping_edges_of_an_outline_are_not_hatching(measured):
    teeth = [(10 * n + step, 10 + step) for n in range(12) for step in (0, 5)]
    document = drawing([(0, 0), *teeth, (120, 10), (120, 0)], loose=True)
    document.modelspace().add_line((0, -9), (120, -9))
    area, warnings = measured(document)
    assert area == pytest.approx(120 * 10 + 12 * 25)
    assert "hatching" not in warnings


@pytest.mark.parametrize("style", ["polyline", "loose", "hatched"])
@pytest.mark.parametrize(
    "extra",
    [
        [(-20, 0), (420, 0)],
        [(46, 60), (354, 60)],
        [(0, 4), (0, 60), (400, 60), (400, 4)],
        [(50, 30), (150, 30)],
    ],
)
def test_lines_that_touch_the_outline_add_nothing(measured, style, extra):
    document = drawing(WALL, loose=style == "loose")
    document.modelspace().add_lwpolyline(extra)
    if style == "hatched":
        document.modelspace().add_hatch().paths.add_polyline_path(WALL)
    area, warnings = measured(document)
    assert area == pytest.approx(WALL_AREA)
    assert "Extra lines" in warnings


def test_a_line_across_a_shallow_hollow_adds_nothing(measured):
    document = drawing([(0, 0), (10, 0), (50, 1), (90, 0), (100, 0), (100, 5), (0, 5)], loose=True)
    document.modelspace().add_line((0, 0), (100, 0))
    area, warnings = measured(document)
    assert (area, "Extra lines" in warnings) == (pytest.approx(500 - 40), True)


def test_a_liner_or_a_block_drawn_against_the_wall_is_material(measured):
    assert measured(drawing(WALL, box(0, -2, 400, 0)))[0] == pytest.approx(WALL_AREA + 800)
    assert measured(drawing(WALL, box(50, 0, 150, 56)))[0] == pytest.approx(WALL_AREA + 5600)


def test_a_hatch_that_disagrees_with_the_outline(measured):
    document = drawing(box(0, 0, 100, 12))
    document.modelspace().add_hatch().paths.add_polyline_path(box(0, 0, 100, 10))
    area, warnings = measured(document)
    assert area == pytest.approx(1200)
    assert "disagree, most near (50, 11): the hatch covers 83 %" in warnings


def test_closed_spline_that_does_not_repeat_its_first_point(measured):
    document = drawing()
    turns = np.linspace(0, math.tau, 24, endpoint=False)
    document.modelspace().add_spline(np.c_[20 * np.cos(turns), 20 * np.sin(turns)]).closed = True
    assert measured(document) == (pytest.approx(math.pi * 400, rel=1e-4), "")


@pytest.mark.parametrize("kind", ["arc", "ellipse"])
@pytest.mark.parametrize("beyond", [-1e-7, 1e-13, 2e-5])
def test_a_full_turn_with_round_off_is_a_void(measured, kind, beyond):
    document = drawing(box(0, 0, 100, 10))
    if kind == "arc":
        document.modelspace().add_arc((50, 5), 3, 152.2, 512.2 + beyond)
    else:
        document.modelspace().add_ellipse((50, 5), (9, 0), 1 / 9, 0, math.tau + beyond)
    assert measured(document)[0] == pytest.approx(1000 - 9 * math.pi)


def test_an_arc_of_no_angle_is_reported(measured):
    document = drawing(box(0, 0, 100, 10))
    document.modelspace().add_arc((50, 5), 3, 20, 20)
    assert "arcs that end" in measured(document)[1]


def test_paper_space(measured, file):
    document = drawing()
    document.paperspace().add_lwpolyline(WALL, close=True)
    area, warnings = measured(document)
    assert (area, "paper space" in warnings) == (pytest.approx(WALL_AREA), True)
    document.layouts.new("Other").add_circle((0, 0), 5)
    document.saveas(file)
    assert "Layout1, Other" in refusal("section", file)


def test_a_clipped_block(measured):
    document = drawing()
    document.blocks.new("WALL").add_lwpolyline(WALL, close=True)
    insert = document.modelspace().add_blockref("WALL", (30, 7), {"rotation": 20})
    XClip(insert).set_block_clipping_path([(-5, -5), (500, 70)])
    assert measured(document) == (pytest.approx(WALL_AREA), "")
    XClip(insert).set_block_clipping_path([(0, -5), (200, 70)])
    area, warnings = measured(document)
    assert (area, "only the part shown" in warnings) == (pytest.approx(WALL_AREA / 2), True)
    document.modelspace().add_circle((0, -90), 5)
    assert "hidden part is measured too" in measured(document)[1]


def dimensioned(factor=1.0, text="<>", caption=None):
    document = drawing(box(0, 0, 100, 10))
    space = document.modelspace()
    if factor:
        space.add_linear_dim(
            (0, -9), (0, 0), (100, 0), text=text, override={"dimlfac": factor}
        ).render()
    if caption:
        space.add_mtext(caption).set_location((0, -30))
    return document


@pytest.mark.parametrize(
    ("clues", "area", "words"),
    [
        ((0.5, "<>", "A-A\\PSCALE 2:1"), 250, "divided by 2"),
        ((1, "50", "Maßstab 2:1"), 250, "divided by 2"),
        ((0.5,), 1000, "2:1 in its dimensions"),
        ((1, "500 mm"), 1000, "1:5 in its dimensions"),
        ((0.5, "<>", "SCALE 4:1"), 1000, "4:1 in its text"),
        ((None, "", "DETAIL B (5 : 1)"), 1000, "5:1 in its text"),
        ((None, "", 'SCALE: 1/2" = 1"'), 1000, "1:2 in its text"),
        ((None, "", 'SCALE 3" = 1\'-0"'), 1000, "1:4 in its text"),
        ((None, "", "Scale 2X"), 1000, "2:1 in its text"),
        ((None, "", "HALF SIZE"), 1000, "1:2 in its text"),
        ((None, "", "SLOPE 2:1"), 1000, ""),
        ((1, "<>", "SCALE 2:1"), 1000, ""),
        ((1 / 25.4,), 1000, ""),
    ],
)
def test_a_scale_that_the_drawing_shows(measured, clues, area, words):
    found, warnings = measured(dimensioned(*clues))
    assert found == pytest.approx(area)
    assert words in warnings
    assert ("--scale" in warnings) == bool(words)


def test_a_stated_scale(measured, file):
    area, notes = measured(dimensioned(0.5), "--scale", "2:1", said="notes")
    assert (area, "2:1, as stated." in notes) == (pytest.approx(250), True)
    area, warnings = measured(dimensioned(0.5), "--scale", "1:2")
    assert (area, "though it shows 2:1" in warnings) == (pytest.approx(4000), True)
    for bad in ("2", "0:1", "1:0", "-2:1"):
        assert "not a scale" in refusal("section", file, "--scale", bad)


@pytest.mark.parametrize("encoding", ["cp1251", "cp1252"])
def test_a_layer_in_a_code_page_or_in_escapes(measured, encoding):
    document = drawing(box(0, 20, 5, 25), version="R2000")
    document.encoding = encoding
    document.modelspace().add_lwpolyline(box(0, 0, 100, 10), close=True).dxf.layer = "Стенка"
    assert measured(document, "--layer", "стенка")[0] == pytest.approx(1000)


def test_a_malformed_number_is_refused_with_its_line(file):
    drawing(box(0, 0, 100.5, 10)).saveas(file)
    lines = file.read_text().splitlines()
    file.write_text("\n".join(line.replace("100.5", "100,5") for line in lines))
    assert f'line {lines.index("100.5") + 1}: "100,5"' in refusal("section", file)


def test_an_external_reference_matters_only_where_it_is_read(measured, file):
    document = drawing(box(0, 0, 100, 10))
    document.add_xref_def("sheet.dxf", "SHEET")
    document.modelspace().add_blockref("SHEET", (0, 0), {"layer": "X"})
    assert 'block "SHEET"' in measured(document, "--layer", "0")[1]
    assert "another file" in refusal("section", file)
    document.layers.add("X").freeze()
    assert measured(document)[0] == pytest.approx(1000)


def test_survey_feet(measured):
    document = drawing(box(0, 0, 100, 10))
    document.header["$INSUNITS"] = 21
    assert measured(document)[0] == pytest.approx(1000 * (1.2e6 / 3937) ** 2, rel=1e-9)

"""Drawings that could be misread, or that are slow to refuse."""

import math
import re

import ezdxf
import pytest
from ezdxf.math import rational_bspline_from_arc

from support import DATA, refusal, run_json

FAULTS = DATA / "faults" / "drawings"
DASHED = [9.525, 6.35, -3.175]
WITH_HOLE = 1000 - math.pi * 3**2


def plate():
    """A rectangle of 100 by 10 mm."""
    document = ezdxf.new(units=ezdxf.units.MM)
    document.modelspace().add_lwpolyline([(0, 0), (100, 0), (100, 10), (0, 10)], close=True)
    return document


def measured(document, folder):
    document.saveas(folder / "wall.dxf")
    found = run_json("section", folder / "wall.dxf", "--gross", "--units", "si")
    return found["gross"]["area"], " ".join(found["warnings"])


@pytest.mark.parametrize("by_layer", [False, True])
@pytest.mark.parametrize(
    ("name", "pattern", "area"),
    [
        ("VERDECKT", DASHED, 1000),
        ("Пунктир", [1, 0, -1], 1000),
        ("FDOT_Solid", [0], WITH_HOLE),
        ("HIDDEN", [1, 1], WITH_HOLE),
    ],
)
def test_a_linetype_is_judged_by_its_pattern(tmp_path, name, pattern, area, by_layer):
    document = plate()
    document.linetypes.add(name, pattern)
    document.layers.add("A", linetype=name)
    style = {"layer": "A"} if by_layer else {"linetype": name.lower()}
    document.modelspace().add_circle((50, 5), 3, style)
    found, warnings = measured(document, tmp_path)
    assert found == pytest.approx(area)
    assert ("broken lines" in warnings) == (area == 1000)


@pytest.mark.parametrize(
    ("insert", "area"), [({"linetype": "V"}, 1000), ({"layer": "A"}, 1000), ({}, WITH_HOLE)]
)
def test_byblock_takes_the_linetype_of_its_insert(tmp_path, insert, area):
    document = plate()
    document.linetypes.add("V", DASHED)
    document.layers.add("A", linetype="V")
    document.blocks.new("INNER").add_circle((50, 5), 3, {"linetype": "ByBlock"})
    document.blocks.new("OUTER").add_blockref("INNER", (0, 0), {"linetype": "BYBLOCK"})
    document.modelspace().add_blockref("OUTER", (0, 0), insert)
    assert measured(document, tmp_path)[0] == pytest.approx(area)


@pytest.mark.parametrize(
    ("name", "taken", "area"), [("DASHED", "broken", 1000), ("VERDECKT", "solid", WITH_HOLE)]
)
def test_a_linetype_without_a_pattern_is_never_guessed_in_silence(tmp_path, name, taken, area):
    document = plate()
    document.modelspace().add_circle((50, 5), 3, {"linetype": name})
    found, warnings = measured(document, tmp_path)
    assert found == pytest.approx(area)
    assert f'"{name}" as {taken}' in warnings


def test_spaces_at_the_ends_of_lines(tmp_path):
    plate().saveas(tmp_path / "wall.dxf")
    text = (tmp_path / "wall.dxf").read_text().replace("\n", "  \n")
    (tmp_path / "wall.dxf").write_text(text)
    found = run_json("section", tmp_path / "wall.dxf", "--gross", "--units", "si")
    assert (found["gross"]["area"], found["warnings"]) == (pytest.approx(1000), [])


def test_a_space_after_the_name_of_the_entities_section():
    found = run_json("section", FAULTS / "space-after-entities.dxf.gz", "--units", "si")
    values = [found["per_length"][key] for key in ("period", "area", "inertia")]
    assert values == pytest.approx([163, 7.788, 5274], rel=1e-4)
    assert [(p["width"], p["thickness"], p["count"]) for p in found["plates"]] == [
        pytest.approx(plate, rel=1e-3)
        for plate in [(89.4, 4.8, 1), (61.15, 4.8, 2), (44.75, 4.8, 1)]
    ]


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("padding", ["{} ", "{}\t", "  {}"])
@pytest.mark.parametrize("word", ["HEADER", "$INSUNITS", "ENTITIES", "CIRCLE", "ENDSEC"])
def test_blanks_round_one_keyword(tmp_path, word, padding, end):
    document, file = plate(), tmp_path / "wall.dxf"
    document.modelspace().add_circle((50, 5), 3)
    document.saveas(file)
    lines = [
        padding.format(line) if line == word else line for line in file.read_text().split("\n")
    ]
    file.write_text("\n".join(lines), newline=end)
    found = run_json("section", file, "--gross", "--keep-frame", "--units", "si")
    assert (found["gross"]["area"], found["warnings"]) == (pytest.approx(WITH_HOLE), [])


def test_a_polyline_without_subclass_markers():
    found = run_json("section", FAULTS / "bare-polyline.dxf.gz", "--units", "si")
    values = [found["per_length"][key] for key in ("period", "area", "inertia")]
    assert (values, found["warnings"]) == (pytest.approx([200, 7.640, 6413.3], rel=1e-4), [])


@pytest.mark.parametrize("markers", ["AcDb.*", "AcDbEntity", "AcDb(?!Entity).*"])
def test_other_entities_without_subclass_markers(tmp_path, markers):
    document, file = plate(), tmp_path / "wall.dxf"
    space = document.modelspace()
    space.add_spline().apply_construction_tool(rational_bspline_from_arc((50, 5), 3))
    space.add_hatch().paths.add_polyline_path([(0, 20), (10, 20), (0, 30)])
    space.add_mtext("WALL").set_location((0, -20))
    space.add_leader([(0, -20), (9, -9)])
    space.add_lwpolyline([(2, 2), (8, 2), (8, 8)], close=True, dxfattribs={"layer": "DIM"})
    document.saveas(file)
    before, entities, after = re.split(r"(?s)(ENTITIES.*?ENDSEC)", file.read_text())
    file.write_text(before + re.sub(f"100\n{markers}\n", "", entities) + after)
    found = run_json("section", file, "--gross", "--units", "si")
    assert found["gross"]["area"] == pytest.approx(WITH_HOLE + 50)


def test_an_entity_of_an_unknown_kind_is_reported(tmp_path):
    file = tmp_path / "wall.dxf"
    plate().saveas(file)
    file.write_text(file.read_text().replace("ENTITIES\n", "ENTITIES\n0\nAEC_WALL\n8\n0\n"))
    found = run_json("section", file, "--gross", "--units", "si")
    assert found["gross"]["area"] == pytest.approx(1000)
    assert found["warnings"] == ["Not read, and so not in the area: AEC_WALL (1)."]


def test_an_array_of_blocks_without_its_place_or_its_name(tmp_path):
    document, file = plate(), tmp_path / "wall.dxf"
    document.blocks.new("HOLE").add_circle((20, 5), 3)
    insert = document.modelspace().add_blockref("HOLE", (0, 0)).grid((1, 2), (0, 30))
    insert.dxf.discard("insert")
    document.saveas(file)
    found = run_json("section", file, "--gross", "--units", "si")
    assert found["gross"]["area"] == pytest.approx(2 * WITH_HOLE - 1000)
    insert.dxf.discard("name")
    document.saveas(file)
    assert 'block "" is missing' in refusal("section", file)

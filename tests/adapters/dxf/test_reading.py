"""Drawings as people make them."""

import math

import ezdxf
import pytest

from profiles import Edge, Profile, add_loose, drawn, polygon, rounded, saved
from support import DATA, SAMPLES, refusal, run, run_json

PROFILE = Profile(fillet=6)
AREA = PROFILE.properties()[0] * PROFILE.period
CORRUGATION = (1139.907396, 886841.9044)  # from rectangles and ring sectors


def gross(document, folder, *options):
    return run_json("section", saved(document, folder), "--gross", "--units", "si", *options)


@pytest.mark.parametrize(
    ("name", "rel", "remark"),
    [
        ("corr_polyline", 1e-9, ""),
        ("corr_with_border", 1e-9, "border"),
        ("corr_gap_0p001", 1e-4, "0.001"),
    ],
)
def test_filleted_corrugation(name, rel, remark):
    found = run_json("section", DATA / "dxf" / f"{name}.dxf.gz", "--units", "si")
    assert (found["gross"]["area"], found["gross"]["inertia"]) == pytest.approx(
        CORRUGATION, rel=rel
    )
    assert remark in " ".join(found["warnings"])
    assert bool(found["warnings"]) == bool(remark)


def test_annotation_stays_out_of_the_area(tmp_path):
    document = drawn(PROFILE.cut(0, 1))
    space, box = document.modelspace(), polygon((10, 10), (30, 10), (30, 90), (10, 90))
    document.linetypes.add("CENTER", [2, 1, -1])
    document.layers.add("old").freeze()
    space.add_linear_dim((0, -20), (0, 0), (100, 0)).render()
    space.add_text("SECTION A-A").set_placement((210, -70))
    add_loose(space, box, layer="old")
    add_loose(space, box, layer="A-DIMS")
    add_loose(space, box, linetype="CENTER")
    add_loose(space, [Edge(80 - 10j, 80 + 90j), Edge(0j, -30j)])
    add_loose(space, polygon((200, -80), (280, -80), (280, -50), (200, -50)))
    for margin in (100, 110):
        add_loose(
            space,
            polygon(
                (-margin, -margin),
                (200 + margin, -margin),
                (200 + margin, margin),
                (-margin, margin),
            ),
        )
    found = gross(document, tmp_path)
    assert found["gross"]["area"] == pytest.approx(AREA)
    assert all(
        word in str(found["warnings"]) for word in ("old", "A-DIMS", "centre lines", "border")
    )


def test_overlapping_lines_and_a_hatch_on_the_outline(tmp_path):
    document = drawn(PROFILE.cut(0, 1), "hatch")
    add_loose(document.modelspace(), [*PROFILE.cut(0, 1), Edge(5 + 0j, 20 + 0j)])
    assert gross(document, tmp_path)["gross"]["area"] == pytest.approx(AREA)


def test_periods_arrayed_as_blocks_make_one_wall(tmp_path):
    document = drawn([])
    add_loose(document.blocks.new("period"), PROFILE.cut(0, 1))
    document.modelspace().add_blockref("period", (0, 0)).grid((1, 3), (0, PROFILE.period))
    found = run_json("section", saved(document, tmp_path), "--units", "si")
    assert (found["gross"]["area"], found["per_length"]["period"]) == pytest.approx(
        (3 * AREA, PROFILE.period)
    )


@pytest.mark.parametrize("kind", ["ellipse", "stretched circle", "hatch"])
def test_ellipse_with_a_round_hole(tmp_path, kind):
    document = drawn([])
    space = document.modelspace()
    if kind == "hatch":
        paths = space.add_hatch().paths
        paths.add_edge_path().add_ellipse((0, 0), (30, 0), 1 / 3)
        hole = paths.add_edge_path()
        hole.add_arc((0, 0), 4, 0, 100, ccw=False)
        hole.add_arc((0, 0), 4, 100, 360, ccw=False)
    else:
        space.add_arc((0, 0), 4, 0, 360)
        if kind == "ellipse":
            space.add_ellipse((0, 0), (30, 0), 1 / 3)
        else:
            document.blocks.new("disc").add_circle((0, 0), 10)
            space.add_blockref("disc", (0, 0), {"xscale": 3})
    found = gross(document, tmp_path)["gross"]
    expected = math.pi * (300 - 16), math.pi / 4 * (30 * 10**3 - 4**4)
    assert (found["area"], found["inertia"]) == pytest.approx(expected, rel=1e-6)


def test_centreline_with_a_thickness(tmp_path):
    line = rounded([0j, 30 + 0j, 60 + 70j, 140 + 70j, 170 + 0j, 200 + 0j], [12] * 4)
    document = drawn([])
    add_loose(document.modelspace(), line)
    file = saved(document, tmp_path)
    assert "--thickness" in refusal("section", file)
    found = run_json("section", file, "--thickness", "4 mm", "--units", "si")
    assert (found["gross"]["area"], found["gross"]["inertia"]) == pytest.approx(
        CORRUGATION, rel=1e-6
    )
    assert [plate["name"] for plate in found["plates"]] == ["valley", "web", "crest"]


@pytest.mark.parametrize("thickness", ["0.2 in", "0.05 in"])
def test_an_outline_is_not_thickened(thickness):
    profile = SAMPLES / "dxf-chamber" / "profile.dxf"
    assert "closed outline" in refusal("section", profile, "--thickness", thickness)


def test_a_centreline_may_close_round_a_cell(tmp_path):
    cell = polygon((0, 0), (60, 0), (60, 20), (0, 20))
    found = gross(drawn(cell), tmp_path, "--thickness", "2 mm", "--keep-frame")
    assert found["gross"]["area"] == pytest.approx(62 * 22 - 58 * 18)


def test_gap_too_large_is_located_and_can_be_allowed(tmp_path):
    document = drawn([])
    add_loose(
        document.modelspace(), [*polygon((0, 0), (50, 0), (50, 9), (0, 9))[1:], Edge(0j, 49 + 0j)]
    )
    message = refusal("section", saved(document, tmp_path), "--gross")
    assert all(words in message for words in ("(49, 0)", "(50, 0)", "--gap"))
    assert gross(document, tmp_path, "--gap", "1.5 mm")["gross"]["area"] == pytest.approx(
        450, rel=0.01
    )


def test_broken_outline_round_a_whole_hole_is_not_taken_for_the_hole(tmp_path):
    document = drawn(polygon((5, 2), (9, 2), (9, 6)))
    add_loose(document.modelspace(), polygon((0, 0), (50, 0), (50, 9), (0, 9))[1:])
    assert "open" in refusal("section", saved(document, tmp_path), "--gross")


def test_crossing_outlines_are_located(tmp_path):
    edges = polygon((0, 0), (10, 0), (10, 10), (0, 10)) + polygon((5, 5), (20, 5), (20, 8), (5, 8))
    assert "cross at (10, " in refusal("section", saved(drawn(edges), tmp_path), "--gross")


@pytest.mark.parametrize("shift", [200j, 400 + 0j, PROFILE.period + 15])
def test_unrelated_bodies_need_a_choice(tmp_path, shift):
    document = drawn(PROFILE.cut(0, 1))
    add_loose(
        document.modelspace(),
        [e.moved(lambda z: z + shift) for e in PROFILE.cut(0, 1)],
        layer="copy",
    )
    file = saved(document, tmp_path)
    assert "--body" in refusal("section", file)
    for option in (["--body", 2], ["--layer", "COPY"]):
        assert run_json("section", file, "--units", "si", *option)["gross"][
            "area"
        ] == pytest.approx(AREA)


@pytest.mark.parametrize("style", ["r12", "loose"])
def test_missing_units_are_never_guessed(tmp_path, style):
    document = drawn(PROFILE.cut(0, 1), style)
    document.header["$INSUNITS"] = 0
    assert "--drawing-units" in refusal("section", saved(document, tmp_path))


def test_dwg_solids_and_cut_files_are_told_what_to_do(tmp_path):
    document = drawn([])
    document.modelspace().add_3dface([(0, 0, 0), (1, 0, 0), (1, 1, 1)])
    file = saved(document, tmp_path)
    assert "explode" in refusal("section", file)
    file.write_bytes(file.read_bytes()[:-2000])
    assert "not a whole DXF" in refusal("section", file)
    file.write_bytes(b"AC1032\0\0\0\0")
    assert "DWG" in refusal("section", file)


@pytest.mark.parametrize(("levels", "copies", "words"), [(12, 10, "100,000"), (40, 1, "nest")])
def test_blocks_beyond_the_limits(tmp_path, levels, copies, words):
    document = drawn([])
    document.blocks.new("0").add_line((0, 0), (1, 1))
    for level in range(1, levels + 1):
        block = document.blocks.new(str(level))
        for _ in range(copies):
            block.add_blockref(str(level - 1), (0, 0))
    document.modelspace().add_blockref(str(levels), (0, 0))
    assert words in refusal("section", saved(document, tmp_path))


def test_plot_and_plates_for_cad(tmp_path):
    outputs = ["--plot", tmp_path / "plates.svg", "--dxf-out", tmp_path / "plates.dxf"]
    assert "liner" in run("section", DATA / "dxf" / "dual_wall_in.dxf.gz", *outputs).stdout
    assert "liner: width 2.832" in (tmp_path / "plates.svg").read_text(encoding="utf-8")
    space = ezdxf.readfile(tmp_path / "plates.dxf").modelspace()
    assert len(space.query('LWPOLYLINE[layer=="SPRINGLINE-PLATES"]')) == 5

"""A drawing beyond a limit is refused before it is parsed, and no other is."""

import ezdxf
import numpy as np
import pytest

from springline.files.source import Source
from springline_adapters.dxf import census, limits, network
from springline_adapters.dxf.document import open_drawing
from springline_adapters.dxf.entities import collect
from support import refusal, run_json

FORMS = ["asc", "bin", "crlf", "cr"]


def plate(version="R2018"):
    document = ezdxf.new(version)
    document.header["$INSUNITS"] = ezdxf.units.MM
    document.modelspace().add_polyline2d([(0, 0), (100, 0), (100, 10), (0, 10)], close=True)
    return document


def ring(count):
    turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.c_[50 + 3 * np.cos(turns), 5 + 3 * np.sin(turns)].tolist()


def saved(document, folder, form="asc"):
    file = folder / "wall.dxf"
    document.saveas(file, fmt="bin" if form == "bin" else "asc")
    if end := {"crlf": b"\r\n", "cr": b"\r"}.get(form):
        file.write_bytes(end.join(file.read_bytes().splitlines()))
    return file


def forbid_parsing(monkeypatch):
    monkeypatch.setattr(ezdxf.document.Drawing, "load", lambda *_: pytest.fail("parsed"))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("place", ["model space", "a block in use", "a spare block", "paper space"])
def test_too_many_entities(tmp_path, monkeypatch, place, form):
    monkeypatch.setattr(limits, "MOST_ENTITIES", 50)
    document = plate()
    layouts = {"model space": document.modelspace(), "paper space": document.paperspace()}
    layout = layouts[place] if place in layouts else document.blocks.new("Many")
    for n in range(50):
        layout.add_point((n, 0))
    if place == "a block in use":
        document.modelspace().add_blockref("MANY", (0, 0))
    file = saved(document, tmp_path, form)
    if place in ("a spare block", "paper space"):
        assert run_json("section", file, "--gross")["gross"]["area"] > 0
    else:
        forbid_parsing(monkeypatch)
        assert "limit of 50 entities" in refusal("section", file, "--gross")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", ["light", "old", "R12", "hatch", "spline", "array", "paper space"])
def test_too_many_edges(tmp_path, monkeypatch, kind, form):
    monkeypatch.setattr(limits, "MOST_EDGES", 50)
    document = plate("R12" if kind == "R12" else "R2018")
    space = document.modelspace()
    if kind == "light":
        space.add_lwpolyline(ring(47), close=True)
    elif kind in ("old", "R12"):
        space[0].set_xdata("ACAD", [(1000, "wall"), (1040, 2.0)])
        space.add_polyline2d(ring(47), close=True)
    elif kind == "hatch":
        space.add_hatch().paths.add_polyline_path(ring(60))
    elif kind == "spline":
        space.add_spline(ring(60))
    elif kind == "array":
        document.blocks.new("HOLE").add_lwpolyline(ring(8), close=True)
        space.add_blockref("HOLE", (0, 0)).grid((2, 3), (9, 9))
    else:
        space.delete_all_entities()
        document.paperspace().add_lwpolyline(ring(51), close=True)
    file = saved(document, tmp_path, form)
    forbid_parsing(monkeypatch)
    assert "limit of 50 lines and arcs" in refusal("section", file, "--gross")


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("levels", [32, 33])
def test_blocks_nested_to_the_limit_and_beyond(tmp_path, monkeypatch, levels, form):
    document = plate()
    layout = document.modelspace()
    for level in range(levels):
        layout.add_blockref(f"B{level}", (0, 0))
        layout = document.blocks.new(f"B{level}")
    file = saved(document, tmp_path, form)
    if levels == 32:
        assert run_json("section", file, "--gross")["gross"]["area"] > 0
    else:
        forbid_parsing(monkeypatch)
        assert "nest over 32 deep" in refusal("section", file, "--gross")


def cluttered(draw):
    """Curves of each kind, in blocks and out of them, on layers that are read and are not."""
    document = plate()
    document.layers.add("Frozen").freeze()
    document.layers.add("Off").off()
    layouts = [document.blocks.new("INNER"), document.blocks.new("OUTER"), document.modelspace()]
    for level, layout in enumerate(layouts):
        for _ in range(8):
            points = ring(draw.integers(4, 40))
            match draw.integers(7):
                case 0:
                    entity = layout.add_lwpolyline(points, close=draw.random() < 0.5)
                case 1:
                    entity = layout.add_polyline2d(points, close=draw.random() < 0.5)
                case 2:
                    entity = layout.add_polymesh((3, 9))
                case 3:
                    entity = layout.add_hatch()
                    entity.paths.add_polyline_path(points)
                    entity.set_seed_points(points)
                case 4 | 5 if level:
                    entity = layout.add_blockref(layouts[level - 1].name, (0, 0))
                    entity.grid((1, int(draw.integers(1, 3))), (0, draw.choice([0, 9])))
                case _:
                    entity = layout.add_circle((0, 0), 2)
            entity.dxf.layer = str(draw.choice(["0", "0", "Wall", "FROZEN", "Off", "A-DIMS"]))
            entity.dxf.invisible = int(draw.random() < 0.15)
    document.modelspace().add_line((0, 0), (1, 1), {"layer": "Off"})
    return document


@pytest.mark.parametrize("seed", range(40))
def test_the_early_count_never_exceeds_what_is_read(tmp_path, monkeypatch, seed):
    draw = np.random.default_rng(seed)
    file = saved(cluttered(draw), tmp_path, FORMS[seed % 2])
    layers = [None, None, ("off",), ("0",)][draw.integers(4)]
    content = collect(open_drawing(Source(file), layers, []), layers, [])
    read = sum(map(len, [*content.curves, *content.hatches]))
    counts = []
    monkeypatch.setattr(limits, "refuse_too_many", lambda entities, edges=0: counts.append(edges))
    monkeypatch.setattr(limits, "MOST_EDGES", 1)
    census.refuse_beyond_limits(file.read_bytes() if seed % 2 else file.read_text(), layers)
    assert 0 < max(counts) <= read


def test_too_many_lines_across_one_another(tmp_path, monkeypatch):
    monkeypatch.setattr(network, "MOST_NEIGHBOURS", 1000)
    document = plate()
    document.modelspace().add_lwpolyline(
        [(200 + n + 90 * (n % 2), n + 70 * (n % 2)) for n in range(80)]
    )
    assert "lie across one another" in refusal("section", saved(document, tmp_path), "--gross")


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("is_used", [True, False])
def test_a_file_whose_opening_ends_within_a_block(tmp_path, monkeypatch, is_used, form):
    monkeypatch.setattr(limits, "MOST_ENTITIES", 50)
    monkeypatch.setattr(census, "_OPENING", 30_001)
    document = plate()
    block = document.blocks.new("MANY")
    for n in range(1000):
        block.add_point((n, 0))
    if is_used:
        document.modelspace().add_blockref("MANY", (0, 0))
        forbid_parsing(monkeypatch)
        assert "limit of 50" in refusal("section", saved(document, tmp_path, form))
    else:
        found = run_json("section", saved(document, tmp_path, form), "--gross", "--units", "si")
        assert found["gross"]["area"] == pytest.approx(1000)

"""Walls with tapered ribs or round tubes, against the dimensions that they were drawn from."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
import shapely

import springline
from profiles import UNITS, drawn, polygon, rounded, saved
from support import DATA, open_ids, run_json, varied

FAULTS = DATA / "faults" / "drawings"
MM = 25.4


@dataclass(frozen=True)
class Ribbed:
    """In mm. `clear` is the width between ribs; `fillet` is at the root and `nose` at the tip."""

    wall: float
    clear: float
    height: float
    root: float
    tip: float
    fillet: float = 0
    nose: float = 0

    @property
    def period(self):
        return self.clear + self.root

    @property
    def area(self):
        """A rectangle and a trapezium, with a spandrel added or taken at each corner."""
        turn = math.atan2(self.height, (self.root - self.tip) / 2)
        spandrels = 2 * (self.fillet**2 - self.nose**2) * (math.tan(turn / 2) - turn / 2)
        return self.wall + (self.height * (self.root + self.tip) / 2 + spandrels) / self.period

    def edges(self, count, start=0.5):
        rise = 1j * self.height
        rib = [-self.root / 2, rise - self.tip / 2, rise + self.tip / 2, self.root / 2]
        first = complex(start * self.clear + self.root / 2, self.wall)
        top = [first + n * self.period + corner for n in range(count) for corner in rib]
        end = count * self.period
        corners = [1j * self.wall, *top, complex(end, self.wall), complex(end), 0j, 1j * self.wall]
        return rounded(corners, [self.fillet, self.nose, self.nose, self.fillet] * count + [0] * 3)


def random_ribbed(draw):
    """With up to 12 degrees of draft on each face."""
    wall = draw.uniform(2, 8)
    height, tip = wall * draw.uniform(3, 12), wall * draw.uniform(0.5, 1.3)
    return Ribbed(
        wall=wall,
        clear=wall * draw.uniform(6, 20),
        height=height,
        root=tip + 2 * height * math.tan(math.radians(draw.uniform(0, 12))),
        tip=tip,
        fillet=draw.choice([0, wall * draw.uniform(0.2, 0.8)]),
        nose=draw.choice([0, tip * draw.uniform(0.1, 0.45)]),
    )


def measured(edges, folder, unit="mm", origin=0j, stiffeners="divide"):
    file = saved(drawn(edges, "polyline", unit, origin), folder)
    return springline.read_section(file, stiffeners=stiffeners)


def outline(shape):
    return [edge for ring in shapely.get_rings(shape) for edge in polygon(*ring.coords[:-1])]


def plates(drawing):
    return np.array([(p.width * MM, p.thickness * MM, p.k, p.count) for p in drawing.placed])


def test_a_pvc_wall_with_tapered_ribs():
    file = FAULTS / "tapered-rib.dxf.gz"
    found = run_json("section", file, "--stiffeners", "divide", "--units", "si")
    values = [found["per_length"][key] for key in ("period", "area")]
    assert (values, found["warnings"]) == (pytest.approx([45, 6.528], rel=1e-4), [])
    assert [(p["width"], p["thickness"], p["k"], p["count"]) for p in found["plates"]] == [
        pytest.approx(plate, rel=1e-3) for plate in [(37, 3.4, 4, 1), (26.6, 2.5, 0.43, 1)]
    ]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(100))
def test_a_tapered_rib_takes_the_thickness_of_its_tip(tmp_path, seed):
    draw = np.random.default_rng(seed)
    wall = random_ribbed(draw)
    edges = wall.edges(draw.integers(1, 5), draw.uniform(0.2, 0.8))
    origin = complex(*draw.uniform(-5000, 5000, 2))
    drawing = measured(edges, tmp_path, draw.choice(list(UNITS)), origin)
    found = drawing.section.period * MM, drawing.section.area * MM
    assert found == pytest.approx((wall.period, wall.area), rel=1e-6)
    rib = wall.tip if wall.root > 1.1 * wall.tip else (wall.root + wall.tip) / 2
    expected = [(wall.clear, wall.wall, 4, 1), (wall.height, rib, 0.43, 1)]
    assert plates(drawing) == pytest.approx(np.array(expected), rel=0.01)


def test_a_sharp_taper_gets_a_warning_and_an_edge_no_plates(tmp_path):
    sharp = measured(Ribbed(wall=3, clear=40, height=30, root=9, tip=1).edges(2), tmp_path)
    assert [warning.id for warning in sharp.warnings] == ["drawing.sharp_taper"]
    assert "holds 20% of its area" in sharp.warnings[0]
    edge = measured(Ribbed(wall=3, clear=40, height=30, root=9, tip=0.1).edges(2), tmp_path)
    assert (edge.placed, "tapers to an edge" in edge.doubt) == ({}, True)


def test_the_tapered_stem_of_a_tee(tmp_path):
    stem = shapely.Polygon([(25, 4), (35, 4), (31.5, 34), (28.5, 34)])
    shape = shapely.box(0, 0, 60, 4) | stem | shapely.box(15, 34, 45, 37)
    expected = [(30, 3, 4, 1), (13.5, 3, 0.43, 2), (50, 4, 4, 1)]
    assert plates(measured(outline(shape), tmp_path)) == pytest.approx(np.array(expected), rel=0.01)


def test_a_tapered_rib_under_a_crest(tmp_path):
    line = shapely.LineString([(0, 2), (22, 2), (22, 68), (106, 68), (106, 2), (128, 2)])
    rib = shapely.Polygon([(60.5, 66), (67.5, 66), (65.25, 46), (62.75, 46)])
    shape = line.buffer(2, cap_style="flat", join_style="mitre") | rib
    found = plates(measured(outline(shape), tmp_path, stiffeners="ignore"))
    assert found[2:] == pytest.approx(np.array([(80, 4, 4, 1), (20, 2.5, 0.43, 1)]), rel=0.01)


def test_a_spiral_wound_wall_has_its_base_for_a_plate():
    file = FAULTS / "round-tube-wall.dxf.gz"
    found = run_json("section", file, "--stiffeners", "divide", "--units", "si")
    values = [found["per_length"][key] for key in ("period", "area")]
    assert (values, found["warnings"]) == (pytest.approx([120, 11.767], rel=2e-4), [])
    # The fillet from (84, 14) to (88, 6), of bulge 0.45, reaches in under its tube.
    centre = 86 + 10j + 0.25j * (4 - 8j) * (1 / 0.45 - 0.45)
    clear = 2 * (120 - (centre.real - abs(88 + 6j - centre)))
    assert [(p["width"], p["thickness"], p["k"], p["count"]) for p in found["plates"]] == [
        pytest.approx((clear, 6, 4, 1), rel=1e-3)
    ]
    assert any("not a flat plate" in note for note in found["notes"])
    assert "divide" in run_json("section", file)["warnings"][0]


def tubes_on_a_base(radius, thickness, base, period, height, count=2):
    centres = [shapely.Point((n + 0.5) * period, height) for n in range(count)]
    outer, inner = (
        shapely.union_all(shapely.buffer(centres, r, quad_segs=32))
        for r in (radius, radius - thickness)
    )
    return (shapely.box(0, 0, count * period, base) | outer) - inner


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_the_base_is_clear_between_its_tubes(tmp_path, seed):
    draw = np.random.default_rng(seed)
    thickness = draw.uniform(2, 8)
    radius, base = thickness * draw.uniform(4, 10), thickness * draw.uniform(1.1, 2)
    period = radius * draw.uniform(2.5, 6)
    height = draw.choice([radius, radius + base - thickness, base / 2])
    shape = tubes_on_a_base(radius, thickness, base, period, height, draw.integers(1, 4))
    clear = period - 2 * math.sqrt(radius**2 - (height - base) ** 2)
    found = plates(measured(outline(shape), tmp_path))
    assert found == pytest.approx(np.array([(clear, base, 4, 1)]), rel=0.01)


def test_a_job_does_not_miss_the_plates_of_a_tube():
    wall = {"dxf": str(FAULTS / "round-tube-wall.dxf.gz"), "stiffeners": "divide"}
    for typed, ids in (({}, set()), ({"area": "12 mm^2/mm"}, {"section[1].plates.share"})):
        evaluation = varied("hdpe-pipe", {"section": [wall | typed]}).evaluate()
        assert {id for id in open_ids(evaluation.findings) if "plates" in id} == ids


@pytest.mark.parametrize(
    ("thickness", "extra", "reason"),
    [
        (2, shapely.Polygon(), "may buckle"),
        (4, shapely.box(118, 0, 122, 40), "not joined by one flat plate"),
        (4, shapely.box(58, 59, 62, 90), "in no plate"),
    ],
)
def test_no_plates_for_a_slender_tube_or_one_with_ribs(tmp_path, thickness, extra, reason):
    shape = tubes_on_a_base(30, thickness, 6, 120, 32) | extra
    drawing = measured(outline(shape), tmp_path)
    assert (drawing.placed, reason in drawing.doubt) == ({}, True)
    assert "divide" not in drawing.doubt

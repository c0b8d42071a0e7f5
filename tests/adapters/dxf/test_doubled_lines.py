"""Lines that are exported twice, a little apart."""

import cmath
import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

import springline
from profiles import UNITS, Edge, Profile, add_loose, drawn, loops, polygon, random_profile, saved
from support import DATA, refusal, run_json

FAULTS = DATA / "faults" / "drawings"
MM = 25.4
DUAL = Profile(depth=60, valley=20, liner=2.5)
COPIES = [
    "inside",
    "outside",
    "shifted",
    "along",
    "rounded",
    "scattered",
    "chords",
    "some",
    "twice",
]


def ids(drawing):
    return {warning.id for warning in drawing.warnings}


def box(left, bottom, right, top):
    return polygon((left, bottom), (right, bottom), (right, top), (left, top))


def as_edges(loop):
    edges = []
    for (x, y, bulge), (*after, _) in zip(loop, loop[1:] + loop[:1], strict=True):
        start, end = complex(x, y), complex(*after)
        centre = (start + end) / 2 + 0.25j * (end - start) * (1 / bulge - bulge) if bulge else None
        edges.append(Edge(start, end, centre))
    return edges


def offset(loop, distance):
    """In short chords, outwards."""
    points = []
    for edge in as_edges(loop):
        turns = np.exp(1j * edge.sweep * np.arange(40) / 40)
        points += (
            list(edge.centre + (edge.start - edge.centre) * turns) if edge.sweep else [edge.start]
        )
    shape = shapely.Polygon([(z.real, z.imag) for z in points]).buffer(distance, join_style="mitre")
    return [(x, y, 0) for x, y in shape.exterior.coords[:-1]]


def copies(loop, kind, apart, draw):
    def moved(change):
        points = (change(complex(x, y)) for x, y, _ in loop)
        return [(z.real, z.imag, bulge) for z, (*_, bulge) in zip(points, loop, strict=True)]

    def step():
        return cmath.rect(apart, draw.uniform(0, math.tau))

    shift = step()
    return {
        "inside": lambda: [offset(loop, -apart)],
        "outside": lambda: [offset(loop, apart)],
        "chords": lambda: [offset(loop, 0)],
        "twice": lambda: [offset(loop, -apart), moved(lambda z: z + shift / 2)],
        "shifted": lambda: [moved(lambda z: z + shift)],
        "along": lambda: [moved(lambda z: z + apart)],
        "rounded": lambda: [moved(lambda z: apart * np.round(z / apart))],
        "scattered": lambda: [moved(lambda z: z + step())],
        "some": lambda: [moved(lambda z: z + step() * draw.integers(2))],
    }[kind]()


def doubled_wall(seed):
    """A random wall, with copies of some of its loops in any order, unit and kind of entity."""
    draw = np.random.default_rng(seed)
    profile = replace(random_profile(draw), slot=0)
    originals = list(loops(profile.cut(0, draw.choice([1, 2, 3, 6]))))
    apart = profile.flat * 10 ** draw.uniform(-4, -2.9)
    every, kind = list(originals), COPIES[seed % len(COPIES)]
    for loop in draw.permutation(len(originals))[: draw.integers(len(originals)) + 1]:
        every += copies(originals[loop], kind, apart, draw)
    unit, origin = draw.choice(list(UNITS)), complex(*draw.uniform(-5000, 5000, 2))
    document, size = drawn([], unit=unit), UNITS[unit][1]
    for number in draw.permutation(len(every)):
        loop = [
            ((x + origin.real) / size, (y + origin.imag) / size, b) for x, y, b in every[number]
        ]
        polyline = document.modelspace().add_lwpolyline(loop, "xyb", close=True)
        if draw.random() < 0.4:
            polyline.explode()
    return profile, document


def test_a_doubled_outline():
    found = run_json("section", FAULTS / "doubled-outline.dxf.gz", "--units", "si")
    values = [found["per_length"][key] for key in ("period", "area", "inertia")]
    assert values == pytest.approx([200, 7.640, 6413.3], rel=1e-4)
    assert [plate["name"] for plate in found["plates"]] == ["valley", "web", "crest"]
    assert "drawn twice, a little apart, are counted once: 0.001" in found["warnings"][0]


def test_doubled_voids():
    found = run_json("section", FAULTS / "doubled-void.dxf.gz", "--units", "si")
    values = [found["per_length"][key] for key in ("area", "inertia")]
    assert values == pytest.approx([8.015, 3328.7], rel=1e-4)
    gross = run_json("section", FAULTS / "doubled-void.dxf.gz", "--units", "si", "--gross")
    assert gross["gross"]["area"] == pytest.approx(1602.9, rel=1e-4)
    assert all("drawn twice" in each["warnings"][0] for each in (found, gross))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(90))
def test_a_doubled_wall_measures_as_the_wall(tmp_path, seed):
    profile, document = doubled_wall(seed)
    drawing = springline.read_section(saved(document, tmp_path))
    section = drawing.section
    found = section.period * MM, section.area * MM, section.inertia * MM**3
    assert found == pytest.approx([profile.period, *profile.properties()[:2]], rel=0.005)
    assert ids(drawing) & {"drawing.doubled_lines", "drawing.duplicate_lines"}


@pytest.mark.parametrize("apart", [0.06, 0.09, 0.2, 0.5])
@pytest.mark.parametrize("doubled", ["open outline", "dual outline", "void"])
def test_copies_that_are_far_enough_apart_to_matter_are_refused(tmp_path, doubled, apart):
    edges = (Profile() if doubled == "open outline" else DUAL).cut(0, 2)
    by_size = sorted(loops(edges), key=len)
    for loop in by_size[:-1] if doubled == "void" else by_size[-1:]:
        edges += as_edges(offset(loop, -apart))
    file = saved(drawn(edges, "polyline"), tmp_path)
    assert "doubled" in (message := refusal("section", file))
    assert "OVERKILL" in message


def test_a_shaft_in_its_bore_is_measured_with_a_warning(tmp_path):
    document = drawn([])
    for radius in (30, 20, 19.5):
        document.modelspace().add_circle((0, 0), radius)
    drawing = springline.read_section(saved(document, tmp_path), gross=True)
    assert drawing.gross.area * MM**2 == pytest.approx(math.pi * (30**2 - 20**2 + 19.5**2))
    assert ids(drawing) == {"drawing.seems_doubled"}


def test_a_copy_with_a_narrow_notch_is_not_the_same_line(tmp_path):
    notched = [(5.001, 5.001), (31, 5.001), (31, 9), (32, 9), (32, 5.001), (94.999, 5.001)]
    edges = (
        box(0, 0, 100, 30)
        + box(5, 5, 95, 25)
        + polygon(*notched, (94.999, 24.999), (5.001, 24.999))
    )
    assert "doubled" in refusal("section", saved(drawn(edges), tmp_path), "--keep-frame")


@pytest.mark.parametrize(("length", "options"), [(20_000, {}), (100, {"gap": "2 mm"})])
def test_the_faces_of_a_thin_wall_are_not_a_doubled_line(tmp_path, length, options):
    edges = box(0, 0, length, 20) + box(0.5, 0.5, length - 0.5, 19.5)
    drawing = springline.read_section(saved(drawn(edges), tmp_path), gross=True, **options)
    assert drawing.gross.area * MM**2 == pytest.approx(20 * length - 19 * (length - 1))
    assert not drawing.warnings


def test_bodies_a_hair_apart_stay_apart(tmp_path):
    file = saved(drawn(box(0, 0, 50, 9) + box(50.002, 0, 100, 9)), tmp_path)
    drawing = springline.read_section(file, gross=True)
    assert (len(drawing.outline.bodies), drawing.warnings) == (2, [])


def test_loose_lines_beside_a_void_do_not_replace_it(tmp_path):
    document = drawn(box(0, 0, 100, 30) + box(5, 5, 95, 25), "polyline")
    guides = [Edge(complex(2, y), complex(98, y)) for y in (4.999, 25.001)]
    guides += [Edge(complex(x, 2), complex(x, 28)) for x in (4.999, 95.001)]
    add_loose(document.modelspace(), guides)
    drawing = springline.read_section(saved(document, tmp_path), gross=True)
    assert drawing.gross.area * MM**2 == pytest.approx(3000 - 1800)


def test_a_doubled_centreline(tmp_path):
    line = [(0, 0), (30, 0), (30, 40), (90, 40), (90, 0), (120, 0)]
    document = drawn([])
    for lift in (0, 0.003):
        document.modelspace().add_lwpolyline([(x + lift, y + lift) for x, y in line])
    drawing = springline.read_section(saved(document, tmp_path), thickness="4 mm")
    assert drawing.section.area * MM == pytest.approx(200 * 4 / 120)
    assert ids(drawing) == {"drawing.doubled_lines"}

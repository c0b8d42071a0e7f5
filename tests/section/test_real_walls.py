"""Plates of walls that are bowed, crowned, kinked or traced, and the check on every result."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from profiles import Flaws, Profile, drawn, polygon, random_flaws, random_profile, saved
from springline.errors import InputError
from springline.job.tables.drawing_options import DrawingOptions
from springline.section.drawing import measure
from springline.section.placed import UnsureError
from springline.section.verify import verify

INCH = 25.4
DUAL = Profile(depth=62, valley=16, crest=56, angle=78, flat=3, web=2.6, fillet=2, liner=2)
CHAMBER = Profile(depth=100, valley=60, crest=120, flat=4.4, web=4.4, fillet=12)


def measured(edges, folder):
    return measure(saved(drawn(edges, "polyline"), folder), DrawingOptions())


def flawed(profile, flaws, folder, seed=0):
    shape = flaws.shape(profile, 0, 2)
    return measured(flaws.traced(shape, np.random.default_rng(seed)), folder)


def plates(drawing):
    return [(p.name, p.width * INCH, p.thickness * INCH, p.k, p.count) for p in drawing.placed]


def effective_area(area, period, plates):
    """F2787 Eq 3 to 6 at 3 % strain."""
    for _, width, thickness, k, count in plates:
        slenderness = max(width / thickness * math.sqrt(0.03 / k), 0.673)
        area -= count * width * thickness * (1 - (1 - 0.22 / slenderness) / slenderness) / period
    return area


def generated_ratio(seed, folder):
    """The effective area found over that of the shape drawn; None if there are no plates."""
    draw = np.random.default_rng(seed)
    profile = random_profile(draw)
    flaws, periods = random_flaws(profile, draw), draw.integers(1, 4)
    shape = flaws.shape(profile, 0, periods)
    try:
        drawing = measured(flaws.traced(shape, draw), folder)
    except InputError:
        return None
    if not drawing.placed:
        return None
    section = drawing.section
    found = effective_area(section.area * INCH, section.period * INCH, plates(drawing))
    area = shape.area / periods / profile.period
    return found / effective_area(area, profile.period, profile.plates)


@pytest.mark.slow
def test_generated_walls_get_plates_that_do_not_flatter_them(tmp_path):
    ratios = [generated_ratio(seed, tmp_path) for seed in range(100)]
    found = [ratio for ratio in ratios if ratio is not None]
    assert len(found) >= 95
    assert max(found) <= 1.02


@pytest.mark.parametrize(
    ("profile", "flaws"),
    [
        (DUAL, Flaws(bow=0.3)),
        (DUAL, Flaws(bow=2)),
        (DUAL, Flaws(scatter=0.03)),
        (replace(DUAL, valley=8, flat=6), Flaws()),
        (CHAMBER, Flaws(crown=0.5)),
        (CHAMBER, Flaws(crown=3)),
        (CHAMBER, Flaws(kink=8)),
        (replace(CHAMBER, crest=39, slot=8), Flaws()),
        (replace(CHAMBER, slot=11), Flaws(crown=0.5)),
    ],
)
@pytest.mark.slow
def test_flawed_wall_has_the_plates_of_its_profile(tmp_path, profile, flaws):
    drawing = flawed(profile, flaws, tmp_path)
    assert plates(drawing) == [
        (name, *(pytest.approx(size, rel=0.02) for size in (width, thickness)), k, count)
        for name, width, thickness, k, count in profile.plates
    ]
    assert not any("stiffener" in text or "chord" in text for text in drawing.warnings)


def test_double_hump_is_one_crest_between_the_webs(tmp_path):
    half = [(0, 2), (20, 2), (20, 68), (42, 68), (58, 60), (70, 60)]
    line = shapely.LineString(half + [(140 - x, y) for x, y in half[::-1]])
    shape = line.buffer(2, cap_style="flat")
    drawing = measured(polygon(*shape.exterior.coords[:-1]), tmp_path)
    assert np.array([plate[1:3] for plate in plates(drawing)]) == pytest.approx(
        np.array([(36, 4), (62, 4), (96, 4)]), rel=0.01
    )
    assert "stiffener" in drawing.warnings[0]


@pytest.mark.parametrize("scatter", [0, 0.03])
@pytest.mark.parametrize("height", [12, 30, 50])
def test_sinusoid_has_no_plates_and_the_place_is_on_the_drawing(tmp_path, height, scatter):
    line = [(1000 + x, height * math.cos(x * math.pi / 75)) for x in np.arange(-10, 161.0)]
    shape = shapely.LineString(line).buffer(2) & shapely.box(1000, -99, 1150, 99)
    edges = Flaws(scatter=scatter).traced(shape, np.random.default_rng(0))
    drawing = measured(edges, tmp_path)
    assert "no flat part" in drawing.doubt
    assert 1000 <= float(drawing.doubt.split("near (")[1].split(", ")[0].replace(",", "")) <= 1150


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda p: [replace(p, thickness=1.2 * p.thickness)], "120% as thick"),
        (lambda p: [replace(p, thickness=1e-15)], "thick|outside"),
        (lambda p: [replace(p, axis=(p.axis[0] + 0.5j, p.axis[1] + 0.5j))], "outside"),
        (lambda p: [], "in no plate"),
    ],
)
def test_plates_that_disagree_with_the_outline_are_refused(tmp_path, change, reason):
    drawing = measured(DUAL.cut(0, 1), tmp_path)
    *others, liner = (plate for places in drawing.placed.values() for plate in places)
    verify([*others, liner], drawing.period)
    with pytest.raises(UnsureError, match=reason):
        verify([*others, *change(liner)], drawing.period)

"""Traced, tilted, upright and upside-down walls, against the profiles that they were drawn from."""

import numpy as np
import pytest
import shapely
from shapely import affinity

from profiles import Profile, drawn, loops, polygon, saved
from springline.errors import InputError
from springline.job.tables.drawing_options import DrawingOptions
from springline.section import scan
from springline.section.drawing import measure

OPEN, DUAL = Profile(fillet=3), Profile(depth=60, valley=20, liner=2.5, fillet=3)
MM = 25.4


def shape_of(profile, start, periods):
    shape = shapely.Polygon()
    for loop in loops(profile.cut(start, periods)):
        points = []
        for (x, y, bulge), (*after, _) in zip(loop, loop[1:] + loop[:1], strict=True):
            first, chord, sweep = (
                complex(x, y),
                complex(*after) - complex(x, y),
                4 * np.arctan(bulge),
            )
            turns = np.expm1(1j * sweep * np.arange(6) / 6) / np.expm1(1j * sweep) if bulge else [0]
            points += [first + chord * turn for turn in turns]
        shape ^= shapely.Polygon([(z.real, z.imag) for z in points])
    return shape


def tracing(profile, start, periods, tilt, spacing=1.5, slant=0.0, seed=0):
    """With 0.04 mm of scatter, and ends cut raggedly at `slant` degrees from upright."""
    draw = np.random.default_rng(seed)
    y = np.arange(-1, profile.depth + 2, 1.0)
    left, right = (
        np.c_[at * profile.period + y * np.radians(slant) + draw.normal(0, 0.15, len(y)), y]
        for at in (1 + start, 1 + start + periods)
    )
    shape = shape_of(profile, 0, 7) & shapely.Polygon([*left, *right[::-1]])
    shape = max(shapely.get_parts(shape), key=shapely.area).simplify(0.03).segmentize(spacing)
    rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(shape)]
    outer, *holes = (ring + draw.normal(0, 0.04, ring.shape) for ring in rings)
    return affinity.rotate(shapely.Polygon(outer, holes).buffer(0), tilt, origin=(0, 0))


def measured(shape, folder, **options):
    rings = shapely.get_rings(shapely.get_parts(shape))
    edges = [edge for ring in rings for edge in polygon(*ring.coords[:-1])]
    return measure(saved(drawn(edges), folder), DrawingOptions(**options))


def said(notices, name):
    return next((text for text in notices if text.id == f"drawing.{name}"), "")


def assert_is(drawing, profile, rel=0.015):
    section = drawing.section
    assert section.period * MM == pytest.approx(profile.period, rel / 3)
    found = (section.area * MM, section.inertia * MM**3, section.centroid_to_inside * MM)
    assert found == pytest.approx(profile.properties(), rel)


def cells(count, layers=1):
    holes = [
        shapely.box(60 * n + 4, 46 * m + 4, 60 * n + 56, 46 * m + 46)
        for n in range(count)
        for m in range(layers)
    ]
    return shapely.box(0, 0, 60 * count, 46 * layers + 4) - shapely.union_all(holes)


@pytest.mark.parametrize("profile", [OPEN, DUAL])
@pytest.mark.parametrize(("start", "periods"), [(0, 1), (0.45, 1), (0.3, 1.7), (0, 3), (0.6, 4.2)])
@pytest.mark.parametrize(("tilt", "spacing", "slant"), [(0, 1.5, 0), (0.3, 30, 3), (-1.2, 0.7, -2)])
@pytest.mark.slow
def test_a_tracing_is_levelled_and_measured(
    tmp_path, profile, start, periods, tilt, spacing, slant
):
    drawing = measured(tracing(profile, start, periods, tilt, spacing, slant), tmp_path)
    assert_is(drawing, profile)
    assert drawing.period.tilt == pytest.approx(tilt, abs=0.1)
    assert len(shapely.get_parts(drawing.period.wall)) == 1
    assert said(drawing.notes, "levelled") or not tilt
    assert not said(drawing.warnings, "liner_outside")


@pytest.mark.parametrize("periods", [1, 2.5])
@pytest.mark.parametrize("flip", [False, True])
def test_places_on_a_levelled_wall_are_those_drawn(tmp_path, periods, flip):
    shape = affinity.rotate(shape_of(OPEN, 0, periods), 0.8, origin=(500, 0))
    drawing = measured(shape, tmp_path, flip=flip)
    assert "0.80° clockwise" in said(drawing.notes, "levelled")
    places = map(drawing.outline.as_drawn, drawing.outline.edges.start)
    assert max(shape.boundary.distance(shapely.Point(z.real, z.imag)) for z in places) < 1e-6


def test_a_stated_period_is_levelled_too(tmp_path):
    shape = tracing(DUAL, 0.2, 2.4, 1)
    assert_is(measured(shape, tmp_path, period=f"{DUAL.period} mm"), DUAL)


def test_a_small_difference_in_an_exact_drawing_is_not_scatter(tmp_path):
    middle = OPEN.period / 2
    shape = shape_of(OPEN, 0, 2) | shapely.box(middle - 10, 69, middle + 10, 70.3)
    assert measured(shape, tmp_path).section.period * MM == pytest.approx(2 * OPEN.period)


@pytest.mark.slow
def test_a_rib_on_every_other_crest_of_a_tracing_doubles_the_period(tmp_path):
    ribs = [shapely.Point(OPEN.period * n, 70).buffer(3) for n in (1.5, 3.5)]
    shape = shapely.union_all([tracing(OPEN, 0, 4, 0), *ribs])
    assert measured(shape, tmp_path).section.period * MM == pytest.approx(2 * OPEN.period, 0.002)


def test_ends_that_lean_apart_are_not_cuts(tmp_path):
    with pytest.raises(InputError, match="no period is found"):
        measured(shapely.Polygon([(0, 0), (80, 0), (70, 30), (10, 30)]), tmp_path)


def test_unequal_ends_of_an_exact_drawing_are_not_scatter(tmp_path):
    with pytest.raises(InputError, match="no period is found"):
        measured(shape_of(OPEN, 0, 1) | shapely.box(0, 0, 20, 4.6), tmp_path)


@pytest.mark.parametrize("profile", [OPEN, DUAL])
def test_part_of_a_traced_period_is_refused(tmp_path, profile):
    with pytest.raises(InputError, match="no period is found"):
        measured(tracing(profile, 0, 0.55, 0.5), tmp_path)


@pytest.mark.parametrize(
    "shape", [cells(2), cells(3), shape_of(OPEN, 0, 1), tracing(OPEN, 0, 3, 1)]
)
def test_an_upright_wall_is_refused_with_both_turns(tmp_path, shape):
    with pytest.raises(InputError, match=r"--rotate 90\) if .* left, .*--rotate 270\) if .* right"):
        measured(affinity.rotate(shape, 90), tmp_path)


@pytest.mark.parametrize("shape", [shape_of(DUAL, 0, 1), tracing(DUAL, 0.3, 2.5, 1)])
@pytest.mark.parametrize(
    ("drawn_at", "flip", "turn"), [(90, False, 270), (270, False, 90), (90, True, 90)]
)
@pytest.mark.slow
def test_the_suggested_turn_puts_the_liner_inside(tmp_path, shape, drawn_at, flip, turn):
    shape = affinity.rotate(shape, drawn_at)
    with pytest.raises(InputError, match=rf"--rotate {turn}\), which takes the smooth face"):
        measured(shape, tmp_path, flip=flip)
    assert_is(measured(shape, tmp_path, rotate=turn, flip=flip), DUAL)


def test_cells_that_may_run_either_way_get_a_warning(tmp_path):
    assert said(measured(affinity.rotate(cells(5, 2), 90), tmp_path).warnings, "upright")
    assert said(measured(cells(1, 2), tmp_path, period="60 mm").warnings, "upright")
    assert not said(measured(cells(5, 2), tmp_path).warnings, "upright")


def test_a_liner_on_the_outside_gets_a_warning(tmp_path):
    upper = affinity.translate(shape_of(DUAL, 0, 2), 0, 300)
    pipe = upper | affinity.scale(upper, 1, -1, origin=(0, 0))
    walls = [measured(pipe, tmp_path, body=number) for number in (1, 2)]
    assert {
        (bool(said(wall.warnings, "liner_outside")), wall.gross.centroid.imag < 0) for wall in walls
    } == {(True, True), (False, False)}
    flipped = measured(tracing(DUAL, 0, 2, 1), tmp_path, flip=True)
    assert "Remove flip" in said(flipped.warnings, "liner_outside")


@pytest.mark.parametrize("shape", [cells(3), shape_of(OPEN, 0, 2), shapely.box(0, 0, 100, 8)])
def test_a_wall_without_one_smooth_face_may_be_either_way_up(tmp_path, shape):
    assert not said(measured(shape, tmp_path, flip=True).warnings, "liner_outside")


def thin_wall(periods, thickness):
    """No two periods are alike, and its ends are at different heights."""
    heights = np.tile([0, 0, 66, 66], periods)
    corners = np.c_[np.random.default_rng(0).uniform(20, 80, len(heights)).cumsum(), heights]
    return shapely.LineString(corners).buffer(thickness / 2, cap_style="flat", join_style="mitre")


@pytest.mark.parametrize(("periods", "thickness"), [(2, 0.001), (60, 1)])
def test_an_outline_too_long_to_search_is_refused_unsampled(
    tmp_path, monkeypatch, periods, thickness
):
    monkeypatch.setattr(scan, "stations", lambda *_: pytest.fail("sampled"))
    shape = thin_wall(periods, thickness)
    with pytest.raises(InputError, match=r"(?s)over 20,000 times as long.*--period"):
        measured(shape, tmp_path)
    assert measured(shape, tmp_path, period="200 mm").section.period * MM == pytest.approx(200)


def test_a_sliver_that_repeats_exactly_is_measured_without_plates(tmp_path):
    corners = [
        (200 * n + x, y)
        for n in (0, 1)
        for x, y in ((0, 0), (50, 0), (50, 60), (150, 60), (150, 0))
    ]
    line = shapely.LineString([*corners, (400, 0)])
    drawing = measured(line.buffer(0.0005, cap_style="flat", join_style="mitre"), tmp_path)
    assert (drawing.section.period * MM, drawing.section.area * MM) == pytest.approx((200, 0.0016))
    assert "too thin for its period" in drawing.doubt

"""The period of a wall drawn over one period or several, and cut anywhere."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from springline.errors import InputError, listing
from springline.section import scan, traced
from springline.section.edges import Edges, as_xy
from springline.section.outline import Body, Outline, Properties, integrate

LARGEST_SLOT = 0.25  # of the period
TILES = 5
SPOT_CHECKS = 500


@dataclass(frozen=True, eq=False)
class Period:
    """`window` is the range of x that holds one period; None if that is the whole drawing.

    `wall` is `TILES` periods joined up, and `middle` the range of x of the central one.
    `found` is the period that the drawing itself shows, whatever the user states.
    Every place is on `outline`, which is the drawing levelled by `tilt` degrees clockwise.
    A `rough` drawing repeats, or joins up, only within its scatter.
    """

    length: float
    window: tuple[float, float] | None
    wall: BaseGeometry
    middle: tuple[float, float]
    found: float | None
    outline: Outline
    tilt: float
    rough: bool

    def as_drawn(self, place: complex) -> complex:
        """A place on `wall`, in the period that was drawn."""
        left, _, right, _ = self.wall.bounds
        return place - self.length * round((place.real - (left + right) / 2) / self.length)

    def properties(self) -> tuple[Properties, float]:
        """Those of a whole number of periods, and their length."""
        edges, window, count = self.outline.edges, self.window, 1
        if self.rough and window is None:
            parts = shapely.get_parts(self.wall)
            edges, window = Edges.joined(Body.from_polygon(p).edges for p in parts), self.middle
        elif self.rough:
            # Traced periods differ, so as many are averaged as the drawing holds.
            left, _, right, _ = (polygon := self.outline.polygon).bounds
            count = max(int((right - left - 2 * traced.end_margin(polygon)) / self.length), 1)
            if count > 1:
                start = (left + right - count * self.length) / 2
                window = (start, start + count * self.length)
        return integrate(edges, window), count * self.length


@dataclass(frozen=True, eq=False)
class Pitch:
    """What a drawing shows of its period, once it is levelled by `tilt` degrees clockwise."""

    length: float | None
    repeats: bool = False
    rough: bool = False
    tilt: float = 0.0
    joint: traced.Joint | None = None
    is_too_long: bool = False  # to be searched for anything but an exact period


def find_pitch(outline: Outline) -> Pitch:
    edges, polygon = outline.edges, outline.polygon
    scattered = traced.is_scattered(polygon)
    exact = None if scattered else _repeat(edges, polygon)
    if traced.is_too_long(polygon):
        length = exact or (None if scattered else _joining_shift(edges, polygon, 1e-5))
        return Pitch(length, repeats=bool(exact), rough=scattered, is_too_long=True)
    # By chance, two periods of a tracing can match exactly where one does not.
    if shift := traced.repeat(polygon, below=0.75 * exact if exact else np.inf):
        return Pitch(abs(shift), repeats=True, rough=True, tilt=_degrees(np.angle(shift)))
    if exact:
        return Pitch(exact, repeats=True)
    if not scattered and (length := _joining_shift(edges, polygon, 1e-5)):
        return Pitch(length)
    tilt = _degrees(traced.tilt_of_faces(polygon))
    if (tilt or scattered) and (joint := traced.joint(outline.oriented(-tilt).polygon)):
        return Pitch(joint.length, rough=True, tilt=tilt, joint=joint)
    if scattered:
        length = _joining_shift(edges, polygon, 0) if _cut_upright(edges) else None
        return Pitch(length) if length else Pitch(None, rough=True, tilt=tilt)
    return Pitch(_joining_shift(edges, polygon, 0.01))


def _degrees(tilt: float) -> float:
    return float(np.degrees(tilt)) if abs(tilt) > 1e-6 else 0.0


def find_period(outline: Outline, stated: float | None, pitch: Pitch) -> Period:
    if pitch.tilt:
        outline = outline.oriented(-pitch.tilt)
    polygon = outline.polygon
    low, high = outline.edges.bounds()
    width, depth = (high - low).real, (high - low).imag
    length = stated or pitch.length
    if length is None and pitch.is_too_long:
        raise InputError(
            f"no period is found: the wall from {outline.where(low)} to {outline.where(high)} does "
            f"not repeat exactly, and its outline is over {traced.LONGEST_OUTLINE:,} times as "
            "long as it is thick, the limit of the search.",
            "Keep a few periods of the wall, with both its faces, or state period (--period).",
        )
    if length is None:
        _verify_one_body(outline)
        raise InputError(
            f"no period is found: the wall does not repeat, and its end at "
            f"{outline.where(low)} does not continue its end at {outline.where(high)}.",
            "Draw a whole period with the wall running left to right, or turn it with rotate "
            "(--rotate), or state period (--period). For any other shape, use --gross.",
        )
    centre = (low + high).real / 2
    seam = 1e-4 * min(depth, length)
    window, one = None, polygon
    if pitch.joint and abs(length / pitch.joint.length - 1) < 0.02:
        one = polygon | pitch.joint.filling(length)
    elif length < width * (1 - 1e-9) and (stated or pitch.repeats):
        window = (centre - length / 2, centre + length / 2)
        if pitch.rough and not pitch.is_too_long:
            window = traced.quiet_window(polygon, length)
        end = window[1] + seam * pitch.rough
        one = polygon & shapely.box(window[0], low.imag - depth, end, high.imag + depth)
    tiles = [affinity.translate(one, (n - TILES // 2) * length) for n in range(TILES)]
    if pitch.rough:
        # These tiles overlap already, and offsetting a dense zigzag takes quadratic time.
        wall = shapely.union_all(tiles)
    else:
        grown = shapely.union_all(shapely.buffer(tiles, seam, join_style="mitre", mitre_limit=50))
        wall = grown.buffer(-seam, join_style="mitre", mitre_limit=50)
    # An uneven offset keeps the middle's ends off the centres of a symmetric profile's plates.
    start = centre - 0.4871 * length
    middle = (start, start + length)
    period = Period(length, window, wall, middle, pitch.length, outline, pitch.tilt, pitch.rough)
    if not _is_one_wall(period, depth) or (not stated and pitch.repeats and _are_copies(outline)):
        _verify_one_body(outline)
    return period


def _repeat(edges: Edges, polygon: BaseGeometry) -> float | None:
    """The least shift that lays the drawing on itself, over more than a level stretch."""
    low, high = edges.bounds()
    size = high - low
    rise = edges.end.imag - edges.start.imag
    left = np.minimum(edges.start.real, edges.end.real)
    right = np.maximum(edges.start.real, edges.end.real)
    sloping = (np.abs(rise) > 1e-4 * size.imag) & (right > low.real + 1e-6 * size.real)
    shifts = []
    for row in np.flatnonzero(sloping)[np.argsort(left[sloping])][:8]:
        for share in (0.02, 0.5, 0.98):
            point = edges[[row]].at(share)[0]
            spans = (edges.start.imag - point.imag) * (edges.end.imag - point.imag) <= 0
            alike = edges[spans & (rise * rise[row] > 0)]
            found = alike.at(alike.share_where("imag", point.imag)).real - point.real
            shifts += sorted(found[found > 0.02 * size.imag])[:12]
    # A square cut through a sloping web is itself a sloping edge, so the ends are left out.
    margin = 0.0 if _cut_upright(edges) else 2 * polygon.area / polygon.length
    tried, is_worth_trying = -np.inf, _spot_check(polygon, margin)
    for shift in sorted(shifts):
        is_new = shift - tried > 1e-5 * size.imag
        if is_new and is_worth_trying(shift) and _lies_on_itself(polygon, shift, margin):
            close = [other for other in shifts if abs(other - shift) < 1e-3 * size.imag]
            return float(np.median(close))
        tried = shift
    return None


def _spot_check(polygon: BaseGeometry, margin: float) -> Callable[[float], bool]:
    """Whether a shift lands some corners on the outline, which spares most shifts the slow test."""
    thickness, chords = 2 * polygon.area / polygon.length, scan.chords(polygon)
    ends = as_xy(np.column_stack([chords.start, chords.end]))
    tree = shapely.STRtree(np.asarray(shapely.linestrings(ends)))
    left, _, right, _ = polygon.bounds
    corners = chords.start[:: len(chords) // SPOT_CHECKS + 1]
    corners = corners[corners.real > left + margin + thickness]

    def lands(shift: float) -> bool:
        moved = corners[corners.real + shift < right - margin - thickness] + shift
        near, _ = tree.query(shapely.points(as_xy(moved)), "dwithin", thickness)
        return len(np.unique(near)) == len(moved)

    return lands


def _lies_on_itself(polygon: BaseGeometry, shift: float, margin: float) -> bool:
    left, bottom, right, top = polygon.bounds
    if right - left - shift - 2 * margin < 1e-3 * (top - bottom):
        return False
    frame = shapely.box(left + shift + margin, 2 * bottom - top, right - margin, 2 * top - bottom)
    ours, theirs = polygon & frame, affinity.translate(polygon, shift) & frame
    thickness = 2 * polygon.area / polygon.length
    # Level stretches lie on each other at any shift, so they prove nothing.
    unlevel = sum(part.envelope.area - part.area for part in shapely.get_parts(ours))
    # Chords of the same arc may differ by a sliver; a missing rib or slot is no sliver.
    differences = shapely.get_parts(ours ^ theirs)
    slivers = shapely.area(differences) <= 0.01 * thickness * shapely.length(differences)
    return bool(unlevel > 0.05 * thickness * (top - bottom) and slivers.all())


def _cut_upright(edges: Edges) -> bool:
    low, high = edges.bounds()
    slack = 1e-5 * abs(high - low)
    return all(
        (np.maximum(abs(edges.start.real - x), abs(edges.end.real - x)) < slack).any()
        for x in (low.real, high.real)
    )


def _joining_shift(edges: Edges, polygon: BaseGeometry, step: float) -> float | None:
    """The shift that fits the left end of a single period to its right end.

    Slanted ends may differ in height by `step` times their length.
    """
    low, high = edges.bounds()
    size = high - low
    if _cut_upright(edges):
        # The allowance below must stay less than a cut face, however long the drawing is.
        inset = min(2e-5 * abs(size), 0.02 * polygon.area / polygon.length)
        ends = [
            affinity.translate(polygon & shapely.LineString([(x, low.imag), (x, high.imag)]), -x)
            for x in (low.real + inset, high.real - inset)
        ]
        left, right = (end.buffer(inset, cap_style="flat") for end in ends)
        return size.real if (left ^ right).area < 0.03 * left.area + 60 * inset**2 else None
    leftmost = np.minimum(edges.start.real, edges.end.real) < low.real + 1e-9 * size.real
    runs, middles = edges.end - edges.start, edges.at(0.5)
    for row in np.flatnonzero(leftmost & (np.abs(runs) < 0.5 * size.imag)):
        shifts, slack = middles - middles[row], abs(runs[row])
        fits = (np.abs(runs + runs[row]) < 0.2 * slack) & (np.abs(shifts.imag) < step * slack)
        for shift in shifts.real[fits & (shifts.real > size.real - 2 * slack)]:
            return float(shift)
    return None


def _is_one_wall(period: Period, depth: float) -> bool:
    """Pieces of a slotted wall each span its depth, and follow one another closely."""
    bounds = np.array(sorted(part.bounds for part in shapely.get_parts(period.wall)))
    inner = bounds[(bounds[:, 2] > period.middle[0]) & (bounds[:, 0] < period.middle[1])]
    slots = bounds[1:, 0] - bounds[:-1, 2]
    near = (bounds[1:, 0] > period.middle[0]) & (bounds[1:, 0] < period.middle[1])
    spans_depth = (inner[:, 3] - inner[:, 1] > 0.8 * depth).all()
    return bool(spans_depth and ((slots > 0) & (slots < LARGEST_SLOT * period.length))[near].all())


def _are_copies(outline: Outline) -> bool:
    """Equal bodies in a row may be copies of a drawing as well as a wall cut in its slots."""
    return bool(
        np.allclose(
            [b.polygon.area for b in outline.bodies], outline.bodies[0].polygon.area, rtol=1e-3
        )
    )


def _verify_one_body(outline: Outline) -> None:
    if len(outline.bodies) > 1:
        places = (
            f"{number} from {outline.where(body.edges.start[body.edges.start.real.argmin()])}"
            for number, body in enumerate(outline.bodies, start=1)
        )
        raise InputError(
            f"the drawing holds {len(outline.bodies)} bodies that do not make one wall: "
            f"{listing(places, most=6)}.",
            "Choose one with body (--body 1) or layer (--layer). If the gaps are slots, state "
            "period (--period). --gross takes them all.",
        )

"""From a wall's outline to its flat plates: F2787 8.3.1, by the pipe handbook's 7.2.3.

Widths are clear between the neighbours' faces, extended through any fillets.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from springline.section.edges import Line
from springline.section.medial import medial_line
from springline.section.period import Period
from springline.section.placed import FREE_EDGE, SUPPORTED, UNIFORM, PlacedPlate, UnsureError
from springline.section.stretches import offsets
from springline.section.strips import LEAST_WEB_LENGTH, Joint, Strip, crossing, cut_into_strips
from springline.section.tubes import base_plates, find_tubes
from springline.section.verify import verify

__all__ = ["Idealization", "PlacedPlate", "UnsureError", "idealize"]

CONTEXT = 1.0  # periods on each side, which hold all of any plate that enters the middle one
LEAST_SCATTER = 2e-4  # of the thickness, in a traced outline
SHARPEST_TIP = 0.1  # of the thickness at the centre
LEAST_WEB_REACH = 0.6  # of the depth, with the joints at its ends


@dataclass
class Idealization:
    """The plates of one period, with the places of curved plates, ignored stiffeners and tubes."""

    plates: list[PlacedPlate] = field(default_factory=list)
    curved: list[complex] = field(default_factory=list)
    stiffeners: list[complex] = field(default_factory=list)
    tubes: list[complex] = field(default_factory=list)


def idealize(period: Period, stiffeners_divide: bool) -> Idealization:
    """Places are given in the period that was drawn, whichever copy of it they were found in."""
    try:
        found = _verified(period, stiffeners_divide)
    except UnsureError as doubt:
        raise UnsureError(doubt.reason, period.as_drawn(doubt.place)) from None
    places = (
        [*map(period.as_drawn, each)] for each in (found.curved, found.stiffeners, found.tubes)
    )
    return Idealization(found.plates, *places)


def _verified(period: Period, stiffeners_divide: bool) -> Idealization:
    idealizer = _Idealizer(period, stiffeners_divide)
    try:
        found = idealizer.run()
        verify(found.plates, period)
    except UnsureError:
        tubes = find_tubes(period.wall) if stiffeners_divide else []
        if not tubes:
            raise
        left, right = period.middle
        centres = [tube.centre for tube in tubes if left <= tube.centre.real < right]
        found = Idealization(base_plates(period, tubes), tubes=centres)
        verify(found.plates, period, [tube.disc for tube in tubes])
    return found


class _Idealizer:
    def __init__(self, period: Period, stiffeners_divide: bool) -> None:
        self.period = period
        self.divide = stiffeners_divide
        (left, right), (_, bottom, _, top) = period.middle, period.wall.bounds
        self.depth, reach = top - bottom, CONTEXT * period.length
        frame = shapely.box(left - reach, bottom - self.depth, right + reach, top + self.depth)
        self.line = medial_line(period.wall & frame)
        self.strips, self.joints = cut_into_strips(self.line, self.depth)
        self.webs = {strip for strip in self.strips if self._is_web(strip)}
        self.found = Idealization()

    def run(self) -> Idealization:
        middle = complex(sum(self.period.middle) / 2, self.period.wall.centroid.y)
        if not self.webs and not (self.divide and any(not s.is_flat for s in self.strips)):
            is_curved = not any(s.is_flat for s in self.strips)
            lack = (
                "no flat part and " * is_curved + "no straight web from its inside to its outside"
            )
            raise UnsureError(f"the wall has {lack}", middle)
        webs = [s for s in self.strips if s in self.webs and self._in_middle(s.centre, margin=0.5)]
        flats = [s for s in self.strips if s.is_flat and self._in_middle(s.centre)]
        if all(flat.is_bowed for flat in flats):
            for web in (web for web in webs if web.is_wavy):
                raise UnsureError("the wall has no flat part and no straight web", web.centre)
        plates = [self._web(strip) for strip in webs]
        for span in self._spans():
            xs = [end.point.real for strip in span for end in strip.ends]
            slack = 0.1 * self.period.length
            if min(xs) < self.period.middle[1] + slack and max(xs) > self.period.middle[0] - slack:
                plates += self._span_plates(span)
        for joint in self.joints:
            if self._in_middle(joint.centre, margin=0.25):
                plates += self._joint_plates(joint)
        traced = self.period.rough or self.line.scatter > LEAST_SCATTER * self.line.thickness
        self.found.plates = [
            replace(plate, is_traced=traced) for plate in plates if self._in_middle(plate.centre)
        ]
        for plate in self.found.plates:
            if plate.thickness < SHARPEST_TIP * plate.drawn_thickness:
                raise UnsureError("a rib tapers to an edge", plate.centre)
        self.found.curved = list(filter(self._in_middle, self.found.curved))
        return self.found

    def _in_middle(self, point: complex, margin: float = 0.0) -> bool:
        left, right = self.period.middle
        reach = margin * self.period.length
        return left - reach <= point.real < right + reach

    def _is_web(self, strip: Strip) -> bool:
        _, bottom, _, top = shapely.total_bounds([joint.polygon for joint in strip.joints])
        reaches = top - bottom > LEAST_WEB_REACH * self.depth
        return bool(
            reaches
            and strip.length > LEAST_WEB_LENGTH * self.depth
            and not strip.is_flat
            and not strip.is_free
        )

    def _webs_at(self, joint: Joint) -> list[Strip]:
        return [strip for strip in joint.strips if strip in self.webs]

    def _web(self, strip: Strip) -> PlacedPlate:
        ends = []
        for which, joint in enumerate(strip.joints):
            flats = [flat.end_at(joint) for flat in joint.strips if flat.is_flat]
            axis = strip.ends[which].axis
            meetings = [crossing(axis, flat.face_towards(strip.centre)) for flat in flats]
            ends.append(min(meetings or axis[:1], key=lambda point: abs(point - strip.centre)))
        return self._plate("web", (ends[0], ends[1]), [strip], SUPPORTED)

    def _spans(self) -> Iterator[list[Strip]]:
        """The sets of other strips that hang together between webs."""
        remaining = [strip for strip in self.strips if strip not in self.webs]
        while remaining:
            span = [remaining.pop()]
            for strip in span:
                for joint in (joint for joint in strip.joints if not self._webs_at(joint)):
                    span += [other for other in joint.strips if other in remaining]
                    remaining = [other for other in remaining if other not in joint.strips]
            yield span

    def _span_plates(self, span: list[Strip]) -> list[PlacedPlate]:
        ribs = [strip for strip in span if strip.is_free and not strip.is_flat]
        if self.divide or len(span) == 1:
            return [self._own_plate(strip) for strip in span]
        held = [(s, n) for s in span for n, joint in enumerate(s.joints) if self._webs_at(joint)]
        if len(held) not in (1, 2) or not all(strip.is_flat for strip, _ in held):
            raise UnsureError("the wall bends or branches between its webs", span[0].centre)
        main = [strip for strip, _ in held]
        ends = [self._end(strip, which) for strip, which in held]
        if len(held) == 1:
            tips = [(s, n) for s in span if s.is_flat for n in (0, 1)]
            strip, which = max(tips, key=lambda tip: abs(tip[0].end(tip[1]) - ends[0]))
            ends.append(self._end(strip, which))
        main += [s for s in span if s.is_flat and s not in main]
        inner = dict.fromkeys(j for s in main[:1] for j in s.joints if not self._webs_at(j))
        if self._in_middle((ends[0] + ends[1]) / 2):
            self.found.stiffeners += [joint.centre for joint in inner]
        between = {j for s in span for j in s.joints if len(j.strips) > 1 and not self._webs_at(j)}
        necks = [self._upright_thickness(joint, joint.centre.real) for joint in between]
        k = SUPPORTED if len(held) == 2 else FREE_EDGE
        plate = self._plate("flat", (ends[0], ends[1]), main, k, necks)
        parts = [joint.polygon for joint in between] + [s.rungs.polygon for s in span]
        _, bottom, _, top = shapely.total_bounds(parts)
        plate = replace(plate, bow=max(plate.bow, top - bottom - plate.thickness))
        return [plate, *map(self._own_plate, ribs)]

    def _own_plate(self, strip: Strip) -> PlacedPlate:
        if not (strip.is_flat or strip.is_free or self.divide):
            raise UnsureError("a web is kinked or stepped", strip.centre)
        axis = self._end(strip, 0), self._end(strip, 1)
        k = FREE_EDGE if strip.is_free else SUPPORTED
        # A strip stops short of its tip, where a tapered rib is thinnest.
        tips = [
            end for end, joint in zip(axis, strip.joints, strict=True) if len(joint.strips) == 1
        ]
        necks = [strip.tapered_to(tip) for tip in tips if strip.is_tapered]
        return self._plate("flat" if strip.is_flat else "rib", axis, [strip], k, necks)

    def _end(self, strip: Strip, which: int) -> complex:
        """On the strip's axis, level with its neighbour's face or with its own tip."""
        joint, own = strip.joints[which], strip.end(which)
        end = strip.ends[which]
        outward = (end.axis[1] - own) / abs(end.axis[1] - own) * (1 if which else -1)
        across = self._webs_at(joint) or joint.strips
        across = [other for other in across if other.is_flat != strip.is_flat]
        if across:
            other = min(across, key=lambda other: abs(other.end_at(joint).point - own))
            face = other.end_at(joint).face_towards(strip.centre)
            # A stocky plate's strip can reach past the face, so this end may move either way.
            meeting = crossing(end.face_towards(other.centre), face)
            return own + outward * ((meeting - own) / outward).real
        if len(joint.strips) == 1:
            points = [complex(*xy) for xy in shapely.get_coordinates(joint.polygon)]
        elif len(joint.strips) == 2 and (thin := self._thinner_at(joint)):
            points = [thin.end_at(joint).point]
        else:
            points = [joint.centre]
        return own + outward * max(0, *(((point - own) / outward).real for point in points))

    def _thinner_at(self, joint: Joint) -> Strip | None:
        """The strip that ends at a step in thickness, if the joint is one."""
        thin, thick = sorted(joint.strips, key=lambda strip: strip.thickness_at(joint.centre))
        is_step = thick.thickness_at(joint.centre) > UNIFORM * thin.thickness_at(joint.centre)
        return thin if is_step else None

    def _plate(
        self, role: str, axis: Line, strips: list[Strip], k: float, necks: Sequence[float] = ()
    ) -> PlacedPlate:
        """The thickness at the centre, or the least if it varies by more than 10 %."""
        centre = (axis[0] + axis[1]) / 2
        sizes = [size for strip in strips for size in strip.sizes]
        least = min([*sizes, *necks])
        central = min(strips, key=lambda strip: abs(strip.centre - centre)).thickness_at(centre)
        if abs(axis[1] - axis[0]) < 1e-3 * least:
            raise UnsureError("a plate has no width", centre)
        bow = max(float(np.abs(offsets(strip.rungs.middle, axis)).max()) for strip in strips)
        # A fillet takes the wall off the axis between the strips and the plate's own ends.
        bow += 0.3 * max(min(abs(s.end(n) - end) for s in strips for n in (0, 1)) for end in axis)
        thickness = least if max(sizes) > UNIFORM * least else central
        surplus = central - thickness if all(strip.is_tapered for strip in strips) else 0.0
        return PlacedPlate(role, axis, thickness, k, bow, surplus=surplus)

    def _joint_plates(self, joint: Joint) -> list[PlacedPlate]:
        """A joint between two webs is a curved plate. Any other must be no more than a corner."""
        webs = self._webs_at(joint)
        thickest = max((s.thickness_at(joint.centre) for s in joint.strips), default=0.0)
        extent = 2 * shapely.minimum_bounding_radius(joint.polygon)
        allowed = 2.5 * thickest + (0.75 * self.depth if len(joint.strips) > 1 else 0)
        has_holes = shapely.get_num_interior_rings(joint.polygon)
        if has_holes or len(webs) > 2 or (len(webs) < 2 and extent > allowed):
            raise UnsureError("a part is neither a flat plate nor a corner", joint.centre)
        if len(webs) < 2:
            return []
        sides = []
        for web, other in (webs, webs[::-1]):
            end = web.end_at(joint)
            square = end.point, end.point + 1j * (end.axis[1] - end.point)
            sides.append(crossing(end.face_towards(other.centre), square))
        first, last = sides
        chord = abs(last - first)
        if chord < thickest:
            return []  # the point of a V
        shares = (0.5, 0.25, 0.75)
        sizes = [self._upright_thickness(joint, (first + s * (last - first)).real) for s in shares]
        # Where other strips join too, the joint holds more than this plate's own area.
        thickness = min(sizes) if len(joint.strips) > 2 else joint.polygon.area / chord
        lift = 1j * (joint.centre - (first + last) / 2).imag
        self.found.curved.append((first + last) / 2)
        _, bottom, _, top = joint.polygon.bounds
        axis = first + lift, last + lift
        return [PlacedPlate("flat", axis, thickness, SUPPORTED, top - bottom, keeps_area=True)]

    def _upright_thickness(self, joint: Joint, x: float) -> float:
        _, bottom, _, top = self.period.wall.bounds
        cuts = shapely.get_parts(self.period.wall & shapely.LineString([(x, bottom), (x, top)]))
        lengths = [float(cut.length) for cut in cuts if cut.intersects(joint.polygon)]
        if not any(lengths):
            raise UnsureError("a curved part has no thickness that can be measured", joint.centre)
        return min(filter(None, lengths))

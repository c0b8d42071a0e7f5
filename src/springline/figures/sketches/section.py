"""A section that explains its adequacy: what has buckled, and the strain against its limit."""

from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.axes import Axes

from springline.dimensions import Kind, show_adequacy, significant
from springline.figures import profile, style
from springline.figures.lettering import NORMAL, SMALL, height_of, spread, width_of, wrapped
from springline.figures.page import MARGIN, Box, Page
from springline.figures.scenes.cut import Cut
from springline.figures.scenes.demand import LABELS, TICKS, draw_demand
from springline.figures.sketches.dimension_lines import witness_line
from springline.figures.sketches.drawing import fill

DEPTH, LOCATOR, LEADER = 0.95, 1.0, 0.1  # inches on the page
EFFECTIVE = "#7d8792"
Label = tuple[str, complex]


@dataclass(frozen=True)
class SectionSketch:
    cut: Cut

    @property
    def name(self) -> str:
        return self.cut.name

    @property
    def caption(self) -> str:
        return self.cut.caption

    def draw(self, page: Page) -> None:
        cut = self.cut
        cut.head(page)
        share = page.width if page.is_narrow else 0.56 * (page.width - LOCATOR)
        depth = DEPTH * max(page.width / style.WIDTH, 1)
        key, drawing = self._profile(page, share, depth)
        if page.is_narrow:
            left, height = 0.0, 0.75 + LABELS + TICKS
            top = page.take(height)
        else:
            left, height = share, depth + LABELS + TICKS
            top = drawing.top + (drawing.height - height) / 2
        draw_demand(page, cut, Box(left, top, page.width - left - LOCATOR, height))
        self._locator(page, Box(page.width - LOCATOR, top, LOCATOR, height))
        page.take(0.04)
        page.paragraph(key, SMALL)
        page.note(*self._notes())

    def _notes(self) -> list[str]:
        cut, notes = self.cut, []
        if cut.shares:
            has_buckled = min(cut.shares) < 0.999
            notes.append("Each plate has its effective width, of its clear width.")
            notes.append("Hatched: buckled out." if has_buckled else "No plate has buckled.")
        notes.append(cut.area_note)
        if cut.first_order is not None and not cut.is_tension:
            notes.append("First-order strain is on the gross section.")
        if cut.section.shape is None:
            notes.append("The profile is a sketch, not the true outline.")
        if cut.line.nominal:
            notes.append("The place is on a nominal shape.")
        return notes

    def _profile(self, page: Page, width: float, tallest: float) -> tuple[str, Box]:
        """Returns the key to any plates that had room only for a number, and its place."""
        section, size = self.cut.section, self.cut.line.size
        period, depth, _ = profile.proportions(section, size)
        inch = max(1.3 * period / (width - 4 * MARGIN), depth / tallest)
        middles = self._middles()
        xs = [middle.real for middle in middles] or [period / 2]
        centre, axes = (min(xs) + max(xs)) / 2, page.axes()
        reach = min(period, (width / 2 - 2 * MARGIN) * inch)
        shape = profile.repeated(profile.one_period(section, size), period, 3 * period)
        shape = shapely.transform(shape, lambda points: points - (period, 0))
        shape = shapely.clip_by_rect(shape, centre - reach, -depth, centre + reach, 2 * depth)
        fill(axes, shape, 1, facecolor=EFFECTIVE, edgecolor=style.INK, linewidth=0.5)
        lost = shapely.intersection(shapely.make_valid(shape), self.cut.buckled())
        if lost.area:
            look = {"facecolor": "white", "edgecolor": style.INK, "linewidth": 0.5}
            fill(axes, lost, 1, hatch="x" * 8, gid="buckled", **look)
        names, key = self._names(), ""
        sides = _sides(list(zip(names, middles, strict=True)), depth)
        if any(sum(_room(words) for words, _ in side) > width - 2 * MARGIN for side in sides):
            numbers = [str(number) for number in range(1, len(names) + 1)]
            sides = _sides(list(zip(numbers, middles, strict=True)), depth)
            key = "; ".join(f"({n}) {' '.join(own.split())}" for n, own in enumerate(names, 1))
        left, right = (centre + side * (width / 2 - MARGIN) * inch for side in (-1, 1))
        above = _write(axes, sides[0], depth + LEADER * inch, (left, right), inch)
        below = _write(axes, sides[1], -LEADER * inch, (left, right), inch)
        height = above + depth / inch + below
        if not page.is_narrow:
            above = max(above, below, LABELS + (tallest - depth / inch) / 2)
            height = 2 * above + depth / inch
        box = Box(0, page.take(height), width, height)
        page.frame(axes, complex(centre - width / 2 * inch, depth + above * inch), inch, box)
        return key, box

    def _middles(self) -> list[complex]:
        """Of one copy of each plate, within one period."""
        section, size = self.cut.section, self.cut.line.size
        period = profile.proportions(section, size)[0]
        middles = [sum(axes[0]) / 2 for axes in profile.plate_axes(section, size)]
        return [complex((m.real + 0.01 * period) % period - 0.01 * period, m.imag) for m in middles]

    def _names(self) -> list[str]:
        cut, units, names = self.cut, self.cut.evaluation.units, []
        for number, plate in enumerate(cut.section.plates or ()):
            words = Kind.LENGTH.show(plate.width, units, 3)
            if cut.shares:
                effective = cut.shares[number] * plate.width * Kind.LENGTH.scale(units)
                words = f"{significant(effective, 3)} of {words}"
            names.append(f"{wrapped(plate.name, 1.0, SMALL, most=2)}\n{words}")
        return names

    def _locator(self, page: Page, box: Box) -> None:
        row, line, axes = self.cut.row, self.cut.line, page.axes()
        halves = [own for own in (line.points, line.mirrored(line.points)) if own is not None]
        low, high = line.bounds
        inch, middle = max((high - low) / (0.7, 0.55)), (low[0] + high[0]) / 2
        for half in halves:
            axes.plot(*half.T, color=style.MUTED, linewidth=1.2)
        style.mark_governing(axes, line.at(line.distance_of(row)))
        place = wrapped(
            row.location.replace(" of group", "\ngroup"), box.width - 2 * MARGIN, SMALL, most=3
        )
        axes.text(middle, low[1] - 0.08 * inch, place, ha="center", va="top", size=SMALL)
        verdict = (
            "No demand" if row.adequacy is None else f"Adequacy\n{show_adequacy(row.adequacy)}"
        )
        axes.text(
            middle,
            high[1] + 0.08 * inch,
            verdict if row.passes else f"{verdict}, fails",
            ha="center",
            va="bottom",
            size=NORMAL,
            weight="bold",
            color=style.INK if row.passes else style.FAIL,
        )
        corner = complex(middle - box.width / 2 * inch, (low[1] + high[1] + box.height * inch) / 2)
        page.frame(axes, corner, inch, box)


def _room(words: str) -> float:
    return width_of(words, SMALL) + 0.1


def _sides(labels: list[Label], depth: float) -> tuple[list[Label], list[Label]]:
    """Those over the wall and those under it. A web's goes where there are fewer."""
    above = [own for own in labels if own[1].imag > 0.7 * depth]
    below = [own for own in labels if own[1].imag < 0.3 * depth]
    for label in labels:
        if 0.3 * depth <= label[1].imag <= 0.7 * depth:
            min(above, below, key=len).append(label)
    return above, below


def _write(
    axes: Axes, labels: list[Label], level: float, between: tuple[float, float], inch: float
) -> float:
    """Returns the height that they take."""
    room = [_room(words) * inch for words, _ in labels]
    wanted = [max(at.real, between[0] + own / 2) for (_, at), own in zip(labels, room, strict=True)]
    for (words, at), x in zip(labels, spread(wanted, room, between[1]), strict=True):
        witness_line(axes, at, complex(x, level - np.sign(level) * 0.015 * inch))
        axes.plot(at.real, at.imag, "o", mfc="white", mec=style.INK, markersize=2.5, mew=0.6)
        axes.text(x, level, words, ha="center", va="bottom" if level > 0 else "top", size=SMALL)
    return LEADER + max((height_of(words, SMALL) + 0.04 for words, _ in labels), default=0)

"""A dimensioned sketch of the installation, to scale, so that a wrong size is seen at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle

from springline.evaluation.record import Evaluation
from springline.figures import style
from springline.figures.charts.mesh import COLOURS
from springline.figures.lettering import (
    SMALL,
    height_of,
    shortened,
    spread,
    width_of,
    wrapped,
)
from springline.figures.page import MARGIN, Page
from springline.figures.sketches.conduit import Outline, Size
from springline.figures.sketches.dimension_lines import (
    dimension_line,
    witness_line,
)
from springline.figures.sketches.surroundings import Surroundings, show_length, surroundings_of
from springline.installation.site import SoilZone

# In inches on the page: the ground's greatest height, the room to its left, and a line of text.
GROUND_HEIGHT, LEFT, LINE = 1.7, 1.0, 0.125


@dataclass(frozen=True)
class InstallationSketch:
    evaluation: Evaluation
    conduit: Outline
    name = "installation"

    @property
    def caption(self) -> str:
        return f"The installation, to scale. {self.conduit.note}".strip().removesuffix(".")

    @cached_property
    def around(self) -> Surroundings:
        return surroundings_of(self.evaluation, self.conduit)

    @cached_property
    def widths(self) -> list[Size]:
        around = self.around
        name = around.trench_name if around.trench else "embedment"
        width = around.trench or around.embedment_width
        return self.conduit.widths + ([(name, width)] if width else [])

    @cached_property
    def levels(self) -> tuple[float, float]:
        """The lowest and highest that are drawn. Deep water is named but not reached."""
        around, height = self.around, self.conduit.height
        top = max([around.surface or height, *(level for _, level in around.waters)])
        return -around.foundation - 0.08 * top, top

    def draw(self, page: Page) -> None:
        page.heading(self.caption, self.evaluation.title)
        _Drawing(self.evaluation, self.conduit, page).draw_sketch()


@dataclass(frozen=True)
class _Drawing(InstallationSketch):
    """The sketch at the scale of one page."""

    page: Page

    @property
    def ground_width(self) -> float:
        """On the page, which leaves room to the right for the names."""
        return self.page.width - LEFT - min(0.32 * self.page.width, 2.0)

    @cached_property
    def inch(self) -> float:
        """The length that an inch of the page stands for."""
        around, rise = self.around, self.conduit.rise or ("", 0)
        widths = [1.5 * self.conduit.width, *(1.15 * width for _, width in self.widths)]
        widths += [2.2 * abs(x) for x, length in around.wheels if not length]
        widths.append(1.3 * (around.pitch or 0) + around.gap)
        height = max(self.levels[1], rise[1]) - self.levels[0]
        tallest = GROUND_HEIGHT * max(self.page.width / style.WIDTH, 1)
        return max(max(widths) / self.ground_width, height / tallest)

    @property
    def edge(self) -> float:
        return self.ground_width / 2 * self.inch

    def draw_sketch(self) -> None:
        (low, high), inch, axes = self.levels, self.inch, self.page.axes()
        self._ground(axes)
        self._structures(axes)
        top = self._loads(axes, high)
        bottom = min(self._heights(axes), self._widths(axes, low), self._names(axes))
        box = self.page.strip((top - bottom) / inch + 0.05)
        self.page.frame(axes, complex(-self.edge - LEFT * inch, top), inch, box)

    def _ground(self, axes: Axes) -> None:
        around, edge, low = self.around, self.edge, self.levels[0]
        top = around.surface or self.conduit.height

        def layer(zone: SoilZone | None, bottom: float, level: float, half: float = edge) -> None:
            colour = style.MUTED if zone is None else COLOURS[zone]
            axes.add_patch(Rectangle((-half, bottom), 2 * half, level - bottom, fc=colour, lw=0))

        is_trench = around.trench is not None and around.trench_name != "bore"
        layer(SoilZone.SUBGRADE if is_trench else SoilZone.FILL, low, top)
        if is_trench:
            layer(SoilZone.FILL, 0, top, (around.trench or 0) / 2)
        placed = min((around.embedment_width or 2 * edge) / 2, edge)
        if around.embedment is not None:
            layer(SoilZone.EMBEDMENT, 0, around.embedment, placed)
        if around.foundation or not self.conduit.is_ring:
            layer(SoilZone.SUBGRADE, low, 0)
            layer(SoilZone.FOUNDATION, -around.foundation, 0, placed)
        layer(None, top - around.pavement, top)
        if around.surface is not None:
            axes.plot((-edge, edge), (top, top), color=style.INK, linewidth=1.1)
        for _, level in around.waters:
            if level >= low:
                axes.plot((-edge, edge), (level, level), "--", color=style.PASS, linewidth=1)
                axes.plot(0.9 * edge, level, marker=7, color=style.PASS, markersize=6)

    def _structures(self, axes: Axes) -> None:
        pitch, (low, high) = self.around.pitch, self.levels
        frame = Rectangle(
            (-self.edge, low), 2 * self.edge, 2 * high - low, transform=axes.transData
        )
        for shift in (-pitch, pitch, 0) if pitch else (0,):
            colour = style.MUTED if shift else style.INK
            faces = (
                (self.conduit.outside, style.FAINT if shift else "#8fb8dc"),
                (self.conduit.inside, "white"),
            )
            for face, fill in faces:
                outline = Polygon(
                    face + np.array([shift, 0]),
                    closed=self.conduit.is_ring,
                    fc=fill,
                    ec=colour,
                    lw=0.7,
                    zorder=2.1,
                )
                axes.add_patch(outline).set_clip_path(frame)

    def _loads(self, axes: Axes, high: float) -> float:
        """Returns the top of its words, as those that follow return the bottom of theirs."""
        inch, surface = self.inch, self.around.surface or high
        for x, length in self.around.wheels:
            # A track may be longer than the ground that is drawn.
            left, right = max(x - length / 2, -self.edge), min(x + length / 2, self.edge)
            if abs(x) <= self.edge:
                axes.plot((x, x), surface + inch * np.array([0.08, 0.26]), color=style.FAIL)
                axes.plot(x, surface + 0.02 * inch, marker=7, color=style.FAIL, markersize=7)
                patch = Rectangle((left, surface), right - left, 0.03 * inch, fc=style.FAIL)
                axes.add_patch(patch)
        if self.around.stockpile is not None:
            left, right = np.clip(self.around.stockpile, -self.edge, self.edge)
            pile = Rectangle((left, surface), right - left, 0.22 * inch, fill=False, hatch="////")
            axes.add_patch(pile).set_edgecolor(style.FAIL)
        words = "\n".join(shortened(load, 90) for load in self.around.loads)
        words = wrapped(words, min(self.ground_width + 2 * LEFT, self.page.width) - 0.3, SMALL)
        level = high + (0.3 if self.around.has_drawn_load else LINE + 0.02) * inch
        axes.text(0, level, words, ha="center", va="bottom", size=SMALL, color=style.FAIL)
        return level + (height_of(words, SMALL) + 0.02 if words else 0) * inch

    def _heights(self, axes: Axes) -> float:
        around, conduit, inch = self.around, self.conduit, self.inch
        spans = [(around.foundation_name, -around.foundation, 0.0)] if around.foundation else []
        if conduit.rise is not None:
            start = (conduit.height - conduit.rise[1]) / 2 if conduit.is_ring else 0
            spans.append((conduit.rise[0], start, start + conduit.rise[1]))
        if around.surface is not None:
            spans.append(("cover", conduit.height, around.surface))
            witness_line(axes, complex(-self.edge, conduit.height), 1j * conduit.height)
        x, middles = -self.edge - 0.08 * inch, [(start + end) / 2 for _, start, end in spans]
        units = self.evaluation.units
        texts = [
            f"{name.capitalize()}\n{show_length(end - start, units)}" for name, start, end in spans
        ]
        texts = [
            text if width_of(text, SMALL) < LEFT - 0.2 else text.replace(" (", "\n(")
            for text in texts
        ]
        heights = [(height_of(text, SMALL) + 0.02) * inch for text in texts]
        levels = spread(middles, heights, self.levels[1] + LINE * inch)
        for (_, start, end), words, middle, level in zip(
            spans, texts, middles, levels, strict=True
        ):
            dimension_line(axes, complex(x, start), complex(x, end))
            for y in (start, end):
                witness_line(axes, complex(x - 0.04 * inch, y), complex(-self.edge, y))
            witness_line(axes, complex(x, middle), complex(x - 0.08 * inch, level))
            axes.text(x - 0.1 * inch, level, words, ha="right", va="center", size=SMALL)
        return min(levels, default=0) - 1.5 * LINE * inch

    def _widths(self, axes: Axes, low: float) -> float:
        around, inch = self.around, self.inch
        spans = [(name, -width / 2, width / 2) for name, width in self.widths]
        if around.pitch is not None:
            ends = (around.pitch - around.gap) / 2, (around.pitch + around.gap) / 2
            spans.append(("clear spacing", *ends))
        reach = max((end for _, _, end in spans), default=0) + 0.1 * inch
        origin = self.conduit.height / 2 if self.conduit.is_ring else 0
        step = (0.27 if self.page.is_narrow else 0.18) * inch
        for row, (name, start, end) in enumerate(spans):
            y = low - 0.13 * inch - step * row
            dimension_line(axes, complex(start, y), complex(end, y))
            for x in (start, end):
                witness_line(axes, complex(x, origin), complex(x, y - 0.04 * inch))
            words = f"{name.capitalize()} {show_length(end - start, self.evaluation.units)}"
            if self.page.is_narrow:
                x = min((start + end) / 2, self.edge - width_of(words, SMALL) / 2 * inch)
                clear = {"color": "white", "pad": 0.5}
                axes.text(x, y - 0.06 * inch, words, ha="center", va="top", size=SMALL, bbox=clear)
            else:
                axes.text(reach, y, words, va="center", size=SMALL)
        return low - step * len(spans) - 0.05 * inch

    def _names(self, axes: Axes) -> float:
        inch, edge, (low, high) = self.inch, self.edge, self.levels
        names = [*self.around.soils, *self.around.waters]
        if self.around.surface is None:
            names.append(("The job gives no cover", high))
        wanted = [max(level, low) for _, level in names]
        room = self.page.width - LEFT - self.ground_width - 0.13 - MARGIN
        texts = [wrapped(words.replace("\n", " "), room, SMALL, most=6) for words, _ in names]
        heights = [(height_of(text, SMALL) + 0.04) * inch for text in texts]
        places = spread(wanted, heights, high + LINE * inch)
        for (words, level), text, y in zip(names, texts, places, strict=True):
            if level >= low:
                start = edge - 0.08 * inch
                if (width := self.around.embedment_width) and words in self.around.placed:
                    start = min(start, 0.45 * width)
                witness_line(axes, complex(start, level), complex(edge, level))
                witness_line(axes, complex(edge, level), complex(edge + 0.1 * inch, y))
            colour = style.PASS if (words, level) in self.around.waters else style.INK
            axes.text(edge + 0.13 * inch, y, text, va="center", size=SMALL, color=colour)
        return min((y - own / 2 for y, own in zip(places, heights, strict=True)), default=low)

"""The wall's profile, with its plates numbered as the checks number them."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from matplotlib.axes import Axes

from springline.dimensions import Kind, System, significant
from springline.evaluation.record import Evaluation
from springline.figures import profile, style
from springline.figures.lettering import (
    SMALL,
    height_of,
    shortened,
    spread,
    wrapped,
)
from springline.figures.page import MARGIN, Page
from springline.figures.sketches.dimension_lines import (
    dimension_line,
    witness_line,
)
from springline.figures.sketches.drawing import fill
from springline.section.model import Section

# A section without a depth is sketched as if for a structure of this size, and not dimensioned.
ANY_SIZE = 50.0
# In inches on the page: the profile's greatest height, the room to its left, and that of the key.
HEIGHT, LEFT, KEY = 0.85, 0.72, 2.3


@dataclass(frozen=True)
class PlatedProfile:
    section: Section
    units: System
    name: str

    @property
    def caption(self) -> str:
        words = f"Profile of section “{self.section.name}”"
        words += ", with its plates" * bool(self.section.plates)
        if self.section.shape is not None:
            return f"{words}, as drawn"
        return f"{words}: a schematic from the typed sizes, and not the true outline"

    def draw(self, page: Page) -> None:
        section = self.section
        period, depth, _ = profile.proportions(section, ANY_SIZE)
        page.heading(self.caption)
        axes, width = page.axes(), page.width - LEFT - (0.2 if page.is_narrow else KEY + 0.2)
        inch = max(2 * period / width, depth / HEIGHT)
        shape = profile.repeated(profile.one_period(section, ANY_SIZE), period, 3 * period)
        shape = shapely.transform(shape, lambda points: points - (period, 0))
        shape = shapely.clip_by_rect(shape, -period / 2, -depth, 1.5 * period, 2 * depth)
        fill(axes, shape, 1, facecolor=style.FAINT, edgecolor=style.INK, linewidth=0.6)
        self._dimensions(axes, inch)
        self._plates(axes, inch)
        key, height = self._key(), depth / inch + 0.9
        left, top = period / 2 - (width / 2 + LEFT) * inch, depth + 0.33 * inch
        if not page.is_narrow:
            key = wrapped(key, KEY - MARGIN, SMALL, most=60)
            height = max(height, height_of(key, SMALL) + 0.1)
            x = left + (page.width - KEY) * inch
            axes.text(x, top - height / 2 * inch, key, va="center", size=SMALL)
        page.frame(axes, complex(left, top), inch, page.strip(height))
        if page.is_narrow:
            page.paragraph(key, SMALL, most=60)

    def _dimensions(self, axes: Axes, inch: float) -> None:
        period, depth, centroid = profile.proportions(self.section, ANY_SIZE)
        x, y = -period / 2 - 0.1 * inch, -0.36 * inch
        words = "Inside face down"
        if self.section.period:
            dimension_line(axes, 1j * y, complex(period, y))
            for end in (0, period):
                witness_line(axes, complex(end, y - 0.04 * inch), complex(end, -0.04 * inch))
            words = f"Period {Kind.LENGTH.show(period, self.units)}; inside face down"
        axes.text(period / 2, y - 0.05 * inch, words, ha="center", va="top", size=SMALL)
        if self.section.depth:
            dimension_line(axes, complex(x), complex(x, depth))
            words = f"Depth\n{Kind.LENGTH.show(depth, self.units)}"
            axes.text(x - 0.07 * inch, depth / 2, words, ha="right", va="center", size=SMALL)
            axes.plot((-period / 2, 1.5 * period), [centroid] * 2, "-.", color=style.MUTED, lw=0.6)

    def _plates(self, axes: Axes, inch: float) -> None:
        period, depth, _ = profile.proportions(self.section, ANY_SIZE)
        layout = profile.plate_axes(self.section, ANY_SIZE)
        sides: dict[float, list[tuple[int, complex]]] = {}
        for number, lines in enumerate(layout, start=1):
            for first, last in lines:
                # The copy that lies in the period drawn.
                shift = (first + last).real / 2 // period * period
                shift -= period * ((first + last).real / 2 - shift < 0.01 * period)
                ends = first - shift, last - shift
                xs, ys = [end.real for end in ends], [end.imag for end in ends]
                axes.plot(xs, ys, "-o", color=style.PASS, linewidth=1.5, markersize=2.5)
                middle = sum(ends) / 2
                level = depth + 0.2 * inch if middle.imag > 0.3 * depth else -0.18 * inch
                sides.setdefault(level, []).append((number, middle))
        for level, marks in sides.items():
            wanted = [middle.real for _, middle in marks]
            places = spread(wanted, [0.19 * inch] * len(marks), 1.5 * period + 0.1 * inch)
            for (number, middle), x in zip(marks, places, strict=True):
                witness_line(axes, middle, complex(x, level))
                ring = {"boxstyle": "circle,pad=0.2", "fc": "white", "ec": style.PASS, "lw": 0.8}
                axes.text(x, level, str(number), ha="center", va="center", size=SMALL, bbox=ring)

    def _key(self) -> str:
        plates, units = self.section.plates or (), self.units
        lines = [
            f"({number}) {shortened(plate.name, 26)}: "
            f"{significant(plate.width * Kind.LENGTH.scale(units))} × "
            f"{Kind.LENGTH.show(plate.thickness, units)}"
            for number, plate in enumerate(plates, start=1)
        ]
        lines = ["Plates, width × thickness", *lines] if lines else []
        lines += ["Chain line: the centroid"] * bool(self.section.depth)
        lines += ["SCHEMATIC: not the true outline"] * (self.section.shape is None)
        return "\n".join(lines)


def plated_profiles(evaluation: Evaluation) -> Iterator[PlatedProfile]:
    """Area and inertia alone say nothing of a shape. Names keep each section's place in the job."""
    for number, section in enumerate(evaluation.wall.sections, start=1):
        if section.shape is not None or section.plates:
            name = "profile" if number == 1 else f"profile_{number}"
            yield PlatedProfile(section, evaluation.units, name)

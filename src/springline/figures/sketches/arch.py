"""The arch or ring as it was analysed, with its dimensions and the numbers of its stations."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from springline.assembly.labels import shown_labels
from springline.dimensions import Kind
from springline.evaluation.record import Evaluation, Row
from springline.figures import style
from springline.figures.centreline import Centreline, critical_centreline
from springline.figures.lettering import SMALL, height_of, shortened, width_of
from springline.figures.page import Page
from springline.figures.rings import others_note
from springline.figures.scenes.structure import geometry_note
from springline.figures.sketches.dimension_lines import dimension_line, witness_line

MOST_LABELS, MOST_DOTS = 16, 200


@dataclass(frozen=True)
class ArchSketch:
    """Of the structure that has the `row`."""

    evaluation: Evaluation
    row: Row
    name = "arch"

    @property
    def caption(self) -> str:
        is_ring = self.evaluation.wall.structures[0].shape.endswith("ring")
        return f"The {'ring' if is_ring else 'arch'}, with its dimensions and stations"

    def draw(self, page: Page) -> None:
        page.heading(self.caption, self.evaluation.title)
        line, axes = critical_centreline(self.evaluation, self.row), page.axes()
        shown = shown_labels(self.evaluation.station_labels).iloc[line.rows("stations")]
        labels = [shortened(label, 12) for label in shown]
        side = max(width_of(label, SMALL) for label in labels) + 0.17
        low, high = line.bounds
        inch = max((high - low) / (page.width - 2 * side, style.elevation_height(page.width)))
        axes.plot(*line.points.T, color=style.INK, linewidth=1.2)
        if (other := line.mirrored(line.points)) is not None:
            axes.plot(*other.T, "--", color=style.MUTED, linewidth=0.8)
        self._stations(axes, line, labels, inch)
        under = 0.33 if line.structure.shape.endswith("ring") else 0.18
        self._dimensions(axes, line, inch, low[1] - under * inch)
        box = page.strip((high[1] - low[1]) / inch + 0.25 + under + 0.2)
        corner = complex((low[0] + high[0] - page.width * inch) / 2, high[1] + 0.25 * inch)
        page.frame(axes, corner, inch, box)
        sizes = "Sizes are the job's." if line.nominal else "Sizes are of the wall's centreline."
        page.note(
            sizes, geometry_note(self.evaluation), others_note(self.evaluation, line.structure)
        )

    def _stations(self, axes: Axes, line: Centreline, labels: list[str], inch: float) -> None:
        """The ends come first, and a label that would touch another is left out."""
        distances = line.distances["stations"]
        points, outward = line.at(distances), line.outward(distances)
        axes.plot(*points[:: len(points) // MOST_DOTS + 1].T, "o", color=style.INK, markersize=2)
        taken: list[Bbox] = []
        for n in (0, len(labels) - 1, *range(0, len(labels), -(-len(labels) // MOST_LABELS))):
            half = np.array([width_of(labels[n], SMALL), height_of("", SMALL)]) / 2 * inch
            tip = points[n] + 0.07 * inch * outward[n]
            middle = tip + outward[n] * (np.abs(outward[n]) @ half + 0.02 * inch)
            box = Bbox([middle - half, middle + half]).padded(0.02 * inch)
            if not any(map(box.overlaps, taken)):
                taken.append(box)
                axes.text(middle[0], middle[1], labels[n], ha="center", va="center", size=SMALL)
                witness_line(axes, complex(*points[n]), complex(*tip))

    def _dimensions(self, axes: Axes, line: Centreline, inch: float, level: float) -> None:
        (left, bottom), (right, top) = line.bounds
        conduit, units = self.evaluation.installation.conduit, self.evaluation.units
        middle, is_ring = (left + right) / 2, line.structure.shape.endswith("ring")
        if not line.nominal or conduit.span.number:
            dimension_line(axes, complex(left, level), complex(right, level))
            for x in (left, right):
                start = (bottom + top) / 2 if is_ring else bottom
                witness_line(axes, complex(x, start), complex(x, level - 0.04 * inch))
            words = f"Span {Kind.LENGTH.show(right - left, units)}"
            axes.text(middle, level - 0.04 * inch, words, ha="center", va="top", size=SMALL)
        if not line.nominal or conduit.rise.number:
            dimension_line(axes, complex(middle, bottom), complex(middle, top))
            if not is_ring:
                witness_line(axes, complex(left, bottom), complex(right, bottom))
            words = f"Rise\n{Kind.LENGTH.show(top - bottom, units)}"
            axes.text(middle + 0.05 * inch, (bottom + top) / 2, words, va="center", size=SMALL)

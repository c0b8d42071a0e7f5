"""The wall seen from its end: coloured by adequacy, and deformed."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection

from springline.assembly.wall import Combination
from springline.dimensions import Kind
from springline.evaluation.record import Evaluation, Row
from springline.figures import style
from springline.figures.centreline import critical_centreline
from springline.figures.page import Box, Page
from springline.figures.rings import elevation_lines, others_note, worst_rings_note
from springline.figures.scenes.deformed import magnification, movement_of
from springline.figures.scenes.structure import AdequacyView, geometry_note

BAND = 0.055  # inches on the page, to each side of the centreline


@dataclass(frozen=True)
class AdequacyElevation:
    view: AdequacyView

    @property
    def name(self) -> str:
        return self.view.name

    @property
    def caption(self) -> str:
        return self.view.caption

    def draw(self, page: Page) -> None:
        view, axes = self.view, page.axes()
        view.head(page)
        evaluation, least = view.evaluation, view.least
        lines = elevation_lines(evaluation, view.critical, view.check, view.combination)
        corners = np.concatenate([line.bounds for line in lines])
        low, high, width = corners.min(axis=0), corners.max(axis=0), view.picture_width(page.width)
        inch = max((high - low) / (width - 0.3, style.elevation_height(page.width)))
        for line in lines:
            cuts = line.cuts()
            colours = style.adequacy_colours(line.least_by_strip(least, cuts))
            outer, inner = (line.at(cuts) + s * BAND * inch * line.outward(cuts) for s in (1, -1))
            strips = np.stack([outer[:-1], outer[1:], inner[1:], inner[:-1]], axis=1)
            edge = np.concatenate([outer, inner[::-1], outer[:1]])
            for quads, outline in ((strips, edge), (line.mirrored(strips), line.mirrored(edge))):
                if quads is not None and outline is not None:
                    axes.add_collection(PolyCollection(list(quads), color=colours, linewidth=0.2))
                    axes.plot(*outline.T, color=style.MUTED, linewidth=0.5)
            if view.critical.adequacy is not None:
                style.mark_governing(axes, line.at(line.distance_of(view.critical)))
        height = max((high[1] - low[1]) / inch + 0.3, style.SCALE_HEIGHT)
        box, middle = Box(0, page.take(height), width, height), (low + high) / 2
        page.frame(axes, complex(*middle) + complex(-width, height) / 2 * inch, inch, box)
        view.explain(page, box, geometry_note(evaluation), worst_rings_note(evaluation, lines))


@dataclass(frozen=True)
class DeformedElevation:
    """Of the structure that has the `row`."""

    evaluation: Evaluation
    combination: Combination
    row: Row
    name = "deformed"

    @property
    def caption(self) -> str:
        return f"Deformed shape under {self.evaluation.combination_title(self.combination.name)}"

    def draw(self, page: Page) -> None:
        evaluation, axes = self.evaluation, page.axes()
        page.heading(self.caption, evaluation.title)
        line = critical_centreline(evaluation, self.row)
        before, moved = (
            line.at(line.distances["nodes"]),
            movement_of(self.combination)[line.rows("nodes")],
        )
        # Settlement would lift one shape off the other, and hide how it bends.
        shape, lowest = line.structure.shape, [before[:, 1].argmin()]
        settled = float(moved[[0, -1] if shape == "arch" else lowest, 1].mean())
        moved = moved - (0, settled)
        scale = magnification(0.08 * line.size, moved)
        after = before + scale * moved
        if shape == "ring":
            after = np.concatenate([after, after[:1]])
        for points, look in ((line.points, _BEFORE), (after, _AFTER)):
            axes.plot(*points.T, **look)
            if (other := line.mirrored(points)) is not None:
                axes.plot(*other.T, **look)
        low, high = axes.dataLim.get_points()
        inch = max((high - low) / (page.width - 0.5, style.elevation_height(page.width)))
        corner = complex((low[0] + high[0] - page.width * inch) / 2, high[1] + 0.1 * inch)
        page.frame(axes, corner, inch, page.strip((high[1] - low[1]) / inch + 0.2))
        largest, sunk = (
            Kind.LENGTH.show(round(abs(length), 6), evaluation.units, 3)
            for length in (np.abs(moved[:, 1]).max(), settled)
        )
        base = "invert" if shape.endswith("ring") else "feet"
        page.note(
            f"Solid: deformed × {scale:g}, under unfactored dead and live load.",
            f"The largest vertical movement is {largest} from the {base}, whose own {sunk} is "
            "left out.",
            "The results hold no horizontal displacements."
            if np.isnan(self.combination.service("ux")).any()
            else "",
            geometry_note(evaluation),
            others_note(evaluation, line.structure),
        )


_BEFORE: dict[str, Any] = {"color": style.MUTED, "linestyle": "--", "linewidth": 0.8}
_AFTER: dict[str, Any] = {"color": style.PASS, "linewidth": 1.6, "gid": "deformed"}

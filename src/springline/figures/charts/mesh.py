"""The mesh of a model under one load case: its soil zones, and its stress and movement."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import NamedSoil
from springline.analysis.solver import Solved
from springline.arrays import Array
from springline.dimensions import Kind, significant
from springline.evaluation.record import Evaluation, least_of
from springline.figures import style
from springline.figures.lettering import (
    SMALL,
)
from springline.figures.page import Box, Page
from springline.figures.scenes.deformed import magnification
from springline.installation.site import SoilZone

ARROW = 0.2  # inches on the page
COLOURS = {
    SoilZone.FILL: "#e6dcc3",
    SoilZone.EMBEDMENT: "#c9d6e2",
    SoilZone.FOUNDATION: "#a9b4bd",
    SoilZone.SUBGRADE: "#cdb79e",
    SoilZone.FOOT_PAD: style.MARK,
}


def governing_case(evaluation: Evaluation) -> LoadCase:
    assert evaluation.analysis is not None
    cases = {case.name: case for case in evaluation.analysis.cases}
    rows = [row for row in evaluation.rows if row.combination in cases]
    return cases[least_of(rows).combination] if rows else evaluation.analysis.cases[0]


@dataclass(frozen=True)
class _Ground:
    evaluation: Evaluation
    solved: Solved

    @property
    def _scale(self) -> float:
        return Kind.LENGTH.scale(self.evaluation.units)

    @property
    def _whole(self) -> tuple[float, float]:
        """How far the mesh reaches to each side, and how far down."""
        points = self.solved.model.mesh.points
        return points[:, 0].max(), points[:, 1].min()

    def _axes(self, page: Page, reach: tuple[float, float], width: float) -> Axes:
        """To one scale both ways, with room over the ground for its loads."""
        (half, bottom), surface = reach, self.solved.model.shape.surface
        inch = max(2 * half / (width - 0.75), (surface - bottom) / max(2.2, 0.36 * page.width))
        spare = width - 0.75 - 2 * half / inch
        axes = page.chart(
            (surface - bottom) / inch + ARROW + 0.05,
            0.63 + spare / 2,
            page.width - width + 0.12 + spare / 2,
        )
        axes.set_xlim(-half * self._scale, half * self._scale)
        axes.set_ylim(bottom * self._scale, (surface + (ARROW + 0.05) * inch) * self._scale)
        axes.set_aspect("equal")
        for name, axis, inches in (
            ("x", axes.xaxis, 2 * half / inch),
            ("y", axes.yaxis, page.boxes[axes].height * 2),
        ):
            axis.set_label_text(Kind.LENGTH.heading(name, self.evaluation.units))
            axis.set_major_locator(MaxNLocator(max(int(inches / 0.7), 2), steps=[1, 2, 5, 10]))
        self._loads(axes, ARROW * inch)
        return axes

    def _ground(self, axes: Axes, points: Array, colours: Array, edges: float) -> None:
        """As vectors, thousands of elements would slow the report and its reader."""
        model, points = self.solved.model, points * self._scale
        quads = PolyCollection(points[model.mesh.quads], facecolors=colours, rasterized=True)  # type: ignore[arg-type]
        quads.set(edgecolor=style.MUTED, linewidth=edges)
        axes.add_collection(quads, autolim=False)
        for number, wall in enumerate(model.mesh.walls, start=1):
            is_checked = number in model.checked_walls
            colour = style.PASS if is_checked else style.INK
            axes.plot(*points[wall].T, color=colour, linewidth=1.6 if is_checked else 0.8)
        for flange in model.mesh.flanges:
            axes.plot(*points[flange].T, color=style.INK, lw=1.2)

    def _loads(self, axes: Axes, length: float) -> None:
        case, model = self.solved.case, self.solved.model
        top, arrow = model.shape.surface * self._scale, length * self._scale
        patches = [x + np.linspace(-0.5, 0.5, 3) * case.contact_length for x in case.axles]
        if case.surcharge:
            start, end = case.surcharged(model.mesh)
            patches.append(np.linspace(start, end, 2 + round((end - start) / length)))
        for patch in (own * self._scale for own in patches):
            axes.vlines(patch, top, top + arrow, color=style.FAIL, linewidth=1)
            axes.plot(patch, [top + 0.15 * arrow] * len(patch), "v", color=style.FAIL, markersize=3)
            axes.plot(patch, [top + arrow] * len(patch), color=style.FAIL, linewidth=1)


class ModelMesh(_Ground):
    name = "mesh"

    @property
    def caption(self) -> str:
        return f"The mesh and its soil zones, with load case {self.solved.case.title}"

    def draw(self, page: Page) -> None:
        model = self.solved.model
        page.heading(self.evaluation.title, self.caption)
        colours = to_rgba_array([COLOURS[SoilZone(zone)] for zone in model.mesh.zones])
        close_up = model.shape.close_up
        has_both = close_up is not None and not page.is_narrow
        axes = self._axes(page, close_up or self._whole, page.width * (0.68 if has_both else 1))
        self._ground(axes, model.mesh.points, colours, 0.15)
        if has_both:
            box, whole = page.boxes[axes], page.axes()
            self._ground(whole, model.mesh.points, colours, 0.15)
            (side, bottom), width = self._whole, 0.3 * page.width
            inch = self._scale * max(
                2 * side / width, (model.shape.surface - bottom) / (box.height - 0.2)
            )
            top = model.shape.surface * self._scale
            whole.text(0, top + 0.05 * inch, "The whole mesh", ha="center", size=SMALL)
            corner = complex(-width / 2 * inch, top + 0.2 * inch)
            page.frame(whole, corner, inch, Box(0.69 * page.width, box.top, width, box.height))
        zones = [zone for zone in COLOURS if zone in model.materials]
        page.legend([Patch(color=COLOURS[zone]) for zone in zones], list(map(self._label, zones)))
        page.note("The mesh reaches further than is drawn." if close_up and not has_both else "")

    def _label(self, zone: SoilZone) -> str:
        material = self.solved.model.materials[zone]
        name = self.evaluation.installation.name_of(zone)
        return f"{name}, {material.name}" if isinstance(material, NamedSoil) else name


class DeformedBed(_Ground):
    name = "bed"

    @property
    def caption(self) -> str:
        return f"The ground deformed, with its vertical stress, under {self.solved.case.title}"

    def draw(self, page: Page) -> None:
        solved, model, units = self.solved, self.solved.model, self.evaluation.units
        page.heading(self.evaluation.title, self.caption)
        stresses = solved.vertical_stresses * Kind.STRESS.scale(units)
        # The peak under a foot or a wheel would leave all the rest in one band.
        levels = MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]).tick_values(
            0, np.quantile(stresses, 0.97)
        )[1:]
        shades = colormaps["YlOrBr"](np.linspace(0.05, 0.9, len(levels) + 1))
        scale = magnification(0.12 * np.ptp(model.shape.wall[:, 1]), solved.displacements)
        axes = self._axes(page, model.shape.close_up or self._whole, page.width)
        moved = model.mesh.points + scale * solved.displacements
        self._ground(axes, moved, shades[np.digitize(stresses, levels)], 0.08)
        for wall in model.mesh.walls:
            axes.plot(*model.mesh.points[wall].T * self._scale, "--", color=style.INK, lw=0.5)
        edges, unit = [significant(level) for level in levels], Kind.STRESS.unit(units)
        labels = [
            f"under {edges[0]} {unit}",
            *map(" to ".join, pairwise(edges)),
            f"over {edges[-1]}",
        ]
        page.legend([Patch(fc=shade, ec=style.MUTED, lw=0.3) for shade in shades], labels)
        page.note(
            f"Movement × {scale:g}, from the placing of the fill onward; dashed: the walls before.",
            "Stress is unfactored, compression positive, and at most",
            f"{significant(stresses.max(), 3)} {unit}.",
            "The mesh reaches further than is drawn." if model.shape.close_up else "",
        )

"""The mesh of a model, with its soil zones and the wheels of the governing load case."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import NamedSoil
from springline.analysis.runs import Analysis
from springline.dimensions import Kind
from springline.evaluation.record import Evaluation, least_of
from springline.figures import style
from springline.installation.site import SoilZone

COLOURS = {
    SoilZone.FILL: "#e6dcc3",
    SoilZone.EMBEDMENT: "#c9d6e2",
    SoilZone.FOUNDATION: "#a9b4bd",
    SoilZone.SUBGRADE: "#cdb79e",
    SoilZone.FOOT_PAD: style.MARK,
}


@dataclass(frozen=True)
class ModelMesh:
    evaluation: Evaluation
    analysis: Analysis
    name = "mesh"

    @property
    def caption(self) -> str:
        load = "surcharge" if self.case.surcharge else "wheels"
        return f"The mesh and its soil zones, with the {load} of the governing load case"

    @property
    def case(self) -> LoadCase:
        cases = {case.name: case for case in self.analysis.cases}
        rows = [row for row in self.evaluation.rows if row.combination in cases]
        return cases[least_of(rows).combination] if rows else self.analysis.cases[0]

    def draw(self) -> Figure:
        model, units = self.analysis.model, self.evaluation.units
        side, bottom = model.mesh.points[:, 0].max(), model.mesh.points[:, 1].min()
        close_up, title = model.shape.close_up, f"Load case {self.case.title}"
        left, width = (0.085, 0.9) if close_up is None else (0.105, 0.54)  # of the figure
        half, low = close_up or (side, bottom)
        inches = min(1.7 + 7.67 * width * (model.shape.surface - low) / (2 * half), 6.5)
        figure = style.titled_figure(self.evaluation.title, title, inches)
        up, height = 0.85 / inches, 1 - 1.45 / inches
        axes = figure.add_axes((left, up, width, height), aspect="equal")
        self._ground(axes, half, low)
        self._loads(axes, 0.09 * half)
        axes.set(xlabel=Kind.LENGTH.heading("x", units), ylabel=Kind.LENGTH.heading("y", units))
        if close_up is not None:
            whole = figure.add_axes((0.73, up, 0.255, height), aspect="equal")
            self._ground(whole, side, bottom)
            whole.set_title("The whole mesh", size=8)
            whole.locator_params(nbins=3)
            whole.tick_params(labelsize=7)
        zones = [zone for zone in COLOURS if zone in model.materials]
        handles = [Patch(color=COLOURS[zone], label=self._label(zone)) for zone in zones]
        figure.legend(handles=handles, loc="lower center", ncols=len(handles), fontsize=8)
        return figure

    @property
    def _scale(self) -> float:
        return Kind.LENGTH.scale(self.evaluation.units)

    def _ground(self, axes: Axes, half_width: float, bottom: float) -> None:
        model, scale = self.analysis.model, self._scale
        mesh, points = model.mesh, model.mesh.points * scale
        colours = [COLOURS[SoilZone(zone)] for zone in mesh.zones]
        quads = PolyCollection(list(points[mesh.quads]), facecolors=colours, rasterized=True)
        quads.set(edgecolor=style.MUTED, linewidth=0.15)
        axes.add_collection(quads)
        for number, wall in enumerate(mesh.walls, start=1):
            is_checked = number in model.checked_walls
            axes.plot(
                *points[wall].T,
                color=style.PASS if is_checked else style.INK,
                lw=0.8 + 1.2 * is_checked,
            )
        for flange in mesh.flanges:
            axes.plot(*points[flange].T, color=style.INK, lw=1.2)
        axes.set_xlim(-half_width * scale, half_width * scale)
        axes.set_ylim(bottom * scale, (model.shape.surface + 0.11 * half_width) * scale)

    def _loads(self, axes: Axes, length: float) -> None:
        top, arrow = self.analysis.model.shape.surface * self._scale, length * self._scale
        case, mesh = self.case, self.analysis.model.mesh
        patches = [x + np.linspace(-0.5, 0.5, 3) * case.contact_length for x in case.axles]
        if case.surcharge:
            start, end = case.surcharged(mesh)
            patches.append(np.linspace(start, end, 2 + round((end - start) / length)))
        for patch in (own * self._scale for own in patches):
            axes.vlines(patch, top, top + arrow, color=style.FAIL, linewidth=1)
            axes.plot(patch, [top + 0.15 * arrow] * len(patch), "v", color=style.FAIL, markersize=3)
            axes.plot(patch, [top + arrow] * len(patch), color=style.FAIL, linewidth=1)

    def _label(self, zone: SoilZone) -> str:
        material, name = (
            self.analysis.model.materials[zone],
            self.evaluation.installation.name_of(zone),
        )
        return f"{name}, {material.name}" if isinstance(material, NamedSoil) else name

"""The mesh of a model, with its soil zones and the wheels of the governing load case."""

from dataclasses import dataclass

import numpy as np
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
class BedMesh:
    evaluation: Evaluation
    analysis: Analysis
    name = "mesh"
    caption = "The mesh and its soil zones, with the wheels of the governing load case"

    @property
    def case(self) -> LoadCase:
        cases = {case.name: case for case in self.analysis.cases}
        rows = [row for row in self.evaluation.rows if row.combination in cases]
        return cases[least_of(rows).combination] if rows else self.analysis.cases[0]

    def draw(self) -> Figure:
        mesh, units = self.analysis.model.mesh, self.evaluation.units
        scale = Kind.LENGTH.scale(units)
        points = mesh.points * scale
        width, height = np.ptp(points, axis=0)
        inches = min(1.7 + 6.9 * height / width, 6.5)
        case = self.case.title
        figure = style.titled_figure(self.evaluation.title, f"Load case {case}", inches)
        axes = figure.add_axes((0.085, 0.85 / inches, 0.9, 1 - 1.45 / inches), aspect="equal")
        colours = [COLOURS[SoilZone(zone)] for zone in mesh.zones]
        quads = PolyCollection(list(points[mesh.quads]), facecolors=colours, rasterized=True)
        quads.set(edgecolor=style.MUTED, linewidth=0.15)
        axes.add_collection(quads)
        for number, wall in enumerate(mesh.walls, start=1):
            is_checked = number in self.analysis.model.checked_walls
            axes.plot(
                *points[wall].T,
                color=style.PASS if is_checked else style.INK,
                lw=0.8 + 1.2 * is_checked,
            )
        for flange in mesh.flanges:
            axes.plot(*points[flange].T, color=style.INK, lw=1.2)
        top, arrow = points[:, 1].max(), 0.045 * width
        for x in self.case.axles:
            patch = (x + np.linspace(-0.5, 0.5, 3) * self.case.contact_length) * scale
            axes.vlines(patch, top, top + arrow, color=style.FAIL, linewidth=1)
            axes.plot(patch, [top + 0.15 * arrow] * 3, "v", color=style.FAIL, markersize=3)
            axes.plot(patch, [top + arrow] * 3, color=style.FAIL, linewidth=1)
        axes.set(xlim=(-width / 2, width / 2), ylim=(points[:, 1].min(), top + 1.2 * arrow))
        axes.set(xlabel=Kind.LENGTH.heading("x", units), ylabel=Kind.LENGTH.heading("y", units))
        zones = [zone for zone in COLOURS if zone in self.analysis.model.materials]
        handles = [Patch(color=COLOURS[zone], label=self._label(zone)) for zone in zones]
        figure.legend(handles=handles, loc="lower center", ncols=len(handles), fontsize=8)
        return figure

    def _label(self, zone: SoilZone) -> str:
        material, name = self.analysis.model.materials[zone], zone.name.replace("_", " ").lower()
        return f"{name}, {material.name}" if isinstance(material, NamedSoil) else name

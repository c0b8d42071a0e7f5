"""A drawn profile with its plates over it, so that the idealization can be checked by eye."""

from pathlib import Path

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path as Outline
from shapely.geometry.base import BaseGeometry

from springline.dimensions import Kind, System, significant
from springline.errors import InputError
from springline.figures import profile, style
from springline.figures.lettering import NORMAL
from springline.figures.page import Page
from springline.section.drawing import Drawing
from springline.section.edges import as_xy


def write_drawing(drawing: Drawing, name: str, units: System, path: Path) -> None:
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f'--plot cannot write "{path.suffix}".', "End the name in .png or .svg.")
    with style.house_style():
        drawing_figure(drawing, name, units).savefig(path)


def drawing_figure(drawing: Drawing, name: str, units: System) -> Figure:
    section, period, size = drawing.section, drawing.period, Kind.LENGTH.scale(units)
    shape, centroid = drawing.outline.polygon, drawing.gross.centroid.imag
    left, bottom, right, top = shape.bounds
    subtitle = "The whole shape and its centroid"
    if section is not None and period is not None:
        reach = [c.real for ps in drawing.placed.values() for p in ps for c in p.corners]
        margin = 0.06 * period.length
        left, right = (
            min([period.middle[0], *reach]) - margin,
            max([period.middle[1], *reach]) + margin,
        )
        shape = shapely.clip_by_rect(period.wall, left, bottom - 1, right, top + 1)
        centroid = bottom + (section.centroid_to_inside or 0)
        subtitle = f"Period {Kind.LENGTH.show(period.length, units)}, inside face down"
        subtitle += "" if drawing.placed else ". No plates could be found"
    page = Page(style.WIDTH, title=True)
    page.heading(name, subtitle)
    axes = page.chart(
        float(np.clip(5.6 * (top - bottom) / (right - left) * 1.35, 1.2, 4.0)), 0.7, 0.7
    )
    fill(axes, shape, size, facecolor=style.FAINT, edgecolor=style.INK, linewidth=0.7)
    axes.axhline(centroid * size, color=style.MUTED, linestyle="-.", linewidth=0.8)
    axes.annotate(
        "centroid",
        (1.005, centroid * size),
        xycoords=("axes fraction", "data"),
        va="center",
        size=8,
    )
    if section is None:
        axes.plot(drawing.gross.centroid.real * size, centroid * size, "+", color=style.INK, ms=12)
    for number, (plate, places) in enumerate(drawing.placed.items(), start=1):
        for place in places:
            corners = as_xy(np.array(place.corners)) * size
            axes.add_patch(Polygon(corners, facecolor=(style.PASS, 0.45), edgecolor=style.PASS))
            side = 1j if place.role == "flat" else 1
            side *= -1 if place.centre.imag > (top + bottom) / 2 and side == 1j else 1
            axes.annotate(
                str(number),
                (place.centre.real * size, place.centre.imag * size),
                xytext=(22 * side.real, 20 * side.imag),
                textcoords="offset points",
                ha="center",
                va="center",
                size=8,
                bbox={"boxstyle": "circle,pad=0.2", "facecolor": "white", "edgecolor": style.PASS},
                arrowprops={"arrowstyle": "-", "color": style.PASS, "shrinkA": 0, "shrinkB": 0},
            )
        page.paragraph(
            f"({number}) {plate.name}: width {significant(plate.width * size)}, thickness "
            f"{Kind.LENGTH.show(plate.thickness, units)}, k = {plate.k:g}, count {plate.count}",
            NORMAL,
        )
    axes.set(xlabel=Kind.LENGTH.heading("x", units), ylabel=Kind.LENGTH.heading("y", units))
    axes.margins(0.02, 0.12)
    axes.set_aspect("equal", adjustable="datalim")
    return page.finish()


def fill(axes: Axes, shape: BaseGeometry, size: float, **look: object) -> None:
    rings = profile.loops(shapely.orient_polygons(shape))
    outline = Outline.make_compound_path(*(Outline(ring * size, closed=True) for ring in rings))
    axes.add_patch(PathPatch(outline, **look))
    axes.autoscale_view()

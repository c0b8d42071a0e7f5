"""The set of figures for an evaluation."""

import io
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import Protocol

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from springline.arrays import Array
from springline.evaluation.record import Evaluation, Row, least_of
from springline.figures.charts.adequacy import AlongWall, ByCheck
from springline.figures.charts.creep import CreepChart
from springline.figures.charts.diagrams import Diagram
from springline.figures.charts.mesh import ModelMesh
from springline.figures.scenes.closeup import CloseUp
from springline.figures.scenes.deformed import DeformedView
from springline.figures.scenes.flat import paint_flat
from springline.figures.scenes.scene import Scene
from springline.figures.scenes.structure import AdequacyView
from springline.figures.sketches.conduit import outline_of
from springline.figures.sketches.installation import InstallationSketch
from springline.figures.sketches.plates import plated_profiles
from springline.figures.style import DPI, house_style
from springline.figures.vtk.render import Renderer, RenderError


class Chart(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def caption(self) -> str: ...
    def draw(self) -> Figure: ...


View = AdequacyView | CloseUp | DeformedView


@dataclass
class Gallery:
    """`files` by file name, and `captions` by figure name. `problem` says why none is in 3D."""

    files: dict[str, bytes] = field(default_factory=dict)
    captions: dict[str, str] = field(default_factory=dict)
    problem: str = ""

    def add_chart(self, chart: Chart) -> None:
        self.add_charts([chart])

    def add_charts(self, charts: Iterable[Chart]) -> None:
        pictures = {}
        with ThreadPoolExecutor(1) as packer, house_style():  # packing leaves Python free to draw
            for chart in charts:
                figure, drawing = chart.draw(), io.BytesIO()
                pictures[f"{chart.name}.png"] = packer.submit(_png, _raster(figure))
                figure.savefig(drawing, format="svg", metadata={"Date": None})
                self.files[f"{chart.name}.svg"] = drawing.getvalue()
                self.captions[chart.name] = chart.caption
        self.files |= {name: packing.result() for name, packing in pictures.items()}


def draw_gallery(evaluation: Evaluation, renderer: Renderer) -> Gallery:
    """Every figure."""
    charts = _charts(evaluation, ("thrust", "moment", "shear"))
    return _drawn(charts, list(_every_view(evaluation)), renderer)


def report_gallery(evaluation: Evaluation, renderer: Renderer) -> Gallery:
    """Those that a report shows."""
    charts = _charts(evaluation, ("thrust", "moment"))
    return _drawn(charts, list(_report_views(evaluation)), renderer)


def _drawn(charts: Iterable[Chart], views: list[View], renderer: Renderer) -> Gallery:
    gallery = Gallery()
    if not views:
        gallery.add_charts(charts)
        return gallery
    renderer.start()
    scenes = [view.scene() for view in views]
    with ThreadPoolExecutor(2) as threads:
        # Charts and labels are drawn while the child process renders.
        rendering = threads.submit(renderer.render, scenes)
        gallery.add_charts(charts)
        labels = list(map(_labels, views, scenes))
        try:
            pictures = rendering.result()
        except RenderError as error:
            gallery.problem = f"2D elevations stand in for the 3D figures. {error}"
            scenes = [replace(scene, eye=(0, 0, 1)) for scene in scenes]
            pictures, labels = list(map(paint_flat, scenes)), list(map(_labels, views, scenes))
        for view, image in zip(views, threads.map(_labelled, views, pictures, labels), strict=True):
            gallery.files[f"{view.name}.png"] = image
            gallery.captions[view.name] = view.caption
    return gallery


def _labels(view: View, scene: Scene) -> Image.Image:
    with house_style():
        figure = view.labels(scene)
        figure.set_facecolor("none")
        return _raster(figure)


def _labelled(view: View, picture: Array, labels: Image.Image) -> bytes:
    left, bottom = (round(inches * DPI) for inches in view.corner)
    page = Image.new("RGB", labels.size, "white")
    page.paste(Image.fromarray(picture), (left, labels.height - bottom - len(picture)))
    page.paste(labels, mask=labels)
    return _png(page)


def _raster(figure: Figure) -> Image.Image:
    canvas = FigureCanvasAgg(figure)
    canvas.draw()  # type: ignore[no-untyped-call]
    return Image.fromarray(np.array(canvas.buffer_rgba()))  # type: ignore[no-untyped-call]


def _png(image: Image.Image) -> bytes:
    """Without an alpha channel the file is smaller, and typst embeds it sooner."""
    file = io.BytesIO()
    image.convert("RGB").save(file, "png", compress_level=1, dpi=(DPI, DPI))
    return file.getvalue()


def _charts(evaluation: Evaluation, forces: tuple[str, ...]) -> Iterator[Chart]:
    if (conduit := outline_of(evaluation)) is not None:
        yield InstallationSketch(evaluation, conduit)
    yield from plated_profiles(evaluation)
    if (creep := evaluation.installation.creep) is not None:
        yield CreepChart(creep, evaluation.installation.moduli, evaluation.units)
    if evaluation.analysis is not None:
        yield ModelMesh(evaluation, evaluation.analysis)
    if not evaluation.is_along_wall:
        yield ByCheck(evaluation)
        return
    yield AlongWall(evaluation)
    for name in forces:
        if all(np.isfinite(c.service(name)).all() for c in evaluation.wall.combinations):
            yield Diagram(evaluation, name)


def _report_views(evaluation: Evaluation) -> Iterator[View]:
    """The overview, and each critical station once, for the check that is worst there."""
    if not evaluation.is_along_wall:
        return
    yield AdequacyView(evaluation)
    checks = dict.fromkeys(row.check for row in evaluation.rows if row.source.places)
    by_station: dict[str, list[Row]] = {}
    for row in map(evaluation.least_on_wall, checks):
        if row.source.faces and row.adequacy is not None:
            by_station.setdefault(row.location, []).append(row)
    for rows in by_station.values():
        yield CloseUp(evaluation, least_of(rows))


def _every_view(evaluation: Evaluation) -> Iterator[View]:
    if not evaluation.is_along_wall:
        return
    yield AdequacyView(evaluation)
    for check in dict.fromkeys(row.check for row in evaluation.rows if row.source.places):
        critical = evaluation.least_on_wall(check)
        if critical.adequacy is not None:
            yield AdequacyView(evaluation, check)
            if critical.source.faces:
                yield CloseUp(evaluation, critical)
    moving = [c for c in evaluation.wall.combinations if np.abs(c.service("uy")).sum() > 0]
    if moving and all(len(structure.nodes) for structure in evaluation.wall.structures):
        yield DeformedView(evaluation, max(moving, key=lambda c: np.abs(c.service("uy")).max()))

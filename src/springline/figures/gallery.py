"""Sets of figures as files: those of a report, and those of `plot`."""

import io
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from springline.errors import InputError
from springline.evaluation.record import Evaluation, Row, least_of
from springline.figures.catalogue import View, catalogue, entry_named, moving_combinations
from springline.figures.choice import Choice
from springline.figures.page import Chart, drawn
from springline.figures.rendered import render_views, scene_of
from springline.figures.shares import share_of_text
from springline.figures.style import DPI, WIDTH
from springline.figures.vtk.render import Renderer

_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


@dataclass(frozen=True, kw_only=True)
class Output:
    """How a figure is written. A 3D one has only its PNG."""

    formats: tuple[str, ...] = ("png", "svg")
    width: float = WIDTH
    dpi: int = DPI
    title: bool | str = True


Order = tuple[str, Chart | View, Output]


@dataclass
class Gallery:
    """`files` by file name, and `captions` by figure name. `problem` says why none is 3D."""

    files: dict[str, bytes] = field(default_factory=dict)
    captions: dict[str, str] = field(default_factory=dict)
    problem: str = ""

    def add_chart(self, chart: Chart) -> None:
        self.add_charts([(chart.name, chart, Output())])

    def add_charts(self, charts: Iterable[tuple[str, Chart, Output]]) -> None:
        pictures = {}
        with ThreadPoolExecutor(1) as packer:  # packing leaves Python free to draw
            for name, chart, output in charts:
                figure = drawn(chart, output.width, output.title)
                for ending in output.formats:
                    if ending == "png":
                        image = _raster(figure, output.dpi)
                        pictures[f"{name}.png"] = packer.submit(_png, image, output.dpi)
                    else:
                        file = io.BytesIO()
                        figure.savefig(
                            file, format=ending, dpi=output.dpi, metadata=_UNDATED[ending]
                        )
                        self.files[f"{name}.{ending}"] = file.getvalue()
                self.captions[name] = chart.caption
        self.files |= {name: packing.result() for name, packing in pictures.items()}


def draw_gallery(evaluation: Evaluation, renderer: Renderer) -> Gallery:
    """What `plot` writes when nothing is chosen."""
    entries = catalogue(evaluation)
    names = [name for name in entries if name not in ("arch", "bed", "required_bearing", "section")]
    for check in dict.fromkeys(row.check for row in evaluation.rows if row.source.places):
        critical = evaluation.least_on_wall(check)
        idle = [f"adequacy_{check}"] if critical.adequacy is None else []
        idle += [f"section_{check}"] if idle or not critical.source.faces else []
        names = [name for name in names if name not in idle]
    return chosen_gallery(evaluation, names, Choice(view="3d"), Output(), renderer)


def chosen_gallery(
    evaluation: Evaluation,
    names: Sequence[str],
    choice: Choice,
    output: Output,
    renderer: Renderer,
    *,
    wants_3d: bool = False,
) -> Gallery:
    """Each figure takes what it has a use for. With no `names`, all that take the whole choice.

    One of them must have a use for each option, and for the view only if the user `wants_3d`.
    """
    every = catalogue(evaluation)
    needed = [option for option in choice.given if option != "view" or wants_3d]
    entries = [entry_named(every, name) for name in dict.fromkeys(names)]
    if not names:
        entries = [own for own in every.values() if set(needed) <= set(own.options)]
    for option in needed:
        if not any(option in own.options for own in entries):
            raise InputError(f"none of the figures has a use for --{option}.", "Leave it out.")
    orders, refusals = [], []
    for entry in entries:
        unused = dict.fromkeys(option for option in choice.given if option not in entry.options)
        if entry.name == "deformed" and choice.group is not None:  # only 2D shows one alone
            unused["view"] = None
        try:
            orders.append((entry.name, entry.chart(replace(choice, **unused)), output))
        except InputError as error:  # such as a check that is not made in that combination
            refusals.append(error)
    if refusals and (names or not orders):
        raise refusals[0]
    return _drawn(orders, renderer)


def report_gallery(evaluation: Evaluation, renderer: Renderer) -> Gallery:
    """Those that a report shows, at their sizes there. Its captions stand for their titles."""
    entries, orders = catalogue(evaluation), []
    for name, choice in _report_choices(evaluation, list(entries)):
        output = Output(width=share_of_text(name) * WIDTH, title=False)
        orders.append((name, entries[name].chart(choice), output))
    return _drawn(orders, renderer)


def _report_choices(evaluation: Evaluation, names: list[str]) -> Iterator[tuple[str, Choice]]:
    for name in names:
        if name == "adequacy" and evaluation.is_along_wall:
            yield name, Choice(view="3d")
        elif name == "deformed":
            governing = evaluation.least_on_wall().combination
            moves = any(own.name == governing for own in moving_combinations(evaluation))
            yield name, Choice(combination=governing if moves else None)
        elif name == "adequacy_along_wall" or not name.startswith(
            ("adequacy_", "section", "shear")
        ):
            yield name, Choice()
    for row in _critical_sections(evaluation):
        yield f"section_{row.check}", Choice()


def _critical_sections(evaluation: Evaluation) -> Iterator[Row]:
    """Each critical station once, for the check of strain that is worst there, or what governs."""
    checks = dict.fromkeys(row.check for row in evaluation.rows if row.source.places)
    by_station: dict[str, list[Row]] = {}
    for row in map(evaluation.least_on_wall, checks):
        is_at_station = row.source.places is not None and row.source.places.table == "stations"
        governs = is_at_station and row is evaluation.least_on_wall()
        if (row.source.faces or governs) and row.adequacy is not None:
            by_station.setdefault(row.location, []).append(row)
    return map(least_of, by_station.values())


def _drawn(orders: Sequence[Order], renderer: Renderer) -> Gallery:
    gallery = Gallery()
    solid = [(name, view, output) for name, view, output in orders if isinstance(view, View)]
    if solid:
        renderer.start()
    scenes = [scene_of(view, output.width, output.dpi) for _, view, output in solid]
    with ThreadPoolExecutor(1) as thread:
        # The charts are drawn while the child process renders.
        rendering = thread.submit(render_views, [view for _, view, _ in solid], scenes, renderer)
        gallery.add_charts(
            (n, chart, out) for n, chart, out in orders if not isinstance(chart, View)
        )
        pictures, gallery.problem = rendering.result()
    gallery.add_charts(
        (name, picture, replace(output, formats=("png",)))
        for (name, _, output), picture in zip(solid, pictures, strict=True)
    )
    return gallery


def _raster(figure: Figure, dpi: int) -> Image.Image:
    figure.set_dpi(dpi)
    figure.canvas.draw()
    return Image.fromarray(np.array(figure.canvas.buffer_rgba()))  # type: ignore[attr-defined]


def _png(image: Image.Image, dpi: int) -> bytes:
    """Without an alpha channel the file is smaller, and typst embeds it sooner."""
    file = io.BytesIO()
    image.convert("RGB").save(file, "png", compress_level=1, dpi=(dpi, dpi))
    return file.getvalue()

"""A figure laid out from the top down, in inches, so that its text keeps its size at any width.

Text is measured as it is added. A layout engine would have to draw each figure twice more.
"""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import ceil
from typing import Any, Protocol

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.transforms import Bbox, ScaledTranslation, Transform

from springline.errors import InputError
from springline.figures import style
from springline.figures.lettering import LARGE, NORMAL, SMALL, height_of, width_of, wrapped

MARGIN = 0.05
NARROW = 5.0  # under this width, panels go one below another
LEAST_AXES = 2.6  # the width of a caller's axes that a drawing's labels need


class Chart(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def caption(self) -> str: ...
    def draw(self, page: "Page") -> None: ...


class StyledFigure(Figure):
    """matplotlib reads some settings only as it draws, so this one brings its own."""

    def draw(self, renderer: RendererBase) -> None:
        with style.house_style():
            super().draw(renderer)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with style.house_style():
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        """A notebook shows no figure by itself until pyplot has been used."""
        file = io.BytesIO()
        self.savefig(file, format="png", dpi=120)
        return file.getvalue()


@dataclass(frozen=True)
class Box:
    """In inches from the top left of the page."""

    left: float
    top: float
    width: float
    height: float


class Page:
    """`title` is True for the chart's own, or the words to use instead.

    With a `host`, a chart `is_single` panel that is drawn on it, or has its panels inset.
    """

    def __init__(
        self, width: float, title: bool | str, host: Axes | None = None, *, is_single: bool = False
    ) -> None:
        self.width, self.height = width, MARGIN
        self.boxes: dict[Axes, Box] = {}
        self._title, self._host, self._is_single = title, host, is_single
        self._words: list[tuple[float, Callable[[Transform], Artist]]] = []
        if host is None:
            self.figure: Figure = StyledFigure(figsize=(width, 1), dpi=style.DPI)
            FigureCanvasAgg(self.figure)
        else:
            root = host.figure.figure
            assert isinstance(root, Figure)
            self.figure = root

    @property
    def is_narrow(self) -> bool:
        return self.width < NARROW

    @property
    def body(self) -> tuple[float, float]:
        """The top and the bottom of the panels."""
        boxes = self.boxes.values()
        return min(box.top for box in boxes), max(box.top + box.height for box in boxes)

    def take(self, height: float) -> float:
        """The top of the next strip of the page."""
        self.height += height
        return self.height - height

    def heading(self, title: str, subtitle: str = "") -> None:
        if self._title is True:
            self.paragraph(title, NORMAL + 1 if self.is_narrow else LARGE, bold=True, most=3)
            self.paragraph(subtitle, NORMAL, style.MUTED, most=4)
        elif self._title:
            self.paragraph(self._title, NORMAL + 1 if self.is_narrow else LARGE, bold=True)
        self.take(0.05 if self._title else 0)

    def note(self, *sentences: str) -> None:
        self.paragraph(" ".join(filter(None, sentences)), SMALL, style.MUTED)

    def paragraph(
        self, text: str, size: float, colour: str = style.INK, *, bold: bool = False, most: int = 12
    ) -> None:
        if not text.strip():
            return
        lines = wrapped(text, self.width - 2 * MARGIN, size, bold=bold, most=most)
        look: dict[str, Any] = {"size": size, "color": colour, "weight": "bold" if bold else None}
        words = partial(Text, 0, 0, lines, va="top", clip_on=False, **look)
        self._words.append(
            (self.take(height_of(lines, size) + 0.03), lambda at: words(transform=at))
        )

    def legend(self, handles: Sequence[Artist], labels: Sequence[str]) -> None:
        """In as many columns as fit."""
        room, sample = self.width - 2 * MARGIN, 4.2 * SMALL / 72
        # A leading _ would hide an entry.
        names = [" " + wrapped(label, room - sample, SMALL, most=1) for label in labels]
        widths = [width_of(name, SMALL) + sample for name in names]
        columns = len(names) if sum(widths) <= room else max(int(room / max(widths)), 1)

        def legend(at: Transform) -> Legend:
            return Legend(
                self._host or self.figure,
                handles,
                names,
                loc="upper left",
                bbox_to_anchor=(0, 0),
                bbox_transform=at,
                ncols=columns,
                fontsize=SMALL,
                handlelength=2.8,
                handletextpad=0.3,
                columnspacing=1,
                labelspacing=0.3,
                borderpad=0,
                borderaxespad=0,
            )

        self._words.append((self.take(ceil(len(names) / columns) * 0.128 + 0.05), legend))

    def axes(self, box: Box | None = None) -> Axes:
        """Without a `box`, it is for a drawing, and `frame` places it once that is made."""
        if self._host is None:
            axes = self.figure.add_axes((0, 0, 1, 1))
        else:
            axes = self._host if self._is_single else self._host.inset_axes((0, 0, 1, 1))
        if box is None:
            axes.set_axis_off()
        else:
            self.boxes[axes] = box
        return axes

    def chart(self, height: float, left: float = 0.5, right: float = 0.12) -> Axes:
        """Axes across the page, with room under them for their ticks and label."""
        top = self.take(height + 0.48) + 0.06
        return self.axes(Box(left, top, self.width - left - right, height))

    def frame(self, axes: Axes, corner: complex, inch: float, box: Box) -> None:
        """Place a drawing with its top left `corner`, and the length that an inch stands for."""
        self.boxes[axes] = box
        axes.set_xlim(corner.real, corner.real + box.width * inch)
        axes.set_ylim(corner.imag - box.height * inch, corner.imag)
        if self._host is not None:  # whose size may yet change
            axes.set_aspect("equal")

    def strip(self, height: float) -> Box:
        return Box(0, self.take(height), self.width, height)

    def finish(self) -> Figure:
        if self._host is None:
            self._finish_figure()
        else:
            self._finish_on(self._host)
        return self.figure

    def _finish_figure(self) -> None:
        self.take(MARGIN)
        self.figure.set_size_inches(self.width, self.height)
        for axes, box in self.boxes.items():
            axes.set_position(self._shares(box, 0, self.height))
        for top, words in self._words:
            at = self._anchor(self.figure.transFigure, MARGIN / self.width, 1 - top / self.height)
            self.figure.add_artist(words(at))

    def _finish_on(self, host: Axes) -> None:
        """Titles and notes lie outside the caller's axes, as its own labels do."""
        first, last = self.body
        height, spare = last - first, 0.0
        if not self._is_single:
            host.set_axis_off()
            height = size_of(host)[1]
            spare = (height - (last - first)) / 2
            for axes, box in self.boxes.items():
                place = Bbox.from_bounds(*self._shares(box, first - spare, height))
                axes.set_axes_locator(partial(_within, host, place))
        for top, words in self._words:
            edge = first if top < first else last
            share = 1 - (edge - first + spare) / height
            host.add_artist(words(self._anchor(host.transAxes, 0, share, edge - top)))

    def _anchor(self, frame: Any, x: float, y: float, up: float = 0) -> Transform:
        """With its origin `up` inches over a point of the `frame`, at any resolution."""
        inches = self.figure.dpi_scale_trans
        return inches + ScaledTranslation(x, y, frame) + ScaledTranslation(0, up, inches)

    def _shares(self, box: Box, top: float, height: float) -> tuple[float, float, float, float]:
        bottom = 1 - (box.top + box.height - top) / height
        return box.left / self.width, bottom, box.width / self.width, box.height / height


def drawn(chart: Chart, width: float = style.WIDTH, title: bool | str = True) -> Figure:
    with style.house_style():
        page = Page(width, title)
        chart.draw(page)
        return page.finish()


def drawn_on(host: Axes, chart: Chart, title: bool | str) -> Figure:
    """A trial on a page of its own leaves the caller's axes untouched if they are refused."""
    width, height = size_of(host)
    with style.house_style():
        trial = Page(max(width, LEAST_AXES), title)
        chart.draw(trial)
        is_single, needed = len(trial.boxes) == 1, trial.body[1] - trial.body[0]
        stretches = is_single and next(iter(trial.boxes)).axison
        if not stretches and (width < LEAST_AXES or height < needed):
            raise InputError(
                f'figure "{chart.name}" needs axes of {trial.width:.1f} by {needed + 0.05:.1f} in '
                f"for its labels, and these are {width:.1f} by {height:.1f} in.",
                "Give larger axes, or leave out ax and give a width.",
            )
        page = Page(width, title, host, is_single=is_single)
        chart.draw(page)
        return page.finish()


def size_of(axes: Axes) -> tuple[float, float]:
    """In inches."""
    return axes.bbox.width / axes.figure.dpi, axes.bbox.height / axes.figure.dpi


def _within(host: Axes, place: Bbox, *_: object) -> Bbox:
    return place.transformed(host.transAxes - host.figure.transSubfigure)

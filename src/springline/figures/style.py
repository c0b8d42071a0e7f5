"""The one visual style."""

import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from springline.arrays import Array

INK = "#1b1f24"
MUTED = "#57606a"
FAINT = "#d0d7de"
FAIL = "#a50f3c"
PASS = "#1f6fae"
MARK = "#ff9d00"
WIDTH = 7.0  # inches: the text width of a report page
DPI = 200

# Lightness rises all the way, so the scale reads in grey and with any colour vision; the hue
# changes at 1.0.
ADEQUACY_EDGES = (0.8, 1.0, 1.25, 1.5, 2.0, 3.0, 5.0)
ADEQUACY_COLOURS = (
    "#66001f", FAIL, "#2b72c2", "#2f9fd0", "#4fc0c4", "#93d7b8", "#d3ecb6", "#f8f8e2",
)  # fmt: skip

ADEQUACY_KEY = tuple(
    zip(
        [f"adequacy under {edge:.2f}" for edge in ADEQUACY_EDGES]
        + [f"{ADEQUACY_EDGES[-1]:.2f} or more"],
        ADEQUACY_COLOURS,
        strict=True,
    )
)

_SETTINGS = {
    "font.size": 9,
    "text.hinting": "none",
    "text.color": INK,
    "text.parse_math": False,  # a user's $ stays a dollar sign
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "grid.color": FAINT,
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "savefig.dpi": DPI,
    "svg.fonttype": "path",
    "svg.hashsalt": "springline",
}


@contextmanager
def house_style() -> Iterator[None]:
    with matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        yield


def adequacy_colours(adequacy: Array) -> Array:
    colours: Array = to_rgba_array(ADEQUACY_COLOURS)[np.digitize(adequacy, ADEQUACY_EDGES), :3]
    return colours


def without_round_off(values: Array) -> Array:
    """So that the moment at a hinge is printed as 0."""
    return np.where(np.abs(values) < 1e-6 * np.nan_to_num(np.abs(values)).max(), 0, values)


def shortened(text: str, width: int) -> str:
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return line if len(line) <= width else f"{line[: width - 1]}…"


def titled_figure(title: str, subtitle: str, height: float, note: str = "") -> Figure:
    """The top 0.55 in is taken, and with a note the bottom 0.35 in."""
    figure = Figure(figsize=(WIDTH, height), dpi=DPI)
    figure.text(0.015, 1 - 0.1 / height, shortened(title, 68), size=11, weight="bold", va="top")
    figure.text(0.015, 1 - 0.32 / height, shortened(subtitle, 100), color=MUTED, va="top")
    figure.text(0.015, 0.06 / height, textwrap.fill(note, 125), size=7.5, color=MUTED, va="bottom")
    return figure


def draw_adequacy_scale(figure: Figure, box: tuple[float, float, float, float]) -> None:
    axes = figure.add_axes(box)
    bands, limit = len(ADEQUACY_COLOURS), ADEQUACY_EDGES.index(1.0) + 1
    for band, colour in enumerate(ADEQUACY_COLOURS):
        axes.add_patch(Rectangle((0, band), 1, 1, facecolor=colour, edgecolor=MUTED, linewidth=0.4))
    for band, edge in enumerate(ADEQUACY_EDGES, start=1):
        axes.text(1.7, band, f"{edge:.2f}", va="center", weight="bold" if edge == 1 else "normal")
    axes.plot([-0.6, 1.5], [limit, limit], color=INK, linewidth=2, clip_on=False)
    axes.text(-0.25, limit / 2, "fails", rotation=90, ha="right", va="center", color=FAIL)
    axes.text(-0.25, (limit + bands) / 2, "passes", rotation=90, ha="right", va="center")
    axes.text(1.2, bands + 0.3, "Adequacy", ha="center")
    axes.set(xlim=(0, 1), ylim=(0, bands))
    axes.set_axis_off()


def pixel_axes(figure: Figure, pixels: tuple[int, int], corner: tuple[float, float]) -> Axes:
    """For labels over a picture whose lower left `corner` is given in inches."""
    (width, height), (columns, rows) = figure.get_size_inches(), pixels
    axes = figure.add_axes(
        (corner[0] / width, corner[1] / height, columns / DPI / width, rows / DPI / height)
    )
    axes.set(xlim=(0, columns), ylim=(rows, 0))
    axes.set_axis_off()
    return axes

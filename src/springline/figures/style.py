"""The one visual style."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array

from springline.arrays import Array
from springline.figures.lettering import FONT, NORMAL, SMALL

INK = "#1b1f24"
MUTED = "#57606a"
FAINT = "#d0d7de"
PALE = "#c9dcee"
FAIL = "#a50f3c"
PASS = "#1f6fae"
MARK = "#ff9d00"
WIDTH = 7.0  # inches: the text width of a report page
DPI = 200
SCALE_WIDTH, SCALE_HEIGHT = 0.75, 1.45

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
    "font.size": NORMAL,
    "font.family": [FONT, "sans-serif"],
    "font.sans-serif": [FONT, "Verdana"],  # for a reader of an SVG who lacks the first
    "xtick.labelsize": SMALL,
    "ytick.labelsize": SMALL,
    "hatch.linewidth": 0.4,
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
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    "svg.hashsalt": "springline",
}


@cache
def _every_setting() -> dict[Any, Any]:
    with matplotlib.style.context(["default", _SETTINGS]):
        return {key: value for key, value in matplotlib.rcParams.copy().items() if key != "backend"}


@contextmanager
def house_style() -> Iterator[None]:
    """Only what differs is set, since matplotlib is slow to validate some hundreds of settings."""
    changes = {key: own for key, own in _every_setting().items() if matplotlib.rcParams[key] != own}
    with matplotlib.rc_context(changes), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        yield


def adequacy_colours(adequacy: Array) -> Array:
    colours: Array = to_rgba_array(ADEQUACY_COLOURS)[np.digitize(adequacy, ADEQUACY_EDGES), :3]
    return colours


def without_round_off(values: Array) -> Array:
    """So that the moment at a hinge is printed as 0."""
    return np.where(np.abs(values) < 1e-6 * np.nan_to_num(np.abs(values)).max(), 0, values)


def chart_height(width: float) -> float:
    """In inches, of a chart's axes on a page of this width."""
    return max(1.45, 0.24 * width)


def elevation_height(width: float) -> float:
    return max(1.55, 0.33 * width)


def mark_governing(axes: Axes, points: Array) -> None:
    axes.plot(
        *points.T, "o", mfc=MARK, mec=INK, markersize=7, zorder=5, gid="governing", clip_on=False
    )


def draw_adequacy_scale(axes: Axes) -> None:
    """On axes that are `SCALE_WIDTH` wide, and at least `SCALE_HEIGHT` high."""
    bands, limit = len(ADEQUACY_COLOURS), ADEQUACY_EDGES.index(1.0) + 1
    colours = to_rgba_array(ADEQUACY_COLOURS)[:, None]
    axes.pcolormesh((0, 1), range(bands + 1), colours, edgecolor=MUTED, linewidth=0.4)
    for band, edge in enumerate(ADEQUACY_EDGES, start=1):
        weight = "bold" if edge == 1 else "normal"
        axes.text(1.6, band, f"{edge:.2f}", va="center", weight=weight, size=SMALL)
    axes.plot([-0.6, 1.4], [limit, limit], color=INK, linewidth=2)
    for words, level, colour in (("fails", limit / 2, FAIL), ("passes", (limit + bands) / 2, INK)):
        axes.text(
            -0.25, level, words, rotation=90, ha="right", va="center", color=colour, size=SMALL
        )
    axes.text(1.4, bands + 0.3, "Adequacy", ha="center", size=SMALL)
    axes.set(xlim=(-1.6, 4.6), ylim=(-0.3, bands + 1.2))
    axes.set_axis_off()

"""Adequacy along the wall, and by check."""

from dataclasses import dataclass
from math import ceil

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from springline.assembly.labels import shown_labels
from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation
from springline.figures import style
from springline.figures.centreline import critical_centreline
from springline.phrases import capitalized

# As many as fit side by side under a chart.
TICK_LETTERS = 70

_COLOURS = ("#1b1f24", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#8a6d00")
_DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
_TICKS = (0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 20)


def series_style(number: int) -> dict[str, object]:
    """Dashes and markers differ too, so that lines can be told apart in grey."""
    return {
        "color": _COLOURS[number % len(_COLOURS)],
        "linestyle": _DASHES[number % len(_DASHES)],
        "marker": "os^Dv<>"[number % 7],
        "markersize": 3.5,
        "linewidth": 1.2,
    }


def adequacy_chart(title: str, caption: str, series: int, note: str) -> tuple[Figure, Axes]:
    """Axes with room under them for a legend of `series` entries."""
    key = 0.19 * ceil(series / 3)
    height = 4.0 + key
    figure = style.titled_figure(caption, title, height, note)
    return figure, figure.add_axes((0.09, (0.95 + key) / height, 0.88, 2.4 / height))


def finish_chart(axes: Axes, least: float, names: list[str]) -> None:
    """A log scale from below the failure line up to where margins stop mattering."""
    low, high = min(0.85 * least, 0.7), max(min(axes.dataLim.ymax * 1.1, 12), 3 * least, 1.5)
    axes.set(yscale="log", ylim=(low, high), ylabel="adequacy")
    ticks = [tick for tick in _TICKS if low <= tick <= high]
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()
    axes.grid()
    handles = axes.get_lines()[: len(names)]
    axes.axhspan(low, 1, color=style.FAIL, alpha=0.08, linewidth=0)
    axes.axhline(1, color=style.FAIL, linewidth=1.5)
    labels = [" " + style.shortened(name, 38) for name in names]  # a leading _ would hide an entry
    axes.legend(
        handles,
        labels,
        loc="upper center",
        bbox_to_anchor=(0.5, -0.18),
        ncols=3,
        fontsize=8 if max(map(len, labels)) < 26 else 6.5,
        handlelength=3.5,
        columnspacing=1,
    )


@dataclass(frozen=True)
class AlongWall:
    evaluation: Evaluation
    name = "adequacy_along_wall"
    caption = "Least adequacy along the wall, for each combination"

    def draw(self) -> Figure:
        evaluation = self.evaluation
        critical = evaluation.least_on_wall()
        line, names = (
            critical_centreline(evaluation, critical),
            [c.name for c in evaluation.wall.combinations],
        )
        note = "The wall fails below the line at 1. Larger adequacies run off the top."
        note += " Only the structure that governs is drawn." * (len(evaluation.wall.structures) > 1)
        figure, axes = adequacy_chart(evaluation.title, self.caption, len(names), note)
        distances = line.distances["stations"]
        cuts = np.concatenate([[0], (distances[1:] + distances[:-1]) / 2, line.along[-1:]])
        for number, name in enumerate(names):
            least = line.least_by_strip(evaluation.least_by_place(combination=name), cuts)
            every = (number % 3, max(len(least) // 12, 3))
            axes.plot(distances, np.minimum(least, 999), markevery=every, **series_style(number))  # type: ignore[arg-type]
        labels = shown_labels(evaluation.station_labels).iloc[line.rows("stations")]
        count = int(np.clip(TICK_LETTERS // (labels.str.len().max() + 2), 3, 10))
        ticks = np.unique(np.linspace(0, len(distances) - 1, count).round().astype(int))
        axes.set_xticks(distances[ticks], [style.shortened(t, 20) for t in labels.iloc[ticks]])
        axes.set_xlabel("station")
        finish_chart(axes, critical.adequacy or 1, list(map(evaluation.combination_title, names)))
        return figure


@dataclass(frozen=True)
class ByCheck:
    """The picture of a job that has no FE results."""

    evaluation: Evaluation
    name = "adequacy"
    caption = "Least adequacy of each check"

    def draw(self) -> Figure:
        rows = [self.evaluation.least(name) for name in reversed(self.evaluation.check_names)]
        height, longest = 1.25 + 0.3 * len(rows), 6.0
        figure = style.titled_figure(self.evaluation.title, self.caption, height)
        axes = figure.add_axes((0.36, 0.55 / height, 0.61, 0.3 * len(rows) / height))
        adequacies = np.array([row.adequacy or np.inf for row in rows])
        lengths = np.where(np.isinf(adequacies), 0, np.minimum(adequacies, longest))
        names = [capitalized(row.title) for row in rows]
        axes.barh(
            names, lengths, 0.6, color=style.adequacy_colours(adequacies), edgecolor=style.MUTED
        )
        for position, (row, length) in enumerate(zip(rows, lengths, strict=True)):
            words = "no demand" if row.adequacy is None else show_adequacy(row.adequacy)
            axes.text(
                max(length, 1) + 0.08, position, words + " fails" * (not row.passes), va="center"
            )
        axes.axvline(1, color=style.FAIL, linewidth=1.5)
        axes.set(xlim=(0, longest + 0.8), xlabel=f"adequacy (bars stop at {longest:g})")
        return figure

"""Adequacy along the wall, and by check."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from springline.assembly.labels import shown_labels
from springline.codes import check_title
from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation
from springline.figures import style
from springline.figures.centreline import critical_centreline
from springline.figures.choice import Choice
from springline.figures.lettering import (
    SMALL,
    shortened,
    width_of,
    wrapped,
)
from springline.figures.page import Page
from springline.figures.rings import others_note
from springline.figures.scenes.structure import critical_label
from springline.phrases import capitalized

_COLOURS = ("#1b1f24", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#8a6d00")
_DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
_TICKS = (0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 20)


def series_style(number: int) -> dict[str, Any]:
    """Dashes and markers differ too, so that lines can be told apart in grey."""
    return {
        "color": _COLOURS[number % len(_COLOURS)],
        "linestyle": _DASHES[number % len(_DASHES)],
        "marker": "os^Dv<>"[number % 7],
        "markersize": 3.5,
        "linewidth": 1.2,
    }


def finish_chart(page: Page, axes: Axes, least: float, names: list[str]) -> None:
    """A log scale from below the failure line up to where margins stop mattering."""
    low, high = min(0.85 * least, 0.7), max(min(axes.dataLim.ymax * 1.1, 12), 3 * least, 1.5)
    axes.set(yscale="log", ylim=(low, high), ylabel="adequacy")
    ticks, room = [1.0], 0.12 / page.boxes[axes].height * np.log(high / low)
    for tick in _TICKS:
        if low <= tick <= high and all(abs(np.log(tick / other)) > room for other in ticks):
            ticks.append(tick)
    ticks.sort()
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()
    axes.grid()
    handles = axes.get_lines()[-len(names) :]
    axes.axhspan(low, 1, color=style.FAIL, alpha=0.08, linewidth=0)
    axes.axhline(1, color=style.FAIL, linewidth=1.5)
    page.legend(handles, [shortened(name, 38) for name in names])


@dataclass(frozen=True)
class AlongWall:
    evaluation: Evaluation
    choice: Choice
    name = "adequacy_along_wall"

    @property
    def caption(self) -> str:
        check, combination = self.choice.check, self.choice.combination
        words = "Least adequacy" if check is None else f"Adequacy for {check_title(check)}"
        if combination is None:
            return f"{words} along the wall, for each combination"
        return f"{words} along the wall, under {self.evaluation.combination_title(combination)}"

    def draw(self, page: Page) -> None:
        evaluation, choice = self.evaluation, self.choice
        critical = choice.row(evaluation)
        line = critical_centreline(evaluation, critical)
        rows = [r for r in evaluation.rows if r.source.places and choice.check in (None, r.check)]
        names = [
            *dict.fromkeys(
                r.combination for r in rows if choice.combination in (None, r.combination)
            )
        ]
        page.heading(self.caption, evaluation.title)
        axes, distances = page.chart(style.chart_height(page.width)), line.distances["stations"]
        cuts = np.concatenate([[0], (distances[1:] + distances[:-1]) / 2, line.along[-1:]])
        for number, name in enumerate(names):
            least = line.least_by_strip(evaluation.least_by_place(choice.check, name), cuts)
            every = (number % 3, max(len(least) // 12, 3))
            axes.plot(distances, np.minimum(least, 999), markevery=every, **series_style(number))
        shown = shown_labels(evaluation.station_labels).iloc[line.rows("stations")]
        labels = [shortened(label, 16) for label in shown]
        widest, room = max(width_of(label, SMALL) for label in labels), page.boxes[axes].width
        # The labels at the ends stay within the page, and none reaches its neighbour.
        margin = max(0.03, widest / 2 / room)
        step = max((widest + 0.12) / room * (1 + 2 * margin), 0.095) * np.ptp(distances)
        ticks = [0]
        for n, distance in enumerate(distances):
            if distance - distances[ticks[-1]] > step:
                ticks.append(n)
        axes.set_xticks(distances[ticks], [labels[n] for n in ticks])
        axes.set_xmargin(margin)
        axes.set_xlabel("station")
        finish_chart(
            page, axes, critical.adequacy or 1, [*map(evaluation.combination_title, names)]
        )
        if critical.adequacy is not None:
            style.mark_governing(
                axes, np.array([[line.distance_of(critical)[0], critical.adequacy]])
            )
            page.paragraph(f"Marked: {critical_label(evaluation, critical)}", SMALL)
        page.note(
            "The wall fails below the line at 1. Larger adequacies run off the top.",
            others_note(evaluation, line.structure),
        )


@dataclass(frozen=True)
class ByCheck:
    """The picture of a job that has no FE results."""

    evaluation: Evaluation
    name = "adequacy"
    caption = "Least adequacy of each check"

    def draw(self, page: Page) -> None:
        rows = [self.evaluation.least(name) for name in reversed(self.evaluation.check_names)]
        page.heading(self.evaluation.title, f"{self.evaluation.headline}. {self.caption}")
        names = [wrapped(capitalized(row.title), 0.4 * page.width, SMALL, most=2) for row in rows]
        left, longest = max(width_of(name, SMALL) for name in names) + 0.17, 6.0
        axes = page.chart(len(rows) * (0.28 if "\n" in "".join(names) else 0.2) + 0.1, left)
        adequacies = np.array([row.adequacy or np.inf for row in rows])
        lengths = np.where(np.isinf(adequacies), 0, np.minimum(adequacies, longest))
        colours = style.adequacy_colours(adequacies)
        axes.barh(range(len(rows)), lengths, 0.6, color=colours, edgecolor=style.MUTED)
        axes.set_yticks(range(len(rows)), names)
        for position, (row, length) in enumerate(zip(rows, lengths, strict=True)):
            words = "no demand" if row.adequacy is None else show_adequacy(row.adequacy)
            words += "" if row.passes else " fails"
            axes.text(max(length, 1) + 0.1, position, words, va="center", size=SMALL)
        axes.axvline(1, color=style.FAIL, linewidth=1.5)
        axes.set_xlim(0, longest / (1 - 0.4 / page.boxes[axes].width))
        axes.set(ylim=(-0.6, len(rows) - 0.4), xlabel=f"adequacy (bars stop at {longest:g})")

"""Adequacy against one studied value, and over two."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from springline.codes import check_title
from springline.dimensions import show_adequacy
from springline.figures import style
from springline.figures.charts.adequacy import finish_chart, series_style
from springline.figures.lettering import (
    shortened,
)
from springline.figures.page import Box, Page
from springline.phrases import capitalized
from springline.studies.limits import Point, obstacle_between
from springline.studies.study import Study
from springline.studies.variable import Axis

PIECES = 20  # of the line between two points
MOST_LABELLED = 14  # columns or rows of a map that have room for their numbers


@dataclass(frozen=True)
class StudyChart:
    study: Study
    name = "study"

    @property
    def caption(self) -> str:
        return f"Least adequacy against {self.study.axis.title}"

    def draw(self, page: Page) -> None:
        study, names, scale = self.study, self.study.check_names, self.study.axis.scale
        note = "Markers were checked; lines are interpolated, where that is sound. Larger "
        note += "adequacies run off the top."
        if any(point.is_refused for point in study.points):
            note += " A dotted line marks a value that is refused."
        title = study.checked[0].evaluation.code_title
        page.heading(self.caption, title)
        axes = page.chart(2.4)
        places = np.array(
            [p.value / scale.size if scale else n for n, p in enumerate(study.points)]
        )
        pieces = PIECES if scale else 1
        x = np.interp(
            np.arange(pieces * (len(places) - 1) + 1) / pieces, range(len(places)), places
        )
        for number, pair in enumerate(pairwise(study.points)):
            if any(point.is_refused for point in pair) or obstacle_between(*pair):
                x[number * pieces + 1 : (number + 1) * pieces] = np.nan
        for number, name in enumerate(names):
            used = [1 / max(point.trial.by_check.get(name, np.nan), 1e-3) for point in study.points]
            look = series_style(number)
            if not scale:
                look["linestyle"] = "none"
            axes.plot(x, 1 / np.interp(x, places, used), markevery=pieces, **look)
        if not scale:
            _label_choices(axes, study.axis, study.points)
        axes.set_xlabel(_label(study.axis))
        least = min(point.trial.adequacy for point in study.checked)
        finish_chart(page, axes, least or 1, list(map(check_title, names)))
        for place, point in zip(places, study.points, strict=True):
            if point.is_refused:
                axes.axvline(place, color=style.FAIL, linestyle=":")
        self._mark_limits(axes)
        page.note(note)

    def _mark_limits(self, axes: Axes) -> None:
        """Each label is on the side with more room, and on a line of its own."""
        study, scale = self.study, self.study.axis.scale
        for line, (side, limit) in enumerate(study.limits.items()):
            if limit is None or scale is None:
                continue
            value = limit.value / scale.size
            axes.axvline(value, color=style.MUTED, linewidth=1)
            is_left = value < np.mean(axes.get_xlim())
            words = f"{side} limit {study.printed(side)}"
            axes.annotate(
                f"{words}, unconfirmed" if limit.proof is None else words,
                (value, 0.015),
                (3 if is_left else -3, 10 * line if study.lower else 0),
                xycoords=("data", "axes fraction"),
                textcoords="offset points",
                ha="left" if is_left else "right",
                va="bottom",
                size=8,
            )


@dataclass(frozen=True)
class StudyMap:
    study: Study
    name = "study"

    @property
    def caption(self) -> str:
        return "Least adequacy over {} and {}".format(*(axis.title for axis in self.study.axes))

    def draw(self, page: Page) -> None:
        study, (across, up) = self.study, self.study.axes
        columns, rows = (list(dict.fromkeys(p.values[n] for p in study.points)) for n in (0, 1))
        plot = float(np.clip(0.36 * len(rows), 2.0, 4.5))
        note = "Each cell was checked. One that fails is in bold, and a hatched one is refused."
        page.heading(self.caption, study.checked[0].evaluation.code_title)
        axes = page.chart(plot, left=1.05, right=style.SCALE_WIDTH + 0.1)
        has_room = max(len(columns), len(rows)) <= MOST_LABELLED
        for point in study.points:
            x, y, adequacy = (
                columns.index(point.values[0]),
                rows.index(point.values[1]),
                point.trial.adequacy,
            )
            colour = (
                "white" if point.is_refused else style.adequacy_colours(np.array([adequacy]))[0]
            )
            edge, hatch = (style.FAIL, "///") if point.is_refused else ("white", "")
            axes.bar(x, 1, 1, y - 0.5, color=colour, edgecolor=edge, hatch=hatch, linewidth=0.5)
            if has_room and not point.is_refused:
                ink, weight = (
                    "white" if adequacy < 1.25 else style.INK,
                    "normal" if point.passes else "bold",
                )
                words = show_adequacy(point.evaluation.governing.adequacy)
                axes.text(x, y, words, ha="center", va="center", size=8, color=ink, weight=weight)
        for axis, side, values in ((across, axes.xaxis, columns), (up, axes.yaxis, rows)):
            ticks = range(0, len(values), -(-len(values) // MOST_LABELLED))
            side.set_ticks(ticks, [shortened(axis.figure(values[n]), 12) for n in ticks])
            side.set_label_text(_label(axis, 40 if axis is up else 80))
        axes.set(xlim=(-0.5, len(columns) - 0.5), ylim=(-0.5, len(rows) - 0.5))
        left, top = page.width - style.SCALE_WIDTH, page.boxes[axes].top
        style.draw_adequacy_scale(page.axes(Box(left, top, style.SCALE_WIDTH, 2.0)))
        page.note(note)


def _label(axis: Axis, width: int = 80) -> str:
    return axis.heading(shortened(capitalized(axis.title), width))


def _label_choices(axes: Axes, axis: Axis, points: tuple[Point, ...]) -> None:
    labels = [shortened(axis.figure(point.value), 90 // len(points) + 1) for point in points]
    axes.set_xticks(range(len(points)), labels)
    axes.set_xlim(-0.5, len(points) - 0.5)

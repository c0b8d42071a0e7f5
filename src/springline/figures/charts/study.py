"""Adequacy against a studied value."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure

from springline.figures import style
from springline.figures.charts.adequacy import adequacy_chart, finish_chart, series_style
from springline.studies.limits import obstacle_between
from springline.studies.study import Study


@dataclass(frozen=True)
class StudyChart:
    study: Study
    name = "study"

    @property
    def caption(self) -> str:
        return f"Least adequacy against {self.study.key}"

    def draw(self) -> Figure:
        study, names = self.study, self.study.check_names
        note = "Markers are jobs; lines are interpolated, where that is sound."
        note += " Larger adequacies run off the top."
        title = study.points[0].evaluation.code_title
        figure, axes = adequacy_chart(title, self.caption, len(names), note)
        values = [study.shown(point.value) for point in study.points]
        places = np.array(values if study.is_numeric else range(len(values)))
        pieces = 20 if study.is_numeric else 1
        steps = np.arange(pieces * (len(places) - 1) + 1) / pieces
        x = np.interp(steps, range(len(places)), places)
        for number, pair in enumerate(pairwise(study.points)):
            if obstacle_between(*pair):
                x[number * pieces + 1 : (number + 1) * pieces] = np.nan
        for number, name in enumerate(names):
            used = [
                point.utilisation(name) if name in point.evaluation.check_names else np.nan
                for point in study.points
            ]
            y = 1 / np.maximum(np.interp(x, places, used), 1e-3)
            look = series_style(number) | ({} if study.is_numeric else {"linestyle": "none"})
            axes.plot(x, y, markevery=pieces, **look)  # type: ignore[arg-type]
        if not study.is_numeric:
            axes.set_xticks(places, [style.shortened(v, 90 // len(values)) for v in values])
        axes.set_xlabel(study.kind.heading(study.key, study.units))
        least = min(point.evaluation.governing.adequacy or 1 for point in study.points)
        finish_chart(axes, least, [name.replace("_", " ") for name in names])
        for side, limit in study.limits.items():
            if limit is not None:
                value, shift = study.shown(limit.value), 3 if side == "lower" else -3
                axes.axvline(value, color=style.MUTED, linewidth=1)
                axes.annotate(
                    f"{side} limit {study.printed(side)}" + ", unconfirmed" * (limit.proof is None),
                    (value, 0.015),
                    (shift, 0),
                    xycoords=("data", "axes fraction"),
                    textcoords="offset points",
                    ha="left" if side == "lower" else "right",
                    va="bottom",
                    size=8,
                )
        return figure

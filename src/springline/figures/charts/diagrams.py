"""Thrust, moment and shear drawn on the wall."""

from dataclasses import dataclass
from math import ceil

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from springline.arrays import Array
from springline.assembly.labels import shown_labels
from springline.dimensions import significant
from springline.evaluation.record import Evaluation
from springline.figures import style
from springline.figures.centreline import Centreline, critical_centreline
from springline.figures.scenes.structure import geometry_note
from springline.results.beams import KINDS

MOST_PANELS = 9
_SIDES = {
    "thrust": (1, "Compression is positive, and drawn outside."),
    "moment": (-1, "Tension inside is positive; the moment is drawn on the tension side."),
    "shear": (1, "Positive is drawn outside."),
}


@dataclass(frozen=True)
class Diagram:
    """One panel for each combination, all to one scale."""

    evaluation: Evaluation
    name: str

    @property
    def caption(self) -> str:
        heading = KINDS[self.name].heading(self.name, self.evaluation.units)
        return f"Unfactored {heading.replace('*', '·')} of each combination"

    def draw(self) -> Figure:
        evaluation, (side, meaning) = self.evaluation, _SIDES[self.name]
        line = critical_centreline(evaluation, evaluation.least_on_wall())
        every = evaluation.wall.combinations
        worst = sorted(
            every, key=lambda c: evaluation.least_by_place(None, c.name)["stations"].min()
        )
        shown = [combination for combination in every if combination in worst[:MOST_PANELS]]
        note = f"{meaning} {geometry_note(evaluation)}"
        note += " Only the structure that governs is drawn." * (len(evaluation.wall.structures) > 1)
        note += f" Only the {MOST_PANELS} most critical are drawn." * (len(every) > MOST_PANELS)
        columns = min(len(shown), 3)
        rows = ceil(len(shown) / columns)
        panel = 2.3 if line.structure.shape.endswith("ring") else 1.45
        height = 0.95 + (panel + 0.6) * rows
        figure = style.titled_figure(self.caption, evaluation.title, height, note)
        values = [combination.service(self.name)[line.rows("stations")] for combination in shown]
        reach = 0.16 * line.size / (np.abs(values).max() or 1)
        for n, (combination, own) in enumerate(zip(shown, values, strict=True)):
            bottom = 0.75 + (panel + 0.6) * (rows - 1 - n // columns)
            axes = figure.add_axes(
                (n % columns / columns, bottom / height, 1 / columns, panel / height)
            )
            title = self.evaluation.combination_title(combination.name)
            axes.set_title(style.shortened(title, 32), size=8.5, pad=2, y=1)
            self._panel(axes, line, own, side * reach)
        return figure

    def _panel(self, axes: Axes, line: Centreline, values: Array, reach: float) -> None:
        distances, labels = line.distances["stations"], shown_labels(self.evaluation.station_labels)
        base = line.at(distances)
        tips = base + line.outward(distances) * (reach * values)[:, None]
        every = max(len(values) // 60, 1)
        combs = np.stack([base, tips, np.full_like(base, np.nan)], axis=1)[::every].reshape(-1, 2)
        curve = np.concatenate([tips, tips[:1]]) if line.structure.shape == "ring" else tips
        layers = (combs, "#8fb8dc", 0.6), (curve, style.PASS, 1.1), (line.points, style.INK, 1.3)
        for points, colour, width in layers:
            axes.plot(*points.T, color=colour, linewidth=width)
            # Shear changes sign in the mirror, so only the wall is mirrored for it.
            if (other := line.mirrored(points)) is not None and (
                self.name != "shear" or points is line.points
            ):
                axes.plot(*other.T, color=colour, linewidth=width, alpha=0.4)
        scale = KINDS[self.name].scale(self.evaluation.units)
        values = style.without_round_off(values)
        for n, (place, marker, word) in enumerate(
            ((values.argmax(), "▲", "max"), (values.argmin(), "▽", "min"))
        ):
            axes.plot(*tips[place], "^v"[n], color=style.INK, mfc=(style.INK, "white")[n], ms=5)
            value, station = (
                significant(round(values[place] * scale, 6), 3),
                labels.iloc[line.rows("stations")[place]],
            )
            words = f"{marker} {word} {value} at station {style.shortened(station, 16)}"
            axes.annotate(
                words,
                (0.5, 0),
                (0, -6.5 - 10.5 * n),
                xycoords="axes fraction",
                textcoords="offset points",
                ha="center",
                va="center",
                size=8,
            )
        margin = 0.18 * line.size
        axes.update_datalim([line.points.min(axis=0) - margin, line.points.max(axis=0) + margin])
        axes.margins(0)
        axes.set_aspect("equal")
        axes.set_axis_off()

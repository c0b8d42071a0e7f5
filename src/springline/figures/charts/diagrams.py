"""Thrust, moment and shear drawn on the wall."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil
from typing import Any

import numpy as np

from springline.arrays import Array
from springline.assembly.labels import shown_labels
from springline.dimensions import significant
from springline.evaluation.record import Evaluation
from springline.figures import style
from springline.figures.centreline import Centreline, critical_centreline
from springline.figures.choice import Choice
from springline.figures.lettering import (
    SMALL,
    height_of,
    shortened,
    wrapped,
)
from springline.figures.page import Page
from springline.figures.rings import others_note
from springline.figures.scenes.structure import geometry_note
from springline.results.beams import KINDS

MOST_PANELS = 9
LEAST_PANEL = 1.1  # inches wide
_GAP = np.full((1, 2), np.nan)
_LAYERS: tuple[dict[str, Any], ...] = (
    {"color": "#8fb8dc", "linewidth": 0.5},
    {"color": style.PASS, "linewidth": 1.0},
    {"color": style.INK, "linewidth": 1.1},
    {"color": style.INK, "marker": "^", "markersize": 4, "clip_on": False},
    {"color": style.INK, "marker": "v", "markersize": 4, "clip_on": False, "mfc": "white"},
)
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
    choice: Choice

    @property
    def caption(self) -> str:
        heading = KINDS[self.name].heading(self.name, self.evaluation.units)
        words = f"Unfactored {heading.replace('*', '·')}"
        if self.choice.combination is None:
            return f"{words} of each combination"
        return f"{words} under {self.evaluation.combination_title(self.choice.combination)}"

    def draw(self, page: Page) -> None:
        """The panels share one pair of axes, in inches, since each more would take time."""
        evaluation, (side, meaning) = self.evaluation, _SIDES[self.name]
        line = critical_centreline(evaluation, self.choice.row(evaluation))
        every = [
            c for c in evaluation.wall.combinations if self.choice.combination in (None, c.name)
        ]
        worst = sorted(
            every, key=lambda c: evaluation.least_by_place(None, c.name)["stations"].min()
        )
        shown = [combination for combination in every if combination in worst[:MOST_PANELS]]
        page.heading(self.caption, evaluation.title)
        columns = min(len(shown), 2 if len(shown) == 4 else 3, int(page.width / LEAST_PANEL))
        width, axes = page.width / columns, page.axes()
        values = [combination.service(self.name)[line.rows("stations")] for combination in shown]
        reach = side * 0.16 * line.size / (np.abs(values).max() or 1)
        distances = line.distances["stations"]
        base, outward = line.at(distances), line.outward(distances)
        tips = [base + outward * (reach * own)[:, None] for own in values]
        points = np.concatenate([line.bounds, *tips])
        if (other := line.mirrored(points)) is not None:
            points = np.concatenate([points, other])
        low, high = points.min(axis=0), points.max(axis=0)
        inch = max((high - low) / (width - 0.14, 1.5))
        names = [evaluation.combination_title(own.name) for own in shown]
        titles = [wrapped(name, width - 0.08, SMALL, most=3) for name in names]
        peaks = [self._peaks(line, own, width - 0.06) for own in values]
        above, below = (
            max(height_of(own, SMALL) for own in texts) + 0.07 for texts in (titles, peaks)
        )
        drawing = (high[1] - low[1]) / inch
        height = above + drawing + below + 0.04
        layers: list[list[Array]] = [[] for _ in _LAYERS]
        for n, own in enumerate(values):
            x, y = (n % columns + 0.5) * width, -(n // columns) * height - above
            axes.text(x, y + 0.05, titles[n], ha="center", va="bottom", size=SMALL)
            axes.text(
                x,
                y - drawing - 0.05,
                peaks[n],
                ha="center",
                va="top",
                size=SMALL,
                color=style.MUTED,
            )
            shift = np.array([x, y]) - np.array([(low[0] + high[0]) / 2, high[1]]) / inch
            parts = (
                *self._parts(line, base, tips[n]),
                tips[n][[own.argmax()]],
                tips[n][[own.argmin()]],
            )
            for layer, part in zip(layers, parts, strict=True):
                layer += [part / inch + shift, _GAP]
        for layer, look in zip(layers, _LAYERS, strict=True):
            axes.plot(*np.concatenate(layer).T, **look)
        page.frame(axes, 0, 1, page.strip(height * ceil(len(shown) / columns)))
        page.note(
            meaning,
            "▲ and ▽ are the greatest and least, at their stations.",
            geometry_note(evaluation),
            others_note(evaluation, line.structure),
            f"Only the {MOST_PANELS} most critical are drawn." if len(every) > MOST_PANELS else "",
        )

    def _parts(self, line: Centreline, base: Array, tips: Array) -> Iterator[Array]:
        """The comb, its curve and the wall."""
        every = max(len(tips) // 40, 1)
        comb = np.stack([base, tips, np.full_like(base, np.nan)], axis=1)[::every].reshape(-1, 2)
        curve = np.concatenate([tips, tips[:1]]) if line.structure.shape == "ring" else tips
        for points in (comb, curve, line.points):
            # Shear changes sign in the mirror, so only the wall is mirrored for it.
            other = line.mirrored(points) if self.name != "shear" or points is line.points else None
            yield points if other is None else np.concatenate([points, _GAP, other])

    def _peaks(self, line: Centreline, values: Array, width: float) -> str:
        labels = shown_labels(self.evaluation.station_labels).iloc[line.rows("stations")]
        values = style.without_round_off(values) * KINDS[self.name].scale(self.evaluation.units)
        lines = [
            f"{marker} {significant(round(values[n], 6), 3)} at {shortened(labels.iloc[n], 16)}"
            for marker, n in (("▲", values.argmax()), ("▽", values.argmin()))
        ]
        return wrapped("\n".join(lines), width, SMALL)

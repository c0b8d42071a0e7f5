"""The whole structure in 3D, coloured by adequacy, with its critical section marked."""

from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from springline.arrays import Array
from springline.codes import check_title
from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation, Row
from springline.figures import profile, style
from springline.figures.centreline import Centreline, centrelines
from springline.figures.scenes.scene import Camera, Scene, Stroke, grid_surface
from springline.figures.scenes.sweep import drawn_length, section_at, sweep
from springline.phrases import capitalized

HEIGHT = 4.9
PIXELS = (1180, 660)


@dataclass(frozen=True)
class AdequacyView:
    """Of one check, or of whichever governs at each place."""

    evaluation: Evaluation
    check: str | None = None
    corner = (0.07, 1.0)

    @property
    def name(self) -> str:
        return "adequacy" if self.check is None else f"adequacy_{self.check}"

    @property
    def caption(self) -> str:
        checks = "all wall checks" if self.check is None else check_title(self.check)
        return f"Least adequacy for {checks}, over all combinations"

    @property
    def critical(self) -> Row:
        return self.evaluation.least_on_wall(self.check)

    def scene(self) -> Scene:
        least = self.evaluation.least_by_place(self.check)
        surfaces, strokes, anchors, side = [], [], np.empty((0, 3)), 1.0
        for line in centrelines(self.evaluation):
            cuts = line.cuts()
            colours = style.adequacy_colours(line.least_by_strip(least, cuts))
            for part in sweep(self.evaluation, line, cuts):
                surfaces.append(grid_surface(part.grid, colours[part.strips, None]))
            distance = line.distance_of(self.critical)
            if len(distance) and self.critical.adequacy is not None:
                mark = section_marks(self.evaluation, line, distance)[0]
                strokes += [Stroke(mark, style.MARK, 6)]
                anchors = mark[:1]
                side = 1.0 if line.outward(distance)[0, 0] > -0.1 else -1.0
        eye = (0.85 * side, 0.5, 1.0)
        return Scene(surfaces, eye, PIXELS, strokes, anchors, key=style.ADEQUACY_KEY)

    def labels(self, scene: Scene) -> Figure:
        evaluation = self.evaluation
        figure = style.titled_figure(
            evaluation.title,
            f"{evaluation.verdict.upper()} to {evaluation.code_title}. {self.caption}"
            if self.check is None
            else self.caption,
            HEIGHT,
            drawing_note(evaluation),
        )
        axes = style.pixel_axes(figure, scene.pixels, self.corner)
        style.draw_adequacy_scale(figure, (0.9, 0.25, 0.025, 0.52))
        for x, y in Camera.filling(scene).project(scene.anchors)[:, :2]:
            axes.plot(x, y, "o", color="white", markeredgecolor=style.INK, markersize=6)
            axes.annotate(
                critical_label(self.evaluation, self.critical),
                (x, y),
                xytext=(float(np.clip(x / PIXELS[0], 0.42, 0.58)), -0.05),
                textcoords="axes fraction",
                ha="center",
                va="top",
                color=style.INK if self.critical.passes else style.FAIL,
                bbox={"boxstyle": "round,pad=0.35", "facecolor": "white", "edgecolor": style.MUTED},
                arrowprops={"arrowstyle": "-", "color": style.INK, "shrinkB": 3},
            )
        return figure


def where(evaluation: Evaluation, row: Row) -> str:
    """Such as "right foot, station 74 of group 2"."""
    return ", ".join(filter(None, (evaluation.place_of(row), row.location)))


def critical_label(evaluation: Evaluation, row: Row) -> str:
    first = f"Adequacy {show_adequacy(row.adequacy)}: {where(evaluation, row)}"
    second = f"{capitalized(row.title)}, under {evaluation.combination_title(row.combination)}"
    return f"{style.shortened(first, 72)}\n{style.shortened(second, 72)}"


def geometry_note(evaluation: Evaluation) -> str:
    lines = centrelines(evaluation)
    notes = []
    if any(line.nominal for line in lines):
        notes.append(
            "NOMINAL SHAPE: the results have no coordinates, so stations are evenly spaced."
        )
    if any(line.structure.shape.startswith("half") for line in lines):
        notes.append("The half model is mirrored.")
    return " ".join(notes)


def drawing_note(evaluation: Evaluation) -> str:
    sketched = "The corrugation is sketched from its period and depth."
    drawn = all(zone.section.shape is not None for zone in evaluation.wall.zones)
    return f"{geometry_note(evaluation)} {'' if drawn else sketched}".strip()


def section_marks(evaluation: Evaluation, line: Centreline, distances: Array) -> Array:
    """For each distance, a line across the front face of the wall and then along its crests."""
    sections = section_at(evaluation, line, distances)
    _, depth, centroid = np.array([profile.proportions(own, line.size) for own in sections]).T
    offsets = np.column_stack([-centroid, *[1.03 * depth - centroid] * 2])
    across = line.at(distances)[:, None] + line.outward(distances)[:, None] * offsets[..., None]
    marks: Array = np.insert(across, 2, 0, axis=2)
    marks[:, 2, 2] = -drawn_length(evaluation, line)
    return marks

"""The whole structure in 3D, coloured by adequacy, with its critical section marked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springline.arrays import Array
from springline.codes import check_title
from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation, Row
from springline.figures import profile, style
from springline.figures.centreline import Centreline, centrelines
from springline.figures.choice import Choice
from springline.figures.lettering import (
    NORMAL,
    shortened,
)
from springline.figures.page import Box, Page
from springline.figures.scenes.picture import show_picture
from springline.figures.scenes.scene import Camera, Scene, Stroke, grid_surface
from springline.figures.scenes.sweep import drawn_length, section_at, sweep

PIXELS = (1180, 660)


@dataclass(frozen=True)
class AdequacyView:
    """Of one check, or of whichever governs at each place."""

    evaluation: Evaluation
    check: str | None = None
    combination: str | None = None

    @property
    def name(self) -> str:
        return "adequacy" if self.check is None else f"adequacy_{self.check}"

    @property
    def caption(self) -> str:
        checks = "all wall checks" if self.check is None else check_title(self.check)
        if self.combination is None:
            return f"Least adequacy for {checks}, over all combinations"
        under = self.evaluation.combination_title(self.combination)
        return f"Least adequacy for {checks}, under {under}"

    @cached_property
    def critical(self) -> Row:
        return Choice(check=self.check, combination=self.combination).row(self.evaluation)

    @property
    def least(self) -> dict[str, Array]:
        return self.evaluation.least_by_place(self.check, self.combination)

    def scene(self) -> Scene:
        least = self.least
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

    def picture_width(self, width: float) -> float:
        return width - style.SCALE_WIDTH

    def draw_over(self, page: Page, scene: Scene, picture: Array) -> None:
        self.head(page)
        width = self.picture_width(page.width)
        height = max(width * PIXELS[1] / PIXELS[0], style.SCALE_HEIGHT)
        box = Box(0, page.take(height), width, height)
        axes = show_picture(page, picture, box)
        style.mark_governing(axes, Camera.filling(scene).project(scene.anchors)[:, :2] * (1, -1))
        self.explain(page, box, drawing_note(self.evaluation))

    def head(self, page: Page) -> None:
        evaluation, words = self.evaluation, self.caption
        if self.check is None and self.combination is None:
            words = f"{evaluation.code_title}: {evaluation.headline}. {words}"
        page.heading(evaluation.title, words)

    def explain(self, page: Page, wall: Box, note: str) -> None:
        """With the scale beside the `wall`, and under it what the mark is."""
        height, row = min(wall.height, 2.0), self.critical
        box = Box(wall.width, wall.top + (wall.height - height) / 2, style.SCALE_WIDTH, height)
        style.draw_adequacy_scale(page.axes(box))
        page.take(0.06)
        if row.adequacy is not None:
            words = f"Marked: {critical_label(self.evaluation, row)}"
            page.paragraph(words, NORMAL, style.INK if row.passes else style.FAIL)
        page.note(note)


def where(evaluation: Evaluation, row: Row) -> str:
    """Such as "right foot, station 74 of group 2"."""
    return ", ".join(filter(None, (evaluation.place_of(row), row.location)))


def critical_label(evaluation: Evaluation, row: Row) -> str:
    under = shortened(evaluation.combination_title(row.combination), 72)
    adequacy = show_adequacy(row.adequacy) + ("" if row.passes else ", which fails,")
    return f"adequacy {adequacy} for {row.title}, under {under}; {where(evaluation, row)}."


def others_note(evaluation: Evaluation) -> str:
    count = len(evaluation.wall.structures)
    return f"One of the {count} structures is drawn." if count > 1 else ""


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

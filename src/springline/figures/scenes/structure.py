"""The whole structure in 3D, coloured by adequacy, with its critical section marked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springline.arrays import Array
from springline.codes import check_title
from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation, Row
from springline.figures import profile, style
from springline.figures.centreline import Centreline, centrelines, critical_centreline
from springline.figures.choice import Choice
from springline.figures.lettering import (
    NORMAL,
    shortened,
)
from springline.figures.page import Box, Page
from springline.figures.rings import stacks
from springline.figures.scenes.picture import show_picture
from springline.figures.scenes.scene import Camera, Scene, Stroke, grid_surface
from springline.figures.scenes.shell import DrawnShell, drawn_shell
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
        if shell := drawn_shell(self.evaluation):
            return self._shell_scene(shell)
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
                side = _side_of(line, distance)
        eye = (0.85 * side, 0.5, 1.0)
        return Scene(surfaces, eye, PIXELS, strokes, anchors, key=style.ADEQUACY_KEY)

    def _shell_scene(self, shell: DrawnShell) -> Scene:
        surface = shell.surface(style.adequacy_colours(shell.least_by_station(self.least)))
        strokes, anchors, side = [], np.empty((0, 3)), 1.0
        if self.critical.adequacy is not None:
            line = critical_centreline(self.evaluation, self.critical)
            distance = line.distance_of(self.critical)
            mark, side = shell.marks(line, distance)[0], _side_of(line, distance)
            strokes = [Stroke(hoop, style.MARK, 3) for hoop in shell.hoops(line)]
            strokes.append(Stroke(mark, style.MARK, 6))
            anchors = mark[1:3].mean(axis=0, keepdims=True)
        # From low down, one chamber would hide the side of the next.
        eye = (1.5 * side, 0.8, 1.0) if len(stacks(shell.lines)) == 1 else (0.5 * side, 1.0, 1.0)
        return Scene([surface], eye, PIXELS, strokes, anchors, key=style.ADEQUACY_KEY)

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

    def explain(self, page: Page, wall: Box, *notes: str) -> None:
        """With the scale beside the `wall`, and under it what the mark is."""
        height, row = min(wall.height, 2.0), self.critical
        box = Box(wall.width, wall.top + (wall.height - height) / 2, style.SCALE_WIDTH, height)
        style.draw_adequacy_scale(page.axes(box))
        page.take(0.06)
        if row.adequacy is not None:
            words = f"Marked: {critical_label(self.evaluation, row)}"
            page.paragraph(words, NORMAL, style.INK if row.passes else style.FAIL)
        page.note(*notes)


def _side_of(line: Centreline, distance: Array) -> float:
    """1 to see a place from the right, and -1 from the left."""
    return 1.0 if line.outward(distance)[0, 0] > -0.1 else -1.0


def where(evaluation: Evaluation, row: Row) -> str:
    """Such as "right foot, station 74 of group 2"."""
    return ", ".join(filter(None, (evaluation.place_of(row), row.location)))


def critical_label(evaluation: Evaluation, row: Row) -> str:
    under = shortened(evaluation.combination_title(row.combination), 72)
    adequacy = show_adequacy(row.adequacy) + ("" if row.passes else ", which fails,")
    return f"adequacy {adequacy} for {row.title}, under {under}; {where(evaluation, row)}."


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
    if evaluation.wall.shell is not None:
        words = "The model's shell mesh. Each element has the adequacy of its ring's section there"
        count = len(evaluation.wall.structures)
        words += f"; ring 1 of {count} is at the far end." if count > 1 else "."
        is_half = any(own.shape.startswith("half") for own in evaluation.wall.structures)
        return f"{words} The model is of one half." if is_half else words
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

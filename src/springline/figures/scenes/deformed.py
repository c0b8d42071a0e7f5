"""The deformed structure over the undeformed one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from matplotlib.colors import to_rgb

from springline.arrays import Array
from springline.assembly.wall import Combination
from springline.dimensions import Kind
from springline.evaluation.record import Evaluation
from springline.figures.centreline import centrelines
from springline.figures.page import Page
from springline.figures.rings import stacks
from springline.figures.scenes.picture import show_picture
from springline.figures.scenes.scene import Scene, grid_surface
from springline.figures.scenes.shell import DrawnShell, drawn_shell
from springline.figures.scenes.structure import geometry_note
from springline.figures.scenes.sweep import sweep

BLUE = np.array(to_rgb("#4d94d1"))


@dataclass(frozen=True)
class DeformedView:
    evaluation: Evaluation
    combination: Combination
    name = "deformed"

    @property
    def caption(self) -> str:
        return f"Deformed shape × {self.scale:g}, under {self.combination.name}"

    @cached_property
    def movement(self) -> Array:
        return movement_of(self.combination)

    @cached_property
    def scale(self) -> float:
        return magnification(0.1 * centrelines(self.evaluation)[0].size, self.movement)

    def scene(self) -> Scene:
        if shell := drawn_shell(self.evaluation):
            return self._shell_scene(shell)
        surfaces = []
        for line in centrelines(self.evaluation):
            cuts, moved = line.cuts(), self.movement[line.structure.nodes]
            period = line.along[-1] if line.structure.shape == "ring" else None
            shift = [np.interp(cuts, line.distances["nodes"], c, period=period) for c in moved.T]
            for part in sweep(self.evaluation, line, cuts, self.scale * np.column_stack(shift)):
                surfaces.append(grid_surface(part.grid, BLUE))
            for part in sweep(self.evaluation, line, cuts):
                # A whole pale structure would hide the deformed one, so only its front is drawn.
                offsets = np.linalg.norm(part.grid[0, :, :2] - part.grid[0, 0, :2], axis=1)
                far = offsets.argmax()
                near = np.linalg.norm(part.grid[0, :, :2] - part.grid[0, far, :2], axis=1).argmax()
                front = part.grid[:, [near, far]] * (1, 1, 0) + (0, 0, 1e-3 * line.size)
                surfaces.append(grid_surface(front, np.full(3, 0.75), opacity=0.45))
        return Scene(surfaces, (0.1, 0.06, 1.0), (1360, 660))

    def _shell_scene(self, shell: DrawnShell) -> Scene:
        surfaces = [shell.surface(BLUE, self.scale * shell.at_points(self.movement))]
        for stack in stacks(shell.lines):
            line = max(stack, key=lambda own: shell.extent(own)[1])
            band = line.outward(line.along)[:, None] * np.array([[-0.01], [0.01]]) * line.size
            z = shell.extent(line)[1] + 1e-3 * line.size
            front = np.insert(line.points[:, None] + band, 2, z, axis=2)
            surfaces.append(grid_surface(front, np.full(3, 0.75), opacity=0.45))
        return Scene(surfaces, (0.3, 0.15, 1.0), (1360, 660))

    def picture_width(self, width: float) -> float:
        return width

    def draw_over(self, page: Page, scene: Scene, picture: Array) -> None:
        page.heading(self.caption, self.evaluation.title)
        show_picture(page, picture, page.strip(page.width * scene.pixels[1] / scene.pixels[0]))
        largest = Kind.LENGTH.show(np.abs(self.movement[:, 1]).max(), self.evaluation.units, 3)
        note = (
            f"Blue: deformed × {self.scale:g}. Grey: the undeformed front. Unfactored dead and "
            f"live load, with settlement; the largest vertical is {largest}."
        )
        if np.isnan(self.combination.service("ux")).any():
            note += " The results hold no horizontal displacements."
        if self.evaluation.wall.shell is None:
            page.note(note, geometry_note(self.evaluation))
        else:
            page.note(
                note, "The shell mesh moves as each ring's mean, without its plates' bending."
            )


def movement_of(combination: Combination) -> Array:
    return np.nan_to_num(np.column_stack([combination.service(c) for c in ("ux", "uy")]))


def magnification(length: float, movement: Array) -> float:
    """A round number that draws the largest movement at up to this length."""
    ideal = length / (np.abs(movement).max() or length)
    decade = 10 ** np.floor(np.log10(ideal))
    return float(max(step * decade for step in (1, 2, 5) if step * decade <= ideal * 1.001))

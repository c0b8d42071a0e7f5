"""The deformed structure over the undeformed one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from springline.arrays import Array
from springline.assembly.wall import Combination
from springline.dimensions import Kind
from springline.evaluation.record import Evaluation
from springline.figures import style
from springline.figures.centreline import centrelines
from springline.figures.scenes.scene import Scene, grid_surface
from springline.figures.scenes.structure import geometry_note
from springline.figures.scenes.sweep import sweep


@dataclass(frozen=True)
class DeformedView:
    evaluation: Evaluation
    combination: Combination
    name = "deformed"
    corner = (0.1, 0.55)

    @property
    def caption(self) -> str:
        return f"Deformed shape × {self.scale:g}, under {self.combination.name}"

    @cached_property
    def movement(self) -> Array:
        return np.nan_to_num(np.column_stack([self.combination.service(c) for c in ("ux", "uy")]))

    @cached_property
    def scale(self) -> float:
        """A round number that draws the largest movement at about a tenth of the structure."""
        ideal = 0.1 * centrelines(self.evaluation)[0].size / np.abs(self.movement).max()
        decade = 10 ** np.floor(np.log10(ideal))
        return float(max(step * decade for step in (1, 2, 5) if step * decade <= ideal * 1.001))

    def scene(self) -> Scene:
        surfaces = []
        for line in centrelines(self.evaluation):
            cuts, moved = line.cuts(), self.movement[line.structure.nodes]
            period = line.along[-1] if line.structure.shape == "ring" else None
            shift = [np.interp(cuts, line.distances["nodes"], c, period=period) for c in moved.T]
            for part in sweep(self.evaluation, line, cuts, self.scale * np.column_stack(shift)):
                surfaces.append(grid_surface(part.grid, np.array(to_rgb("#4d94d1"))))
            for part in sweep(self.evaluation, line, cuts):
                # A whole pale structure would hide the deformed one, so only its front is drawn.
                offsets = np.linalg.norm(part.grid[0, :, :2] - part.grid[0, 0, :2], axis=1)
                far = offsets.argmax()
                near = np.linalg.norm(part.grid[0, :, :2] - part.grid[0, far, :2], axis=1).argmax()
                front = part.grid[:, [near, far]] * (1, 1, 0) + (0, 0, 1e-3 * line.size)
                surfaces.append(grid_surface(front, np.full(3, 0.75), opacity=0.45))
        return Scene(surfaces, (0.1, 0.06, 1.0), (1360, 660))

    def labels(self, _: Scene) -> Figure:
        largest = Kind.LENGTH.show(np.abs(self.movement[:, 1]).max(), self.evaluation.units, 3)
        note = (
            "Blue: deformed. Grey: the undeformed front. Unfactored dead and live load, "
            f"with settlement; the largest vertical is {largest}. {geometry_note(self.evaluation)}"
        )
        if np.isnan(self.combination.service("ux")).any():
            note += " The results hold no horizontal displacements."
        return style.titled_figure(self.caption, self.evaluation.title, 4.45, note)

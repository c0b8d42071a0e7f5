"""A 3D scene as plain arrays, which can be handed to another process."""

from dataclasses import dataclass, field

import numpy as np

from springline.arrays import Array, Indices


@dataclass(frozen=True, eq=False)
class Surface:
    """Faces of equally many corners, each with a colour as red, green and blue from 0 to 1."""

    points: Array
    faces: Indices
    colours: Array
    opacity: float = 1.0
    creases: bool = True
    outlines: bool = False  # of every face


@dataclass(frozen=True, eq=False)
class Stroke:
    points: Array
    colour: str
    width: float


@dataclass(frozen=True, eq=False)
class Scene:
    """Seen from the direction `eye`, with y up. `anchors` are points that labels will point to.

    `caption` and `key`, which pairs words with colours, are shown only in a window.
    """

    surfaces: list[Surface]
    eye: tuple[float, float, float]
    pixels: tuple[int, int]
    strokes: list[Stroke] = field(default_factory=list)
    anchors: Array = field(default_factory=lambda: np.empty((0, 3)))
    caption: str = ""
    key: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True, eq=False)
class Camera:
    """A parallel projection. `axes` point right, up and at the eye; `pixel` is a pixel's size."""

    axes: Array
    middle: Array
    pixel: float
    pixels: tuple[int, int]

    @classmethod
    def filling(cls, scene: Scene) -> "Camera":
        towards_eye = np.array(scene.eye) / np.linalg.norm(scene.eye)
        right = np.cross((0, 1, 0), towards_eye)
        right /= np.linalg.norm(right)
        axes = np.array([right, np.cross(towards_eye, right), towards_eye])
        seen = np.concatenate([surface.points for surface in scene.surfaces]) @ axes.T
        pixel = 1.05 * (np.ptp(seen, axis=0)[:2] / scene.pixels).max()
        return cls(axes, (seen.min(axis=0) + seen.max(axis=0)) / 2, pixel, scene.pixels)

    def project(self, points: Array) -> Array:
        """Pixels from the top left, and nearness to the eye."""
        offsets = (points @ self.axes.T - self.middle) / self.pixel * (1, -1, 1)
        projected: Array = offsets + np.divide((*self.pixels, 0), 2)
        return projected


def grid_surface(grid: Array, colours: Array, opacity: float = 1.0) -> Surface:
    """The quadrilaterals of a (rows, columns, 3) grid; `colours` is broadcast over them."""
    rows, columns, _ = grid.shape
    corner = np.arange(rows * columns).reshape(rows, columns)[:-1, :-1].ravel()
    faces = np.column_stack([corner, corner + 1, corner + columns + 1, corner + columns])
    spread = np.broadcast_to(colours, (rows - 1, columns - 1, 3)).reshape(-1, 3)
    return Surface(grid.reshape(-1, 3), faces, spread, opacity)

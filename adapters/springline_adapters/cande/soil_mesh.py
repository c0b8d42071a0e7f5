"""The soil of a mesh: where its surface lies, and what stands over a point."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from springline.arrays import Array, Indices


@dataclass(frozen=True, eq=False)
class Surface:
    """The top nodes from left to right, and the width of ground that each stands for."""

    nodes: Indices
    x: Array
    y: Array
    widths: Array


@dataclass(frozen=True, eq=False)
class SoilMesh:
    """Each element has four `corners`, counter-clockwise; a triangle repeats its last."""

    points: Array
    corners: Indices
    materials: Indices
    steps: Indices
    _surfaces: dict[int, Surface] = field(default_factory=dict, repr=False)

    @cached_property
    def outline(self) -> tuple[float, float, float, float]:
        x, y = self.points[self.corners.ravel()].T
        return float(x.min()), float(x.max()), float(y.min()), float(y.max())

    @cached_property
    def last_step(self) -> int:
        return int(self.steps.max())

    def column(self, x: float, base: float) -> tuple[Indices, Array, Array]:
        """The elements that a vertical meets above `base`, with its length and top in each."""
        left, right = self.outline[:2]
        # Just off the nodes, so that it runs through elements and not between them.
        x = min(max(x, left), right - 2e-4) + 1e-4
        start = self.points[self.corners]
        met = np.flatnonzero((start[..., 0].min(axis=1) < x) & (start[..., 0].max(axis=1) > x))
        heights = _heights_at(x, start[met], np.roll(start[met], -1, axis=1))
        top, bottom = np.nanmax(heights, axis=1), np.nanmin(heights, axis=1)
        above = top > base
        return met[above], (top - np.maximum(bottom, base))[above], top[above]

    def surface(self, step: int) -> Surface:
        step = min(step, self.last_step)
        if step not in self._surfaces:
            self._surfaces[step] = self._top(self.corners[self.steps <= step])
        return self._surfaces[step]

    def _top(self, corners: Indices) -> Surface:
        count, x = len(self.points), self.points[:, 0]
        start, end = corners.ravel(), np.roll(corners, -1, axis=1).ravel()
        is_free = ~np.isin(start * count + end, end * count + start)
        faces_up = is_free & (x[start] > x[end])
        start, end = start[faces_up], end[faces_up]
        # The floor inside a structure faces up too, but has soil over it.
        middle = (self.points[start] + self.points[end]) / 2
        others = _heights_at(middle[:, :1], self.points[start], self.points[end])
        is_open = ~(others > middle[:, 1:] + 1e-6).any(axis=1)
        start, end = start[is_open], end[is_open]
        ends = np.concatenate([start, end])
        widths = np.bincount(ends, np.tile(x[start] - x[end], 2) / 2, count).astype(float)
        nodes = np.flatnonzero(widths)
        nodes = nodes[x[nodes].argsort(kind="stable")]
        return Surface(nodes, x[nodes], self.points[nodes, 1], widths[nodes])


def _heights_at(x: float | Array, start: Array, end: Array) -> Array:
    """Where each edge crosses a vertical, or NaN."""
    run = end[..., 0] - start[..., 0]
    along = (x - start[..., 0]) / np.where(run == 0, np.nan, run)
    heights = start[..., 1] + along * (end[..., 1] - start[..., 1])
    return np.where((along >= 0) & (along <= 1), heights, np.nan)

"""A cut through a critical section: the strain across the wall, and what has buckled out."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib import colormaps
from matplotlib.colors import to_rgb
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array
from springline.figures import profile, style
from springline.figures.lettering import shortened
from springline.figures.page import NARROW, Box, Page
from springline.figures.scenes.cut import Cut
from springline.figures.scenes.demand import draw_demand
from springline.figures.scenes.picture import show_picture
from springline.figures.scenes.scene import Scene, Surface, grid_surface

DEMAND_WIDTH, DEMAND_HEIGHT = 2.3, 1.6  # inches


@dataclass(frozen=True)
class CloseUp:
    cut: Cut

    @property
    def name(self) -> str:
        return self.cut.name

    @property
    def caption(self) -> str:
        return self.cut.caption

    def scene(self) -> Scene:
        section, size = self.cut.section, self.cut.line.size
        period, depth, _ = profile.proportions(section, size)
        shape = profile.repeated(profile.one_period(section, size), period, 2 * period)
        surfaces = list(self._solid(shape, 0, 0.7 * period, None))
        lost = shapely.clip_by_rect(self.cut.buckled(), 0, -depth, 2 * period, 2 * depth)
        surfaces += self._solid(lost, 0.004 * period, 0.704 * period, to_rgb(style.INK))
        return Scene(surfaces, (0.3, 0.4, 1.0), (960, 480))

    def picture_width(self, width: float) -> float:
        return width if width < NARROW else width - DEMAND_WIDTH

    def draw_over(self, page: Page, _: Scene, picture: Array) -> None:
        cut, width = self.cut, self.picture_width(page.width)
        cut.head(page)
        height = max(width / 2, DEMAND_HEIGHT)
        top = page.take(height)
        show_picture(page, picture, Box(0, top, width, height))
        if page.is_narrow:
            draw_demand(page, cut, page.strip(DEMAND_HEIGHT))
        else:
            draw_demand(page, cut, Box(width, top, DEMAND_WIDTH, height))
        plates = zip(cut.section.plates or (), cut.shares, strict=False)
        effective = "; ".join(f"{shortened(plate.name, 28)} {share:.0%}" for plate, share in plates)
        page.note(
            f"Black: buckled out. Effective widths: {effective}." if effective else "",
            cut.area_note,
            "Colours are first-order strains, on the gross section." if cut.first_order else "",
            "" if cut.section.shape else "The profile is a sketch.",
        )

    @property
    def _depth(self) -> float:
        return profile.proportions(self.cut.section, self.cut.line.size)[1]

    def _colours(self, heights: Array) -> Array:
        strains = self.cut.first_order or (0, 0)
        share = np.interp(heights, (0, self._depth), strains) / (max(map(abs, strains)) or 1)
        colours: Array = colormaps["PuOr_r"](0.5 + 0.3 * share)[..., :3]
        return colours

    def _solid(
        self, shape: BaseGeometry, front: float, length: float, colour: tuple[float, ...] | None
    ) -> Iterator[Surface]:
        if shape.is_empty:
            return
        shape = shapely.segmentize(shape, self._depth / 20)

        def colours(heights: Array) -> Array:
            return self._colours(heights) if colour is None else np.tile(colour, (len(heights), 1))

        for loop in profile.loops(shape):
            grid = np.stack([np.insert(loop, 2, z, axis=1) for z in (front, front - length)])
            yield grid_surface(grid, colours((loop[1:, 1] + loop[:-1, 1]) / 2))
        triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(shape))
        corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
        points = np.insert(corners.reshape(-1, 2), 2, front, axis=1)
        faces = np.arange(len(points)).reshape(-1, 3)
        yield Surface(points, faces, colours(corners[:, :, 1].mean(axis=1)), creases=False)

"""A cut through a critical section: the strain across the wall, and what has buckled out."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from matplotlib import colormaps
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array
from springline.codes.mechanics.plates import width_factors
from springline.dimensions import Kind, show_adequacy, significant
from springline.evaluation.record import Evaluation, Row
from springline.figures import profile, style
from springline.figures.centreline import centrelines
from springline.figures.scenes.scene import Scene, Surface, grid_surface
from springline.figures.scenes.structure import where
from springline.section.model import Section

HEIGHT = 3.7


@dataclass(frozen=True)
class CloseUp:
    evaluation: Evaluation
    row: Row
    corner = (0.05, 0.65)

    @property
    def name(self) -> str:
        return f"section_{self.row.check}"

    @property
    def caption(self) -> str:
        return f"Critical section for {self.row.title}: {where(self.evaluation, self.row)}"

    @cached_property
    def section(self) -> Section:
        places = self.row.source.places
        assert places is not None
        station = places.rows[self.row.place]
        return next(zone.section for zone in self.evaluation.wall.zones if station in zone.stations)

    @cached_property
    def size(self) -> float:
        return centrelines(self.evaluation)[0].size

    @cached_property
    def strains(self) -> tuple[float, float]:
        """Of the inside and outside faces, in the state with the most tension."""
        place = self.row.place
        return min(
            ((inner.at(place), outer.at(place)) for inner, outer in self.row.source.faces), key=min
        )

    @cached_property
    def shares(self) -> list[float]:
        return [factor.at(self.row.place) for factor in width_factors(self.row.source.adequacy)]

    def scene(self) -> Scene:
        period, depth, _ = profile.proportions(self.section, self.size)
        shape = profile.repeated(profile.one_period(self.section, self.size), period, 2 * period)
        surfaces = list(self._solid(shape, 0, 0.7 * period, None))
        lost = shapely.clip_by_rect(self._buckled(period), 0, -depth, 2 * period, 2 * depth)
        surfaces += self._solid(lost, 0.004 * period, 0.704 * period, to_rgb(style.INK))
        return Scene(surfaces, (0.3, 0.4, 1.0), (960, 480))

    def labels(self, _: Scene) -> Figure:
        row, units = self.row, self.evaluation.units
        plates = zip(self.section.plates or (), self.shares, strict=False)
        effective = "; ".join(
            f"{style.shortened(plate.name, 28)} {share:.0%}" for plate, share in plates
        )
        note = f"Black: buckled out. Effective widths: {effective}." if effective else ""
        note += " Strains are first-order, on the gross section."
        note += "" if self.section.shape else " The profile is a sketch."
        title = f"Critical section for {row.title}"
        under = self.evaluation.combination_title(row.combination)
        subtitle = f"Adequacy {show_adequacy(row.adequacy)} under {under}: "
        subtitle += where(self.evaluation, row)
        figure = style.titled_figure(title, subtitle, HEIGHT, textwrap.shorten(note, 350))
        axes = figure.add_axes((0.79, 0.3, 0.18, 0.46))
        depth = profile.proportions(self.section, self.size)[1]
        heights = np.linspace(0, depth, 41)
        middles, scale = (heights[1:] + heights[:-1]) / 2, Kind.LENGTH.scale(units)
        strains = 100 * np.interp(middles, (0, depth), self.strains)
        axes.barh(middles * scale, strains, 1.1 * heights[1] * scale, color=self._colours(middles))
        axes.plot(100 * np.array(self.strains), (0, depth * scale), color=style.INK, linewidth=1)
        axes.axvline(0, color=style.MUTED, linewidth=0.8)
        axes.set(ylim=(0, depth * scale), ylabel=Kind.LENGTH.heading("from inside", units))
        axes.set_xlabel("strain [%], compression +", size=8)
        axes.tick_params(labelsize=8)
        inside, outside = (significant(round(100 * strain, 4), 3) for strain in self.strains)
        axes.set_title(f"outside {outside} %\ninside {inside} %", size=8, y=1)
        return figure

    def _colours(self, heights: Array) -> Array:
        depth = profile.proportions(self.section, self.size)[1]
        share = np.interp(heights, (0, depth), self.strains) / (max(map(abs, self.strains)) or 1)
        colours: Array = colormaps["PuOr_r"](0.5 + 0.3 * share)[..., :3]
        return colours

    def _buckled(self, period: float) -> BaseGeometry:
        """A plate loses its middle, or else the part at its free edge."""
        bands = []
        layout = profile.plate_axes(self.section, self.size)
        for plate, axes, share in zip(self.section.plates or (), layout, self.shares, strict=False):
            for first, last in axes if share < 0.999 else ():
                start = share / 2
                if plate.k < 1:
                    others = [
                        e
                        for p, a in zip(self.section.plates or (), layout, strict=True)
                        if p.k > 1
                        for axis in a
                        for e in axis
                    ]
                    held = [min((abs(end - e) for e in others), default=0) for end in (first, last)]
                    start = share if held[0] < held[1] else 0
                ends = [first + (last - first) * s for s in (start, start + 1 - share)]
                thickness = 1.15 * (plate.thickness if plate.axes else self._sketched_thickness)
                bands += [
                    profile.band((ends[0] + n * period, ends[1] + n * period), thickness)
                    for n in range(-1, 3)
                ]
        return shapely.union_all(bands)

    @property
    def _sketched_thickness(self) -> float:
        return max(plate.thickness for plate in self.section.plates or ())

    def _solid(
        self, shape: BaseGeometry, front: float, length: float, colour: tuple[float, ...] | None
    ) -> Iterator[Surface]:
        if shape.is_empty:
            return
        shape = shapely.segmentize(shape, profile.proportions(self.section, self.size)[1] / 20)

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

"""What a cut through the wall shows of one check: its section, its strains and what has buckled."""

from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from springline.codes.mechanics.plates import width_factors
from springline.dimensions import Kind, show_adequacy
from springline.evaluation.record import Evaluation, Row
from springline.figures import profile
from springline.figures.centreline import Centreline, critical_centreline
from springline.figures.page import Page
from springline.figures.scenes.structure import where
from springline.section.model import Section

Strains = tuple[float, float]  # of the inside and the outside face, compression positive


@dataclass(frozen=True)
class Cut:
    """`is_critical` unless the user chose where."""

    evaluation: Evaluation
    row: Row
    is_critical: bool = True

    @property
    def name(self) -> str:
        return f"section_{self.row.check}"

    @property
    def title(self) -> str:
        return f"{'Critical section' if self.is_critical else 'Section'} for {self.row.title}"

    @property
    def caption(self) -> str:
        under = self.evaluation.combination_title(self.row.combination)
        return f"{self.title}: {where(self.evaluation, self.row)}, under {under}"

    def head(self, page: Page) -> None:
        under = self.evaluation.combination_title(self.row.combination)
        adequacy, place = show_adequacy(self.row.adequacy), where(self.evaluation, self.row)
        page.heading(self.title, f"Adequacy {adequacy} under {under}: {place}")

    @cached_property
    def section(self) -> Section:
        places = self.row.source.places
        assert places is not None
        station = places.rows[self.row.place]
        return next(zone.section for zone in self.evaluation.wall.zones if station in zone.stations)

    @cached_property
    def line(self) -> Centreline:
        return critical_centreline(self.evaluation, self.row)

    @property
    def is_tension(self) -> bool:
        return self.row.check == "tension"

    @cached_property
    def first_order(self) -> Strains | None:
        """On the gross section, in the state with the most tension. None unless it is checked."""
        check, place = self.row.source, self.row.place
        if check.faces:
            return min(
                ((inner.at(place), outer.at(place)) for inner, outer in check.faces), key=min
            )
        if check.demand.kind is Kind.STRAIN and (thrust := check.line("ε_T")) is not None:
            return thrust.at(place), thrust.at(place)
        return None

    @cached_property
    def checked(self) -> Strains | None:
        """A smaller area raises the thrust's share, which is the same all through the wall."""
        if self.first_order is None or self.is_tension:
            return self.first_order
        more = self.row.source.demand.at(self.row.place) - max(self.first_order)
        return self.first_order[0] + more, self.first_order[1] + more

    @cached_property
    def shares(self) -> list[float]:
        """Of each plate's width, that which is effective. None are listed if none is reduced."""
        return [factor.at(self.row.place) for factor in width_factors(self.row.source.adequacy)]

    @property
    def area_note(self) -> str:
        check = self.row.source
        if check.line("P_st") is not None:
            return "The effective area is that of the stub test."
        if not self.shares:
            return "This check takes the gross section."
        if "at the limit" in width_factors(check.adequacy)[0].name:
            return "Effective widths are those at the strain limit."
        return ""

    def buckled(self) -> BaseGeometry:
        """Over four periods. A plate loses its middle, or else the part at its free edge."""
        plates, bands = self.section.plates or (), []
        period = profile.proportions(self.section, self.line.size)[0]
        layout = profile.plate_axes(self.section, self.line.size)
        corners = [
            end
            for plate, axes in zip(plates, layout, strict=True)
            if plate.k > 1
            for axis in axes
            for end in axis
        ]
        for plate, axes, share in zip(plates, layout, self.shares, strict=False):
            for first, last in axes if share < 0.999 else ():
                start = share / 2
                if plate.k < 1:
                    held = [
                        min((abs(end - e) for e in corners), default=0) for end in (first, last)
                    ]
                    start = share if held[0] < held[1] else 0
                ends = [first + (last - first) * s for s in (start, start + 1 - share)]
                thickness = plate.thickness if plate.axes else max(p.thickness for p in plates)
                bands += [
                    profile.band((ends[0] + n * period, ends[1] + n * period), 1.15 * thickness)
                    for n in range(-1, 3)
                ]
        return shapely.union_all(bands)

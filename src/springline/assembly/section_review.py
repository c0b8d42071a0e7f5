"""Holding a section's values against one another."""

from dataclasses import dataclass
from math import hypot, sqrt

from springline.dimensions import Kind
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review
from springline.phrases import phrase
from springline.section.model import Plate, Section

# Published properties are rounded, so a limit of geometry is passed by this much before it refuses.
ROUNDING = 1.05
PER_LENGTH = (
    "Give area and inertia per unit length, not per foot or per period, and check the units."
)


@dataclass(frozen=True)
class SectionReview:
    """`key` is that of the section's table in the job."""

    section: Section
    key: str
    review: Review

    def of_properties(self, span: float | None) -> None:
        section, depth = self.section, self.section.depth
        if depth and span and depth > span / 3:
            self._refuse(
                "centroid_to_inside",
                f"the wall is {self._length(depth)} deep, over a third of the structure's "
                f"{self._length(span)}.",
                "Check the section's units, or drawing_units for a drawing.",
            )
        elif not depth or self._fits_within(depth, "the wall's depth"):
            self._review_inertia()
        if section.period and depth and not 0.3 < section.period / depth < 40:
            self._warn(
                "period.out_of_proportion",
                f"its period, {self._length(section.period)}, is out of proportion to its depth, "
                f"{self._length(depth)}.",
                "Check both.",
            )

    def of_plastic(self, span: float | None) -> None:
        depth = self.section.depth
        if depth and span and span > 100 * depth:
            self._warn(
                "shallow",
                f"the wall is {self._length(depth)} deep, under a hundredth of the structure's "
                f"{self._length(span)}.",
                "Check both.",
            )

    def of_sheet(self, corrugation: Given) -> None:
        """Corrugated metal, whose depth is that of the corrugation and one thickness."""
        area, radius = self.section.area, self._radius_of_gyration
        if not (area and radius and corrugation.is_stated):
            return
        depth, name = float(corrugation), self.review.quote(corrugation)
        cause = phrase("its area and inertia are not those of a sheet with {}.", name)
        # No sheet is as thick as it is deep, and even a zigzag's radius is 0.29 of its depth.
        if area > ROUNDING * depth or radius < 0.15 * depth:
            self._refuse("area", cause, PER_LENGTH)
        elif self._fits_within(depth + area, f"the depth of a wall with {name}") and (
            area > 0.6 * depth or radius < 0.25 * depth
        ):
            self._warn("not_the_corrugation", cause, PER_LENGTH)

    def of_solid_wall(self, *, is_pipe: bool) -> None:
        """A chamber is always corrugated, so there `solid` can only claim that no plate buckles."""
        area, radius = self.section.area, self._radius_of_gyration
        depth = self.section.depth or (radius and sqrt(12) * radius)
        if not (area and depth) or area > depth / ROUNDING:
            return
        cause = (
            f"a solid wall {self._length(depth)} deep has an area of "
            f"{self._show(depth, Kind.WALL_AREA)}, not {self._show(area, Kind.WALL_AREA)}."
        )
        remedy = "A profile wall can buckle locally: remove solid, and give its plates or a dxf."
        if is_pipe and area < 0.75 * depth:
            self._refuse("solid", cause, remedy)
        else:
            self._warn("solid.area_differs", cause, remedy)

    def of_plates(self, *, measured: bool, area_measured: bool) -> None:
        """Plates that were `measured` on a drawing have been held against its outline.

        What they leave of the drawing's own area cannot buckle, such as a tube.
        """
        plates = self.section.plates or ()
        fitting = [self._fits(number, plate) for number, plate in enumerate(plates, start=1)]
        if plates and all(fitting):
            self._review_share(plates, 0.95 if not measured else 0 if area_measured else 0.6)
            if not measured:
                self._review_proportions(plates)

    @property
    def _radius_of_gyration(self) -> float | None:
        area, inertia = self.section.area, self.section.inertia
        return sqrt(inertia / area) if area and inertia else None

    def _fits_within(self, depth: float, name: str) -> bool:
        area, radius = self.section.area or 0, self._radius_of_gyration or 0
        if area > ROUNDING * depth:
            shown = self._show(area, Kind.WALL_AREA)
            cause = f"its area, {shown}, is more than {name}, {self._length(depth)}."
            self._refuse("area", cause, PER_LENGTH)
        elif radius > ROUNDING * depth / 2:
            cause = (
                f"its inertia is more than any wall can have: the radius of gyration, "
                f"{self._length(radius)}, is over half of {name}, {self._length(depth)}."
            )
            self._refuse("inertia", cause, PER_LENGTH)
        return max(area, 2 * radius) <= ROUNDING * depth

    def _review_inertia(self) -> None:
        section = self.section
        inside, outside = section.centroid_to_inside, section.centroid_to_outside
        if not (section.area and section.inertia and inside and outside):
            return
        # No shape does better than one with all its area against the two faces. The second bound
        # tells for a wall that is nearly solid, and its cube triples any rounding of the depth.
        depth = inside + outside
        hollow = max(depth - section.area, 0)
        most = min(section.area * inside * outside, ROUNDING**2 * (depth**3 - hollow**3) / 12)
        own, limit = (self._show(value, Kind.WALL_INERTIA) for value in (section.inertia, most))
        cause = (
            f"its inertia, {own}, is more than any wall of that area and depth can have ({limit})."
        )
        if section.inertia > 1.5 * most:
            self._refuse("inertia", cause, PER_LENGTH)
        elif section.inertia > most:
            self._warn("inertia.too_large", cause, PER_LENGTH)
        elif section.inertia < section.area * (0.2 * (inside + outside)) ** 2:
            self._warn(
                "inertia.too_small",
                f"its inertia, {own}, is small for its area and its depth of "
                f"{self._length(inside + outside)}.",
                "Check all three, and their units.",
            )
        if not 1 / 6 < inside / outside < 6:
            self._warn(
                "centroid.off_centre",
                f"its centroid is {self._length(inside)} from one face and "
                f"{self._length(outside)} from the other.",
                "Check both.",
            )

    def _fits(self, number: int, plate: Plate) -> bool:
        period, depth = self.section.period, self.section.depth
        limits = {
            "height": (plate.height, depth, "higher than the wall is deep"),
            "thickness": (plate.thickness, depth, "thicker than the wall is deep"),
            "width": (
                plate.width,
                period and depth and hypot(period, depth),
                "wider than the diagonal of one period",
            ),
        }
        for name, (size, most, words) in limits.items():
            if size and most and size > ROUNDING * most:
                self._refuse(
                    f"plates[{number}].{name}",
                    f'plate "{plate.name}" is {words}: {self._length(size)} against '
                    f"{self._length(most)}.",
                    f"Check its {name}, the period and the distances to the centroid.",
                )
                return False
        return True

    def _review_share(self, plates: tuple[Plate, ...], least: float) -> None:
        is_refused = any(own.key == f"{self.key}.area" for own in self.review.mistakes)
        if is_refused or not (self.section.area and self.section.period):
            return
        whole = self.section.area * self.section.period
        share = sum(plate.width * plate.thickness * plate.count for plate in plates) / whole
        corners = sum(plate.thickness**2 * plate.count for plate in plates) / whole
        cause = f"its plates make up {share:.0%} of its area."
        remedy = "Check the period, the area, and that every plate is listed with its count."
        # Plates may be left out, but not from a list that already runs along the whole profile.
        if share > 1.5 or (share + corners < min(least, 0.3) and not self._are_too_short(plates)):
            self._refuse("plates", cause, remedy)
        elif share > ROUNDING or share + corners < least:
            self._warn("plates.share", cause, remedy)

    def _are_too_short(self, plates: tuple[Plate, ...]) -> bool:
        return _length_of(plates) < 0.9 * hypot(self.section.period or 0, self.section.depth or 0)

    def _review_proportions(self, plates: tuple[Plate, ...]) -> None:
        thickest = max(plate.thickness for plate in plates)
        if self._are_too_short(plates):
            self._warn(
                "plates.too_short",
                f"its plates are {self._length(_length_of(plates))} long in all, too short to run "
                "along one "
                "period and across the wall.",
                "Check their widths and the period.",
            )
        for number, plate in enumerate(plates, start=1):
            if plate.thickness > plate.width:
                self._warn(
                    f"plates[{number}].stocky",
                    f'plate "{plate.name}" is thicker than it is wide, so it cannot buckle.',
                    "Check both.",
                )
            elif plate.thickness < thickest / 5:
                self._warn(
                    f"plates[{number}].thin",
                    f'plate "{plate.name}" is under a fifth as thick as the thickest. One that is '
                    "entered too thin loses too little area.",
                    "Check both.",
                )

    def _refuse(self, name: str, cause: str, remedy: str) -> None:
        self.review.refuse(f"{self.key}.{name}", f'section "{self.section.name}": {cause}', remedy)

    def _warn(self, name: str, text: str, advice: str) -> None:
        statement = phrase('Section "{}": {}', self.section.name, text)
        self.review.warn(f"{self.key}.{name}", statement, advice=advice)

    def _length(self, value: float) -> str:
        return self._show(value, Kind.LENGTH)

    def _show(self, value: float, kind: Kind) -> str:
        return self.review.findings.show(value, kind)


def _length_of(plates: tuple[Plate, ...]) -> float:
    return sum(plate.count * (plate.width + plate.thickness) for plate in plates)

"""Plates where they lie on a wall's outline."""

from dataclasses import dataclass

from springline.section.edges import Line

SUPPORTED, FREE_EDGE = 4.0, 0.43
UNIFORM = 1.1  # thicknesses within 10 % of each other count as uniform
SHARP_TAPER = 0.45  # the least thickness over that at the centre
STOCKY = 3.3  # width over thickness, at k = 1, that is fully effective at 4.1 % strain


class UnsureError(Exception):
    """The plates would not account for the profile."""

    def __init__(self, reason: str, place: complex) -> None:
        super().__init__(reason, place)
        self.reason = reason
        self.place = place


@dataclass(frozen=True)
class PlacedPlate:
    """A plate where it lies: `axis` runs along its middle. `role` is web, rib or flat.

    `bow` is how far the wall may leave the axis. `keeps_area` marks the chord of a curve.
    `is_traced` says that the outline has scatter. `surplus` is how much thicker a tapered plate
    is at its centre than the `thickness` that it is given.
    """

    role: str
    axis: Line
    thickness: float
    k: float
    bow: float = 0.0
    keeps_area: bool = False
    is_traced: bool = False
    surplus: float = 0.0

    @property
    def width(self) -> float:
        return abs(self.axis[1] - self.axis[0])

    @property
    def drawn_thickness(self) -> float:
        return self.thickness + self.surplus

    @property
    def is_sharply_tapered(self) -> bool:
        """And slender enough for that to matter."""
        is_slender = self.width > STOCKY * self.k**0.5 * self.drawn_thickness
        return is_slender and self.thickness < SHARP_TAPER * self.drawn_thickness

    @property
    def centre(self) -> complex:
        return (self.axis[0] + self.axis[1]) / 2

    @property
    def corners(self) -> list[complex]:
        first, last = self.axis
        half = 0.5j * self.thickness * (last - first) / self.width
        return [first - half, last - half, last + half, first + half]

"""Plates where they lie on a wall's outline."""

from dataclasses import dataclass

from springline.section.edges import Line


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
    `is_traced` says that the outline has scatter.
    """

    role: str
    axis: Line
    thickness: float
    k: float
    bow: float = 0.0
    keeps_area: bool = False
    is_traced: bool = False

    @property
    def width(self) -> float:
        return abs(self.axis[1] - self.axis[0])

    @property
    def centre(self) -> complex:
        return (self.axis[0] + self.axis[1]) / 2

    @property
    def corners(self) -> list[complex]:
        first, last = self.axis
        half = 0.5j * self.thickness * (last - first) / self.width
        return [first - half, last - half, last + half, first + half]

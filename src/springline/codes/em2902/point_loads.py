"""Eq 2-3 and 2-4: the pressure that point loads on the surface put on a conduit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from springline.codes.em2902.formulas import (
    corner_share,
    point_load_horizontal,
    point_load_vertical,
)
from springline.dimensions import Kind
from springline.working.terms import Term, Value, given, maximum, sqrt, total

CLAUSE = "EM Eq 2-3"
SUMMED = "EM Eq 2-3, summed over an area"
# The appendix works the pressure at a point only, so this length is an assumption.
LENGTH = given("L_p", "length that shares a point load", 36, Kind.LENGTH, "assumed")


@dataclass(frozen=True)
class SurfaceLoad:
    """`x` is across the conduit from its centreline, and `y` is along it."""

    number: int
    force: Value
    x: Value
    y: Value

    @property
    def name(self) -> str:
        return f"point load {self.number}"

    def at_origin(self, depth: Term, poisson: Term) -> tuple[Value, Term]:
        """The vertical and horizontal pressures where x and y are measured from."""
        radius = self._length(sqrt(self.x**2 + self.y**2), "r_", "distance in plan")
        distance = self._length(sqrt(radius**2 + depth**2), "R_", "distance")
        vertical = point_load_vertical(self.force, depth, distance)
        return (
            vertical.named(f"W_c,{self.number}", f"pressure of {self.name}", Kind.STRESS, CLAUSE),
            point_load_horizontal(self.force, radius, depth, distance, poisson),
        )

    def on_crown(self, section: Term, depth: Term) -> Value:
        distance = sqrt(self.x**2 + (self.y - section) ** 2 + depth**2)
        distance = self._length(distance, "R_s,", "distance to the most loaded point of the crown")
        pressure = point_load_vertical(self.force, depth, distance)
        name = f"pressure of {self.name} at the most loaded point of the crown"
        return pressure.named(f"W_s,{self.number}", name, Kind.STRESS, CLAUSE)

    def on_length(self, section: Term, depth: Term, width: Term) -> Value:
        """The force on the conduit's whole width, over LENGTH about a section."""
        sides = [
            self._length(side - self.x, f"a_{n},", f"across to side {n}")
            for n, side in enumerate((-(width / 2), width / 2), start=1)
        ]
        ends = [
            self._length(end - self.y, f"b_{n},", f"along to end {n}")
            for n, end in enumerate((section - LENGTH / 2, section + LENGTH / 2), start=1)
        ]

        def corner(side: int, end: int) -> Value:
            a, b, mark = sides[side - 1], ends[end - 1], f"{side}{end}"
            distance = sqrt(a**2 + b**2 + depth**2)
            distance = self._length(distance, f"R_{mark},", f"distance to corner {mark}")
            symbol, name = f"I_{mark},{self.number}", f"share up to corner {mark}, {self.name}"
            return corner_share(a, b, depth, distance).named(symbol, name, Kind.RATIO, SUMMED)

        force = self.force * (corner(2, 2) - corner(1, 2) - corner(2, 1) + corner(1, 1))
        name = f"force of {self.name} on the most loaded length"
        return force.named(f"F_{self.number}", name, Kind.FORCE, SUMMED)

    def _length(self, length: Term, prefix: str, name: str) -> Value:
        return length.named(f"{prefix}{self.number}", f"{name}, {self.name}", Kind.LENGTH)


def design_pressure(
    loads: Sequence[SurfaceLoad], at_origin: Sequence[Value], depth: Term, width: Term
) -> Value:
    """The greatest at the crown or on average over the width, anywhere along the conduit.

    The crown alone misses a load that stands over the side of a wide, shallow conduit.
    """

    def on_crown(section: Term) -> Term:
        return total(load.on_crown(section, depth) for load in loads)

    def on_width(section: Term) -> Term:
        return total(load.on_length(section, depth, width) for load in loads) / (width * LENGTH)

    pressures = [total(at_origin)]
    if float(point := _most_loaded(on_crown, loads, "y_s", "point of the crown")):
        pressures.append(on_crown(point))
    mean = on_width(_most_loaded(on_width, loads, "y_m", "length"))
    pressures.append(mean.named("W_m", "mean pressure over the width", Kind.STRESS, SUMMED))
    return maximum(*pressures).named("W_p", "pressure of the point loads", Kind.STRESS, CLAUSE)


def _most_loaded(
    pressure: Callable[[Term], Term], loads: Sequence[SurfaceLoad], symbol: str, name: str
) -> Value:
    """Each load presses less with distance, so the peak lies between the first and the last."""
    places = sorted({float(load.y) for load in loads})

    def peak(low: float, high: float) -> float:
        for _ in range(3):
            tried = np.linspace(low, high, 201)
            best = int(pressure(Term(tried, 0.0)).numbers.argmax())
            low, high = tried[max(best - 1, 0)], tried[min(best + 1, len(tried) - 1)]
        return float(tried[best])

    peaks = [peak(low, high) for low, high in pairwise(places)] or places
    section = peaks[int(pressure(Term(peaks, 0.0)).numbers.argmax())]
    return given(symbol, f"y of the most loaded {name}", section, Kind.LENGTH, "found by search")

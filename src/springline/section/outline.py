"""A closed shape, and its exact properties."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from springline.dimensions import significant
from springline.section.edges import Edges, as_points

# Twelve Gauss points integrate these polynomials along a quarter circle to the last digit.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)


@dataclass(frozen=True)
class Properties:
    """`inertia` is about the horizontal axis through the centroid."""

    area: float
    centroid: complex
    inertia: float


@dataclass(frozen=True, eq=False)
class Body:
    """One piece of material. Its edges have it on their left; `polygon` follows them in chords."""

    edges: Edges
    polygon: BaseGeometry

    @classmethod
    def from_polygon(cls, polygon: BaseGeometry) -> "Body":
        rings = shapely.get_rings(shapely.orient_polygons(polygon))
        return cls(
            Edges.joined(Edges.through(as_points(shapely.get_coordinates(r))) for r in rings),
            polygon,
        )


@dataclass(frozen=True, eq=False)
class Outline:
    """Bodies in inches, turned and levelled. `scale` is inches per drawn `unit`.

    `unit_size` is the inches in that unit itself, which differs for a drawing made to a scale.
    """

    bodies: tuple[Body, ...]
    unit: str
    scale: float
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    turn: complex = 1
    flipped: bool = False
    unit_size: float | None = None

    @property
    def edges(self) -> Edges:
        return Edges.joined(body.edges for body in self.bodies).monotonic()

    @property
    def polygon(self) -> BaseGeometry:
        return shapely.MultiPolygon([p for b in self.bodies for p in shapely.get_parts(b.polygon)])

    def oriented(self, degrees: float, flip: bool = False) -> "Outline":
        """Turned anticlockwise and then flipped, on top of any earlier turn."""
        turn = complex(np.round(np.exp(1j * np.radians(degrees)), 15))
        up = -1 if flip else 1
        matrix = [turn.real, -turn.imag, up * turn.imag, up * turn.real, 0, 0]
        bodies = []
        for body in self.bodies:
            edges = body.edges.moved(turn)
            polygon = affinity.affine_transform(body.polygon, matrix)
            bodies.append(Body(edges.mirrored().reversed() if flip else edges, polygon))
        whole = self.turn * (turn.conjugate() if self.flipped else turn)
        return replace(self, bodies=tuple(bodies), turn=whole, flipped=self.flipped != flip)

    def as_drawn(self, point: complex) -> complex:
        """A point in the drawing's own coordinates."""
        return (point.conjugate() if self.flipped else point) / self.turn / self.scale

    def where(self, point: complex) -> str:
        return coordinates(self.as_drawn(point))


def coordinates(point: complex) -> str:
    x, y = (significant(round(value, 9), 6) for value in (point.real, point.imag))
    return f"({x}, {y})"


def integrate(edges: Edges, window: Sequence[float] | None = None) -> Properties:
    """By Green's theorem along monotonic edges, for the material between two values of x.

    Every integrand is taken with respect to x, so the window's own sides add nothing.
    """
    if window is not None:
        first, last = np.sort([edges.share_where("real", x) for x in window], axis=0)
        edges = edges.between(first, last)
    origin = complex(edges.start.mean())  # keeps digits in a drawing far from its origin
    local, shares = edges.moved(shift=-origin), (_NODES[:, None] + 1) / 2
    points = local.at(shares)
    x, y = points.real, points.imag
    strips = -y * local.velocity(shares).real * _WEIGHTS[:, None] / 2
    area = float(strips.sum())
    centroid = complex((strips * x).sum(), (strips * y).sum() / 2) / area
    inertia = float((strips * y * y).sum()) / 3 - area * centroid.imag**2
    return Properties(area, origin + centroid, inertia)

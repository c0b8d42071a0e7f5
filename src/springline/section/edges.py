"""Lines and circular arcs as arrays. Points are complex numbers, x + iy."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from springline.arrays import Array, Indices

Points: TypeAlias = NDArray[np.complex128]
Line: TypeAlias = tuple[complex, complex]

QUARTER_TURN = np.pi / 2
CHORD_ANGLE = np.radians(3)


@dataclass(frozen=True, eq=False)
class Edges:
    """`sweep` is the angle that each turns through, anticlockwise positive; a line's is zero."""

    start: Points
    end: Points
    sweep: Array

    @classmethod
    def through(cls, points: Points) -> "Edges":
        return cls(points[:-1], points[1:], np.zeros(len(points) - 1))

    @classmethod
    def joined(cls, parts: Iterable["Edges"]) -> "Edges":
        every = [cls.through(np.zeros(1, complex)), *parts]
        return cls(
            *(np.concatenate([getattr(e, n) for e in every]) for n in ("start", "end", "sweep"))
        )

    def __len__(self) -> int:
        return len(self.sweep)

    def __getitem__(self, rows: Any) -> "Edges":
        return Edges(self.start[rows], self.end[rows], self.sweep[rows])

    def moved(self, factor: complex = 1, shift: complex = 0) -> "Edges":
        """Scaled and turned by `factor`, then shifted."""
        return Edges(self.start * factor + shift, self.end * factor + shift, self.sweep)

    def mirrored(self) -> "Edges":
        """In the x axis."""
        return Edges(self.start.conj(), self.end.conj(), -self.sweep)

    def reversed(self) -> "Edges":
        return Edges(self.end, self.start, -self.sweep)

    def at(self, share: Array | float) -> Points:
        """The point at a share of each edge's length. This form stays exact as an arc flattens."""
        reach = (
            share * np.sinc(share * self.sweep / (2 * np.pi)) / np.sinc(self.sweep / (2 * np.pi))
        )
        turn = np.exp(0.5j * (share - 1) * self.sweep)
        points: Points = self.start + (self.end - self.start) * reach * turn
        return points

    def velocity(self, share: Array | float) -> Points:
        """The derivative of `at`: along the tangent, and as long as the edge."""
        turn = np.exp(1j * (share - 0.5) * self.sweep)
        rates: Points = (self.end - self.start) / np.sinc(self.sweep / (2 * np.pi)) * turn
        return rates

    def between(self, first: Array, last: Array) -> "Edges":
        start = np.where(first == 0, self.start, self.at(first))
        return Edges(
            start, np.where(last == 1, self.end, self.at(last)), self.sweep * (last - first)
        )

    def split(self, rows: Indices, shares: Array) -> "Edges":
        """Cut edge `rows[n]` at `shares[n]`, keeping the order."""
        owner = np.concatenate([np.arange(len(self)), rows])
        first = np.concatenate([np.zeros(len(self)), shares])
        order = np.lexsort((first, owner))
        owner, first = owner[order], first[order]
        last = np.where(np.append(owner[1:] == owner[:-1], False), np.roll(first, -1), 1.0)
        return self[owner].between(first, last)

    def monotonic(self) -> "Edges":
        """Cut so that x and y each only rise or only fall along an edge."""
        arcs = np.flatnonzero(np.abs(self.sweep) > 1e-12)
        sweep = self.sweep[arcs]
        to_next = (-np.sign(sweep) * np.angle(self[arcs].velocity(0.0))) % QUARTER_TURN
        shares = (to_next + QUARTER_TURN * np.arange(5)[:, None]) / np.abs(sweep)
        inside = (shares > 1e-6) & (shares < 1 - 1e-6)
        return self.split(np.broadcast_to(arcs, shares.shape)[inside], shares[inside])

    def share_where(self, axis: str, level: float) -> Array:
        """Where monotonic edges reach a value of "real" or "imag", or the nearer end."""
        first, last = getattr(self.start, axis), getattr(self.end, axis)
        shares: Array = np.clip((level - first) / np.where(last == first, 1, last - first), 0, 1)
        arcs = np.flatnonzero((self.sweep != 0) & (shares > 0) & (shares < 1))
        low, high = np.zeros(len(arcs)), np.ones(len(arcs))
        for _ in range(50 if len(arcs) else 0):
            middle = (low + high) / 2
            short = (getattr(self[arcs].at(middle), axis) < level) == (first < last)[arcs]
            low, high = np.where(short, middle, low), np.where(short, high, middle)
        shares[arcs] = (low + high) / 2
        return shares

    def share_nearest(self, points: Points) -> Array:
        """Where each edge comes nearest to its point, for edges of less than a half turn."""
        local = (points - self.at(0.5)) / self.velocity(0.5)
        bent = np.abs(self.sweep) > 1e-9
        turned = np.angle(1 + 1j * self.sweep * local) / np.where(bent, self.sweep, 1)
        shares: Array = np.clip(0.5 + np.where(bent, turned, local.real), 0, 1)
        return shares

    def lengths(self) -> Array:
        return np.abs(self.velocity(0.0))

    def flattened(self, angle: float = CHORD_ANGLE) -> tuple[Array, Indices]:
        """The (x, y) corners of chords along each edge, and the edge that each corner is on."""
        chords = np.where(self.sweep == 0, 1, np.maximum(np.ceil(np.abs(self.sweep) / angle), 2))
        counts = chords.astype(int) + 1
        owner = np.repeat(np.arange(len(self)), counts)
        shares = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]) / chords[owner]
        points = np.where(shares == 1, self.end[owner], self[owner].at(shares))
        return as_xy(points), owner

    def bounds(self) -> tuple[complex, complex]:
        """The lower left and upper right corners, for monotonic edges."""
        ends = np.concatenate([self.start, self.end])
        return complex(ends.real.min(), ends.imag.min()), complex(ends.real.max(), ends.imag.max())


def as_xy(points: Points) -> Array:
    return np.stack([points.real, points.imag], axis=-1)


def as_points(xy: Array) -> Points:
    points: Points = xy[..., 0] + 1j * xy[..., 1]
    return points

"""Finding the stretches of a medial line that are straight, or only bowed or kinked."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from springline.arrays import Array
from springline.section.edges import Line, Points, as_points, as_xy
from springline.section.medial import SAMPLES_PER_THICKNESS, MedialLine, Rungs

LEAST_TOLERANCE = 0.01  # of the mean thickness
CORNER_RADIUS = 0.5  # of the depth: a tighter curve is never a plate by itself
GREATEST_KINK = np.radians(20)
GREATEST_BOW = np.radians(40)  # the turn from end to end
GREATEST_FLARE = np.radians(12)  # between the faces, beyond any steady taper
GREATEST_TAPER = np.radians(30)


@dataclass(frozen=True)
class Piece:
    """Rungs `first` to `last` of a branch, whose middles keep within the tolerance of a line."""

    first: int
    last: int
    run: complex

    @property
    def rows(self) -> slice:
        return slice(self.first, self.last + 1)


def fitted(points: Points, direction: complex) -> Line:
    """The line of least squares, from the first point to the last."""
    local = (points - points.mean()) / direction
    slope = (local.real @ local.imag) / max(local.real @ local.real, 1e-300)
    first, last = points.mean() + local.real[[0, -1]] * complex(1, slope) * direction
    return complex(first), complex(last)


def offsets(points: Points, line: Line) -> Array:
    """Distances to the left of a line."""
    found: Array = ((points - line[0]) * np.exp(-1j * np.angle(line[1] - line[0]))).imag
    return found


def _length(stretch: list[Piece]) -> float:
    return sum(abs(piece.run) for piece in stretch)


def _turn(stretch: list[Piece]) -> float:
    return float(np.ptp(np.angle([piece.run / stretch[0].run for piece in stretch])))


def _steady_taper(rungs: Rungs) -> float:
    """The angle between the faces that most of a branch keeps; zero if there is none."""
    lag = max(len(rungs) // 4, 1)
    growth = rungs.lengths[lag:] - rungs.lengths[:-lag]
    slopes = growth / np.abs(rungs.middle[lag:] - rungs.middle[:-lag])
    slope = np.median(slopes)
    is_steady = np.median(np.abs(slopes - slope)) < 0.25 * abs(slope)
    return min(float(2 * np.arctan(abs(slope) / 2)), GREATEST_TAPER) if is_steady else 0.0


class StretchFinder:
    def __init__(self, line: MedialLine, depth: float) -> None:
        self.thickness = line.thickness
        self.scatter = line.scatter
        self.tolerance = max(LEAST_TOLERANCE * line.thickness, 5 * self.scatter)
        # No chord of a corner's arc is this long and still within the tolerance.
        self.least = float(np.sqrt(8 * CORNER_RADIUS * depth * self.tolerance))

    def stretches(self, rungs: Rungs, is_stub: bool) -> list[list[Piece]]:
        """Each grows from the longest piece left, over neighbours that carry it on.

        A stub, such as a low rib, has no room for a corner to be mistaken for it.
        """
        pieces = list(self._pieces(rungs))
        free, found = set(range(len(pieces))), []
        for seed in sorted(free, key=lambda n: -abs(pieces[n].run)):
            if seed not in free or abs(pieces[seed].run) < self.least * (0.25 if is_stub else 1):
                continue
            before, after = (self._grown(rungs, pieces, free, seed, way) for way in (-1, 1))
            numbers = [*before[::-1], seed, *after]
            free -= set(range(numbers[0], numbers[-1] + 1))
            stretch = [pieces[n] for n in numbers]
            if _turn(stretch) < GREATEST_BOW:
                found.append(stretch)
        return self._joined(rungs, sorted(found, key=lambda stretch: stretch[0].first))

    def _joined(self, rungs: Rungs, stretches: list[list[Piece]]) -> list[list[Piece]]:
        """Stretches that run on into each other are one, unless the lesser starts a corner."""
        joined = stretches[:1]
        for stretch in stretches[1:]:
            if not self._continues(rungs, joined[-1][-1], stretch[0]):
                joined.append(stretch)
                continue
            lesser, greater = sorted((joined[-1], stretch), key=_length)
            if _length(lesser) < 2 * self.least:
                joined[-1] = greater
            elif _turn(joined[-1] + stretch) < GREATEST_BOW:
                joined[-1] += stretch
            else:
                joined.append(stretch)
        return joined

    def _pieces(self, rungs: Rungs) -> Iterator[Piece]:
        if len(rungs) < 4:
            return
        middle, taper = rungs.middle, _steady_taper(rungs)
        # Rungs are askew by up to a sample, so their middles zigzag between faces that converge.
        tolerance = max(self.tolerance, taper * self.thickness / SAMPLES_PER_THICKNESS)
        flare = min(GREATEST_FLARE + taper, GREATEST_TAPER)
        line = shapely.LineString(as_xy(middle)).simplify(tolerance, preserve_topology=False)
        corners = np.flatnonzero(np.isin(middle, as_points(shapely.get_coordinates(line))))
        for first, last in pairwise(corners.tolist()):
            if last - first > 3 and (piece := self._trimmed(rungs, first, last, flare)):
                yield piece

    def _trimmed(self, rungs: Rungs, first: int, last: int, flare: float) -> Piece | None:
        """Without the starts of corners at its ends. None if its faces do not run together."""
        part, margin = rungs[first : last + 1], (last - first) // 5
        run = complex(part.middle[-1] - part.middle[0])
        sides = part.left, part.right
        faces = [fitted(side[margin : len(side) - margin], run / abs(run)) for side in sides]
        left, right = (end - start for start, end in faces)
        if not (left and right) or abs(np.angle(left / right)) > flare:
            return None
        errors = np.abs([offsets(*pair) for pair in zip(sides, faces, strict=True)]).max(axis=0)
        close = np.flatnonzero(errors <= max(1e-3 * self.thickness, 3 * np.median(errors)))
        direction = (left + right) / abs(left + right)
        length = abs(part.middle[close[-1]] - part.middle[close[0]])
        return Piece(first + int(close[0]), first + int(close[-1]), complex(length * direction))

    def _grown(
        self, rungs: Rungs, pieces: list[Piece], free: set[int], seed: int, way: int
    ) -> list[int]:
        length, taken = abs(pieces[seed].run), [seed]
        shortest = min(0.35 * length, max(2 * self.least, 0.1 * length))
        number = seed + way
        while number in free:
            if abs(pieces[number].run) >= shortest:
                one, other = (pieces[n] for n in sorted((taken[-1], number)))
                if not self._continues(rungs, one, other):
                    break
                taken.append(number)
            number += way
        return taken[1:]

    def _continues(self, rungs: Rungs, one: Piece, other: Piece) -> bool:
        """There is no corner, step, groove or bead between the two."""
        turn = abs(np.angle(other.run / one.run))
        between = rungs[one.last : other.first + 1]
        ends = complex(between.middle[0]), complex(between.middle[-1])
        sizes = np.abs(offsets(between.left - between.right, (0j, one.run)))
        slack = 0.1 * sizes.mean() + 2 * self.tolerance
        stray = np.abs(offsets(between.middle, (ends[0], ends[0] + one.run))).max()
        return bool(
            turn < GREATEST_KINK
            and stray < slack + turn * abs(ends[1] - ends[0])
            and np.ptp(sizes) < slack + turn * sizes.mean() / 2
        )

"""The period and tilt of a wall whose outline is not exact, as when it is traced from a sample."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.arrays import Array, Indices
from springline.section import scan
from springline.section.edges import Points, as_xy

LARGEST_TILT = np.radians(3)
# How far one period may lie from the next, in mean thicknesses of the wall.
USUAL_MISFIT, LARGEST_MISFIT = 0.08, 0.35
LONGEST_OUTLINE = 20_000  # mean thicknesses, each of which is sampled four times


def is_too_long(shape: BaseGeometry) -> bool:
    return bool(2 * shape.area > LONGEST_OUTLINE * scan.mean_thickness(shape) ** 2)


def is_scattered(shape: BaseGeometry) -> bool:
    """Whether the outline's points zigzag by a little, as no drafted line or curve does."""
    thickness, zigzags = 2 * shape.area / shape.length, []
    for ring in scan.rings(shape):
        before, after = np.roll(ring[1:], 1) - ring[1:], np.roll(ring[1:], -1) - ring[1:]
        offsets = (before.conj() * after).imag / np.maximum(np.abs(after - before), 1e-12)
        slight = (np.abs(offsets) > 5e-4 * thickness) & (np.abs(offsets) < 0.2 * thickness)
        zigzags.append(slight & np.roll(slight, 1) & (offsets * np.roll(offsets, 1) < 0))
    return bool(np.concatenate(zigzags).mean() > 0.25)


def end_margin(shape: BaseGeometry) -> float:
    """The length at each end that a ragged or slanted cut may spoil."""
    _, bottom, _, top = shape.bounds
    return float(max(2 * scan.mean_thickness(shape), 0.1 * (top - bottom)))


def repeat(shape: BaseGeometry, below: float = np.inf) -> complex | None:
    """The least shift that lays the wall on itself within its scatter. Its angle is the tilt."""
    thickness, margin = scan.mean_thickness(shape), end_margin(shape)
    left, _, right, _ = shape.bounds
    guesses = list(_guesses(shape, thickness, min(below, right - left - 2 * margin)))
    if not guesses:
        return None
    match = _Match(shape, thickness, (left + margin, right - margin))
    shifts = (match.refined(guess) for guess in guesses)
    return next((shift for shift in shifts if shift and match.fits(shift)), None)


def _guesses(shape: BaseGeometry, thickness: float, below: float) -> Iterator[float]:
    """Distances from the first faces that a level line meets to others that face the same way."""
    _, bottom, _, top = shape.bounds
    edges = scan.chords(shape.simplify(0.1 * thickness))
    lines, rows, x = scan.crossings(edges, bottom + (top - bottom) * np.array([0.31, 0.52, 0.73]))
    runs = (edges.end - edges.start)[rows]
    kinds = 2 * lines + (runs.imag > 0)
    found: list[float] = []
    for kind in np.unique(kinds):
        faces = np.flatnonzero(kinds == kind)
        faces = faces[np.argsort(x[faces])][:14]
        for first in faces[:2]:
            alike = np.abs(np.angle(runs[faces] / runs[first])) < np.radians(8)
            found += list(x[faces[alike]] - x[first])
    tried = 2 * thickness
    for guess in sorted(found):
        if tried + thickness / 2 < guess < below:
            tried = guess
            yield guess


class _Match:
    """Lays the outline on a shifted copy, pairing only faces that look the same way."""

    def __init__(self, shape: BaseGeometry, thickness: float, span: tuple[float, float]) -> None:
        from scipy.spatial import KDTree  # slow to import, and exact drawings seldom need it

        self.thickness, self.span = thickness, span
        self.depth = shape.bounds[3] - shape.bounds[1]
        self.points, self.directions = scan.stations(shape, thickness)
        self.tree = KDTree(self._keys(self.points, self.directions))

    def _keys(self, points: Points, directions: Points) -> Array:
        return np.hstack([as_xy(points), as_xy(directions) * 2 * self.thickness])

    def _misfits(self, shift: complex, most: int) -> tuple[Array, Points, Array]:
        """For points of the overlap: the gap across the face, its normal, and the whole gap."""
        (left, right), x = self.span, self.points.real
        rows = np.flatnonzero(
            (np.minimum(x, x + shift.real) > left) & (x + max(shift.real, 0) < right)
        )
        rows = rows[:: len(rows) // most + 1]
        moved = self.points[rows] + shift
        _, nearest = self.tree.query(self._keys(moved, self.directions[rows]))
        gaps, normals = self.points[nearest] - moved, 1j * self.directions[nearest]
        return (gaps * normals.conj()).real, normals, np.abs(gaps)

    def refined(self, guess: float) -> complex | None:
        shift = complex(guess)
        for _ in range(10):
            across, normals, _ = self._misfits(shift, 1000)
            if len(across) < 8:
                return None
            weights = 1 / np.hypot(1, across / (2 * np.median(np.abs(across)) + 1e-9))
            step = np.linalg.lstsq(as_xy(normals) * weights[:, None], across * weights, 1e-3)[0]
            shift += complex(*step)
            if abs(np.angle(shift)) > 2 * LARGEST_TILT or abs(shift.real / guess - 1) > 0.1:
                return None
            if np.hypot(*step) < 1e-7 * self.thickness:
                break
        return shift if abs(np.angle(shift)) < LARGEST_TILT else None

    def fits(self, shift: complex) -> bool:
        # A few points rule out most shifts, and a point far from the outline is slow to place.
        if self._misfits(shift, 1000)[2].max(initial=0) >= self.thickness:
            return False
        both = (self._misfits(way * shift, len(self.points)) for way in (1, -1))
        across, normals, whole = map(np.concatenate, zip(*both, strict=True))
        # Level stretches lie on each other at any shift, so they prove nothing.
        steep = np.abs(normals.real) > 0.25
        if np.abs(normals.real[steep]).sum() * self.thickness / 4 < self.depth:
            return False
        across = np.abs(across) / self.thickness
        # In a level drawing that mostly fits exactly, a misfit is a feature and not scatter.
        if across.max() > 1e-4 > np.quantile(across, 0.4) and abs(np.angle(shift)) < 1e-5:
            return False
        return bool(
            np.sqrt(np.mean(across**2)) < USUAL_MISFIT
            and across.max() < LARGEST_MISFIT
            and whole.max() < self.thickness
        )


def tilt_of_faces(shape: BaseGeometry) -> float:
    """The mean slope of the faces that are nearly level, in radians."""
    thickness = scan.mean_thickness(shape)
    points, directions = scan.stations(shape, thickness)
    rough = (np.abs(directions.imag) > 0.12) | (np.abs(points - np.roll(points, 1)) > thickness)
    rise = run = 0.0
    for face in np.split(points[~rough], np.flatnonzero(np.diff(np.flatnonzero(~rough)) > 1) + 1):
        if len(face) > 12:
            # One least-squares slope for all faces, short of their fillets.
            local = face[3:-3] - face[3:-3].mean()
            xy, xx = local.real @ local.imag, local.real @ local.real
            if abs(xy) < LARGEST_TILT * xx:
                rise, run = rise + xy, run + xx
    return float(np.arctan2(rise, run))


@dataclass(frozen=True, eq=False)
class Joint:
    """How the ends of a single period meet: at each of `heights` they are at `left` and `right`."""

    heights: Array
    left: Array
    right: Array
    step: float

    @property
    def length(self) -> float:
        return float(np.mean(self.right - self.left))

    @property
    def faces(self) -> list[Indices]:
        """The rows of each separate cut face."""
        breaks = np.flatnonzero(np.diff(self.heights) > 1.5 * self.step) + 1
        return np.split(np.arange(len(self.heights)), breaks)

    def filling(self, length: float) -> BaseGeometry:
        """What closes the gaps between the right end and the left end of the next period."""
        sides = np.array([self.right, self.left + length])
        boxes, half = [], self.step / 2
        for rows in self.faces:
            x, y = sides[:, rows], self.heights[rows]
            boxes.append(shapely.box(x.min() - half, y[0] - half, x.max() + half, y[-1] + half))
        return shapely.union_all(boxes)


def joint(shape: BaseGeometry) -> Joint | None:
    """For a level wall, if its rough ends continue each other."""
    thickness, margin = scan.mean_thickness(shape), end_margin(shape)
    start, bottom, end, top = shape.bounds
    raggedness = min(thickness, 0.05 * (end - start))
    step = max(thickness / 50, (top - bottom) / 20_000)
    heights = np.arange(bottom + step / 2, top, step)
    left, right = scan.extents(scan.chords(shape), heights)
    cut = (left < start + margin) & (right > end - margin)
    cut &= right - left > (right - left).max() - raggedness
    if not cut.any():
        return None
    found = Joint(heights[cut], left[cut], right[cut], step)
    # Rounded ends, or ends that lean apart, are the shape's own and not cuts.
    quartiles = [
        np.quantile((found.right - found.left)[rows], [0.25, 0.75]) for rows in found.faces
    ]
    if np.diff(quartiles).max() > 0.4 * raggedness:
        return None
    for x in (np.quantile(found.left, 0.9) + step, np.quantile(found.right, 0.1) - step):
        if (shape & shapely.LineString([(x, bottom), (x, top)])).length > 1.25 * step * cut.sum():
            return None
    return found


def quiet_window(shape: BaseGeometry, length: float) -> tuple[float, float]:
    """One period near the middle with its ends far from any web, where scatter would be a notch."""
    left, _, right, _ = shape.bounds
    play = np.clip((right - left - length) / 2 - end_margin(shape), 0, length / 2)
    starts = (left + right - length) / 2 + np.linspace(-play, play, 101)
    points, directions = scan.stations(shape, scan.mean_thickness(shape))
    webs = np.sort([left, right, *points.real[np.abs(directions.imag) > 0.5]])
    after = np.clip(np.searchsorted(webs, starts), 1, len(webs) - 1)
    start = float(starts[np.minimum(webs[after] - starts, starts - webs[after - 1]).argmax()])
    return start, start + length

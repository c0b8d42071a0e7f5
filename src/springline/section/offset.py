"""Moving each face of a drawn wall by half the change of its own thickness."""

from functools import lru_cache

import numpy as np
import shapely
from numpy.lib.stride_tricks import sliding_window_view
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from springline.errors import InputError
from springline.section.edges import as_xy
from springline.section.medial import SAMPLES_PER_THICKNESS, medial_line
from springline.section.placed import UnsureError

SEAM = 1e-9  # of the period, which closes the round-off between copies
SAME_THICKNESS = 1.02
# Rungs on each side: about two thicknesses, so that a corner does not count as a thicker part.
REACH = 4 * SAMPLES_PER_THICKNESS


@lru_cache(maxsize=8)
def offset_period(shape: BaseGeometry, period: float, factor: float) -> BaseGeometry:
    """One period from x = 0, with its mid-line where it was. Sharp corners stay sharp."""
    wall = repeated(shape, period, range(-1, 2))
    pieces = [
        wall.buffer((factor - 1) * thickness / 2, join_style="mitre") & region
        for thickness, region in _parts(shape, period)
    ]
    return between(_joined(pieces, SEAM * period), 0, period)


def repeated(shape: BaseGeometry, period: float, copies: range) -> BaseGeometry:
    whole = shapely.make_valid(shape)
    return _joined([affinity.translate(whole, n * period) for n in copies], SEAM * period)


def between(wall: BaseGeometry, left: float, right: float) -> BaseGeometry:
    _, bottom, _, top = wall.bounds
    parts = shapely.get_parts(wall & shapely.box(left, bottom - 1, right, top + 1))
    return shapely.union_all([part for part in parts if part.area])


def _joined(pieces: list[BaseGeometry], seam: float) -> BaseGeometry:
    grown = [piece.buffer(seam, join_style="mitre") for piece in pieces]
    return shapely.union_all(grown).simplify(10 * seam)


@lru_cache(maxsize=8)
def _parts(shape: BaseGeometry, period: float) -> list[tuple[float, BaseGeometry]]:
    """Each thickness of the wall, and the region that is nearest to a mid-line of that one."""
    wall = repeated(shape, period, range(-1, 2))
    try:
        branches = medial_line(wall).branches
    except UnsureError:
        branches = []
    middles, sizes = [], []
    for branch in (own for own in branches if len(own.rungs) > 2):
        middle = branch.rungs.middle
        across = 2 * shapely.distance(shapely.points(as_xy(middle)), wall.boundary)
        windows = sliding_window_view(np.pad(across, REACH, constant_values=np.nan), 2 * REACH + 1)
        middles.append(middle[::2])
        sizes.append(np.nanmedian(windows[::2], axis=1))
    if not middles:
        raise InputError(
            "the wall has no mid-line that can be found, about which to change its thickness.",
            "Draw it at the other thickness, and leave out thickness_factor.",
        )
    points, first = np.unique(np.concatenate(middles), return_index=True)
    thickness = np.concatenate(sizes)[first]
    frame = wall.envelope.buffer(period + 10 * thickness.max(), join_style="mitre")
    is_near = np.abs(points.real - period / 2) < 0.9 * period
    points, thickness = points[is_near], thickness[is_near]
    classes = np.round(np.log(thickness / np.median(thickness)) / np.log(SAME_THICKNESS))
    if not classes.any():
        return [(float(np.median(thickness)), frame)]
    # Points exactly in line can defeat the diagram, so it is given them slightly shaken.
    shake = 1e-5 * thickness.min() * np.exp(1j * np.arange(len(points)) ** 2)
    sites = np.asarray(shapely.points(as_xy(points + shake)))
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=frame))
    cells = shapely.make_valid(cells)
    owners = classes[shapely.STRtree(sites).nearest(shapely.point_on_surface(cells))]
    return [
        (float(np.median(thickness[classes == own])), shapely.union_all(cells[owners == own]))
        for own in np.unique(owners)
    ]

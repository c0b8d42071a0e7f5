"""Checking plates against the outline that they stand for, by measuring it afresh."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.section.edges import as_xy
from springline.section.period import Period
from springline.section.placed import PlacedPlate, UnsureError

STATIONS = np.linspace(0.3, 0.7, 9)  # clear of the fillets
THICKEST, THICKEST_CURVED, THINNEST = 1.12, 1.75, 0.25  # of the thickness measured
CORNER_REACH = 0.35  # of the depth, beyond the thickness
LARGEST_OMISSION = 0.02  # of the area


def verify(plates: list[PlacedPlate], period: Period, tubes: Sequence[BaseGeometry] = ()) -> None:
    """Raises `UnsureError` unless the plates lie in the wall, are as thick, and make it up.

    What lies within `tubes` needs no plate.
    """
    for plate in plates:
        _verify_plate(plate, period.wall)
    _verify_area(plates, period, tubes)


def _verify_plate(plate: PlacedPlate, wall: BaseGeometry) -> None:
    first, last = plate.axis
    stations = first + STATIONS * (last - first)
    reach = 1j * (last - first) / plate.width * (plate.bow + 3 * plate.drawn_thickness)
    lines = [shapely.LineString(as_xy(np.array([at - reach, at + reach]))) for at in stations]
    nearby = wall & shapely.MultiLineString(lines).envelope.buffer(plate.thickness)
    sizes = []
    for line in lines:
        station, cut = line.centroid, nearby & line
        if cut.distance(station) <= plate.bow + plate.thickness / 4:
            sizes.append(min(shapely.get_parts(cut), key=station.distance).length)
    # A short plate may be mostly the corner beside it, which a fillet has rounded away.
    if len(sizes) < len(STATIONS) / (1 if plate.width > 8 * plate.thickness else 3):
        raise UnsureError("a plate would lie outside the material", plate.centre)
    measured = float(np.median(sizes))
    thickest = THICKEST_CURVED if plate.keeps_area else THICKEST
    if not THINNEST * min(sizes) < plate.drawn_thickness < thickest * measured:
        share = plate.drawn_thickness / measured
        raise UnsureError(f"a plate would be {share:.0%} as thick as the wall is", plate.centre)


def _verify_area(plates: list[PlacedPlate], period: Period, tubes: Sequence[BaseGeometry]) -> None:
    (left, right), (_, bottom, _, top) = period.middle, period.wall.bounds
    depth = top - bottom
    one = period.wall & shapely.box(left, bottom - depth, right, top + depth)
    share = sum(plate.width * plate.drawn_thickness for plate in plates) / one.area
    if not tubes and not 0.65 < share < 1.2:
        middle = complex((left + right) / 2, one.centroid.y)
        raise UnsureError(f"the plates that were found make up {share:.0%} of the area", middle)
    covers = [*tubes]
    for plate in plates:
        for shift in (-period.length, 0, period.length):
            ends = as_xy(np.array(plate.axis) + shift)
            band = shapely.LineString(ends).buffer(
                plate.bow + plate.drawn_thickness / THINNEST / 2, 2
            )
            covers += [band, shapely.MultiPoint(ends).buffer(CORNER_REACH * depth, 4)]
    omitted = one - shapely.union_all(covers)
    if omitted.area > LARGEST_OMISSION * one.area:
        place = max(shapely.get_parts(omitted), key=shapely.area).representative_point()
        raise UnsureError("a part is in no plate and no corner", complex(place.x, place.y))

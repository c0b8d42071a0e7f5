"""The centreline of a chamber, from the left foot to the right, with the feet at y = 0."""

from math import asin, cos, pi, sin
from pathlib import Path

import numpy as np

from springline import plugins
from springline.arrays import Array
from springline.errors import InputError, located
from springline.files.source import Source
from springline.job.tables.bed import Bed
from springline.job.tables.drawing_options import DrawingOptions
from springline.results.chain import steps
from springline.results.shape import largest_element_angle, recognise
from springline.working.findings import Findings

BEAM_COUNTS = range(48, 129, 4)
LARGEST_ANGLE = 10.0  # degrees, F2787 6.2.1


def centreline_of(model: Bed, folder: Path, findings: Findings) -> Array:
    if model.centreline is not None:
        with located(folder / model.centreline, "model.centreline"):
            return in_equal_beams(_drawn(folder / model.centreline, model, findings))
    sizes = (model.centreline_span, model.centreline_rise, model.fullness)
    return in_equal_beams(elliptical(*map(float, sizes)))


def elliptical(span: float, rise: float, fullness: float) -> Array:
    """The top of the ellipse that has this fullness."""

    def fullness_from(start: float) -> float:
        return (pi / 2 - start - sin(start) * cos(start)) / (2 * cos(start) * (1 - sin(start)))

    starts = np.linspace(asin(0.98), 0, 2000)
    start = float(np.interp(fullness, [fullness_from(own) for own in starts], starts))
    angles = np.linspace(pi - start, start, 4001)
    heights = (np.sin(angles) - sin(start)) / (1 - sin(start))
    heights[[0, -1]] = 0
    return np.column_stack([span * np.cos(angles) / (2 * cos(start)), rise * heights])


def in_equal_beams(curve: Array) -> Array:
    along = np.concatenate([[0], np.cumsum(steps(curve))])
    for count in BEAM_COUNTS:
        at = np.linspace(0, along[-1], count + 1)
        points = np.column_stack([np.interp(at, along, axis) for axis in curve.T])
        if largest_element_angle(points, "arch") <= LARGEST_ANGLE:
            return points
    raise InputError(
        f"the arch is so flat or so tall that {BEAM_COUNTS[-1]} beams cannot follow it.",
        "Check its span and rise, and their units.",
        key="model",
    )


def _drawn(path: Path, model: Bed, findings: Findings) -> Array:
    from springline.section.drawing import DrawingReader  # only such a job waits for shapely

    reader = plugins.load(plugins.DRAWINGS)
    assert isinstance(reader, DrawingReader)
    options = DrawingOptions(drawing_units=model.drawing_units)
    points, warnings, notes = reader.read_line(Source(path), options)
    findings.relay("warning", warnings, path.name)
    findings.relay("note", notes, path.name)
    points = points if points[0, 0] < points[-1, 0] else points[::-1]
    points = points - (points[0] + points[-1]) / 2
    is_level = abs(points[0, 1]) < 0.005 * points[:, 1].max()
    if recognise(points) != "arch" or not is_level or (points[1:-1, 1] <= 0).any():
        raise InputError(
            "the line is not an arch that stands on two level feet.",
            "Draw the wall's centreline from one foot over the crown to the other, with y up and "
            "without the feet.",
        )
    points[[0, -1], 1] = 0
    return np.asarray(points, float)

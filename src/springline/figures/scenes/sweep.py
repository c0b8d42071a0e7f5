"""The wall's profile swept along its centreline. The front face is at z = 0."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from springline.arrays import Array, Indices
from springline.evaluation.record import Evaluation
from springline.figures import profile
from springline.figures.centreline import Centreline
from springline.section.model import Section

MOST_PERIODS = 14


@dataclass(frozen=True, eq=False)
class Sweep:
    """A (cuts, profile points, 3) grid, and the strips of the centreline that its rows bound."""

    grid: Array
    strips: Indices


def drawn_length(evaluation: Evaluation, line: Centreline) -> float:
    """A whole number of periods, about as long as the structure is wide."""
    period = profile.proportions(evaluation.wall.zones[0].section, line.size)[0]
    return period * float(np.clip(round(line.size / period), 2, MOST_PERIODS))


def section_at(evaluation: Evaluation, line: Centreline, distances: Array) -> list[Section]:
    zones = evaluation.wall.zones
    owner = np.zeros(len(evaluation.station_labels), dtype=int)
    for number, zone in enumerate(zones):
        owner[zone.stations] = number
    return [zones[number].section for number in owner[line.nearest("stations", distances)]]


def sweep(
    evaluation: Evaluation, line: Centreline, cuts: Array, shift: Array | None = None
) -> Iterator[Sweep]:
    """`shift` moves the centreline at each cut. A half model is drawn whole."""
    centres, outward = line.at(cuts) + (0 if shift is None else shift), line.outward(cuts)
    sections = section_at(evaluation, line, (cuts[1:] + cuts[:-1]) / 2)
    changes = [n for n in range(1, len(sections)) if sections[n] is not sections[n - 1]]
    length = drawn_length(evaluation, line)
    for strips in np.split(np.arange(len(sections)), changes):
        section, rows = sections[strips[0]], np.append(strips, strips[-1] + 1)
        period, _, centroid = profile.proportions(section, line.size)
        shape = profile.repeated(profile.one_period(section, line.size), period, length)
        for loop in profile.loops(shape):
            across = centres[rows, None] + outward[rows, None] * (loop[None, :, 1:] - centroid)
            depth = np.broadcast_to(-loop[None, :, :1], (len(rows), len(loop), 1))
            grid = np.concatenate([across, depth], axis=2)
            yield Sweep(grid, strips)
            if (other := line.mirrored(grid)) is not None:
                yield Sweep(other, strips)

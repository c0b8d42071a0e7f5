"""The stations that each section covers."""

import numpy as np
import pandas as pd

from springline.assembly.labels import shown_labels
from springline.assembly.wall import Zone
from springline.errors import InputError, listing, suggestion
from springline.installation.conduit import Arch, Conduit
from springline.job.base import RunsJob
from springline.working.findings import Findings


def assign_zones(
    job: RunsJob, conduit: Conduit, stations: pd.DataFrame, findings: Findings
) -> tuple[Zone, ...]:
    if not (sections := conduit.sections):
        raise InputError("the job has no [[section]].", "Add the wall's section properties.")
    labels = shown_labels(stations).to_numpy()
    covered = np.ones((len(sections), len(labels)), dtype=bool)
    for row, entry in zip(covered, job.section, strict=True):
        if entry.stations is not None:
            row[:] = np.any([_named(stations, part) for part in entry.stations], 0)
    if isinstance(conduit, Arch) and conduit.starts:
        covered = conduit.sections_at(stations["y"].to_numpy()) == np.arange(len(sections))[:, None]
    count = covered.sum(axis=0)
    if (count == 0).any():
        first, last = labels[[stations["station"].argmin(), stations["station"].argmax()]]
        raise InputError(
            f"station {listing(labels[count == 0])} has no section.",
            f"Extend a section's stations; the results run from {first} to {last}.",
        )
    if (count > 1).any():
        rivals = [
            f'"{s.name}"' for s, r in zip(sections, covered, strict=True) if r[count > 1].any()
        ]
        raise InputError(
            f"station {listing(labels[count > 1])} has more than one section: {listing(rivals)}.",
            "Give each section its own stations, with no overlap.",
        )
    zones = [Zone(s, np.flatnonzero(row)) for s, row in zip(sections, covered, strict=True)]
    for number, zone in enumerate(zones, start=1):
        if not len(zone.stations):
            findings.warn(
                f"section[{number}].unused",
                f'Section "{zone.section.name}" covers none of the stations, so it is not checked.',
            )
    return tuple(zone for zone in zones if len(zone.stations))


def _named(stations: pd.DataFrame, part: range | str) -> "pd.Series[bool]":
    if isinstance(part, range):
        return stations["station"].between(part.start, part.stop - 1)
    labels = shown_labels(stations)
    if not (named := labels == part).any():
        raise InputError(
            f'"{part}" in a section\'s stations is not a station or a range.',
            f'{suggestion(part, labels.unique())} Write a range of numbers like "1-12".',
        )
    return named

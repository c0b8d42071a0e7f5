"""The stations that each section covers."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from springline.assembly.labels import shown_labels
from springline.assembly.wall import Zone
from springline.dimensions import Kind
from springline.errors import InputError, listing, suggestion
from springline.job.base import RunsJob
from springline.results.beams import BeamResults
from springline.section.model import Section
from springline.working.findings import Findings

MODEL_TOLERANCE = 0.05


def assign_zones(
    job: RunsJob, sections: Sequence[Section], stations: pd.DataFrame, findings: Findings
) -> tuple[Zone, ...]:
    if not sections:
        raise InputError("the job has no [[section]].", "Add the wall's section properties.")
    labels = shown_labels(stations).to_numpy()
    covered = np.ones((len(sections), len(labels)), dtype=bool)
    for row, entry in zip(covered, job.section, strict=True):
        if entry.stations is not None:
            row[:] = np.any([_named(stations, part) for part in entry.stations], 0)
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


def compare_with_models(
    zones: Sequence[Zone], runs: Mapping[str, BeamResults], findings: Findings
) -> None:
    """Forces depend on the stiffness that the FE model had, so it should be the job's."""
    for zone in zones:
        for key, kind in (("area", Kind.WALL_AREA), ("inertia", Kind.WALL_INERTIA)):
            stated = getattr(zone.section, key)
            differing = {}
            for name, run in runs.items() if stated else ():
                used = run.model[key].to_numpy()[zone.stations]
                error = np.nan_to_num(np.abs(used / stated - 1))
                if error.max() > MODEL_TOLERANCE:
                    differing[name] = used[error.argmax()]
            if differing:
                findings.warn(
                    f"section.{zone.section.name}.{key}_differs",
                    f'The {key} of section "{zone.section.name}" is {findings.show(stated, kind)}, '
                    f"but the FE model has {findings.show(next(iter(differing.values())), kind)}: "
                    f"more than 5 % apart (run {listing(differing)}).",
                )

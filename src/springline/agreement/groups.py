"""The groups that the runs hold and the job leaves out."""

from collections.abc import Sequence

import numpy as np

from springline.assembly.wall import Solution, Wall
from springline.dimensions import Kind
from springline.errors import listing
from springline.installation.site import Installation
from springline.job.tables.bed import Foot
from springline.phrases import phrase, worded
from springline.working.findings import Findings

# Like structures side by side differ by about this much under the same load.
MARGINS = {"thrust": (1.05, Kind.LINE_LOAD), "moment": (1.10, Kind.MOMENT)}


def review_groups(wall: Wall, installation: Installation, findings: Findings) -> None:
    combinations = wall.combinations
    runs = [run for combination in combinations for run in combination.runs]
    left_out = {peaks.group: peaks.is_branch for run in runs for peaks in run.setup.left_out}
    if installation.modelling is not None:
        inner = _inner_chambers(len(wall.structures) + len(left_out), installation.modelling.foot)
        left_out = {group: own for group, own in left_out.items() if group in inner}
    groups = [group for group, is_branch in left_out.items() if not is_branch]
    if feet := [group for group, is_branch in left_out.items() if is_branch]:
        findings.omit(
            "results.branches",
            f"{_named(feet)}: feet or ribs, which branch from the wall and are not part of it.",
        )
    if not groups:
        return
    findings.omit(
        "results.group",
        phrase(
            "{}: in the runs, but {}.",
            _named(groups),
            worded("left out by group", "not chosen for checking"),
        ),
    )
    # A wheel is moved from run to run, so it is the worst of each duration that counts.
    loaded = [c.live for c in combinations if c.live] or [c.dead for c in combinations]
    for duration in dict.fromkeys(run.duration for run in loaded):
        _compare([run for run in loaded if run.duration == duration], findings)


def _inner_chambers(groups: int, foot: Foot | None) -> range:
    """Of a model's groups. The outermost are listed as the edge of the bed, and flanges follow."""
    chambers = groups // 3 if foot in ("pinned", "rigid") else groups
    return range(2, chambers)


def _named(groups: Sequence[object]) -> str:
    return f"{'groups' if len(groups) > 1 else 'group'} {listing(groups)}"


def _compare(runs: Sequence[Solution], findings: Findings) -> None:
    for force, (margin, kind) in MARGINS.items():
        checked = max(float(np.abs(getattr(run, force)).max()) for run in runs)
        others = [
            (peak, peaks.group, run.name)
            for run in runs
            for peaks in run.setup.left_out
            if (peak := getattr(peaks, force)) and peak > margin * checked and not peaks.is_branch
        ]
        if others:
            peak, group, name = max(others, key=lambda other: other[0])
            findings.warn(
                "results.group.carries_more",
                f'Group {group} is not checked, but in run "{name}" its {force} reaches '
                f"{findings.show(peak, kind)}, against {findings.show(checked, kind)} in those "
                "that are.",
                advice="Add it to group.",
            )
            return

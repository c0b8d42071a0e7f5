"""The groups that the runs hold and the job leaves out."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from springline.assembly.wall import Combination, Solution
from springline.dimensions import Kind
from springline.errors import InputError, listing
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline.results import chain
from springline.results.beams import BeamResults
from springline.results.readers import read_source
from springline.results.setup import GroupPeaks
from springline.working.findings import Findings

# Like structures side by side differ by about this much under the same load.
MARGINS = {"thrust": (1.05, Kind.LINE_LOAD), "moment": (1.10, Kind.MOMENT)}


def with_left_out(results: BeamResults, source: Source, options: ReadOptions) -> BeamResults:
    """For a reader that does not report them. Groups may overlap, so it is rows that are missed."""
    if options.group is None or results.setup.step is not None:
        return without_branches(results)
    try:
        whole = read_source(source, options.model_copy(update={"group": None})).forces
    except InputError:  # the rest of the file need not be a wall
        return without_branches(results)
    keys = ["station", "thrust"]
    is_read = whole.set_index(keys).index.isin(results.forces.set_index(keys).index)
    rest = whole[~is_read]
    peaks = rest[["thrust", "moment"]].abs().groupby(rest["group"].fillna("(unnamed)")).max()
    left_out = tuple(GroupPeaks(*row) for row in peaks.itertuples())
    return without_branches(replace(results, setup=replace(results.setup, left_out=left_out)))


def without_branches(results: BeamResults) -> BeamResults:
    """Feet and ribs have sections and signs of their own, and no rule here is for them."""
    forces, nodes = results.forces, results.displacements
    # Nodes show where groups meet; stations in the middle of elements do not.
    table = nodes if len(nodes) and nodes["group"].notna().all() else forces
    if table["group"].nunique() < 2 or table[["x", "y"]].isna().any(axis=None):
        return results
    groups = table["group"].unique().tolist()
    pieces = [table.loc[table["group"] == group, ["x", "y"]].to_numpy() for group in groups]
    apart = [groups[piece] for piece in sorted(chain.branches(pieces))]
    if not 0 < len(apart) < len(groups):
        return results
    on_wall = ~forces["group"].isin(apart)
    left_out = (*results.setup.left_out, *(GroupPeaks(group, is_branch=True) for group in apart))
    return replace(
        results,
        forces=forces[on_wall].reset_index(drop=True),
        model=results.model[on_wall].reset_index(drop=True),
        displacements=nodes[~nodes["group"].isin(apart)].reset_index(drop=True),
        setup=replace(results.setup, left_out=left_out),
    )


def review_groups(combinations: Sequence[Combination], findings: Findings) -> None:
    runs = [run for combination in combinations for run in combination.runs]
    left_out = {peaks.group: peaks.is_branch for run in runs for peaks in run.setup.left_out}
    groups = [group for group, is_branch in left_out.items() if not is_branch]
    if feet := [group for group, is_branch in left_out.items() if is_branch]:
        findings.omit(
            "results.branches",
            f"group{'s' * (len(feet) > 1)} {listing(feet)}: feet or ribs, which branch from the "
            "wall and are not part of it.",
        )
    if not groups:
        return
    findings.omit(
        "results.group",
        f"group{'s' * (len(groups) > 1)} {listing(groups)}: in the runs, but left out by group.",
    )
    # A wheel is moved from run to run, so it is the worst of each duration that counts.
    loaded = [c.live for c in combinations if c.live] or [c.dead for c in combinations]
    for duration in dict.fromkeys(run.duration for run in loaded):
        _compare([run for run in loaded if run.duration == duration], findings)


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
                "that are. Add it to group.",
            )
            return

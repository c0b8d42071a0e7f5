"""Telling the wall that is read from the other groups of its file."""

from dataclasses import replace

from springline.errors import InputError
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline.results import chain
from springline.results.beams import BeamResults
from springline.results.readers import read_source
from springline.results.setup import GroupPeaks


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
    if results.shell is not None:  # the rings of the whole are numbered otherwise
        rest = rest.assign(group="(other shells)")
    peaks = rest[["thrust", "moment"]].abs().groupby(rest["group"].fillna("(unnamed)")).max()
    left_out = tuple(GroupPeaks(*row) for row in peaks.itertuples())
    return without_branches(replace(results, setup=replace(results.setup, left_out=left_out)))


def without_branches(results: BeamResults) -> BeamResults:
    """Feet and ribs have sections and signs of their own, and no rule here is for them."""
    forces, nodes = results.forces, results.displacements
    # Nodes show where groups meet; stations in the middle of elements do not.
    table = nodes if len(nodes) and nodes["group"].notna().all() else forces
    if results.shell or table["group"].nunique() < 2 or table[["x", "y"]].isna().any(axis=None):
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

"""The single open line in a drawing, such as the centreline of an arch."""

from collections import defaultdict

import numpy as np

from springline.arrays import Array
from springline.errors import InputError, listing
from springline.files.source import Source
from springline.job.tables.drawing_options import DrawingOptions
from springline.section.edges import Edges
from springline.section.outline import coordinates
from springline_adapters.dxf.centreline import CHORD_ANGLE
from springline_adapters.dxf.curves import refuse_infinite
from springline_adapters.dxf.document import open_drawing
from springline_adapters.dxf.entities import collect, report_left_out, tally
from springline_adapters.dxf.mending import mend
from springline_adapters.dxf.network import Network
from springline_adapters.dxf.scale import drawing_scale
from springline_adapters.dxf.units import drawing_unit, inches_in

_ALONE = "Draw it as one open line on a layer of its own, and choose that with layer (--layer)."


def read_line(source: Source, options: DrawingOptions) -> tuple[Array, list[str], list[str]]:
    """Points in inches from the left end to the other, then warnings and notes."""
    warnings: list[str] = []
    notes: list[str] = []
    document = open_drawing(source, options.layer, warnings)
    content = collect(document, options.layer, warnings)
    unit = drawing_unit(document, options.drawing_units, notes)
    scale = inches_in(unit) / drawing_scale(content.clues, options, unit, warnings, notes)
    gap = options.gap and options.gap / scale
    groups = []
    for parts in (content.curves, content.centre_lines):
        pieces = _pieces(Edges.joined(parts), gap, scale, warnings)
        groups.append([piece for piece in pieces if len(piece.loose_ends())])
        content.skipped["closed outlines"] += len(pieces) - len(groups[-1])
    content.skipped["hatches"] += len(content.hatches)
    # Straight lines in the other linetype are axes, or the ground.
    bent = [group for group in groups if not all(map(_is_straight, group))]
    chains = [piece for group in bent or groups for piece in group]
    content.skipped["straight lines in another linetype"] += sum(map(len, groups)) - len(chains)
    content.skipped = +content.skipped
    if not chains:
        left_out = tally(content.skipped + content.unread)
        raise InputError(f"the drawing holds no open line. Left out: {left_out}.", _ALONE)
    if len(chains) > 1:
        ends = listing((coordinates(end) for c in chains for end in c.loose_ends()), most=6)
        raise InputError(
            f"the drawing holds {len(chains)} separate open lines, which end at {ends}.",
            f"Close any gaps, or allow them with gap (--gap). {_ALONE}",
        )
    corners, owner = _in_order(chains[0]).flattened(CHORD_ANGLE)
    report_left_out(content, warnings)
    warnings += [clip.not_applied() for clip, hides in content.clips.items() if clip and hides]
    repeated = np.append(False, owner[1:] != owner[:-1])
    return corners[~repeated] * scale, list(dict.fromkeys(warnings)), notes


def _pieces(edges: Edges, gap: float | None, scale: float, warnings: list[str]) -> list[Network]:
    refuse_infinite(edges)
    edges = edges[edges.start != edges.end]
    if not len(edges):
        return []
    network, _ = mend(edges.monotonic(), gap, scale, warnings)
    numbers = network.pieces()
    return [network[numbers == number] for number in np.unique(numbers)]


def _is_straight(piece: Network) -> bool:
    runs = piece.edges.end - piece.edges.start
    return not piece.edges.sweep.any() and bool(
        (abs(np.sin(np.angle(runs / runs[0]))) < 1e-6).all()
    )


def _in_order(chain: Network) -> Edges:
    points = np.column_stack([chain.edges.start, chain.edges.end])
    degrees = np.bincount(chain.ends.ravel())[chain.ends]
    if (degrees > 2).any():
        raise InputError(f"the line branches at {coordinates(points[degrees > 2][0])}.", _ALONE)
    ends, touching = chain.ends.tolist(), defaultdict(set)
    for row, nodes in enumerate(ends):
        for node in nodes:
            touching[node].add(row)
    node = int(chain.ends[degrees == 1][np.argmin(points[degrees == 1])])
    rows: list[int] = []
    while touching[node]:
        row = touching[node].pop()
        forwards = ends[row][0] == node
        rows.append(row if forwards else row + len(ends))
        node = ends[row][forwards]
        touching[node].remove(row)
    return Edges.joined([chain.edges, chain.edges.reversed()])[rows]

"""From a DXF file to an `Outline`."""

import numpy as np
import shapely

from springline.errors import InputError, Notice, listing
from springline.files.source import Source
from springline.job.tables.drawing_options import DrawingOptions
from springline.section.edges import Edges
from springline.section.outline import Body, Outline
from springline_adapters.dxf.centreline import thicken
from springline_adapters.dxf.document import EXPORT_A_SECTION, drawing_unit, open_drawing
from springline_adapters.dxf.entities import SOLIDS, Content, collect, tally
from springline_adapters.dxf.network import USUAL_GAP, as_geometries, mend, without_strays
from springline_adapters.dxf.regions import find_bodies, without_frames


def read(source: Source, options: DrawingOptions, periodic: bool) -> Outline:
    warnings: list[str] = []
    notes: list[str] = []
    document = open_drawing(source, warnings)
    content = collect(document, options.layer, warnings)
    edges, texts = _profile_edges(content, options, warnings, notes)
    unit, scale = drawing_unit(document, options.drawing_units, notes)
    network = mend(edges, options.gap and options.gap / scale, warnings)
    if not options.thickness:
        network = without_strays(network, warnings)
    if not options.keep_frame:
        network = without_frames(network, texts, warnings)
    if options.thickness:
        notes.append(
            Notice.of(
                "drawing.centreline",
                "The lines are taken as the centreline of a wall of the stated thickness.",
            )
        )
        bodies = thicken(network, options.thickness / scale, periodic)
    else:
        bodies = find_bodies(network, warnings)
    if not bodies:
        raise InputError("the lines enclose no area.", "Draw the profile as a closed outline.")
    bodies.sort(key=lambda body: (-float(f"{body.polygon.area:.5g}"), body.polygon.bounds))
    if options.body is not None:
        if options.body > len(bodies):
            raise InputError(
                f"there is no body {options.body}.", f"Choose from 1 to {len(bodies)}."
            )
        notes.append(
            Notice.of(
                "drawing.body",
                f"Body {options.body} of {len(bodies)} is taken, counting from the largest.",
            )
        )
        bodies = [bodies[options.body - 1]]
    elif len(bodies) > 1:
        notes.append(
            Notice.of(
                "drawing.several_bodies",
                f"The drawing has {len(bodies)} bodies, and each is counted.",
            )
        )
    scaled = (
        Body(body.edges.moved(scale), shapely.transform(body.polygon, lambda xy: xy * scale))
        for body in bodies
    )
    return Outline(tuple(scaled), unit, scale, tuple(dict.fromkeys(warnings)), tuple(notes))


def _profile_edges(
    content: Content, options: DrawingOptions, warnings: list[str], notes: list[str]
) -> tuple[Edges, list[complex]]:
    parts = content.curves
    if options.thickness and not parts:
        parts = content.centre_lines
    elif content.centre_lines:
        content.skipped["centre lines and other broken lines"] += len(content.centre_lines)
    edges = Edges.joined(parts)
    hatches = _unoutlined(content.hatches, edges)
    if outlined := len(content.hatches) - len(hatches):
        content.skipped["hatches, whose outlines are drawn"] += outlined
    if hatches:
        notes.append(Notice.of("drawing.hatch", "The boundary of a hatch is taken as the outline."))
    edges = Edges.joined([edges, *hatches])
    edges = edges[edges.start != edges.end]
    if not len(edges):
        if any(kind.endswith(SOLIDS) for kind in content.unread):
            raise InputError(
                f"the drawing holds only 3D solids or regions: {tally(content.unread)}.",
                EXPORT_A_SECTION,
            )
        raise InputError(
            f"model space holds no outline. Left out: {tally(content.skipped + content.unread)}.",
            f"Choose from these layers with layer (--layer): {listing(sorted(content.layers))}. "
            "For a centreline, give thickness (--thickness).",
        )
    if not (np.abs([edges.start, edges.end, edges.sweep]) < 1e12).all():
        raise InputError(
            "a coordinate is not a finite number.", "Audit the drawing, and save it again."
        )
    if content.skipped:
        warnings.append(Notice.of("drawing.left_out", f"Left out: {tally(content.skipped)}."))
    if content.unread:
        warnings.append(
            Notice.of(
                "drawing.not_read", f"Not read, and so not in the area: {tally(content.unread)}."
            )
        )
    return edges.monotonic(), content.texts


def _unoutlined(hatches: list[Edges], curves: Edges) -> list[Edges]:
    """The hatches whose boundaries are not drawn as well."""
    if not hatches or not len(curves):
        return hatches
    low, high = curves.bounds()
    tree = shapely.STRtree(as_geometries(np.concatenate([curves.start, curves.end])))
    reach = USUAL_GAP * abs(high - low)
    return [
        hatch
        for hatch in hatches
        if len(set(tree.query(as_geometries(hatch.start), "dwithin", reach)[0])) < 0.5 * len(hatch)
    ]

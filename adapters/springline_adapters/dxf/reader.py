"""From a DXF file to an `Outline`."""

import shapely

from springline.errors import InputError, Notice, listing
from springline.files.source import Source
from springline.job.tables.drawing_options import DrawingOptions
from springline.section.edges import Edges
from springline.section.outline import Body, Outline
from springline_adapters.dxf.centreline import thicken
from springline_adapters.dxf.curves import refuse_infinite
from springline_adapters.dxf.document import EXPORT_A_SECTION, open_drawing
from springline_adapters.dxf.doubles import refuse_doubtful_area
from springline_adapters.dxf.entities import SOLIDS, Content, collect, report_left_out, tally
from springline_adapters.dxf.hatching import exploded_hatching, hatched_region, unoutlined
from springline_adapters.dxf.material import Evidence, compare_with_hatch
from springline_adapters.dxf.mending import mend
from springline_adapters.dxf.network import without_strays
from springline_adapters.dxf.regions import find_bodies, without_frames
from springline_adapters.dxf.scale import drawing_scale
from springline_adapters.dxf.slivers import review_slivers
from springline_adapters.dxf.units import drawing_unit, inches_in


def read(source: Source, options: DrawingOptions, periodic: bool) -> Outline:
    warnings: list[str] = []
    notes: list[str] = []
    document = open_drawing(source, options.layer, warnings)
    content = collect(document, options.layer, warnings)
    edges, texts = _profile_edges(content, options, warnings, notes)
    unit = drawing_unit(document, options.drawing_units, notes)
    scale = inches_in(unit) / drawing_scale(content.clues, options, unit, warnings, notes)
    network, doubles = mend(edges, options.gap and options.gap / scale, scale, warnings)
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
        hatched = [hatched_region(hatch) for hatch in content.hatches if len(hatch)]
        bodies = find_bodies(network, Evidence(hatched, content.curves), warnings)
        compare_with_hatch(bodies, hatched, warnings)
    for clip, hides in content.clips.items():
        if clip and hides and len(content.clips) == 1 and clip.window is not None:
            bodies = clip.applied(bodies, warnings)
        elif clip and hides:
            warnings.append(clip.not_applied())
    if not bodies:
        raise InputError("the lines enclose no area.", "Draw the profile as a closed outline.")
    refuse_doubtful_area(doubles, sum(body.polygon.area for body in bodies))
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
    if not options.thickness:
        review_slivers(bodies, scale, periodic, warnings)
    scaled = (
        Body(body.edges.moved(scale), shapely.transform(body.polygon, lambda xy: xy * scale))
        for body in bodies
    )
    return Outline(
        tuple(scaled),
        unit,
        scale,
        tuple(dict.fromkeys(warnings)),
        tuple(notes),
        unit_size=inches_in(unit),
    )


def _profile_edges(
    content: Content, options: DrawingOptions, warnings: list[str], notes: list[str]
) -> tuple[Edges, list[complex]]:
    parts = content.curves
    if options.thickness and not parts:
        parts = content.centre_lines
    elif content.centre_lines:
        content.skipped["centre lines and other broken lines"] += len(content.centre_lines)
    every = [*parts, *content.hatches]
    refuse_infinite(Edges.joined(every))
    if not options.thickness and (stripes := exploded_hatching(every, content.on_hatch_layer)):
        content.skipped["lines of exploded hatching"] += len(stripes)
        parts = [part for number, part in enumerate(parts) if number not in stripes]
    edges = Edges.joined(parts)
    hatches = unoutlined(content.hatches, edges)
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
        if not content.layers:
            raise InputError(
                "nothing is drawn in model space or paper space.",
                "Export the drawing again, with the profile selected.",
            )
        raise InputError(
            f"model space holds no outline. Left out: {tally(content.skipped + content.unread)}.",
            f"Choose from these layers with layer (--layer): {listing(sorted(content.layers))}. "
            "For a centreline, give thickness (--thickness). Move a profile that is in paper "
            "space to model space.",
        )
    report_left_out(content, warnings)
    return edges.monotonic(), content.texts

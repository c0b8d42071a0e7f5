"""A measured drawing as it would be at another thickness."""

from dataclasses import replace
from math import ceil

import shapely
from shapely import affinity

from springline.errors import Notice
from springline.section.drawing import Drawing
from springline.section.offset import between, offset_period, repeated
from springline.section.outline import Body, integrate
from springline.section.thickness import scaled


def redrawn(drawing: Drawing, factor: float) -> Drawing:
    """Its mid-line stays where it is drawn."""
    old, period = drawing.section, drawing.period
    assert old is not None
    assert old.shape is not None
    assert period is not None
    if factor == 1:
        return drawing
    section, shape = scaled(old, factor), offset_period(old.shape, period.length, factor)
    corner = complex(period.middle[0], drawing.outline.edges.bounds()[0].imag)
    left, _, right, _ = drawing.outline.polygon.bounds
    start, _, end, _ = period.wall.bounds
    reach = ceil((max(right, end) - min(left, start)) / period.length)
    wall = repeated(shape, period.length, range(-reach, reach + 1))
    wall = affinity.translate(wall, corner.real, corner.imag)
    bodies = tuple(map(Body.from_polygon, shapely.get_parts(between(wall, left, right))))
    outline = replace(drawing.outline, bodies=bodies)
    corner += 1j * (shape.bounds[1] - old.shape.bounds[1])
    placed = {
        plate: [
            replace(place, axis=(first + corner, last + corner), thickness=place.thickness * factor)
            for place, (first, last) in zip(places, plate.axes, strict=True)
        ]
        for plate, places in zip(section.plates or (), drawing.placed.values(), strict=True)
    }
    text = (
        f"Every thickness is {factor:g} times that drawn, about the mid-line. The other notes "
        "are of the wall as drawn."
    )
    return replace(
        drawing,
        outline=outline,
        gross=integrate(outline.edges),
        notes=[Notice.of("drawing.thickness_factor", text), *drawing.notes],
        period=replace(period, wall=between(wall, start, end), outline=outline),
        section=section,
        placed=placed,
    )

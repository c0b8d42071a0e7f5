"""Writing the plates for CAD, in the coordinates of the drawing that they came from."""

from pathlib import Path

import ezdxf
import numpy as np

from springline.dimensions import significant
from springline.section.drawing import Drawing
from springline_adapters.dxf.units import UNIT_CODES, inches_in

PLATE_LAYER = "SPRINGLINE-PLATES"
OUTLINE_LAYER = "SPRINGLINE-OUTLINE"


def write_plates(drawing: Drawing, path: Path) -> None:
    outline = drawing.outline
    document = ezdxf.new("R2010", units=UNIT_CODES.get(outline.unit, 0))  # type: ignore[attr-defined]
    document.layers.add(OUTLINE_LAYER)
    document.layers.add(PLATE_LAYER, color=1)
    space = document.modelspace()

    def xy(point: complex) -> tuple[float, float]:
        drawn = outline.as_drawn(point)
        return drawn.real, drawn.imag

    edges = outline.edges
    bulges = np.tan(edges.sweep / 4) * (-1 if outline.flipped else 1)
    for start, end, bulge in zip(edges.start, edges.end, bulges, strict=True):
        corners = [(*xy(start), bulge), (*xy(end), 0)]
        space.add_lwpolyline(corners, "xyb", dxfattribs={"layer": OUTLINE_LAYER})
    on_layer = {"layer": PLATE_LAYER}
    for plate, places in drawing.placed.items():
        width, thickness = (
            significant(v / inches_in(outline.unit)) for v in (plate.width, plate.thickness)
        )
        for place in places:
            space.add_lwpolyline(map(xy, place.corners), close=True, dxfattribs=on_layer)
            label = f"{plate.name}: {width} x {thickness}, k = {plate.k:g}"
            text = space.add_text(
                label, height=0.5 * plate.thickness / outline.scale, dxfattribs=on_layer
            )
            text.set_placement(xy(place.centre + plate.thickness * (1 + 1j)))
    document.saveas(path)

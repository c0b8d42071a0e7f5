"""From a drawing to a `Section`."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any

import shapely
from shapely import affinity

from springline import plugins
from springline.arrays import Array
from springline.dimensions import Kind, System, significant, units_object
from springline.errors import Notice, located
from springline.files.source import Source
from springline.job.inputs.validation import validate
from springline.job.tables.drawing_options import DrawingOptions
from springline.section import orientation
from springline.section.idealize import Idealization, PlacedPlate, UnsureError, idealize
from springline.section.model import PROPERTY_KINDS, Plate, Section
from springline.section.naming import name_plates
from springline.section.outline import Outline, Properties, integrate
from springline.section.period import Period, find_period, find_pitch

USUAL_DEPTHS = (0.15, 16.0)  # inches


@dataclass(frozen=True)
class DrawingReader:
    """`read(source, options, periodic)`; `periodic` says that the shape continues at its ends."""

    read: Callable[[Source, DrawingOptions, bool], Outline]
    write_plates: Callable[["Drawing", Path], None]
    # The single open line in a drawing, as (x, y) rows in inches; then warnings and notes.
    read_line: Callable[[Source, DrawingOptions], tuple[Array, list[str], list[str]]]


@dataclass
class Drawing:
    """A measured drawing. `section` and `period` are None when only gross properties are asked."""

    outline: Outline
    gross: Properties
    warnings: list[str]
    notes: list[str]
    period: Period | None = None
    section: Section | None = None
    placed: dict[Plate, list[PlacedPlate]] = field(default_factory=dict)
    doubt: str = ""

    def to_dict(self, units: System) -> dict[str, Any]:
        """The document that `springline section --json` prints."""
        size, section = Kind.LENGTH.scale(units), self.section
        per_length = section and {
            key: getattr(section, key) * kind.scale(units) for key, kind in PROPERTY_KINDS.items()
        }
        return {
            "format": 1,
            "units": units_object(units),
            "gross": {
                "area": self.gross.area * size**2,
                "centroid_x": self.gross.centroid.real * size,
                "centroid_y": self.gross.centroid.imag * size,
                "inertia": self.gross.inertia * size**4,
            },
            "per_length": per_length,
            "plates": [
                {
                    "name": plate.name,
                    "width": plate.width * size,
                    "thickness": plate.thickness * size,
                    "k": plate.k,
                    "count": plate.count,
                    "height": (plate.height or 0) * size,
                }
                for plate in self.placed
            ],
            "warnings": [*self.warnings, *filter(None, [self.doubt])],
            "notes": self.notes,
        }


def read_section(file: str | PathLike[str], *, gross: bool = False, **options: object) -> Drawing:
    """Measure a wall profile in a DXF drawing. The options are the flags of `section`.

    With `gross`, only the properties of the whole shape are found, and it may be of any kind.
    """
    return measure(Path(file), validate(DrawingOptions, options), gross_only=gross)


def drawing_reader() -> DrawingReader:
    reader = plugins.load(plugins.DRAWINGS)
    assert isinstance(reader, DrawingReader)
    return reader


def measure(path: Path, options: DrawingOptions, *, gross_only: bool = False) -> Drawing:
    with located(path):
        outline = drawing_reader().read(Source(path), options, not gross_only)
        if options.rotate or options.flip:
            outline = outline.oriented(options.rotate, options.flip)
        drawing = Drawing(outline, integrate(outline.edges), [*outline.warnings], [*outline.notes])
        turns = [f"turned {options.rotate:g}° anticlockwise"] if options.rotate else []
        if options.flip:
            turns.append("flipped top to bottom")
        if turned := " and then ".join(turns):
            drawing.notes.append(Notice.of("drawing.turned", f"The drawing is {turned}."))
        if not gross_only:
            _add_section(drawing, path.name, options)
    return drawing


def _add_section(drawing: Drawing, name: str, options: DrawingOptions) -> None:
    pitch = find_pitch(drawing.outline)
    drawing.warnings += orientation.verify_lying(drawing.outline, pitch, options)
    period = drawing.period = find_period(drawing.outline, options.period, pitch)
    outline = drawing.outline = period.outline
    if period.tilt:
        drawing.gross = integrate(outline.edges)
    drawing.warnings += orientation.liner_warnings(period)
    low, high = outline.edges.bounds()
    whole, length = period.properties()
    depth = (high - low).imag
    _describe(drawing, period, options, high - low)
    try:
        found = idealize(period, options.stiffeners == "divide")
    except UnsureError as doubt:
        drawing.doubt = Notice.of(
            "drawing.no_plates",
            f"No plates are given: {doubt.reason} near {outline.where(doubt.place)}.",
            _advice_without_plates(options),
        )
    else:
        drawing.placed = name_plates(found.plates, period.length, low.imag, depth)
        _remark_on_plates(drawing, period, found)
    left, right = period.middle
    shape = shapely.clip_by_rect(period.wall, left, low.imag - depth, right, high.imag + depth)
    corner = complex(left, low.imag)
    plates = (
        replace(plate, axes=tuple((p.axis[0] - corner, p.axis[1] - corner) for p in places))
        for plate, places in drawing.placed.items()
    )
    drawing.section = Section(
        name,
        period.length,
        whole.area / length,
        whole.inertia / length,
        whole.centroid.imag - low.imag,
        high.imag - whole.centroid.imag,
        tuple(plates) or None,
        affinity.translate(shape, -left, -low.imag),
    )


def _advice_without_plates(options: DrawingOptions) -> str:
    if options.stiffeners == "divide":
        return "Write the plates by hand. For a flat wall set solid = true."
    return (
        'Write the plates by hand. For a ribbed wall try stiffeners = "divide" (--stiffeners), '
        "and for a flat one set solid = true."
    )


def _remark_on_plates(drawing: Drawing, period: Period, found: Idealization) -> None:
    outline = period.outline
    drawing.warnings += [
        Notice.of(
            "drawing.stiffener",
            f"The stiffener or step near {outline.where(place)} does not divide its plate.",
            'If it is stiff enough to, set stiffeners = "divide" (--stiffeners).',
        )
        for place in found.stiffeners
    ] + [
        Notice.of(
            "drawing.curved_plate",
            f"The curved or stocky part near {outline.where(place)} is taken as a flat plate "
            "on its chord.",
        )
        for place in found.curved
    ]
    drawing.warnings += [
        Notice.of(
            "drawing.sharp_taper",
            f"The plate near {outline.where(period.as_drawn(plate.centre))} tapers sharply. At "
            f"its least thickness it holds {plate.thickness / plate.drawn_thickness:.0%} of its "
            "area, and the rest cannot be lost to buckling.",
            "Check it again with plates written by hand, at the thickness of its centre.",
        )
        for plate in found.plates
        if plate.is_sharply_tapered
    ]
    drawing.notes += [
        Notice.of(
            "drawing.tube",
            f"The round tube at {outline.where(place)} is not a flat plate. It supports the base, "
            "and is too stocky to lose any area to buckling.",
        )
        for place in found.tubes
    ]


def _describe(drawing: Drawing, period: Period, options: DrawingOptions, size: complex) -> None:
    outline = drawing.outline

    def drawn(inches: float) -> str:
        return f"{significant(inches / (outline.unit_size or outline.scale))} {outline.unit}"

    basis = "as stated" if options.period else "where the wall repeats"
    if not options.period and period.window is None:
        basis = "the length drawn, taken as exactly one period"
    elif not options.period and period.rough:
        basis += " within the scatter of its outline"
    side = orientation.inside_side(outline)
    if abs(period.tilt) >= 0.005:
        way = "clockwise" if (period.tilt > 0) != outline.flipped else "anticlockwise"
        drawing.notes.append(
            Notice.of(
                "drawing.levelled",
                f"The wall is drawn on a tilt, and is turned {abs(period.tilt):.2f}° {way} "
                "to level it.",
            )
        )
    drawing.notes += [
        Notice.of(
            "drawing.period",
            f"The period is {drawn(period.length)}, {basis}. The wall is {drawn(size.imag)} deep.",
        ),
        Notice.of(
            "drawing.inside_face",
            f"The inside face is at the {side} of the drawing.",
            "flip (--flip) takes the other.",
        ),
    ]
    if options.stiffeners == "divide":
        drawing.notes.append(
            Notice.of(
                "drawing.stiffeners_divide",
                "Stiffeners are taken to divide their plates, as stated.",
            )
        )
    if options.period and period.found and abs(period.found / options.period - 1) > 0.005:
        drawing.warnings.append(
            Notice.of(
                "drawing.period_differs",
                f"The stated period is not the drawing's own, {drawn(period.found)}.",
            )
        )
    if not USUAL_DEPTHS[0] < size.imag < USUAL_DEPTHS[1]:
        drawing.warnings.append(
            Notice.of(
                "drawing.unusual_depth",
                f"A wall {drawn(size.imag)} deep is unusual.",
                "Check drawing_units (--drawing-units).",
            )
        )

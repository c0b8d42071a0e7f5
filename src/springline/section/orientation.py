"""Signs that a wall is drawn upright, or with its inside face uppermost."""

import numpy as np
from shapely.geometry.base import BaseGeometry

from springline.errors import InputError, Notice
from springline.job.tables.drawing_options import DrawingOptions
from springline.section import scan
from springline.section.outline import Outline
from springline.section.period import Period, Pitch, find_pitch

MOST_CROSSINGS = 1_000_000


def inside_side(outline: Outline) -> str:
    """The side of the drawing that is taken as the inside of the wall."""
    up = (-1j if outline.flipped else 1j) / outline.turn
    sides = {"bottom": 1j, "top": -1j, "left": 1, "right": -1}
    return min(sides, key=lambda name: abs(sides[name] - up))


def verify_lying(outline: Outline, pitch: Pitch, options: DrawingOptions) -> list[str]:
    """Refuses a wall that runs up the drawing, or warns if it may also run across.

    It is not turned unasked, because most walls do not show which face is inside.
    """
    left, bottom, right, top = outline.polygon.bounds
    if pitch.length and top - bottom < 1.2 * (right - left):
        return []
    upright = find_pitch(outline.oriented(90))
    # Separate bodies above one another, such as a pipe's two walls, are no sign of a period.
    if len(outline.bodies) > 1 and (pitch.length or not upright.repeats):
        return []
    if not upright.repeats and (pitch.length or options.period or not upright.length):
        return []
    remedy = _turns(outline, options)
    if pitch.repeats or options.period:
        text = "The wall is measured from left to right, but may run upright."
        return [Notice.of("drawing.upright", text, f"If so: {remedy}")]
    raise InputError(
        "the wall runs from bottom to top"
        f"{' once it is turned' if options.rotate else ''}, and must run from left to right.",
        f"{remedy} If it does run from left to right, state period (--period). For any other "
        "shape, use --gross.",
    )


def _turns(outline: Outline, options: DrawingOptions) -> str:
    choices = []
    for quarter in (90, -90):
        turned = outline.oriented(-quarter if options.flip else quarter)
        if not _is_smooth_outside_only(turned.polygon):
            degrees = (options.rotate + quarter) % 360
            choices.append((f"rotate = {degrees:g} (--rotate {degrees:g})", inside_side(turned)))
    (setting, side), *others = choices
    if not others:
        return f"Set {setting}, which takes the smooth face, at the {side}, as the inside."
    return (
        f"Set {setting} if the inside face is at the {side}, "
        f"or {others[0][0]} if it is at the {others[0][1]}."
    )


def liner_warnings(period: Period) -> list[str]:
    if not _is_smooth_outside_only(period.wall):
        return []
    change = "Remove" if period.outline.flipped else "Set"
    return [
        Notice.of(
            "drawing.liner_outside",
            "The liner, or smooth face, is on the outside, and the corrugations or ribs are on "
            "the inside. If the wall is upside down, so are its crest and valley.",
            f"{change} flip (--flip) to take the smooth face as the inside.",
        )
    ]


def _is_smooth_outside_only(wall: BaseGeometry) -> bool:
    """Seen from above the wall has no deep grooves, and seen from below it has."""
    left, bottom, right, top = wall.bounds
    # Mirrored in the diagonal, so that level lines run through the depth.
    edges = scan.chords(wall).mirrored().moved(1j)
    layers = np.abs((edges.end - edges.start).imag).sum() / (right - left)
    count = min(1001, int(MOST_CROSSINGS / layers) + 1)
    lowest, highest = scan.extents(edges, np.linspace(left, right, count + 2)[1:-1])
    solid, groove = np.isfinite(lowest), 0.3 * (top - bottom)
    above, below = np.mean(top - highest[solid] > groove), np.mean(lowest[solid] - bottom > groove)
    return bool(above < 0.01 and below > 0.03)

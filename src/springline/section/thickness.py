"""The same wall, thicker or thinner about its mid-line."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import radians, sin

from springline.section.model import Plate, Section

LEAST_WEB_SINE = sin(radians(20))
LEAST_SUPPORTED_K = 2  # a plate with a lower k has a free edge
ROUNDED_CUBE = 1.05**3  # published properties are rounded


def scaled(section: Section, factor: float) -> Section:
    """With every thickness multiplied by `factor`."""
    if factor == 1:
        return section
    if section.shape is not None:
        return _drawn(section, factor)
    inside, outside = (_face_shift(section, factor, face) for face in ("inside", "outside"))
    return replace(
        section,
        area=section.area and section.area * factor,
        inertia=_inertia(section, factor),
        centroid_to_inside=section.centroid_to_inside and section.centroid_to_inside + inside,
        centroid_to_outside=section.centroid_to_outside and section.centroid_to_outside + outside,
        plates=_plates(section.plates, factor, inside),
    )


def _drawn(section: Section, factor: float) -> Section:
    """Each property changes as the outline's does, so one that is typed beside it follows too."""
    import shapely  # only a job with a drawing waits for it
    from shapely import affinity

    from springline.section.edges import Edges
    from springline.section.offset import offset_period
    from springline.section.outline import Body, integrate

    old, period = section.shape, section.period
    area, inertia = section.area, section.inertia
    inside, outside = section.centroid_to_inside, section.centroid_to_outside
    assert old is not None
    assert period and area and inertia and inside and outside  # noqa: PT018
    new = offset_period(old, period, factor)
    before, after = (
        integrate(Edges.joined(Body.from_polygon(part).edges for part in shapely.get_parts(shape)))
        for shape in (old, new)
    )
    rise = after.centroid.imag - before.centroid.imag
    down, up = old.bounds[1] - new.bounds[1], new.bounds[3] - old.bounds[3]
    return replace(
        section,
        area=area * after.area / before.area,
        inertia=inertia * after.inertia / before.inertia,
        centroid_to_inside=inside + down + rise,
        centroid_to_outside=outside + up - rise,
        plates=_plates(section.plates, factor, down),
        shape=affinity.translate(new, 0, down),
    )


def _plates(plates: Sequence[Plate] | None, factor: float, lift: float) -> tuple[Plate, ...] | None:
    """`lift` is how much further the mid-line is from the inside face.

    Any neighbour may be the thickest plate, and a plate that is too wide errs on the safe side.
    """
    if plates is None:
        return None
    retreat = max(1 - factor, 0) * max((plate.thickness for plate in plates), default=0) / 2
    changed = []
    for plate in plates:
        # A leaning web meets the faces of its neighbours obliquely.
        sines = (abs((last - first).imag) / abs(last - first) for first, last in plate.axes)
        sine = min((own for own in sines if own > LEAST_WEB_SINE), default=1)
        width = plate.width + (2 if plate.k >= LEAST_SUPPORTED_K else 1) * retreat / sine
        stretch = (width / plate.width - 1) / 2
        changed.append(
            replace(
                plate,
                width=width,
                thickness=plate.thickness * factor,
                height=None if plate.height is None else max(plate.height + lift, 0),
                axes=tuple(
                    (a + stretch * (a - b) + 1j * lift, b + stretch * (b - a) + 1j * lift)
                    for a, b in plate.axes
                ),
            )
        )
    return tuple(changed)


def _is_solid(section: Section) -> bool:
    area, inertia, depth = section.area, section.inertia, section.depth
    if section.plates or not area:
        return False
    return inertia <= ROUNDED_CUBE * area**3 / 12 if inertia else area >= 0.95 * (depth or area)


def _inertia(section: Section, factor: float) -> float | None:
    """That of the mid-line goes with the thickness, and that about it with its cube."""
    if (inertia := section.inertia) is None:
        return None
    if section.area is None:
        return inertia * min(factor, factor**3)
    own = inertia
    if not _is_solid(section):
        # A wall that runs the whole length is on average no thicker than its area.
        thickest = max((plate.thickness for plate in section.plates or ()), default=section.area)
        own = min(inertia, section.area * min(thickest, section.area) ** 2 / 12)
    return (inertia - own) * factor + own * factor**3


def _face_shift(section: Section, factor: float, face: str) -> float:
    """Where the plate at a face is not known, the one that leaves that face furthest out."""
    lever: float = getattr(section, f"centroid_to_{face}") or 0
    if _is_solid(section):
        return (factor - 1) * lever
    level = 0 if face == "inside" else section.depth or 0
    plates = section.plates or ()
    at_face = [p for p in plates if p.height is not None and abs(p.height - level) < p.thickness]
    sizes = [plate.thickness for plate in at_face or plates] or [0, section.area or lever]
    cautious: Callable[[list[float]], float] = max if factor > 1 else min
    return (factor - 1) * min(cautious(sizes) / 2, lever)

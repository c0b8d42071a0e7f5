"""Signs of a doubled line whose copies are too far apart, or too unlike, to count as one."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from springline.errors import InputError, Notice
from springline.section.outline import Body, coordinates
from springline_adapters.dxf.doubles import ERASE_ONE

MOSTLY_HOLLOW, NEARLY_FULL = 0.6, 0.75  # of the area within the outer of two lines
THINNEST_WALL = 0.3 / 25.4  # inches


def review_slivers(
    bodies: Sequence[Body], scale: float, periodic: bool, warnings: list[str]
) -> None:
    """No wall is like this, but another shape may be, such as a shaft in its bore."""
    for outer, inner, effect in _doubled_rings(bodies, scale, periodic):
        apart = (outer.area - inner.area) / inner.length
        place = coordinates(complex(*inner.exterior.coords[0]))
        cause = f"line at {place} seems to be doubled, {apart:.2g} apart, so that {effect}."
        if periodic:
            raise InputError(
                f"the {cause}",
                f"{ERASE_ONE} If both lines are meant, check drawing_units (--drawing-units), or "
                "use --gross.",
            )
        warnings.append(Notice.of("drawing.seems_doubled", f"The {cause}", ERASE_ONE))
        return


def _doubled_rings(
    bodies: Sequence[Body], scale: float, periodic: bool
) -> Iterator[tuple[shapely.Polygon, shapely.Polygon, str]]:
    """What lies within the outer line and within the inner, and what comes of taking both."""
    parts = shapely.get_parts([body.polygon for body in bodies])
    if not shapely.get_num_interior_rings(parts).any():
        return
    shells = np.asarray(shapely.polygons(shapely.get_exterior_ring(parts)))
    tree = shapely.STRtree(shells)
    for part, shell in zip(parts, shells, strict=True):
        for void in map(shapely.Polygon, part.interiors):
            islands = shells[tree.query(void, "contains")]
            is_thin = scale * (shell.area - void.area) / void.length < THINNEST_WALL
            # A wall's void is a cell. It is not itself corrugated, and nothing floats in it.
            is_no_cell = void.area < 0.5 * void.convex_hull.area or (periodic and len(islands))
            if void.area > MOSTLY_HOLLOW * shell.area and (is_thin or is_no_cell):
                yield shell, void, "only the sliver between the two is material"
            for island in islands:
                if island.area > NEARLY_FULL * void.area:
                    yield void, island, "a void counts as material"

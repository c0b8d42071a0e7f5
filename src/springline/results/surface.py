"""A shell mesh as it is drawn."""

from dataclasses import dataclass

from springline.arrays import Array, Indices


@dataclass(frozen=True, eq=False)
class ShellSurface:
    """The mesh to draw, with x to the right, y up and z along the structure.

    `rows` has the station of each of the `quads`, and `extents` the first and last z of each
    station's ring.
    """

    points: Array
    quads: Indices
    rows: Indices
    extents: Array

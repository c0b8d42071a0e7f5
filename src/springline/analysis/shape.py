"""What a `Model` needs to know of the thing that it holds, be that a bed of chambers or a pipe."""

from typing import ClassVar, Protocol

from springline.analysis.mesh import Mesh
from springline.arrays import Array

LIFT = 24.0  # in, of the fill above the walls


class Shape(Protocol):
    """Walls in their ground, with x = 0 at the middle crown.

    `edge` names the part of the wall that is half a span from there. Only ground that
    `reaches_far` has room for axles that stand 14 ft or more apart.
    """

    edge: ClassVar[str]
    reaches_far: ClassVar[bool]

    @property
    def wall(self) -> Array:
        """The nodes of the middle wall, clockwise, with shape (beams + 1, 2)."""

    @property
    def span(self) -> float: ...

    @property
    def cover(self) -> float: ...

    @property
    def surface(self) -> float:
        """The y of the ground."""

    @property
    def checked_walls(self) -> list[int]:
        """Counting from one."""

    @property
    def close_up(self) -> tuple[float, float] | None:
        """How far to each side and how far down to look, if the wall is a speck in its mesh."""

    def mesh(self, finer_lifts: int = 1) -> Mesh: ...

    def node_count(self, finer_lifts: int = 1) -> int:
        """Quickly, even for a mesh that would take gigabytes."""

"""What a result file tells of the model behind it: its mesh, its fill and its loads.

In inches and lbf, whatever the solver. None means that the file does not tell.
"""

from dataclasses import dataclass
from typing import Literal

from springline.job.tables.read_options import Label

# Coordinates may be printed to two decimals.
SAME_PLACE = 0.02


@dataclass(frozen=True)
class MeshPrint:
    """Enough of a mesh to tell it from another. `outline` is left, right, bottom and top."""

    nodes: int
    elements: int
    outline: tuple[float, float, float, float] | None = None

    def matches(self, other: "MeshPrint") -> bool:
        sides = zip(self.outline or (), other.outline or (), strict=False)
        same_size = (self.nodes, self.elements) == (other.nodes, other.elements)
        return same_size and all(abs(ours - theirs) <= SAME_PLACE for ours, theirs in sides)


@dataclass(frozen=True)
class Soil:
    name: str
    unit_weight: float


@dataclass(frozen=True, kw_only=True)
class Fill:
    """The soil over the wall's centreline at the crown, once every step is run.

    `least` and `most` bound `height` where the surface is not level over the structure, or the
    solver does not say where the height starts. `placed` is the height at the step read, and is
    None if it is only known to be short of `height`.
    """

    height: float
    least: float
    most: float
    placed: float | None
    unit_weight: float | None

    @property
    def is_complete(self) -> bool:
        return self.placed is not None and self.placed >= self.height - SAME_PLACE


@dataclass(frozen=True)
class Wheel:
    """A patch of load on the surface. `length` is 0 for a force on one node."""

    line_load: float
    x: float
    length: float


@dataclass(frozen=True, kw_only=True)
class SurfaceLoads:
    """The loads in place at the step read. Half a model is given as the whole.

    A file cannot tell whether `pressure`, which is uniform, is fill or lane load.
    `later_pressures` are its totals at the later steps that have no wheel. `share_placed` is under
    1 where the next steps go on adding to these wheels and this pressure. `has_others` tells of
    loads anywhere else, such as water on the wall.
    """

    wheels: tuple[Wheel, ...] = ()
    pressure: float = 0.0
    later_pressures: tuple[float, ...] = ()
    share_placed: float = 1.0
    has_others: bool = False


@dataclass(frozen=True)
class GroupPeaks:
    """The greatest thrust and moment in a group, of either sign. A branch is a foot or a rib."""

    group: Label
    thrust: float | None = None
    moment: float | None = None
    is_branch: bool = False


@dataclass(frozen=True)
class ModelPlate:
    name: str
    width: float
    thickness: float
    k: float
    count: int = 1


@dataclass(frozen=True, kw_only=True)
class ModelWall:
    """The wall as the solver was told of it. What varies along the wall is None."""

    material: Literal["plastic", "steel", "aluminum"] | None = None
    yield_strength: float | None = None
    depth: float | None = None
    centroid_to_inside: float | None = None
    period: float | None = None
    plates: tuple[ModelPlate, ...] | None = None


@dataclass(frozen=True)
class ShellRings:
    """How shells were summed: over a `period`, or else row by row. A smeared wall `is_flat`."""

    period: float | None
    is_flat: bool


@dataclass(frozen=True, kw_only=True)
class RunSetup:
    """`step` of `steps` was read. The strain limits are the least of the groups read.

    `step_factors` are the load factors of `factored` results, one for each step up to that read.
    `to_show_more` says how to have the solver write out what is missing here.
    """

    step: int | None = None
    steps: int | None = None
    factored: bool | None = None
    step_factors: tuple[float, ...] | None = None
    wall: ModelWall = ModelWall()
    mesh: MeshPrint | None = None
    soils: tuple[Soil, ...] = ()
    fill: Fill | None = None
    loads: SurfaceLoads | None = None
    compression_strain_limit: float | None = None
    tension_strain_limit: float | None = None
    left_out: tuple[GroupPeaks, ...] = ()
    to_show_more: str = ""
    rings: ShellRings | None = None

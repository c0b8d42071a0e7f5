"""What a design code is given: sections, and forces in their load combinations."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from springline.arrays import Array, Indices
from springline.results.setup import RunSetup
from springline.results.shape import Shape
from springline.results.surface import ShellSurface
from springline.section.model import Section


@dataclass(frozen=True, eq=False)
class Solution:
    """One FE run: forces at the wall's stations, and displacements at its nodes or NaN.

    `properties` are the modulus, area and inertia that `file` shows at each station, or NaN.
    """

    name: str
    duration: str
    modulus: float
    setup: RunSetup
    thrust: Array
    moment: Array
    shear: Array
    ux: Array
    uy: Array
    properties: Mapping[str, Array] = field(default_factory=dict, kw_only=True)
    file: str = field(default="", kw_only=True)
    factored: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Combination:
    """Runs that act together. The live effect is `live` minus `less`.

    `vehicles` are those that the job says it has, and `holds` the loads that it is found to have.
    A live run that `is_stockpile` stands for no vehicle.
    """

    name: str
    dead: Solution
    live: Solution | None = None
    less: Solution | None = None
    vehicles: tuple[str, ...] = ()
    holds: frozenset[str] = frozenset()
    is_stockpile: bool = False

    @property
    def runs(self) -> tuple[Solution, ...]:
        return tuple(run for run in (self.dead, self.live, self.less) if run is not None)

    def live_effect(self, column: str) -> Array:
        effect: Array = np.zeros_like(getattr(self.dead, column))
        for run, sign in ((self.live, 1), (self.less, -1)):
            effect = effect if run is None else effect + sign * getattr(run, column)
        return effect

    def service(self, column: str) -> Array:
        """Unfactored dead plus live load."""
        effect: Array = getattr(self.dead, column) + self.live_effect(column)
        return effect


@dataclass(frozen=True, eq=False)
class Structure:
    """One arch or ring: its stations and nodes in order along the wall, with any coordinates.

    `element_angle` is the most degrees of the wall that one element covers. `outline` has the
    points of the whole, with any half mirrored.
    """

    shape: Shape
    stations: Indices
    nodes: Indices
    station_points: Array | None
    node_points: Array | None
    element_angle: float
    name: str
    outline: Array | None


@dataclass(frozen=True, eq=False)
class Zone:
    """The stations that share a section."""

    section: Section
    stations: Indices


@dataclass(frozen=True)
class Wall:
    """A job without FE runs has only its sections. The structures of a `shell` are its rings."""

    sections: tuple[Section, ...]
    structures: tuple[Structure, ...] = ()
    zones: tuple[Zone, ...] = ()
    combinations: tuple[Combination, ...] = ()
    shell: ShellSurface | None = None

    @property
    def holds(self) -> frozenset[str]:
        return frozenset().union(*(combination.holds for combination in self.combinations))

    @property
    def has_live_run(self) -> bool:
        return any(combination.live for combination in self.combinations)

    @property
    def is_factored(self) -> bool:
        """Whether its runs already hold their load factors."""
        return any(combination.dead.factored for combination in self.combinations)

"""What a design code is given, and what it gives back."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from springline.arrays import Array, Indices
from springline.dimensions import Kind
from springline.errors import InputError
from springline.section.model import Section
from springline.working.terms import Value, lines_behind

if TYPE_CHECKING:
    from springline.results.setup import RunSetup
    from springline.results.shape import Shape

Faces = tuple[tuple[Value, Value], ...]


@dataclass(frozen=True, eq=False)
class Solution:
    """One FE run: forces at the wall's stations, and displacements at its nodes or NaN."""

    name: str
    duration: str
    modulus: float
    setup: RunSetup
    thrust: Array
    moment: Array
    shear: Array
    ux: Array
    uy: Array


@dataclass(frozen=True)
class Combination:
    """The live effect is `live` minus `less`."""

    name: str
    dead: Solution
    live: Solution | None = None
    less: Solution | None = None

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

    `element_angle` is the most degrees of the wall that one element covers.
    """

    shape: Shape
    stations: Indices
    nodes: Indices
    station_points: Array | None
    node_points: Array | None
    element_angle: float


@dataclass(frozen=True, eq=False)
class Zone:
    """The stations that share a section."""

    section: Section
    stations: Indices


@dataclass(frozen=True)
class Wall:
    """A job without FE runs has only its sections."""

    sections: tuple[Section, ...]
    structures: tuple[Structure, ...] = ()
    zones: tuple[Zone, ...] = ()
    combinations: tuple[Combination, ...] = ()


@dataclass(frozen=True, eq=False)
class Places:
    """The rows of the wall's station or node table that a check's arrays stand for."""

    table: Literal["stations", "nodes"]
    rows: Indices


@dataclass(frozen=True, eq=False)
class Check:
    """One limit state under one combination, at some places or for the structure as a whole.

    `faces` holds the strains of the inside and outside faces in each state that it looks at.
    A check `for_comparison` is shown beside the others, and has no part in the verdict.
    """

    name: str
    clause: str
    combination: str
    demand: Value
    capacity: Value
    adequacy: Value
    places: Places | None
    faces: Faces = ()
    for_comparison: bool = False

    def line(self, symbol: str) -> Value | None:
        return next((v for v in lines_behind([self.adequacy]) if v.symbol == symbol), None)


def compare(
    name: str,
    clause: str,
    combination: str,
    demand: Value,
    capacity: Value,
    places: Places | None = None,
    faces: Faces = (),
) -> Check:
    """Adequacy is capacity over demand, and is infinite where there is no demand."""
    if not (np.isfinite(demand.numbers).all() and np.isfinite(capacity.numbers).all()):
        raise InputError(
            f'{name} cannot be computed for "{combination}": the result is not a number.',
            "Check the size and unit of each value that it uses.",
        )
    ratio = capacity / demand
    ratio.numbers = np.where(demand.numbers > 0, ratio.numbers, np.inf)
    adequacy = ratio.named("adequacy", f"adequacy, {name.replace('_', ' ')}", Kind.RATIO, clause)
    return Check(name, clause, combination, demand, capacity, adequacy, places, faces)

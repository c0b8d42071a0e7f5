"""An `Installation` as a finite element model and its load cases."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from springline.analysis.layouts import lay_out
from springline.analysis.load_cases import LoadCase
from springline.analysis.mesh import Mesh
from springline.analysis.shape import Shape
from springline.arrays import Array
from springline.errors import InputError, MissingKeyError, listing
from springline.installation.site import Installation, SoilZone
from springline.job.tables.bed import Foot
from springline.section.model import Section
from springline.working.findings import Findings

POISSON_RATIO = 0.35  # of the wall, the pads and the elastic ground
SHALLOW = 24.0  # in; under this cover the wheels go on in twice the steps
LOAD_STEPS, FEWER_STEPS = 8, 5
# Under this many times the overburden, a load goes on in the fewer steps.
MILD_LOAD = 4.0


@dataclass(frozen=True)
class Elastic:
    modulus: float
    unit_weight: float


@dataclass(frozen=True)
class NamedSoil:
    """One of the Duncan/Selig soils."""

    name: str
    unit_weight: float


@dataclass(frozen=True, eq=False)
class Model:
    """Walls in soil. Each wall is elastic and weightless, and bonded unless it has `friction`.

    `areas` and `inertias` have shape (beams,), and are those of every wall.
    """

    shape: Shape
    materials: dict[SoilZone, Elastic | NamedSoil]
    areas: Array
    inertias: Array
    foot: Foot | None = None
    friction: float | None = None
    finer_lifts: int = 1

    @cached_property
    def node_count(self) -> int:
        return self.shape.node_count(self.finer_lifts)

    @cached_property
    def mesh(self) -> Mesh:
        return self.shape.mesh(self.finer_lifts)

    @property
    def checked_walls(self) -> list[int]:
        return self.shape.checked_walls

    def in_finer_lifts(self) -> Self:
        return replace(self, finer_lifts=2)

    @cached_property
    def unit_weights(self) -> Array:
        """Of each quad."""
        zones = [self.mesh.zones == zone for zone in self.materials]
        return np.select(zones, [own.unit_weight for own in self.materials.values()])

    def total_load(self, case: LoadCase) -> float:
        """The weight of the model, and all that stands on it."""
        return float(self.mesh.areas @ self.unit_weights + case.nodal_forces(self.mesh).sum())

    def load_steps(self, case: LoadCase) -> int:
        """To begin with. A solver takes more where these are slow to settle."""
        if not case.is_live:
            return 0
        if self.shape.cover < SHALLOW:
            return 2 * LOAD_STEPS
        overburden = self.materials[SoilZone.FILL].unit_weight * self.shape.cover
        return FEWER_STEPS if case.crown_pressure < MILD_LOAD * overburden else LOAD_STEPS


def model_of(installation: Installation, findings: Findings) -> tuple[Model, list[LoadCase]]:
    """Dead load is the first case."""
    conduit, asked = installation.conduit, installation.modelling
    assert asked is not None
    shape, cases = lay_out(installation, asked, findings)
    heights = shape.wall[:, 1]
    of_beams = conduit.sections_at((heights[:-1] + heights[1:]) / 2)
    areas, inertias = (
        np.array([_property(section, name) for section in conduit.sections])[of_beams]
        for name in ("area", "inertia")
    )
    materials = _materials(installation)
    return Model(shape, materials, areas, inertias, asked.foot, asked.friction), cases


def _property(section: Section, name: str) -> float:
    value: float | None = getattr(section, name)
    if value is None:
        raise MissingKeyError.of(f'{name} of section "{section.name}"')
    return value


def _materials(installation: Installation) -> dict[SoilZone, Elastic | NamedSoil]:
    from springline.fem import SOILS  # only a job with a model waits for scipy

    materials: dict[SoilZone, Elastic | NamedSoil] = {}
    for zone, layer in installation.layers.items():
        weight = 0.0 if zone is SoilZone.SUBGRADE else float(installation.unit_weight)
        if layer.modulus is not None:
            materials[zone] = Elastic(layer.modulus, weight)
        elif layer.soil in SOILS:
            materials[zone] = NamedSoil(layer.soil, weight)
        else:
            key = f"model.{installation.name_of(zone)}.soil"
            raise InputError(
                f'{key}: there is no Duncan/Selig soil "{layer.soil}".',
                f"Choose from: {listing(SOILS, most=20)}.",
                key=key,
            )
    return materials

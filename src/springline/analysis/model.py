"""An `Installation` as a finite element model and its load cases."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil
from typing import Self

import numpy as np

from springline.analysis.load_cases import LoadCase, load_cases
from springline.analysis.mesh import Mesh
from springline.analysis.mesher import BedShape, count_nodes, mesh_bed
from springline.arrays import Array
from springline.errors import InputError, MissingKeyError, listing
from springline.installation.conduit import Arch
from springline.installation.site import Installation, Layer, SoilZone
from springline.job.tables.bed import Foot
from springline.section.model import Section
from springline.working.findings import Findings

POISSON_RATIO = 0.35  # of the wall, the pads and the subgrade
USUAL_CHAMBERS = 5
# Pitches of bed beyond the outermost wheel, since the rollers at its sides mirror the wheels.
ROOM = 1.5
PAD_THICKNESS = 1.0  # in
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
    """A bed of chambers. Each wall is elastic and weightless, and bonded unless it has `friction`.

    `areas` and `inertias` have shape (beams,), and are those of every wall.
    """

    bed: BedShape
    chambers: int
    materials: dict[SoilZone, Elastic | NamedSoil]
    areas: Array
    inertias: Array
    foot: Foot | None = None
    friction: float | None = None
    finer_lifts: int = 1

    @cached_property
    def node_count(self) -> int:
        """Known without the mesh, which for a huge bed takes gigabytes."""
        return count_nodes(self.bed, self.chambers, self.finer_lifts)

    @cached_property
    def mesh(self) -> Mesh:
        return mesh_bed(self.bed, self.chambers, self.finer_lifts)

    @property
    def checked_walls(self) -> list[int]:
        """Counting from one. The two outermost stand by rollers, as no real chamber does."""
        return list(range(2, self.chambers)) or [1]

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
        if not case.axles:
            return 0
        if self.bed.cover < SHALLOW:
            return 2 * LOAD_STEPS
        overburden = self.materials[SoilZone.FILL].unit_weight * self.bed.cover
        return FEWER_STEPS if case.crown_pressure < MILD_LOAD * overburden else LOAD_STEPS


def model_of(installation: Installation, findings: Findings) -> tuple[Model, list[LoadCase]]:
    """Dead load is the first case."""
    arch, layers, asked = installation.conduit, installation.layers, installation.modelling
    assert asked is not None
    assert isinstance(arch, Arch)
    assert arch.centreline is not None
    crown = float(arch.outside_rise or 0)
    stone, pad = (
        layers[SoilZone.FOUNDATION].thickness or 0.0,
        layers.get(SoilZone.FOOT_PAD, Layer()),
    )
    bed = BedShape(
        arch=arch.centreline,
        foot_offset=float(arch.foot_offset or 0),
        clear_spacing=installation.spacing or 0.0,
        foundation=stone,
        pad_thickness=pad.thickness or min(PAD_THICKNESS, stone / 4),
        has_pads=asked.foot == "pad",
        crown=crown,
        embedment=crown + (layers[SoilZone.EMBEDMENT].thickness or 0.0),
        cover=float(installation.cover),
    )
    cases = load_cases(installation, arch.centreline)
    reach = max(case.reach for case in cases)
    chambers = _chambers(asked.chambers, bed, reach, findings)
    heights = arch.centreline[:, 1]
    of_beams = arch.sections_at((heights[:-1] + heights[1:]) / 2)
    areas, inertias = (
        np.array([_property(section, name) for section in arch.sections])[of_beams]
        for name in ("area", "inertia")
    )
    materials = _materials(installation)
    return Model(bed, chambers, materials, areas, inertias, asked.foot, asked.friction), cases


def _property(section: Section, name: str) -> float:
    value: float | None = getattr(section, name)
    if value is None:
        raise MissingKeyError.of(f'{name} of section "{section.name}"')
    return value


def _chambers(stated: int | None, bed: BedShape, reach: float, findings: Findings) -> int:
    wanted = max(USUAL_CHAMBERS, 2 * ceil(reach / bed.pitch + ROOM - 0.5) + 1)
    if stated is None or stated >= wanted:
        return stated or wanted
    if reach > stated * bed.pitch / 2:
        raise InputError(
            f"model.chambers is {stated}, so the wheels would stand outside the bed.",
            f"Give {wanted}, or leave the key out.",
            key="model.chambers",
        )
    findings.warn(
        "model.chambers.few",
        f"The bed has {stated} of the {wanted} chambers that these loads need. Its sides "
        "mirror the loads, which can raise an adequacy.",
    )
    return stated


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
            key = f"model.{zone.name.lower()}.soil"
            raise InputError(
                f'{key}: there is no Duncan/Selig soil "{layer.soil}".',
                f"Choose from: {listing(SOILS, most=20)}.",
                key=key,
            )
    return materials

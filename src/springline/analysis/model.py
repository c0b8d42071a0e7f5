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
from springline.errors import InputError, MissingKeyError
from springline.installation.conduit import Arch
from springline.installation.site import Installation, SoilZone
from springline.section.model import Section
from springline.working.findings import Findings

POISSON_RATIO = 0.35  # of the wall, the pads and the subgrade
USUAL_CHAMBERS = 5
# Pitches of bed beyond the outermost wheel, since the rollers at its sides mirror the wheels.
ROOM = 1.5


@dataclass(frozen=True)
class Elastic:
    modulus: float
    unit_weight: float


@dataclass(frozen=True)
class NamedSoil:
    """One of the Duncan/Selig soils. `key` is where the job names it."""

    name: str
    unit_weight: float
    key: str


@dataclass(frozen=True, eq=False)
class Model:
    """A bed of chambers. Each wall is elastic, weightless and bonded to the soil.

    `areas` and `inertias` have shape (beams,), and are those of every wall.
    """

    bed: BedShape
    chambers: int
    materials: dict[SoilZone, Elastic | NamedSoil]
    areas: Array
    inertias: Array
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

    def total_load(self, case: LoadCase) -> float:
        """The weight of the model, and all that stands on it."""
        weights = np.array([self.materials[zone].unit_weight for zone in SoilZone])
        return float(
            self.mesh.areas @ weights[self.mesh.zones] + case.nodal_forces(self.mesh).sum()
        )


def model_of(installation: Installation, findings: Findings) -> tuple[Model, list[LoadCase]]:
    """Dead load is the first case."""
    arch, layers = installation.conduit, installation.layers
    assert isinstance(arch, Arch)
    assert arch.centreline is not None
    crown = float(arch.outside_rise or 0)
    bed = BedShape(
        arch=arch.centreline,
        foot_offset=float(arch.foot_offset or 0),
        clear_spacing=installation.spacing or 0.0,
        foundation=layers[SoilZone.FOUNDATION].thickness or 0.0,
        pad_thickness=layers[SoilZone.FOOT_PAD].thickness or 0.0,
        crown=crown,
        embedment=crown + (layers[SoilZone.EMBEDMENT].thickness or 0.0),
        cover=float(installation.cover),
    )
    cases = load_cases(installation, arch.centreline)
    reach = max(case.reach for case in cases)
    chambers = _chambers(installation.chambers, bed, reach, findings)
    heights = arch.centreline[:, 1]
    of_beams = arch.sections_at((heights[:-1] + heights[1:]) / 2)
    areas, inertias = (
        np.array([_property(section, name) for section in arch.sections])[of_beams]
        for name in ("area", "inertia")
    )
    return Model(bed, chambers, _materials(installation), areas, inertias), cases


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
    materials: dict[SoilZone, Elastic | NamedSoil] = {}
    for zone, layer in installation.layers.items():
        weight = 0.0 if zone is SoilZone.SUBGRADE else float(installation.unit_weight)
        if layer.modulus is None:
            materials[zone] = NamedSoil(layer.soil, weight, f"model.{zone.name.lower()}.soil")
        else:
            materials[zone] = Elastic(layer.modulus, weight)
    return materials

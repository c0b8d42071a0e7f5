"""All that is to be run for a job: the mesh, its materials and the load cases."""

from dataclasses import dataclass, replace
from math import ceil
from typing import Self

import numpy as np

from springline.analysis.load_cases import LoadCase, load_cases
from springline.analysis.mesh import Mesh
from springline.analysis.mesher import BedShape, mesh_bed
from springline.analysis.solver import Elastic, NamedSoil, Problem
from springline.arrays import Indices
from springline.errors import InputError, MissingKeyError
from springline.installation.conduit import Arch
from springline.installation.site import Installation, SoilZone
from springline.section.model import Section
from springline.working.findings import Findings

USUAL_CHAMBERS = 5
# Pitches of bed beyond the outermost wheel, since the rollers at its sides mirror the wheels.
ROOM = 1.5
SHALLOW = 24.0  # in; under this cover the wheels go on in twice the steps
LOAD_STEPS, FEWER_STEPS = 8, 5
# Under this many times the overburden, fewer steps move no adequacy by more than 0.3 %.
MILD_LOAD = 4.0


@dataclass(frozen=True, eq=False)
class Plan:
    """Dead load is case 0."""

    bed: BedShape
    mesh: Mesh
    materials: dict[SoilZone, Elastic | NamedSoil]
    arch: Arch
    cases: tuple[LoadCase, ...]

    @property
    def checked_wall(self) -> int:
        """The centre chamber, counting from one."""
        return len(self.mesh.walls) // 2 + 1

    @property
    def station_sections(self) -> Indices:
        return self.arch.sections_at(self.bed.arch[:, 1])

    def load_steps(self, case: LoadCase) -> int:
        if not case.axles:
            return 0
        if self.bed.cover < SHALLOW:
            return 2 * LOAD_STEPS
        overburden = self.materials[SoilZone.FILL].unit_weight * self.bed.cover
        return FEWER_STEPS if case.crown_pressure < MILD_LOAD * overburden else LOAD_STEPS

    def problem(self, case: LoadCase, load_steps: int | None = None) -> Problem:
        heights = self.bed.arch[:, 1]
        of_beams = self.arch.sections_at((heights[:-1] + heights[1:]) / 2)
        areas, inertias = (
            np.array([_property(section, name) for section in self.arch.sections])[of_beams]
            for name in ("area", "inertia")
        )
        steps = self.load_steps(case) if load_steps is None else load_steps
        forces = case.nodal_forces(self.mesh)
        return Problem(self.mesh, self.materials, areas, inertias, case.modulus, forces, steps)

    def in_finer_lifts(self) -> Self:
        return replace(self, mesh=mesh_bed(self.bed, len(self.mesh.walls), finer_lifts=2))

    def total_load(self, case: LoadCase) -> float:
        """The weight of the model, and all that stands on it."""
        weights = np.array([self.materials[zone].unit_weight for zone in SoilZone])
        return float(
            self.mesh.areas @ weights[self.mesh.zones] + case.nodal_forces(self.mesh).sum()
        )


def plan_of(installation: Installation, findings: Findings) -> Plan:
    arch, layers = installation.conduit, installation.layers
    assert isinstance(arch, Arch)
    assert arch.centreline is not None
    crown = float(arch.centreline[:, 1].max()) + _property(
        arch.sections[int(np.argmax(arch.starts))], "centroid_to_outside"
    )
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
    mesh = mesh_bed(bed, _chambers(installation.chambers, bed, reach, findings))
    return Plan(bed, mesh, _materials(installation), arch, tuple(cases))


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

"""All that is to be run for a job: the mesh, its materials and the load cases."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil
from pathlib import Path
from typing import Self

import numpy as np

from springline.analysis.embedment import review_embedment
from springline.analysis.load_cases import LoadCase, load_cases
from springline.analysis.mesh import Mesh, Zone
from springline.analysis.mesher import BedShape, mesh_bed
from springline.analysis.solver import Elastic, NamedSoil, Problem
from springline.arrays import Array, Indices
from springline.assembly.structures import SIZE_TOLERANCE
from springline.codes import CODES
from springline.codes.f2787.job import ChamberJob
from springline.codes.mechanics.inputs import present
from springline.dimensions import Kind
from springline.errors import InputError, together
from springline.installation.centreline import centreline_of
from springline.job.tables.bed import Bed
from springline.section.model import Section
from springline.working.findings import Findings

USUAL_CHAMBERS = 5
# Pitches of bed beyond the outermost wheel, since the rollers at its sides mirror the wheels.
ROOM = 1.5
SHALLOW = 24.0  # in; under this cover the wheels go on in twice the steps
LOAD_STEPS, FEWER_STEPS = 8, 5
# Under this many times the overburden, fewer steps move no adequacy by more than 0.3 %.
MILD_LOAD = 4.0
PAD_THICKNESS = 1.0


@dataclass(frozen=True, eq=False)
class Plan:
    """`starts` has the height from which each of `sections` applies. Dead load is case 0."""

    bed: BedShape
    mesh: Mesh
    materials: dict[Zone, Elastic | NamedSoil]
    sections: tuple[Section, ...]
    starts: tuple[float, ...]
    cases: tuple[LoadCase, ...]

    @property
    def checked_wall(self) -> int:
        """The centre chamber, counting from one."""
        return len(self.mesh.walls) // 2 + 1

    @property
    def station_sections(self) -> Indices:
        return sections_at(self.bed.arch[:, 1], self.starts)

    def load_steps(self, case: LoadCase) -> int:
        if not case.axles:
            return 0
        if self.bed.cover < SHALLOW:
            return 2 * LOAD_STEPS
        overburden = self.materials[Zone.FILL].unit_weight * self.bed.cover
        return FEWER_STEPS if case.crown_pressure < MILD_LOAD * overburden else LOAD_STEPS

    def problem(self, case: LoadCase, load_steps: int | None = None) -> Problem:
        heights = self.bed.arch[:, 1]
        of_beams = sections_at((heights[:-1] + heights[1:]) / 2, self.starts)
        areas, inertias = (
            np.array([_property(section, name) for section in self.sections])[of_beams]
            for name in ("area", "inertia")
        )
        steps = self.load_steps(case) if load_steps is None else load_steps
        forces = case.nodal_forces(self.mesh)
        return Problem(self.mesh, self.materials, areas, inertias, case.modulus, forces, steps)

    def in_finer_lifts(self) -> Self:
        return replace(self, mesh=mesh_bed(self.bed, len(self.mesh.walls), finer_lifts=2))

    def total_load(self, case: LoadCase) -> float:
        """The weight of the model, and all that stands on it."""
        weights = np.array([self.materials[zone].unit_weight for zone in Zone])
        return float(
            self.mesh.areas @ weights[self.mesh.zones] + case.nodal_forces(self.mesh).sum()
        )


def plan_of(job: ChamberJob, sections: Sequence[Section], folder: Path, findings: Findings) -> Plan:
    model = present(job.model, "[model]")
    _verify_complete(job)
    if "global_buckling" not in job.skip:
        review_embedment(job.soil, model.embedment.soil, findings)
    arch = centreline_of(model, folder, findings)
    starts = tuple(entry.from_height.number or 0.0 for entry in job.section)
    _verify_sizes(job, arch, findings)
    at_crown = sections[int(sections_at(arch[:, 1], starts)[arch[:, 1].argmax()])]
    crown = float(arch[:, 1].max()) + _property(at_crown, "centroid_to_outside")
    foundation = float(model.foundation.thickness)
    bed = BedShape(
        arch=arch,
        foot_offset=float(model.foot_offset),
        clear_spacing=float(model.clear_spacing),
        foundation=foundation,
        pad_thickness=model.foot_pad.thickness.number or min(PAD_THICKNESS, foundation / 4),
        crown=crown,
        embedment=crown + float(model.embedment.above_crown),
        cover=float(job.soil.cover),
    )
    cases = load_cases(job, arch, findings)
    mesh = mesh_bed(bed, _chambers(model, bed, max(case.reach for case in cases), findings))
    materials = _materials(model, float(job.soil.unit_weight))
    return Plan(bed, mesh, materials, tuple(sections), starts, tuple(cases))


def sections_at(heights: Array, starts: Sequence[float]) -> Indices:
    order = np.argsort(starts)
    return order[np.searchsorted(np.sort(starts), heights + 1e-9) - 1]


def _property(section: Section, name: str) -> float:
    value: float = present(getattr(section, name), f'{name} of section "{section.name}"')
    return value


def _verify_complete(job: ChamberJob) -> None:
    """A value that a check will lack is named now, and not after the runs."""
    stated, missing = job.entries(), []
    for rule in CODES[job.code].rules:
        for key in () if rule.is_named_in(job.skip) else rule.needs:
            try:
                with rule.naming_what_is_missing():
                    present(stated.get(key), key)
            except InputError as error:
                missing.append(error)
    if missing:
        raise together(missing)


def _verify_sizes(job: ChamberJob, arch: Array, findings: Findings) -> None:
    """What would be refused after the runs is refused before them."""
    for nominal, size in zip(
        (job.structure.span, job.structure.rise), np.ptp(arch, axis=0), strict=True
    ):
        if nominal.is_stated and abs(size / float(nominal) - 1) > SIZE_TOLERANCE:
            raise InputError(
                f"{nominal.key} is {findings.show(float(nominal), Kind.LENGTH)}, but the model's "
                f"centreline measures {findings.show(size, Kind.LENGTH)}: more than 25 % apart.",
                "Check both, and their units.",
                key=nominal.key,
            )
    for entry in job.section:
        if (entry.from_height.number or 0) >= arch[:, 1].max():
            key = entry.from_height.key
            raise InputError(f"{key} is above the crown.", "Check it and its unit.", key=key)


def _chambers(model: Bed, bed: BedShape, reach: float, findings: Findings) -> int:
    wanted = max(USUAL_CHAMBERS, 2 * ceil(reach / bed.pitch + ROOM - 0.5) + 1)
    if model.chambers is None or model.chambers >= wanted:
        return model.chambers or wanted
    if reach > model.chambers * bed.pitch / 2:
        raise InputError(
            f"model.chambers is {model.chambers}, so the wheels would stand outside the bed.",
            f"Give {wanted}, or leave the key out.",
            key="model.chambers",
        )
    findings.warn(
        "model.chambers.few",
        f"The bed has {model.chambers} of the {wanted} chambers that these loads need. Its sides "
        "mirror the loads, which can raise an adequacy.",
    )
    return model.chambers


def _materials(model: Bed, weight: float) -> dict[Zone, Elastic | NamedSoil]:
    layers = {
        Zone.FOUNDATION: model.foundation,
        Zone.EMBEDMENT: model.embedment,
        Zone.FILL: model.fill,
    }
    return {
        Zone.SUBGRADE: Elastic(float(model.subgrade.modulus), 0.0),
        **{
            zone: NamedSoil(layer.soil.strip().upper(), weight, f"model.{zone.name.lower()}.soil")
            for zone, layer in layers.items()
        },
        Zone.FOOT_PAD: Elastic(float(model.foot_pad.modulus), weight),
    }

"""What a job says of the things that its runs can bear out."""

from dataclasses import dataclass

from springline.codes import CODES
from springline.codes.model import Wall
from springline.codes.traffic.choice import chosen_vehicles
from springline.codes.traffic.spreading import WheelLoad
from springline.dimensions import Kind
from springline.job.models.base import RunsJob
from springline.job.models.chamber import ChamberJob
from springline.job.models.pipe import PipeJob
from springline.job.tables.material import ProfilePlastic
from springline.working.findings import Findings
from springline.working.terms import given


@dataclass(frozen=True, kw_only=True)
class Stated:
    """`vehicles` has each of the job's, moving and parked. `short_modulus` is that of moving loads.

    `unit_weight` is the code's own unless `gives_unit_weight`.
    """

    cover: float | None
    unit_weight: float
    gives_unit_weight: bool
    span: float | None
    rise: float | None
    wall_depth: float
    centroid_to_outside: float
    compression_strain_limit: float | None
    tension_strain_limit: float | None
    short_modulus: float
    vehicles: tuple[WheelLoad, ...]

    def vehicles_at(self, modulus: float) -> list[WheelLoad]:
        """Moving for the shortest duration, and parked for any longer one."""
        is_short = modulus >= self.short_modulus
        return [load for load in self.vehicles if load.moving == (is_short and load.vehicle.moves)]


def stated_by(job: RunsJob, wall: Wall, findings: Findings) -> Stated:
    plastic = job.material if isinstance(job.material, ProfilePlastic) else None
    outside = max(section.centroid_to_outside or 0 for section in wall.sections)
    inside = max(section.centroid_to_inside or 0 for section in wall.sections)
    return Stated(
        cover=job.soil.cover.number,
        unit_weight=float(job.soil.unit_weight),
        gives_unit_weight=job.soil.unit_weight.is_stated,
        span=job.width.number,
        rise=job.structure.height.number,
        wall_depth=inside + outside,
        centroid_to_outside=outside,
        compression_strain_limit=plastic.compression_strain_limit.number if plastic else None,
        tension_strain_limit=plastic.tension_strain_limit.number if plastic else None,
        short_modulus=max(map(float, job.material.modulus.values())),
        vehicles=_vehicles(job, wall, findings),
    )


def _vehicles(job: RunsJob, wall: Wall, findings: Findings) -> tuple[WheelLoad, ...]:
    """As `loads` gives them, under the model's cover if the job states none."""
    rules, fill = CODES[job.code].traffic, wall.combinations[0].dead.setup.fill
    cover = job.soil.cover.number or (fill.height if fill else None)
    has_live_run = any(combination.live for combination in wall.combinations)
    if not (has_live_run and rules and cover and isinstance(job, ChamberJob | PipeJob)):
        return ()
    # A doubt about a vehicle's sizes matters only where a check uses them, and is raised there.
    own = Findings(findings.units)
    vehicles = chosen_vehicles(job.traffic, rules, own)
    for finding in own:
        if finding.kind == "override" or finding.id == "traffic.vehicles.unused":
            findings.add(finding)
    depth = given("h", "cover", cover, Kind.LENGTH)
    diameter = job.structure.inside_diameter if isinstance(job, PipeJob) else None
    return tuple(
        WheelLoad(rules, vehicle, depth, moving, diameter=diameter)
        for vehicle in vehicles
        for moving in (True, False)
        if vehicle.moves or not moving
    )

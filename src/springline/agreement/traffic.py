"""The vehicles that a job's runs should hold."""

from dataclasses import dataclass

from springline.agreement.stated import Stated, stated_by
from springline.assembly.wall import Wall
from springline.codes import CODES
from springline.codes.aashto.job import PipeJob
from springline.codes.f2787.job import ChamberJob
from springline.dimensions import Kind
from springline.installation.traffic.choice import chosen_vehicles
from springline.installation.traffic.spreading import WheelLoad
from springline.job.base import RunsJob
from springline.working.findings import Findings
from springline.working.terms import given


@dataclass(frozen=True, kw_only=True)
class StatedTraffic(Stated):
    """`vehicles` has each of the job's, moving and parked. `short_modulus` is for moving ones."""

    short_modulus: float
    vehicles: tuple[WheelLoad, ...]

    def vehicles_at(self, modulus: float) -> list[WheelLoad]:
        """Moving for the shortest duration, and parked for any longer one."""
        is_short = modulus >= self.short_modulus
        return [load for load in self.vehicles if load.moving == (is_short and load.vehicle.moves)]


def stated_traffic(job: RunsJob, wall: Wall, findings: Findings) -> StatedTraffic:
    return StatedTraffic(
        **vars(stated_by(job, wall)),
        short_modulus=max(map(float, job.material.modulus.values())),
        vehicles=_vehicles(job, wall, findings),
    )


def _vehicles(job: RunsJob, wall: Wall, findings: Findings) -> tuple[WheelLoad, ...]:
    """As `loads` gives them, under the model's cover if the job states none."""
    rules, fill = CODES[job.code].traffic, wall.combinations[0].dead.setup.fill
    cover = job.soil.cover.number or (fill.height if fill else None)
    if not (wall.has_live_run and rules and cover and isinstance(job, ChamberJob | PipeJob)):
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
        for moving in vehicle.states
    )

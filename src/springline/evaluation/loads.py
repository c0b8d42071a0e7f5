"""The live loads to apply in a 2D model."""

from dataclasses import dataclass
from typing import Any

from springline.codes import find_code
from springline.codes.traffic.choice import chosen_vehicles, plain
from springline.codes.traffic.spreading import WheelLoad
from springline.dimensions import Kind, System, units_object
from springline.errors import InputError
from springline.job.schema import Job
from springline.working.findings import Findings
from springline.working.terms import given


@dataclass(frozen=True)
class LiveLoads:
    code: str
    code_title: str
    loads: tuple[WheelLoad, ...]
    findings: Findings

    @property
    def units(self) -> System:
        return self.findings.units

    def governing(self, moving: bool) -> WheelLoad | None:
        """The one that presses hardest on the crown."""
        rivals = [load for load in self.loads if load.moving == moving]
        return max(rivals, key=lambda load: float(load.crown_pressure), default=None)

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "code": self.code,
            "units": units_object(self.units),
            "cover": float(self.loads[0].cover) * Kind.LENGTH.scale(self.units),
            "loads": [self._entry(load) for load in self.loads],
            **self.findings.to_dict(),
        }

    def _entry(self, load: WheelLoad) -> dict[str, Any]:
        vehicle, (across, along) = load.vehicle, load.at_crown
        length, stress = Kind.LENGTH.scale(self.units), Kind.STRESS.scale(self.units)
        return {
            "vehicle": vehicle.name,
            "duration": "moving" if load.moving else "parked",
            "line_load": float(load.line_load) * Kind.LINE_LOAD.scale(self.units),
            "contact_length": vehicle.contact_length * length,
            "axles": vehicle.axles,
            "axle_spacing": vehicle.axle_spacing and vehicle.axle_spacing * length,
            "lane_pressure": float(load.lane or 0) * stress,
            "impact": float(load.impact or 1),
            "multiple_presence": float(load.presence or 1),
            "patch_width": float(across.size) * length,
            "wheels_in_patch": across.count,
            "axles_in_patch": along.count,
            "crown_pressure": float(load.crown_pressure) * stress,
            "governs": load is self.governing(load.moving),
        }


def live_loads(job: Job) -> LiveLoads:
    code, findings = find_code(job.code), Findings(job.units)
    if (rules := code.traffic) is None:
        raise InputError(
            f'code "{job.code}" takes its live pressure from a table, and has no vehicles.',
            "Use `springline explain` on the job to see it.",
        )
    if job.soil.cover is None:
        raise InputError("the cover is missing.", 'Add --cover, such as --cover "3 ft".')
    cover = given("h", "cover", job.soil.cover, Kind.LENGTH)
    if job.soil.cover < rules.least_spread_cover:
        least = findings.show(rules.least_spread_cover, Kind.LENGTH)
        findings.note(
            "traffic.not_spread", f"Under {least} of cover the load is not spread ({rules.clause})."
        )
    if tabulated := set(map(plain, rules.tabulated)) & set(map(plain, job.traffic.vehicle or ())):
        raise InputError(
            f"{tabulated.pop()} is a pressure at the crown, from a table, and has no line load.",
            "Use `springline explain` on the job to see it. Name other vehicles with --vehicle.",
        )
    diameter = None
    if rules.diameter_share and job.structure.inside_diameter:
        diameter = given("D_i", "inside diameter", job.structure.inside_diameter, Kind.LENGTH)
    elif rules.diameter_share:
        findings.note(
            "traffic.no_diameter", "With no --diameter, the pipe's size adds nothing to the patch."
        )
    loads = tuple(
        WheelLoad(rules, vehicle, cover, moving, diameter=diameter)
        for vehicle in chosen_vehicles(job.traffic, rules, findings)
        for moving in (True, False)
        if vehicle.moves or not moving
    )
    if not loads:
        raise InputError("traffic.vehicle names no vehicle.", "Name one with --vehicle.")
    return LiveLoads(job.code, code.title, loads, findings)

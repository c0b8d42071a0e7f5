"""The live loads to apply in a 2D model."""

from dataclasses import dataclass
from typing import Any

from springline.codes import CODES, MODELS
from springline.dimensions import Kind, System, units_object
from springline.errors import InputError
from springline.installation.traffic.choice import chosen_vehicles, plain
from springline.installation.traffic.spreading import WheelLoad
from springline.job.base import Job
from springline.job.catalogue import code_named
from springline.job.inputs.declaration import Subtable
from springline.job.inputs.given import Given
from springline.job.inputs.ranges import review_values
from springline.job.inputs.review import Review
from springline.job.inputs.table import Table
from springline.job.tables.ground import Soil
from springline.job.tables.structure import Bore
from springline.job.tables.traffic import Traffic
from springline.working.findings import Findings
from springline.working.terms import Value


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


class _Site(Table):
    """Every input besides the traffic that loads depend on, whichever code the job is for."""

    soil: Soil = Subtable(Soil, "soil")
    structure: Bore = Subtable(Bore, "structure")


def live_loads(
    job: Job | None,
    code: str | None = None,
    cover: float | None = None,
    diameter: float | None = None,
    vehicles: tuple[str, ...] = (),
    units: System | None = None,
) -> LiveLoads:
    """The job gives whatever the other arguments leave out."""
    stated = job.entries() if job else {}
    name = code_named(code or stated["code"], MODELS)
    own, units = _Site(), units or stated.get("units", "us")
    traffic = getattr(job, "traffic", None)
    traffic = traffic if isinstance(traffic, Traffic) else Traffic()
    for key, flag in (("soil.cover", cover), ("structure.inside_diameter", diameter)):
        own = own.replaced(key, flag or stated.get(key))
    if not own.soil.cover.is_stated:
        raise InputError("the cover is missing.", 'Add --cover, such as --cover "3 ft".')
    review = Review(Findings(units))
    for key, table in (("soil", own.soil), ("structure", own.structure), ("traffic", traffic)):
        review_values(table, review, (key,))
    review.close()
    inside = own.structure.inside_diameter
    traffic = traffic.replaced("vehicle", vehicles or traffic.vehicle)
    return _loads(
        name,
        traffic,
        own.soil.cover,
        inside if inside.is_stated else None,
        review.findings,
        turn_site_loads=job is not None and job.bed is not None,
    )


def _loads(
    code_name: str,
    traffic: Traffic,
    cover: Given,
    diameter: Value | None,
    findings: Findings,
    *,
    turn_site_loads: bool,
) -> LiveLoads:
    code = CODES[code_name]
    if (rules := code.traffic) is None:
        raise InputError(
            f'code "{code_name}" takes its live pressure from a table, and has no vehicles.',
            "Use `springline explain` on the job to see it.",
        )
    rules.note_if_not_spread(cover, findings)
    if tabulated := set(map(plain, rules.tabulated)) & set(map(plain, traffic.vehicle or ())):
        raise InputError(
            f"{tabulated.pop()} is a pressure at the crown, from a table, and has no line load.",
            "Use `springline explain` on the job to see it. Name other vehicles with --vehicle.",
        )
    if not rules.diameter_share:
        diameter = None
    elif diameter is None:
        findings.note(
            "traffic.no_diameter", "With no --diameter, the pipe's size adds nothing to the patch."
        )
    loads = tuple(
        WheelLoad(rules, vehicle, cover, moving, diameter=diameter)
        for vehicle in chosen_vehicles(traffic, rules, findings, turn_site_loads=turn_site_loads)
        for moving in vehicle.states
    )
    if not loads:
        raise InputError("traffic.vehicle names no vehicle.", "Name one with --vehicle.")
    return LiveLoads(code_name, code.title, loads, findings)

"""A pipe's job as an `Installation`."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from springline.arrays import Array
from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.live_load import COOPER, TRAFFIC, cooper_pressure
from springline.codes.aashto.model import modelled
from springline.codes.mechanics.inputs import present
from springline.dimensions import Kind
from springline.errors import InputError
from springline.installation.conduit import Ring
from springline.installation.durations import durations_of
from springline.installation.loads import Load, PressureLoad, WaterLoad, vehicle_loads
from springline.installation.site import Installation, Layer, SoilZone, WaterLevel
from springline.installation.traffic.choice import chosen_vehicles, plain
from springline.section.model import Section
from springline.working.findings import Findings


def install(
    job: PipeJob, sections: tuple[Section, ...], _: Array | None, findings: Findings
) -> Installation:
    structure, site = job.structure, job.installation
    ring = Ring(span=structure.width, rise=structure.height, sections=sections)
    ring = replace(ring, centreline_width=float(structure.inside_diameter) + 2 * ring.to_inside)
    waters = WaterLevel.of_table(job.groundwater)
    if job.groundwater.flood_height.is_stated:
        waters += (WaterLevel("Flood level", job.groundwater.flood_height.number),)
    embedment = ", ".join(filter(None, (job.soil.type, job.soil.embedment)))
    installation = Installation(
        conduit=ring,
        cover=job.soil.cover,
        unit_weight=job.soil.unit_weight,
        loads=(*_traffic(job, findings), *_other_loads(job, ring, findings)),
        moduli=durations_of(job.material),
        strain_limits=job.material.strain_limits,
        layers={SoilZone.EMBEDMENT: Layer(embedment)} if embedment else {},
        waters=waters,
        spacing=site.pipe_spacing.number,
        trench=site.trench_width.number,
        pavement=site.pavement_thickness.number or 0.0,
    )
    return installation if job.model is None else modelled(installation, job, job.model, findings)


def _traffic(job: PipeJob, findings: Findings) -> Iterator[Load]:
    """The method parks a vehicle only for a duration that the job gives it."""
    traffic, cover, bore = job.traffic, job.soil.cover, job.structure.inside_diameter
    vehicles = chosen_vehicles(traffic, TRAFFIC, findings)
    for load in vehicle_loads(vehicles, traffic, TRAFFIC, cover, findings, bore):
        vehicle = load.vehicle
        if not vehicle.moves:
            present(vehicle.duration, f"traffic.vehicles.{vehicle.name}.duration")
        yield load if load.wheels.moving or vehicle.duration else replace(load, parts=())
    if plain(COOPER) in map(plain, traffic.vehicle or ()):
        pressure = None
        with suppress(InputError):  # the checks refuse a cover that is off its table
            pressure = float(cooper_pressure(cover, Findings(job.units)))
        id = f"traffic.{COOPER}"
        yield PressureLoad(id=id, subject=id, title=COOPER, caption=COOPER, at_crown=pressure)


def _other_loads(job: PipeJob, ring: Ring, findings: Findings) -> Iterator[Load]:
    water = job.groundwater
    for level in WaterLevel.of_table(water):
        if (level.above_springline(job.soil.cover.number, ring.outside_width) or 0) > 0:
            yield WaterLoad.stated_by(water.level, "the water table", findings)
    if water.flood_height.is_stated:
        yield Load.stated_by(water.flood_height, "the flood level", findings)
    if (surcharge := job.surcharge) is not None:
        caption = f"Surcharge of {findings.show(float(surcharge.pressure), Kind.STRESS)}"
        yield PressureLoad.stated_by(
            surcharge.pressure,
            "the surcharge",
            findings,
            caption=caption,
            duration=surcharge.duration,
        )

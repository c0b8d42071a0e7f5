"""A conduit's job as an `Installation`."""

from collections.abc import Iterator
from contextlib import suppress

from springline.arrays import Array
from springline.codes.em2902.jobs.base import ConduitJob
from springline.codes.em2902.jobs.concrete import ConcreteJob
from springline.codes.em2902.jobs.iron import IronJob
from springline.codes.em2902.jobs.metal import MetalJob
from springline.codes.em2902.jobs.plastic import PlasticJob
from springline.codes.em2902.pressures import Loads, traffic_id, traffic_of
from springline.codes.mechanics.water import WATER
from springline.dimensions import Kind
from springline.errors import InputError
from springline.installation.conduit import Ring
from springline.installation.durations import durations_of
from springline.installation.loads import Load, PointLoad, PressureLoad, WaterLoad
from springline.installation.site import Installation, WaterLevel
from springline.job.base import SectionJob
from springline.job.inputs.given import CONVERSION
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import Term, given


def install(
    job: ConduitJob, sections: tuple[Section, ...], _: Array | None, findings: Findings
) -> Installation:
    ring, concrete = _ring(job, sections), job if isinstance(job, ConcreteJob) else None
    # The method takes a metal pipe's span for its outside.
    width = ring.span.number if isinstance(job, MetalJob) else ring.outside_width
    scratch = Loads(job, given("", "", width or 0, Kind.LENGTH), Findings(job.units))
    return Installation(
        conduit=ring,
        cover=job.soil.cover,
        unit_weight=job.soil.unit_weight,
        loads=(
            *_traffic(scratch, findings),
            *_other_loads(scratch, findings),
            *_internal_pressure(job, ring, findings),
        ),
        moduli=durations_of(job.material) if isinstance(job, SectionJob) else {},
        waters=WaterLevel.of_table(job.groundwater),
        trench=concrete.installation.trench_width.number if concrete else None,
        is_jacked=concrete is not None and concrete.conduit.placement == "jacked",
        bedding=concrete.conduit.bedding if concrete else None,
    )


def _ring(job: ConduitJob, sections: tuple[Section, ...]) -> Ring:
    match job:
        case ConcreteJob():
            bore, outside = job.structure.inside_diameter, job.conduit.outside_diameter
            wall = (float(outside) - float(bore)) / 2 if bore.number and outside.number else 0.0
            return Ring(span=bore, rise=bore, outside_diameter=outside, thickness=wall)
        case IronJob():
            outside, wall = job.conduit.outside_diameter, job.conduit.thickness.number or 0.0
            return Ring(span=outside, rise=outside, is_sized_outside=True, thickness=wall)
        case MetalJob():
            return Ring(
                span=job.width,
                rise=job.structure.height,
                sections=sections,
                is_round=not job.structure.span.is_stated,
                thickness=job.conduit.corrugation_depth.number or 0.0,
                centreline_width=job.width.number,
            )
    assert isinstance(job, PlasticJob)
    return Ring(span=job.width, rise=job.width, sections=sections)


def _traffic(loads: Loads[ConduitJob], findings: Findings) -> Iterator[Load]:
    job, pressure = loads.job, None
    stated, name = job.conduit.live_pressure, traffic_of(job)
    with suppress(InputError):  # the checks refuse a cover that is off the table
        pressure = float(loads.traffic or 0)
    if stated.is_stated:
        caption = f"Live pressure of {findings.show(float(stated), Kind.STRESS)} at the crown"
        yield PressureLoad.stated_by(
            stated, "the live pressure", findings, caption=caption, at_crown=pressure
        )
    elif name != "none":
        has_runs = isinstance(job, MetalJob) and bool(job.runs)
        is_stated = job.traffic.vehicle is not None
        yield PressureLoad(
            id=traffic_id(job),
            subject=traffic_id(job),
            title=f"the {name} load",
            is_stated=is_stated,
            parts=() if has_runs and not is_stated else ("wall",),
            caption=f"{name.capitalize()} load",
            at_crown=pressure,
        )


def _internal_pressure(job: ConduitJob, ring: Ring, findings: Findings) -> Iterator[Load]:
    """At the invert, where it is greatest. The appendix has no check that takes it."""
    if not (gradient := job.conduit.hydraulic_gradient).is_stated:
        return
    inside: Term = ring.rise / 2
    if isinstance(job, IronJob):
        inside = inside - job.conduit.thickness
    pressure = WATER * (gradient + inside.named("r", "inside radius", Kind.LENGTH))
    findings.quantities.append(
        pressure.named("w_i", "internal pressure at the invert", Kind.STRESS, "EM chapter 2")
    )
    yield Load.stated_by(gradient, "the internal pressure", findings)


def _other_loads(loads: Loads[ConduitJob], findings: Findings) -> Iterator[Load]:
    job = loads.job
    for number, point in enumerate(job.conduit.point_loads, start=1):
        yield PointLoad.stated_by(
            point.load, f"point load {number}", findings, force=float(point.load), x=float(point.x)
        )
    if isinstance(job, MetalJob) and (axle := job.conduit.axle_load).is_stated:
        # The highway table is for the default axle, and any other enters only the least cover.
        is_heavier = float(axle) > (1 + CONVERSION) * (axle.default or 0)
        if is_heavier or traffic_of(job) == "none":
            yield Load.stated_by(axle, f"an axle of {axle.about(findings).value}", findings)
    with suppress(InputError):  # the checks name what is missing
        if loads.water is not None:
            as_soil = float(loads.prism / loads.cover)
            yield WaterLoad.stated_by(
                job.groundwater.level, "the water table", findings, as_soil=as_soil
            )

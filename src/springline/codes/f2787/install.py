"""A chamber's job as an `Installation`."""

from dataclasses import replace

import numpy as np

from springline.arrays import Array
from springline.codes.f2787.job import ChamberJob
from springline.codes.mechanics.inputs import section_input
from springline.dimensions import Kind
from springline.errors import InputError
from springline.installation.agreed import agreed
from springline.installation.conduit import SIZE_TOLERANCE, Arch
from springline.installation.durations import durations_of
from springline.installation.loads import Stockpile, VehicleLoad, vehicle_loads
from springline.installation.site import Footing, Installation, Layer, Modelling, SoilZone
from springline.installation.traffic.choice import chosen_vehicles, plain
from springline.installation.traffic.spreading import TrafficRules
from springline.job.inputs.given import Given
from springline.job.tables.bed import Bed
from springline.job.tables.foundation import Foundation
from springline.job.tables.surcharge import SURCHARGE
from springline.phrases import phrase
from springline.results.chain import signed_area
from springline.section.model import Section
from springline.working.findings import Findings
from springline.working.terms import Value, given

# Shares by which two statements may differ: of one size, of sizes that geometry ties together,
# and of a volume, which the corrugations add to or take from.
SAME_SIZE, SAME_SHAPE, SAME_VOLUME = 0.02, 0.05, 0.10


def install_chamber(
    rules: TrafficRules,
    job: ChamberJob,
    sections: tuple[Section, ...],
    centreline: Array | None,
    findings: Findings,
) -> Installation:
    model, stone = job.model, job.foundation
    arch = Arch(span=job.structure.span, rise=job.structure.rise, sections=sections)
    if model is not None and centreline is not None:
        arch = _modelled_arch(arch, job, model, centreline, findings)
        arch.hold_sizes(centreline, within=SAME_SHAPE, against="model", findings=findings)
    footing = None if stone is None else _footing(stone, model, arch, findings)
    if footing is not None and model is None:
        arch = replace(
            arch,
            outside_span=footing.outside_span,
            outside_rise=footing.outside_rise,
            foot_offset=footing.foot_offset,
        )
    spaced = model or footing
    return Installation(
        conduit=arch,
        cover=job.soil.cover,
        unit_weight=job.soil.unit_weight,
        loads=(*_traffic(job, rules, findings), *_stockpile(job, findings)),
        moduli=durations_of(job.material),
        strain_limits=job.material.strain_limits,
        layers=_stated_layers(job) if model is None else _modelled_layers(model),
        footing=footing,
        spacing=None if spaced is None else float(spaced.clear_spacing),
        modelling=None if model is None else _modelling(model),
    )


def _modelling(model: Bed) -> Modelling:
    return Modelling(friction=model.friction.number, foot=model.foot, chambers=model.chambers)


def _traffic(job: ChamberJob, rules: TrafficRules, findings: Findings) -> tuple[VehicleLoad, ...]:
    """Bearing takes a vehicle moving if it can move, which is heavier than parked."""
    uses_sizes = job.model is not None or job.foundation is not None
    vehicles = chosen_vehicles(
        job.traffic, rules, findings, doubt_sizes=uses_sizes, turn_site_loads=job.model is not None
    )
    return tuple(
        replace(load, parts=("wall", "foundation"))
        if load.wheels.moving == load.vehicle.moves
        else load
        for load in vehicle_loads(vehicles, job.traffic, rules, job.soil.cover, findings)
    )


def _stockpile(job: ChamberJob, findings: Findings) -> tuple[Stockpile, ...]:
    if job.surcharge is None or not float(job.surcharge.pressure):
        return ()
    for name in (own for own in job.traffic.vehicles if plain(own) == SURCHARGE):
        key = f"traffic.vehicles.{name}"
        raise InputError(f"{key}: [surcharge] has this name.", "Rename the vehicle.", key=key)
    pressure, duration = job.surcharge.pressure, job.surcharge.duration
    findings.note(
        "surcharge.alone",
        "The surcharge is checked by itself: no vehicle stands on it or beside it.",
    )
    shown = findings.show(float(pressure), Kind.STRESS)
    pile = Stockpile.stated_by(
        pressure,
        "the surcharge",
        findings,
        caption=f'Surcharge of {shown} at the modulus "{duration}", with no vehicle',
        pressure=pressure,
        duration=duration,
        parts=("wall", "foundation"),
    )
    return (pile,)


def _modelled_arch(
    arch: Arch, job: ChamberJob, model: Bed, centreline: Array, findings: Findings
) -> Arch:
    arch.refuse_other_size(centreline, "model's centreline", findings)
    width, height = np.ptp(centreline, axis=0)
    for start in (entry.from_height for entry in job.section):
        if (start.number or 0) >= height:
            raise InputError(
                f"{start.key} is above the crown.", "Check it and its unit.", key=start.key
            )
    starts = tuple(entry.from_height.number or 0.0 for entry in job.section)
    at_crown = arch.sections[int(np.argmax(starts))]
    span = _of_centreline(model.centreline_span, "S_c", width)
    rise = _of_centreline(model.centreline_rise, "R_c", height)
    outside_span = (span + 2 * model.foot_offset).named("D_o", "outside span", Kind.LENGTH)
    outside_rise = rise + section_input(at_crown, "centroid_to_outside")
    return replace(
        arch,
        outside_span=outside_span,
        outside_rise=outside_rise.named("R_o", "outside rise", Kind.LENGTH),
        foot_offset=model.foot_offset,
        centreline=centreline,
        starts=starts,
    )


def _of_centreline(typed: Given, symbol: str, drawn: float) -> Value:
    if typed.is_stated:
        return typed.called(symbol)
    return given(symbol, typed.name, drawn, typed.kind, "the drawn centreline")


def _footing(stone: Foundation, model: Bed | None, arch: Arch, findings: Findings) -> Footing:
    def resolved(stated: Given, modelled: Value | None, within: float) -> Value:
        return agreed(stated, modelled, within=within, against="model", findings=findings)

    for outside, nominal in ((stone.outside_span, arch.span), (stone.outside_rise, arch.rise)):
        if nominal.is_stated and model is None:
            agreed(outside, nominal, within=SIZE_TOLERANCE, against="structure", findings=findings)
    spacing, thickness = (
        (model.clear_spacing, model.foundation.thickness) if model else (None, None)
    )
    foot = resolved(stone.foot_offset, arch.foot_offset, SAME_SIZE)
    footing = Footing(
        outside_span=resolved(stone.outside_span, arch.outside_span, SAME_SHAPE),
        outside_rise=resolved(stone.outside_rise, arch.outside_rise, SAME_SHAPE),
        # The whole foot is easily given for its half, so the narrower is taken.
        foot_offset=min(foot, arch.foot_offset or foot, key=float),
        clear_spacing=resolved(stone.clear_spacing, spacing, SAME_SIZE),
        chamber_volume=resolved(stone.chamber_volume, _volume(model, arch), SAME_VOLUME),
        thickness=resolved(stone.thickness, thickness, SAME_SIZE),
    )
    if float(footing.clear_spacing) > float(footing.outside_span) / 4:
        text = (
            "{} is over a quarter of the span. Bearing takes the whole gap as part of the footing, "
            "which holds only for chambers that stand close together."
        )
        gap = stone.clear_spacing if spacing is None or stone.clear_spacing.is_stated else spacing
        findings.warn(
            "foundation.clear_spacing.wide",
            phrase(text, gap.mention),
            about=gap.about(findings),
        )
    return footing


def _volume(model: Bed | None, arch: Arch) -> Value | None:
    if model is None or arch.centreline is None:
        return None
    if model.centreline is not None:
        area = abs(signed_area(arch.centreline))
        return given("V", "chamber volume", area, Kind.AREA, "the drawn centreline")
    volume = model.fullness * model.centreline_span.called("S_c") * model.centreline_rise
    return volume.named("V", "chamber volume", Kind.AREA)


def _stated_layers(job: ChamberJob) -> dict[SoilZone, Layer]:
    layers = {}
    if job.soil.type:
        layers[SoilZone.EMBEDMENT] = Layer(job.soil.type)
    if job.foundation is not None:
        layers[SoilZone.FOUNDATION] = Layer(thickness=job.foundation.thickness.number)
    return layers


def _modelled_layers(model: Bed) -> dict[SoilZone, Layer]:
    stone, pad = float(model.foundation.thickness), model.foot_pad
    layers = {
        SoilZone.SUBGRADE: Layer(modulus=float(model.subgrade.modulus)),
        SoilZone.FOUNDATION: Layer(model.foundation.name, stone),
        SoilZone.EMBEDMENT: Layer(model.embedment.name, float(model.embedment.above_crown)),
        SoilZone.FILL: Layer(model.fill.name),
    }
    if model.foot == "pad":
        layers[SoilZone.FOOT_PAD] = Layer(
            thickness=pad.thickness.number, modulus=float(pad.modulus)
        )
    return layers

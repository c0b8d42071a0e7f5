"""The `Shape` of an installation, in ground that is wide enough for its load cases."""

from dataclasses import replace
from math import ceil

from springline.analysis.load_cases import LoadCase, load_cases
from springline.analysis.mesher import BedShape
from springline.analysis.pipe_mesher import PipeShape
from springline.analysis.shape import Shape
from springline.errors import InputError
from springline.installation.conduit import Arch, Ring
from springline.installation.site import Installation, Layer, Modelling, SoilZone
from springline.working.findings import Findings

USUAL_CHAMBERS = 5
# Pitches of bed beyond the outermost wheel, since the rollers at its sides mirror the wheels.
ROOM = 1.5
PAD_THICKNESS = 1.0  # in


def lay_out(
    installation: Installation, asked: Modelling, findings: Findings
) -> tuple[Shape, list[LoadCase]]:
    conduit = installation.conduit
    if isinstance(conduit, Ring):
        pipe = _pipe(conduit, installation, asked)
        cases = load_cases(installation, pipe)
        return replace(pipe, reach=_reach(cases)), cases
    bed = _bed(conduit, installation, asked)
    cases = load_cases(installation, bed)
    if asked.chambers is not None:
        cases = _without_turned_beyond(
            replace(bed, chambers=asked.chambers), cases, installation, findings
        )
    return replace(bed, chambers=_chambers(asked.chambers, bed, _reach(cases), findings)), cases


def _reach(cases: list[LoadCase]) -> float:
    return max(case.reach for case in cases)


def _pipe(ring: Ring, installation: Installation, asked: Modelling) -> PipeShape:
    assert ring.centreline_width is not None
    assert asked.embedment_width is not None
    layers, radius = installation.layers, ring.centreline_width / 2
    return PipeShape(
        radius=radius,
        outside_radius=radius + ring.to_outside,
        bedding=layers[SoilZone.FOUNDATION].thickness or 0.0,
        embedment=layers[SoilZone.EMBEDMENT].thickness or 0.0,
        cover=float(installation.cover),
        width=asked.embedment_width,
        is_trench=installation.trench is not None,
        is_bonded=asked.friction is None,
    )


def _bed(arch: Arch, installation: Installation, asked: Modelling) -> BedShape:
    assert arch.centreline is not None
    layers, crown = installation.layers, float(arch.outside_rise or 0)
    stone = layers[SoilZone.FOUNDATION].thickness or 0.0
    pad = layers.get(SoilZone.FOOT_PAD, Layer())
    return BedShape(
        wall=arch.centreline,
        foot_offset=float(arch.foot_offset or 0),
        clear_spacing=installation.spacing or 0.0,
        foundation=stone,
        pad_thickness=pad.thickness or min(PAD_THICKNESS, stone / 4),
        has_pads=asked.foot == "pad",
        crown=crown,
        embedment=crown + (layers[SoilZone.EMBEDMENT].thickness or 0.0),
        cover=float(installation.cover),
    )


def _without_turned_beyond(
    bed: BedShape, cases: list[LoadCase], installation: Installation, findings: Findings
) -> list[LoadCase]:
    """A bed that is wide enough for a load as the job gives it is not refused for its turn."""
    for load in (own for own in installation.vehicles if own.vehicle.turned_from):
        reach = max((case.reach for case in cases if case.vehicle == load.title), default=0)
        if reach > bed.chambers * bed.pitch / 2:
            cases = [case for case in cases if case.vehicle != load.title]
            findings.omit(
                load.subject,
                f"the wall under {load.title}: it would stand outside the model's bed.",
                advice=f"Give model.chambers = {_chambers_wanted(bed, reach)}, or leave it out.",
                about=load.about,
            )
    return cases


def _chambers_wanted(bed: BedShape, reach: float) -> int:
    return max(USUAL_CHAMBERS, 2 * ceil(reach / bed.pitch + ROOM - 0.5) + 1)


def _chambers(stated: int | None, bed: BedShape, reach: float, findings: Findings) -> int:
    wanted = _chambers_wanted(bed, reach)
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

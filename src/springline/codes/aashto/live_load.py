"""7.4.3: the live pressure at the top of a pipe."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.pipe import Pipe
from springline.codes.mechanics.interpolation import interpolate
from springline.dimensions import PSF, Kind
from springline.errors import InputError, OutsideTableError, suggestion
from springline.installation.loads import Load, VehicleLoad
from springline.installation.metric import least_for
from springline.installation.traffic.choice import plain
from springline.installation.traffic.spreading import (
    TrafficRules,
    aashto_impact,
    aashto_spread,
)
from springline.installation.traffic.vehicles import AASHTO, HL_93
from springline.phrases import phrase, worded
from springline.working.findings import Findings
from springline.working.terms import Value, given

COOPER = "cooper-e80"
# Table 7.13: psf by feet below the ties, with impact.
COOPER_PRESSURES = {2: 3800, 5: 2400, 8: 1600, 10: 1100, 12: 800, 15: 600, 20: 300, 25: 100}
# Table 7.11, with 4 ft clear between the tyres of neighbouring vehicles.
TWO_LANES = tuple(
    replace(one, name=f"{one.name}-two-lanes", wheels=(0.0, 72.0, 140.0, 212.0), presence=1.0)
    for one in HL_93
)
STRENGTH_II = given("γ_LL", "live-load factor, Strength II", 1.35, Kind.RATIO, "7.5.4").marked(
    "factor"
)

TRAFFIC = TrafficRules(
    vehicles=(*AASHTO, *TWO_LANES),
    groups={"hl-93": HL_93, "hl-93-two-lanes": (*HL_93, *TWO_LANES)},
    default="hl-93",
    spread=aashto_spread,
    impact=partial(aashto_impact, "Eq 7.13"),
    presence=given("m", "multiple presence factor", 1.2, Kind.RATIO, "Table 7.11"),
    clause="Eq 7.16-7.20",
    least_spread_cover=12.0,
    diameter_share=0.06,
    tabulated=(COOPER,),
)


@dataclass(frozen=True)
class LiveLoad:
    """One vehicle at the top of the pipe. A `length` of None covers the whole pipe."""

    id: str
    name: str
    pressure: Value
    length: Value | None
    modulus: Value
    factor: Value


def live_factor(job: PipeJob, name: str, usual: Value, findings: Findings) -> Value:
    """For a vehicle, or for a combination of FE runs."""
    if plain(name) not in map(plain, job.traffic.strength_ii or ()):
        return usual
    findings.override(
        "traffic.strength_ii",
        phrase(
            "{}: {} takes a live-load factor of 1.35",
            worded("traffic.strength_ii", "Strength II"),
            name,
        ),
    )
    return STRENGTH_II


def verify_strength_ii(job: PipeJob) -> None:
    special = [vehicle.name for vehicle in AASHTO if vehicle not in HL_93]
    allowed = [*job.traffic.vehicles, *job.combinations, *special]
    for name in job.traffic.strength_ii or ():
        if plain(name) not in map(plain, allowed):
            raise InputError(
                f'traffic.strength_ii: "{name}" is not a special vehicle or a combination.',
                f"HL-93 and Cooper E-80 are always Strength I. {suggestion(name, allowed)}",
                key="traffic.strength_ii",
            )


def live_loads(pipe: Pipe, loads: Iterable[Load], usual_factor: Value) -> Iterator[LiveLoad]:
    job, findings, cover = pipe.job, pipe.findings, pipe.job.soil.cover
    for load in loads:
        if isinstance(load, VehicleLoad) and load.parts:
            wheel, name = load.under(cover), load.title
            factor = live_factor(job, name, usual_factor, findings)
            modulus = pipe.short_modulus if wheel.moving else pipe.modulus(load.duration, "E_L")
            if load.vehicle.moves and not wheel.moving:
                name += "-parked"
            yield LiveLoad(
                load.id, name, wheel.crown_pressure, wheel.at_crown[1].size, modulus, factor
            )
        elif load.title == COOPER:
            pressure = cooper_pressure(cover, findings).marked("load", origins=[load.id])
            yield LiveLoad(load.id, COOPER, pressure, None, pipe.short_modulus, usual_factor)


def cooper_pressure(cover: Value, findings: Findings) -> Value:
    covers, name = [12.0 * feet for feet in COOPER_PRESSURES], "live pressure at the crown"
    if float(cover) < least_for(cover, covers[0]):
        raise OutsideTableError(
            "soil.cover is under the 2 ft at which Table 7.13 starts for Cooper E-80.",
            "Give the pipe more cover below the ties.",
            "Table 7.13",
        )
    findings.note(
        "traffic.cover_to_ties",
        "For Cooper E-80, the cover is taken to end at the bottom of the ties.",
    )
    if float(cover) > covers[-1]:
        findings.note(
            "traffic.table_held", "The cover is beyond Table 7.13; its last row, 100 psf, is held."
        )
    pressures = [psf * PSF for psf in COOPER_PRESSURES.values()]
    return interpolate(cover, covers, pressures, "P_L", name, Kind.STRESS, "Table 7.13")

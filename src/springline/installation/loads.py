"""Each load that a job puts on its structure, besides the weight of the soil."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, Self

from springline.installation.traffic.choice import named_vehicles
from springline.installation.traffic.spreading import TrafficRules, WheelLoad
from springline.installation.traffic.vehicles import Vehicle
from springline.job.inputs.given import Given
from springline.job.tables.traffic import Traffic
from springline.working.check import Part
from springline.working.findings import About, Findings
from springline.working.terms import Value

# The moduli of a moving vehicle, and of a parked one that names none.
MOVING, PARKED = "short", "week"


@dataclass(frozen=True, kw_only=True, eq=False)
class Load:
    """A load that some check of each of its `parts` must hold.

    A check holds it if its `id` is among the origins of the check's working. `subject` starts the
    id of the finding if none does. A load that is not `is_stated` is the code's own default.
    """

    id: str
    subject: str
    title: str
    about: About | None = None
    is_stated: bool = True
    parts: tuple[Part, ...] = ("wall",)

    @classmethod
    def stated_by(cls, value: Given, title: str, findings: Findings, **fields: Any) -> Self:
        key = value.key
        return cls(id=key, subject=key, title=title, about=value.about(findings), **fields)


@dataclass(frozen=True, kw_only=True, eq=False)
class VehicleLoad(Load):
    """One vehicle, moving or parked. `duration` names its modulus.

    A run that does not show its loads is trusted to hold it only if it `is_standard`.
    """

    wheels: WheelLoad
    duration: str
    is_standard: bool

    @property
    def vehicle(self) -> Vehicle:
        return self.wheels.vehicle

    @property
    def state(self) -> str:
        return "moving" if self.wheels.moving else "parked"

    def under(self, cover: Value) -> WheelLoad:
        return replace(self.wheels, cover=cover)


@dataclass(frozen=True, kw_only=True, eq=False)
class PressureLoad(Load):
    """A uniform pressure. `at_crown` is given for traffic, which a live run may hold."""

    caption: str
    at_crown: float | None = None
    duration: str | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Stockpile(PressureLoad):
    """A surcharge on a bed of chambers, which has load cases of its own."""

    pressure: Given
    duration: str = field()  # which hides the default of a plain pressure


@dataclass(frozen=True, kw_only=True, eq=False)
class PointLoad(Load):
    force: float
    x: float


@dataclass(frozen=True, kw_only=True, eq=False)
class WaterLoad(Load):
    """`as_soil` is the unit weight of a fill that would stand for it, where one can."""

    as_soil: float | None = None


def stockpile_in(loads: Iterable[Load]) -> Stockpile | None:
    return next((load for load in loads if isinstance(load, Stockpile)), None)


def vehicle_loads(
    vehicles: Iterable[Vehicle],
    traffic: Traffic,
    rules: TrafficRules,
    cover: Given,
    findings: Findings,
    diameter: Value | None = None,
) -> Iterator[VehicleLoad]:
    named = bool(traffic.vehicle and named_vehicles(traffic))
    standard = {vehicle.name for vehicle in rules.groups[rules.default]}
    for vehicle in vehicles:
        rules.note_if_not_spread(cover, findings)
        entry = traffic.vehicles.get(vehicle.turned_from or vehicle.name)
        for moving in vehicle.states:
            wheels = WheelLoad(rules, vehicle, cover, moving, diameter=diameter)
            yield VehicleLoad(
                id=wheels.id,
                subject=f"traffic.{vehicle.name}",
                title=vehicle.name,
                about=entry.stated_load.about(findings) if entry else None,
                is_stated=named or entry is not None,
                wheels=wheels,
                duration=MOVING if moving else vehicle.duration or PARKED,
                is_standard=vehicle.name in standard,
            )

"""All that a job says of its site, resolved once for the checks, mesher, guards and sketches."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

from springline.installation.conduit import Arch, Ring
from springline.installation.creep import CreepFit
from springline.installation.durations import Moduli
from springline.installation.loads import Load, PressureLoad, VehicleLoad
from springline.job.inputs.given import Given
from springline.job.tables.bed import Foot
from springline.job.tables.ground import WaterTable
from springline.working.terms import Value


class SoilZone(IntEnum):
    SUBGRADE = 0
    FOUNDATION = 1
    EMBEDMENT = 2
    FILL = 3
    FOOT_PAD = 4


@dataclass(frozen=True)
class Layer:
    """A zone of the ground: a `soil` by name, or an elastic `modulus`.

    The `thickness` of an embedment is that above the crown.
    """

    soil: str = ""
    thickness: float | None = None
    modulus: float | None = None


@dataclass(frozen=True, kw_only=True)
class Footing:
    """The sizes on which the bearing under a bed of chambers is checked."""

    outside_span: Value
    outside_rise: Value
    foot_offset: Value
    clear_spacing: Value
    chamber_volume: Value
    thickness: Value


@dataclass(frozen=True)
class WaterLevel:
    """A level of water, stated as a `height` above the springline or else a `depth`."""

    name: str
    height: float | None
    depth: float | None = None

    @classmethod
    def of_table(cls, water: WaterTable) -> tuple["WaterLevel", ...]:
        level = cls("Water table", water.height.number, water.depth.number)
        return (level,) if water.is_stated else ()

    def above_springline(self, cover: float | None, outside: float | None) -> float | None:
        if self.depth is None or cover is None or outside is None:
            return self.height
        return cover + outside / 2 - self.depth


@dataclass(frozen=True, kw_only=True)
class Modelling:
    """What a `[model]` asks for, beyond the site itself. With no `friction`, the wall is bonded."""

    friction: float | None
    foot: Foot | None = None
    chambers: int | None = None
    embedment_width: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Installation:
    """A conduit in its ground, under its loads. Each value keeps its key, or its working.

    `spacing` is clear, to the next conduit. `trench` is its width, which is a jacked pipe's bore.
    `zone_names` has the zones that go by another name beside this conduit.
    """

    conduit: Arch | Ring
    cover: Given
    unit_weight: Given
    loads: tuple[Load, ...]
    moduli: Moduli = field(default_factory=dict)
    creep: CreepFit | None = None
    strain_limits: Mapping[str, Given] = field(default_factory=dict)
    layers: Mapping[SoilZone, Layer] = field(default_factory=dict)
    zone_names: Mapping[SoilZone, str] = field(default_factory=dict)
    waters: tuple[WaterLevel, ...] = ()
    footing: Footing | None = None
    spacing: float | None = None
    trench: float | None = None
    is_jacked: bool = False
    bedding: str | None = None
    pavement: float = 0.0
    modelling: Modelling | None = None

    def name_of(self, zone: SoilZone) -> str:
        return self.zone_names.get(zone, zone.name.lower().replace("_", " "))

    @property
    def is_modelled(self) -> bool:
        """Whether springline builds its FE model."""
        return self.modelling is not None

    @property
    def vehicles(self) -> list[VehicleLoad]:
        return [load for load in self.loads if isinstance(load, VehicleLoad)]

    @property
    def standing_durations(self) -> set[str]:
        """Those of the loads that stay."""
        parked = {load.duration for load in self.vehicles if not load.wheels.moving}
        pressures = (load for load in self.loads if isinstance(load, PressureLoad))
        return parked | {load.duration for load in pressures if load.duration}

    @property
    def highest_modulus(self) -> float:
        return max(float(duration.modulus) for duration in self.moduli.values())

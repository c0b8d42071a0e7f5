"""Which of the job's loads each combination is seen, said or trusted to hold."""

from dataclasses import dataclass, replace
from functools import cached_property

from springline.agreement.applied import SHORTFALL, AppliedLoad, applied_load, axles_together
from springline.assembly.wall import Combination, Solution, Wall
from springline.dimensions import Kind
from springline.errors import InputError, suggestion
from springline.installation.conduit import Ring
from springline.installation.loads import (
    PARKED,
    PressureLoad,
    Stockpile,
    VehicleLoad,
    WaterLoad,
    stockpile_in,
)
from springline.installation.site import Installation
from springline.installation.traffic.choice import plain
from springline.installation.traffic.spreading import WheelLoad
from springline.job.tables.surcharge import SURCHARGE
from springline.phrases import phrase, worded
from springline.working.findings import Findings
from springline.working.terms import given

# A run may be this much stiffer than a duration's modulus, which is rounded.
SAME_MODULUS = 1.01


@dataclass(frozen=True)
class JobTraffic:
    """The job's vehicles, as `loads` gives them: under the model's cover if the job states none."""

    installation: Installation
    wall: Wall

    @cached_property
    def wheels(self) -> dict[VehicleLoad, WheelLoad]:
        """Empty without any cover."""
        fill = self.wall.combinations[0].dead.setup.fill
        if self.installation.cover.is_stated:
            return {load: load.wheels for load in self.installation.vehicles}
        if fill is None:
            return {}
        cover = given("h", "cover", fill.height, Kind.LENGTH)
        return {load: load.under(cover) for load in self.installation.vehicles}

    def candidates(self, combination: Combination) -> list[WheelLoad]:
        """Those that its live run could be of: moving at the highest modulus, or else parked."""
        assert combination.live is not None
        if self.is_stockpile(combination):
            return []
        is_short = self._is_short(combination.live)
        return [
            wheels
            for load, wheels in self.wheels.items()
            if wheels.moving == (is_short and load.vehicle.moves)
            and (not combination.vehicles or self._is_said(load, combination))
        ]

    def nearest(self, combination: Combination, applied: AppliedLoad) -> WheelLoad | None:
        """The one that the run was most likely meant to hold."""
        vehicles = self.candidates(combination)
        if held := [load for load in vehicles if applied.has_wheels_of(load)]:
            return min(held, key=applied.share_of)
        alike = [load for load in vehicles if axles_together(load) == len(applied.wheels)]
        return max(alike or vehicles, key=applied.share_of, default=None)

    def holds(self, combination: Combination, load: VehicleLoad) -> bool:
        if combination.live is None or not self._lasts_as_long(combination.live, load):
            return False
        if self.is_stockpile(combination):
            return False
        # A heavier line load the first way round says nothing of a patch of another length.
        if load.vehicle.turned_from and not self._is_said(load, combination):
            return False
        applied, wheels = applied_load(combination), self.wheels.get(load)
        if applied is None or wheels is None:
            return self._is_said(load, combination) if combination.vehicles else load.is_standard
        if not load.is_stated:  # a run that is too light for it is warned of as that
            return applied.has_wheels_of(wheels) or wheels is self.nearest(combination, applied)
        return applied.has_wheels_of(wheels) and (not applied.wheels or applied.has_lane_of(wheels))

    def holds_stockpile(self, combination: Combination, pile: Stockpile) -> bool:
        """It is never taken on trust, and a vehicle's lane load does not pass for it."""
        modulus = float(self.installation.moduli[pile.duration].modulus)
        if combination.live is None or combination.live.modulus > SAME_MODULUS * modulus:
            return False
        is_said = SURCHARGE in map(plain, combination.vehicles)
        if (applied := applied_load(combination)) is None:
            return is_said
        is_bare = not (combination.vehicles or applied.wheels)
        return (is_said or is_bare) and applied.lane >= (1 - SHORTFALL) * float(pile.pressure)

    def is_stockpile(self, combination: Combination) -> bool:
        """Whether its live run is of the stockpile, and of no vehicle."""
        if (pile := stockpile_in(self.installation.loads)) is None:
            return False
        if combination.vehicles:
            return set(map(plain, combination.vehicles)) == {SURCHARGE}
        return self.holds_stockpile(combination, pile)

    def _is_short(self, run: Solution) -> bool:
        return run.modulus * SAME_MODULUS >= self.installation.highest_modulus

    def _lasts_as_long(self, run: Solution, load: VehicleLoad) -> bool:
        if load.wheels.moving:
            # A pipe's limits are all strains, which a softer run only raises.
            return self._is_short(run) or isinstance(self.installation.conduit, Ring)
        if (duration := self.installation.moduli.get(load.duration)) is not None:
            return run.modulus <= SAME_MODULUS * float(duration.modulus)
        # The job may have its own name for a week, but not for a duration that it states.
        return load.duration == PARKED and not self._is_short(run)

    def _is_said(self, load: VehicleLoad, combination: Combination) -> bool:
        groups = load.wheels.rules.groups.items()
        names = [load.title, *(name for name, own in groups if load.title in (v.name for v in own))]
        return not set(map(plain, names)).isdisjoint(map(plain, combination.vehicles))


def with_holdings(traffic: JobTraffic, findings: Findings) -> Wall:
    installation, wall = traffic.installation, traffic.wall
    water = [
        load.id
        for load in installation.loads
        if isinstance(load, WaterLoad) and _holds_water(wall, load, findings)
    ]
    combinations, pile = [], stockpile_in(installation.loads)
    for combination in wall.combinations:
        _verify_names(combination, installation)
        held = [load.id for load in installation.vehicles if traffic.holds(combination, load)]
        held += [
            load.id
            for load in installation.loads
            if isinstance(load, PressureLoad) and _holds_pressure(combination, load)
        ]
        if pile is not None and traffic.holds_stockpile(combination, pile):
            held.append(pile.id)
        holds, is_stockpile = frozenset([*held, *water]), traffic.is_stockpile(combination)
        combinations.append(replace(combination, holds=holds, is_stockpile=is_stockpile))
    return replace(wall, combinations=tuple(combinations))


def _verify_names(combination: Combination, installation: Installation) -> None:
    key = f"combinations.{combination.name}.vehicle"
    known = [load.title for load in installation.vehicles]
    known += [name for load in installation.vehicles for name in load.wheels.rules.groups]
    if stockpile_in(installation.loads) is not None:
        known.append(SURCHARGE)
    for name in combination.vehicles:
        if combination.live is None:
            raise InputError(
                f"{key} is given without live.", "Name the run that holds it.", key=key
            )
        if plain(name) not in map(plain, known):
            remedy = f"Name it in [traffic] too. {suggestion(name, known)}"
            raise InputError(f'{key}: "{name}" is not one of the job\'s vehicles.', remedy, key=key)


def _holds_pressure(combination: Combination, load: PressureLoad) -> bool:
    applied = applied_load(combination)
    return bool(applied and load.at_crown and applied.lane >= (1 - SHORTFALL) * load.at_crown)


def _holds_water(wall: Wall, water: WaterLoad, findings: Findings) -> bool:
    """As soil that is heavy enough, or as loads below the surface, which cannot be checked."""
    setups = [combination.dead.setup for combination in wall.combinations]
    weights = [setup.fill.unit_weight or 0 if setup.fill else 0 for setup in setups]
    if water.as_soil and min(weights) >= (1 - SHORTFALL) * water.as_soil:
        return True
    if not all(setup.loads and setup.loads.has_others for setup in setups):
        return False
    text = (
        "The dead run has loads below its surface, which are taken to be the water pressure of "
        "{}. None is added."
    )
    findings.warn(
        "groundwater.not_added",
        phrase(text, worded("[groundwater]", "the water table")),
        advice="Check that they are.",
        about=water.about,
    )
    return True

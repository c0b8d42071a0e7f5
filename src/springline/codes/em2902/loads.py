"""Chapters 2, 4 and 8: earth, traffic and point loads on a conduit."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from springline.codes.em2902.method import conduit_input, conduit_of
from springline.codes.inputs import cover_of, lookup, overridable, present, stated
from springline.codes.tables import interpolate
from springline.codes.water import WATER, saturated_weight, water_height
from springline.dimensions import PCF, PSF, Kind
from springline.errors import InputError, listing, suggestion
from springline.working.findings import Findings
from springline.working.terms import PI, Term, Value, apply, given, maximum, sqrt, total

if TYPE_CHECKING:
    from springline.job.schema import Job

MOIST = given("γ_d", "unit weight of soil", 120 * PCF, Kind.UNIT_WEIGHT, "EM chapter 2")
SATURATED = given("γ_s", "saturated unit weight", 135 * PCF, Kind.UNIT_WEIGHT, "EM chapter 2")
LEAST_FRICTION = given("K_μ", "wall friction of the soil", 0.11, Kind.RATIO, "EM chapter 2")
POISSON = given("μ", "Poisson's ratio of soil", 0.3, Kind.RATIO, "EM Eq 2-4")
# In psf by feet of cover, with impact.
LIVE_PRESSURES = {
    "highway": {1: 1800, 2: 800, 3: 600, 4: 400, 5: 250, 6: 200, 7: 175, 8: 100},
    "railroad": {2: 3800, 5: 2400, 8: 1600, 10: 1100, 12: 800, 15: 600, 20: 300, 30: 100},
}


def point_load_vertical(load: Term, depth: Term, distance: Term) -> Term:
    """Eq 2-3."""
    return 3 * load * depth**3 / (2 * PI * distance**5)


def point_load_horizontal(
    load: Term, radius: Term, depth: Term, distance: Term, poisson: Term
) -> Term:
    """Eq 2-4."""
    relief = (1 - 2 * poisson) / ((distance + depth) * distance)
    return load / (2 * PI) * (3 * radius**2 * depth / distance**5 - relief)


def load_coefficient(friction: Term, cover: Term, width: Term) -> Term:
    """Eq 2-7, and Eq 8-2 with its bracket put right."""
    return (1 - apply("exp", -(2 * friction * cover / width))) / (2 * friction)


def active_pressure(vertical: Term, friction_angle: Term) -> Term:
    """Eq 2-8, without its second square."""
    return vertical * apply("tan", (45 - friction_angle / 2) * PI / 180) ** 2


@dataclass(frozen=True)
class Loads:
    """Service loads on a conduit whose outside is `width` across."""

    job: Job
    width: Value
    findings: Findings

    @cached_property
    def cover(self) -> Value:
        return cover_of(self.job)

    @cached_property
    def water(self) -> Value | None:
        """Its height above the crown."""
        level = water_height(self.job, self.cover, self.width)
        if level is not None and float(level) > -float(self.width) / 2:
            self.findings.omit("flotation", "flotation: outside the method.")
        if level is None or float(level) <= float(self.width) / 2:
            return None
        return (level - self.width / 2).named("h_w", "water above the crown", Kind.LENGTH)

    @cached_property
    def prism(self) -> Value:
        cover, water = self.cover, self.water
        moist = overridable(self.job, "soil.unit_weight", MOIST, self.findings)
        pressure = moist * cover
        if water is not None:
            saturated = saturated_weight(self.job, moist, SATURATED)
            if float(water) <= float(cover):
                pressure = moist * (cover - water) + saturated * water
            else:
                pressure = WATER * water + (saturated - WATER) * cover
        return pressure.named("W_w", "pressure of soil and water", Kind.STRESS, "EM Eq 2-1")

    @cached_property
    def live(self) -> Value | None:
        parts = list(filter(None, (self._traffic(), *self._point_loads())))
        if len(parts) < 2:
            return parts[0] if parts else None
        return total(parts).named("P_L", "live pressure", Kind.STRESS)

    @cached_property
    def pressure(self) -> Value:
        if self.live is None:
            return self.prism
        return (self.prism + self.live).named("P", "pressure at the crown", Kind.STRESS)

    @cached_property
    def earth_load(self) -> Value:
        """On a rigid pipe."""
        placement = present(conduit_of(self.job).placement, "conduit.placement")
        loads = {"trench": self._trench, "embankment": self._embankment, "jacked": self._jacked}
        weight = (self.prism / self.cover).named("γ", "mean unit weight", Kind.UNIT_WEIGHT)
        load, clause = loads[placement](weight)
        return load.named("W_e", f"earth load, {placement}", Kind.LINE_LOAD, clause)

    def _trench(self, weight: Value) -> tuple[Term, str]:
        trench = self._opening("trench width")
        coefficient = self._coefficient(trench, "C_d", "EM Eq 2-7")
        if conduit_of(self.job).friction_angle is not None:
            angle = conduit_input(self.job, "friction_angle", "φ", Kind.RATIO)
            self._report(active_pressure(self.prism, angle), "p_e", "soil", "EM Eq 2-8")
        self.findings.note(
            "trench.no_fill_above", "The trench is taken to have no fill above the original ground."
        )
        return maximum(coefficient * weight * trench**2, self.prism * self.width), "EM Eq 2-5, 2-6"

    def _embankment(self, weight: Value) -> tuple[Term, str]:
        """Chapter 5 measures the fill from the springline, which is the more cautious."""
        height = (self.cover + self.width / 2).named("H_h", "fill over the springline", Kind.LENGTH)
        self._report(0.5 * weight * height, "p_e", "soil, case 1", "EM Eq 2-16")
        self._report(weight * height, "p_e2", "soil, case 2", "EM Eq 2-17")
        return 1.5 * weight * self.width * height, "EM Eq 2-12"

    def _jacked(self, weight: Value) -> tuple[Term, str]:
        if self.water is not None:
            raise InputError(
                "groundwater: Eq 8-1 has no term for water above a jacked pipe.",
                'Check it as placement = "trench", with the bore as its width.',
            )
        bore = self._opening("bore") if self.job.installation.trench_width else self.width
        coefficient = self._coefficient(bore, "C_t", "EM Eq 8-2")
        load = coefficient * weight * bore**2
        if conduit_of(self.job).cohesion:
            cohesion = conduit_input(self.job, "cohesion", "c", Kind.STRESS)
            load = maximum(load - 2 * cohesion * coefficient * bore, 0)
            if not float(load):
                self.findings.warn(
                    "conduit.cohesion.removes_load",
                    "Cohesion takes away all the earth load. Confirm it.",
                )
        self.findings.omit("jacking_force", "the jacking force: outside the method.")
        return load, "EM Eq 8-1"

    def _opening(self, name: str) -> Value:
        width = stated(self.job, "installation.trench_width", "B_d", name, Kind.LENGTH)
        if float(width) < float(self.width):
            raise InputError(
                "installation.trench_width is less than the outside diameter.", "Check both."
            )
        return width

    def _coefficient(self, width: Value, symbol: str, clause: str) -> Value:
        friction = overridable(self.job, "conduit.wall_friction", LEAST_FRICTION, self.findings)
        coefficient = load_coefficient(friction, self.cover, width)
        return coefficient.named(symbol, "load coefficient", Kind.RATIO, clause)

    def _traffic(self) -> Value | None:
        job, findings = self.job, self.findings
        if conduit_of(job).live_pressure is not None:
            if job.traffic.vehicle:
                raise InputError("conduit.live_pressure stands for traffic.vehicle.", "Give one.")
            return conduit_input(job, "live_pressure", "LL", Kind.STRESS)
        name = traffic_of(job)
        if job.traffic.vehicle is None:
            findings.note(
                "traffic.vehicle.default", "The job names no traffic, so highway load is taken."
            )
        if name == "none":
            findings.override("traffic.vehicle", "traffic.vehicle = none, in place of highway")
            return None
        covers, table = [12.0 * feet for feet in LIVE_PRESSURES[name]], f"EM chapter 4, {name}"
        if float(self.cover) < covers[0]:
            raise InputError(
                f"soil.cover is under the {covers[0] / 12:g} ft at which the {name} table starts.",
                "Give the conduit more cover, or state conduit.live_pressure.",
            )
        if float(self.cover) > covers[-1]:
            findings.warn(
                "traffic.table_held", f"The cover is beyond the {name} table; its last row is held."
            )
        pressures = [psf * PSF for psf in LIVE_PRESSURES[name].values()]
        return interpolate(self.cover, covers, pressures, "LL", f"{name} load", Kind.STRESS, table)

    def _point_loads(self) -> list[Value]:
        pressures, depth = [], self.cover
        for n, entry in enumerate(conduit_of(self.job).point_loads, start=1):
            name, key = f"point load {n}", f"conduit.point_loads[{n}]"
            load = given(f"P_{n}", name, entry.load, Kind.FORCE, key)
            x, y = (
                given(f"{axis}_{n}", f"offset, {name}", getattr(entry, axis) or 0, Kind.LENGTH, key)
                for axis in "xy"
            )
            radius = sqrt(x**2 + y**2).named(f"r_{n}", f"distance in plan, {name}", Kind.LENGTH)
            distance = sqrt(radius**2 + depth**2).named(f"R_{n}", f"distance, {name}", Kind.LENGTH)
            poisson = overridable(self.job, "soil.poisson_ratio", POISSON, self.findings)
            sideways = point_load_horizontal(load, radius, depth, distance, poisson)
            self._report(sideways, f"p_c,{n}", name, "EM Eq 2-4")
            vertical = point_load_vertical(load, depth, distance)
            pressures.append(
                vertical.named(f"W_c,{n}", f"pressure of {name}", Kind.STRESS, "EM Eq 2-3")
            )
        return pressures

    def _report(self, pressure: Term, symbol: str, source: str, clause: str) -> None:
        name = f"horizontal pressure of {source}"
        self.findings.quantities.append(pressure.named(symbol, name, Kind.STRESS, clause))


def traffic_of(job: Job) -> str:
    names, known = lookup(job, "traffic.vehicle") or ("highway",), (*LIVE_PRESSURES, "none")
    if len(names) > 1 or names[0].casefold() not in known:
        raise InputError(
            f'traffic.vehicle: "{listing(names)}" is not one of this code\'s loads.',
            suggestion(names[0], known),
        )
    return str(names[0]).casefold()

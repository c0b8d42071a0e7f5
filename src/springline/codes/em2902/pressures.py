"""Chapters 2 and 4: earth, traffic and point loads on a conduit."""

from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from springline.codes.em2902.jobs.base import ConduitJob
from springline.codes.em2902.point_loads import SurfaceLoad, design_pressure
from springline.codes.mechanics.interpolation import interpolate
from springline.codes.mechanics.water import WATER, saturated_weight, water_height
from springline.dimensions import PSF, Kind
from springline.errors import InputError, listing, suggestion
from springline.installation.metric import least_for
from springline.phrases import phrase, worded
from springline.working.findings import Findings
from springline.working.terms import Term, Value, total

J = TypeVar("J", bound=ConduitJob)

# In psf by feet of cover, with impact.
LIVE_PRESSURES = {
    "highway": {1: 1800, 2: 800, 3: 600, 4: 400, 5: 250, 6: 200, 7: 175, 8: 100},
    "railroad": {2: 3800, 5: 2400, 8: 1600, 10: 1100, 12: 800, 15: 600, 20: 300, 30: 100},
}


@dataclass(frozen=True)
class Loads(Generic[J]):
    """Service loads on a conduit whose outside is `width` across."""

    job: J
    width: Value
    findings: Findings
    with_traffic: bool = True

    @property
    def cover(self) -> Value:
        return self.job.soil.cover

    @cached_property
    def water(self) -> Value | None:
        """Its height above the crown."""
        level = water_height(self.job.groundwater, self.cover, self.width)
        if level is not None and float(level) > -float(self.width) / 2:
            self.findings.omit("flotation", "flotation: outside the method.")
        if level is None or float(level) <= float(self.width) / 2:
            return None
        return (level - self.width / 2).named("h_w", "water above the crown", Kind.LENGTH)

    @cached_property
    def prism(self) -> Value:
        cover, water = self.cover, self.water
        moist = self.job.soil.unit_weight
        pressure = moist * cover
        if water is not None:
            saturated = saturated_weight(self.job.soil, self.findings)
            if float(water) <= float(cover):
                pressure = moist * (cover - water) + saturated * water
            else:
                pressure = WATER * water + (saturated - WATER) * cover
        return pressure.named("W_w", "pressure of soil and water", Kind.STRESS, "EM Eq 2-1").marked(
            "load"
        )

    @cached_property
    def live(self) -> Value | None:
        parts = list(filter(None, (self.traffic, self._point_loads())))
        if len(parts) < 2:
            return parts[0] if parts else None
        return total(parts).named("P_L", "live pressure", Kind.STRESS).marked("load")

    @cached_property
    def pressure(self) -> Value:
        if self.live is None:
            return self.prism
        return (self.prism + self.live).named("P", "pressure at the crown", Kind.STRESS)

    @cached_property
    def traffic(self) -> Value | None:
        job, findings = self.job, self.findings
        if not self.with_traffic:
            return None
        if job.conduit.live_pressure.is_stated:
            return job.conduit.live_pressure
        name = traffic_of(job)
        if job.traffic.vehicle is None:
            findings.note(
                "traffic.vehicle.default", "The job names no traffic, so highway load is taken."
            )
        if name == "none":
            findings.override(
                "traffic.vehicle",
                phrase("{} = none, in place of highway", worded("traffic.vehicle", "traffic")),
            )
            return None
        covers, table = [12.0 * feet for feet in LIVE_PRESSURES[name]], f"EM chapter 4, {name}"
        if float(self.cover) < least_for(self.cover, covers[0]):
            raise InputError(
                f"soil.cover is under the {covers[0] / 12:g} ft at which the {name} table starts.",
                "Give the conduit more cover, or state conduit.live_pressure.",
            )
        if float(self.cover) > covers[-1]:
            findings.note(
                "traffic.table_held", f"The cover is beyond the {name} table; its last row is held."
            )
        pressures = [psf * PSF for psf in LIVE_PRESSURES[name].values()]
        load = interpolate(self.cover, covers, pressures, "LL", f"{name} load", Kind.STRESS, table)
        return load.marked("load", origins=[traffic_id(job)])

    def _point_loads(self) -> Value | None:
        loads, at_origin = [], []
        for n, entry in enumerate(self.job.conduit.point_loads, start=1):
            name = f"point load {n}"
            x, y = (
                own.called(f"{own.symbol}_{n}", f"offset, {name}") for own in (entry.x, entry.y)
            )
            loads.append(SurfaceLoad(n, entry.load.called(f"P_{n}", name), x, y))
            vertical, sideways = loads[-1].at_origin(self.cover, self.job.soil.poisson_ratio)
            self.report(sideways, f"p_c,{n}", name, "EM Eq 2-4")
            at_origin.append(vertical)
        if not loads:
            return None
        self.findings.note(
            "conduit.point_loads.axes",
            "For point loads, x is across the conduit from its centreline, and y is along it. The "
            "most loaded place along the conduit is checked.",
        )
        return design_pressure(loads, at_origin, self.cover, self.width)

    def report(self, pressure: Term, symbol: str, source: str, clause: str) -> None:
        name = f"horizontal pressure of {source}"
        self.findings.quantities.append(pressure.named(symbol, name, Kind.STRESS, clause))


def traffic_of(job: ConduitJob) -> str:
    names, known = job.traffic.vehicle or ("highway",), (*LIVE_PRESSURES, "none")
    if len(names) > 1 or names[0].casefold() not in known:
        raise InputError(
            f'traffic.vehicle: "{listing(names)}" is not one of this code\'s loads.',
            suggestion(names[0], known),
            key="traffic.vehicle",
        )
    return names[0].casefold()


def traffic_id(job: ConduitJob) -> str:
    stated = job.conduit.live_pressure
    return stated.key if stated.is_stated else f"traffic.{traffic_of(job)}"

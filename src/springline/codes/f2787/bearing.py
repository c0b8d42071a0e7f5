"""F2787 8.6 and Appendix X2: bearing under the feet of two chambers that stand side by side."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from springline.codes.f2787.soil import unit_weight
from springline.codes.model import Check, compare, required
from springline.codes.traffic.choice import chosen_vehicles
from springline.codes.traffic.spreading import TrafficRules, WheelLoad
from springline.dimensions import Kind
from springline.errors import InputError
from springline.working.findings import Findings
from springline.working.terms import Term, Value, given, minimum

if TYPE_CHECKING:
    from springline.job.loading import Foundation
    from springline.job.schema import Job

BEARING_CHECKS = ("foundation_bearing", "subgrade_bearing")
DEAD_LOAD, LIVE_LOAD = "Q_D", "Q_L"


@dataclass(frozen=True, kw_only=True)
class BearingRules:
    """`foundation_spread` is how much wider the load grows for each unit of the foundation."""

    clause: str
    foundation_spread: float
    with_impact: bool

    def check(
        self, job: Job, traffic: TrafficRules, wanted: frozenset[str], findings: Findings
    ) -> Iterator[Check]:
        if not (checks := [check for check in BEARING_CHECKS if check in wanted]):
            return
        bed = _Bed(job, self, checks[0], findings)
        vehicles = chosen_vehicles(job.traffic, traffic, findings)
        wheels = {
            v.name: WheelLoad(traffic, v, bed.cover, True, self.with_impact) for v in vehicles
        }
        for name, wheel in wheels.items() or [("dead", None)]:
            if "foundation_bearing" in checks:
                yield compare("foundation_bearing", self.clause, name, *bed.on_foundation(wheel))
            if "subgrade_bearing" in checks:
                yield compare("subgrade_bearing", self.clause, name, *bed.on_subgrade(wheel))


class _Bed:
    """The column of soil between two chambers, which carries all that lies between their crowns."""

    def __init__(self, job: Job, rules: BearingRules, check: str, findings: Findings) -> None:
        assert job.foundation is not None
        _verify_geometry(job.foundation, findings)
        self.job, self.rules, self.findings = job, rules, findings

        def size(key: str, symbol: str, kind: Kind = Kind.LENGTH) -> Value:
            return required(job, f"foundation.{key}", symbol, key.replace("_", " "), kind, check)

        self.cover = required(job, "soil.cover", "h", "cover", Kind.LENGTH, check)
        self.weight = unit_weight(job, findings)
        self.rise, gap = size("outside_rise", "R_o"), size("clear_spacing", "s_p")
        self.column = (gap + 2 * size("foot_offset", "w_foot")).named(
            "s_col", "width of the soil column", Kind.LENGTH
        )
        self.spacing = (size("outside_span", "D_o") + gap).named(
            "S", "crown to crown spacing", Kind.LENGTH
        )
        soil = self.spacing * (self.rise + self.cover) - size("chamber_volume", "V", Kind.AREA)
        self.dead = (self.weight * soil).named(DEAD_LOAD, "dead load", Kind.LINE_LOAD, rules.clause)

    def on_foundation(self, wheel: WheelLoad | None) -> tuple[Value, Value]:
        assert self.job.foundation is not None
        depth = (self.cover + self.rise).named("z", "depth of the foundation", Kind.LENGTH)
        pressure = self._load(wheel, depth) / self.column
        key, check = "foundation.safety_factor", "foundation_bearing"
        factor = self.findings.setting(key, self.job.foundation.safety_factor, 3.0)
        ultimate = required(
            self.job, "foundation.ultimate_bearing", "q_u", "ultimate bearing", Kind.STRESS, check
        )
        allowed = ultimate / given("FS", "factor of safety", factor, Kind.RATIO, key)
        return (
            pressure.named("p_f", "pressure on the foundation", Kind.STRESS, self.rules.clause),
            allowed.named("q_a", "allowable bearing", Kind.STRESS),
        )

    def on_subgrade(self, wheel: WheelLoad | None) -> tuple[Value, Value]:
        job, check = self.job, "subgrade_bearing"
        thickness = required(job, "foundation.thickness", "t_f", "thickness", Kind.LENGTH, check)
        depth = (self.cover + self.rise + thickness).named(
            "z", "depth of the subgrade", Kind.LENGTH
        )
        width = (self.column + self.rules.foundation_spread * thickness).named(
            "B", "loaded width of the subgrade", Kind.LENGTH, self.rules.clause
        )
        pressure = self._load(wheel, depth) / width + self.weight * thickness
        key = "foundation.subgrade_allowable_bearing"
        return (
            pressure.named("p_s", "pressure on the subgrade", Kind.STRESS, self.rules.clause),
            required(job, key, "q_a", "allowable bearing", Kind.STRESS, check),
        )

    def _load(self, wheel: WheelLoad | None, depth: Value) -> Term:
        if wheel is None:
            return self.dead
        live = wheel.across(depth).intensity(self._between_crowns(wheel))
        live = live if wheel.lane is None else live + wheel.lane * self.spacing
        return self.dead + live.named(LIVE_LOAD, "live load", Kind.LINE_LOAD, self.rules.clause)

    def _between_crowns(self, wheel: WheelLoad) -> Value:
        """The most of one line of wheels that can lie between two crowns."""
        patch, vehicle = wheel.along(self.cover), wheel.vehicle
        loaded = minimum(patch.size, self.spacing)
        if patch.count < vehicle.axles and float(self.spacing) > (vehicle.axle_spacing or 0):
            # Separate patches, of which more than one fits between the crowns.
            pitch = given("s_a", "axle spacing", vehicle.axle_spacing or 0, Kind.LENGTH)
            whole = min(float(self.spacing) // float(pitch), vehicle.axles - 1)
            loaded = whole * patch.size + minimum(patch.size, self.spacing - whole * pitch)
        load = patch.intensity(wheel.load) * loaded
        return load.named("W_c", "wheel load between the crowns", Kind.FORCE, self.rules.clause)


def _verify_geometry(foundation: Foundation, findings: Findings) -> None:
    box = foundation.outside_span * foundation.outside_rise
    if foundation.chamber_volume > box:
        raise InputError(
            "foundation.chamber_volume is more than outside_span times outside_rise "
            f"({findings.show(box, Kind.AREA)}).",
            "Give the volume for a unit length of chamber, and check the units.",
        )
    if foundation.foot_offset > foundation.outside_span / 4:
        raise InputError(
            "foundation.foot_offset is more than a quarter of outside_span.",
            "Measure it from the outside of the foot to the foot's centre, and check its unit.",
        )
    if foundation.clear_spacing > foundation.outside_span / 4:
        findings.warn(
            "foundation.clear_spacing.wide",
            "foundation.clear_spacing is over a quarter of the span. Bearing takes the whole gap "
            "as part of the footing, which holds only for chambers that stand close together.",
        )

"""F2787 8.6 and Appendix X2: bearing under the feet of two chambers that stand side by side."""

from collections.abc import Iterator
from dataclasses import dataclass

from springline.codes.f2787.job import ChamberJob, ChamberSoil
from springline.codes.f2787.soil import unit_weight
from springline.codes.mechanics.inputs import needed_by, present
from springline.dimensions import Kind
from springline.installation.traffic.choice import chosen_vehicles
from springline.installation.traffic.spreading import TrafficRules, WheelLoad
from springline.job.tables.foundation import Foundation
from springline.working.check import Check, compare
from springline.working.findings import Findings
from springline.working.terms import Term, Value, given, minimum

BEARING_CHECKS = ("foundation_bearing", "subgrade_bearing")
DEAD_LOAD, LIVE_LOAD = "Q_D", "Q_L"


@dataclass(frozen=True, kw_only=True)
class BearingRules:
    """`foundation_spread` is how much wider the load grows for each unit of the foundation."""

    clause: str
    foundation_spread: float
    with_impact: bool

    def check(
        self, job: ChamberJob, traffic: TrafficRules, wanted: frozenset[str], findings: Findings
    ) -> Iterator[Check]:
        if not (checks := [check for check in BEARING_CHECKS if check in wanted]):
            return
        with needed_by(checks[0]):
            bed = _Bed(job.soil, present(job.foundation, "[foundation]"), self, findings)
        rules = {"foundation_bearing": bed.on_foundation, "subgrade_bearing": bed.on_subgrade}
        vehicles = chosen_vehicles(job.traffic, traffic, findings)
        wheels = {
            v.name: WheelLoad(traffic, v, bed.cover, True, self.with_impact) for v in vehicles
        }
        for name, wheel in wheels.items() or [("dead", None)]:
            for check in checks:
                with needed_by(check):
                    yield compare(check, self.clause, name, *rules[check](wheel))


class _Bed:
    """The column of soil between two chambers, which carries all that lies between their crowns."""

    def __init__(
        self, soil: ChamberSoil, foundation: Foundation, rules: BearingRules, findings: Findings
    ) -> None:
        self.foundation, self.rules = foundation, rules
        self.cover, self.weight = soil.cover, unit_weight(soil, findings)
        self.rise, gap = foundation.outside_rise, foundation.clear_spacing
        self.column = (gap + 2 * foundation.foot_offset).named(
            "s_col", "width of the soil column", Kind.LENGTH
        )
        self.spacing = (foundation.outside_span + gap).named(
            "S", "crown to crown spacing", Kind.LENGTH
        )
        filled = self.spacing * (self.rise + self.cover) - foundation.chamber_volume
        self.dead = (
            (self.weight * filled)
            .named(DEAD_LOAD, "dead load", Kind.LINE_LOAD, rules.clause)
            .marked("load")
        )

    def on_foundation(self, wheel: WheelLoad | None) -> tuple[Value, Value]:
        depth = (self.cover + self.rise).named("z", "depth of the foundation", Kind.LENGTH)
        pressure = self._load(wheel, depth) / self.column
        allowed = self.foundation.ultimate_bearing / self.foundation.safety_factor
        return (
            pressure.named("p_f", "pressure on the foundation", Kind.STRESS, self.rules.clause),
            allowed.named("q_a", "allowable bearing", Kind.STRESS),
        )

    def on_subgrade(self, wheel: WheelLoad | None) -> tuple[Value, Value]:
        thickness = self.foundation.thickness
        depth = (self.cover + self.rise + thickness).named(
            "z", "depth of the subgrade", Kind.LENGTH
        )
        width = (self.column + self.rules.foundation_spread * thickness).named(
            "B", "loaded width of the subgrade", Kind.LENGTH, self.rules.clause
        )
        pressure = self._load(wheel, depth) / width + self.weight * thickness
        return (
            pressure.named("p_s", "pressure on the subgrade", Kind.STRESS, self.rules.clause),
            self.foundation.subgrade_allowable_bearing,
        )

    def _load(self, wheel: WheelLoad | None, depth: Value) -> Term:
        if wheel is None:
            return self.dead
        live = wheel.across(depth).intensity(self._between_crowns(wheel))
        live = live if wheel.lane is None else live + wheel.lane * self.spacing
        return self.dead + live.named(
            LIVE_LOAD, "live load", Kind.LINE_LOAD, self.rules.clause
        ).marked("load")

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

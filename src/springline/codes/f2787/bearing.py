"""F2787 8.6 and Appendix X2: bearing under the feet of two chambers that stand side by side."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from springline.codes.f2787.soil import unit_weight
from springline.dimensions import Kind
from springline.installation.loads import stockpile_in
from springline.installation.site import Footing, Installation
from springline.installation.traffic.spreading import WheelLoad
from springline.job.tables.foundation import Foundation
from springline.job.tables.surcharge import SURCHARGE
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule, apply_rules
from springline.working.terms import Term, Value, given, minimum

DEAD_LOAD, LIVE_LOAD = "Q_D", "Q_L"


@dataclass(frozen=True, kw_only=True)
class BearingRules:
    """`foundation_spread` is how much wider the load grows for each unit of the foundation."""

    clause: str
    foundation_spread: float
    with_impact: bool

    @property
    def rules(self) -> tuple[Rule["SoilColumn"], ...]:
        return (
            Rule(
                "foundation_bearing",
                "foundation bearing",
                self.clause,
                SoilColumn.on_foundation,
                part="foundation",
            ),
            Rule(
                "subgrade_bearing",
                "subgrade bearing",
                self.clause,
                SoilColumn.on_subgrade,
                part="foundation",
            ),
        )

    def check(
        self,
        stone: Foundation,
        installation: Installation,
        wanted: frozenset[str],
        findings: Findings,
    ) -> Iterator[Check]:
        assert installation.footing is not None
        if not any(rule.name in wanted for rule in self.rules):
            return
        wheels = {
            load.title: replace(load.wheels, with_impact=self.with_impact)
            for load in installation.vehicles
            if "foundation" in load.parts
        }
        weight = unit_weight(installation, findings)
        bare = SoilColumn(installation.cover, weight, installation.footing, stone, self)
        columns = [(name, replace(bare, wheel=wheel)) for name, wheel in wheels.items()]
        columns = columns or [("dead", bare)]
        if (pile := stockpile_in(installation.loads)) is not None:
            columns.append((SURCHARGE, replace(bare, surcharge=pile.pressure)))
        for name, column in columns:
            yield from apply_rules(self.rules, column, wanted, name)


@dataclass(frozen=True)
class SoilColumn:
    """The column of soil between two chambers, which carries all that lies between their crowns."""

    cover: Value
    weight: Value
    footing: Footing
    foundation: Foundation
    method: BearingRules
    wheel: WheelLoad | None = None
    surcharge: Value | None = None

    @cached_property
    def column(self) -> Value:
        width = self.footing.clear_spacing + 2 * self.footing.foot_offset
        return width.named("s_col", "width of the soil column", Kind.LENGTH)

    @cached_property
    def spacing(self) -> Value:
        pitch = self.footing.outside_span + self.footing.clear_spacing
        return pitch.named("S", "crown to crown spacing", Kind.LENGTH)

    @cached_property
    def dead(self) -> Value:
        filled = (
            self.spacing * (self.footing.outside_rise + self.cover) - self.footing.chamber_volume
        )
        load = (self.weight * filled).named(
            DEAD_LOAD, "dead load", Kind.LINE_LOAD, self.method.clause
        )
        return load.marked("load")

    def on_foundation(self) -> tuple[Value, Value]:
        depth = (self.cover + self.footing.outside_rise).named(
            "z", "depth of the foundation", Kind.LENGTH
        )
        pressure = self._load(depth) / self.column
        allowed = self.foundation.ultimate_bearing / self.foundation.safety_factor
        return (
            pressure.named("p_f", "pressure on the foundation", Kind.STRESS, self.method.clause),
            allowed.named("q_a", "allowable bearing", Kind.STRESS),
        )

    def on_subgrade(self) -> tuple[Value, Value]:
        thickness = self.footing.thickness
        depth = (self.cover + self.footing.outside_rise + thickness).named(
            "z", "depth of the subgrade", Kind.LENGTH
        )
        # Wider strips would share their ground with those of the next rows.
        spread = self.column + self.method.foundation_spread * thickness
        width = minimum(spread, self.spacing).named(
            "B", "loaded width of the subgrade", Kind.LENGTH, self.method.clause
        )
        pressure = self._load(depth) / width + self.weight * thickness
        return (
            pressure.named("p_s", "pressure on the subgrade", Kind.STRESS, self.method.clause),
            self.foundation.subgrade_allowable_bearing,
        )

    def _load(self, depth: Value) -> Term:
        if (wheel := self.wheel) is not None:
            live = wheel.across(depth).intensity(self._between_crowns(wheel))
            live = live if wheel.lane is None else live + wheel.lane * self.spacing
        elif self.surcharge is not None:
            live = self.surcharge * self.spacing
        else:
            return self.dead
        named = live.named(LIVE_LOAD, "live load", Kind.LINE_LOAD, self.method.clause)
        return self.dead + named.marked("load")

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
        return load.named("W_c", "wheel load between the crowns", Kind.FORCE, self.method.clause)

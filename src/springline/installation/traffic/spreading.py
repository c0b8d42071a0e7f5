"""A vehicle's load at a depth. Wheels share one patch once their own patches overlap."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from springline.dimensions import Kind
from springline.installation.metric import least_for
from springline.installation.traffic.vehicles import Vehicle
from springline.job.inputs.given import Given
from springline.working.findings import Findings
from springline.working.terms import Term, Value, given, maximum


@dataclass(frozen=True, kw_only=True)
class TrafficRules:
    """`spread` is what a depth adds to each side of a patch. `default` is one of `groups`.

    `tabulated` names the loads that the code takes from a table, and that have no wheels here.
    """

    vehicles: Sequence[Vehicle]
    groups: Mapping[str, Sequence[Vehicle]]
    default: str
    spread: Callable[[Value], Term]
    impact: Callable[[Vehicle, Value], Value]
    presence: Value
    clause: str
    least_spread_cover: float = 0.0
    least_spread_millimetres: float | None = None
    diameter_share: float = 0.0
    tabulated: tuple[str, ...] = ()

    def spreads_under(self, cover: Value) -> bool:
        metric = self.least_spread_millimetres
        return float(cover) >= least_for(cover, self.least_spread_cover, millimetres=metric)

    def note_if_not_spread(self, cover: Given, findings: Findings) -> None:
        if cover.is_stated and not self.spreads_under(cover):
            least = findings.show(self.least_spread_cover, Kind.LENGTH)
            text = f"Under {least} of cover a wheel's load is not spread ({self.clause})."
            findings.note("traffic.not_spread", text)


def aashto_spread(depth: Value) -> Term:
    """F2787 Eq A1.6, and the pipe handbook's Eq 7.16."""
    return given("LLDF", "live load distribution factor", 1.15, Kind.RATIO) * depth


def aashto_impact(clause: str, _: Vehicle, cover: Value) -> Value:
    end = given("h_IM", "cover at which impact ends", 96, Kind.LENGTH, clause)
    factor = 1 + 0.33 * maximum(1 - cover / end, 0)
    return factor.named("IM", "impact factor", Kind.RATIO, clause)


def densest_group(positions: Sequence[float], size: float) -> tuple[int, float]:
    """Of the groups whose patches overlap, the most heavily loaded: its count and its extent."""
    groups = [[positions[0]]]
    for before, position in pairwise(positions):
        if position - before < size:
            groups[-1].append(position)
        else:
            groups.append([position])
    sizes = [(len(group), group[-1] - group[0]) for group in groups]
    return max(sizes, key=lambda group: group[0] / (group[1] + size))


@dataclass(frozen=True)
class Spread:
    """The size of a patch in one direction, and the wheels or axles that share it."""

    size: Value
    count: int

    def intensity(self, load: Term) -> Term:
        return (load if self.count == 1 else self.count * load) / self.size


@dataclass(frozen=True)
class WheelLoad:
    """A vehicle over one cover. A parked one has neither impact nor multiple presence."""

    rules: TrafficRules
    vehicle: Vehicle
    cover: Value
    moving: bool = True
    with_impact: bool = True
    diameter: Value | None = None

    @property
    def id(self) -> str:
        is_moving = self.moving and self.vehicle.moves
        return f"traffic.{self.vehicle.name}.{'moving' if is_moving else 'parked'}"

    @cached_property
    def impact(self) -> Value | None:
        applies = self.moving and self.vehicle.moves and self.with_impact
        return self.rules.impact(self.vehicle, self.cover) if applies else None

    @cached_property
    def presence(self) -> Value | None:
        own, usual = self.vehicle.presence, self.rules.presence
        if own is not None:
            return self._given(usual.symbol, usual.name, own, Kind.RATIO)
        return usual if self.moving and self.vehicle.moves else None

    @cached_property
    def load(self) -> Value:
        static = self._static_load().marked("load", origins=[self.id])
        load: Term = static
        for factor in filter(None, (self.presence, self.impact)):
            load = load * factor
        return static if load is static else load.named("W_s", "service wheel load", Kind.FORCE)

    @cached_property
    def lane(self) -> Value | None:
        """AS 5100's uniform load takes the dynamic allowance; AASHTO's lane load does not."""
        if not self.vehicle.lane_pressure:
            return None
        static = self._given("p_lane", "lane pressure", self.vehicle.lane_pressure, Kind.STRESS)
        if self.impact is None or self.vehicle.lane_width is None:
            return static
        return (static * self.impact).named("p_lane,s", "service lane pressure", Kind.STRESS)

    def across(self, depth: Value | None) -> Spread:
        """Along the axle, which is along the structure. A depth of None spreads nothing."""
        width: Term = self._width
        if depth is not None:
            width = width + self.rules.spread(depth)
        if depth is not None and self.diameter is not None:
            width = width + self.rules.diameter_share * self.diameter
        return self._shared(width, self.vehicle.wheels, "w", "width", "wheels")

    def along(self, depth: Value | None) -> Spread:
        """In the direction of travel, which is across the structure."""
        length: Term = self._length
        if depth is not None:
            length = length + self.rules.spread(depth)
        return self._shared(length, self.vehicle.axle_positions, "l", "length", "axles")

    @property
    def is_spread(self) -> bool:
        return self.rules.spreads_under(self.cover)

    @cached_property
    def at_crown(self) -> tuple[Spread, Spread]:
        """Across and along."""
        depth = self.cover if self.is_spread else None
        return self.across(depth), self.along(depth)

    @cached_property
    def line_load(self) -> Value:
        """Of one axle, at the surface of a 2D model, which does the in-plane spreading itself."""
        intensity = self.at_crown[0].intensity(self.load)
        return intensity.named("P_FE", "line load of one axle", Kind.LINE_LOAD, self.rules.clause)

    @cached_property
    def crown_pressure(self) -> Value:
        pressure = self.at_crown[1].intensity(self.line_load)
        pressure = pressure if self.lane is None else pressure + self.lane
        return pressure.named(
            "P_L", "live pressure at the crown", Kind.STRESS, self.rules.clause
        ).marked("load")

    @cached_property
    def _width(self) -> Value:
        return self._given("w_t", "contact width", self.vehicle.contact_width, Kind.LENGTH)

    @cached_property
    def _length(self) -> Value:
        return self._given("l_t", "contact length", self.vehicle.contact_length, Kind.LENGTH)

    def _static_load(self) -> Value:
        if self.vehicle.ground_pressure is None:
            return self._given("W", "wheel load", self.vehicle.wheel_load, Kind.FORCE)
        pressure = self._given("p_g", "ground pressure", self.vehicle.ground_pressure, Kind.STRESS)
        return (pressure * self._width * self._length).named("W", "wheel load", Kind.FORCE)

    def _shared(
        self, size: Term, positions: Sequence[float], letter: str, word: str, members: str
    ) -> Spread:
        count, extent = densest_group(positions, float(size))
        name = f"patch {word}"
        if count > 1:
            name += f", shared by {count} {members}"
            size = size + self._given(
                f"s_{letter}", f"between outer {members}", extent, Kind.LENGTH
            )
        return Spread(size.named(f"{letter}_d", name, Kind.LENGTH, self.rules.clause), count)

    def _given(self, symbol: str, name: str, number: float, kind: Kind) -> Value:
        return given(symbol, name, number, kind, f"{self.vehicle.name}, {self.vehicle.source}")

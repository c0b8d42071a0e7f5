"""Whether the live load of an FE run amounts to a design vehicle's."""

from dataclasses import dataclass

from springline.assembly.wall import Combination
from springline.installation.traffic.spreading import WheelLoad
from springline.results.setup import Wheel

# A load may fall this share short, as when it is rounded.
SHORTFALL = 0.02
# In inches. Axles further apart load a structure one at a time.
CLOSE_AXLES = 100.0


@dataclass(frozen=True)
class AppliedLoad:
    """The wheels of a combination's live run, and the pressure that it adds to its `less` run."""

    wheels: tuple[Wheel, ...]
    lane: float

    def share_of(self, load: WheelLoad) -> float:
        """How much of a vehicle it is, lane load aside.

        Without wheels, a uniform pressure may stand for the whole vehicle.
        """
        if not self.wheels:
            return self.lane / float(load.crown_pressure)
        return self.on_axles(load) / (axles_together(load) * float(load.line_load))

    def on_axles(self, load: WheelLoad) -> float:
        """The most line load within the reach of the vehicle's close axles."""
        vehicle = load.vehicle
        reach = (axles_together(load) - 1) * (vehicle.axle_spacing or 0) + vehicle.contact_length
        return max(
            sum(other.line_load for other in self.wheels if 0 <= other.x - first.x <= reach)
            for first in self.wheels
        )

    def has_wheels_of(self, load: WheelLoad) -> bool:
        return self.share_of(load) >= 1 - SHORTFALL

    def has_lane_of(self, load: WheelLoad) -> bool:
        return self.lane >= (1 - SHORTFALL) * float(load.lane or 0) or not load.lane


def axles_together(load: WheelLoad) -> int:
    spacing = load.vehicle.axle_spacing
    return load.vehicle.axles if spacing and spacing <= CLOSE_AXLES else 1


def applied_load(combination: Combination) -> AppliedLoad | None:
    """None without a live run, or if its file does not show the loads."""
    live, less = combination.live, combination.less
    if live is None or live.setup.loads is None:
        return None
    taken_off = 0.0
    if less is not None:
        if less.setup.loads is None:
            return None
        taken_off = less.setup.loads.pressure
    return AppliedLoad(live.setup.loads.wheels, live.setup.loads.pressure - taken_off)

"""Design vehicles, as data. Only their heavy axles are listed."""

from dataclasses import dataclass, replace
from typing import Self

from springline.dimensions import KILONEWTON, METRE, MILLIMETRE, PSF


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    """`wheels` are positions along an axle; contact width lies that way too.

    `presence` and `surface_impact` of None leave those factors to the code. A `lane_width` goes
    with a tyre and lane whose sizes are not confirmed. `duration` names the modulus of a load that
    does not move. A `ground_pressure` is what `wheel_load` came from. `turned_from` names the
    vehicle that this is the second way round of.
    """

    name: str
    source: str
    wheel_load: float
    contact_width: float = 20.0
    contact_length: float = 10.0
    wheels: tuple[float, ...] = (0.0, 72.0)
    axles: int = 1
    axle_spacing: float | None = None
    lane_pressure: float = 0.0
    lane_width: float | None = None
    moves: bool = True
    presence: float | None = None
    surface_impact: float | None = None
    duration: str | None = None
    ground_pressure: float | None = None
    turned_from: str | None = None

    @property
    def states(self) -> tuple[bool, ...]:
        """Moving and parked, or only parked."""
        return (True, False) if self.moves else (False,)

    @property
    def axle_positions(self) -> tuple[float, ...]:
        return tuple(axle * (self.axle_spacing or 0) for axle in range(self.axles))

    def turned(self) -> Self:
        """A quarter turn in plan, so that its evenly spaced wheels become its axles."""
        return replace(
            self,
            contact_width=self.contact_length,
            contact_length=self.contact_width,
            wheels=self.axle_positions,
            axles=len(self.wheels),
            axle_spacing=self.wheels[1] - self.wheels[0] if len(self.wheels) > 1 else None,
        )


def _highway(name: str, source: str, axle_load: float, spacing: float | None) -> Vehicle:
    return Vehicle(
        name=name,
        source=source,
        wheel_load=axle_load / 2,
        axles=2 if spacing else 1,
        axle_spacing=spacing,
        lane_pressure=64 * PSF,
    )


def _australian_wheel(name: str, wheels: tuple[float, ...]) -> Vehicle:
    return Vehicle(
        name=name,
        source="ARRB Table 3.9",
        wheel_load=80 * KILONEWTON,
        contact_width=400 * MILLIMETRE,
        contact_length=250 * MILLIMETRE,
        wheels=wheels,
    )


def _australian_group(name: str, kilonewtons: float, per_metre: float, moves: bool) -> Vehicle:
    lane_width = 3.2 * METRE
    return Vehicle(
        name=name,
        source="ARRB 3.1.5",
        wheel_load=kilonewtons * KILONEWTON / 6,
        contact_width=400 * MILLIMETRE,
        contact_length=200 * MILLIMETRE,
        wheels=(0.0, 2 * METRE),
        axles=3,
        axle_spacing=1.25 * METRE,
        lane_pressure=per_metre * KILONEWTON / METRE / lane_width,
        lane_width=lane_width,
        moves=moves,
        surface_impact=0.35,
    )


HL_93 = (
    _highway("hl-93-truck", "F2787 A1.1", 32_000, 168),
    _highway("hl-93-tandem", "F2787 A1.1", 25_000, 48),
)
# The number in the name is the weight in tons on the first two axles, four fifths on the second.
H_AND_HS = tuple(
    _highway(f"{series}-{tons}", "pipe handbook 7.4.3", 1600 * tons, spacing)
    for series, spacing in (("h", None), ("hs", 168))
    for tons in (10, 15, 20, 25)
)
AIRCRAFT = (
    Vehicle(
        name="b747",
        source="pipe handbook Figure 7.19",
        wheel_load=234_515 / 4,
        contact_width=21,
        contact_length=12.6,
        wheels=(0.0, 46.8),
        axles=2,
        axle_spacing=56.5,
    ),
    Vehicle(
        name="faa-wheel",
        source="pipe handbook 7.4.3",
        wheel_load=100_000,
        contact_width=25,
        contact_length=16,
        wheels=(0.0,),
    ),
)
AASHTO = (*HL_93, *H_AND_HS, *AIRCRAFT)
AS_5100 = (
    _australian_wheel("w80", (0.0,)),
    _australian_wheel("a160", (0.0, 2 * METRE)),
    _australian_group("m1600", 360, 6, moves=True),
    _australian_group("s1600", 240, 24, moves=False),
)

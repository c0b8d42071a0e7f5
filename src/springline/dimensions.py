"""What a number measures, and how it is shown. Inside, all numbers are in inches and lbf."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from enum import Enum
from typing import Literal, TypeAlias

System: TypeAlias = Literal["us", "si"]
Side: TypeAlias = Literal["lower", "upper"]

MM_PER_INCH = 25.4
NEWTONS_PER_LBF = 4.4482216152605
KG_PER_POUND = 0.45359237

# The units in which the standards state their constants.
MILLIMETRE = 1 / MM_PER_INCH
METRE = 1000 * MILLIMETRE
KILONEWTON = 1000 / NEWTONS_PER_LBF
PSF = 1 / 144
PCF = 1 / 1728


class Kind(Enum):
    """Powers of force and length, and the unit in each system.

    Each system is coherent, so a formula holds with the numbers as they are printed. A mass is
    held as its weight, and shown in the trade's units, for which it has a scale in each system.
    """

    RATIO = (0, 0, "", "")
    STRAIN = (0, 0, "in/in", "mm/mm")
    LENGTH = (0, 1, "in", "mm")
    CURVATURE = (0, -1, "1/in", "1/mm")
    AREA = (0, 2, "in^2", "mm^2")
    WALL_AREA = (0, 1, "in^2/in", "mm^2/mm")
    WALL_INERTIA = (0, 3, "in^4/in", "mm^4/mm")
    FORCE = (1, 0, "lbf", "N")
    LINE_LOAD = (1, -1, "lbf/in", "N/mm")
    MOMENT = (1, 0, "lbf*in/in", "N*mm/mm")
    STRESS = (1, -2, "psi", "MPa")
    FLEXIBILITY = (-1, 1, "in/lbf", "mm/N")
    UNIT_WEIGHT = (1, -3, "lbf/in^3", "N/mm^3")
    DENSITY = (1, -3, "lb/ft^3", "kg/m^3", (1728, KG_PER_POUND * METRE**3))
    MASS_PER_LENGTH = (1, -1, "lb/ft", "kg/m", (12, KG_PER_POUND * METRE))
    AREA_CONVERSION = (0, 0, "in^2/ft^2", "mm^2/m^2", (144, 1e6))

    def __init__(
        self, force: int, length: int, us: str, si: str, scales: tuple[float, float] | None = None
    ) -> None:
        self.force = force
        self.length = length
        self._units = {"us": us, "si": si}
        self._scales = scales or (1.0, NEWTONS_PER_LBF**force * MM_PER_INCH**length)

    def unit(self, system: System) -> str:
        return self._units[system]

    def scale(self, system: System) -> float:
        """Multiply an inch-pound value by this to get it in `system`."""
        return self._scales[0] if system == "us" else self._scales[1]

    def show(self, value: float, system: System, digits: int = 4) -> str:
        return f"{significant(value * self.scale(system), digits)} {self.unit(system)}".strip()

    def heading(self, name: str, system: System) -> str:
        return f"{name} [{self.unit(system)}]" if self.unit(system) else name


class Measure(float):
    """An input that remembers what it measures, so that it can be shown in either system."""

    kind: Kind
    written: str
    is_metric: bool

    @classmethod
    def of(cls, value: float, kind: Kind, written: str = "", is_metric: bool = False) -> "Measure":
        measure = cls(value)
        measure.kind, measure.written, measure.is_metric = kind, written, is_metric
        return measure

    def show(self, system: System, digits: int = 6) -> str:
        if self.kind is Kind.STRAIN:
            return f"{significant(100 * self, digits)} %"
        if self.kind is Kind.UNIT_WEIGHT:
            size, unit = (
                (1728, "pcf") if system == "us" else (1e6 * self.kind.scale("si"), "kN/m^3")
            )
            return f"{significant(self * size)} {unit}"
        return self.kind.show(self, system, digits)


def significant(value: float, digits: int = 4) -> str:
    """`digits` significant figures without trailing zeros; an exponent only for the extremes."""
    if value == 0 or not math.isfinite(value):
        return f"{value + 0.0:g}"
    magnitude = math.floor(math.log10(abs(value)))
    if not -5 < magnitude < 9:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{float(mantissa):.{digits}g}e{int(exponent)}"
    text = f"{value:.{max(digits - 1 - magnitude, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def show_adequacy(adequacy: float | None) -> str:
    """Two decimals, and never a failure rounded up to 1.00."""
    if adequacy is None or math.isinf(adequacy):
        return "-"
    if adequacy >= 999.5:
        return ">999"
    return f"{min(adequacy, 0.99) if adequacy < 1 else adequacy:.2f}"


def units_object(system: System) -> dict[str, str]:
    """The `units` member of every JSON document."""
    kinds = {
        "length": Kind.LENGTH,
        "force": Kind.FORCE,
        "stress": Kind.STRESS,
        "thrust": Kind.LINE_LOAD,
        "moment": Kind.MOMENT,
    }
    return {"system": system} | {name: kind.unit(system) for name, kind in kinds.items()}


def show_limit(value: float, side: Side, digits: int = 4) -> str:
    """Rounded towards the range that passes."""
    mode = ROUND_CEILING if side == "lower" else ROUND_FLOOR
    return significant(float(Context(digits, mode).create_decimal(f"{value:.12g}")), digits)

"""The values that a limit can be printed as. Each is exactly what a job would make of its text."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from math import floor, log10
from typing import Self

from springline.dimensions import Kind, Side, System, significant
from springline.job.units import parse_quantity

DIGITS = 3


@dataclass(frozen=True)
class Scale:
    """The unit in which a value is written and shown. A plain number has none."""

    kind: Kind
    unit: str

    @classmethod
    def of_system(cls, kind: Kind, units: System) -> Self:
        return cls(kind, kind.unit(units))

    @property
    def size(self) -> float:
        return self.read("1")

    def read(self, figure: str) -> float:
        return parse_quantity(f"{figure} {self.unit}", self.kind) if self.unit else float(figure)

    def figure(self, value: float) -> str:
        return significant(value / self.size, 6)

    def show(self, value: float) -> str:
        return f"{self.figure(value)} {self.unit}".rstrip()

    def heading(self, name: str) -> str:
        return f"{name} [{self.unit}]" if self.unit else name


@dataclass(frozen=True)
class Grid:
    """Multiples of `step`, which is in the scale's unit. A `graded` one has three figures, where
    those are coarser."""

    scale: Scale
    step: str
    graded: bool = False

    @classmethod
    def graded_for(cls, scale: Scale, low: float, high: float) -> Self:
        """No finer near zero than a thousandth of the range."""
        finest = (low if low > 0 else (high - low) / 10) / scale.size
        return cls(scale, f"1e{floor(log10(finest)) + 1 - DIGITS}", graded=True)

    def rounded(self, value: float, side: Side) -> float:
        """Up for a lower limit, and down for an upper one."""
        figure = Decimal(f"{value / self.scale.size:.10g}")
        step = self._step_at(figure)
        count = (figure / step).to_integral_value(ROUND_CEILING if side == "lower" else ROUND_FLOOR)
        return self.scale.read(f"{(count * step).normalize() + 0:f}")

    def after(self, value: float, towards: float) -> float:
        """The next one in that direction."""
        nudge = 1e-7 * max(abs(value), float(self.step) * self.scale.size)
        if towards > value:
            return self.rounded(value + nudge, "lower")
        return self.rounded(value - nudge, "upper")

    def between(self, guess: float, one: float, other: float) -> float | None:
        """The nearest to `guess` of those strictly between the two, if there are any."""
        low, high = sorted((one, other))
        first, last = self.after(low, high), self.after(high, low)
        if low == high or first > last:
            return None
        near = (self.rounded(guess, "lower"), self.rounded(guess, "upper"))
        return min(max(min(near, key=lambda own: abs(own - guess)), first), last)

    def figure(self, value: float) -> str:
        """With as many decimals as the step has."""
        if self.graded:
            return self.scale.figure(value)
        return f"{value / self.scale.size:.{len(self.step.partition('.')[2])}f}"

    def _step_at(self, figure: Decimal) -> Decimal:
        least = Decimal(self.step)
        if not (self.graded and figure):
            return least
        return max(least, Decimal(1).scaleb(figure.adjusted() + 1 - DIGITS))

"""Numbers and units, as a page prints them."""

import numpy as np

from springline.working.terms import Value


def pretty(unit: str) -> str:
    return unit.replace("^2", "²").replace("^3", "³").replace("^4", "⁴").replace("*", "·")


def cleaned(value: Value, place: int = 0) -> float:
    """Zero where the number is only a solver's round-off, as a hinge's moment is."""
    peak = np.abs(value.numbers[np.isfinite(value.numbers)]).max(initial=0)
    number = value.at(place)
    is_adequacy = value.symbol == "adequacy"  # which is huge wherever the demand is round-off
    return 0.0 if abs(number) < max(0 if is_adequacy else 1e-8 * peak, 1e-13) else number

"""The area left when the flat plates of a profile buckle. F2787 and AASHTO share the rule."""

from collections.abc import Sequence
from dataclasses import dataclass

from springline.codes.mechanics.formulas import effective_width_factor, slenderness
from springline.dimensions import Kind
from springline.errors import InputError
from springline.section.model import Plate
from springline.working.terms import OfPlate, Term, Value, given, lines_behind, total


@dataclass(frozen=True)
class PlateClauses:
    slenderness: str
    factor: str
    width: str
    area: str


def effective_area(
    area: Value,
    period: Value,
    plates: Sequence[Plate],
    strains: Sequence[Term],
    case: str,
    clauses: PlateClauses,
) -> Value:
    """F2787 Eq 3 to 6, with one strain for each plate. `case` ends the name of each line."""
    losses = []
    for number, (plate, strain) in enumerate(zip(plates, strains, strict=True), start=1):
        width = given(f"w_{number}", f"clear width, {plate.name}", plate.width, Kind.LENGTH)
        thickness = given(f"t_{number}", f"thickness, {plate.name}", plate.thickness, Kind.LENGTH)
        k = given(f"k_{number}", f"edge support coefficient, {plate.name}", plate.k, Kind.RATIO)
        slender = slenderness(width, thickness, k, strain).named(
            f"λ_{number}", f"slenderness, {case}, {plate.name}", Kind.RATIO, clauses.slenderness
        )
        factor = effective_width_factor(slender).named(
            f"ρ_{number}", f"width factor, {case}, {plate.name}", Kind.RATIO, clauses.factor
        )
        effective = (factor * width).named(
            f"b_{number}", f"effective width, {case}, {plate.name}", Kind.LENGTH, clauses.width
        )
        lines = width, thickness, k, slender, factor, effective
        for letter, line in zip("wtkλρb", lines, strict=True):
            line.marked(OfPlate(number, plate.name, letter))
        loss = width - effective
        losses.append((loss if plate.count == 1 else plate.count * loss) * thickness)
    remaining = area - total(losses) / period if losses else area
    if (remaining.numbers <= 0).any():
        raise InputError(
            "the plates lose more area than the section has.",
            "Check the plates' widths, thicknesses and counts against the area and the period.",
        )
    return remaining.named("A_eff", f"effective area, {case}", Kind.WALL_AREA, clauses.area)


def width_factors(result: Value) -> list[Value]:
    """Those that a result rests on, in the order of the plates."""
    lines = lines_behind([result])
    return [line for line in lines if isinstance(line.role, OfPlate) and line.role.letter == "ρ"]

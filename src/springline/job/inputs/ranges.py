"""Holding each value against its declaration: impossible, unusual, or not the code's own."""

import re
from collections.abc import Callable
from typing import Any

from springline.dimensions import Kind, Measure
from springline.job.inputs.declaration import Amount, Declaration
from springline.job.inputs.given import Given, amount, same
from springline.job.inputs.review import Review
from springline.job.inputs.table import Place, Table, key_name
from springline.phrases import phrase, worded

# The units that are taken for one another, by system.
SLIPS = {
    Kind.LENGTH: (("in", "ft"), ("mm", "m")),
    Kind.AREA: (("in^3/in", "ft^3/ft"), ("mm^3/mm", "m^3/m")),
    Kind.WALL_AREA: (("in^2/in", "in^2/ft"), ("mm^2/mm", "mm^2/m")),
    Kind.WALL_INERTIA: (("in^4/in", "in^4/ft"), ("mm^4/mm", "mm^4/m")),
    Kind.FORCE: (("lbf", "kip"), ("N", "kN")),
    Kind.LINE_LOAD: (("lbf/in", "lbf/ft", "kip/ft"), ("kN/m", "N/m")),
    Kind.STRESS: (("psi", "ksi", "psf", "ksf"), ("MPa", "kPa", "GPa")),
    Kind.UNIT_WEIGHT: (("pcf", "kN/m^3", "kg/m^3"),),
    Kind.DENSITY: (("pcf", "kN/m^3", "kg/m^3"),),
    Kind.STRAIN: (("%", "in/in"),),
}


def review_values(table: Table, review: Review, at: Place = ()) -> None:
    for place, key, value, stated in table.walk(at):
        declaration = key.declaration
        name = worded(
            key_name(place), value.title if isinstance(value, Given) else declaration.name
        )
        if isinstance(value, Table):
            value.review(review, key_name(place))
        elif stated and not key.table:
            number = value.stated if isinstance(value, Given) else value
            if key.number is not None and isinstance(number, float | int):
                _review_number(
                    name, number, key.number.measures, declaration, review, table.is_meant
                )
            elif declaration.source and value != declaration.default:
                _override(name, value, declaration.default, review)
    table.review(review, key_name(at))


def _review_number(
    key: str,
    number: float,
    kind: Kind,
    declaration: Declaration,
    review: Review,
    is_meant: Callable[[str], bool],
) -> None:
    assert declaration.usual is not None
    assert declaration.possible is not None

    def show(value: float) -> str:
        return Measure.of(value, kind).show(review.findings.units)

    def span(ends: tuple[Amount, Amount]) -> str:
        if review.findings.units == "us":
            return "{} to {}".format(*ends)
        return " to ".join(Measure.of(amount(end, kind), kind).show("si", 3) for end in ends)

    if declaration.source and declaration.default is not None:
        default = amount(declaration.default, kind)
        if not same(number, default):
            _override(key, show(number), show(default), review)
    is_an_end = any(same(number, amount(end, kind)) for end in declaration.usual)
    is_possible = _within(number, declaration.possible, kind)
    if is_possible and (is_an_end or _within(number, declaration.usual, kind)):
        return
    written = getattr(number, "written", "")
    statement = phrase("{} is {}", key, written or show(number))
    hint = _likely_slip(written, declaration.usual, kind)
    if not is_possible:
        review.refuse(
            str(key),
            f"{statement}, which is not possible: it must be from {span(declaration.possible)}.",
            f"{hint or 'Check the number and its unit.'} It is usually {span(declaration.usual)}.",
        )
    elif written or not isinstance(number, Measure):  # what a search has found is no slip
        text = phrase("{}, outside the usual {}.", statement, span(declaration.usual))
        text = phrase("{} {}", text, declaration.basis) if declaration.basis else text
        review.warn(f"{key}.unusual", text, advice="" if is_meant(key) else hint)


def _override(key: str, own: Any, default: Any, review: Review) -> None:
    review.findings.override(key, phrase("{} = {}, in place of {}", key, own, default))


def _within(number: float, ends: tuple[Amount, Amount], kind: Kind) -> bool:
    least, most = (amount(end, kind) for end in ends)
    return least - 1e-9 * abs(least) <= number <= most + 1e-9 * abs(most)


def _likely_slip(written: str, usual: tuple[Amount, Amount], kind: Kind) -> str:
    """The same figure in a neighbouring unit, if that would be a usual value."""
    match = re.fullmatch(r"\s*(-?\d{1,9}\.?\d*)\s*(\S+)\s*", written)
    if match is None:
        return ""
    figure, unit = match.groups()
    families = SLIPS.get(kind, ())
    own = next((family for family in families if unit in family), sum(families, ()))
    fits = [text for u in own if _within(amount(text := f"{figure} {u}", kind), usual, kind)]
    return f'Did you mean "{fits[0]}"?' if fits else ""

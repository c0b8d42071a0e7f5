"""Breaking a formula into lines.

Word breaks an equation only outside fractions and roots, and LibreOffice never does. So each line
is an equation of its own, and a fraction that is too wide is written with a slash.
"""

from dataclasses import dataclass
from typing import TypeAlias

from springline.report.formats.measure import text_width
from springline.report.math import (
    Abs,
    Brackets,
    Call,
    Fraction,
    Math,
    Number,
    Operator,
    Power,
    Row,
    Sqrt,
    Symbol,
)

# LibreOffice sets every equation in 12 pt Times, which is as wide as `text_width` at this size.
SIZE = 9.8
SCRIPT, BRACKET, SPACE = 0.7, 6.5, 3.0


@dataclass(frozen=True)
class Fenced:
    """Parts between brackets, either of which may be on another line."""

    opening: str
    parts: tuple["Part", ...]
    closing: str


@dataclass(frozen=True)
class Raised:
    """The end of a broken base, with its exponent."""

    base: "Part"
    exponent: Math


Part: TypeAlias = Math | Fenced | Raised
Line: TypeAlias = list[Part]
COMMA = Operator(",")


def width(*parts: Part) -> float:
    return sum(map(_width, parts))


def _width(part: Part) -> float:
    match part:
        case Symbol(base, subscript):
            return text_width(base, SIZE) + text_width(subscript, SCRIPT * SIZE) + 2
        case Number(text):
            return text_width(text, SIZE)
        case Operator(text):
            return text_width(text, SIZE) + SPACE
        case Row(parts):
            return width(*parts)
        case Fraction(numerator, denominator):
            return max(width(numerator), width(denominator)) + SPACE
        case Power(base, exponent) | Raised(base, exponent):
            return width(base) + SCRIPT * width(exponent)
        case Sqrt(inner) | Brackets(inner) | Abs(inner):
            return width(inner) + 2 * BRACKET
        case Fenced(opening, parts, closing):
            return width(*parts) + BRACKET * len(opening + closing)
        case Call(name, arguments):
            return text_width(name, SIZE) + width(*arguments) + BRACKET * (len(arguments) + 1)


def broken(math: Math, room: float) -> list[Line]:
    """Each line after the first starts with an operator, or follows a comma."""
    lines: list[Line] = []
    for piece in _pieces(math, room):
        if lines and width(*lines[-1], *piece) <= room:
            lines[-1] += piece
        else:
            lines.append(piece)
    return lines


def _pieces(math: Math, room: float) -> list[Line]:
    """The stretches between which a line may end."""
    if width(math) <= room:
        return [[math]]
    within = room - 2 * BRACKET
    match math:
        case Row(parts):
            return _row_pieces(parts, room)
        case Fraction(numerator, denominator):
            return _row_pieces((_grouped(numerator), Operator("/"), _grouped(denominator)), room)
        case Brackets(inner):
            return _fenced("(", _pieces(inner, within), ")")
        case Abs(inner):
            return _pieces(Call("abs", (inner,)), room)  # a lone bar neither opens nor closes
        case Sqrt(inner):
            return _pieces(Power(Brackets(inner), Fraction(Number("1"), Number("2"))), room)
        case Power(base, exponent):
            base = Brackets(base) if isinstance(base, Sqrt) else base  # it may become a power too
            *pieces, last = _pieces(base, room - SCRIPT * width(exponent))
            return [*pieces, [*last[:-1], Raised(last[-1], exponent)]]
        case Call(name, arguments):
            pieces = []
            for argument in arguments:
                if pieces:
                    pieces[-1].append(COMMA)
                pieces += _pieces(argument, within - text_width(name, SIZE))
            first, *others = _fenced("(", pieces, ")")
            return [[Symbol(name), *first], *others]
    return [[math]]


def _row_pieces(parts: tuple[Math, ...], room: float) -> list[Line]:
    pieces: list[Line] = []
    signs: Line = []
    is_product = Operator("·") in parts or Operator("×") in parts
    for part in parts:
        if isinstance(part, Operator) or part == Number("−"):
            signs.append(part)
            continue
        # Without brackets, a / b × c could be read as a / (b × c).
        if isinstance(part, Fraction) and is_product and width(*signs, part) > room:
            part = Brackets(part)
        first, *others = _pieces(part, room - width(*signs))
        pieces += [[*signs, *first], *others]
        signs = []
    return pieces


def _grouped(math: Math) -> Math:
    is_negative = isinstance(math, Number) and math.text.startswith("−")
    return Brackets(math) if is_negative or isinstance(math, Row | Fraction) else math


def _fenced(opening: str, pieces: list[Line], closing: str) -> list[Line]:
    if len(pieces) == 1:
        return [[Fenced(opening, tuple(pieces[0]), closing)]]
    first, *middle, last = pieces
    return [[Fenced(opening, tuple(first), "")], *middle, [Fenced("", tuple(last), closing)]]

"""A formula as one of Word's own equations (OMML)."""

import re
from collections.abc import Sequence

from docx.oxml.ns import qn

from springline.report.formats.docx.markup import Element, element, text_element
from springline.report.formats.lines import COMMA, Fenced, Part, Raised
from springline.report.math import (
    Abs,
    Brackets,
    Call,
    Fraction,
    Number,
    Operator,
    Power,
    Row,
    Sqrt,
    Symbol,
)


def equation(parts: Sequence[Part]) -> Element:
    """Displayed, since Word shrinks the fractions of an equation that is in a line of text."""
    left = element("m:oMathParaPr", element("m:jc", val="left"))
    return element("m:oMathPara", left, _holding("m:oMath", *parts))


def _holding(tag: str, *parts: Part) -> Element:
    node = element(tag, *(child for part in parts for child in _omml(part)))
    # LibreOffice shows an error for an operator with nothing before it.
    if _starts_with_operator(parts[0]):
        node.insert(0, _upright(""))
    # It also sets a numerator or denominator flush left if that starts with plain text.
    if tag in ("m:num", "m:den") and _starts_with_text(node):
        node.insert(0, _run("\u200b"))
    return node


def _starts_with_operator(part: Part) -> bool:
    return (
        _starts_with_operator(part.parts[0])
        if isinstance(part, Row)
        else isinstance(part, Operator)
    )


def _starts_with_text(node: Element) -> bool:
    return next(node.iter(qn("m:r"))).find(qn("m:rPr")) is not None


def _omml(part: Part) -> list[Element]:
    match part:
        case Symbol():
            return [_symbol(part)]
        case Number(text):
            return [_run(text) if re.fullmatch(r"[\d.]+", text) else _upright(text)]
        case Operator(text):
            return [_upright(", ") if part == COMMA else _run(text)]
        case Row(parts):
            return [child for inner in parts for child in _omml(inner)]
        case Fraction(numerator, denominator):
            return [element("m:f", _holding("m:num", numerator), _holding("m:den", denominator))]
        case Power(base, exponent) | Raised(base, exponent):
            return [element("m:sSup", _holding("m:e", base), _holding("m:sup", exponent))]
        case Sqrt(inner):
            square = element("m:radPr", element("m:degHide", val=1))
            return [element("m:rad", square, element("m:deg"), _holding("m:e", inner))]
        case Brackets(inner) | Abs(inner):
            opening, closing = ("|", "|") if isinstance(part, Abs) else ("(", ")")
            return [_fenced(opening, [inner], closing)]
        case Fenced(opening, within, closing):
            return [_fenced(opening, within, closing)]
        case Call(name, arguments):
            listed = [own for argument in arguments for own in (COMMA, argument)][1:]
            title = element("m:fName", _upright(name))
            return [element("m:func", title, element("m:e", _fenced("(", listed, ")")))]


def _symbol(symbol: Symbol) -> Element:
    is_letter = len(symbol.base) == 1 and symbol.base.isalpha()
    base = _run(symbol.base) if is_letter else _upright(symbol.base)
    if not symbol.subscript:
        return base
    return element("m:sSub", element("m:e", base), element("m:sub", _upright(symbol.subscript)))


def _fenced(opening: str, parts: Sequence[Part], closing: str) -> Element:
    signs = element("m:dPr", element("m:begChr", val=opening), element("m:endChr", val=closing))
    return element("m:d", signs, _holding("m:e", *parts))


def _upright(text: str) -> Element:
    """As plain text, so that LibreOffice does not take a word such as "in" for a command."""
    return _run(text, element("m:rPr", element("m:nor")))


def _run(text: str, properties: Element | None = None) -> Element:
    font = element("w:rPr", element("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math"))
    return element("m:r", properties, font, text_element("m:t", text))

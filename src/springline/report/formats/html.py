"""A document as one HTML file that makes no request. Mathematics is the browser's own MathML."""

import base64
from collections.abc import Mapping
from pathlib import Path

from jinja2 import Environment
from markupsafe import Markup

from springline.report.document import Document, numbered
from springline.report.formats.lines import Fenced, Part, Raised, broken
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

# In the measure of `broken`, what fits beside the name of a step on a printed page.
FORMULA_ROOM = 330.0


def render_html(document: Document, figures: Mapping[str, bytes]) -> bytes:
    def embedded(picture: str | bytes) -> str:
        content = figures[f"{picture}.png"] if isinstance(picture, str) else picture
        return "data:image/png;base64," + base64.b64encode(content).decode()

    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"mathml": mathml, "in_lines": _in_lines, "embedded": embedded}
    template = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    return (
        environment.from_string(template)
        .render(document=numbered(document))
        .encode(errors="replace")
    )


def _in_lines(math: Math) -> list[Markup]:
    """A browser breaks no formula, but sets these one after another, as words."""
    return [Markup().join(map(mathml, line)) for line in broken(math, FORMULA_ROOM)]


def mathml(math: Part) -> Markup:
    match math:
        case Symbol(base, subscript):
            form = "<msub><mi>{}</mi><mtext>{}</mtext></msub>" if subscript else "<mi>{}</mi>"
            return Markup(form).format(base, subscript)
        case Number(text):
            return Markup("<mn>{}</mn>").format(text)
        case Operator(text):
            return Markup("<mo>{}</mo>").format(text)
        case Row(parts):
            return _around("<mrow>{}</mrow>", *parts)
        case Fraction(numerator, denominator):
            return _around("<mfrac>{}</mfrac>", numerator, denominator)
        case Power(base, exponent) | Raised(base, exponent):
            return _around("<msup>{}</msup>", base, exponent)
        case Sqrt(inner):
            return _around("<msqrt>{}</msqrt>", inner)
        case Brackets(inner):
            return _around("<mrow><mo>(</mo>{}<mo>)</mo></mrow>", inner)
        case Abs(inner):
            return _around("<mrow><mo>|</mo>{}<mo>|</mo></mrow>", inner)
        case Fenced(opening, parts, closing):
            before, after = ([Operator(own)] * bool(own) for own in (opening, closing))
            return _around("<mrow>{}</mrow>", *before, *parts, *after)
        case Call(name, arguments):
            form = "<mrow><mi>{}</mi><mrow><mo>(</mo>{}<mo>)</mo></mrow></mrow>"
            return Markup(form).format(name, Markup("<mo>,</mo>").join(map(mathml, arguments)))


def _around(form: str, *parts: Part) -> Markup:
    return Markup(form).format(Markup().join(map(mathml, parts)))

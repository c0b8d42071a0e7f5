"""A document as one HTML file that makes no request. Mathematics is the browser's own MathML."""

import base64
from collections.abc import Mapping
from pathlib import Path

from jinja2 import Environment
from markupsafe import Markup

from springline.report.document import Document, numbered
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


def render_html(document: Document, figures: Mapping[str, bytes]) -> bytes:
    def embedded(picture: str | bytes) -> str:
        content = figures[f"{picture}.png"] if isinstance(picture, str) else picture
        return "data:image/png;base64," + base64.b64encode(content).decode()

    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"mathml": mathml, "embedded": embedded}
    template = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    return (
        environment.from_string(template)
        .render(document=numbered(document))
        .encode(errors="replace")
    )


def mathml(math: Math) -> Markup:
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
        case Power(base, exponent):
            return _around("<msup>{}</msup>", base, exponent)
        case Sqrt(inner):
            return _around("<msqrt>{}</msqrt>", inner)
        case Brackets(inner):
            return _around("<mrow><mo>(</mo>{}<mo>)</mo></mrow>", inner)
        case Abs(inner):
            return _around("<mrow><mo>|</mo>{}<mo>|</mo></mrow>", inner)
        case Call(name, arguments):
            form = "<mrow><mi>{}</mi><mrow><mo>(</mo>{}<mo>)</mo></mrow></mrow>"
            return Markup(form).format(name, Markup("<mo>,</mo>").join(map(mathml, arguments)))


def _around(form: str, *parts: Math) -> Markup:
    return Markup(form).format(Markup().join(map(mathml, parts)))

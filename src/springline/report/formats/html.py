"""A document as one HTML file that makes no request. Mathematics is the browser's own MathML."""

import base64
from collections.abc import Mapping
from pathlib import Path

from jinja2 import Environment
from markupsafe import Markup

from springline.report.document import Document, Math, numbered

_WRAPPERS = {
    "row": "<mrow>{}</mrow>",
    "fraction": "<mfrac>{}</mfrac>",
    "power": "<msup>{}</msup>",
    "sqrt": "<msqrt>{}</msqrt>",
    "brackets": "<mrow><mo>(</mo>{}<mo>)</mo></mrow>",
    "abs": "<mrow><mo>|</mo>{}<mo>|</mo></mrow>",
}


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
    kind, *parts = math
    if kind == "symbol":
        form = "<msub><mi>{}</mi><mtext>{}</mtext></msub>" if parts[1] else "<mi>{}</mi>"
        return Markup(form).format(*parts)
    if kind in ("number", "operator"):
        return Markup("<mn>{}</mn>" if kind == "number" else "<mo>{}</mo>").format(*parts)
    if kind == "call":
        arguments = Markup("<mo>,</mo>").join(map(mathml, parts[1:]))
        return Markup("<mrow><mi>{}</mi><mrow><mo>(</mo>{}<mo>)</mo></mrow></mrow>").format(
            parts[0], arguments
        )
    return Markup(_WRAPPERS[kind]).format(Markup().join(map(mathml, parts)))

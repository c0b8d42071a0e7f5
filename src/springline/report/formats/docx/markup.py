"""Word's elements. Text enters them as text, and is never parsed.

Word refuses children that are out of the schema's order, so each caller lists them in that order.
"""

import re
from typing import TypeAlias

from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from lxml.etree import _Element

Element: TypeAlias = _Element

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_NOT_LETTERS = re.compile(r"[\ud800-\udfff\ufffe\uffff]")


def element(tag: str, *children: Element | None, **attributes: object) -> Element:
    """Attributes take the tag's prefix. A child that is None is left out."""
    node: Element = OxmlElement(tag)
    prefix = tag.partition(":")[0]
    for name, value in attributes.items():
        node.set(qn(f"{prefix}:{name}"), str(value))
    node.extend([child for child in children if child is not None])
    return node


def flag(tag: str, is_set: bool) -> Element | None:
    return element(tag) if is_set else None


def storable(text: str) -> str:
    """Without what XML cannot hold."""
    return _NOT_LETTERS.sub("?", _CONTROLS.sub(" ", text))


def text_element(tag: str, text: str) -> Element:
    node = element(tag)
    node.text = storable(text)
    node.set(qn("xml:space"), "preserve")
    return node


def run(text: str, *properties: Element | None) -> Element:
    look = element("w:rPr", *properties)
    node = element("w:r", look if len(look) else None)
    for number, line in enumerate(text.split("\n")):
        if number:
            node.append(element("w:br"))
        node.append(text_element("w:t", line))
    return node


def tab() -> Element:
    return element("w:r", element("w:tab"))


def paragraph(
    style: str,
    *content: Element,
    keep_next: bool = False,
    new_page: bool = False,
    numbering: Element | None = None,
    tabs: Element | None = None,
    align: str = "",
) -> Element:
    properties = element(
        "w:pPr",
        element("w:pStyle", val=style),
        flag("w:keepNext", keep_next),
        flag("w:pageBreakBefore", new_page),
        numbering,
        tabs,
        element("w:jc", val=align) if align else None,
    )
    return element("w:p", properties, *content)


def field_start(instruction: str) -> list[Element]:
    code = element("w:r", text_element("w:instrText", f" {instruction} "))
    return [field_mark("begin"), code, field_mark("separate")]


def field_mark(kind: str) -> Element:
    return element("w:r", element("w:fldChar", fldCharType=kind))


def field(instruction: str, shown: str) -> list[Element]:
    """It reads as `shown` until Word updates it."""
    return [*field_start(instruction), run(shown), field_mark("end")]


def twips(points: float) -> int:
    return int(points * 20)

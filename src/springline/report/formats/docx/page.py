"""The page that a report stands on: its size, its footer, and the cover before it."""

import re
from typing import Any

from docx.document import Document as WordFile
from docx.oxml.ns import qn
from docx.shared import Pt

from springline.report.formats.docx.markup import (
    Element,
    element,
    field,
    paragraph,
    run,
    tab,
    twips,
)
from springline.report.formats.docx.styles import Styles

PAPERS = {"letter": (612.0, 792.0), "a4": (595.3, 841.9)}  # in points, as every length here
MARGINS = {
    "left_margin": 54,
    "right_margin": 54,
    "top_margin": 54,
    "bottom_margin": 58,
    "header_distance": 30,
    "footer_distance": 30,
    "gutter": 0,
}
_SEEN = ("w:drawing", "w:pict", "w:object", "w:sectPr", "w:sym", "w:fldChar", "m:oMath")


def complete_page(word: WordFile, paper: str) -> None:
    """Fill in whatever the last section, which takes the report, leaves unsaid."""
    body: Any = word.element.body
    body.get_or_add_sectPr()
    section = word.sections[-1]
    width, height = PAPERS[paper]
    for name, points in {"page_width": width, "page_height": height, **MARGINS}.items():
        if getattr(section, name) is None:
            setattr(section, name, Pt(points))


def text_area(word: WordFile) -> tuple[float, float]:
    section: Any = word.sections[-1]
    across = section.left_margin.pt + section.right_margin.pt + section.gutter.pt
    down = abs(section.top_margin.pt) + abs(section.bottom_margin.pt)
    return section.page_width.pt - across, section.page_height.pt - down


def trim_cover(word: WordFile) -> bool:
    """Drop the empty paragraphs that end a template, and say whether anything is left."""
    body: Element = word.element.body
    blocks = [node for node in body if node.tag != qn("w:sectPr")]
    while blocks and _is_empty(blocks[-1]):
        body.remove(blocks.pop())
    return bool(blocks)


def _is_empty(block: Element) -> bool:
    if block.tag != qn("w:p"):
        return False
    has_text = any((node.text or "").strip() for node in block.iter(qn("w:t")))
    return not has_text and next(block.iter(*map(qn, _SEEN)), None) is None


def add_footer(word: WordFile, styles: Styles, title: str, stamp: str) -> None:
    """One line, under whatever each of the template's footers holds."""
    section, style = word.sections[-1], styles["Report Footer"]
    kinds: list[tuple[Any, Any]] = [(section.header, section.footer)]
    if section.different_first_page_header_footer:
        kinds.append((section.first_page_header, section.first_page_footer))
    if word.settings.odd_and_even_pages_header_footer:
        kinds.append((section.even_page_header, section.even_page_footer))
    width = text_area(word)[0]
    room = max(int(width / 4.6) - len(stamp) - 20, 12)  # in letters
    title = " ".join(title.split())
    if len(title) > room:
        title = title[: room - 1] + "…"
    for header, footer in kinds:
        content: Element = footer.part.element
        for block in list(content):
            # A template that was made from a report has that report's job number and date.
            is_ours = any(node.get(qn("w:val")) == style for node in block.iter(qn("w:pStyle")))
            if is_ours or (len(content) == 1 and _is_empty(block)):
                content.remove(block)
        line = [run(title), tab(), run(stamp)]
        has_header = not header.is_linked_to_previous
        if not (_numbers_pages(content) or (has_header and _numbers_pages(header.part.element))):
            line += [run("    Page "), *field("PAGE", "1"), run(" of "), *field("NUMPAGES", "1")]
        tabs = element("w:tabs", element("w:tab", val="right", pos=twips(width)))
        content.append(paragraph(style, *line, tabs=tabs))


def _numbers_pages(part: Element) -> bool:
    codes = [node.text for node in part.iter(qn("w:instrText"))]
    codes += [node.get(qn("w:instr")) for node in part.iter(qn("w:fldSimple"))]
    return any(re.match(r"\s*PAGE\b", code or "", re.IGNORECASE) for code in codes)

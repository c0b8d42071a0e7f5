"""Putting a Word file together."""

import io
from collections.abc import Mapping
from datetime import UTC, datetime

from docx.document import Document as WordFile
from docx.oxml.ns import qn

from springline.report.document import Document
from springline.report.formats.docx.body import Body
from springline.report.formats.docx.markup import storable
from springline.report.formats.docx.package import blank, drop_stale_parts
from springline.report.formats.docx.page import add_footer, complete_page, trim_cover
from springline.report.formats.docx.styles import Styles
from springline.report.formats.docx.template import Template

LONGEST_PROPERTY = 255


def render_docx(
    document: Document, figures: Mapping[str, bytes], paper: str, template: Template | None = None
) -> bytes:
    """A template's page takes the place of `paper`, and its text stands before the report."""
    word = template.open() if template else blank()
    drop_stale_parts(word)
    complete_page(word, paper)
    styles, has_cover = Styles(word), trim_cover(word)
    section = word.element.body.find(qn("w:sectPr"))
    for block in Body(document, figures, word, styles).elements(new_page=has_cover):
        section.addprevious(block)
    add_footer(word, styles, document.title, document.footer)
    settings = word.settings.element
    for prompt in settings.findall(qn("w:updateFields")):
        settings.remove(prompt)
    _describe(word, document.title)
    saved = io.BytesIO()
    word.save(saved)
    return saved.getvalue()


def _describe(word: WordFile, title: str) -> None:
    properties = word.core_properties
    properties.title = storable(title)[:LONGEST_PROPERTY]
    properties.author = properties.last_modified_by = "springline"
    properties.created = properties.modified = datetime.now(UTC)
    properties.revision = 1

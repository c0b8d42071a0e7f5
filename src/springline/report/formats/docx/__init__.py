"""A document as a Word file, through `render_docx`. `read_template` takes in a firm's template."""

from springline.report.formats.docx.render import render_docx
from springline.report.formats.docx.template import Template, read_template

__all__ = ["Template", "read_template", "render_docx"]

"""Making a firm's Word template, and reading a Word file back."""

import io
import zipfile

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Mm, Pt, RGBColor
from lxml import etree

NAMES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}
GERMAN = {
    "Normal": "Standard",
    "Heading1": "berschrift1",
    "Title": "Titel",
    "Caption": "Beschriftung",
}


def firm_template(path, margin=32, cover="", change=lambda word: None):
    """A4 with wide margins, from a German Word, and without a style for bullets."""
    word = docx.Document()
    section = word.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(margin)
    section.header.paragraphs[0].text = "Müller & Partner, Consulting Engineers"
    section.footer.paragraphs[0].text = "Form QA-7"
    normal = word.styles["Normal"]
    normal.font.name, normal.font.size = "DejaVu Serif", Pt(10)
    normal.paragraph_format.alignment = WD_ALIGN_PARAGRAPH.JUSTIFY
    word.styles["Heading 1"].font.color.rgb = RGBColor(0, 100, 60)
    word.styles["List Bullet"].delete()
    word.add_paragraph(cover)
    change(word)
    word.save(path)
    for english, german in GERMAN.items():
        for attribute in ("styleId", "basedOn w:val", "next w:val", "link w:val", "pStyle w:val"):
            replace_in(path, f'{attribute}="{english}"', f'{attribute}="{german}"')
    return path


def parts_of(file):
    with zipfile.ZipFile(io.BytesIO(file) if isinstance(file, bytes) else file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def replace_in(path, old, new):
    parts = parts_of(path).items()
    pack(path, {name: content.replace(old.encode(), new.encode()) for name, content in parts})


def find(file, xpath, part="document"):
    """In a file or its bytes, or under an element."""
    if not etree.iselement(file):
        file = etree.fromstring(parts_of(file)[f"word/{part}.xml"])
    return file.xpath(xpath, namespaces=NAMES)


def paragraphs(file, part="document"):
    return ["".join(find(node, ".//w:t/text()")) for node in find(file, "//w:p", part)]


def footers(file):
    names = [name[5:-4] for name in parts_of(file) if name.startswith("word/footer")]
    return ["\n".join(paragraphs(file, name)) for name in names]

"""The parts of a Word file: a blank one, and the list definitions that a template may lack."""

from typing import Any

import docx
from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.numbering import NumberingPart
from docx.parts.settings import SettingsPart
from docx.parts.styles import StylesPart

from springline.report.formats.docx.markup import Element, element

FONT = "Arial"


def blank() -> WordFile:
    """Not python-docx's own, which has a hundred styles and opens in compatibility mode."""
    package = Package()
    content: Any = element("w:document", element("w:body", element("w:sectPr")))
    name = PackURI("/word/document.xml")
    main = DocumentPart(name, CONTENT_TYPE.WML_DOCUMENT_MAIN, content, package)
    package.relate_to(main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    letters = element(
        "w:rPr", element("w:rFonts", ascii=FONT, hAnsi=FONT, cs=FONT), element("w:sz", val=19)
    )
    defaults = element("w:docDefaults", element("w:rPrDefault", letters), element("w:pPrDefault"))
    normal = element(
        "w:style",
        element("w:name", val="Normal"),
        element("w:qFormat"),
        type="paragraph",
        default=1,
        styleId="Normal",
    )
    _add_part(main, StylesPart, "styles", element("w:styles", defaults, normal))
    mode = element(
        "w:compatSetting",
        name="compatibilityMode",
        uri="http://schemas.microsoft.com/office/word",
        val=15,
    )
    _add_part(main, SettingsPart, "settings", element("w:settings", element("w:compat", mode)))
    stock = docx.Document().part
    for kind in (RELATIONSHIP_TYPE.THEME, RELATIONSHIP_TYPE.FONT_TABLE):
        main.relate_to(stock.part_related_by(kind), kind)
    word: WordFile = main.document
    return word


def drop_stale_parts(word: WordFile) -> None:
    """A template's preview, and Word 2010's second copy of its styles, are not the report's."""
    assert word.part.package is not None
    for links in (word.part.rels, word.part.package.rels):
        for id, link in list(links.items()):
            if link.reltype.endswith(("/thumbnail", "/stylesWithEffects")):
                del links[id]


def numbering_of(word: WordFile) -> Element:
    if all(link.reltype != RELATIONSHIP_TYPE.NUMBERING for link in word.part.rels.values()):
        _add_part(word.part, NumberingPart, "numbering", element("w:numbering"))
    definitions: Element = word.part.numbering_part.element
    return definitions


def _add_part(main: DocumentPart, kind: Any, name: str, content: Element) -> None:
    content_type = getattr(CONTENT_TYPE, f"WML_{name.upper()}")
    part = kind(PackURI(f"/word/{name}.xml"), content_type, content, main.package)
    main.relate_to(part, getattr(RELATIONSHIP_TYPE, name.upper()))

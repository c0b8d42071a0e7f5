"""Taking in a firm's template, or refusing it before any work is done."""

import io
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import docx
from docx.document import Document as WordFile
from docx.exceptions import PythonDocxError
from docx.opc.constants import CONTENT_TYPE
from docx.oxml.exceptions import XmlchemyError
from docx.oxml.ns import qn
from lxml.etree import XMLSyntaxError

from springline.errors import InputError, located
from springline.files.source import MEGABYTE, Source
from springline.report.formats.docx.page import (
    PAPERS,
    add_footer,
    complete_page,
    text_area,
    trim_cover,
)
from springline.report.formats.docx.styles import Styles

LARGEST, LARGEST_XML, MOST_PARTS = 100 * MEGABYTE, 20 * MEGABYTE, 2000
LEAST_TEXT_MM = 120  # across and down
SAVE_AGAIN = "Open it in Word, and save it as a Word Document (.docx) or Word Template (.dotx)."
_MM = 25.4 / 72
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    XMLSyntaxError,
    PythonDocxError,
    XmlchemyError,
    # python-docx does not validate, so a part that is missing or odd shows as one of these.
    ArithmeticError,
    AttributeError,
    EOFError,
    LookupError,
    RuntimeError,
    TypeError,
    ValueError,
)


@dataclass(frozen=True)
class Template:
    """A template that is known to be usable, as it was when it was read."""

    path: Path
    content: bytes
    has_cover: bool

    def open(self) -> WordFile:
        return docx.Document(io.BytesIO(self.content))


def read_template(path: Path, paper: str | None = None) -> Template:
    """`paper` is the size that was asked for, if any."""
    stored = Source(path).read_bytes(LARGEST)
    with located(path):
        try:
            content = _as_document(_parts(stored))
            word = docx.Document(io.BytesIO(content))
            complete_page(word, paper or "a4")
            _refuse_page(word, paper)
            styles = Styles(word)
            _refuse_report(word, styles)
            add_footer(word, styles, "", "")  # a trial, so that a fault shows now
            word.core_properties.title = ""
            has_cover = trim_cover(word)
            word.save(io.BytesIO())
        except _DAMAGE as error:
            cause = f"the template is damaged ({type(error).__name__}: {str(error)[:120]})."
            raise InputError(cause, SAVE_AGAIN) from None
    return Template(path, content, has_cover)


def _parts(stored: bytes) -> dict[str, bytes]:
    if stored.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in stored:
            raise InputError("the template is encrypted.", "Save a copy without its password.")
        raise InputError("the template is in an older format, such as .doc or .dot.", SAVE_AGAIN)
    if not stored.startswith(b"PK"):
        raise InputError("the template is not a Word file.", SAVE_AGAIN)
    with zipfile.ZipFile(io.BytesIO(stored)) as archive:
        entries = archive.infolist()
        _refuse_archive(entries)
        parts = {}
        for entry in entries:
            with archive.open(entry) as part:
                parts[entry.filename] = part.read(entry.file_size)  # no more than it declares
    return parts


def _refuse_archive(entries: list[zipfile.ZipInfo]) -> None:
    if any(entry.flag_bits & 1 for entry in entries):
        raise InputError("the template is encrypted.", "Save a copy without its password.")
    if any(own.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for own in entries):
        raise InputError("the template is packed in a way that Word does not use.", SAVE_AGAIN)
    size = sum(entry.file_size for entry in entries)
    xml_size = sum(entry.file_size for entry in entries if _is_xml(entry.filename))
    if size > LARGEST or xml_size > LARGEST_XML or len(entries) > MOST_PARTS:
        raise InputError(
            f"the template unpacks to more than the limit of {LARGEST // MEGABYTE} MB, "
            f"{LARGEST_XML // MEGABYTE} MB of XML or {MOST_PARTS} parts.",
            "Save a copy with only its styles, headers, footers and cover.",
        )


def _is_xml(name: str) -> bool:
    return name.lower().endswith((".xml", ".rels"))


def _as_document(parts: dict[str, bytes]) -> bytes:
    """A .dotx differs from a .docx in one content type."""
    types, document = parts.get("[Content_Types].xml", b""), CONTENT_TYPE.WML_DOCUMENT_MAIN.encode()
    if b"macroEnabled.main" in types or b"macroEnabledTemplate" in types or b"vbaProject" in types:
        raise InputError("the template is macro-enabled.", SAVE_AGAIN)
    types = types.replace(document.replace(b".document.main", b".template.main"), document)
    if document not in types:
        raise InputError("the template is not a Word file.", SAVE_AGAIN)
    if b"purl.oclc.org/ooxml" in parts.get("_rels/.rels", b""):
        raise InputError("the template is saved as Strict Open XML.", SAVE_AGAIN)
    if any(b"<!DOCTYPE" in content for name, content in parts.items() if _is_xml(name)):
        raise InputError("the template has an XML DOCTYPE, which Word does not allow.", SAVE_AGAIN)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in {**parts, "[Content_Types].xml": types}.items():
            archive.writestr(name, content)
    return packed.getvalue()


def _refuse_page(word: WordFile, paper: str | None) -> None:
    width, height = (length * _MM for length in text_area(word))
    if min(width, height) < LEAST_TEXT_MM:
        raise InputError(
            f"the template leaves {width:.0f} mm by {height:.0f} mm for text, and the report needs "
            f"{LEAST_TEXT_MM} mm each way.",
            "Narrow the margins of its last section, or give it a larger page.",
        )
    columns = word.element.body.find(f"{qn('w:sectPr')}/{qn('w:cols')}")
    if columns is not None and int(columns.get(qn("w:num"), "1")) > 1:
        raise InputError(
            "the template sets its text in columns, too narrow for the report's tables.",
            "Give its last section one column.",
        )
    section = word.sections[-1]
    sides = [side.pt for side in (section.page_width, section.page_height) if side]
    if paper and any(abs(a - b) > 3 for a, b in zip(sorted(sides), PAPERS[paper], strict=True)):
        raise InputError(
            f"the template's page is {sides[0] * _MM:.0f} mm by {sides[1] * _MM:.0f} mm, but the "
            f"paper asked for is {paper}.",
            "Leave the paper out, or use a template of that size.",
        )


def _refuse_report(word: WordFile, styles: Styles) -> None:
    """Its verdict would stand in front of the new one."""
    ours = {styles["Report Pass"], styles["Report Fail"], styles["Report Cell"]}
    body = word.element.body
    for block in body.iter(qn("w:p")):
        style = block.find(f"{qn('w:pPr')}/{qn('w:pStyle')}")
        has_text = block.find(f".//{qn('w:t')}") is not None
        if has_text and style is not None and style.get(qn("w:val")) in ours:
            raise InputError(
                "the template holds the results of an earlier report.",
                "Delete them from a copy, and give that as the template.",
            )

"""A document as a PDF. It reaches typst as JSON data, so no text in it is ever run as markup."""

import json
import shutil
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from pathlib import Path

import typst

from springline.files.scratch import scratch_folder
from springline.report.document import Document, WallMap, numbered
from springline.report.formats.fonts import BUILT_IN, beyond_built_in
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

PAPERS = {"letter": "us-letter", "a4": "a4"}


def render_pdf(document: Document, figures: Mapping[str, bytes], paper: str) -> bytes:
    on_paper = [block for block in numbered(document).blocks if not isinstance(block, WallMap)]
    data = _members(replace(document, blocks=on_paper))
    data |= {"paper": PAPERS[paper], "files": list(figures), "logo": bool(document.logo)}
    text = json.dumps(data, ensure_ascii=False, default=_plain)
    with scratch_folder() as folder:
        shutil.copyfile(Path(__file__).with_name("page.typ"), folder / "page.typ")
        (folder / "document.json").write_bytes(text.encode(errors="replace"))
        for file, content in {**figures, "logo.png": document.logo}.items():
            (folder / file).write_bytes(content)
        return typst.compile(
            str(folder / "page.typ"),
            font_paths=[str(BUILT_IN)],
            ignore_system_fonts=not beyond_built_in(text),
        )


def _plain(part: object) -> object:
    return _listed(part) if isinstance(part, Math) else _members(part)


def _members(part: object) -> dict[str, object]:
    assert is_dataclass(part)
    return {field.name: getattr(part, field.name) for field in fields(part)}


def _listed(math: Math) -> list[str | Math]:
    """As page.typ reads it: [kind, *parts]."""
    match math:
        case Symbol(base, subscript):
            return ["symbol", base, subscript]
        case Number(text):
            return ["number", text]
        case Operator(text):
            return ["operator", text]
        case Row(parts):
            return ["row", *parts]
        case Fraction(numerator, denominator):
            return ["fraction", numerator, denominator]
        case Power(base, exponent):
            return ["power", base, exponent]
        case Sqrt(inner):
            return ["sqrt", inner]
        case Brackets(inner):
            return ["brackets", inner]
        case Abs(inner):
            return ["abs", inner]
        case Call(name, arguments):
            return ["call", name, *arguments]

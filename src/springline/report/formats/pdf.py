"""A document as a PDF. It reaches typst as JSON data, so no text in it is ever run as markup."""

import json
import shutil
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from importlib.util import find_spec
from pathlib import Path

import typst

from springline.files.scratch import scratch_folder
from springline.report.document import Document, WallMap, numbered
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
    # The figures' typeface comes with matplotlib, so the PDF is the same on every machine.
    spec = find_spec("matplotlib")
    assert spec is not None
    assert spec.origin is not None
    fonts = Path(spec.origin).with_name("mpl-data") / "fonts" / "ttf"
    text = json.dumps(data, ensure_ascii=False, default=_plain)
    needs_system_fonts = any(
        0x2E80 <= ord(letter) < 0xFE00 for letter in text
    )  # Chinese and the like
    with scratch_folder() as folder:
        shutil.copyfile(Path(__file__).with_name("page.typ"), folder / "page.typ")
        (folder / "document.json").write_bytes(text.encode(errors="replace"))
        for file, content in {**figures, "logo.png": document.logo}.items():
            (folder / file).write_bytes(content)
        return typst.compile(
            str(folder / "page.typ"),
            font_paths=[str(fonts)],
            ignore_system_fonts=not needs_system_fonts,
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

"""Opening a DXF file, and finding its unit."""

import io
import logging
import re
from collections.abc import Callable, Iterable

from ezdxf import recover
from ezdxf.audit import AuditError, Auditor
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader
from ezdxf.lldxf.types import DXFTag
from ezdxf.tools.codepage import toencoding

from springline.errors import InputError, Notice, listing
from springline.files.source import MEGABYTE, Source, decode
from springline_adapters.dxf.census import refuse_beyond_limits
from springline_adapters.dxf.limits import SIZE_LIMIT
from springline_adapters.dxf.markers import with_markers

EXPORT_A_SECTION = (
    "Cut a section through the wall, explode it to lines and arcs in the XY plane, and save that "
    "as DXF (in AutoCAD: SECTION, EXPLODE, SAVEAS)."
)
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\w+)")
_UNICODE_VERSION = re.compile(rb"\$ACADVER\s+1\s+AC10[2-9]")  # R2007 and later
_BAD_NUMBER = re.compile(r'value "(.*)" near line (\d+)', re.DOTALL)
_NUMBER_FAULTS = (AuditError.INVALID_FLOATING_POINT_VALUE, AuditError.INVALID_INTEGER_VALUE)

# What ezdxf logs is reported here in the user's terms.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def open_drawing(source: Source, layers: tuple[str, ...] | None, warnings: list[str]) -> Drawing:
    data = source.read_bytes(SIZE_LIMIT)
    if re.match(rb"AC\d[\d.]{3}", data):
        raise InputError(
            "this is a DWG file, which cannot be read.",
            "Export it from your CAD program as DXF (in AutoCAD: SAVEAS, then file type DXF).",
        )
    binary = data.startswith(b"AutoCAD Binary DXF")
    text = data.decode("latin-1") if binary else _text(data)
    if "SECTION" not in text[:MEGABYTE] or text.rfind("EOF") < text.rfind("ENDSEC"):
        raise InputError("this is not a whole DXF file.", "Save the drawing again as DXF.")
    # ezdxf raises many kinds of exception on a damaged file.
    try:
        refuse_beyond_limits(data if binary else text, layers)
        if binary:
            return _load(lambda: binary_tags_loader(data))
        if _is_padded(text):
            text = "\n".join(line.strip() for line in io.StringIO(text, newline=None))
            data = b"\n".join(line.strip() for line in data.splitlines())
        try:
            return _load(lambda: ascii_tags_loader(io.StringIO(text, newline=None)))
        except Exception:
            document, auditor = recover.read(io.BytesIO(data))
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"the DXF is damaged ({error!s:.100}).", "Save the drawing again as DXF."
        ) from None
    _refuse_guessed_numbers(auditor, text)
    repairs = listing(
        (f"{e.message:.120}".rstrip(".") for e in (*auditor.errors, *auditor.fixes)), 5
    )
    detail = f" ({repairs})" if auditor.errors or auditor.fixes else ""
    warnings.append(
        Notice.of(
            "drawing.repaired",
            f"The file has faults in its structure, and was repaired{detail}.",
            "Check it with --plot.",
        )
    )
    return document


def _load(tags: Callable[[], Iterable[DXFTag]]) -> Drawing:
    try:
        return Drawing.load(tags())
    except Exception:
        return Drawing.load(with_markers(tags()))


def _text(data: bytes) -> str:
    page = _CODE_PAGE.search(data, 0, MEGABYTE)
    if page and not _UNICODE_VERSION.search(data, 0, MEGABYTE):
        try:
            data.decode("utf-8")  # which some programs write, whatever they declare
        except UnicodeDecodeError:
            return data.decode(toencoding(page[1].decode().upper()), errors="replace")
    return decode(data)


def _is_padded(text: str) -> bool:
    """ezdxf passes over a section whose name has blanks round it."""
    marks = (" \n", " \r", "\t")
    return any(mark in text for mark in marks) or bool(re.search(r"\n +[$A-Z]", text))


def _refuse_guessed_numbers(auditor: Auditor, text: str) -> None:
    """Recovery keeps only the leading digits of a bad number. The header holds no geometry."""
    header = re.search(r"SECTION\s+2\s+HEADER\s.*?ENDSEC", text, re.DOTALL)
    header_lines = text.count("\n", 0, header.end()) if header else 0
    for error in auditor.errors:
        found = _BAD_NUMBER.search(error.message) if error.code in _NUMBER_FAULTS else None
        if found and int(found[2]) > header_lines:
            # Recovery counts to the end of a point, which may be two values further on.
            last = int(found[2])
            lines = text.split("\n", last)
            near = range(max(last - 4, 1), min(last, len(lines)) + 1)
            line = next((n for n in near if "".join(lines[n - 1].split()) == found[1]), last)
            raise InputError(
                f'line {line}: "{found[1]:.40}" is not a number as DXF writes them.',
                "Export the drawing again, with a decimal point and no other marks in its numbers.",
            )

"""Opening a DXF file, and finding its unit."""

import io
import logging
import re

import ezdxf
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader

from springline.errors import InputError, Notice
from springline.files.source import MEGABYTE, Source, decode
from springline.job.units import parse_unit
from springline_adapters.dxf.limits import refuse_too_many_entities

SIZE_LIMIT = 64 * MEGABYTE
EXPORT_A_SECTION = (
    "Cut a section through the wall, explode it to lines and arcs in the XY plane, and save that "
    "as DXF (in AutoCAD: SECTION, EXPLODE, SAVEAS)."
)
_INCHES = {"in": 1.0, "ft": 12.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1 / 0.0254, "yd": 36.0}
_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 10: "yd"}

# What ezdxf logs is reported here in the user's terms.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def open_drawing(source: Source, warnings: list[str]) -> Drawing:
    data = source.read_bytes(SIZE_LIMIT)
    if re.match(rb"AC\d[\d.]{3}", data):
        raise InputError(
            "this is a DWG file, which cannot be read.",
            "Export it from your CAD program as DXF (in AutoCAD: SAVEAS, then file type DXF).",
        )
    binary = data.startswith(b"AutoCAD Binary DXF")
    text = data.decode("latin-1") if binary else decode(data)
    if "SECTION" not in text[:MEGABYTE] or text.rfind("EOF") < text.rfind("ENDSEC"):
        raise InputError("this is not a whole DXF file.", "Save the drawing again as DXF.")
    if not binary and re.search(r"SECTION[ \t]", text):  # ezdxf would find no entities
        text = "\n".join(line.rstrip() for line in io.StringIO(text, newline=None))
    # ezdxf raises many kinds of exception on a damaged file.
    try:
        refuse_too_many_entities(data if binary else text)
        if binary:
            return Drawing.load(binary_tags_loader(data))
        try:
            return ezdxf.read(io.StringIO(text, newline=None))  # type: ignore[attr-defined]
        except Exception:
            document, _ = recover.read(io.BytesIO(data))
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"the DXF is damaged ({error!s:.100}).", "Save the drawing again as DXF."
        ) from None
    warnings.append(
        Notice.of(
            "drawing.repaired",
            "The file has faults in its structure, and was repaired. Check it with --plot.",
        )
    )
    return document


def drawing_unit(document: Drawing, stated: str | None, notes: list[str]) -> tuple[str, float]:
    """The unit's name, and its size in inches."""
    # R12 has no units, but ezdxf fills in metres when a header is missing.
    has_units = document.loaded_dxfversion != "AC1009"
    recorded = _INSUNITS.get(document.header.get("$INSUNITS", 0)) if has_units else None
    if stated:
        other = f", though the file says {recorded}" if recorded not in (None, stated) else ""
        notes.append(
            Notice.of("drawing.unit", f'The drawing unit is "{stated}", as stated{other}.')
        )
        return stated, _INCHES.get(stated) or parse_unit(stated).size
    if recorded is None:
        raise InputError(
            "the drawing does not say what units it is in.",
            'State drawing_units = "mm" or "in" (--drawing-units).',
        )
    notes.append(Notice.of("drawing.unit", f'The drawing unit is "{recorded}", as the file says.'))
    return recorded, _INCHES[recorded]

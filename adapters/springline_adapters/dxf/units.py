"""A drawing's unit."""

from ezdxf.document import Drawing

from springline.errors import InputError, Notice
from springline.job.units import parse_unit

_METRE = 1 / 0.0254
_SURVEY_FOOT = 1200 / 3937 * _METRE
# The name and size in inches for each value of $INSUNITS.
_INSUNITS = {
    1: ("in", 1.0), 2: ("ft", 12.0), 3: ("mi", 63360.0), 4: ("mm", 1 / 25.4), 5: ("cm", 1 / 2.54),
    6: ("m", _METRE), 7: ("km", 1e3 * _METRE), 8: ("microinch", 1e-6), 9: ("mil", 1e-3),
    10: ("yd", 36.0), 12: ("nm", 1e-9 * _METRE), 13: ("µm", 1e-6 * _METRE),
    14: ("dm", 0.1 * _METRE), 15: ("dam", 10 * _METRE), 16: ("hm", 100 * _METRE),
    21: ("US survey ft", _SURVEY_FOOT), 22: ("US survey in", _SURVEY_FOOT / 12),
    23: ("US survey yd", 3 * _SURVEY_FOOT), 24: ("US survey mi", 5280 * _SURVEY_FOOT),
}  # fmt: skip
_INCHES = dict(_INSUNITS.values())
UNIT_CODES = {name: code for code, (name, _) in _INSUNITS.items()}


def inches_in(unit: str) -> float:
    return _INCHES.get(unit) or parse_unit(unit).size


def drawing_unit(document: Drawing, stated: str | None, notes: list[str]) -> str:
    # R12 has no units, but ezdxf fills in metres when a header is missing.
    code = document.header.get("$INSUNITS", 0) if document.loaded_dxfversion != "AC1009" else 0
    recorded = _INSUNITS[code][0] if code in _INSUNITS else None
    if stated:
        other = f", though the file says {recorded}" if recorded not in (None, stated) else ""
        notes.append(
            Notice.of("drawing.unit", f'The drawing unit is "{stated}", as stated{other}.')
        )
        return stated
    if recorded is None:
        raise InputError(
            f"the drawing's unit ($INSUNITS {code}) is not one that a wall is drawn in."
            if code
            else "the drawing does not say what units it is in.",
            'State drawing_units = "mm" or "in" (--drawing-units).',
        )
    notes.append(Notice.of("drawing.unit", f'The drawing unit is "{recorded}", as the file says.'))
    return recorded

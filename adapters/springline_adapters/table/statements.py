"""What the lines round a table say of it: its units and its axes."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from springline.dimensions import Kind
from springline.job.units import Unit, is_unit, parse_unit
from springline_adapters.table.rows import Row

_STAAD_UNITS = {
    "newt": "N",
    "newton": "N",
    "kns": "kN",
    "mns": "MN",
    "dns": "daN",
    "mton": "tonne",
    "poun": "lbf",
    "pound": "lbf",
    "mete": "m",
    "meter": "m",
    "metre": "m",
    "mms": "mm",
    "dme": "dm",
}
_ROLES = {
    "force": ("thrust", "shear"),
    "thrust": ("thrust",),
    "shear": ("shear",),
    "moment": ("moment",),
    "displacement": ("ux", "uy"),
    "coordinate": ("x", "y"),
    "length": ("x", "y"),
}
_LISTED = re.compile(
    r"(?i)\bunit(?:s\b|\s+system\b|(?=\s*[:=]))(?:\s+are\b)?(?:\s+in\s+(?!and\b)(?=[a-z]))?(.*)"
)
# Without the word "units", it takes a force and a length together to show that they are meant.
_PAIR = re.compile(
    r"(?i)(?:[(\[]|\b(?:values|results|forces) (?:are )?in )"
    r"([a-z]{1,5})(?: and | ?[-, ] ?)([a-z]{1,4})(?:,? [cf])?(?:[)\]]|\W*$)"
)
_BY_QUANTITY = re.compile(
    rf"(?i)\b({'|'.join(_ROLES)})s?(?:\s+units?)?(?:\s+(?:are\s+|is\s+)?in\s+|\s*[:=]\s*(?!N(?![^\s,;])))"
    r"[(\[]?([a-z][^\s,;)\]]*(?: (?:mm|cm|m|ft)\b[^\s,;)\]]*)?)"
)
_BARE_UNIT = re.compile(r"(?<![\w./*·-])(?<!\d )[A-Za-z][A-Za-z./*·-]+")  # not "an 80 kN wheel"
_OF_LOADS = re.compile(r"(?i)wheel|axle|vehicle|weight")
_OF_RESULTS = re.compile(r"(?i)force|thrust|moment|result")
_SCALED = re.compile(
    r"(?i)\b(?:value|force|moment|result)s?\b.{0,20}"
    r"(?:(?<!\d )(?<!\d)[x×*] ?1(?:00|0 ?\^|0[⁻²³⁶]|e)|thousands"
    r"|(?:multipli|divid)ed by 1(?:00|0 ?\^|e))"
)
_GLOBAL = re.compile(r"(?i)\(\s*global\s*\)|\bforces?\b.{0,20}\bglobal\b|\bglobal (?:end )?forces")


@dataclass(frozen=True)
class StatedUnit:
    """One that a line gives a column. It is None where the line does not show which applies.

    `mentioned` are the units of force in a line that is not understood.
    """

    unit: str | None
    line: int = field(compare=False)
    text: str = field(compare=False)
    mentioned: tuple[Unit, ...] = field(default=(), compare=False)

    def agrees_with(self, other: "StatedUnit") -> bool:
        return not (self.unit and other.unit) or parse_unit(self.unit) == parse_unit(other.unit)


def units_stated_in(rows: Iterable[Row]) -> dict[str, StatedUnit]:
    """By role. A later line prevails."""
    stated: dict[str, StatedUnit] = {}
    for row in rows:
        if not row.has_numbers:
            text = " ".join(row.text[:300].split())
            units = _system(text) | _by_quantity(text)
            stated |= {role: StatedUnit(unit, row.line, text) for role, unit in units.items()}
            mentioned = () if units else _forces_mentioned(text)
            if mentioned or _SCALED.search(text):
                doubt = StatedUnit(None, row.line, text, () if _SCALED.search(text) else mentioned)
                stated = dict.fromkeys(("thrust", "moment"), doubt) | stated
    return stated


def _forces_mentioned(text: str) -> tuple[Unit, ...]:
    if _OF_LOADS.search(text) and not _OF_RESULTS.search(text):
        return ()
    words = (word.rstrip(".") for word in _BARE_UNIT.findall(text))
    units = (parse_unit(word) for word in words if len(word) > 1 and is_unit(word))
    return tuple(unit for unit in units if unit.is_of_a_force)


def says_global_axes(text: str) -> bool:
    return bool(_GLOBAL.search(text[:300])) and "local" not in text.casefold()


def _by_quantity(text: str) -> dict[str, str | None]:
    """As in "Forces in kN/m, moments in kNm/m"."""
    units: dict[str, str | None] = {}
    for quantity, written in _BY_QUANTITY.findall(text):
        roles, unit = _ROLES[quantity.lower()], _spelled(written.rstrip("."))
        if not is_unit(unit):
            continue
        force, length = parse_unit(unit).force, parse_unit(unit).length
        # "Forces in kN-m" names a system of units.
        if bool(force) == (roles[0] not in ("x", "ux")) and not (length > 0 and "shear" in roles):
            units |= dict.fromkeys(roles, unit)
    return units


def _system(text: str) -> dict[str, str | None]:
    """As in "ALL UNITS ARE -- KN METE" and "Beam forces (kN, m)"."""
    named = re.sub(r"\d ?[A-Za-z]+", "", " ".join(_LISTED.findall(text)))  # not "3 m of cover"
    for pair in _PAIR.findall(text):
        if is_unit(product := "*".join(map(_spelled, pair))) and _is_moment(parse_unit(product)):
            named += f" {product}"
    named = re.sub(rf"(?i)\b(?:{'|'.join(_ROLES)})s? (?:are )?in ", "", named)  # not an inch
    words = (_spelled(word) for word in re.findall(r"\b[A-Za-z]+\b", named))
    units = {parse_unit(word): word for word in words if is_unit(word)}
    forces = [word for unit, word in units.items() if unit.measures(Kind.FORCE)]
    lengths = [word for unit, word in units.items() if unit.measures(Kind.LENGTH)]
    moments = [word for unit, word in units.items() if _is_moment(unit)]
    if not moments:
        moments = [f"{force}*{length}" for force in forces for length in lengths]
    choices = {"thrust": forces, "shear": forces, "moment": moments}
    choices |= dict.fromkeys(("x", "y", "ux", "uy"), lengths)
    return {
        role: own[0] if len(own) == 1 and is_unit(own[0]) else None
        for role, own in choices.items()
        if own
    }


def _is_moment(unit: Unit) -> bool:
    return (unit.force, unit.length) == (1, 1)


def _spelled(word: str) -> str:
    return _STAAD_UNITS.get(word.lower(), word)

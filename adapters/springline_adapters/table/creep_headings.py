"""What the columns of a creep test hold, and in which units."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from springline.dimensions import Kind
from springline.errors import InputError
from springline.job.times import HOURS
from springline.job.units import parse_quantity, parse_unit, plain_digits
from springline_adapters.table.rows import Row, is_number

_ROLES = {
    "modulus": re.compile(r"modul|^e ?(?:c|t|\(t\))?(?![a-z])"),
    "strain": re.compile(r"strain|^[εϵ]"),
    "stress": re.compile(r"stress|^σ"),
    "time": re.compile(
        r"time|duration|elapsed|^t(?![a-z])(?!.*(?:°|deg))|^(?:hours?|hrs?|minutes|days|seconds)\b"
    ),
}
# Worked from the readings, or about something else.
_DERIVED = re.compile(r"\b(?:log|log10|lg|ln|rate|date|timestamp)\b")
_AT_STRESS = re.compile(r"(?i)(?:\bat\b|@)\s*(\d[\d.,]*\s*(?:psi|ksi|[kM]Pa|N/mm(?:\^?2|²)))")
_BRACKETS = re.compile(r"[\[(]([^\])]*)[\])]")
_TIMES = HOURS | dict.fromkeys(("s", "sec", "second"), 1 / 3600)
_STRAINS = {"microstrain": 1e-6, "με": 1e-6, "μm/m": 1e-6, "pct": 0.01}
_EXAMPLES = {
    "time": '"Time (h)"',
    "modulus": '"Modulus (psi)" or "Modulus (MPa)"',
    "strain": '"Strain (%)" or "Strain (in/in)"',
    "stress": '"Stress (psi)" or "Stress (MPa)"',
}


@dataclass(frozen=True)
class CreepColumn:
    """`role` is time, modulus, strain or stress. `below` is its cell in a row of units."""

    position: int
    role: str
    heading: str
    line: int
    below: str = ""

    @property
    def stress(self) -> float | None:
        """That of a heading such as "Strain at 500 psi"."""
        found = _AT_STRESS.search(self.heading)
        return parse_quantity(found[1], Kind.STRESS) if found else None

    def size(self) -> float:
        """Of its unit: in hours, in psi, or as a ratio."""
        texts = (*_unit_texts(self.heading), *_unit_texts(self.below))
        sizes = {size for text in texts if (size := _size(text, self.role))}
        if len(sizes) != 1:
            lack = "more than one unit" if sizes else f"no unit of {self.role} that is known"
            raise InputError(
                f'line {self.line}: "{self.heading:.60}" has {lack}.',
                f"Write one in the heading or under it, as in {_EXAMPLES[self.role]}.",
            )
        return sizes.pop()


def columns_in(row: Row) -> list[CreepColumn]:
    """Empty unless the row heads a creep test."""
    columns = []
    for position, heading in enumerate(row.words):
        words = " ".join(plain_digits(heading).casefold().replace("_", " ").split())
        roles = [role for role, pattern in _ROLES.items() if pattern.search(words)]
        if roles and not _DERIVED.search(words):
            columns.append(CreepColumn(position, roles[0], " ".join(heading.split()), row.line))
    found = {column.role for column in columns}
    is_header = "time" in found and found & {"modulus", "strain"}
    return columns if is_header and not all(map(is_number, row.cells)) else []


def _unit_texts(heading: str) -> Iterator[str]:
    text = _AT_STRESS.sub("", plain_digits(heading)).replace("_", " ")
    yield from _BRACKETS.findall(text)
    rest = _BRACKETS.sub(" ", text).strip(" ,:*")
    # A number, as in "x 1000 psi", may be a scale or a stress. Either way the last word is not all.
    if re.search(r"\d", re.sub(r"(?i)mm?\^?2|in\^?2", "", rest)):
        is_scaled = re.search(r"(?i)10|\de", rest)
        if is_scaled or re.search(r"\d\s*\S+$", rest):
            return
    last = re.split(r"[\s,]+", rest)[-1]
    yield last
    yield re.sub(r"(?i)^(?:time|t|modulus|e|strain|stress)(?:/|(?=%))", "", last)


def _size(text: str, role: str) -> float | None:
    name = text.strip().casefold().rstrip(".")
    if role == "time":
        return _TIMES.get(name) or (_TIMES.get(name[:-1]) if name.endswith("s") else None)
    if role == "strain" and name in _STRAINS:
        return _STRAINS[name]
    with suppress(InputError):
        unit = parse_unit(text.strip())
        if unit.measures(Kind.STRAIN if role == "strain" else Kind.STRESS):
            return unit.size
    return None

"""What one column heading says: its role, its unit, its sign and, in a wide table, its case."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from springline.job.units import is_unit
from springline_adapters.table.statements import StatedUnit

_NODES = "node, joint, jt"
_NAMES = {
    "station": "station, element, elem, el, beam, beam element, beam section, member, frame, bar, "
    f"id, no, {_NODES}",
    "label": "label",
    "node": "",
    "point": "point, pt, int pt, ip, integration point",
    "end": "end, part",
    "distance": "distance, dist, section at, arc length, path length",
    "group": "group, beam group, instance",
    "case": "case, load case, lc, output case, run",
    "step": "step, load step, stage",
    "step_type": "step type",
    "table": "table",
    "x": "x, x coord, x coordinate, coor1",
    "y": "y, y coord, y coordinate, coor2, z, z coord, z coordinate",
    "thrust": "thrust, thrust force, axial, axial force, axial thrust, normal force, n, p, t, sf1",
    "moment": "moment, bending, bending moment, bm, m, m2, m3, my, mz, sm1, moment y, moment z, "
    "mom y, mom z",
    "shear": "shear, shear force, v, v2, v3, vy, vz, q, sf2, shear y, shear z",
    "ux": "ux, u1, dx, x disp, x displacement, horizontal displacement",
    "uy": "uy, u2, dy, y disp, y displacement, vertical displacement, uz, u3, dz, z disp, "
    "z displacement",
}
ROLES = tuple(_NAMES)
TEXT_ROLES = ("group", "case", "step", "step_type", "table", "end", "label")
# These hold whole numbers, or else text.
KEY_ROLES = ("station", "node")
PER_CASE_ROLES = ("thrust", "moment", "shear", "ux", "uy")
# A solver may give one of these for each axis. The values show which is in the plane.
AXIS_ROLES = ("y", "moment", "shear", "uy")
# How far along its element each named point lies.
ENDS = {"i": 0.0, "start": 0.0, "1": 0.0, "mid": 0.5, "middle": 0.5, "j": 1.0, "end": 1.0, "2": 1.0}

_ROLE_OF = {
    name.replace(" ", ""): role
    for role, names in _NAMES.items()
    for name in names.split(", ")
    if name
}
_AT_END = re.compile(r"(x|y|node)(1|2|mid|i|j)|(n|p|m|v|q|m[yz])(i|j)")
# After any other name, a word with no brackets is a case.
_BARE_UNIT = re.compile(r"(?i)([fm][xyz]) (\S{2,})")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)")
_SIGN = re.compile(r"(?i)(compression|tension(?:[- ](?:in|out)side)?) positive")


@dataclass(frozen=True)
class Heading:
    """`unit` is the heading's own, and `stated` one that another line gives the column."""

    text: str
    name: str
    role: str | None = None
    unit: str | None = None
    sign: str | None = None
    case: str | None = None
    stated: StatedUnit | None = None

    @property
    def written_unit(self) -> str | None:
        return self.unit or (self.stated.unit if self.stated else None)

    @property
    def meaning(self) -> tuple[str | None, ...]:
        """What makes two blocks' columns the same one."""
        return self.role, self.case, self.axis

    @property
    def is_at_an_end(self) -> bool:
        return squeezed(self.case or "") in ENDS

    @property
    def names_a_node(self) -> bool:
        return squeezed(self.name).startswith(tuple(_NODES.split(", ")))

    @property
    def axis(self) -> str | None:
        """That of a heading such as `U3` or `Moment-y`."""
        match = re.fullmatch(
            r"(?:[udvmf]|mom|moment|shear|coor)?([yz23])(?:coord.*|disp.*)?", squeezed(self.name)
        )
        return match and {"2": "y", "3": "z"}.get(match[1], match[1])


@lru_cache(maxsize=4096)
def squeezed(text: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def plain_name(text: str) -> str:
    """As a job spells it, whose no-break spaces are read as plain ones."""
    return re.sub("[\u00a0\u2007\u202f]", " ", unicodedata.normalize("NFC", text))


@lru_cache(maxsize=4096)
def parse_heading(text: str) -> Heading:
    text = " ".join(text.split())[:200].translate(_WIDE_BRACKETS)
    sign = _SIGN.search(text)
    bare = re.sub(r"[,;]?\s*" + _SIGN.pattern.removeprefix("(?i)"), "", text, flags=re.I)
    unit = None
    brackets = [match for match in _BRACKETS.finditer(bare) if match[0][1:-1].strip(" -")]
    if brackets:
        # A unit that is misspelled must still be taken as one, so that it is refused.
        found = next(
            (m for m in brackets if len(brackets) > 1 and is_unit(m[0][1:-1])), brackets[-1]
        )
        unit = found[0][1:-1].strip()
        bare = bare[: found.start()] + " " + bare[found.end() :]
    elif (plain := _BARE_UNIT.fullmatch(bare)) and is_unit(plain[2]):
        bare, unit = plain[1], plain[2]
    name = re.sub(r"[\[(][ -]*[\])]", "", bare).strip(" ,")
    role, case = _role(name), None
    if role is None:
        role, case = _role_and_case(name)
    if role is None and (glued := _AT_END.fullmatch(squeezed(name))):
        role, case = _role(glued[1] or glued[3]), glued[2] or glued[4]
    if role is None and case_part(name) is not None and _role(name.split("/")[0]) == "station":
        role = "station"
    if role == "station" and (case or (unit and is_unit(unit))):
        role = "node" if case else "distance"
    return Heading(
        text, name, role, unit, sign[1].lower().replace(" ", "-") if sign else None, case
    )


def case_part(name: str) -> int | None:
    """Which part of a heading such as `Bar/Node/Case` is the case."""
    roles = [_role(part) for part in name.split("/")]
    return (
        roles.index("case")
        if "case" in roles and roles[0] in ("station", "case") and "station" in roles
        else None
    )


def _role(name: str) -> str | None:
    word = squeezed(name)
    if word in _ROLE_OF:
        return _ROLE_OF[word]
    numbered = _ROLE_OF.get(re.sub(r"(no|nr|num|number|id|label|name)$", "", word))
    return numbered if numbered in ("station", "point", *TEXT_ROLES) else None


def _role_and_case(name: str) -> tuple[str | None, str | None]:
    """`dead_long thrust` or `Thrust, dead load`, the longest known name winning."""
    cuts = list(re.finditer(r"[\s_:,.(-]+", name))[:20]
    splits = [(name[: cut.start()], name[cut.end() :]) for cut in cuts]
    splits += [(after, before) for before, after in splits]
    for known, rest in sorted(splits, key=lambda split: -len(split[0])):
        is_placed = squeezed(rest) in ENDS and squeezed(known) in ("x", "y", "node")
        if (_role(known) in PER_CASE_ROLES or is_placed) and rest.strip(" ()"):
            return _role(known), rest.strip(" ()") if rest.count("(") != rest.count(")") else rest
    return None, None


def ends_among(cases: Sequence[str]) -> list[str]:
    """The cases of a wide table in order along the element, if that is what they could be."""
    shares = [ENDS.get(squeezed(case)) for case in cases]
    if not {0.0, 1.0} <= set(shares) or None in shares or len(set(shares)) < len(shares):
        return []
    return sorted(cases, key=lambda case: ENDS[squeezed(case)])

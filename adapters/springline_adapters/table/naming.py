"""The role of each heading in a row: by its own name, by its neighbours and by `columns`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from springline.errors import InputError, MissingSettingError
from springline_adapters.table.headings import Heading, parse_heading, squeezed
from springline_adapters.table.layouts import layout_of

_NUMBERED = re.compile(r"(n|p|fx|v|q|fy|m|mz)([12])")
_ROLE_BY_LETTER = {"n": "thrust", "p": "thrust", "fx": "thrust", "m": "moment", "mz": "moment"}
_OF_SHELLS = {"sf4", "sf5", "sf6"}
_HOOP = (
    'Name the pair that acts round the wall: columns = { thrust = "SF1", moment = "SM1" } if '
    "that is local direction 1, or SF2 and SM2 if it is direction 2 (--columns thrust=...)."
)


def mapped(row: Sequence[str], mapping: Mapping[str, str]) -> list[Heading]:
    """The user's `columns` come first, and take their roles from every other column."""
    parsed = _in_context([parse_heading(text) for text in row])
    mapping = {
        role: text for role, text in mapping.items() if not _is_implied(role, mapping, parsed)
    }
    wanted = _wanted(mapping, parsed)
    headings = []
    for n, heading in enumerate(parsed):
        role, end = wanted.get(n, (None, None))
        if role == "point" and heading.role in ("end", "distance"):
            pass  # it names the point in its own way
        elif role is not None:
            heading = replace(heading, role=role, case=end)
        elif heading.role in mapping:
            heading = replace(heading, role="node" if heading.names_a_node else None, case=None)
        headings.append(heading)
    return _with_cross_forces(headings)


def is_shell(headings: Sequence[Heading]) -> bool:
    return any(_component(heading) in _OF_SHELLS for heading in headings)


def verify_shell(headings: Sequence[Heading], mapping: Mapping[str, str], line: int) -> None:
    """A shell has a thrust and a moment in each direction, and the table cannot show which."""
    forces = [h for h in headings if h.role in ("thrust", "moment")]
    if not is_shell(headings) or (forces and not any(map(_component, forces))):
        return
    if not mapping.keys() >= {"thrust", "moment"}:
        raise MissingSettingError(
            f"line {line}: these are a shell's section forces, and the direction round the wall "
            "is not named.",
            _HOOP,
        )
    named = {(h.role, _component(h)) for h in forces if _component(h)}
    if not any(named <= {("thrust", f"sf{n}"), ("moment", f"sm{n}")} for n in "12"):
        names = " and ".join(f'"{h.text}"' for h in forces)
        raise InputError(f"line {line}: {names} are not a shell's forces in one direction.", _HOOP)


def _component(heading: Heading) -> str | None:
    match = re.search(r"s[fm][1-6]$", squeezed(heading.name))
    return match and match[0]


def _in_context(headings: list[Heading]) -> list[Heading]:
    names = [squeezed(heading.name) for heading in headings]
    layout = layout_of(names)
    roles = dict(layout.roles) if layout else {}
    if is_shell(headings):
        roles["sf2"] = None
    # M2 is the moment about axis 2 beside M3, but at end 2 beside M1 alone.
    has_ends = ({"m1", "m2"} <= set(names) and "m3" not in names) or {"mz1", "mz2"} <= set(names)
    placed = []
    for heading, name in zip(headings, names, strict=True):
        end = _NUMBERED.fullmatch(name) if has_ends else None
        if name in roles:
            heading = replace(heading, role=roles[name], case=None)
        elif end and {f"{end[1]}1", f"{end[1]}2"} <= set(names):
            heading = replace(heading, role=_ROLE_BY_LETTER.get(end[1], "shear"), case=end[2])
        placed.append(heading)
    return placed


def _with_cross_forces(headings: list[Heading]) -> list[Heading]:
    """With no other shear, Fy or Fz beside the thrust is one. It may show that axes are global."""
    thrusts = [heading for heading in headings if heading.role == "thrust"]
    units = {heading.unit for heading in thrusts}
    names = ("f2", "f3") if any(squeezed(h.name) == "f1" for h in thrusts) else ("fy", "fz")
    if any(heading.role == "shear" for heading in headings):
        return headings
    return [
        replace(h, role="shear")
        if h.role is None and squeezed(h.name) in names and h.unit in units
        else h
        for h in headings
    ]


def _is_implied(role: str, mapping: Mapping[str, str], headings: Sequence[Heading]) -> bool:
    """Naming one end of a force, while another force has both, only confirms the pair."""
    named = [headings[n] for n in _named(mapping[role], headings)]
    others = {"thrust", "moment"} - mapping.keys()
    return any(h.role == role and h.is_at_an_end for h in named) and any(
        h.role in others and h.is_at_an_end for h in headings
    )


def _named(text: str, headings: Sequence[Heading]) -> list[int]:
    """The columns that the user's text names. The very same spelling prevails, as Q over q."""
    exact = [n for n, h in enumerate(headings) if text.strip() in (h.text, h.name)]
    word = squeezed(text)
    alike = (n for n, h in enumerate(headings) if word in (squeezed(h.text), squeezed(h.name)))
    return (exact or list(alike)) if word else []


def _wanted(
    mapping: Mapping[str, str], headings: Sequence[Heading]
) -> dict[int, tuple[str, str | None]]:
    """The role of each column that the user names. A list names the ends of an element."""
    wanted: dict[int, tuple[str, str | None]] = {}
    for role, text in mapping.items():
        names = [text] if _named(text, headings) else text.split(",")
        ends = {2: ("i", "j"), 3: ("i", "mid", "j")}.get(len(names))
        pairs = zip(names, ends, strict=True) if ends else [(text, None)]
        wanted |= {n: (role, end) for name, end in pairs for n in _named(name, headings)}
    return wanted

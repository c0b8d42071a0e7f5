"""Finding a table's header among its first rows, and settling what each column holds."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from springline.errors import InputError, listing, suggestion
from springline_adapters.table.headings import (
    AXIS_ROLES,
    PER_CASE_ROLES,
    ROLES,
    Heading,
    is_unit,
    parse_heading,
    squeezed,
)
from springline_adapters.table.layouts import Layout, layout_of

SEARCHED_ROWS = 200
MOST_COLUMNS = 2000

FORCES, DISPLACEMENTS = ("thrust", "moment"), ("uy",)
_EXTREMES = ("min", "max", "minimum", "maximum", "absmax", "maxabs")

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Header:
    """The columns in use, by position. The data starts at row `body`, counting from zero."""

    columns: dict[int, Heading]
    cells: tuple[str, ...]
    body: int
    layout: Layout | None = None

    @property
    def cases(self) -> list[str]:
        """The cases of a wide table, which has a pair of columns for each."""
        return list(dict.fromkeys(h.case for h in self.columns.values() if h.case is not None))

    def position(self, role: str, case: str | None = None) -> int | None:
        matches = (n for n, h in self.columns.items() if h.role == role and h.case in (None, case))
        return next(matches, None)

    @property
    def anchor(self) -> int:
        """The column whose numbers mark the rows of data."""
        station = self.position("station")
        return self.first_value if station is None else station

    @property
    def first_value(self) -> int:
        return next(n for n, heading in self.columns.items() if heading.role in PER_CASE_ROLES)


def likeliest_row(
    rows: Rows, mapping: Mapping[str, str], needs: Sequence[str] = FORCES
) -> tuple[int, int]:
    """How many roles the most header-like row names, and its position."""
    best = (0, 0)
    for position, row in enumerate(rows):
        if best[0] >= 3 and _holds_numbers(row):
            break
        if 1 < len(row) <= MOST_COLUMNS and not _holds_numbers(row):
            roles = {heading.role for heading in _mapped(row, mapping)} - {None}
            score = len(roles) + 2 * len(roles.intersection(needs)) // len(needs)
            best = (score, position) if score > best[0] else best
    return best


def names_all(row: Sequence[str], mapping: Mapping[str, str], needs: Sequence[str]) -> bool:
    """Whether a row is the header of a table of forces, or of displacements."""
    if not 1 < len(row) <= MOST_COLUMNS or _holds_numbers(row):
        return False
    return {heading.role for heading in _mapped(row, mapping)} >= set(needs)


def find_header(rows: Rows, mapping: Mapping[str, str], needs: Sequence[str] = FORCES) -> Header:
    for role in mapping:
        if role not in ROLES:
            raise InputError(f'columns: "{role}" is not a role.', suggestion(role, ROLES))
    score, position = likeliest_row(rows, mapping, needs)
    if not score:
        first = next((row for row in rows if len(row) > 1), [])
        raise InputError(
            f"no header names the columns; the table starts with: {listing(first):.200}",
            'Head the columns station, thrust and moment, or map them: columns = {thrust = "Fx"}.',
        )
    cells = list(rows[position])
    above = _rows_above(rows, position)
    for row in above:  # a heading in a merged cell stands in the first of its rows
        for n, text in enumerate(row[: len(cells)]):
            if not cells[n].strip() and _mapped([text], mapping)[0].role:
                cells[n] = text
    headings = _mapped(cells, mapping)
    body = position + 1
    if body < len(rows) and _is_unit_row(rows[body], headings):
        headings = _with_units(headings, rows[body])
        body += 1
    names = [squeezed(h.name) for h in headings] + [squeezed(row[0]) for row in above if row]
    columns = _without_rivals(_settle_cases(headings, above, needs))
    header = Header(columns, tuple(cells), body, layout_of(names))
    _verify(header, mapping, position + 1, needs)
    return header


def _holds_numbers(row: Sequence[str]) -> bool:
    return sum(bool(re.fullmatch(r"[-+−\d\s.,]*\d(?:[eE].{1,4})?\s*", cell)) for cell in row) > 1


def _mapped(row: Sequence[str], mapping: Mapping[str, str]) -> list[Heading]:
    """The user's `columns` come first, and take their roles from every other column."""
    parsed = [parse_heading(text) for text in row]
    layout = layout_of([squeezed(heading.name) for heading in parsed])
    wanted = _wanted(mapping, {squeezed(heading.text) for heading in parsed})
    headings = []
    for heading in parsed:
        if layout is not None and squeezed(heading.name) in layout.roles:
            heading = replace(heading, role=layout.roles[squeezed(heading.name)], case=None)
        names = (squeezed(heading.text), squeezed(heading.name))
        role, end = next((wanted[name] for name in names if name in wanted), (None, None))
        if role == "point" and heading.role in ("end", "distance"):
            pass  # it names the point in its own way
        elif role is not None:
            heading = replace(heading, role=role, case=end)
        elif heading.role in mapping:
            heading = replace(heading, role="node" if heading.names_a_node else None, case=None)
        headings.append(heading)
    return headings


def _wanted(mapping: Mapping[str, str], held: set[str]) -> dict[str, tuple[str, str | None]]:
    """The role of each heading that the user names. A list names the ends of an element."""
    wanted: dict[str, tuple[str, str | None]] = {}
    for role, text in mapping.items():
        names = [text] if squeezed(text) in held else text.split(",")
        ends = {2: ("i", "j"), 3: ("i", "mid", "j")}.get(len(names))
        pairs = zip(names, ends, strict=True) if ends else [(text, None)]
        wanted |= {squeezed(name): (role, end) for name, end in pairs if squeezed(name)}
    return wanted


def _rows_above(rows: Rows, position: int) -> list[Sequence[str]]:
    """Up to four rows that touch the header, the nearest first."""
    above = []
    for row in reversed(rows[max(position - 4, 0) : position]):
        if not any(cell.strip() for cell in row[1:]):
            break
        above.append(row)
    return above


def _is_unit_row(row: Sequence[str], headings: Sequence[Heading]) -> bool:
    under_forces = [
        cell.strip(" []()")
        for cell, heading in zip(row, headings, strict=False)
        if heading.role in PER_CASE_ROLES
    ]
    return not _holds_numbers(row) and any(is_unit(cell) or "/" in cell for cell in under_forces)


def _with_units(headings: Sequence[Heading], row: Sequence[str]) -> list[Heading]:
    units = [
        "" if squeezed(cell) in ("text", "unitless") else cell.strip(" []()-") for cell in row
    ] + [""] * len(headings)
    merged = []
    for heading, unit in zip(headings, units, strict=False):
        if unit and heading.unit and is_unit(heading.unit) and heading.unit != unit:
            raise InputError(
                f'column "{heading.text}" has a second unit under it, "{unit}".', "Keep only one."
            )
        if unit and heading.unit and not is_unit(heading.unit):
            heading = replace(heading, case=heading.unit)
        if heading.role == "station" and unit and is_unit(unit):
            heading = replace(heading, role="distance")
        merged.append(replace(heading, unit=unit or heading.unit))
    return merged


def _settle_cases(
    headings: Sequence[Heading], above: Rows, needs: Sequence[str]
) -> dict[int, Heading]:
    """Keep the columns with a role. A case counts only if it has both a thrust and a moment."""
    columns = {n: heading for n, heading in enumerate(headings) if heading.role}
    plain = [n for n, h in columns.items() if h.role in PER_CASE_ROLES and h.case is None]
    if above and sum(columns[n].role == "thrust" for n in plain) > 1:
        labels = [_spread(row, plain) for row in above]
        for depth in range(1, len(above) + 1):  # no more rows than it takes to tell the cases apart
            for n in plain:
                parts = dict.fromkeys(row[n] for row in reversed(labels[:depth]) if row[n])
                columns[n] = replace(columns[n], case=" / ".join(parts) or None)
            cases = [columns[n].case for n in plain if columns[n].role == "thrust"]
            if None not in cases and len(set(cases)) == len(cases):
                break
    held = {(heading.case, heading.role) for heading in columns.values()}
    return {
        n: heading
        for n, heading in columns.items()
        if heading.case is None or {(heading.case, role) for role in needs} <= held
    }


def _without_rivals(columns: dict[int, Heading]) -> dict[int, Heading]:
    """Drop an envelope beside the value itself, and torsion beside a thrust."""
    plain = [(h.role, squeezed(h.name)) for h in columns.values() if h.case is None]
    has_thrust = any(role == "thrust" and name != "t" for role, name in plain)
    is_element = any(h.role == "station" and not h.names_a_node for h in columns.values())
    kept = {}
    for n, heading in columns.items():
        is_envelope = squeezed(heading.case or "") in _EXTREMES and "thrust" in dict(plain)
        is_torsion = has_thrust and heading.role == "thrust" and squeezed(heading.name) == "t"
        if is_element and heading.role in ("station", "point") and heading.names_a_node:
            kept[n] = replace(heading, role="node")
        elif not (is_envelope or is_torsion):
            kept[n] = heading
    if not any(heading.role == "station" for heading in kept.values()):
        promoted = ("label", "node")
        first = next(
            (n for r in promoted for n, h in kept.items() if (h.role, h.case) == (r, None)), None
        )
        kept |= {} if first is None else {first: replace(kept[first], role="station")}
    return kept


def _spread(row: Sequence[str], positions: Sequence[int]) -> dict[int, str]:
    """A merged cell's text stands in its first column only."""
    labels, current = {}, ""
    for n in positions:
        current = (" ".join(row[n].split()) if n < len(row) else "") or current
        labels[n] = current
    return labels


def _verify(header: Header, mapping: Mapping[str, str], line: int, needs: Sequence[str]) -> None:
    held = Counter((heading.role, heading.case) for heading in header.columns.values())
    found = {role for role, _ in held}
    found |= {"point", "node"} if found & {"node", "end", "distance"} else set()
    is_ordered = "distance" in found or {"x", "y"} <= found
    for role in (*["station"] * (not is_ordered), *needs, *mapping):
        if role not in found:
            named = f' named "{mapping[role]}"' if role in mapping else ""
            raise InputError(
                f"line {line}: no {role} column{named} is among: {listing(header.cells, 30)}.",
                f'Say which it is: columns = {{ {role} = "its heading" }} (--columns {role}=...).',
            )
    for (shared, case), count in held.items():
        role = str(shared)
        beside_cases = case is None and any(r == role and c for r, c in held)
        own = [h for h in header.columns.values() if (h.role, h.case) == (shared, case)]
        by_axis = role in AXIS_ROLES and {h.axis for h in own} == {"y", "z"} and count == 2
        if (count > 1 and not by_axis) or beside_cases:
            rivals = [f'"{h.text}"' for h in header.columns.values() if h.role == role]
            raise InputError(
                f"line {line}: more than one column could be the {role}: {listing(rivals)}.",
                f"Say which: columns = {{ {role} = {rivals[0]} }} (--columns {role}=...). "
                "Columns with the same heading need new names.",
            )

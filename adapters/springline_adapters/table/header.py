"""Finding a table's header among its first rows, and settling what each column holds."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from springline.errors import InputError, listing, suggestion
from springline.job.units import is_unit, parse_unit
from springline.results.beams import KINDS
from springline_adapters.table.headings import (
    AXIS_ROLES,
    ENDS,
    PER_CASE_ROLES,
    ROLES,
    Heading,
    ends_among,
    squeezed,
)
from springline_adapters.table.layouts import Layout, layout_of
from springline_adapters.table.naming import mapped, verify_shell
from springline_adapters.table.rows import (
    Cell,
    Row,
    as_words,
    is_blank,
    is_mostly_numbers,
    is_number,
    padded,
)
from springline_adapters.table.statements import StatedUnit, says_global_axes

SEARCHED_ROWS = 200
MOST_COLUMNS = 2000

FORCES, DISPLACEMENTS = ("thrust", "moment"), ("uy",)
EXTREMES = ("min", "max", "minimum", "maximum", "absmax", "maxabs")

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Header:
    """`columns` are those in use, by position, and `headings` all, as they read by themselves.

    The headings are on `line`, and `lines` adds those of their units and cases. `set_aside` says
    why a column that is understood is not in use.
    """

    columns: dict[int, Heading]
    headings: tuple[Heading, ...]
    cells: tuple[str, ...]
    line: int
    lines: tuple[int, ...]
    layout: Layout | None = None
    set_aside: Mapping[int, str] = field(default_factory=dict)

    @property
    def last_line(self) -> int:
        return max(self.lines)

    @property
    def cases(self) -> list[str]:
        """The cases of a wide table, which has a pair of columns for each."""
        return list(dict.fromkeys(h.case for h in self.columns.values() if h.case is not None))

    def position(self, role: str, case: str | None = None) -> int | None:
        matches = (n for n, h in self.columns.items() if h.role == role and h.case in (None, case))
        return next(matches, None)

    @cached_property
    def anchor(self) -> int:
        """The column whose numbers mark the rows of data."""
        station = self.position("station")
        return self.first_value if station is None else station

    @cached_property
    def first_value(self) -> int:
        return next(n for n, heading in self.columns.items() if heading.role in PER_CASE_ROLES)

    def fits(self, cells: list[Cell]) -> bool:
        """Whether a row has numbers wherever one of ours has. A row that counts columns has not."""
        own = padded(cells, len(self.cells))
        values = [n for n, heading in self.columns.items() if heading.role in PER_CASE_ROLES]
        label = as_words(own[self.anchor])
        counts = [[str(n + first) for n in range(len(own))] for first in (0, 1)]
        return (
            all(is_number(own[n]) for n in values)
            and (self.anchor in values or bool(re.fullmatch(r"\D{0,8}\d+", label)))
            and is_blank(cells[len(own) :])
            and [as_words(cell) for cell in own] not in counts
        )

    def reads_like(self, other: "Header") -> bool:
        """Whether the rows under the two can be read as one block."""
        return self.columns == other.columns and self.cells == other.cells

    def without(self, position: int, reason: str) -> "Header":
        columns = {n: heading for n, heading in self.columns.items() if n != position}
        return replace(self, columns=columns, set_aside={**self.set_aside, position: reason})

    def with_role(self, position: int, role: str) -> "Header":
        heading = self.columns.get(position) or self.headings[position]
        changed = replace(heading, role=role, case=None)
        return replace(self, columns=self.columns | {position: changed})


def likeliest_row(
    rows: Rows, mapping: Mapping[str, str], needs: Sequence[str] = FORCES
) -> tuple[int, int]:
    """How many roles the most header-like row names, and its position."""
    best = (0, 0)
    for position, row in enumerate(rows):
        if best[0] >= 3 and _holds_numbers(row):
            break
        if 1 < len(row) <= MOST_COLUMNS and not (
            _holds_numbers(row) or is_mostly_numbers(" ".join(row))
        ):
            roles = {heading.role for heading in mapped(row, mapping)} - {None}
            score = len(roles) + 2 * len(roles.intersection(needs)) // len(needs)
            best = (score, position) if score > best[0] else best
    return best


def names_all(row: Sequence[str], mapping: Mapping[str, str], needs: Sequence[str]) -> bool:
    """Whether a row is the header of a table of forces, or of displacements."""
    if not 1 < len(row) <= MOST_COLUMNS or _holds_numbers(row):
        return False
    return {heading.role for heading in mapped(row, mapping)} >= set(needs)


def roles_in(row: Sequence[str]) -> list[str]:
    return [heading.role for heading in mapped(row[:MOST_COLUMNS], {}) if heading.role]


def refuse_too_wide(rows: Iterable[Sequence[str]]) -> None:
    for row in rows:
        if len(row) > MOST_COLUMNS and not _holds_numbers(row[:20]) and len(roles_in(row)) > 1:
            raise InputError(
                f"the table has {len(row):,} columns, over the limit of {MOST_COLUMNS:,}.",
                "Leave out the columns that are not needed, or put the cases one below another.",
            )


def position_of_header(rows: Rows, mapping: Mapping[str, str], needs: Sequence[str]) -> int:
    for role in mapping:
        if role not in ROLES:
            raise InputError(f'columns: "{role}" is not a role.', suggestion(role, ROLES))
    score, position = likeliest_row(rows, mapping, needs)
    if not score:
        refuse_too_wide(rows)
        first = next((row for row in rows if len(row) > 1), [])
        raise InputError(
            f"no header names the columns; the table starts with: {listing(first):.200}",
            'Head the columns station, thrust and moment, or map them: columns = {thrust = "Fx"}.',
        )
    return position


def preamble_of(rows: Sequence[Row], position: int) -> Sequence[Row]:
    """The rows above one, back to the last with numbers."""
    start = position
    while start > max(position - SEARCHED_ROWS, 0) and not rows[start - 1].has_numbers:
        start -= 1
    return rows[start:position]


def header_at(
    rows: Sequence[Row],
    position: int,
    mapping: Mapping[str, str],
    needs: Sequence[str],
    first: Header | None = None,
) -> Header:
    """A page that repeats the headings of `first` need not repeat their units or cases."""
    line, above = rows[position].line, _rows_above(rows, position)
    cells = rows[position].words
    for row in above:  # a heading in a merged cell stands in the first of its rows
        for n, text in enumerate(row.words[: len(cells)]):
            if not cells[n] and mapped([text], mapping)[0].role and not is_unit(text):
                cells[n] = text
    headings, natural, lines = mapped(cells, mapping), mapped(cells, {}), [line]
    if needs == FORCES:
        _refuse_global_axes(preamble_of(rows, position), headings, line)
        verify_shell(headings, mapping, line)
    if position + 1 < len(rows) and _is_unit_row(rows[position + 1].words, headings):
        units = rows[position + 1]
        headings, natural = _with_units(headings, units.words), _with_units(natural, units.words)
        lines.append(units.line)
    elif above and _has_units_over(above[0].words, headings):
        headings = _with_units_above(headings, above[0])
        lines.append(above.pop(0).line)
    elif first and first.cells == tuple(cells) and not (above and first.cases):
        return replace(first, line=line, lines=(line,))
    names = [squeezed(h.name) for h in headings] + [squeezed(row.words[0]) for row in above]
    columns = _without_rivals(_settle_cases(headings, [row.words for row in above], needs))
    if any(heading.case != headings[n].case for n, heading in columns.items()):
        lines += [row.line for row in above if not row.has_numbers]
    header = Header(columns, tuple(natural), tuple(cells), line, tuple(lines), layout_of(names))
    _verify(header, mapping, needs)
    return header


def _holds_numbers(row: Sequence[str]) -> bool:
    return sum(bool(re.fullmatch(r"[-+−\d\s.,]*\d(?:[eEdD].{1,4})?\s*", cell)) for cell in row) > 1


def _rows_above(rows: Sequence[Row], position: int) -> list[Row]:
    """Up to four rows that touch the header, the nearest first."""
    above: list[Row] = []
    for row in reversed(rows[max(position - 4, 0) : position]):
        below = above[-1] if above else rows[position]
        height = 1 + sum(str(cell).count("\n") for cell in below.cells)
        if is_blank(row.cells[1:]) or row.line < below.line - height:
            break
        above.append(row)
    return above


def _refuse_global_axes(preamble: Sequence[Row], headings: Sequence[Heading], line: int) -> None:
    said = [(row.line, row.text) for row in preamble if says_global_axes(row.text)]
    said += [(line, h.text) for h in headings if h.role == "thrust" and "global" in h.text.lower()]
    if said:
        raise InputError(
            f'line {said[0][0]}: "{said[0][1]:.80}" says that the forces are in global axes, in '
            "which no column is the thrust.",
            "Export the member forces in their local axes.",
        )


def _is_unit_row(row: Sequence[str], headings: Sequence[Heading]) -> bool:
    """A misspelled unit still counts, so that it is refused."""
    under_forces = [
        cell.strip(" []()")
        for cell, heading in zip(row, headings, strict=False)
        if heading.role in PER_CASE_ROLES
    ]
    filled = [cell.strip(" []()") for cell in row if cell.strip()]
    is_all_units = bool(filled) and all(map(is_unit, filled))
    has_unit = any(is_unit(cell) or "/" in cell for cell in under_forces)
    return is_all_units or (has_unit and not _holds_numbers(row))


def _has_units_over(row: Sequence[str], headings: Sequence[Heading]) -> bool:
    """Over the headings it could be a title, so each result must have a unit of its own kind."""
    units = [
        (cell.strip(" []()"), KINDS[heading.role].force)
        for cell, heading in zip([*row, *[""] * len(headings)], headings, strict=False)
        if heading.role in PER_CASE_ROLES
    ]
    return bool(units) and all(is_unit(u) and parse_unit(u).force == force for u, force in units)


def _with_units_above(headings: Sequence[Heading], row: Row) -> list[Heading]:
    units = (word.strip(" []()") for word in [*row.words, *[""] * len(headings)])
    return [
        replace(heading, stated=StatedUnit(unit, row.line, row.text)) if is_unit(unit) else heading
        for heading, unit in zip(headings, units, strict=False)
    ]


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
    if needs == FORCES and (ends := _ends_beside_plain(columns)):
        return _with_ends(columns, ends)
    return {
        n: heading
        for n, heading in columns.items()
        if heading.case is None or {(heading.case, role) for role in needs} <= held
    }


def _ends_beside_plain(columns: dict[int, Heading]) -> list[str]:
    """The ends of an element, where a force also, or only, has one column for all of it."""
    cases = {
        role: list(dict.fromkeys(h.case for h in columns.values() if h.role == role))
        for role in FORCES
    }
    ends = [ends_among([c for c in own if c and squeezed(c) in ENDS]) for own in cases.values()]
    is_whole = all(None in own or at for own, at in zip(cases.values(), ends, strict=True))
    return max(ends, key=len) if is_whole and any(None in own for own in cases.values()) else []


def _with_ends(columns: dict[int, Heading], ends: list[str]) -> dict[int, Heading]:
    """A plain column beside those of the two ends is the middle."""
    at_ends = {heading.role for heading in columns.values() if heading.case in ends}
    return {
        n: replace(heading, case="mid")
        if heading.case is None and heading.role in at_ends & {*FORCES, "shear"} and len(ends) == 2
        else heading
        for n, heading in columns.items()
        if heading.case is None or heading.case in ends
    }


def _without_rivals(columns: dict[int, Heading]) -> dict[int, Heading]:
    """Drop an envelope beside the value itself, and torsion beside a thrust."""
    plain = [(h.role, squeezed(h.name)) for h in columns.values() if h.case is None]
    has_thrust = any(role == "thrust" and name != "t" for role, name in plain)
    is_element = any(h.role == "station" and not h.names_a_node for h in columns.values())
    kept = {}
    for n, heading in columns.items():
        is_envelope = squeezed(heading.case or "") in EXTREMES and "thrust" in dict(plain)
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


def _verify(header: Header, mapping: Mapping[str, str], needs: Sequence[str]) -> None:
    line = header.line
    held = Counter((heading.role, heading.case) for heading in header.columns.values())
    found = {role for role, _ in held}
    found |= {"point", "node"} if found & {"node", "end", "distance"} else set()
    is_ordered = "distance" in found or {"x", "y"} <= found
    for role in (*["station"] * (not is_ordered), *needs, *mapping):
        if role not in found:
            named = f' named "{mapping[role]}"' if role in mapping else ""
            axes = " It is the force along the member, in local axes." if role == "thrust" else ""
            raise InputError(
                f"line {line}: no {role} column{named} is among: {listing(header.cells, 30)}.",
                f'Say which it is: columns = {{ {role} = "its heading" }} (--columns {role}=...).'
                + axes,
            )
    for (shared, case), count in held.items():
        role = str(shared)
        beside_cases = case is None and any(r == role and c for r, c in held)
        own = [h for h in header.columns.values() if (h.role, h.case) == (shared, case)]
        by_axis = role in AXIS_ROLES and {h.axis for h in own} == {"y", "z"} and count == 2
        if (count > 1 and not by_axis) or beside_cases:
            rivals = [f'"{h.text}"' for h in header.columns.values() if h.role == role]
            ends = (
                ' For the ends of an element, name both, as in "Mi, Mj".' if role in FORCES else ""
            )
            raise InputError(
                f"line {line}: more than one column could be the {role}: {listing(rivals)}.",
                f'Say which: columns = {{ {role} = "its heading" }} (--columns {role}=...).{ends} '
                "Columns with the same heading need new names.",
            )

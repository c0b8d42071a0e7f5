"""Cutting a file at its rows of headings, so that each line belongs to one table or to none."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TypeAlias

import pandas as pd

from springline.errors import InputError
from springline.job.units import is_unit
from springline.results.ledger import Fate
from springline_adapters.table.header import (
    DISPLACEMENTS,
    FORCES,
    Header,
    header_at,
    likeliest_row,
    names_all,
    preamble_of,
    roles_in,
)
from springline_adapters.table.headings import squeezed
from springline_adapters.table.rows import Row, is_number
from springline_adapters.table.statements import StatedUnit, says_global_axes, units_stated_in

# The lines that hold no results, by their fate and the reason for it.
LeftOut: TypeAlias = defaultdict[tuple[Fate, str], list[int]]

ONE_TABLE = (
    "Export the results as one table, under one row of headings. Move anything else to a file or "
    "sheet of its own."
)
_NO_UNIT = ("", "text", "unitless", "radians", "rad")
_CLOSING_LINE = re.compile(r"\*{3,} END OF ")


@dataclass
class Block:
    """The rows under one header, on each page that repeats it, up to the line `end`.

    `plain` has them already as columns, where they are nothing but numbers and labels.
    """

    header: Header
    pages: list[list[Row]] = field(default_factory=list)
    end: float = float("inf")
    plain: pd.DataFrame | None = None


def blocks_in(
    rows: Sequence[Row], first: Header, mapping: Mapping[str, str], needs: Sequence[str]
) -> tuple[list[Block], LeftOut]:
    """The tables that have what is needed, of which `first` heads one. No row may be blank."""
    blocks: list[Block] = []
    left_out: LeftOut = defaultdict(list)
    units: dict[str, StatedUnit] = {}
    starts = list(_starts(rows, first, mapping, needs))
    headers = {n: _own_header(rows, n, first, mapping, needs) for n in starts}
    headings = {line for header in headers.values() if header for line in header.lines}
    left_out[Fate.HEADING, ""] += headings
    for start, end in pairwise([-1, *starts, len(rows)]):
        section = [row for row in rows[max(start, 0) : end] if row.line not in headings]
        if (header := headers.get(start)) is None:
            preamble = preamble_of(rows, max(start, 0))
            is_global = any(says_global_axes(row.text) for row in preamble)
            _account_for(section, first, needs, left_out, is_global)
        else:
            # The lines that close a page are the title of the next.
            title = len(preamble_of(section, len(section))) if end < len(rows) else 0
            header = _with_units(header, units, section[: len(section) - title])
            if not blocks or not blocks[-1].header.reads_like(header):
                blocks.append(Block(header))
            blocks[-1].pages.append(section)
            blocks[-1].end = rows[end].line if end < len(rows) else float("inf")
        units |= units_stated_in(section)
    return blocks, left_out


def _starts(
    rows: Sequence[Row], first: Header, mapping: Mapping[str, str], needs: Sequence[str]
) -> Iterator[int]:
    """Where each table starts or is closed. Words with no numbers under them head nothing."""
    heading, rank = None, 0
    for n, row in enumerate(rows):
        if row.line == first.line:
            heading, rank = None, 0
            yield n
        elif row.line in first.lines:
            continue
        elif any(map(is_number, row.cells)):
            if heading is not None and row.has_numbers:
                yield heading
                heading, rank = None, 0
        elif _CLOSING_LINE.search(row.text):
            heading, rank = None, 0
            yield n
        elif (own := _rank(row, mapping, needs)) and own >= rank:
            heading, rank = n, own


def _rank(row: Row, mapping: Mapping[str, str], needs: Sequence[str]) -> int:
    """How much a row of words is like a header, and 0 if not at all."""
    words = row.words
    if all(is_unit(word.strip("[]()")) or squeezed(word) in _NO_UNIT for word in words):
        return 0
    score = max(likeliest_row([words], mapping, needs)[0], likeliest_row([words], {})[0])
    return score if score >= 3 or names_all(words, {}, DISPLACEMENTS) else 0


def _own_header(
    rows: Sequence[Row], n: int, first: Header, mapping: Mapping[str, str], needs: Sequence[str]
) -> Header | None:
    """None for a table of something else."""
    row = rows[n]
    if row.line == first.line:
        return first
    if not names_all(row.words, mapping, needs):
        return None
    preamble = preamble_of(rows, n)
    return header_at([*preamble, *rows[n : n + 2]], len(preamble), mapping, needs, first)


def _with_units(header: Header, above: dict[str, StatedUnit], page: Sequence[Row]) -> Header:
    """With the units that are stated over the table, or else among its rows or under them."""
    within = units_stated_in(page)
    columns = dict(header.columns)
    for n, heading in header.columns.items():
        if heading.unit is None:
            over, under = (
                heading.stated or above.get(str(heading.role)),
                within.get(str(heading.role)),
            )
            if over and under and not over.agrees_with(under):
                raise InputError(
                    f'line {under.line}: "{under.text:.80}" states other units than line '
                    f"{over.line}.",
                    "Export the table in one set of units.",
                )
            columns[n] = replace(heading, stated=over or under)
    return replace(header, columns=columns)


def _account_for(
    section: Sequence[Row], header: Header, needs: Sequence[str], left_out: LeftOut, is_global: bool
) -> None:
    """Lines outside our table. Those that could be rows of it are never dropped in silence."""
    heading: Row | None = None
    table: tuple[Fate, str] | None = None
    for row in section:
        if not row.has_numbers:
            left_out[Fate.REMARK, ""].append(row.line)
            roles = len(roles_in(row.words))
            if len(row.text) > len(max(row.words, key=len)) and (
                heading is None or roles >= len(roles_in(heading.words))
            ):
                heading, table = row, None
        elif heading is None and header.fits(row.cells):
            raise InputError(
                f"line {row.line}: this looks like a row of results, but no headings stand over "
                f"it; they are on line {header.line}.",
                "Move the headings to the top of the results, or delete the line if it holds none.",
            )
        elif heading is None:
            left_out[Fate.REMARK, ""].append(row.line)
        else:
            if table is None:
                is_known = is_global or _is_another_kind(heading, header, needs)
                table = (Fate.NOT_NEEDED if is_known else Fate.UNEXPLAINED), "another table"
            is_doubtful = table[0] is Fate.UNEXPLAINED and not header.fits(row.cells)
            left_out[(Fate.NOT_NEEDED, table[1]) if is_doubtful else table].append(row.line)


def _is_another_kind(heading: Row, header: Header, needs: Sequence[str]) -> bool:
    """Whether headings show that their table is not more of ours. A near copy is refused."""
    words = [word for word in heading.words if word]
    if names_all(words, {}, FORCES if needs == DISPLACEMENTS else DISPLACEMENTS):
        return True
    roles, names = roles_in(words), {squeezed(word) for word in words}
    shared = sum(squeezed(own.text) in names for own in header.columns.values())
    if set(needs).isdisjoint(roles):
        return 2 * len(roles) > len(words)
    if 2 * shared > len(header.columns):
        lacking = " or ".join(role for role in needs if role not in roles)
        raise InputError(
            f"line {heading.line}: these headings are much like those of line {header.line}, but "
            f"name no {lacking or 'results of the wall'}.",
            ONE_TABLE,
        )
    return False

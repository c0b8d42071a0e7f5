"""Choosing a table's rows by case, step and group."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from springline.errors import InputError, MissingSettingError, Notice, listing, suggestion
from springline.job.tables.read_options import Label, ReadOptions, as_label
from springline.results.ledger import Fate, Lines
from springline_adapters.table.cells import Table
from springline_adapters.table.envelopes import envelope_refusal, without_envelope
from springline_adapters.table.header import EXTREMES
from springline_adapters.table.headings import Heading, ends_among, plain_name, squeezed


@dataclass(frozen=True, eq=False)
class Choice:
    """The rows, and the one case or the several ends whose columns are wanted."""

    rows: pd.DataFrame
    cases: list[str | None]
    left_out: tuple[Lines, ...]


def _label(text: object) -> Label:
    # Written tables put an apostrophe before a name that a spreadsheet would run as a formula.
    return as_label(plain_name(str(text)).removeprefix("'"))


def labels_in(table: Table, rows: pd.DataFrame, position: int) -> NDArray[Any]:
    column = rows[position].cat
    names = np.array([_label(name) for name in column.categories], dtype=object)
    codes = column.codes.to_numpy()
    blank = (names == "")[codes]
    if blank.any() and not blank.all():
        raise empty_cell(rows.index[blank][0], table.header.columns[position])
    labels: NDArray[Any] = np.where(names == "", np.array(None), names)[codes]
    return labels


def choose(role: str, wanted: Label | None, held: list[Label]) -> Label:
    if wanted is None and len(held) == 1:
        return held[0]
    if role == "step" and wanted in (None, "last") and all(isinstance(s, int) for s in held):
        return max(held, key=int)
    if wanted is None:
        raise MissingSettingError(
            f"the table holds several {role}s: {listing(held, most=30)}.",
            f"Name one with {role} (--{role}).",
        )
    wanted = _label(wanted)
    alike = [name for name in held if str(name).casefold() == str(wanted).casefold()]
    if wanted in held or len(alike) == 1:
        return wanted if wanted in held else alike[0]
    raise InputError(f'the table has no {role} "{wanted}".', suggestion(wanted, held))


def rows_of(table: Table, rows: pd.DataFrame, role: str, wanted: Label | None) -> pd.DataFrame:
    position = table.header.position(role)
    held = [] if position is None else held_in(rows[position])
    if position is None or not held:
        if wanted is None:
            return rows
        raise InputError(
            f'{role} "{wanted}" is asked for, but the table has no {role} column.',
            f'Leave {role} out, or map the column: columns = {{ {role} = "its heading" }}.',
        )
    chosen, column = choose(role, wanted, held), rows[position]
    blanks = [name for name in column.cat.categories if _label(name) == ""]
    if blanks and (blank := column.isin(blanks)).any():
        raise empty_cell(rows.index[blank][0], table.header.columns[position])
    names = [name for name in column.cat.categories if _label(name) == chosen]
    return rows if len(held) == 1 else rows[column.isin(names)]


def held_in(column: "pd.Series[str]") -> list[Label]:
    return [label for label in dict.fromkeys(map(_label, column.unique())) if label != ""]


def empty_cell(line: int, heading: Heading) -> InputError:
    return InputError(
        f'line {line}: the cell under "{heading.text}" is empty.',
        "Fill it in. An empty cell is never taken as zero, or as the value above it.",
    )


def choose_rows(table: Table, options: ReadOptions, warnings: list[str]) -> Choice:
    header, wanted = table.header, options.case
    cases: list[str | None] = [None]
    if (ends := ends_among(header.cases)) and are_points(table, ends, wanted):
        cases = [*ends]
        if wanted is not None and header.position("case") is None:
            text = f'"{wanted}" is a point of each element, not a case. Every point is read.'
            warnings.append(Notice.of("results.case_is_a_point", text))
            wanted = None
    elif header.cases:
        _refuse_unclear_ends(table, ends, wanted)
        cases = [str(choose("case", wanted, [as_label(name) for name in header.cases]))]
        if wanted is None and squeezed(str(cases[0])) in EXTREMES:
            raise envelope_refusal(header.line)
    of_case = table.data
    if len(cases) > 1 or not header.cases:
        of_case = rows_of(table, of_case, "case", wanted)
    of_step = of_groups = rows_of(table, of_case, "step", options.step)
    if options.group is not None:
        of_groups = pd.concat([rows_of(table, of_step, "group", group) for group in options.group])
        of_groups = of_groups[~of_groups.index.duplicated()]
    rows = without_envelope(table, of_groups, options.case is not None)
    narrowed = (
        (Fate.NOT_CHOSEN, "another case", table.data, of_case),
        (Fate.NOT_CHOSEN, "another step", of_case, of_step),
        (Fate.NOT_CHOSEN, "another group", of_step, of_groups),
        (Fate.NOT_NEEDED, "Min rows, equal to the Max rows", of_groups, rows),
    )
    left_out = (
        Lines.of(
            fate, reason, np.delete(before.index.to_numpy(), before.index.get_indexer(after.index))
        )
        for fate, reason, before, after in narrowed
        if len(after) < len(before)
    )
    return Choice(rows, cases, tuple(left_out))


def _refuse_unclear_ends(table: Table, ends: Sequence[str], wanted: Label | None) -> None:
    """One thrust beside two moments is not two cases."""
    header = table.header
    for role, other in (("moment", "thrust"), ("thrust", "moment")):
        if ends and header.position(other) is not None:
            names = [h.text for h in header.columns.values() if h.role == role]
            raise MissingSettingError(
                f"line {header.line}: {listing(names)} could be at the ends of each element, but "
                "neighbours do not share their values.",
                f'If they are, state columns = {{ {role} = "{", ".join(names)}" }}. If they are '
                f"about two axes, name only the one in the model's plane (--columns {role}=...).",
            )
    if ends and wanted is None:
        raise MissingSettingError(
            f"the table holds several cases, or else the ends of each element: {listing(ends)}.",
            "Name a case with case (--case). For ends, name both columns of each force, as in "
            'columns = { thrust = "N1, N2", moment = "M1, M2" }.',
        )


def are_points(table: Table, ends: Sequence[str], case: Label | None) -> bool:
    """Columns 1 and 2, or start and end, could be cases. Ends share values with neighbours."""
    role = "uy" if table.header.position("moment", ends[0]) is None else "moment"
    first, last = (table.data[table.header.position(role, ends[n])].to_numpy() for n in (0, -1))
    values = pd.Series(np.abs(np.concatenate([first, last])))
    is_shared = (
        values.duplicated(keep=False).mean() > 0.5 and np.isin(abs(first), abs(last)).mean() > 0.25
    )
    # Extrapolated to the nodes, neighbours' ends are close but not equal.
    across, within = np.abs(abs(last[:-1]) - abs(first[1:])), np.abs(abs(last) - abs(first))
    is_shared = is_shared or (len(first) > 3 and across.mean() < 0.3 * within.mean())
    is_named = len(ends) == 3 or squeezed(ends[0]) == "i" or table.header.layout is not None
    return bool(is_named or is_shared or (case is None and squeezed(ends[0]) == "start"))

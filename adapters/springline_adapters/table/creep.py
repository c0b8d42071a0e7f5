"""From the table of a creep test to its moduli, in hours and psi."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import isclose, isfinite

import numpy as np
from numpy.typing import NDArray

from springline.arrays import Array
from springline.dimensions import significant
from springline.errors import InputError, Notice, listing, suggestion
from springline.files.source import Source
from springline.job.tables.creep import CreepTest
from springline.results.creep import CreepReadings
from springline_adapters.table.cells import is_footer
from springline_adapters.table.creep_headings import CreepColumn, columns_in
from springline_adapters.table.creep_rows import CreepRows, creep_rows
from springline_adapters.table.numbers import decimal_mark, looks_numeric, tidy, to_number
from springline_adapters.table.rows import Cell, Row, as_words, is_blank, is_number, padded

SAME_STRESS = 0.02  # 500 psi is also written as 3.5 MPa
# A number with a slip in it, a formula, or a formula's error.
_SPOILED = re.compile(r"[-+.(<>~]*\d|=|#[A-Z#]")


def read_creep(source: Source, test: CreepTest) -> CreepReadings:
    table = creep_rows(source, test.sheet)
    columns, rows = _with_units(table)
    value = _chosen(columns, test)
    time, stress = _beside(value, columns, "time"), _beside(value, columns, "stress")
    assert time is not None
    used = [column for column in (time, value, stress) if column is not None]
    warnings = table.doubts([column.position for column in used])
    hour, size, notes = time.size(), value.size(), list[str]()
    rows = list(_readings(table, rows, time, value, columns))
    mark = test.decimal or _decimal_mark(rows, used)

    hours = _numbers(rows, time, mark, may_be_zero=True) * hour
    if not hours.all():
        text = "the reading at time 0 is left out, since a logarithmic scale has no place for it."
        notes.append(Notice.of("material.creep.time_zero", text))
        rows, hours = [row for row, own in zip(rows, hours, strict=True) if own], hours[hours > 0]
    level, kept = _stress_of(value, test), np.ones(len(rows), bool)
    if stress is not None and rows:
        level, kept = _at_one_stress(_stresses(rows, stress, mark), level, stress)
    rows, hours = [row for row, own in zip(rows, kept, strict=True) if own], hours[kept]
    values = _numbers(rows, value, mark) * size
    text = f'"{value.heading}" is read against "{time.heading}".'
    if value.role == "strain":
        if level is None:
            raise InputError(
                "the table gives strain, but not the stress of the test.",
                f'Write creep = {{ file = "{source.path.name}", stress = "500 psi" }} with your '
                "own stress (material.creep.stress).",
            )
        values = level / values
        text += " It is taken as the whole strain, with that on loading."
    notes.append(Notice.of("material.creep.columns", text))
    order = np.argsort(hours, kind="stable")
    return CreepReadings(
        hours=hours[order],
        moduli=values[order],
        lines=np.array([row.line for row in rows], np.intp)[order],
        stress=level,
        warnings=warnings,
        notes=tuple(notes),
    )


def _with_units(table: CreepRows) -> tuple[list[CreepColumn], list[Row]]:
    columns, first = columns_in(table.header), table.rows[0]
    below = [as_words(cell) for cell in padded(first.cells, len(table.header.cells))]
    if any(_SPOILED.match(below[own.position]) for own in columns if own.role == "time"):
        return columns, table.rows
    if any(is_number(below[own.position]) for own in columns):
        return columns, table.rows
    return [replace(own, below=below[own.position]) for own in columns], table.rows[1:]


def _chosen(columns: Sequence[CreepColumn], test: CreepTest) -> CreepColumn:
    every = found = [own for own in columns if own.role in ("modulus", "strain")]
    headings = [own.heading for own in every]
    if test.column is not None:
        wanted = " ".join(test.column.casefold().split())
        found = [own for own in every if own.heading.casefold() == wanted] or [
            own for own in every if re.match(rf"{re.escape(wanted)}(?!\w)", own.heading.casefold())
        ]
        if not found:
            raise InputError(
                f'no column of modulus or strain is headed "{test.column}".',
                suggestion(test.column, headings),
            )
    if len(found) > 1 and (stated := test.stress.number) is not None:
        found = [own for own in found if _same(own.stress or stated, stated)] or found
    # One test is often given both ways.
    if sorted(own.role for own in found) == ["modulus", "strain"] and (
        found[0].stress == found[1].stress
    ):
        found = [own for own in found if own.role == "modulus"]
    if len(found) > 1:
        names = listing(f'"{own.heading}"' for own in found)
        raise InputError(
            f"line {found[0].line}: several columns could be the test: {names}.",
            "Name one with material.creep.column. Each needs a heading of its own.",
        )
    return found[0]


def _beside(value: CreepColumn, columns: Sequence[CreepColumn], role: str) -> CreepColumn | None:
    """Tests that stand side by side each start with their own time."""
    alike = [own for own in columns if own.role == role]
    if len(alike) > 1 and min(own.position for own in alike) > value.position:
        raise InputError(
            f"line {value.line}: several columns of {role} stand after the readings.",
            f'Put the {role} of "{value.heading}" to the left of it.',
        )
    before = [own for own in alike if own.position < value.position]
    return before[-1] if before else next(iter(alike), None)


def _readings(
    table: CreepRows,
    rows: Sequence[Row],
    time: CreepColumn,
    value: CreepColumn,
    columns: Sequence[CreepColumn],
) -> Iterator[Row]:
    """A damaged row is among them, so that its faulty cell is refused."""
    header, width = table.header, len(table.header.cells)
    others = [own.position for own in columns if own.role == value.role and own is not value]
    for row in rows:
        cells = padded(row.cells, width)
        ours = [as_words(cells[own.position]) for own in (time, value)]
        if columns_in(row) and row.words != header.words and not any(map(_SPOILED.match, ours)):
            raise InputError(
                f"line {row.line}: a second table starts here.", "Keep one test in the file."
            )
        has_reading = any(is_number(cell) or _SPOILED.match(cell) for cell in ours)
        is_remark = not has_reading or (table.is_pasted and not is_number(row.cells[0]))
        is_astray = row.has_numbers and is_blank([cells[at] for at in others]) and not any(ours)
        if is_footer(cells, time.position) or (is_remark and not (is_astray or row.has_numbers)):
            continue
        if not ours[1] and any(is_number(cells[at]) for at in others):
            continue  # another specimen was read at this time
        if not has_reading and any(ours) and not table.is_pasted:
            continue
        # Pasted text shows no empty cell, so in a short row the values would shift.
        if any(map(is_number, row.cells[width:])) or (table.is_pasted and len(row.cells) != width):
            raise InputError(
                f"line {row.line}: the row has {len(row.cells)} cells, and the header {width}.",
                "Give each row one cell for each heading. Quote a number with a comma.",
            )
        yield Row(row.line, cells)


def _decimal_mark(rows: Sequence[Row], columns: Sequence[CreepColumn]) -> str:
    cells = ((row.line, row.cells[own.position], own) for own in columns for row in rows)
    try:
        return decimal_mark(
            (n, _bare(cell, own)) for n, cell, own in cells if isinstance(cell, str)
        )
    except InputError as error:
        remedy = 'State the decimal mark: material.creep.decimal = "." or ",".'
        raise InputError(error.cause, remedy) from None


def _bare(cell: str, column: CreepColumn) -> str:
    is_percentage = column.role == "strain" and column.size() == 0.01
    return tidy(cell.strip().removesuffix("%") if is_percentage else cell)


def _numbers(
    rows: Sequence[Row], column: CreepColumn, mark: str, *, may_be_zero: bool = False
) -> Array:
    numbers = []
    for row in rows:
        cell: Cell = row.cells[column.position]
        number = to_number(_bare(cell, column), mark) if isinstance(cell, str) else cell
        place = f'line {row.line}: "{as_words(cell):.40}" under "{column.heading}"'
        if number is None or not isfinite(number):
            hint = f' The decimal mark is "{mark}".' if looks_numeric(tidy(str(cell))) else ""
            raise InputError(
                f"{place} is not a number.", f"Correct the cell, or delete the row.{hint}"
            )
        if not (1e-12 < number < 1e15 or (may_be_zero and number == 0)):
            raise InputError(
                f"{place} cannot be a {column.role}.",
                "Give it as a number above zero, or delete the row.",
            )
        numbers.append(number)
    return np.array(numbers, float)


def _stresses(rows: Sequence[Row], column: CreepColumn, mark: str) -> Array:
    """A stress that is written once holds for the rows below it."""
    filled = [rows[0]]
    for row in rows[1:]:
        filled.append(row if as_words(row.cells[column.position]) else filled[-1])
    return _numbers(filled, column, mark) * column.size()


def _stress_of(value: CreepColumn, test: CreepTest) -> float | None:
    stated, headed = test.stress.number, value.stress
    if stated and headed and not _same(stated, headed):
        raise InputError(
            f'material.creep.stress is not the stress of "{value.heading}".',
            "Correct it, or remove it.",
        )
    return headed or stated


def _at_one_stress(
    stresses: Array, wanted: float | None, column: CreepColumn
) -> tuple[float, NDArray[np.bool_]]:
    """The file's own stress, and which rows are at it."""
    kept = np.isclose(stresses, wanted or np.median(stresses), rtol=SAME_STRESS, atol=0)
    levels = listing(dict.fromkeys(significant(own / column.size()) for own in stresses))
    if wanted is None and not kept.all():
        raise InputError(
            f'"{column.heading}" holds several stresses: {levels}.',
            "Choose one with material.creep.stress.",
        )
    if not kept.any():
        raise InputError(
            f'no row is at the stress that is stated; "{column.heading}" holds {levels}.',
            "Correct material.creep.stress.",
        )
    return float(stresses[kept].mean()), kept


def _same(stress: float, other: float) -> bool:
    return isclose(stress, other, rel_tol=SAME_STRESS)

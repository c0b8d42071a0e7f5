"""The table in an xlsx sheet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import pandas as pd

from springline.errors import InputError, MissingSettingError, listing, suggestion
from springline.files.source import Source
from springline_adapters.table.cells import (
    Table,
    as_words,
    interpret,
    is_footer,
    starts_another_table,
)
from springline_adapters.table.formulas import (
    Formulas,
    Place,
    doubts_of_results,
    refuse_uncalculated,
)
from springline_adapters.table.header import (
    FORCES,
    SEARCHED_ROWS,
    Header,
    find_header,
    likeliest_row,
    names_all,
)
from springline_adapters.table.sheet_cells import Cell, read_sheets

__all__ = ["is_workbook", "read_sheet", "read_sheets"]


def is_workbook(source: Source) -> bool:
    return source.head.startswith("PK\x03\x04")


def read_sheet(
    source: Source,
    sheet: str | None,
    mapping: Mapping[str, str],
    decimal: str | None,
    needs: Sequence[str],
) -> Table:
    sheets = source.parsed(read_sheets)
    tops = {
        name: [list(map(as_words, row)) for row in held.rows[:SEARCHED_ROWS]]
        for name, held in sheets.items()
    }
    if sheet is None:
        tables = [
            name for name in tops if any(names_all(row, mapping, needs) for row in tops[name])
        ]
        if len(tables) > 1:
            what = "forces" if needs == FORCES else "displacements"
            raise MissingSettingError(
                f"several sheets hold {what}: {listing(tables)}.",
                "Name one with sheet (--sheet).",
            )
        sheet = max(tables or tops, key=lambda name: likeliest_row(tops[name], mapping, needs)[0])
    names = {name.casefold(): name for name in sheets}
    if (name := names.get(sheet.casefold())) is None:
        raise InputError(f'there is no sheet "{sheet}".', suggestion(sheet, sheets))
    rows, formulas = sheets[name].rows, sheets[name].formulas
    passed = _rows_before(rows, mapping, needs)
    top = [list(map(as_words, row)) for row in rows[passed : passed + SEARCHED_ROWS]]
    widest = max(map(len, top), default=0)
    try:
        header = find_header([row + [""] * (widest - len(row)) for row in top], mapping, needs)
    except InputError:
        # The headings may be formulas themselves.
        first_row = likeliest_row(tops[name], mapping)[1]
        refuse_uncalculated(
            name, (place for place in formulas.uncalculated if place[0] == first_row)
        )
        raise
    header = replace(header, body=header.body + passed)
    ends = (n for n in range(header.body + 1, len(rows)) if starts_another_table(rows[n], header))
    rows = rows[: next(ends, None)]
    refuse_uncalculated(name, _in_table(formulas.uncalculated, header, rows, formulas))
    for row, column in _in_table(sheets[name].errors, header, rows, formulas):
        # Refused here, since further on a row that starts with # passes for a comment.
        raise InputError(
            f'line {row + 1}: "{rows[row][column]:.40}" under "{header.cells[column]}" is not a '
            "number, but a formula's error.",
            "Correct the formula, or delete the row if it holds no results.",
        )
    # One empty row stands for a run of them.
    lines = [n + 1 for n in range(header.body, len(rows)) if rows[n] or rows[n - 1]]
    body = [_padded(rows[line - 1], widest) for line in lines]
    table = interpret(header, pd.DataFrame(body, lines, range(widest), dtype=object), decimal)
    doubts = doubts_of_results(name, _in_table(formulas.doubtful, header, rows, formulas))
    return replace(table, warnings=table.warnings + doubts)


def _rows_before(rows: list[list[Cell]], mapping: Mapping[str, str], needs: Sequence[str]) -> int:
    """Those of other tables, above the one that is wanted."""
    after_numbers = 0
    for n, row in enumerate(rows):
        if sum(isinstance(cell, float) for cell in row) > 1:
            after_numbers = n + 1
        elif n < after_numbers + SEARCHED_ROWS and names_all(
            list(map(as_words, row)), mapping, needs
        ):
            return after_numbers
    return 0


def _padded(row: list[Cell], width: int) -> list[Cell]:
    return row[:width] + [""] * (width - len(row))


def _in_table(
    places: list[Place], header: Header, rows: list[list[Cell]], formulas: Formulas
) -> Iterator[Place]:
    """Those of the cells that are read: not a title, a footer or a column of the user's own."""
    station, unknown = header.anchor, set(formulas.uncalculated)
    width = max(header.columns) + 1
    for row, column in places:
        if row == header.body - 1 or (
            header.body <= row < len(rows)
            and column in header.columns
            and ((row, station) in unknown or not is_footer(_padded(rows[row], width), station))
        ):
            yield row, column

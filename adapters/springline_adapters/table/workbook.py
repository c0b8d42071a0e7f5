"""The table in an xlsx sheet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from springline.errors import InputError, MissingSettingError, listing, suggestion
from springline.files.source import Source
from springline_adapters.table.blocks import Block, blocks_in
from springline_adapters.table.cells import Table, is_footer
from springline_adapters.table.formulas import Place, doubts_of_results, refuse_uncalculated
from springline_adapters.table.header import (
    FORCES,
    SEARCHED_ROWS,
    header_at,
    likeliest_row,
    names_all,
    position_of_header,
)
from springline_adapters.table.headings import plain_name
from springline_adapters.table.joining import joined
from springline_adapters.table.rows import Row, as_words, is_blank, padded
from springline_adapters.table.sheet_cells import Sheet, read_sheets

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
    names = {plain_name(name).casefold(): name for name in sheets}
    if (name := names.get(plain_name(sheet).casefold())) is None:
        raise InputError(f'there is no sheet "{sheet}".', suggestion(sheet, sheets))
    held = sheets[name]
    rows = [Row(n, cells) for n, cells in enumerate(held.rows, start=1) if not is_blank(cells)]
    passed = _rows_before(rows, mapping, needs)
    try:
        top = [row.words for row in rows[passed : passed + SEARCHED_ROWS]]
        header = header_at(rows, passed + position_of_header(top, mapping, needs), mapping, needs)
    except InputError:
        # The headings may be formulas themselves.
        first_row = likeliest_row(tops[name], mapping)[1]
        refuse_uncalculated(name, (at for at in held.formulas.uncalculated if at[0] == first_row))
        raise
    blocks, left_out = blocks_in(rows, header, mapping, needs)
    refuse_uncalculated(name, _in_table(held.formulas.uncalculated, blocks, held))
    for row, column in _in_table(held.errors, blocks, held):
        # Refused here, since further on a row that starts with # passes for a comment.
        over = next((b.header for b in reversed(blocks) if b.header.line <= row + 1), header)
        heading = padded([*over.cells], column + 1)[column]
        raise InputError(
            f'line {row + 1}: "{held.rows[row][column]:.40}" under "{heading}" is not a number, '
            "but a formula's error.",
            "Correct the formula, or delete the row if it holds no results.",
        )
    table = joined(blocks, left_out, decimal)
    doubts = doubts_of_results(name, _in_table(held.formulas.doubtful, blocks, held))
    return replace(table, warnings=table.warnings + doubts)


def _rows_before(rows: list[Row], mapping: Mapping[str, str], needs: Sequence[str]) -> int:
    """Those of other tables, above the one that is wanted."""
    after_numbers = 0
    for n, row in enumerate(rows):
        if sum(isinstance(cell, float) for cell in row.cells) > 1:
            after_numbers = n + 1
        elif n < after_numbers + SEARCHED_ROWS and names_all(row.words, mapping, needs):
            return after_numbers
    return 0


def _in_table(places: list[Place], blocks: Sequence[Block], sheet: Sheet) -> Iterator[Place]:
    """Those of the cells that are read: not a title, a footer or a column of the user's own."""
    unknown = set(sheet.formulas.uncalculated)
    for block in blocks:
        header = block.header
        station, width = header.anchor, max(header.columns) + 1
        for row, column in places:
            if row + 1 == header.last_line or (
                header.last_line < row + 1 < block.end
                and column in header.columns
                and (
                    (row, station) in unknown
                    or not is_footer(padded(sheet.rows[row], width), station)
                )
            ):
                yield row, column

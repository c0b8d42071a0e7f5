"""The table in an xlsx sheet."""

import io
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from springline.errors import InputError, MissingSettingError, listing, suggestion
from springline.files.source import MEGABYTE, SIZE_LIMIT, Source
from springline_adapters.table.cells import Table, as_words, interpret, is_footer
from springline_adapters.table.formulas import (
    Formulas,
    Place,
    doubts_of_results,
    find_formulas,
    refuse_uncalculated,
)
from springline_adapters.table.header import SEARCHED_ROWS, Header, find_header, likeliest_row

MOST_CELLS = 20_000_000
Cell = str | float


@dataclass(frozen=True)
class Sheet:
    rows: list[list[Cell]]
    formulas: Formulas


def is_workbook(source: Source) -> bool:
    return source.head.startswith("PK\x03\x04")


def read_sheet(
    source: Source, sheet: str | None, mapping: Mapping[str, str], decimal: str | None
) -> Table:
    sheets = source.parsed(read_sheets)
    tops = {
        name: [list(map(as_words, row)) for row in held.rows[:SEARCHED_ROWS]]
        for name, held in sheets.items()
    }
    if sheet is None:
        tables = [name for name in tops if likeliest_row(tops[name], mapping)[0] >= 4]
        if len(tables) > 1:
            raise MissingSettingError(
                f"several sheets hold forces: {listing(tables)}.", "Name one with sheet (--sheet)."
            )
        sheet = max(tops, key=lambda name: likeliest_row(tops[name], mapping)[0])
    names = {name.casefold(): name for name in sheets}
    if (name := names.get(sheet.casefold())) is None:
        raise InputError(f'there is no sheet "{sheet}".', suggestion(sheet, sheets))
    widest = max(map(len, tops[name]), default=0)
    rows, formulas = sheets[name].rows, sheets[name].formulas
    try:
        header = find_header([row + [""] * (widest - len(row)) for row in tops[name]], mapping)
    except InputError:
        # The headings may be formulas themselves.
        first_row = likeliest_row(tops[name], mapping)[1]
        refuse_uncalculated(
            name, (place for place in formulas.uncalculated if place[0] == first_row)
        )
        raise
    body = [(row + [""] * widest)[:widest] for row in rows[header.body :]]
    refuse_uncalculated(name, _in_table(formulas.uncalculated, header, body, formulas))
    lines = range(header.body + 1, header.body + 1 + len(body))
    table = interpret(header, pd.DataFrame(body, lines, range(widest), dtype=object), decimal)
    doubts = doubts_of_results(name, _in_table(formulas.doubtful, header, body, formulas))
    return replace(table, warnings=table.warnings + doubts)


def _in_table(
    places: list[Place], header: Header, body: list[list[Cell]], formulas: Formulas
) -> Iterator[Place]:
    """Those of the cells that are read: not a title, a footer or a column of the user's own."""
    station, unknown = header.position("station") or 0, set(formulas.uncalculated)
    for row, column in places:
        if row == header.body - 1 or (
            row >= header.body
            and column in header.columns
            and ((row, station) in unknown or not is_footer(body[row - header.body], station))
        ):
            yield row, column


def read_sheets(source: Source) -> dict[str, Sheet]:
    data = io.BytesIO(source.read_bytes())
    # openpyxl raises many kinds of exception on a damaged file, and warns of styles it drops.
    try:
        if sum(member.file_size for member in zipfile.ZipFile(data).infolist()) > SIZE_LIMIT:
            raise _too_large()
        with warnings.catch_warnings(action="ignore"):
            return _sheets(data)
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"this is not a readable xlsx workbook ({error!s:.80}).",
            "Save it again as xlsx or CSV.",
        ) from None


def _sheets(data: io.BytesIO) -> dict[str, Sheet]:
    import openpyxl

    sheets, count = {}, 0
    book = openpyxl.load_workbook(data, read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs record them wrongly
        rows = sheets[sheet.title] = list[list[Cell]]()
        for row in sheet.iter_rows(values_only=True):
            if (count := count + len(row) + 10) > MOST_CELLS:
                raise _too_large()
            rows.append([_cell(value) for value in row])
    if not sheets:
        raise ValueError("it has no worksheet")
    formulas = find_formulas(data, book)
    return {name: Sheet(rows, formulas[name]) for name, rows in sheets.items()}


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)


def _too_large() -> InputError:
    return InputError(
        f"the workbook unpacks to over {SIZE_LIMIT // MEGABYTE} MB or {MOST_CELLS:,} cells.",
        "Save the sheet with the forces as CSV.",
    )

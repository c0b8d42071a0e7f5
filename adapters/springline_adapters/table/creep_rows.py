"""Finding a creep test in text or in a workbook: its header, and the rows from there on."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import islice

from springline.errors import InputError, listing, suggestion
from springline.files.source import MEGABYTE, Source
from springline_adapters.table.creep_headings import columns_in
from springline_adapters.table.formulas import doubts_of_results, refuse_uncalculated
from springline_adapters.table.header import SEARCHED_ROWS
from springline_adapters.table.headings import plain_name
from springline_adapters.table.pasted import PASTED_CELL, pasted_rows
from springline_adapters.table.rows import Row, is_blank, is_number, padded
from springline_adapters.table.sheet_cells import Sheet, read_sheets
from springline_adapters.table.text import OPENING, delimited_rows, probed
from springline_adapters.table.workbook import is_workbook

SIZE_LIMIT = 32 * MEGABYTE
# A comma or a space may stand within a heading, so they come last.
_DELIMITERS = ("\t", ";", "|", ",", *PASTED_CELL)
_NO_HEADER = (
    "no row heads a column of time and one of modulus or strain, with plain numbers below.",
    'Head them like "Time (h)" and "Modulus (psi)" or "Strain (%)", with units there alone.',
)


@dataclass(frozen=True)
class CreepRows:
    """`rows` are those under the `header` that are not blank."""

    header: Row
    rows: list[Row]
    is_pasted: bool = False
    sheet: tuple[str, Sheet] | None = None

    def doubts(self, positions: Collection[int]) -> tuple[str, ...]:
        """Of the formulas in these columns. One with no result is refused."""
        if self.sheet is None:
            return ()
        name, formulas = self.sheet[0], self.sheet[1].formulas
        lacking, doubtful = (
            [at for at in places if at[0] + 1 >= self.header.line and at[1] in positions]
            for places in (formulas.uncalculated, formulas.doubtful)
        )
        refuse_uncalculated(name, lacking)
        return doubts_of_results(name, doubtful)


def creep_rows(source: Source, sheet: str | None) -> CreepRows:
    if is_workbook(source):
        return _in_workbook(source, sheet)
    text = source.read_text(SIZE_LIMIT)
    if "\0" in text:
        raise InputError(
            "this is not text or xlsx; an .xls or password-protected workbook cannot be read.",
            "Save it as xlsx without a password, or as CSV.",
        )
    if sheet is not None:
        raise InputError("this is not a workbook.", "Remove material.creep.sheet.")
    for delimiter in _DELIMITERS:
        top = [Row(n, [*row]) for n, row in islice(probed(text[:OPENING], delimiter), 200)]
        if delimiter in PASTED_CELL:
            rows = list(pasted_rows(text.split("\n"), delimiter, lambda row: bool(columns_in(row))))
        elif any(map(columns_in, top)):
            rows = list(delimited_rows(text, delimiter, 0, False))
        else:
            continue
        if (at := _header_among(rows)) is not None:
            return CreepRows(rows[at], rows[at + 1 :], is_pasted=delimiter in PASTED_CELL)
    raise InputError(*_NO_HEADER)


def _in_workbook(source: Source, wanted: str | None) -> CreepRows:
    sheets = source.parsed(read_sheets)
    if wanted is not None:
        names = {plain_name(name).casefold(): name for name in sheets}
        if (name := names.get(plain_name(wanted).casefold())) is None:
            raise InputError(f'there is no sheet "{wanted}".', suggestion(wanted, sheets))
        sheets = {name: sheets[name]}
    found = {}
    for name, held in sheets.items():
        rows = [Row(n, cells) for n, cells in enumerate(held.rows, start=1) if not is_blank(cells)]
        if (at := _header_among(rows)) is not None:
            found[name] = CreepRows(rows[at], rows[at + 1 :], sheet=(name, held))
    if len(found) > 1:
        raise InputError(
            f"several sheets hold a creep test: {listing(found)}.",
            "Name one with material.creep.sheet.",
        )
    if not found:
        for name, held in sheets.items():
            refuse_uncalculated(name, held.formulas.uncalculated)
        raise InputError(*_NO_HEADER)
    return found.popitem()[1]


def _header_among(rows: Sequence[Row]) -> int | None:
    """The last before the first reading, since a title may name time and modulus too."""
    header, times = None, []
    for number, row in enumerate(rows):
        if columns := columns_in(row):
            header, times = number, [own.position for own in columns if own.role == "time"]
        elif any(is_number(padded(row.cells, at + 1)[at]) for at in times):
            return header
        elif header is None and number > 4 * SEARCHED_ROWS:
            break
    return None

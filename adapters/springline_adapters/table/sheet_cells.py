"""The cells of a workbook's sheets.

calamine reads the values. It drops errors, hides formulas and fills the whole rectangle that holds
a sheet's values, so each sheet's XML is surveyed for those three things first.
"""

import io
import posixpath
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from zipfile import ZipFile

from lxml import etree

from springline.errors import InputError
from springline.files.source import MEGABYTE, SIZE_LIMIT, Source
from springline_adapters.table.formulas import Formulas, Place, awaits_calculation
from springline_adapters.table.rows import Cell

MOST_CELLS = 20_000_000
LAST_ROW, LAST_COLUMN = 2**20, 2**14

# A formula, a prefixed cell, or a cell that does not start with its address.
_IRREGULAR = re.compile(rb'<(?:f|\w+:[cf]|c(?! r="[A-Z]{1,3}[0-9]{1,7}"))[\s/>]')
_ROW_ZERO = re.compile(rb"""dimension ref=["'](?:\w+:)?[A-Z]+0+\b""")


@dataclass(frozen=True)
class Sheet:
    """`rows` run from the first row to the last with a value. An empty row has no cells."""

    rows: list[list[Cell]]
    formulas: Formulas
    errors: list[Place]


@dataclass
class _Survey:
    height: int = 0
    width: int = 0
    cells: int = 0
    spanned: int = 0  # with the empty cells before each row's last
    starts_at_row_zero: bool = False  # some exporters record that size, which calamine refuses
    errors: dict[Place, str] = field(default_factory=dict)
    formulas: Formulas = field(default_factory=Formulas)

    @property
    def is_compact(self) -> bool:
        return self.height * self.width <= min(100_000 + 10 * self.cells, MOST_CELLS)


def read_sheets(source: Source) -> dict[str, Sheet]:
    data = source.read_bytes()
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles it drops
            return _sheets(data)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # damage raises many kinds, and Rust's panic is no Exception
        raise InputError(
            f"this is not a readable xlsx workbook ({error!s:.80}).",
            "Save it again as xlsx or CSV.",
        ) from None


def _sheets(data: bytes) -> dict[str, Sheet]:
    from python_calamine import CalamineWorkbook

    archive = ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > SIZE_LIMIT:
        raise _too_large()
    surveys = dict(_surveys(archive))
    if not surveys:
        raise ValueError("it has no worksheet")
    if sum(survey.spanned for survey in surveys.values()) > MOST_CELLS:
        raise _too_large()
    book, sheets, room = CalamineWorkbook.from_filelike(io.BytesIO(data)), {}, MOST_CELLS
    for name, survey in surveys.items():
        values: Iterable[Sequence[Any]]
        if survey.is_compact and not survey.starts_at_row_zero:
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        else:
            values = _scattered_rows(data, name, survey.height)
        rows, empty = list[list[Cell]](), list[Cell]()
        for row in values:
            if (room := room - len(row)) < 0:
                raise _too_large()
            cells = [value if type(value) is float else _cell(value) for value in row]
            rows.append(cells if cells.count("") < len(cells) else empty)
        rows += [empty] * (survey.height - len(rows))
        for (line, column), error in survey.errors.items():
            before, after = rows[line][:column], rows[line][column + 1 :]
            rows[line] = [*before, *[""] * (column - len(before)), error, *after]
        sheets[name] = Sheet(rows, survey.formulas, list(survey.errors))
    return sheets


def _scattered_rows(data: bytes, name: str, height: int) -> Iterator[Sequence[Any]]:
    """openpyxl is slower, but spends nothing on the space between a table and a far cell."""
    from springline_adapters.table.escapes import escaped_workbook, unescaped

    sheet = escaped_workbook(data)[name]
    sheet.reset_dimensions()  # some programs record them wrongly
    for row in sheet.iter_rows(max_row=height, values_only=True):
        yield [value and unescaped(value) for value in row]


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)


def _surveys(archive: ZipFile) -> Iterator[tuple[str, _Survey]]:
    """Names are matched without their namespaces, which differ in Strict Open XML."""
    main = next(iter(_related(archive, "", "officeDocument").values()), "xl/workbook.xml")
    for strings in _related(archive, main, "sharedStrings").values():
        _part(archive, strings)
    book, parts = _part(archive, main), _related(archive, main, "worksheet")
    for sheet in etree.fromstring(book).iter("{*}sheet"):
        link = next((str(id) for key, id in sheet.items() if str(key).endswith("}id")), "")
        if link in parts:
            xml = _part(archive, parts[link])
            survey = _glance(xml) or _survey(xml, awaits_calculation(book))
            survey.starts_at_row_zero = bool(_ROW_ZERO.search(xml, 0, 2**12))
            yield sheet.get("name", ""), survey


def _related(archive: ZipFile, part: str, kind: str) -> dict[str, str]:
    folder, name = posixpath.split(part)
    links = etree.fromstring(_part(archive, posixpath.join(folder, "_rels", f"{name}.rels")))
    return {
        link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", "")))
        for link in links
        if link.get("Type", "").endswith(f"/{kind}")
    }


def _part(archive: ZipFile, name: str) -> bytes:
    xml = archive.read(name.lstrip("/"))
    if b"<!DOCTYPE" in xml:
        raise ValueError("it defines XML entities")
    return xml


def _glance(xml: bytes) -> _Survey | None:
    """The survey of a compact sheet of plain values, which need not be parsed."""
    if _IRREGULAR.search(xml) or b'"e"' in xml or b"'e'" in xml:
        return None
    rows = re.findall(rb'<c r="[A-Z]+([0-9]+)', xml)
    columns = {_column(name.decode()) for name in set(re.findall(rb'<c r="([A-Z]+)', xml))}
    survey = _Survey(max(map(int, rows), default=0), max(columns, default=0) + 1, len(rows))
    return survey if rows and survey.is_compact else None


def _survey(xml: bytes, is_pending: bool) -> _Survey:
    survey, row = _Survey(), -1
    for _, line in etree.iterparse(io.BytesIO(xml), tag="{*}row", resolve_entities=False):
        row, column = int(line.get("r", row + 2)) - 1, -1
        last = -1
        for cell in line:
            address = cell.get("r", "")
            letters = address.rstrip("0123456789")
            column = _column(letters) if letters else column + 1
            if not len(cell):
                continue  # it has only a format
            place = (int(address[len(letters) :] or row + 1) - 1, column)
            if not (0 <= place[0] < LAST_ROW and 0 <= column < LAST_COLUMN):
                raise ValueError(f"cell {address} is outside the sheet")
            survey.cells, last = survey.cells + 1, column
            survey.height = max(survey.height, place[0] + 1)
            survey.width = max(survey.width, column + 1)
            if cell.get("t") == "e":
                survey.errors[place] = cell.findtext("{*}v") or "#N/A"
            if any(str(child.tag).rpartition("}")[2] == "f" for child in cell):
                survey.formulas.add(place, cell.findtext("{*}v"), cell.get("t"), is_pending)
        survey.spanned += last + 1
        line.clear()
    return survey


@cache
def _column(letters: str) -> int:
    return sum(26**n * (int(c, 36) - 9) for n, c in enumerate(reversed(letters[:4]))) - 1


def _too_large() -> InputError:
    return InputError(
        f"the workbook unpacks to over {SIZE_LIMIT // MEGABYTE} MB or {MOST_CELLS:,} cells.",
        "Save the sheet with the forces as CSV.",
    )

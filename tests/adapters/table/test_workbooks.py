"""Workbooks in other dialects, with stray cells, and with cells that are not numbers."""

import datetime
import re
import zipfile

import openpyxl
import pytest

import springline
from springline.files.source import Source
from springline_adapters.table import sheet_cells
from support import SIGNS

ROWS = [["station", "thrust [lbf/in]", "moment [lbf*in/in]"], [1, 5, 1], [2, 6, 2], [3, 7, 3]]
STRICT = [
    (rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006", rb"purl.oclc.org/ooxml/\1")
]


def saved(folder, cells=None, formatted=(), changes=()):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    for address, value in (cells or {}).items():
        book.active[address] = value
    for address in formatted:
        book.active[address].number_format = "0.00"
    book.save(folder / "plain.xlsx")
    with (
        zipfile.ZipFile(folder / "plain.xlsx") as plain,
        zipfile.ZipFile(folder / "forces.xlsx", "w") as changed,
    ):
        for name in plain.namelist():
            xml = plain.read(name)
            for old, new in changes:
                xml = re.sub(old, new, xml)
            changed.writestr(name, xml)
    return folder / "forces.xlsx"


@pytest.mark.parametrize(
    "how",
    [
        {"changes": STRICT},
        {"changes": STRICT, "formatted": ["XFD1048576"]},
        {"changes": [(rb' r="[A-Z]*\d+"', b"")]},
        {"changes": [(rb'ref="A1:C4"', b'ref="A1:XFD1048576"')]},
        {"cells": {"XFD1048576": "a note"}},
        {"cells": {"F2": "#REF!"}},
    ],
    ids=["strict", "strict and formatted", "no addresses", "size", "far note", "error"],
)
def test_the_table_is_read_whatever_surrounds_it(tmp_path, how):
    assert springline.read(saved(tmp_path, **how), **SIGNS).forces.thrust.tolist() == [5, 6, 7]


def test_formatted_empty_rows_are_not_kept(tmp_path):
    path = saved(tmp_path, formatted=["A1048576"])
    assert sheet_cells.read_sheets(Source(path))["Sheet"].rows == ROWS


def test_a_far_row_keeps_its_line(tmp_path):
    path = saved(tmp_path, {"A900000": 4, "B900000": "x", "C900000": 1})
    with pytest.raises(springline.InputError, match='line 900000: "x"'):
        springline.read(path, **SIGNS)


@pytest.mark.parametrize("value", ["#DIV/0!", datetime.date(2024, 1, 5), True])
def test_a_cell_that_is_no_number_is_refused_as_it_is_shown(tmp_path, value):
    with pytest.raises(springline.InputError, match=f'line 3: "{value}.* is not a number'):
        springline.read(saved(tmp_path, {"B3": value}), **SIGNS)


def test_a_row_of_errors_is_not_an_empty_row(tmp_path):
    path = saved(tmp_path, dict.fromkeys(["A3", "B3", "C3"], "#REF!"))
    with pytest.raises(springline.InputError, match=r"line 3.*#REF!"):
        springline.read(path, **SIGNS)


def test_too_many_cells_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet_cells, "MOST_CELLS", 11)
    with pytest.raises(springline.InputError, match="11 cells"):
        springline.read(saved(tmp_path), **SIGNS)

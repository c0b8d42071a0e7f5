"""Workbooks that a script wrote, with formulas that no spreadsheet has calculated."""

import zipfile

import openpyxl
import pytest

import springline
from support import DATA, SIGNS

HEADINGS = ["station", "thrust [lbf/in]", "moment [lbf*in/in]"]
CALCULATED = (b'fullCalcOnLoad="1"', b"")


def workbook(folder, rows, *changes):
    """As openpyxl writes it, with changes to its XML."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.create_sheet("Scratch").append(["=1+1"])
    book.save(folder / "plain.xlsx")
    with (
        zipfile.ZipFile(folder / "plain.xlsx") as plain,
        zipfile.ZipFile(folder / "forces.xlsx", "w") as changed,
    ):
        for name in plain.namelist():
            xml = plain.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            for old, new in changes:
                xml = xml.replace(old, new)
            changed.writestr(name, xml)
    return folder / "forces.xlsx"


@pytest.mark.parametrize(("name", "cell"), [("formula", "B2"), ("rows", "A21"), ("zero", "C2")])
def test_an_uncalculated_workbook_is_refused_with_its_remedy(name, cell):
    with pytest.raises(springline.InputError, match=f"cell {cell} .* not been calculated") as error:
        springline.read(DATA / "faults" / "workbooks" / f"{name}.xlsx", **SIGNS)
    assert "Open the workbook in Excel and save it" in error.value.remedy


@pytest.mark.parametrize(
    "rows",
    [
        [[*HEADINGS[:2], '="moment"'], [1, 5, 1]],
        [[*HEADINGS, '="case"'], [1, 5, 1, "dead"]],
        [[*HEADINGS, "case"], [1, 5, 1, "Max"], ["=A2+1", "=B2", "=C2", "Max"]],
    ],
    ids=["a needed heading", "another heading", "a case named like a footer"],
)
def test_no_uncalculated_cell_passes_for_an_empty_one(tmp_path, rows):
    with pytest.raises(springline.InputError, match="not been calculated"):
        springline.read(workbook(tmp_path, rows), **SIGNS)


def test_formulas_outside_the_table_do_not_matter(tmp_path):
    rows = [
        ["=TODAY()"],
        [*HEADINGS, "remark"],
        [1, 5, 1, "=B3*2"],
        [2, 6, 1],
        ["Max", "=MAX(B3:B4)"],
    ]
    results = springline.read(workbook(tmp_path, rows), **SIGNS)
    assert (results.forces.thrust.tolist(), results.warnings) == ([5, 6], ())


def test_calculated_zeros_and_blanks_are_read(tmp_path):
    rows = [HEADINGS, [1, 5, "=1-1"], [2, 6, 1], ['=""'] * 3]
    stored = (b"1-1</f><v>", b"1-1</f><v>0"), (b'><f>""', b' t="str"><f>""')
    results = springline.read(workbook(tmp_path, rows, *stored, CALCULATED), **SIGNS)
    assert (results.forces.moment.tolist(), results.warnings) == ([0, 1], ())


def test_results_that_await_recalculation_are_warned_of(tmp_path):
    rows, stored = [HEADINGS, [1, "=2*3", 1], [2, 7, 1]], (b"2*3</f><v>", b"2*3</f><v>6")
    results = springline.read(workbook(tmp_path, rows, stored), **SIGNS)
    assert results.forces.thrust.tolist() == [6, 7]
    assert [warning.id for warning in results.warnings] == ["results.stale_formulas"]

"""Files that older releases of a library misread. They hold the lower bounds in pyproject.toml."""

import io
import re
import zipfile

import openpyxl
import pytest

import springline
from support import SIGNS, reference, run_json

THRUSTS = [20.0, 30.0, 400.0, 25.0]


def thrusts_read(path, rewrite=lambda sheet: sheet, note=None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["element", "thrust [lbf/in]", "moment [lbf*in/in]"])
    for element, thrust in enumerate(THRUSTS, 1):
        book.active.append([element, thrust, 1])
    if note:
        book.create_sheet("notes").append([note])
        book["notes"]["A1"].data_type = "e"
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            target.writestr(name, rewrite(text) if name.endswith("sheet1.xml") else text)
    return springline.read(path, **SIGNS).forces["thrust"].tolist()


def test_a_recent_error_value_on_another_sheet_does_no_harm(tmp_path):
    assert thrusts_read(tmp_path / "forces.xlsx", note="#SPILL!") == THRUSTS


def test_rows_stored_out_of_order_are_all_read(tmp_path):
    def swap(sheet):
        swapped, count = re.subn(r'(<row r="4".*?</row>)(<row r="5".*?</row>)', r"\2\1", sheet)
        assert count == 1
        return swapped

    assert thrusts_read(tmp_path / "forces.xlsx", swap) == THRUSTS


@pytest.mark.parametrize("name", ["spill", "order"])
def test_the_reference_workbooks_fail(name):
    evaluation = springline.check(reference(f"faults-2/tables/calamine-floor/{name}.toml"))
    assert evaluation.governing.adequacy == pytest.approx(0.41, abs=0.005)


def test_the_reference_layer_in_escapes_is_found():
    drawing = reference("faults-2/drawings/ezdxf-floor/wall.dxf")
    measured = run_json("section", drawing, "--gross", "--layer", "Стенка", "--units", "si")
    assert measured["gross"]["area"] == pytest.approx(1000)

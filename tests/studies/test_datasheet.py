"""Each cell of a datasheet passes when it is checked afresh, and one step beyond it fails."""

import random
import shutil

import openpyxl
import pytest
from pypdf import PdfReader

from support import SAMPLES, afresh, edit, model, refusal, run_json

pytestmark = pytest.mark.slow
PIPE, X2 = (SAMPLES / name / "job.toml" for name in ("hdpe-pipe", "f2787-x2"))
# The steps that the manual gives, by unit; and the signs that lead out of the passing range.
STEPS = {"ft": 0.1, "m": 0.02, "in": 3, "mm": 75, "ksf": 0.05, "kPa": 5}
ENDS = ("the end of the search", "the least depth")
ROLLER = """[traffic]
vehicle = ["h-10", "roller"]
[traffic.vehicles.roller]
wheel_load = "12 kip"
pad_size = "20 in"
moves = false
"""


def assert_cells_are_exact(found, folder, jobs, share):
    draw, count = random.Random(21), 0
    for table in found["tables"]:
        cells = [cell for cell in table["cells"] if cell["value"] is not None]
        for cell in draw.sample(cells, min(len(cells), share)):
            is_greatest = "greatest" in (table["name"] + cell["column"]).lower()
            step = STEPS[table["unit"]] * (1 if is_greatest else -1)
            at, past = (
                afresh(
                    jobs[cell["job"]],
                    cell["changes"] | {table["key"]: f"{value:.6g} {table['unit']}"},
                    folder,
                )
                for value in (cell["value"], cell["value"] + step)
            )
            assert at == "pass", cell
            assert past != "pass" or cell["governed_by"] in ENDS, cell
            count += 1
    assert count >= 2 * len(found["tables"])


def test_a_chambers_tables(tmp_path):
    job = model(tmp_path, ("[model]\n", "[model]\nchambers = 3\n"), ("", ROLLER))
    found = run_json("tables", job, "--out", tmp_path / "out", "--workers", 1)
    assert {(table["name"], table["system"]) for table in found["tables"]} == {
        (name, system)
        for name in ("cover", "foundation_stone", "bearing_required", "equipment")
        for system in ("us", "si")
    }
    assert_cells_are_exact(found, tmp_path, {str(job): job}, 2)


def test_the_stone_of_a_job_with_no_model(tmp_path):
    options = ("--stone", "6 in:36 in:3 in", "--subgrade", "2 ksf,3.5 ksf", "--out", tmp_path)
    found = run_json("tables", X2, *options)
    assert_cells_are_exact(found, tmp_path, {str(X2): X2}, 12)
    assert "cover.not_checked" in {finding["id"] for finding in found["findings"]}
    (required,) = (
        t for t in found["tables"] if (t["name"], t["unit"]) == ("bearing_required", "ksf")
    )
    values = {(cell["row"], cell["column"]): cell["value"] for cell in required["cells"]}
    assert values["8 ft", "9 in"] == 3.45  # F2787 X2 has 3.43

    sheet = openpyxl.load_workbook(tmp_path / "tables.xlsx").worksheets[0]
    assert [cell.value for cell in sheet[3]] == ["Cover", "2 ksf", "3.5 ksf"]
    last = sheet.cell(3 + len(values) // 5, 3)
    assert (last.value, last.number_format) == (9, '0" a"')
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "tables.pdf").pages)
    assert all(words in text for words in ("US units", "SI units", "a: subgrade bearing"))


@pytest.mark.parametrize("vehicle", ["hl-93", "hs-25", "b747"])
def test_no_cover_between_two_rows_needs_more_than_both(tmp_path, vehicle):
    job = edit(
        shutil.copy(X2, tmp_path / "job.toml"), ("hl-93-truck", vehicle), ("28 ksf", "60 ksf")
    )
    tables = run_json("tables", job, "--out", tmp_path / "out")["tables"]
    (cells,) = (t["cells"] for t in tables if (t["name"], t["unit"]) == ("bearing_required", "ksf"))
    rows = {12 * float(c["row"].split()[0]): c["value"] for c in cells if c["column"] == "9 in"}
    for point in run_json("bearing", job, "--cover", "18 in:96 in:1.2 in")["points"]:
        below = max(own for own in rows if own < point["cover"] + 1e-6)
        above = min(own for own in rows if own > point["cover"] - 1e-6)
        assert point["checks"][-1]["demand"] * 0.144 <= max(rows[below], rows[above])


def test_pipes_by_diameter_and_soil(tmp_path):
    large = shutil.copy(PIPE, tmp_path / "large.toml")
    small = edit(shutil.copy(PIPE, tmp_path / "small.toml"), ('"36 in"', '"30 in"'))
    soils = ("--embedment", "Sn-95", "--embedment", "Si-90", "--embedment", "class-I-dumped")
    found = run_json("tables", large, small, *soils, "--out", tmp_path / "out")
    assert [cell["row"] for cell in found["tables"][0]["cells"]] == ["30 in"] * 3 + ["36 in"] * 3
    assert_cells_are_exact(found, tmp_path, {str(own): own for own in (large, small)}, 6)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((SAMPLES / "concrete-pipe" / "job.toml",), "has no tables"),
        ((SAMPLES / "cande-chamber" / "job.toml",), "Add a [model]"),
        ((X2, "--stone", "6 psi"), "not a unit of length"),
        ((X2, "--stone", "0 in:9 in:3 in"), "above zero"),
        ((X2, "--embedment", "Sn-95"), "is for pipes"),
        ((PIPE, "--subgrade", "2 ksf"), "are for chambers"),
    ],
)
def test_what_has_no_table_is_refused(tmp_path, arguments, words):
    assert words in refusal("tables", *arguments, "--out", tmp_path)

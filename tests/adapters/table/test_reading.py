"""Tables as engineers really save them, and the tables that springline writes."""

import re
import subprocess
import sys
import tomllib

import openpyxl
import pandas as pd
import pytest

import springline
from abaqus_files import Model
from support import (
    CHAMBER_RUNS,
    ROOT,
    SAMPLES,
    SIGNS,
    adequacies,
    refusal,
    run,
    run_json,
    table_job,
)

CLEAN = "element,thrust [lbf/in],moment [lbf*in/in]\n1,1234.5,-0.6\n2,33.25,2\n"
VALUES = [[1, 1234.5, -0.6], [2, 33.25, 2]]
FLAGS = ["--json", "--thrust-positive", "compression", "--moment-positive", "tension-inside"]


def values(folder, content, name="table.csv", **options):
    if content is not None:
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    forces = springline.read(folder / name, **SIGNS | options).forces
    return [
        pytest.approx(row) for row in forces[["station", "thrust", "moment"]].to_numpy().tolist()
    ]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        ("Größe: 3°\n" + CLEAN.replace("*", "·")).encode("cp1252"),
        CLEAN.replace("\n", "\r"),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ",").replace("1234", "1.234"),
        CLEAN.replace("1234.5", '"1,234.5"').replace("-", "−"),
        CLEAN.replace("1234", "1\u202f234"),
        "Thrust, moment and more\n\n" + CLEAN + "\n,,\nMax,1234.5,2\nChecked on Monday\n",
        "\n".join(f",{line},," for line in CLEAN.replace("\n2", "\n\n2").split("\n")),
        "NODE;Axial;M3\n;(lb/in);(lb-in/in)\n2;33.25;2\n1;1234.5;-0.6",
        "Elem No.   SF1 (lb/in)   Moment (lb-in/in)\n  1   1234.5   -0.6\n  2   33.25   2\n",
        "station P [kip/ft] M [lb-ft/ft]\n1 14.814 -0.6\n2 0.399 2\n",
        "| id | N (lb/in) | M (lb) |\n|---|---|---|\n| 1 | 1234.5 | -0.6 |\n| 2 | 33.25 | 2 |\n",
    ],
)
def test_saved_another_way(tmp_path, content):
    assert values(tmp_path, content) == VALUES


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("element,id,N [lb/in],M [lb]\n1,1,2,3\n", '"element", "id"'),
        ("node,N [lb/in],P [lb/in],M [lb]\n1,1,2,3\n", "could be the thrust"),
        ("node;N [lb/in];M [lb]\n1;1,234;3\n", "--decimal"),
        ("node;N [lb/in];M [lb]\n1;1,5;3\n2;1.5;3\n", "line 3"),
        (CLEAN.replace("33.25", "33,25"), "line 3: the row has 4 cells"),
        (CLEAN.replace("\n2,", "\n,"), "line 3"),
        (CLEAN.replace("\n2,", "\n2a,"), "not a number"),
        (CLEAN.replace("\n2,", "\n2.5,"), "whole number"),
        (CLEAN.replace("lbf/in", "kN"), "--width"),
        (CLEAN.replace(" [lbf/in]", ""), "--model-units"),
        (CLEAN.replace("thrust", "Fx"), "--columns"),
    ],
)
def test_ambiguity_is_named(tmp_path, content, words):
    (tmp_path / "table.csv").write_text(content)
    assert words in refusal("read", tmp_path / "table.csv", *FLAGS)


def test_columns_decimal_and_width_settle_it(tmp_path):
    content = "element;node;Fx [lbf];N [lbf];M [lbf*in]\n1;7;2.469;0;-1\n"
    options = {"columns": {"thrust": "fx", "station": "element"}, "decimal": ",", "width": "2 in"}
    assert values(tmp_path, content, **options) == [[1, 1234.5, -0.5]]


@pytest.mark.parametrize(
    "header",
    [
        "element,dead thrust [lb/in],dead moment [lb],Thrust_wheel (lb/in),Moment_wheel (lb)",
        "Beam,dead,,wheel,\n,Thrust,Moment,Thrust,Moment\n,lb/in,lb-in/in,lb/in,lb-in/in",
    ],
)
def test_wide_form(tmp_path, header):
    content = f"{header}\n1,9,9,1234.5,-0.6\n2,9,9,33.25,2\n"
    assert values(tmp_path, content, case="wheel") == VALUES
    assert "dead, wheel" in refusal("read", tmp_path / "table.csv", *FLAGS)


def test_workbook_with_merged_headings_and_two_sheets(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("Forces")
    for row in (["Element", "Dead", None, "Wheel"], [None, *["N [lb/in]", "M [lb]"] * 2]):
        sheet.append(row)
    for station, thrust, moment in VALUES:
        sheet.append([station, 9, 9, str(thrust), moment])
    sheet.merge_cells("B1:C1")
    book.save(tmp_path / "book.xlsx")
    assert values(tmp_path, None, "book.xlsx", case="Wheel") == VALUES
    book.copy_worksheet(sheet)["D3"] = "=1+1"
    book.save(tmp_path / "book.xlsx")
    assert "--sheet" in refusal("read", tmp_path / "book.xlsx", *FLAGS)
    assert "empty" in refusal(
        "read", tmp_path / "book.xlsx", *FLAGS, "--sheet", "Forces Copy", "--case", "Wheel"
    )


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("source", ["cande", "abaqus"])
def test_written_tables_read_back_with_no_settings(tmp_path, forces, source, units, name):
    arguments = [CHAMBER_RUNS / "dead_E25_BeamResults.xml.gz"]
    if source == "abaqus":
        wall = forces[forces.case == "live"]
        beams = Model(wall, wall.thrust.to_numpy()[1:], wall.moment.to_numpy()[1:], "B22", seed=2)
        (tmp_path / "job.dat").write_text(beams.dat())
        (tmp_path / "job.inp").write_text(beams.deck().replace("Arch-1", '"=1+1"'))
        arguments = [tmp_path / "job.dat", "--model-units", "lbf-in"]
    assert run("read", *arguments, "--units", units, "--out", tmp_path / name).exit_code == 0
    original, written = run_json("read", *arguments), run_json("read", tmp_path / name)
    for table in ("forces", "displacements"):
        pd.testing.assert_frame_equal(
            *(pd.DataFrame(d[table]) for d in (original, written)), rtol=1e-12
        )


def test_one_set_of_forces_gives_one_answer_in_every_format(tmp_path, forces, chamber):
    wanted = {c: a for (name, c), a in adequacies(chamber).items() if name == "moving_at_shoulder"}
    answers = [springline.check(table_job(tmp_path, forces))]
    forces.to_excel(tmp_path / "forces.xlsx", index=False)
    answers.append(springline.check(table_job(tmp_path, forces, ("forces.csv", "forces.xlsx"))))
    changes = []
    for case, wall in forces.groupby("case"):
        # CANDE's forces are at nodes, so they are written as Abaqus's output at the nodes.
        beams = Model(wall, wall.thrust.to_numpy(), wall.moment.to_numpy())
        text = beams.dat().replace("AT THE INTEGRATION POINTS", "AVERAGED AT THE NODES")
        (tmp_path / f"{case}.dat").write_text(
            re.sub(r"(?m)^( \d+) 1 ", r"\1 ", text.replace("ELEMENT  PT", "NODE"))
        )
        (tmp_path / f"{case}.inp").write_text(beams.deck().replace("\n37, 37, 38", ""))
        changes.append((f'case = "{case}"', f'file = "{case}.dat"'))
    answers.append(springline.check(table_job(tmp_path, forces, *changes)))
    for answer in answers:
        found = {c: a for (name, c), a in adequacies(answer).items() if name == "moving"}
        assert found == pytest.approx(wanted, rel=1e-8)


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (CHAMBER_RUNS / "dead_E25.out.gz", ["cande", "Groups: 1, 2, 3", "6, 7", "thrust"]),
        (SAMPLES / "f2787-x1" / "forces.csv", ["table", "crown_week", "2.2 to 149"]),
        (
            SAMPLES / "abaqus-chamber" / "shoulder.rpt",
            ["abaqus", "CHAMBER-1", "Earth, Wheel", "SF1"],
        ),
    ],
)
def test_read_lists_what_a_file_holds(file, words):
    result = run("read", file)
    assert result.exit_code == 0
    assert all(word in result.stdout for word in words)


def test_init_drafts_a_job_from_cande_runs(tmp_path):
    assert (
        run("init", *sorted(CHAMBER_RUNS.iterdir()), "--out", tmp_path / "job.toml").exit_code == 0
    )
    job = tomllib.loads((tmp_path / "job.toml").read_text())
    assert job["material"]["modulus"] == {
        "long": "25000 psi",
        "week": "70000 psi",
        "short": "125000 psi",
    }
    assert job["combinations"]["live_crown_E70"] == {
        "dead": "dead_E25",
        "live": "live_crown_E70",
        "less": "dead_E70",
    }
    assert (tmp_path / job["runs"]["dead_E25"]["file"]).exists()
    assert "structure.span" in refusal("check", tmp_path / "job.toml")


def test_init_leaves_a_tables_signs_to_the_user(tmp_path):
    run("init", SAMPLES / "f2787-x1" / "forces.csv", "--out", tmp_path / "job.toml")
    job = tomllib.loads((tmp_path / "job.toml").read_text())
    assert job["results"] == {"thrust_positive": "", "moment_positive": ""}
    assert len(job["runs"]) == 7


def test_the_manuals_reader_for_another_solver_works_from_outside_the_package(tmp_path):
    page = (ROOT / "docs" / "adding-a-reader.md").read_text(encoding="utf-8")
    (tmp_path / "my_solver.py").write_text(page.split("```python\n")[1].split("```")[0])
    info = tmp_path / "my_solver-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: my-solver\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[springline.readers]\nmysolver = my_solver:READER\n")
    (tmp_path / "wall.txt").write_text("MYSOLVER 1\n1 -10 2\n2 -12 3\n")
    code = "import springline; print(springline.read('wall.txt').forces.thrust.tolist())"
    output = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    assert output.strip() == "[10.0, 12.0]"

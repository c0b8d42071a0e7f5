"""Each line and column of a table has one fate, and none that holds results is dropped."""

import csv
import io
import random
import re

import openpyxl
import pandas as pd
import pytest

import springline
from springline.results.ledger import Fate
from springline_adapters.table import joining, text
from support import run, run_json
from table_files import LAYOUTS, TABLES, fates_of_lines, ids, read, refused

HEAD = "element,N,M\n"
FIRST, SECOND = "1,50,1\n2,60,2\n", "3,70,3\n4,80,4\n"
NUMBER = re.compile(r"(?<![\w.^/])(?<![EeDd][-+])\d+\.?\d*")
# Columns that only put the rows in order, or pair them, so that another value may do the same.
ORDERING = {"station", "distance", "point", "node", "end"}
FLAGS = ["--thrust-positive", "tension", "--moment-positive", "tension-inside"]


def outcome(folder, name, content):
    """All that is read but the ledger, or None for a refusal."""
    try:
        results = read(folder, content, **{"model_units": None} | LAYOUTS[name]).to_dict()
    except springline.InputError:
        return None
    return {key: results[key] for key in ("forces", "displacements", "warnings")}


def delimiter_of(content):
    return next((mark for mark in "\t;," if mark in content.partition("\n")[0]), None)


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_line_that_is_not_blank_has_one_fate(name):
    (ledger,) = springline.read(TABLES / name, **LAYOUTS[name]).ledgers
    lines = enumerate((TABLES / name).read_text(encoding="utf-8").split("\n"), start=1)
    fates = fates_of_lines(ledger)
    assert sorted(fates) == [number for number, line in lines if line.strip()]
    assert {len(own) for own in fates.values()} == {1}
    assert [column.number for column in ledger.columns] == list(range(1, len(ledger.columns) + 1))
    assert Fate.UNEXPLAINED not in {entry.fate for entry in ledger.lines}


@pytest.mark.slow
@pytest.mark.parametrize("name", LAYOUTS)
def test_a_changed_number_shows_or_is_in_the_ledger(tmp_path, name):
    content = (TABLES / name).read_text(encoding="utf-8")
    (ledger,) = springline.read(TABLES / name, **LAYOUTS[name]).ledgers
    before, fates, mark = (
        outcome(tmp_path, name, content),
        fates_of_lines(ledger),
        delimiter_of(content),
    )
    numbers = list(NUMBER.finditer(content))
    # The first and the last rows are those most easily lost.
    for number in {*numbers[:8], *numbers[-8:], *random.Random(name).sample(numbers, 30)}:
        at = number.start()
        changed = content[:at] + str((int(content[at]) + 3) % 10) + content[at + 1 :]
        if outcome(tmp_path, name, changed) != before:
            continue
        line, start = content.count("\n", 0, at) + 1, content.rfind("\n", 0, at) + 1
        if fates[line] != [Fate.USED]:
            continue
        if mark:
            column = ledger.columns[content.count(mark, start, at)]
        else:  # a listing's rows may lack their first cells
            column = ledger.columns[-len(content[at:].partition("\n")[0].split())]
        assert column.fate != Fate.USED or column.reason in ORDERING, (line, column)


def sheet_of(folder, name, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(folder / "a.xlsx")
    return springline.read(folder / "a.xlsx", **LAYOUTS[name])


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in LAYOUTS if name.endswith(".csv")])
def test_a_changed_cell_of_a_workbook_shows_or_is_in_the_ledger(tmp_path, name):
    content = (TABLES / name).read_text(encoding="utf-8")
    rows = [
        [float(cell) if re.fullmatch(r"-?\d+\.?\d*(e[-+]\d+)?", cell) else cell for cell in row]
        for row in csv.reader(io.StringIO(content), delimiter=delimiter_of(content) or ",")
    ]
    before = sheet_of(tmp_path, name, rows)
    pd.testing.assert_frame_equal(
        before.forces, springline.read(TABLES / name, **LAYOUTS[name]).forces
    )
    (ledger,) = before.ledgers
    cells = [(n, m) for n, row in enumerate(rows) for m, c in enumerate(row) if type(c) is float]
    for n, m in {*cells[:4], *cells[-4:], *random.Random(name).sample(cells, 12)}:
        changed = [[*row] for row in rows]
        changed[n][m] += 3
        try:
            after = sheet_of(tmp_path, name, changed)
        except springline.InputError:
            continue
        if after.to_dict() == before.to_dict() and fates_of_lines(ledger)[n + 1] == [Fate.USED]:
            column = ledger.columns[m]
            assert column.fate != Fate.USED or column.reason in ORDERING, (n + 1, column)


@pytest.mark.slow
@pytest.mark.parametrize("name", LAYOUTS)
def test_line_ends_separators_and_leading_lines_change_nothing(tmp_path, name):
    content, chance = (TABLES / name).read_text(encoding="utf-8"), random.Random(name)
    expected, mark = outcome(tmp_path, name, content), delimiter_of(content)
    forms = [content] * 3
    if mark:
        rows, forms = list(csv.reader(io.StringIO(content), delimiter=mark)), []
        for other in ",;\t":
            csv.writer(out := io.StringIO(), delimiter=other, lineterminator="\n").writerows(rows)
            forms.append(out.getvalue())
    for form in forms:
        for end in ("\n", "\r\n", "\r"):
            lead = chance.choice(["", "\n", "\n\n\n", "Dead load\n\n", "\nDead load\n\n\n"])
            found = outcome(tmp_path, name, (lead + form).replace("\n", end))
            assert len(found["warnings"]) == len(expected["warnings"])
            for table in ("forces", "displacements"):
                ours, theirs = pd.DataFrame(found[table]), pd.DataFrame(expected[table])
                pd.testing.assert_frame_equal(ours, theirs, rtol=1e-14, atol=0)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("mark", "decimal"), [(",", "."), (";", ","), (";", "."), ("\t", ".")])
def test_plain_rows_are_not_split_one_by_one(tmp_path, monkeypatch, mark, decimal, end):
    rows = "".join(f"{n}{mark}50{decimal}5{mark}1\n" for n in range(1, 1001))
    split = []
    monkeypatch.setattr(text, "_refuse_uneven", lambda block, _: split.extend(*block.pages or [[]]))
    results = read(tmp_path, f"Title\n\n{HEAD.replace(',', mark)}{rows}\n".replace("\n", end))
    assert (results.forces.thrust.tolist(), split) == ([50.5] * 1000, [])
    assert results.ledgers[0].lines[0].ranges.tolist() == [[4, 1003]]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("close", ["", "\n\n"])
def test_a_file_too_long_to_be_searched_whole_keeps_every_row(tmp_path, end, close):
    rows = "".join(f"{n};{n},25;1\n" for n in range(1, 12_001))
    content = f"Title\n\nelement;N;M\n{rows}{close}".replace("\n", end)
    results = read(tmp_path, content)
    assert results.forces.thrust.tolist() == [n + 0.25 for n in range(1, 12_001)]
    assert results.ledgers[0].lines[0].ranges.tolist() == [[4, 12_003]]
    assert "line 6003" in refused(tmp_path, content.replace("6000,25;", "6000,25x;"))


def test_read_shows_what_was_used_and_left_out():
    file = TABLES / "sap-nonlinear-max-min/a.csv"
    shown = run("read", file, "--width", "1 m", *FLAGS).stdout
    assert "Used: 48 lines between 3 and 96" in shown
    assert '"P" (thrust)' in shown
    assert "Heading: lines 1-2" in shown
    assert "48 lines between 5 and 98 (Min rows, equal to the Max rows)" in shown
    assert '"V3", "M2" (out of the plane)' in shown
    (ledger,) = run_json("read", TABLES / "cases-merged/a.csv", "--case", "Traffic", *FLAGS)[
        "ledgers"
    ]
    assert {"fate": "not chosen", "reason": "another case", "ranges": [[2, 26]]} in ledger["lines"]


def test_displacements_have_a_ledger_of_their_own(tmp_path):
    content = "node,N,M\n" + FIRST + "\nnode,ux,uy\n1,1,2\n2,3,4\n9,5,6\n"
    forces, moved = map(fates_of_lines, read(tmp_path, content, displacements={}).ledgers)
    assert (forces[2], forces[6]) == ([Fate.USED], [Fate.NOT_NEEDED])
    assert [moved[n] for n in (2, 6, 8)] == [[Fate.NOT_NEEDED], [Fate.USED], [Fate.NOT_NEEDED]]


@pytest.mark.parametrize(
    "later",
    [
        HEAD + SECOND,
        "Right half\n" + "M,element,N\n3,3,70\n4,4,80\n",
        "element,N,M,Remark\n3,70,3,a\n4,80,4,b\n",
        "element,N,V,M\n3,70,9,3\n4,80,9,4\n",
        "node,ux,uy\n1,1,2\n2,3,4\n\n" + HEAD + SECOND,
        "Page 2 of 3\n" + HEAD + SECOND,
    ],
)
@pytest.mark.parametrize("mark", [",", "   "])
def test_a_later_block_is_read_too(tmp_path, later, mark):
    results = read(tmp_path, f"{HEAD}{FIRST}\n{later}".replace(",", mark))
    assert results.forces[["thrust", "moment"]].T.to_numpy().tolist() == [
        [50, 60, 70, 80],
        [1, 2, 3, 4],
    ]
    assert results.warnings == ()


@pytest.mark.parametrize(
    "form",
    [
        "element,N [{}],M [{}]\n",
        HEAD + ",{},{}\n",
        ",{},{}\n" + HEAD,
        "Forces in {}; moments in {}\n" + HEAD,
    ],
)
def test_each_block_has_its_own_units(tmp_path, form):
    content = (
        form.format("lbf/in", "lbf*in/in") + FIRST + form.format("kip/in", "lbf*ft/in") + SECOND
    )
    forces = read(tmp_path, content, model_units=None).forces
    assert forces.thrust.tolist() == pytest.approx([50, 60, 70_000, 80_000])
    assert forces.moment.tolist() == pytest.approx([1, 2, 36, 48])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (HEAD + FIRST + "element,N,Mb\n" + SECOND, "line 4: these headings are much like"),
        ("element,N,Mb\n" + FIRST + HEAD + SECOND, "line 1: these headings are much like"),
        (HEAD + FIRST + "element,N [kN/m],M\n" + SECOND, "line 4: a second row of headings"),
        (HEAD + FIRST + "case,element,N,M\nb,3,70,3\n", "line 4: a second row of headings"),
        (FIRST + HEAD + SECOND, "line 1: this looks like a row of results"),
        (HEAD + FIRST + SECOND.replace(",", "\t"), "line 4: its numbers do not stand under"),
        (HEAD + FIRST + "3-Jan,10-Mar,3-Jan\n", "line 4"),
        (HEAD + FIRST + "=A3+1,=B3,=C3\n", "line 4"),
        (HEAD + "F1,5,1\nF2,6,2\nF3,NaN,NaN\n", "line 4"),
        ('element,N,M,note\n1,5,1,"open\n2,6,2,\n3,7,3,\n', "line 2: a cell runs on"),
        ("Units: lbf, in\n" + HEAD + FIRST + "Units: kN, m\n" + SECOND, "line 5"),
    ],
)
def test_lines_that_may_be_results_are_never_dropped(tmp_path, content, words):
    assert words in refused(tmp_path, content)


@pytest.mark.parametrize(
    "content",
    [
        HEAD + FIRST + "Checked by,JS,2024-01-05\n",
        HEAD + FIRST + "node,x,y\n1,0,0\n2,5,5\n",
        "Unit weight,19,20\nWheel (kN/m)\n0,1,2\n" + HEAD + FIRST,
        "Span,Rise,Cover\n1.2,0.75,0.9\n\n" + HEAD + FIRST,
        "Thrust, moment and more\n" + HEAD + FIRST,
        "Results (run N)\nThrust = N\nChamber units under 3 m of cover\n" + HEAD + FIRST,
    ],
)
def test_remarks_and_other_tables_raise_no_alarm(tmp_path, content):
    results = read(tmp_path, content)
    assert (results.forces.thrust.tolist(), results.warnings) == ([50, 60], ())


def test_rows_under_unknown_headings_are_warned_of(tmp_path):
    results = read(tmp_path, "Stab,Nx,Mb\n" + SECOND + HEAD + FIRST)
    assert ids(results.warnings) == ["table_left_out"]


@pytest.mark.parametrize(
    ("heading", "warned"),
    [("Moment wheel", True), ("Fd [kN/m]", True), ("Stress [MPa]", False), ("N_max", False)],
)
def test_an_unused_column_that_looks_like_a_force_is_warned_of(tmp_path, heading, warned):
    results = read(tmp_path, f"element,N,M,{heading}\n1,50,1,7\n2,60,2,8\n")
    assert ids(results.warnings) == (["column_left_out"] if warned else [])


def test_a_node_with_two_displacements_is_warned_of(tmp_path):
    content = "element,node,N,M,ux,uy\n1,1,5,1,1,1\n1,2,5,2,2,2\n2,2,5,2,2,{}\n2,3,5,3,3,3\n"
    assert read(tmp_path, content.format(2)).warnings == ()
    assert ids(read(tmp_path, content.format(9)).warnings) == ["displacements_differ"]


@pytest.mark.parametrize(
    "line",
    [
        "ALL UNITS ARE -- KIP  FEET  (LOCAL )",
        "Units: kip, ft, F",
        "Unit System : ft, kips",
        "All units in kip and ft",
        "Member forces (kip-ft)",
        "Forces in kip, moments in kip-ft",
        "# units = kip ft",
    ],
)
@pytest.mark.parametrize("form", ["{0}\n\n{1}", "{1}\n{0}\n"], ids=["above", "below"])
def test_units_stated_round_the_table_are_taken(tmp_path, line, form):
    content = form.format(line.replace(",", " " if form[1] == "1" else ","), HEAD + FIRST)
    assert "Leave model_units out" in refused(tmp_path, content, model_units="kip-in")
    assert "width" in refused(tmp_path, content, model_units=None)
    for options in ({"model_units": None, "width": "1 ft"}, {"model_units": "kip-ft"}):
        forces = read(tmp_path, content, **options).forces
        assert (forces.thrust[0], forces.moment[0]) == pytest.approx((50_000 / 12, 1000))


def test_a_line_of_mixed_units_is_warned_of(tmp_path):
    results = read(tmp_path, "Units: lbf, in, ft\n" + HEAD + FIRST)
    assert ids(results.warnings) == ["units_unclear"]


@pytest.mark.parametrize(
    ("line", "is_doubted"),
    [
        ("Beam forces [kN/m] and [kNm/m]", True),
        ("Force,kN\nLength,m", True),
        ("Wall results (kip-ft/ft)", True),
        ("Values x 1000", True),
        ("All moments are multiplied by 10^3", True),
        ("Beam forces [lbf/in] and [lbf*in/in]", False),
        ("Under an 80 kN wheel and a 16-kip axle, with moduli in MPa", False),
        ("Forces under 2 x 100 mm of stone in a 3 m trench", False),
    ],
)
def test_a_line_that_may_give_other_units_is_warned_of(tmp_path, line, is_doubted):
    results = read(tmp_path, f"{line}\n\n{HEAD}{FIRST}")
    assert ids(results.warnings) == ["units_unclear"] * is_doubted


def test_a_column_named_like_a_moment_is_warned_of(tmp_path):
    results = read(tmp_path, "element,N,M,Mb\n1,50,1,41\n2,60,2,42\n")
    assert ids(results.warnings) == ["column_left_out"]


def test_too_many_blocks_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(joining, "MOST_BLOCKS", 1)
    assert "line 4: the headings" in refused(tmp_path, HEAD + FIRST + "element,M,N\n" + SECOND)

"""Solvers' ordinary exports, and that the remedy of each refusal leads to the right reading."""

import shutil
from itertools import pairwise

import pandas as pd
import pytest

import springline
from support import SIGNS, edit, refusal
from table_files import (
    LAYOUTS,
    METRE,
    N_MM,
    OUTSIDE,
    SHELL,
    TABLES,
    TENSION,
    ids,
    read,
    refused,
)

# The number of points, then the ranges of thrust in N/mm and of moment in N*mm/mm, by statics.
FILL = (48, 5.54, 7.185, -20.5, 29.6)
PARABOLA = (10.24, 26.27, -18.0, 40.3)
AT_MIDDLES = (20, 10.24, 26.27, -17.6, 35.2)
TWO_PLATES = (48, 4.06, 10.12, -331.9, 613.2)
RANGES = {
    "cases-merged/a.csv": (25, *FILL[1:]),
    "cases-merged/b.csv": FILL,
    "end-moments-beside-middle/a.csv": (72, 3.12, 4.785, -248.9, 523.1),
    "end-moments-m1-m2/a.csv": (48, 4.91, 6.77, -549.4, 260.4),
    "etabs-element-column/a.csv": FILL,
    "fortran-exponents/a.csv": (40, *PARABOLA),
    "fortran-exponents/b.csv": (40, *PARABOLA),
    "fused-numbers/a.lis": FILL,
    "headings-differ-by-case/a.csv": AT_MIDDLES,
    "opensees-end-columns/a.csv": FILL,
    "round-off-moment/a.csv": (25, 5.63, 8.87, -512.9, 1079.5),
    "sap-nonlinear-max-min/a.csv": FILL,
    "second-block-dropped/a.txt": TWO_PLATES,
    "second-block-dropped/a.xlsx": TWO_PLATES,
    "shell-table-as-beam/a.csv": AT_MIDDLES,
    "staad-page-heading/a.anl": FILL,
    "staad-units-line/a.anl": (48, 5.63, 8.87, -510.0, 1080.0),
    "unit-mnm/a.csv": (24, *FILL[1:]),
    "x-along-member/a.csv": (60, *PARABOLA),
    "xlsx-row-zero/a.xlsx": (32, 5.53, 7.16, -20.6, 29.6),
}
WORKBOOKS = {"second-block-dropped/a.xlsx": TENSION, "xlsx-row-zero/a.xlsx": OUTSIDE | METRE}
MOMENTS = [0, 4, 9, 7, 2, -3, -8, -6, -1]
ENDS = list(enumerate(pairwise(MOMENTS), start=1))
AT_BOTH_ENDS = [moment for _, pair in ENDS for moment in pair]


def in_si(results):
    return pd.DataFrame(results.to_dict("si")["forces"])


@pytest.mark.parametrize("name", RANGES)
def test_an_export_gives_its_forces_with_no_warning(name):
    results = springline.read(TABLES / name, **(LAYOUTS | WORKBOOKS)[name])
    forces, (count, *ranges) = in_si(results), RANGES[name]
    assert (len(forces), results.warnings) == (count, ())
    assert [forces.thrust.min(), forces.thrust.max()] == pytest.approx(ranges[:2], abs=0.0051)
    assert [forces.moment.min(), forces.moment.max()] == pytest.approx(ranges[2:], abs=0.051)


@pytest.mark.parametrize("columns", [{}, {"thrust": "N1"}, {"moment": "M2"}, {"shear": "V1"}])
def test_naming_one_end_of_a_pair_reads_both(columns):
    file = TABLES / "end-moments-m1-m2/b.csv"
    forces = in_si(springline.read(file, **OUTSIDE, **N_MM, columns=columns))
    assert (len(forces), forces.moment.min().round(1), forces.moment.max().round(1)) == (
        48,
        -179.0,
        368.3,
    )


@pytest.mark.parametrize(
    ("job", "change", "check", "adequacy"),
    [
        ("cases-merged/a", ("[runs]", 'case = "Backfill"\n[runs]'), "local_buckling_thrust", 2.92),
        ("cases-merged/b", ("[runs]", "case = 1\n[runs]"), "local_buckling_thrust", 2.92),
        ("round-off-moment/a", ("SZX", "SYZ"), "tension", 0.43),
        ("staad-units-line/a", ('model_units = "kN-mm"', ""), "tension", 0.43),
        ("staad-units-line/a", ("kN-mm", "kN-m"), "tension", 0.43),
        (
            "shell-table-as-beam/a",
            ("[runs]", 'columns = { thrust = "SF2", moment = "SM2" }\n[runs]'),
            "local_buckling_thrust",
            0.58,
        ),
    ],
)
def test_a_refused_job_is_right_once_its_remedy_is_followed(tmp_path, job, change, check, adequacy):
    folder, name = job.split("/")
    shutil.copytree(TABLES / folder, tmp_path, dirs_exist_ok=True)
    evaluation = springline.check(edit(tmp_path / f"{name}.toml", change))
    assert evaluation.least(check).adequacy == pytest.approx(adequacy, abs=0.005)


@pytest.mark.parametrize(
    "columns", [{"thrust": "SF2"}, {"moment": "SM2"}, {"thrust": "SF2", "moment": "SM1"}]
)
def test_a_shell_needs_both_forces_of_one_direction(columns):
    with pytest.raises(springline.InputError, match="shell's"):
        springline.read(TABLES / "shell-table-as-beam/a.csv", **SHELL, columns=columns)


def test_global_axes_are_refused_before_a_thrust_column_is_asked_for():
    with pytest.raises(springline.InputError, match="global axes") as error:
        springline.read(TABLES / "global-end-forces/a.anl", **SIGNS)
    assert "columns" not in error.value.remedy


def test_member_forces_are_found_in_a_whole_output_file(tmp_path):
    echo = "     1. STAAD PLANE\n     2. JOINT COORDINATES\n     3. 1 0 0 0; 2 0.1 0.2 0\n"
    reactions = """
    48. PRINT SUPPORT REACTION
   SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = PLANE
 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z
      1    1      1.00      7.00      0.00      0.00      0.00      0.00
    49. FINISH
"""
    name = "staad-page-heading/a.anl"
    listing = (TABLES / name).read_text().replace("STAAD PLANE", "\f1200 ARCH 2")
    results = read(tmp_path, echo + listing + reactions, **LAYOUTS[name], model_units=None)
    assert results.forces.equals(springline.read(TABLES / name, **LAYOUTS[name]).forces)
    assert results.warnings == ()


def test_a_listing_in_both_axes_is_read_in_the_local_ones(tmp_path):
    texts = [
        (TABLES / name / "a.anl").read_text() for name in ("staad-units-line", "global-end-forces")
    ]
    for text in ("".join(texts), "".join(reversed(texts))):
        results = read(tmp_path, text, **OUTSIDE, **METRE, model_units=None)
        assert (in_si(results).moment.max(), results.warnings) == (pytest.approx(1080), ())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("sap.s2k", ("SAP2000", "xlsx or CSV")),
        ("deck.cid", ("CANDE input deck", "_BeamResults.xml")),
    ],
)
def test_a_solvers_own_file_is_named(name, words):
    message = refusal("read", TABLES / "solver-file-not-named" / name)
    assert all(word in message for word in words)
    assert "columns" not in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0.5 238.857 -1.9e-05 " * 9 + "\n", "OpenSees text recorder"),
        ("STAAD PLANE\nUNIT METER KN\nJOINT COORDINATES\n1 0 0 0;\n", "STAAD input"),
    ],
)
def test_other_solvers_files_are_named(tmp_path, text, words):
    assert words in refused(tmp_path, text)


def test_names_match_whatever_their_spaces(tmp_path):
    shutil.copytree(TABLES / "no-break-space-in-name", tmp_path, dirs_exist_ok=True)
    before = springline.check(tmp_path / "job.toml").governing.adequacy
    (tmp_path / "forces.csv").rename(tmp_path / "my\u00a0forces.csv")
    job = edit(tmp_path / "job.toml", ("forces.csv", "my\u00a0forces.csv"))
    assert springline.check(job).governing.adequacy == before


@pytest.mark.parametrize("heading", ["Phase", "Load combination", "Combination", "Load"])
@pytest.mark.parametrize("places", [("x,y", "{0},{1}"), ("element", "{0}")])
def test_cases_under_another_heading_are_listed_and_chosen(tmp_path, heading, places):
    text = f"{heading},{places[0]},N,M\n" + "".join(
        f"{case},{places[1].format(n, n * (9 - n))},{factor * 50},{factor * moment}\n"
        for n, moment in enumerate(MOMENTS, start=1)
        for case, factor in ((10, 1), (20, 2))
    )
    assert "several cases: 10, 20" in refused(tmp_path, text)
    assert read(tmp_path, text, case=10).forces.moment.tolist() == MOMENTS


def test_an_unknown_column_that_tells_rows_apart_is_asked_about(tmp_path):
    rows = [f"{t},{n},{n * (9 - n)},50,{t * m}\n" for t in (1, 3) for n, m in enumerate(MOMENTS)]
    text = "Time,x,y,N,M\n" + "".join(rows)
    assert 'for each "Time": 1, 3' in refused(tmp_path, text)
    assert read(tmp_path, text, columns={"case": "Time"}, case=1).forces.moment.tolist() == MOMENTS
    unmarked = "x,y,N,M\n" + "".join(row[2:] for row in rows)
    assert "lines 2 and 11" in refused(tmp_path, unmarked)
    by_place = "x,y,N,M\n" + "".join(sorted(row[2:] for row in rows))
    assert ids(read(tmp_path, by_place).warnings) == ["repeated_points"]


def test_the_ends_of_elements_are_not_taken_for_cases(tmp_path):
    text = "Side,x,y,N,M\n" + "".join(
        f"{side},{n + side},{(n + side) * (11 - n - side)},{50 + n},{moment}\n"
        for n, pair in ENDS
        for side, moment in enumerate(pair)
    )
    results = read(tmp_path, text)
    assert (results.forces.moment.tolist(), results.warnings) == (AT_BOTH_ENDS, ())


def test_two_moments_that_neighbours_do_not_share_are_asked_about(tmp_path):
    text = "element,N,M1,M2\n1,50,1,20\n2,51,3,40\n3,52,2,70\n"
    assert 'columns = { moment = "M1, M2" }' in refused(tmp_path, text)
    both = read(tmp_path, text, columns={"moment": "M1, M2"})
    assert both.forces.moment.tolist() == [1, 20, 3, 40, 2, 70]
    one = read(tmp_path, text, columns={"moment": "M2"})
    assert (one.forces.moment.tolist(), ids(one.warnings)) == ([20, 40, 70], ["column_left_out"])


def test_m2_is_about_an_axis_where_m1_is_nothing(tmp_path):
    results = read(tmp_path, "element,N,M1,M2\n1,50,0,20\n2,51,0,40\n")
    assert (results.forces.moment.tolist(), results.warnings) == ([20, 40], ())


def test_end_moments_beside_one_thrust_may_be_member_end_moments(tmp_path):
    text = "element,N,Mi,Mj\n" + "".join(f"{n},50,{i},{-j}\n" for n, (i, j) in ENDS)
    assert 'forces = "member-end"' in refused(tmp_path, text)
    forces = read(tmp_path, text, forces="member-end").forces
    assert (forces.moment.tolist(), set(forces.thrust)) == (AT_BOTH_ENDS, {50})


def test_a_far_end_that_is_not_named_is_warned_of(tmp_path):
    text = "ELEM,SMIS1,SMIS3,SMIS16\n" + "".join(f"{n},50,{i},{j}\n" for n, (i, j) in ENDS)
    (warning,) = read(tmp_path, text, columns={"thrust": "SMIS1", "moment": "SMIS3"}).warnings
    assert '"SMIS16" is not checked' in warning
    results = read(tmp_path, text, columns={"thrust": "SMIS1", "moment": "SMIS3, SMIS16"})
    assert (results.forces.moment.tolist(), results.warnings) == (AT_BOTH_ENDS, ())


@pytest.mark.parametrize("name", ["ENV(min)", "gLCB3(CB:max)", "Strength(all)"])
def test_a_solvers_envelope_is_refused_and_its_plain_case_is_read(tmp_path, name):
    rows = "1,{0},I[1],{1},1\n1,{0},J[2],{1},2\n"
    text = "Elem,Load,Part,Axial,Moment-y\n" + rows.format(name, 9) + rows.format("Fill", 5)
    assert "envelope" in refused(tmp_path, text, case=name)
    assert read(tmp_path, text, case="Fill").forces.thrust.tolist() == [5, 5]


def test_max_after_a_name_is_an_envelope_only_where_the_solver_puts_it_there(tmp_path):
    rows = "S,1,0,Wheel Max,5,1\nS,1,1,Wheel Max,5,2\n"
    etabs = "Story,Unique Name,Station,Load Case/Combo,P,M3\n" + rows
    assert "envelope" in refused(tmp_path, etabs, case="Wheel Max")
    one_state = etabs + rows.replace("Max", "Min")
    for text in (one_state, "Note,Frame,Station,OutputCase,P,M3\n" + rows):
        assert read(tmp_path, text, case="Wheel Max").forces.moment.tolist() == [1, 2]


def test_a_row_whose_case_is_misspelled_is_warned_of(tmp_path):
    text = "case,element,N,M\n" + "".join(f"Fill,{n},50,{i}\n" for n, (i, _) in ENDS)
    assert read(tmp_path, text + "Crown,4,90,1\n", case="Fill").warnings == ()
    (warning,) = read(tmp_path, text.replace("Fill,3", "FILL.,3"), case="Fill").warnings
    assert 'line 4 is left out as being of case "FILL."' in warning


def test_columns_1_and_2_are_offered_as_cases_or_as_ends(tmp_path):
    text = "element,N1,N2,M1,M2\n1,50,51,1,20\n2,52,53,3,40\n"
    assert 'thrust = "N1, N2"' in refused(tmp_path, text)
    assert read(tmp_path, text, case=2).forces.moment.tolist() == [20, 40]
    both = read(tmp_path, text, columns={"thrust": "N1, N2", "moment": "M1, M2"})
    assert both.forces.moment.tolist() == [1, 20, 3, 40]


@pytest.mark.parametrize(
    ("text", "case"),
    [("element,N max,M max\n1,5,1\n", "max"), ("case,element,N,M\nEnvelope,1,5,1\n", "Envelope")],
)
def test_an_envelope_of_the_users_own_must_be_named(tmp_path, text, case):
    assert "envelope" in refused(tmp_path, text)
    assert read(tmp_path, text, case=case).forces.thrust.tolist() == [5]


@pytest.mark.parametrize(
    ("options", "span", "rise"),
    [({"vertical": "z"}, "DY", "DZ"), ({"vertical": "y"}, "DZ", "DY")],
)
def test_the_span_may_lie_along_y_or_z(tmp_path, options, span, rise):
    text = f"node,N,M,DX,{span},{rise}\n1,5,1,0,-2,0\n2,5,2,0,0,-3\n3,5,1,0,2,0\n"
    assert "vertical" in refused(tmp_path, text)
    nodes = read(tmp_path, text, **options).displacements
    assert (nodes.ux.tolist(), nodes.uy.tolist()) == ([-2, 0, 2], [0, -3, 0])


def test_a_doubtful_horizontal_axis_is_asked_for(tmp_path):
    text = "node,N,M,DX,DY,DZ\n1,5,1,1,-2,0\n2,5,2,1,0,-3\n3,5,1,1,2,0\n"
    assert "ux =" in refused(tmp_path, text, vertical="z")
    assert "ux =" in refused(tmp_path, text, columns={"uy": "DZ"})
    nodes = read(tmp_path, text, vertical="z", columns={"ux": "DY"}).displacements
    assert (nodes.ux.tolist(), nodes.uy.tolist()) == ([-2, 0, 2], [0, -3, 0])


def test_a_span_that_does_not_move_is_warned_of(tmp_path):
    results = read(tmp_path, "node,N,M,DX,DZ\n1,5,1,0,0\n2,5,2,0,-3\n")
    assert ids(results.warnings) == ["no_horizontal_movement"]


@pytest.mark.parametrize(
    "text", ["Station,N,M\n0.5,6,2\n0,5,1\n", "x,N,M,id\n0.5,6,2,2\n0,5,1,1\n"]
)
def test_a_distance_under_another_heading_is_offered_its_role(tmp_path, text):
    assert "distance =" in refused(tmp_path, text)
    results = read(tmp_path, text, columns={"distance": text.split(",")[0]})
    assert results.forces.thrust.tolist() == [5, 6]


@pytest.mark.parametrize(
    ("unit", "newton_millimetres"), [("MNm", 1e9), ("kNmm", 1e3), ("daN.m", 1e4), ("kNcm", 1e4)]
)
def test_moments_written_as_one_word(tmp_path, unit, newton_millimetres):
    results = read(tmp_path, f"id,N [daN/ml],M [{unit}/ml]\n1,100,1\n", model_units=None)
    forces = in_si(results)
    assert [forces.thrust[0], forces.moment[0]] == pytest.approx([1, newton_millimetres / 1000])


@pytest.mark.parametrize("unit", ["GNm", "mNm"])
def test_no_unit_of_another_size_is_suggested(tmp_path, unit):
    assert "Did you mean" not in refused(tmp_path, f"id,N [kN/m],M [{unit}/m]\n1,100,1\n")


@pytest.mark.parametrize("mark", [",", ";", "\t"])
def test_a_table_with_too_many_columns_is_refused_as_that(tmp_path, mark):
    headings = ["element", *(f"c{n} {role}" for n in range(1000) for role in ("thrust", "moment"))]
    text = f"{mark.join(headings)}\n{mark.join(['1'] * 2001)}\n"
    assert "2,001 columns, over the limit of 2,000" in refused(tmp_path, text)

"""Tables as solvers write them."""

import random
import shutil

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import springline
from support import DATA, SIGNS, edit, open_ids, refusal, run, run_json

TABLES = DATA / "faults" / "tables"
AT_NODES = {"local_buckling_thrust": 1.09, "local_buckling_combined": 1.25, "tension": 6.19}
AT_ENDS = {"local_buckling_thrust": 1.09, "local_buckling_combined": 1.23, "tension": 5.11}
DEFLECTED = AT_NODES | {"deflection_rise": 0.83}
FILL = {"local_buckling_thrust": 2.92}
RIGHT = {
    "ansys-listing": AT_NODES,
    "displacements-in-own-table": DEFLECTED,
    "element-ends-i-j": AT_ENDS,
    "ends-taken-as-cases": AT_NODES,
    "labels-on-first-row-only": AT_ENDS,
    "member-end-forces": AT_ENDS,
    "no-station-column": AT_NODES,
    "out-of-plane-moment": {"local_buckling_combined": 0.79, "tension": 1.13},
    "pasted-unit-row": AT_NODES,
    "plaxis-plate-table": AT_NODES,
    "stations-along-element": AT_ENDS,
    "text-labels": AT_NODES,
    "total-row": {"local_buckling_thrust": 3.28},
    "unit-spellings": DEFLECTED,
    "z-up-displacements": DEFLECTED,
    "date-row": {"local_buckling_thrust": 0.41},
    "distance-named-as-station": {"local_buckling_thrust": 1.13, "local_buckling_combined": 1.12},
    "end-moments-beside-middle": {"tension": 0.90},
    "end-moments-m1-m2": {"tension": 0.71},
    "etabs-element-column": FILL,
    "fused-numbers": FILL,
    "headings-one-space-apart": {"local_buckling_combined": 1.10, "tension": 3.00},
    "opensees-end-columns": FILL,
    "sap-nonlinear-max-min": FILL,
    "second-block-dropped": {"local_buckling_combined": 0.69},
    "yz-plane-span": {"deflection_span": 0.94},
}
REFUSED = {
    "moment-sign-flips/a": "at node 10",
    "out-of-plane-moment/a-mapped": "round-off",
    "cases-merged/a": "several cases: Backfill, Traffic",
    "cases-merged/b": "several cases: 1, 2",
    "date-row/csv": 'line 24: "23-Jan"',
    "date-row/job": 'line 24: "1900-01-23"',
    "formula-typed-as-text/job": "cell A24",
    "global-end-forces/a": "in global axes",
    "midas-envelope/a": "is an envelope",
    "round-off-moment/a": "round-off",
    "shell-table-as-beam/a": "a shell's section forces",
    "staad-units-line/a": 'KN METE (LOCAL )", but model_units is "kN-mm"',
}
JOBS = {f"{job.parent.name}/{job.stem}" for job in TABLES.glob("*/*.toml")}
# These are held by their forces and warnings in the other tests of tables.
JOBS -= {"global-end-forces/b", "no-break-space-in-name/job", "staad-page-heading/a"}


@pytest.mark.parametrize("name", sorted(JOBS))
def test_each_layout_gives_its_right_result(name):
    job = TABLES / f"{name}.toml"
    if name in REFUSED:
        assert REFUSED[name] in refusal("check", job)
        return
    evaluation = springline.check(job)
    assert "results.shear_not_slope" not in open_ids(evaluation.findings)
    for check, adequacy in RIGHT[job.parent.name].items():
        assert evaluation.least(check).adequacy == pytest.approx(adequacy, abs=0.005), check


@pytest.mark.parametrize("file", ["forces.csv", "forces.xlsx"])
def test_a_total_with_a_summed_station_is_left_out(file):
    results = springline.read(TABLES / "total-row" / file, **SIGNS)
    assert (len(results.forces), results.forces.thrust.max()) == (6, 1235.3)
    assert "line 8" in results.warnings[0]


def test_the_layout_is_named_and_only_a_verified_sign_is_taken_from_it():
    options = {"width": "1 m", "moment_positive": "tension-inside"}
    sap = springline.read(TABLES / "stations-along-element/a.xlsx", case="DEAD", **options)
    assert "from SAP2000" in sap.notes[0]
    assert (sap.forces.thrust > 0).all()
    with pytest.raises(springline.InputError, match="thrust_positive"):
        springline.read(TABLES / "element-ends-i-j/a.csv", **options)


def test_text_labels_survive_an_export(tmp_path):
    flags = ("--thrust-positive", "tension", "--moment-positive", "tension-inside")
    before = run_json("read", TABLES / "text-labels/a.csv", *flags, "--out", tmp_path / "a.csv")
    assert [(row["station"], row["label"]) for row in before["forces"][8:10]] == [
        (9, "F9"),
        (10, "F10"),
    ]
    after = run_json("read", tmp_path / "a.csv")["forces"]
    assert after == [pytest.approx(row) for row in before["forces"]]


def test_runs_with_other_labels_are_not_combined(tmp_path):
    shutil.copytree(TABLES / "text-labels", tmp_path, dirs_exist_ok=True)
    edit(shutil.copy(tmp_path / "a.csv", tmp_path / "b.csv"), ("F17", "F18"))
    more = (
        "[combinations]",
        'b = { duration = "long", file = "b.csv" }\n[combinations]\nb = { dead = "b" }',
    )
    assert "F18" in refusal("check", edit(tmp_path / "a.toml", more))


@pytest.mark.parametrize("where", ["below", "above", "sheet", "sheet below"])
def test_displacements_in_the_same_file(tmp_path, where):
    shutil.copytree(TABLES / "displacements-in-own-table", tmp_path, dirs_exist_ok=True)
    files = [tmp_path / f"a-{name}.txt" for name in ("forces", "displacements")]
    name = "both.xlsx" if "sheet" in where else "both.txt"
    if "sheet" in where:
        with pd.ExcelWriter(tmp_path / name) as book:
            for n, file in enumerate(files):
                place = {"startrow": 30 * n} if "below" in where else {"sheet_name": file.stem}
                pd.read_csv(file, sep="\t").to_excel(book, index=False, **place)
    else:
        texts = [file.read_text() for file in files][:: 1 if where == "below" else -1]
        (tmp_path / name).write_text("\nAnother table\n".join(texts))
    job = edit(
        tmp_path / "a.toml", ("a-forces.txt", name), ('{ file = "a-displacements.txt" }', "{}")
    )
    assert springline.check(job).least("deflection_rise").demand == pytest.approx(22.72, abs=0.005)


def test_a_displacement_file_is_never_overwritten(tmp_path):
    shutil.copytree(TABLES / "displacements-in-own-table", tmp_path, dirs_exist_ok=True)
    assert (
        run("check", tmp_path / "a.toml", "--table", tmp_path / "a-displacements.txt").exit_code
        == 2
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("node,N,M,U2,U3\n1,5,1,0.1,0.2\n2,6,2,0.3,0.1\n", "vertical = "),
        ("element,N,M2,M3\n1,5,1,4\n2,6,2,3\n", 'moment = "M3"'),
        ("node,N,M,U1,U2\n1,5,1,0.1,2e-17\n2,6,2,0.3,1e-18\n", "round-off"),
        ("element,N,V2,M2\n1,5,1,0\n2,6,2,0\n", "round-off"),
        ("Frame,Station,OutputCase,StepType,P,M3\n1,0,E,Max,5,1\n1,0,E,Min,2,0\n", "envelope"),
        ("element,distance,N,M\n1,0,5,1\n1,1,5,2\n1,0,8,3\n1,1,8,4\n", "more than once"),
        ("element,N,M\n1,5,1\n#REF!,#REF!,#REF!\n3,6,2\n", "#REF!"),
        ("element,N,M\n1,5,1\n,6,2\n", "is empty"),
    ],
)
def test_what_cannot_be_told_is_refused(tmp_path, text, words):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(springline.InputError) as refused:
        springline.read(tmp_path / "a.csv", model_units="lbf-in", **SIGNS)
    assert words in str(refused.value)


def test_both_ends_of_an_ansys_element_are_read_across_its_pages(tmp_path):
    page = " ***** POST1 ELEMENT TABLE LISTING *****\n\n STAT CURRENT CURRENT CURRENT CURRENT\n"
    page += " ELEM FI FJ MI MJ\n"
    (tmp_path / "a.lis").write_text(f"{page} 1 5.0 6.0 0.0 0.2E+001\n\n{page} 2 6.0 7.0 2.0 3.0\n")
    columns = {"thrust": "FI, FJ", "moment": "MI, MJ"}
    forces = springline.read(
        tmp_path / "a.lis", columns=columns, model_units="lbf-in", **SIGNS
    ).forces
    assert (forces.thrust.tolist(), forces.moment.tolist()) == ([5, 6, 6, 7], [0, 2, 2, 3])


def written(layout, elements):
    """Each element is its label and two ends, each (node, x, y, thrust, moment)."""
    lines = {
        "plaxis": ["Structural element,Node,Local number,X,Y,N,N_min,N_max,M,M_min,M_max"],
        "sap": ["Frame,Station,OutputCase,P,V2,T,M2,M3"],
        "midas": ["Elem,Load,Part,Axial,Torsion,Moment-y,Moment-z"],
        "staad": ["Beam,L/C,Node,Fx,Fy,Fz,Mx,My,Mz"],
        "rs2": ["Element,X1,Y1,X2,Y2,Axial Force 1,Axial Force 2,Moment 1,Moment 2"],
        "ansys": ["STAT,CURRENT,CURRENT,CURRENT,CURRENT", "ELEM,N-I,N-J,M-I,M-J"],
    }[layout]
    for label, *ends in elements:
        (_, xa, ya, na, ma), (_, xb, yb, nb, mb) = ends
        wide = {"rs2": (label, xa, ya, xb, yb, na, nb, ma, mb), "ansys": (label, na, nb, ma, mb)}
        rows = [wide[layout]] if layout in wide else []
        for end, (node, x, y, n, m) in enumerate(ends if layout not in wide else ()):
            far = 1 - 2 * end
            rows.append({
                "plaxis": ("", node, end + 1, x, y, n, 0, 2 * n, m, -99, 99),
                "sap": (f"F{label}", 2.5 * end, "DEAD", n, 1, 0, 3e-15, m),
                "midas": (label, "DL", f"{'IJ'[end]}[{node}]", n, 0, m, 0),
                "staad": (*(("", "") if end else (label, 1)), node, far * n, 1, 0, 0, 0, far * m),
            }[layout])  # fmt: skip
        lines += [",".join(map(str, row)) for row in rows]
    return "\n".join(lines)


@pytest.mark.slow
@pytest.mark.parametrize("layout", ["plaxis", "sap", "midas", "staad", "rs2", "ansys"])
@settings(max_examples=60)
@given(
    seed=st.integers(0, 10**6), turned=st.sampled_from([0, 0.1, 0.5]), follows_axes=st.booleans()
)
def test_one_set_of_forces_gives_one_answer_or_a_refusal(
    tmp_path_factory, layout, seed, turned, follows_axes
):
    chance, angles = random.Random(seed), np.radians(np.linspace(180, 0, 13))
    thrust = (40 + 15 * np.cos(2 * angles) + angles).round(3)
    moment = (9 * np.cos(4 * angles + 0.3) + angles).round(3)
    nodes = chance.sample(range(1, 500), 13)
    places = list(
        zip(
            nodes,
            (24 * np.cos(angles)).round(4),
            (30 * np.sin(angles)).round(4),
            thrust,
            moment,
            strict=True,
        )
    )
    labels = chance.sample(range(1, 13), 12) if seed % 2 else range(1, 13)
    # The stated sign must hold somewhere, so the first element is never turned.
    is_turned = [n > 0 and chance.random() < turned for n in range(12)]
    elements = []
    for n, label in enumerate(labels):
        sign = -1 if is_turned[n] and follows_axes else 1
        ends = [(*place[:4], sign * place[4]) for place in places[n : n + 2]]
        elements.append((label, *ends[:: -1 if is_turned[n] else 1]))
    chance.shuffle(elements)
    file = tmp_path_factory.mktemp("layout") / "a.csv"
    file.write_text(written(layout, elements))
    if any(is_turned) and follows_axes:
        with pytest.raises(springline.InputError, match="opposite sign"):
            springline.read(file, model_units="lbf-in", **SIGNS)
    else:
        forces = springline.read(file, model_units="lbf-in", **SIGNS).forces
        assert len(forces) == 24
        assert set(zip(forces.thrust, forces.moment, strict=True)) == set(
            zip(thrust, moment, strict=True)
        )


def test_spaces_wide_brackets_and_composed_accents_change_nothing(tmp_path):
    text = "Elem, Load, Part, Axial （lb/in）, Moment-y （lb）\n"
    text += "1, Pé, I[1], 5, 1\n1, Pe\u0301, J[2], 6, 2\n"
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    assert springline.read(tmp_path / "a.csv", **SIGNS).forces.thrust.tolist() == [5, 6]

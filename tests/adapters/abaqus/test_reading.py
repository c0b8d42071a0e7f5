"""Abaqus layouts. No public file holds beam forces, so the beam files here are composed."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys

import numpy as np
import pytest

import springline
from abaqus_files import SHARES, Model
from springline_adapters.abaqus import dat, field_report
from springline_adapters.inp.deck import parse_deck
from support import ROOT, SAMPLES, edit, reference, refusal, run, sample

SAMPLE = SAMPLES / "abaqus-chamber"
UNITS = {"model_units": "lbf-in"}


@pytest.fixture
def model(forces):
    def build(**options):
        wall = forces[forces.case == "live"].copy()
        return Model(wall, wall.thrust.to_numpy()[1:], wall.moment.to_numpy()[1:], **options)

    return build


def read(folder, results, deck, name="job.dat", **options):
    (folder / name).write_text(results)
    if deck:
        (folder / "job.inp").write_text(deck)
    return springline.read(folder / name, **UNITS | options)


def assert_holds(results, model, shift=0):
    """Compared from left to right, whichever way the labels make the wall run."""
    found, points = results.forces.sort_values("x"), len(SHARES[model.kind[2]])
    assert results.forces.x.is_monotonic_increasing or results.forces.x.is_monotonic_decreasing
    assert list(found.station) == list(np.repeat(model.labels, points))
    np.testing.assert_allclose(found.thrust, np.repeat(model.thrust, points))
    np.testing.assert_allclose(found.moment, np.repeat(model.moment, points))
    nodes = results.displacements.sort_values("node")[["x", "y", "ux", "uy"]]
    np.testing.assert_allclose(nodes - [shift, 0, 0, 0], model.points, atol=1e-8)


@pytest.mark.parametrize("kind", ["B21", "B22", "B23", "B31", "B32", "B33"])
@pytest.mark.parametrize("seed", [1, 2])
def test_any_labels_and_node_order(tmp_path, model, kind, seed):
    beams = model(kind=kind, seed=seed)
    assert_holds(read(tmp_path, beams.dat(), beams.deck("100., 0., 0.\n")), beams, shift=100)


def test_space_beam_with_its_first_axis_the_other_way(tmp_path, model):
    beams, section = (
        model(kind="B31", seed=3),
        "*Beam Section, elset=Wall, section=RECT\n1., 2.\n0.,0.,1.\n",
    )
    assert_holds(read(tmp_path, beams.dat(sign=-1), beams.deck(section=section)), beams)


def test_instance_turned_into_the_xz_plane(tmp_path, model):
    beams = model(kind="B31", seed=3)
    results = read(tmp_path, beams.dat(up="U3"), beams.deck("0.,0.,0.\n0.,0.,0., 1.,0.,0., 90.\n"))
    assert_holds(results, beams)
    assert "z axis is taken as up" in results.warnings[0]


def test_omitted_zero_rows_are_zero_only_where_the_mesh_says_so(tmp_path, model):
    beams = model()
    beams.points = beams.points.copy()
    beams.points[[0, -1], 2:] = 0
    assert_holds(read(tmp_path, beams.dat(), beams.deck()), beams)
    (tmp_path / "job.inp").unlink()
    assert not read(
        tmp_path, beams.dat(), None, moment_positive="tension-outside"
    ).whole_displacements


def test_csv_report_in_any_column_order(tmp_path, model):
    beams = model(seed=4)
    assert_holds(read(tmp_path, beams.csv_report(), beams.deck(), "forces.csv"), beams)


def test_includes_generated_sets_and_short_keywords(tmp_path, model):
    beams = model()
    head, nodes, tail = re.split(r"(?s)(?<=\*Node\n)(.*?)(?=\*Element)", beams.deck(), maxsplit=1)
    (tmp_path / "nodes.inp").write_text(nodes)
    tail = tail.replace("*End Part", "  *elset, elset=Left,\n gen\n1, 18\n*END PART")
    results = read(tmp_path, beams.dat(), f"{head}*include, input=nodes.inp\n{tail}", group="left")
    assert list(results.forces.station) == list(range(1, 19))
    np.testing.assert_allclose(results.forces.moment, beams.moment[:18])


def test_step_increment_units_and_width():
    def first(**options):
        return springline.read(SAMPLE / "crown.dat", **UNITS | options).forces.iloc[0]

    assert (first().station, first().thrust, first().moment) == (1, 124.5, 4.8)
    assert first(step=1, increment=1).thrust == 28.25
    assert first(width="4 in").thrust == 124.5 / 4
    assert first(model_units="N-mm").thrust == pytest.approx(124.5 * 25.4 / 4.4482216152605)


def test_without_a_mesh_the_user_states_the_sign(tmp_path):
    file = shutil.copy(SAMPLE / "long.dat", tmp_path)
    assert "moment_positive" in refusal("read", file, "--json", "--model-units", "lbf-in")
    results = springline.read(file, moment_positive="tension-outside", **UNITS)
    assert (results.forces.moment[0], len(results.displacements)) == (0.6, 37)
    assert "same way round" in results.warnings[0]


def test_values_averaged_at_nodes_are_warned_of(tmp_path, model):
    beams = model()
    text = beams.dat().replace("AT THE INTEGRATION POINTS", "AVERAGED AT THE NODES")
    text = re.sub(r"(?m)^( \d+) 1 ", r"\1 ", text.replace("ELEMENT  PT", "NODE"))
    assert "averaged" in read(tmp_path, text, beams.deck()).warnings[0]
    with pytest.raises(springline.InputError, match="both directions"):
        read(tmp_path, text, beams.deck().replace("\n3, 3, 4", "\n3, 4, 3"))


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("long.dat", "HAS BEEN COMPLETED", "HAS NOT BEEN COMPLETED", "did not finish"),
        ("long.dat", "SF1  ", "S11  ", "*EL PRINT"),
        ("long.dat", "TYPE B21", "TYPE S4R", "shell"),
        ("long.dat", "-35.30", "-35.3O", "not a number"),
        ("long.dat", "-35.30", "NaN", "not a finite number"),
        ("shoulder.rpt", "Step: Earth", "Step: Wheel", "two different values"),
        ("chamber.inp", "36, 36, 37\n", "", "not in the mesh"),
        ("chamber.inp", "36, 36, 37\n", "36, 36, 37\n37, 37, 19\n", "no section forces"),
        ("chamber.inp", "36, 36, 37\n", "36, 19, 37\n", "branch"),
        ("chamber.inp", "*Heading", "*Include, input=chamber.inp", "includes itself"),
        ("chamber.inp", "*End Assembly", "*Transform, nset=Wall\n1,0,0", "*TRANSFORM"),
        ("job.toml", 'model_units = "lbf-in"', "", "model_units"),
        ("job.toml", '"lbf-in"', '"N-mm"', "25 %"),
        ("job.toml", '"Wheel"', '"Weel"', 'Did you mean "Wheel"'),
    ],
)
def test_refusal(tmp_path, file, old, new, words):
    job = sample("abaqus-chamber", tmp_path)
    edit(tmp_path / file, (old, new))
    assert words in refusal("check", job)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [("a.odb", b"\x01\x02\0\0", "abaqus-script"), ("a.fil", b"*I 19I 41921A6.23", "*EL PRINT")],
)
def test_files_that_only_abaqus_reads(tmp_path, name, content, words):
    (tmp_path / name).write_bytes(content)
    assert words in refusal("read", tmp_path / name)


@pytest.mark.parametrize("python", [sys.executable, os.environ.get("SPRINGLINE_PYTHON2")])
def test_odb_script_writes_a_table_that_needs_no_settings(tmp_path, model, python):
    if not python:
        pytest.skip("SPRINGLINE_PYTHON2 does not name a Python 2.7")
    beams, script = model(seed=5), tmp_path / "export.py"
    rows, points = [(int(e), p, t, m) for e, p, t, m in beams.force_rows()], beams.points.tolist()
    odb = {
        "status": "JOB_STATUS_COMPLETED_SUCCESSFULLY",
        "nodes": [(n, [x, y, 0]) for n, (x, y, _, _) in enumerate(points, 1)],
        "elements": [(int(k), "B21", beams.nodes_of(n)) for n, k in enumerate(beams.labels)],
        "fields": {
            "SF": (["SF2", "SF1"], [(e, p, [0, t]) for e, p, t, _ in rows]),
            "SM": ([], [(e, p, m) for e, p, _, m in rows]),
            "U": (["U1", "U2"], [(n, None, row[2:]) for n, row in enumerate(points, 1)]),
        },
    }
    assert run("abaqus-script", "--out", script, "--model-units", "lbf-in").exit_code == 0

    def export():
        (tmp_path / "job.odb").write_text(json.dumps(odb))
        environment = os.environ | {"PYTHONPATH": str(ROOT / "tests" / "odb_stand_in")}
        command = [python, "-B", script, tmp_path / "job.odb"]
        return subprocess.run(command, env=environment, capture_output=True, text=True).stderr

    assert export() == ""
    assert_holds(springline.read(tmp_path / "job_springline.csv"), beams)
    odb["steps"] = [("Earth", "Increment 3: Step Time = 1.0"), ("Buckle", "Mode 1: EigenValue = 4")]
    assert export() == ""
    assert "step Earth is read" in springline.read(tmp_path / "job_springline.csv").warnings[0]
    assert "mode shapes" in refusal("read", tmp_path / "job_springline.csv", "--step", "Buckle")
    odb["status"] = "JOB_STATUS_ABORTED"
    assert "did not finish" in export()


def test_table_parsers_get_the_values_of_real_files():
    folder = reference("data/abaqus/public")
    rows = csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t")
    for row in (row for row in rows if not row["file"].endswith(".fil")):
        source, increment = springline.Source(folder / row["file"]), int(row["increment"])
        if row["file"].endswith(".rpt"):
            (steps,) = field_report.parse_rpt(source).frames.values()
            tables = steps[row["step"]][increment]
        else:
            span = dat.index_dat(source).increments[int(row["step"])][increment]
            tables = dat.parse_tables(*dat.text_of(source, span), {}, re.compile(row["variable"]))
        tables = [table for table in tables if row["variable"] in table.variables]
        point = int(row["point"][3:]) if row["point"].startswith("ip") else None
        place = (int(row["element_or_node"].split()[1]), point)
        found = [
            v[row["variable"]] for t in tables for (k, p), v in t.rows.items() if (k[1], p) == place
        ]
        assert tables, row
        assert found == ([] if "not printed" in row["value"] else [float(row["value"])]), row


def test_real_decks_load_and_real_results_of_no_arch_are_refused():
    folder = reference("data/abaqus/public")
    for file in folder.rglob("*.inp"):
        deck = parse_deck(springline.Source(file))
        assert deck.elements, file
        assert all((k[0], n) in deck.nodes for k, e in deck.elements.items() for n in e.nodes), file
    for file in (f for f in folder.rglob("*") if f.suffix in (".dat", ".rpt", ".fil")):
        message = refusal("read", file, "--model-units", "N-mm")
        assert re.search(r"not an arch|the whole wall|\*EL PRINT", message), file

"""Abaqus's shells, in files that are composed from beam theory by the rules of its manuals."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest

import springline
from shell_files import FLAT, ShellArch, assert_statics
from support import ROOT, refusal, run

NAMES = ("SF1", "SF2", "SF3", "SM1", "SM2", "SM3")
OPTIONS = {"model_units": "N-mm", "period": "170 mm"}


def rows(arch, direction=None):
    for label, points in zip(arch.elements, arch.section_forces(direction).tolist(), strict=True):
        yield from ((label, point, values) for point, values in enumerate(points, start=1))


def dat(folder, arch, direction=None, deck=None):
    table = "\n".join(
        f" {label} {point}  " + " ".join(f"{value:.6E}" for value in values)
        for label, point, values in rows(arch, direction)
    )
    each = " ".join(map(str, arch.in_model(2.54, -25.4, 9.0)))
    moved = "\n".join(f" {label}  {each}" for label in arch.nodes.values())
    (folder / "job.inp").write_text(deck or arch.deck())
    (folder / "job.dat").write_text(f"""1

   Abaqus 2024                  Date 01-Jan-2026
                        S T E P       1     S T A T I C   A N A L Y S I S
                                INCREMENT     1 SUMMARY

   THE FOLLOWING TABLE IS PRINTED FOR ALL ELEMENTS WITH TYPE {arch.kind} AT THE INTEGRATION POINTS

    ELEMENT  PT FOOT-       {"  ".join(NAMES)}
                NOTE

{table}

   THE FOLLOWING TABLE IS PRINTED FOR ALL NODES

       NODE FOOT-  U1   U2   U3
            NOTE

{moved}

          THE ANALYSIS HAS BEEN COMPLETED
""")
    return folder / "job.dat"


@pytest.mark.parametrize("seed", range(6))
def test_a_dat_gives_statics_along_any_axis(tmp_path, seed):
    arch = ShellArch(kind=("S8R", "S4")[seed % 2], axis="xyz"[seed % 3], slices=47, seed=seed)
    results = springline.read(dat(tmp_path, arch), **OPTIONS)
    assert_statics(results, arch, 0.005, 0.005)
    moved = results.displacements
    assert (moved["ux"].to_numpy(), moved["uy"].to_numpy()) == (
        pytest.approx(0.1),
        pytest.approx(-1),
    )


def test_a_general_section_is_a_smeared_wall(tmp_path):
    arch = ShellArch(FLAT, kind="S4", seed=3)
    stiffness = "*SHELL GENERAL SECTION, ELSET=P0\n1e4, 0, 1e4, 0, 0, 5e3, 0, 0"
    deck = arch.deck().replace("*SHELL SECTION, ELSET=P0, MATERIAL=PP\n4.500000", stiffness)
    results = springline.read(dat(tmp_path, arch, deck=deck), model_units="N-mm")
    assert_statics(results, arch, 1e-4, 1e-4)
    assert results.forces["group"].nunique() == 4


def round_z(points, normals):
    return np.cross([0, 0, 1], points)


@pytest.mark.parametrize(
    ("orientation", "direction"),
    [
        ("SYSTEM=CYLINDRICAL\n0, 0, 0, 0, 0, 1\n1, 0", round_z),
        ("SYSTEM=CYLINDRICAL\n0, 0, 0, 0, 0, 1\n1, 90", lambda *_: np.array([0, 0, 1.0])),
        ("SYSTEM=RECTANGULAR\n0, 0, 1, 1, 0, 0\n3, 0", lambda *_: np.array([0, 0, 1.0])),
    ],
)
def test_an_orientation_is_followed(tmp_path, orientation, direction):
    arch = ShellArch(seed=4)
    deck = arch.deck(", ORIENTATION=OWN", f"*ORIENTATION, NAME=OWN, {orientation}")
    results = springline.read(dat(tmp_path, arch, direction, deck), **OPTIONS)
    assert_statics(results, arch, 0.005, 0.005)


@pytest.mark.parametrize(
    ("section", "before", "words"),
    [
        (", ORIENTATION=OWN", "*ORIENTATION, NAME=OWN, SYSTEM=USER", "is not understood"),
        (", ORIENTATION=NONE", "", "is not understood"),
        (", OFFSET=SPOS", "", "has an offset"),
    ],
)
def test_what_is_not_understood_is_refused(tmp_path, section, before, words):
    arch = ShellArch()
    file = dat(tmp_path, arch, deck=arch.deck(section, before))
    message = refusal("read", file, "--model-units", "N-mm", "--period", "170 mm")
    assert words in message
    assert "element 1, 2, 3" in message


def test_forces_in_other_directions_than_the_decks_are_warned_of(tmp_path):
    arch = ShellArch()
    arch.section_forces = lambda _: ShellArch().section_forces()[..., [1, 0, 2, 4, 3, 5]] + 1e-3
    warnings = springline.read(dat(tmp_path, arch), **OPTIONS).warnings
    assert any("more force along the structure" in own for own in warnings)


def test_shells_without_their_deck_are_refused(tmp_path):
    file = dat(tmp_path, ShellArch())
    (tmp_path / "job.inp").unlink()
    assert "--mesh" in refusal("read", file, "--model-units", "N-mm", "--period", "170 mm")


def test_a_report_is_read_by_the_names_of_its_columns(tmp_path):
    arch, order = ShellArch(seed=5), [0, 1, 2, 4, 3, 5]
    (tmp_path / "job.inp").write_text(arch.deck())
    table = "\n".join(
        f"{label:16}{point:16}" + "".join(f"{values[n]:16.5E}" for n in order)
        for label, point, values in rows(arch)
    )
    (tmp_path / "job.rpt").write_text(f"""{"*" * 80}
Field Output Report, written Thu Jan 01 12:00:00 2026

Source 1
---------

   ODB: C:/job.odb
   Step: Step-1
   Frame: Increment      1: Step Time =    1.000

Loc 1 : Integration point values from source 1

Output sorted by column "Element Label".

Field Output reported at integration points for part: PART-1-1

   Element Label             Int{"".join(f"{NAMES[n][:2] + '.' + NAMES[n]:>16}" for n in order)}
                              Pt{"          @Loc 1" * 6}
{"-" * 129}
{table}


""")
    results = springline.read(tmp_path / "job.rpt", mesh=tmp_path / "job.inp", **OPTIONS)
    assert_statics(results, arch, 0.005, 0.005)


def test_the_odb_script_exports_shells(tmp_path):
    arch, script = ShellArch(seed=6), tmp_path / "export.py"
    points = zip(arch.nodes.values(), arch.points(list(arch.nodes)).tolist(), strict=True)
    odb = {
        "status": "JOB_STATUS_COMPLETED_SUCCESSFULLY",
        "nodes": list(points),
        "elements": [(n, "S8R", [*map(arch.nodes.get, own)]) for n, own in arch.elements.items()],
        "fields": {
            "SF": (NAMES[:3], [(label, point, own[:3]) for label, point, own in rows(arch)]),
            "SM": (NAMES[3:], [(label, point, own[3:]) for label, point, own in rows(arch)]),
        },
    }
    (tmp_path / "job.odb").write_text(json.dumps(odb))
    (tmp_path / "job.inp").write_text(arch.deck())
    assert run("abaqus-script", "--out", script, "--model-units", "N-mm").exit_code == 0
    environment = os.environ | {"PYTHONPATH": str(ROOT / "tests" / "odb_stand_in")}
    subprocess.run(
        [sys.executable, "-B", script, tmp_path / "job.odb"], env=environment, check=True
    )
    results = springline.read(tmp_path / "job_springline.csv", period="170 mm")
    assert_statics(results, arch, 0.005, 0.005)

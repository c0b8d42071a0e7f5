"""CalculiX 2.23's own files of one arch, whole and damaged. No test here runs the solver."""

import re
import tomllib

import numpy as np
import pytest

import springline
from calculix_beams import AREA, BEAMS, INERTIA, WIDTH, Arch, in_mm, read, stored
from springline.files.source import SIZE_LIMIT
from support import edit, reference, refusal, run, run_json

ARCH = Arch()
FLAGS = ("--model-units", "N-mm", "--width", "50 mm")


@pytest.fixture
def frd(tmp_path):
    return stored(tmp_path, "b32r.frd", "b32r.inp")


@pytest.fixture
def dat(tmp_path):
    return stored(tmp_path, "u1.dat", "u1.inp")


def ids(notices):
    return [notice.id for notice in notices]


def test_u1_gives_the_forces_of_the_force_method():
    results = read(BEAMS / "u1.dat.gz")
    forces = in_mm(results.forces)
    assert forces.thrust.to_numpy() == pytest.approx(ARCH.exact[:, 0].repeat(2), rel=0.002)
    assert forces.moment.to_numpy() == pytest.approx(ARCH.exact[:, 1:].ravel(), rel=0.002)
    assert forces.point.tolist() == [1, 2] * 16
    assert (results.warnings, results.notes) == ((), ())


def test_b32r_gives_them_within_3_per_cent():
    results = read(BEAMS / "b32r.frd.gz")
    forces, (moment, thrust) = in_mm(results.forces), ARCH.at_nodes()
    assert forces[["x", "y"]].to_numpy() == pytest.approx(ARCH.points, abs=1e-6)
    assert forces.thrust.to_numpy() == pytest.approx(thrust, rel=0.03)
    assert forces.moment.to_numpy() == pytest.approx(moment, abs=0.03 * moment.max())
    assert (results.warnings, ids(results.notes)) == ((), ["results.nodal_forces"])


def test_both_files_give_shear_one_sign():
    at_ends, at_nodes = (in_mm(read(BEAMS / n).forces).shear for n in ("u1.dat.gz", "b32r.frd.gz"))
    slopes = np.diff(ARCH.exact[:, 1:]).ravel() / np.hypot(*np.diff(ARCH.points, axis=0).T)
    assert at_ends[::2].to_numpy() == pytest.approx(-slopes, rel=0.002)
    assert np.corrcoef(at_nodes[1:-1], -slopes[1:] - slopes[:-1])[0, 1] > 0.99


@pytest.mark.parametrize("name", ["b31", "b32"])
def test_the_warning_states_the_peak_that_is_lost(name):
    results = read(BEAMS / f"{name}.frd.gz")
    lost = 1 - in_mm(results.forces).moment.max() / ARCH.exact[:, 1:].max()
    [warning] = results.warnings
    assert warning.id == f"results.peak_lost.{name}"
    assert f"by {100 * lost:.0f} %" in warning


@pytest.mark.parametrize("name", ["u1.dat.gz", "b32r.frd.gz"])
def test_the_section_is_given_per_length_to_hold_against_the_jobs(name):
    model = read(BEAMS / name).model
    assert model.area.to_numpy() * 25.4 == pytest.approx(AREA / WIDTH)
    assert model.inertia.to_numpy() * 25.4**3 == pytest.approx(INERTIA / WIDTH)


def test_a_width_that_is_not_stated_is_warned_of(frd, dat):
    for file in (frd, dat):
        assert ids(springline.read(file, model_units="N-mm").warnings) == ["results.width_assumed"]
    edit(frd.with_suffix(".inp"), ("50.0, 40.0", "1., 40."))
    assert springline.read(frd, model_units="N-mm").warnings == ()


def test_settings_without_meaning_are_warned_of(frd):
    results = read(frd, moment_positive="tension-outside", vertical="z")
    assert ids(results.warnings) == ["results.setting_ignored"]
    assert results.forces.equals(read(frd).forces)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("b32r-half-turned.frd", "elements 8 and 9 run in opposite directions at node 17"),
        ("b32r-stresses.frd", "does not ask for SECTION FORCES"),
        ("b32r.dat.gz", "Name the .frd"),
        ("s8r.frd", "Name the .dat"),
    ],
)
def test_files_without_usable_forces_are_refused(name, words):
    assert words in refusal("read", reference("data/arch/calculix") / name, *FLAGS)


@pytest.mark.parametrize(
    ("name", "deck", "words"),
    [
        ("b32r-half-turned", "b32r-half-turned", "opposite directions"),
        ("b32r-half-turned", "b32r", "element 9 has other nodes"),
        ("b32r-stresses", "b32r-stresses", "holds stresses, not forces"),
        ("b32r-stresses", "b32r", "the numbers are stresses"),
        ("b31", "b32r", "element 1 has other nodes"),
        ("b31", "u1", "Name the .dat"),
    ],
)
def test_results_are_held_against_the_deck(name, deck, words):
    mesh = BEAMS / f"{deck}.inp.gz"
    assert words in refusal("read", BEAMS / f"{name}.frd.gz", *FLAGS, "--mesh", mesh)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("17, 0.000000, 600.000000", "17, 0., 601.", "node 17 is not where"),
        ("SECTION FORCES", "SECTION", "holds stresses"),
        ("SECTION FORCES", "FREQUENCY=0, SECTION FORCES", "holds stresses"),
        ("*EL FILE, SECTION", "*EL FILE\n** SECTION", "holds stresses"),
        ("0., 0., -1.", "\n0., 0., 1.", "blank line"),
        ("0., 0., -1.", "1., 0., -1.", "askew"),
        ("SECTION, ELSET=WALL", "SECTION, ELSET=OTHER", "no beam section for element 1"),
        ("*BOUNDARY", "*TRANSFORM, NSET=NALL\n0,1,0,1,0,0\n*BOUNDARY", "*TRANSFORM at"),
        ("*END STEP", "*END STEP\n*STEP\n*STATIC\n*END STEP", "goes on to step 2"),
        ("*STATIC", "*STATIC\n1., 2.", "did not finish"),
    ],
)
def test_a_deck_that_leaves_doubt_is_refused(frd, old, new, words):
    edit(frd.with_suffix(".inp"), (old, new))
    assert words in refusal("read", frd, *FLAGS)


def test_results_need_their_deck(tmp_path):
    assert "no b32r.inp beside it" in refusal("read", stored(tmp_path, "b32r.frd"), *FLAGS)


def test_a_group_is_an_element_set(frd):
    assert set(read(frd, group="wall").forces.group) == {"WALL"}
    assert '"WALL"' in refusal("read", frd, *FLAGS, "--group", "wal")


def test_a_file_cut_anywhere_is_refused(frd, dat):
    for file in (frd, dat):
        whole = file.read_bytes().rstrip()
        line_ends = [match.end() for match in re.finditer(b"\n", whole)]
        for length in (*line_ends, *range(1, len(whole), 97), len(whole) - 1):
            file.write_bytes(whole[:length])
            with pytest.raises(springline.InputError):
                read(file)


def test_a_file_over_the_limit_is_refused(frd):
    with frd.open("ab") as file:
        file.truncate(SIZE_LIMIT + 1)
    assert "more than the limit" in refusal("read", frd, *FLAGS)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text + text, "more than one run"),
        (lambda text: text.replace("SYZ ", "SZY "), "components of STRESS"),
        (lambda text: re.sub(r"-1\.519\d\dE\+04", "         NaN", text), "not a finite number"),
        (lambda text: re.sub(r"(-1\.519)\d(\dE\+04)", r"\1x\2", text), "is damaged"),
        (lambda text: re.sub(r".*-1\.519\d\dE\+04.*\n", "", text), "has no section forces"),
        (lambda text: re.sub(r"(?m)^(    2C.*)1$", r"\g<1>3", text), "binary"),
        (lambda text: re.sub(r".*1PSTEP.*\n", "", text), "lack their step"),
    ],
)
def test_a_damaged_frd_is_refused(frd, change, words):
    frd.write_text(change(frd.read_text()))
    assert words in refusal("read", frd, *FLAGS)


def short_labels(text):
    text = re.sub(r"(?m)^( -2)(.*)", lambda m: m[1] + re.sub(r".{5}(.{5})", r"\1", m[2]), text)
    return re.sub(
        r"(?m)^((?:    [23]C|  100C).*)1$", r"\g<1>0", text.replace("\n -1     ", "\n -1")
    )


@pytest.mark.parametrize(
    "change",
    [
        lambda text: re.sub(r" ?(-?\d\.\d{5}E[-+])(\d\d)", r"\g<1>0\2", text).encode(),
        lambda text: short_labels(text).encode(),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-16"),
    ],
    ids=["three-digit exponents", "short labels", "CRLF", "UTF-16"],
)
def test_other_forms_of_the_frd_give_the_same(frd, change):
    before = read(frd).to_dict()
    frd.write_bytes(change(frd.read_text()))
    assert read(frd).to_dict() == before


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("5   2 -4.544491E+02", "5   2 -4.704831E+01", "version 2.20"),
        ("5   2 -4.544491E+02", "5   2           NaN", "not finite"),
        ("E+00 -4.221552E+03", "E+00 -4.321552E+03", "at node 5, where no couple acts"),
    ],
)
def test_u1_forces_against_statics_are_refused(dat, old, new, words):
    assert words in refusal("read", edit(dat, (old, new)), *FLAGS)


def test_n1_of_a_u1_must_be_square_to_it(dat):
    edit(dat.with_suffix(".inp"), ("0., 0., -1.", "0., 1., 0."))
    assert "is not square" in refusal("read", dat, *FLAGS)


def test_read_lists_a_file_and_asks_for_its_units(frd):
    output = run("read", frd).stdout
    assert all(words in output for words in ("calculix", "WALL", "b32r.inp", "model_units"))
    assert len(run_json("read", frd, *FLAGS)["displacements"]) == 33


def test_init_drafts_a_job(frd, dat):
    job = frd.with_name("job.toml")
    assert run("init", frd, dat, "--out", job).exit_code == 0
    drafted = tomllib.loads(job.read_text(encoding="utf-8"))
    assert [own["file"] for own in drafted["runs"].values()] == ["b32r.frd", "u1.dat"]
    assert drafted["results"] == {"model_units": "", "width": ""}


JOB = """
format = 1
code = "astm-f2787"
structure = {{ span = "1200 mm", rise = "600 mm" }}
soil = {{ cover = "1 m", constrained_modulus = "10 MPa" }}
results = {{ model_units = "N-mm", width = "{width}" }}
runs.dead = {{ duration = "long", file = "{file}" }}
combinations.dead = {{ dead = "dead" }}

[material]
modulus = {{ long = "1000 MPa", short = "1500 MPa" }}
compression_strain_limit = "3.3 %"
tension_strain_limit = "2.5 %"

[[section]]
period = "50 mm"
area = "40 mm^2/mm"
inertia = "5333 mm^4/mm"
centroid_to_inside = "20 mm"
centroid_to_outside = "20 mm"
plates = [{{ name = "wall", width = "50 mm", thickness = "40 mm" }}]
"""


def test_check_holds_the_width_against_the_section(frd, dat):
    job = frd.with_name("job.toml")
    for file in (frd, dat):
        job.write_text(JOB.format(file=file.name, width="50 mm"))
        assert "_differs" not in str(run_json("check", job))
        job.write_text(JOB.format(file=file.name, width="1 m"))
        assert "not of one wall" in refusal("check", job)

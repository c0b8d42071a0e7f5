"""Real CANDE-2025 output, damaged runs included. Spot values were read from the reports."""

import numpy as np
import pytest

import springline
from springline_adapters.fortran import fortran_float
from support import CHAMBER_RUNS, DATA, edit, reference, refusal, run_json, unpack

RUNS = DATA / "cande"
ENDINGS = ["_BeamResults.xml", ".out"]
VALUES = ["x", "y", "thrust", "moment", "shear"]


def copy_run(name, folder):
    return tuple(unpack(RUNS / f"{name}{ending}.gz", folder) for ending in ENDINGS)


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize(
    ("name", "step", "node", "thrust", "moment", "uy"),
    [
        ("dead_E25", None, 19, 2.35, 1.86, -0.198),
        ("live_crown_E125", None, 5, 157, -11.9, -0.200),
        ("live_crown_E125", 7, 19, 14.2, 6.76, -0.135),
    ],
)
def test_spot_values(ending, name, step, node, thrust, moment, uy):
    results = springline.read(CHAMBER_RUNS / f"{name}{ending}.gz", group=2, step=step)
    row = results.forces.iloc[node - 1]
    assert (row.group, row.station) == (2, 37 + node)
    found = (row.thrust, row.moment, results.displacements.uy[node - 1])
    assert found == pytest.approx((thrust, moment, uy), rel=5e-3)
    assert any("three digits" in warning for warning in results.warnings) == (ending == ".out")


@pytest.mark.parametrize("ending", ENDINGS)
def test_either_numbering_direction_gives_the_same_wall(ending):
    clockwise, other = (
        springline.read(RUNS / f"arch_{way}{ending}.gz").forces[VALUES] for way in ("cw", "ccw")
    )
    np.testing.assert_allclose(other[::-1], clockwise, rtol=1e-4, atol=1e-9)


@pytest.mark.parametrize(
    "name",
    [
        "arch_basic",
        "design_mode",
        "smooth",
        "steel",
        "title_cp1252",
        "title_markup",
        "two_problems",
    ],
)
def test_report_alone_agrees_with_the_xml(name):
    exact, printed = (springline.read(RUNS / f"{name}{ending}.gz") for ending in ENDINGS)
    np.testing.assert_allclose(printed.forces[VALUES], exact.forces[VALUES], rtol=5e-3, atol=5e-3)
    assert exact.forces.thrust.mean() > 0
    assert exact.model.modulus.notna().all()


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("arch_bad_connectivity", "input error"),
        ("arch_mixed_term", "MIXED"),
        ("check_only", "only checked the data"),
        ("continued_unconverged", "did not converge"),
        ("nan_results", "NaN"),
        ("stopped_unconverged", "did not converge"),
        ("tiny_exponent", "no inside"),
        ("unrestrained", "zero"),
    ],
)
def test_untrustworthy_run_is_refused(name, cause, ending):
    options = ["--moment-positive", "tension-inside"] if name == "unrestrained" else []
    assert cause in refusal("read", RUNS / f"{name}{ending}.gz", "--json", *options)


def test_every_reference_run_gives_values_or_a_refusal():
    files = [*reference("data/cande").rglob("*.out*"), *reference("data/cande").rglob("*Beam*")]
    refused = set()
    for file in files:
        try:
            assert springline.read(file, moment_positive="tension-inside").forces.moment.any()
        except springline.InputError:
            refused.add(file.name.partition(".")[0].removesuffix("_BeamResults"))
    assert refused == {
        "arch_bad_connectivity", "arch_mixed_term", "check_only",
        "continued_unconverged", "nan_results", "stopped_unconverged", "unrestrained",
        "wide_coordinates",
    }  # fmt: skip


def test_straight_beam_is_read_once_its_sign_is_stated():
    def moments(name):
        return springline.read(RUNS / name, moment_positive="tension-inside").forces.moment

    assert moments("tiny_exponent_BeamResults.xml.gz")[0] == pytest.approx(-2.46e-104, abs=1e-110)
    assert moments("wide_coordinates_BeamResults.xml.gz")[0] == -1.2e5
    assert fortran_float("1.5D+02") == 150


def test_unconverged_step_can_be_accepted_and_the_output_says_so():
    file = RUNS / "continued_unconverged_BeamResults.xml.gz"
    assert "accepted" in run_json("read", file, "--accept-unconverged")["warnings"][0]


def test_step_after_an_unconverged_one_is_refused_but_not_one_before(tmp_path):
    xml, report = copy_run("arch_cw", tmp_path)
    edit(report, ("", " *** ITERATION LIMIT =  2, EXCEEDED ON STEP =  3"))
    assert "step 3 did not converge, and step 4" in refusal("read", xml)
    assert springline.read(xml, step=2).warnings == ()


@pytest.mark.parametrize("same_title", [False, True])
def test_xml_left_over_from_another_run(tmp_path, same_title):
    xml = unpack(RUNS / "smooth_BeamResults.xml.gz", tmp_path)
    unpack(RUNS / "no_plot.out.gz", tmp_path, "smooth.out")
    if same_title:
        title = (tmp_path / "smooth.out").read_text().partition("USER TITLE: ")[2].split("\n")[0]
        edit(xml, ("Smooth wall pipe", title))
    assert "left over" in refusal("read", xml)


def test_missing_report_is_warned_of(tmp_path):
    xml = unpack(RUNS / "arch_cw_BeamResults.xml.gz", tmp_path)
    assert "no .out report" in springline.read(xml).warnings[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_files_saved_on_windows(tmp_path, encoding):
    files = copy_run("arch_cw", tmp_path)
    clean = springline.read(files[0])
    for file in files:
        lines = [line for line in file.read_text().split("\n") if not line.startswith(">>")]
        file.write_bytes("\r\n".join(lines).encode(encoding))
    files[1].rename(tmp_path / "ARCH_CW.OUT")
    saved = springline.read(files[0])
    assert saved.forces.equals(clean.forces)
    assert saved.warnings == ()


def test_entities_are_never_expanded(tmp_path):
    xml = unpack(RUNS / "arch_cw_BeamResults.xml.gz", tmp_path)
    declaration = '<!DOCTYPE CANDEBeamResults [<!ENTITY e "1.0">]>\n<CANDEBeamResults>'
    edit(xml, ("<CANDEBeamResults>", declaration))
    assert "DOCTYPE" in refusal("read", xml)


@pytest.mark.parametrize(("option", "words"), [("--step", "from 1 to 4"), ("--group", "no group")])
def test_step_or_group_that_is_not_there(option, words):
    assert words in refusal("read", RUNS / "arch_cw.out.gz", option, 9)

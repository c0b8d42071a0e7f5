"""Abaqus files that could be misread into a pass. All are composed, not written by Abaqus."""

import shutil

import pytest

import springline
from support import DATA, edit, refusal


def case(name, folder):
    return shutil.copytree(DATA / "faults" / name, folder / name)


def ids(results):
    return [warning.id for warning in results.warnings]


def moments(folder, mesh):
    results = springline.read(folder / "dead.dat", mesh=folder / mesh, model_units="lbf-in")
    return results.forces.moment.tolist(), ids(results)


def test_a_blank_line_stands_for_the_default_axis(tmp_path):
    evaluation = springline.check(case("blank-line", tmp_path) / "blank.toml")
    strain = 1.95 * (106.252 * 1.609 / 0.3542 - 20 / 0.2827) / 25000
    assert (evaluation.governing.check, evaluation.governing.station) == ("tension", 6)
    assert evaluation.governing.adequacy == pytest.approx(0.025 / strain, rel=1e-4)


def test_a_keyword_on_two_lines_leaves_no_blank_line(tmp_path):
    folder = case("section-axis", tmp_path)
    before = moments(folder, "set-later.inp")
    edit(folder / "set-later.inp", ("RIB, section", "RIB,\nsection"))
    assert moments(folder, "set-later.inp") == before


def test_a_section_whose_lines_cannot_be_counted_is_refused(tmp_path):
    folder = case("section-axis", tmp_path)
    edit(folder / "set-later.inp", ("GENERAL\n", "GENERAL\n\n"))
    assert "section axes" in refusal("check", folder / "set-later.toml")


@pytest.mark.parametrize(
    "changes",
    [
        [],
        [("*Beam G", "*Elset, elset=RIB\n1, 2\n*Beam G")],
        [
            ("*Node", "*Part, name=P\n*Node"),
            ("*Elset", "*End Part\n*Assembly\n*Instance, name=I, part=P\n*Elset"),
            ("", "*End Instance\n*End Assembly"),
        ],
    ],
    ids=["defined later", "added to later", "defined in the instance"],
)
def test_a_section_keeps_its_axis_wherever_its_set_is(tmp_path, changes):
    folder = case("section-axis", tmp_path)
    edit(folder / "set-later.inp", *changes)
    turned, warned = moments(folder, "set-later.inp")
    edit(folder / "set-later.inp", ("0., 0., 1.", "0., 0., -1."))
    assert turned == [-moment for moment in moments(folder, "set-later.inp")[0]]
    assert any(turned)
    assert warned == []


def test_the_section_before_its_set_fails(tmp_path):
    evaluation = springline.check(case("section-axis", tmp_path) / "set-later.toml")
    assert evaluation.governing.adequacy == pytest.approx(0.84, abs=0.005)


def test_a_space_beam_without_a_section_is_warned_of(tmp_path):
    folder = case("section-axis", tmp_path)
    edit(folder / "set-later.inp", ("1, 12, 1", "1, 11, 1"))
    assert moments(folder, "set-later.inp")[1] == ["results.section_axis"]

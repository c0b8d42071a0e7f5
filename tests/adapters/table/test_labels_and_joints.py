"""Rows and labels that could be taken for something else."""

import pytest

import springline
from support import SIGNS


def forces_in(folder, text, **options):
    (folder / "a.csv").write_text(text)
    return springline.read(folder / "a.csv", model_units="lbf-in", **SIGNS, **options).forces


@pytest.mark.parametrize("by_element", [True, False])
def test_a_case_called_total_keeps_every_row(tmp_path, by_element):
    cases = {"Dead": [5, 6, 7], "Live": [30, 2, 1], "Total": [35, 8, 8]}
    rows = [(case, n + 1, own[n]) for case, own in cases.items() for n in range(3)]
    rows.sort(key=lambda row: row[1] * by_element)
    text = "case,element,N,M\n" + "".join(f"{c},{n},{thrust},1\n" for c, n, thrust in rows)
    assert forces_in(tmp_path, text, case="Total").thrust.tolist() == cases["Total"]


def test_a_moment_that_reverses_at_one_distance_is_refused(tmp_path):
    text = "distance,N,M\n0,5,1\n0.5,6,2\n0.5,6.1,{}\n1,7,3\n"
    assert forces_in(tmp_path, text.format(2)).moment.tolist() == [1, 2, 2, 3]
    with pytest.raises(springline.InputError, match="opposite sign on line 4"):
        forces_in(tmp_path, text.format(-2))


def test_each_group_has_its_own_distances(tmp_path):
    text = "group,distance,N,M\na,0,5,2\na,1,6,1\nb,0,6,-2\nb,1,7,3\n"
    assert len(forces_in(tmp_path, text)) == 4


@pytest.mark.parametrize("first", ["1", "F2"])
def test_one_named_member_is_read(tmp_path, first):
    text = f"Frame,Station,OutputCase,P,M3\n{first},0,D,5,1\nF2,1,D,6,2\nF2,2,D,7,3\n"
    assert forces_in(tmp_path, text).label.tolist() == [first, "F2", "F2"]


def test_a_force_on_an_axis_may_have_its_unit_without_brackets(tmp_path):
    text = "Beam,L/C,Node,Fx kip,Mz kip-in\n1,1,1,5,1\n,,2,-5,-2\n2,1,2,6,2\n,,3,-6,-3\n"
    forces = forces_in(tmp_path, text, width="10 in")
    assert forces.thrust.tolist() == pytest.approx([500, 500, 600, 600])
    assert forces.moment.tolist() == pytest.approx([100, 200, 200, 300])

"""Recorders that cannot be trusted, or that are not each other's."""

import gzip
import re
from itertools import pairwise

import numpy as np
import pytest

import springline
from opensees_files import element_recorder, node_recorder
from springline_adapters.opensees import recorder
from support import DATA, edit, refusal, unpack

FILES = DATA / "opensees"
UNITS = ("--model-units", "lbf-in", "--json")
BENT = (10, 0, -2, -10, 0, 2)  # a thrust of 10, and a moment of 2 that stretches the right face


def copied(folder, name, new_name=None):
    return unpack(FILES / f"{name}.xml.gz", folder, new_name)


def read(file, **options):
    return springline.read(file, model_units="lbf-in", **options)


def ids(file, **options):
    return [warning.id for warning in read(file, **options).warnings]


def circle(first, last, count, centre=0):
    angles = np.radians(np.linspace(first, last, count))
    return np.column_stack([centre + 20 * np.cos(angles), 20 * np.sin(angles)])


def composed(folder, points, joined, *steps):
    steps = steps or (BENT,)
    node_recorder(folder / "disp.xml", points, *[np.zeros_like(points)] * len(steps))
    return element_recorder(folder / "force.xml", joined, *([own] * len(joined) for own in steps))


@pytest.fixture
def pair(tmp_path):
    return copied(tmp_path, "plane0_localForce"), copied(tmp_path, "plane0_disp")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("xz_localForce", "local axes"),
        ("xz_section_force", "local axes"),
        ("plane0_section_force", "has no columns"),
        ("plane0_disp", "holds no forces"),
        ("envelope", "EnvelopeElement"),
        ("timed_envelope", "EnvelopeElement"),
    ],
)
def test_recorders_that_do_not_give_the_walls_forces(name, words):
    message = refusal("read", FILES / f"{name}.xml.gz", *UNITS)
    assert name in message
    assert words in message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("</OpenSees>", "", "cut short"),
        ("</OpenSees>", "</OpenSees><OpenSees>", "more after the closing tag"),
        (" <OpenSees", '<!DOCTYPE a [<!ENTITY b "c">]><OpenSees', "DOCTYPE"),
        ("</TimeOutput>", "</Time>", "line 7: the XML is damaged"),
        ("        0.5 ", "        0,5 ", 'line 90: "0,5" is not a number'),
        ("        0.5 ", "        ", "line 90: there are 60 values for 61"),
        ("        1 ", "        nan ", "line 92: time is not a finite number"),
        ('eleTag="2"', 'eleTag="1"', "element 1 is recorded more than once"),
        ('eleTag="2"', 'eleTag="b"', 'eleTag is "b"'),
        ("ElasticBeam2d", "OddBeam2d", "signs are not known"),
        ("ElasticBeam2d", "Truss", "no beams"),
        ("N_1", "eps", "not its end forces"),
    ],
)
def test_a_damaged_recorder_is_refused_with_its_place(pair, old, new, words):
    assert words in refusal("read", edit(pair[0], (old, new)), *UNITS)


def test_a_recorder_with_no_step(pair):
    pair[0].write_text(re.sub(r"(?s)<Data>.*</Data>", "", pair[0].read_text()))
    assert "no results" in refusal("read", pair[0], *UNITS)


@pytest.mark.parametrize(("limit", "size"), [("HEADER_LIMIT", 999), ("STEP_LIMIT", 3)])
def test_limits_of_size(pair, monkeypatch, limit, size):
    monkeypatch.setattr(recorder, limit, size)
    assert "limit" in refusal("read", pair[0], *UNITS)


def test_the_common_limit_of_size(pair):
    with pair[0].open("r+b") as file:
        file.truncate(257 * 2**20)
    assert "limit of 256 MB" in refusal("read", pair[0], *UNITS)


@pytest.mark.parametrize("step", ["0", "5", "0.5"])
def test_a_step_that_is_not_there(pair, step):
    assert "from 1 to 4" in refusal("read", pair[0], "--step", step, *UNITS)


def test_global_forces_need_the_nodes(tmp_path):
    file = copied(tmp_path, "plane0_force")
    message = refusal("read", file, "--moment-positive", "tension-inside", *UNITS)
    assert "cannot be turned" in message


def test_mixed_directions_need_the_nodes(tmp_path):
    file = copied(tmp_path, "plane0_localForce")
    assert "both ways" in refusal("read", file, "--moment-positive", "tension-inside", *UNITS)


def test_a_node_recorder_of_another_name_gives_only_coordinates(tmp_path):
    file, nodes = copied(tmp_path, "plane0_force"), copied(tmp_path, "plane0_disp", "other.xml")
    assert ids(file) == ["results.mesh_assumed"]
    assert read(file).displacements.empty
    assert (ids(file, mesh=str(nodes)), len(read(file, mesh=str(nodes)).displacements)) == ([], 0)
    assert len(read(file, displacements={"file": str(nodes)}).displacements) == 11
    copied(tmp_path, "plane0_disp", "third.xml")
    assert "cannot be turned" in refusal("read", file, *UNITS)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("</OpenSees>", "", "plane0_disp.xml: the file is cut short"),
        ("        0.5 ", "        0.6 ", "step 2 is at time 0.5, but at 0.6"),
        ("    <Data>", "<Data>\n0" + " 0" * 33, "4 steps and plane0_disp.xml has 5"),
        ('nodeTag="88"', 'nodeTag="89"', "lacks node 88"),
        (">D", ">R", "lacks the vertical displacement, D2"),
        ('coord3="0"', 'coord3="2"', "2D frame"),
    ],
)
def test_a_node_recorder_that_does_not_fit(pair, old, new, words):
    nodes = edit(pair[1], (old, new))
    assert words in refusal("read", pair[0], "--displacements", nodes, *UNITS)


def test_an_empty_node_recorder(pair):
    pair[1].write_text("")
    message = refusal("read", pair[0], "--displacements", pair[1], *UNITS)
    assert "plane0_disp.xml: the file is empty" in message


def test_the_nodes_of_a_model_in_other_units(tmp_path):
    nodes = copied(tmp_path, "plane3_disp")
    text = nodes.read_text()
    nodes.write_text(re.sub(r'(coord\d=")([^"]+)', lambda m: f"{m[1]}{float(m[2]) / 12}", text))
    assert "results.shear_not_slope" in ids(copied(tmp_path, "plane3_localForce"))
    assert "nodes are" in refusal("read", copied(tmp_path, "plane3_section_force"), *UNITS)


def test_an_analysis_that_stopped_early(pair):
    for file in pair:
        file.write_text(re.sub(r"(?m)^ +1 .*\n", "", file.read_text()))
    assert ids(pair[0]) == ["results.part_of_load"]
    assert ids(pair[0], step=3) == []


def test_a_load_that_has_moved_on(tmp_path):
    steps = (np.multiply(BENT, 2), BENT)
    file = composed(tmp_path, circle(180, 0, 9), list(pairwise(range(1, 10))), *steps)
    assert ids(file) == ["results.earlier_step_greater"]


def test_a_moment_that_peaks_between_the_ends(tmp_path):
    pinned_under_pressure = (10, 3, 0, -10, 3, 0)
    joined = list(pairwise(range(1, 10)))
    file = composed(tmp_path, circle(180, 0, 9), joined, pinned_under_pressure)
    assert ids(file) == ["results.peak_between_ends"]


def test_thrust_across_a_turned_chord_is_no_imbalance(tmp_path):
    points, joined = circle(180, 0, 9), list(pairwise(range(1, 10)))
    file = composed(tmp_path, points, joined, (10, -0.5, 0, -10, 0.5, 0))
    assert "results.shear_not_slope" in ids(file)
    node_recorder(tmp_path / "disp.xml", points, 0.05 * points[:, ::-1] * (1, -1))
    assert "results.shear_not_slope" not in ids(file)


def test_bending_out_of_the_plane(tmp_path):
    copied(tmp_path, "xy_disp")
    file = copied(tmp_path, "xy_force")
    file.write_text(re.sub(r"(?m)^( +1 (?:\S+ ){3})\S+", r"\g<1>900", file.read_text()))
    assert ids(file) == ["results.out_of_plane"]


def test_a_ring_run_anticlockwise(tmp_path):
    results = read(composed(tmp_path, circle(0, 330, 12), list(pairwise([*range(1, 13), 1]))))
    assert set(results.forces["moment"]) == {-2}
    assert len(results.displacements) == 12


@pytest.mark.parametrize(
    ("points", "joined"),
    [
        (circle(0, 330, 12), list(pairwise(range(1, 13)))),
        (circle(180, 0, 13), [*pairwise(range(1, 6)), *pairwise(range(6, 14))]),
    ],
)
def test_an_element_left_out_of_the_recorder(tmp_path, points, joined):
    assert "gap" in refusal("read", composed(tmp_path, points, joined), *UNITS)


def test_beams_that_branch(tmp_path):
    file = composed(tmp_path, circle(180, 0, 9), [*pairwise(range(1, 10)), (3, 7)])
    assert "wall alone" in refusal("read", file, *UNITS)


def test_each_arch_is_a_group_with_its_own_inside(tmp_path):
    points = np.concatenate([circle(180, 0, 9), circle(0, 180, 9, centre=46)])
    file = composed(tmp_path, points, [*pairwise(range(1, 10)), *pairwise(range(10, 19))])
    assert read(file).forces.groupby("group")["moment"].mean().to_dict() == {1: 2, 2: -2}
    assert set(read(file, group=2).displacements["node"]) == set(range(10, 19))
    assert "no group 3" in refusal("read", file, "--group", "3", *UNITS)


def test_a_spring_is_left_out_and_named(tmp_path):
    file = composed(tmp_path, circle(180, 0, 9), [*pairwise(range(1, 10)), (9, 99)])
    edit(file, ('ElasticBeam2d" eleTag="9"', 'ZeroLength" eleTag="9"'))
    assert ids(file) == ["results.not_beams"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_again_on_windows(pair, encoding):
    before = read(pair[0]).to_dict()
    for file in pair:
        file.write_bytes(gzip.compress(file.read_text().replace("\n", "\r\n").encode(encoding)))
    assert read(pair[0]).to_dict() == before

"""Real output of OpenSeesPy 3.7.1, against the force method and against statics."""

import shutil

import numpy as np
import pytest

import opensees_models as arch
import springline
from support import DATA, reference, run

FILES = DATA / "opensees"
NEWTON, MM = 1 / 4.4482216152605, 1 / 25.4
RECORDERS = ["localForce", "globalForce", "sectionForce"]


def read(name, **options):
    return springline.read(FILES / f"{name}.xml.gz", model_units="lbf-in", **options)


def ids(results):
    return [warning.id for warning in results.warnings]


def semicircle():
    """Thrust, and moment at each end, of a fixed arch of 16 members, in N and mm."""
    angles = np.linspace(np.pi, 0, 17)
    points = 600 * np.column_stack([np.cos(angles), np.sin(angles)])
    loads = -60 * points / 600
    loads[0], loads[5, 1] = 0, loads[5, 1] - 200
    chords = np.diff(points, axis=0)
    length = np.hypot(*chords[0])

    def released(forces, couple=0.0):
        total = np.cumsum(forces, axis=0)[:-1]
        rises = chords[:, 0] * total[:, 1] - chords[:, 1] * total[:, 0]
        moments = couple + np.append(0, np.cumsum(rises))
        return np.column_stack([(total * chords).sum(axis=1) / length, moments[:-1], moments[1:]])

    area, inertia = 50 * 40, 50 * 40**3 / 12
    flexibility = np.diag([1 / area, 0, 0])
    flexibility[1:, 1:] = np.array([[2, 1], [1, 2]]) / (6 * inertia)
    at_foot = np.eye(17)[0][:, None]
    units = np.array([released(at_foot * own[:2], own[2]) for own in np.eye(3)])
    work = np.einsum("ami,ij,bmj->ab", units, flexibility, [*units, released(loads)])
    return released(loads) + np.tensordot(np.linalg.solve(work[:, :3], -work[:, 3]), units, 1)


def assert_force_method(file):
    results = springline.read(file, model_units="N-mm", width="50 mm")
    members, expected = results.forces.groupby("station"), semicircle() / 50
    assert members["thrust"].mean().tolist() == pytest.approx(expected[:, 0] * NEWTON / MM, 2e-3)
    assert members["moment"].first().tolist() == pytest.approx(expected[:, 1] * NEWTON, 2e-3)
    assert members["moment"].last().tolist() == pytest.approx(expected[:, 2] * NEWTON, 2e-3)
    assert results.displacements["uy"][5] == pytest.approx(-1.55516 * MM)  # as disp.xml prints it
    assert not results.warnings


@pytest.mark.parametrize("name", RECORDERS)
def test_the_semicircle_matches_the_force_method(name):
    assert_force_method(FILES / "semicircle" / f"{name}.xml.gz")


@pytest.mark.parametrize("name", RECORDERS)
def test_the_reference_files_read_unedited(name):
    assert_force_method(reference(f"data/arch/opensees/{name}.xml"))


def assert_statics(results, pressure=0.0, factor=1.0):
    forces = results.forces
    expected = factor * np.array(
        [
            arch.statics(arch.ELEMENTS.index(row.station), np.array([row.x, row.y]), pressure)
            for row in forces.itertuples()
        ]
    )
    for name, values in zip(("thrust", "moment"), expected.T, strict=True):
        assert forces[name].tolist() == pytest.approx(values, abs=2e-5 * np.abs(values).max())
    assert forces["station"].unique().tolist() in (arch.ELEMENTS, arch.ELEMENTS[::-1])
    along = np.diff(forces["x"])
    assert (along > -1e-9).all() or (along < 1e-9).all()


@pytest.mark.parametrize("response", ["localForce", "force"])
@pytest.mark.parametrize("number", range(len(arch.PLANE_KINDS)), ids=arch.PLANE_KINDS)
def test_end_forces_of_mixed_directions_and_shuffled_tags(number, response):
    results = read(f"plane{number}_{response}")
    assert_statics(results)
    assert not results.warnings


@pytest.mark.parametrize("response", ["localForce", "force"])
@pytest.mark.parametrize("number", [0, 2, 3, 4, 5])
def test_end_forces_under_a_pressure_on_the_elements(number, response):
    results = read(f"pressed{number}_{response}")
    assert_statics(results, arch.PRESSURE)
    assert not results.warnings


def test_sections_at_lobatto_points_have_the_shear_of_the_ends():
    sections, ends = read("pressed3_section_force"), read("pressed3_localForce")
    assert_statics(sections, arch.PRESSURE)
    at_ends = sections.forces.query("point != 2")["shear"]
    assert at_ends.tolist() == pytest.approx(ends.forces["shear"].tolist(), 1e-5)
    assert not sections.warnings


def test_sections_at_gauss_points_are_said_to_miss_the_ends():
    results = read("plane5_section_force")
    assert_statics(results)
    assert ids(results) == ["results.sections_short_of_ends"]


@pytest.mark.parametrize("plane", ["xy", "xz", "zy", "yz", "skew"])
def test_global_forces_of_a_3d_frame_in_any_upright_plane(plane):
    results = read(f"{plane}_force")
    assert_statics(results)
    assert ids(results) == ([] if plane == "xy" else ["results.up_axis"])
    flat = read(f"plane{arch.PLANE_KINDS.index(arch.SPACE_KINDS[plane])}_force")
    if plane != "xz":  # whose twin in 2D also deforms in shear
        for name in ("ux", "uy"):
            expected = flat.displacements[name].tolist()
            assert results.displacements[name].tolist() == pytest.approx(expected, abs=1e-5)


def test_a_stated_vertical_is_not_a_guess():
    assert not read("yz_force", vertical="z").warnings
    with pytest.raises(springline.InputError, match="upright plane"):
        read("xz_force", vertical="y")


def test_a_step_is_a_row_of_both_recorders():
    first, last = read("plane0_localForce", step=1), read("plane0_localForce")
    assert_statics(first, factor=0.25)
    expected = (last.displacements["uy"] / 4).tolist()
    assert first.displacements["uy"].tolist() == pytest.approx(expected, 1e-5)


def test_without_nodes_the_user_states_the_sign(tmp_path):
    file = shutil.copy(FILES / "semicircle" / "localForce.xml.gz", tmp_path)
    with pytest.raises(springline.InputError, match=r"no node recorder.*\n.*moment_positive"):
        springline.read(file, model_units="N-mm")
    forces = springline.read(file, model_units="N-mm", moment_positive="tension-inside").forces
    assert forces["moment"].tolist() == pytest.approx(semicircle()[:, 1:].ravel() * NEWTON, 2e-3)


def test_the_geometry_overrules_a_stated_sign():
    results = read("plane0_localForce", moment_positive="tension-outside")
    assert_statics(results)
    assert ids(results) == ["results.moment_positive_ignored"]


def test_the_ledgers_give_each_column_and_step_a_fate():
    forces, nodes = read("plane0_localForce", step=2).ledgers
    assert [column.fate for column in forces.columns] == ["used"] * (1 + 6 * arch.COUNT)
    rotations = [own.heading[:2] for own in nodes.columns if own.fate == "not needed"]
    assert rotations == ["D3"] * len(arch.NODES)
    steps = {own.fate: (own.ranges @ [-1, 1] + 1).sum() for own in forces.lines}
    assert (steps["used"], steps["not chosen"]) == (1, 3)


def test_read_lists_a_file_before_its_units_are_known():
    listed = run("read", FILES / "plane0_force.xml.gz").stdout
    for words in ("opensees", "Steps: 1, 2, 3, 4", "global end forces", "model_units"):
        assert words in listed

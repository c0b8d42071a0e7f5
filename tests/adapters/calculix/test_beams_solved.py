"""Arches that the installed CalculiX solves, held against the force method."""

import re

import numpy as np
import pytest

import springline
from calculix_beams import FORCES, PRINTS, Arch, ccx_version, in_mm, needs_ccx, read, solved

pytestmark = needs_ccx
ARCH = Arch(count=32, half_span=700.0, rise=550.0)
EVERY = range(ARCH.count)
LAYOUTS = pytest.mark.parametrize(
    "layout",
    [
        {"plane": plane, "n1": n1, "turned": turned, "seed": seed}
        for seed, plane in enumerate(["xy", "xz", "yz", "zy"])
        for n1 in (-1, 1)
        for turned in ((), EVERY)
    ],
    ids=lambda own: f"{own['plane']} {own['n1']} {len(own['turned'])}",
)
TWICE = "*STEP\n*STATIC\n*CLOAD\n" + "".join(
    f"{2 * node + 1}, {n}, {2 * own:.6f}\n"
    for node, load in enumerate(ARCH.loads)
    for n, own in enumerate(load, start=1)
)


@pytest.fixture
def sound_u1():
    if ccx_version() < (2, 23):
        pytest.skip("this CalculiX may print U1 wrongly")


def from_left(table):
    table = in_mm(table)
    return table if table.x.iloc[0] < 0 else table[::-1]


def assert_at_nodes(results, factor=1):
    forces, (moment, thrust) = from_left(results.forces), ARCH.at_nodes()
    assert forces[["x", "y"]].to_numpy() == pytest.approx(ARCH.points, abs=1e-5)
    assert forces.thrust.to_numpy() / factor == pytest.approx(thrust, rel=0.03)
    assert forces.moment.to_numpy() / factor == pytest.approx(moment, abs=0.03 * abs(moment).max())


def assert_at_ends(results):
    forces, moments = from_left(results.forces), ARCH.exact[:, 1:].ravel()
    assert forces.thrust.to_numpy() == pytest.approx(ARCH.exact[:, 0].repeat(2), rel=0.002)
    assert forces.moment.to_numpy() == pytest.approx(moments, abs=0.002 * abs(moments).max())


def assert_moved(results, stride, within):
    exact = np.array([[ARCH.displacement(n, own) for own in (0, 1)] for n in range(ARCH.count + 1)])
    moved = from_left(results.displacements)[["ux", "uy"]].to_numpy()[::stride]
    assert moved == pytest.approx(exact, abs=within * abs(exact).max())


def refused(file, **options):
    with pytest.raises(springline.InputError) as caught:
        read(file, **options)
    return str(caught.value)


@LAYOUTS
def test_b32r_in_any_plane_and_direction(tmp_path, layout):
    results = read(solved(tmp_path, ARCH.deck(**layout)))
    assert_at_nodes(results)
    assert_moved(results, 2, within=0.03)
    assert {own.id for own in results.warnings} <= {"results.up_axis"}


@LAYOUTS
def test_u1_in_any_plane_and_direction(tmp_path, layout, sound_u1):
    results = read(solved(tmp_path, ARCH.deck("U1", **layout), "dat"))
    assert_at_ends(results)
    assert_moved(results, 1, within=0.002)


@LAYOUTS
def test_u1_of_any_version_is_right_or_refused(tmp_path, layout):
    try:
        assert_at_ends(read(solved(tmp_path, ARCH.deck("U1", **layout), "dat")))
    except springline.InputError as error:
        assert ccx_version() < (2, 23), error  # noqa: PT017


@pytest.mark.parametrize("turned", [(), EVERY])
@pytest.mark.parametrize("up", [1.0, -1.0])
def test_n1_in_the_plane_of_the_wall(tmp_path, up, turned):
    results = read(solved(tmp_path, ARCH.deck(n1=(0.0, up, 0.0), turned=turned)))
    assert_at_nodes(results)
    normal = read(solved(tmp_path, ARCH.deck()))
    assert results.model.to_numpy() == pytest.approx(normal.model.to_numpy(), nan_ok=True)
    assert np.corrcoef(results.forces.shear, normal.forces.shear)[0, 1] > 0.99


def test_an_n1_that_changes_sides_is_refused(tmp_path):
    message = refused(solved(tmp_path, ARCH.deck(n1=(1.0, 0.0, 0.0))))
    assert "elements 16 and 17 have their section axes turned differently" in message


def test_u1_may_run_both_ways(tmp_path, sound_u1):
    assert_at_ends(read(solved(tmp_path, ARCH.deck("U1", turned=EVERY[::3]), "dat")))


def test_u1_with_its_own_n1_in_the_plane_for_each_element(tmp_path, sound_u1):
    deck = ARCH.deck("U1")
    section = re.search(r"\*BEAM SECTION.*\n(.*)\n.*\n", deck)
    area, first, product, second, shear = section[1].split(",")
    sections = "".join(
        f"*ELSET, ELSET=E{n}\n{n}\n*BEAM SECTION, ELSET=E{n}, MATERIAL=PP, SECTION=GENERAL\n"
        f"{area},{second},{product},{first},{shear}\n"
        f"{(-1) ** n * -dy:.6f}, {(-1) ** n * dx:.6f}, 0.\n"
        for n, (dx, dy) in enumerate(np.diff(ARCH.points, axis=0), start=1)
    )
    normal = read(solved(tmp_path, deck, "dat"))
    results = read(solved(tmp_path, deck.replace(section[0], sections), "dat"))
    assert_at_ends(results)
    assert results.forces.shear.to_numpy() == pytest.approx(normal.forces.shear, abs=0.01)
    assert results.model.inertia.equals(normal.model.inertia)


def test_u1_that_deforms_in_shear_is_refused(tmp_path, sound_u1):
    deck = ARCH.deck("U1").replace("1.E6", "0.833")
    assert "shear coefficient" in refused(solved(tmp_path, deck, "dat"))


def test_a_couple_may_make_the_moment_of_u1_jump(tmp_path, sound_u1):
    forces = in_mm(read(solved(tmp_path, ARCH.deck("U1", step="9, 6, 5000.\n"), "dat")).forces)
    assert abs(forces.moment[16] - forces.moment[15]) == pytest.approx(5000 / 50, rel=0.002)


def test_each_step_is_read(tmp_path):
    # The second request does not repeat SECTION FORCES.
    later = f"{TWICE}*EL FILE\nS\n*END STEP\n*STEP\n*FREQUENCY\n2\n*END STEP\n"
    frd = solved(tmp_path, ARCH.deck(model="*DENSITY\n1.E-9\n") + later)
    assert_at_nodes(read(frd, step=1))
    assert_at_nodes(read(frd), factor=2)
    assert "no load step 3" in refused(frd, step=3)


def test_a_step_before_the_request_holds_stresses(tmp_path):
    deck = ARCH.deck(output="*EL FILE, OUTPUT=2D\nS\n") + f"{TWICE}{FORCES}*END STEP\n"
    frd = solved(tmp_path, deck)
    assert_at_nodes(read(frd), factor=2)
    assert "step 1 holds stresses" in refused(frd, step=1)


def test_increments(tmp_path):
    deck = ARCH.deck().replace("*STEP\n*STATIC", "*STEP, NLGEOM\n*STATIC, DIRECT\n0.5, 2.")
    frd = solved(tmp_path, deck)
    early = read(frd, increment=1)
    assert_at_nodes(early, factor=0.25)
    assert [own.id for own in early.warnings] == ["results.partial_step"]
    assert read(frd).forces.equals(read(frd, increment=4).forces)


def test_a_run_that_diverges_is_refused(tmp_path):
    deck = ARCH.deck(step="33, 2, -4.E6\n").replace(
        "*STEP\n*STATIC", "*STEP, NLGEOM\n*STATIC, DIRECT"
    )
    assert "did not finish" in refused(solved(tmp_path, deck))


@pytest.mark.parametrize("plane", ["xy", "xz", "yz"])
def test_stresses_are_refused_though_the_deck_is_then_edited(tmp_path, plane):
    deck = ARCH.deck(plane=plane).replace("1000.0, 0.", "1000.0, 0.4")
    frd = solved(tmp_path, deck.replace(", SECTION FORCES", ""))
    frd.with_suffix(".inp").write_text(deck)
    assert "the numbers are stresses" in refused(frd)


@pytest.mark.parametrize(
    ("layout", "words"),
    [
        ({"kind": "B31R"}, "have no moment"),
        ({"output": "*EL FILE\nS\n"}, "holds stresses"),
        ({"output": f"{FORCES}*NODE FILE, OUTPUT=3D\nU\n"}, "Leave out OUTPUT=3D"),
        ({"output": "*NODE FILE, OUTPUT=2D\nU\n"}, "no section forces"),
        ({"output": "*ELEMENT OUTPUT, OUTPUT=2D, SECTION FORCES\nS\n"}, "binary"),
        ({"turned": [7]}, "opposite directions"),
    ],
)
def test_runs_without_usable_forces_are_refused(tmp_path, layout, words):
    assert words in refused(solved(tmp_path, ARCH.deck(**layout)))


@pytest.mark.parametrize("output", [FORCES, FORCES + PRINTS])
def test_the_dat_of_b32r_points_to_the_frd(tmp_path, output):
    dat = solved(tmp_path, ARCH.deck(output=output), "dat")
    assert "Name the .frd" in refused(dat) or not dat.read_text().strip()


def test_b21_takes_its_sign_from_n1(tmp_path):
    results = read(solved(tmp_path, ARCH.deck("B21", n1=1)))
    assert np.corrcoef(results.forces.moment, ARCH.at_nodes()[0])[0, 1] > 0.95
    assert [own.id for own in results.warnings] == ["results.peak_lost.b21"]


def soil(kind, nodes, more=""):
    """One limp element above the crown, which is node 33."""
    return (
        "*NODE\n101, 50., 650., 0.\n102, -50., 650., 0.\n103, 0., 650., 50.\n104, 0., 550., 0.\n"
        f"*ELEMENT, TYPE={kind}, ELSET=SOIL\n101, {nodes}\n*MATERIAL, NAME=SOIL\n*ELASTIC\n"
        f"1.E-6, 0.\n*SOLID SECTION, ELSET=SOIL, MATERIAL=SOIL\n1.\n{more}"
        "*BOUNDARY\n101, 1, 2\n102, 1, 2\n"
    )


def test_plane_elements_may_not_share_the_walls_nodes(tmp_path):
    frd = solved(tmp_path, ARCH.deck(model=soil("CPE3", "33, 101, 102")))
    assert "element 101 (CPE3) shares node 33" in refused(frd)


@pytest.mark.parametrize(
    "model",
    [
        soil("CPE3", "104, 101, 102", "*EQUATION\n2\n104,1,1.,33,1,-1.\n2\n104,2,1.,33,2,-1.\n"),
        soil("C3D4", "33, 101, 102, 103", "*BOUNDARY\n101, 3\n102, 3\n103, 1, 3\n"),
    ],
    ids=["tied", "solid"],
)
def test_other_soil_leaves_the_forces_alone(tmp_path, model):
    assert_at_nodes(read(solved(tmp_path, ARCH.deck(model=model))))


def test_a_straight_wall_needs_its_sign(tmp_path):
    frd = solved(tmp_path, Arch(rise=0.0, count=15).deck())
    assert "moment_positive" in refused(frd)
    assert read(frd, moment_positive="tension-outside").forces.moment.max() > 0


@pytest.mark.parametrize(
    ("breadth", "ratio", "is_off"), [(500, 0.35, True), (500, 0, False), (50, 0.35, False)]
)
def test_a_broad_section_is_warned_of_where_it_loses_the_peak(tmp_path, breadth, ratio, is_off):
    deck = (
        Arch()
        .deck()
        .replace("1000.0, 0.", f"1000., {ratio}")
        .replace("50.0, 40.0", f"{breadth}, 40")
    )
    results, moment = read(solved(tmp_path, deck)), Arch().at_nodes()[0]
    assert (in_mm(results.forces).moment.max() < 0.97 * moment.max()) == is_off
    assert [own.id for own in results.warnings] == (["results.broad_section"] if is_off else [])


@pytest.mark.parametrize("way", [1, -1])
def test_a_pinched_ring_of_curved_elements(tmp_path, way):
    """Thin-ring theory gives P R / pi under the loads, and P R (1 / pi - 1 / 2) at the sides."""
    angles = way * np.linspace(0, 2 * np.pi, 96, endpoint=False)
    nodes = (f"{n}, {600 * np.sin(a):.6f}, {600 * np.cos(a):.6f}" for n, a in enumerate(angles, 1))
    elements = (f"{n + 1}, {2 * n + 1}, {2 * n + 2}, {(2 * n + 2) % 96 + 1}" for n in range(48))
    lines = [
        *("*NODE, NSET=NALL", *nodes, "*ELEMENT, TYPE=B32R, ELSET=WALL", *elements),
        "*MATERIAL, NAME=PP\n*ELASTIC\n1000., 0.",
        "*BEAM SECTION, ELSET=WALL, MATERIAL=PP, SECTION=RECT\n50., 20.",
        f"*BOUNDARY\n49, 1, 6\n*STEP\n*STATIC\n*CLOAD\n1, 2, -50.\n{FORCES}*END STEP\n",
    ]
    results = read(solved(tmp_path, "\n".join(lines)))
    forces = in_mm(results.forces).set_index("station")
    assert (len(forces), results.warnings) == (48, ())
    assert forces.moment[1] == pytest.approx(600 / np.pi, rel=0.03)
    assert forces.moment[25] == pytest.approx(600 * (1 / np.pi - 1 / 2), rel=0.03)
    assert forces.thrust[25] == pytest.approx(1 / 2, rel=0.03)

"""CalculiX's shells, summed into thrust and moment."""

import json
import re

import numpy as np
import pytest

import springline
from shell_files import FLAT, ShellArch, assert_statics, by_ring
from support import reference, refusal, run

UNITS = ("--model-units", "N-mm")
PERIOD = ("--period", "170 mm")


def read(file, period=None, **options):
    options |= {"period": f"{period} mm"} if period else {}
    return springline.read(file, model_units="N-mm", **options)


def composed(folder, arch, deck=None):
    (folder / "arch.inp").write_text(deck or arch.deck())
    (folder / "arch.dat").write_text(arch.calculix_dat())
    return folder / "arch.dat"


def test_the_corrugated_arch_matches_statics():
    folder = reference("data/arch/calculix")
    exact = json.loads((folder / "corrugated.json").read_text())
    results = read(folder / "corrugated.dat", exact["period"])
    assert by_ring(results, "thrust") == pytest.approx(np.tile(exact["thrust"], (2, 1)), rel=0.01)
    assert np.abs(by_ring(results, "moment") - exact["moment"]).max() < 0.05 * max(exact["moment"])


@pytest.mark.parametrize("name", ["s8r", "s8r-along-x"])
def test_a_smeared_wall_needs_no_period_and_says_that_it_misses_the_peak(name):
    results = read(reference(f"data/arch/calculix/{name}.dat"))
    thrust = by_ring(results, "thrust")
    assert (thrust.min(), thrust.max()) == pytest.approx((6.778, 9.637), rel=0.002)
    assert any("elements' middles" in own for own in results.warnings)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 13))
def test_random_profiles_recover_statics(tmp_path, seed):
    draw = np.random.default_rng(seed)
    valley, crest, depth = draw.uniform(20, 40), draw.uniform(40, 80), draw.uniform(30, 70)
    web = 0 if seed % 4 == 0 else draw.uniform(5, 25)
    along = np.cumsum([0, valley, web, crest, web, valley])
    inner, side, outer = draw.uniform(4, 7, 3)
    arch = ShellArch(
        profile=tuple(zip(along, [0, 0, depth, depth, 0, 0], strict=True)),
        thickness=[inner, side, outer, side, inner],
        radius=draw.uniform(500, 900),
        slices=32,
        kind="S8" if seed % 5 == 0 else "S8R",
        axis="xyz"[seed % 3],
        load=(draw.uniform(-1, 1), draw.uniform(1, 3)),
        seed=seed,
        mixed_normals=seed % 2 == 1 and seed % 5 != 0,
    )
    results = read(arch.solved(tmp_path), arch.period)
    assert_statics(results, arch, 0.01, 0.01)
    assert not results.warnings
    assert by_ring(results, "area") == pytest.approx(arch.area, rel=1e-3)
    assert by_ring(results, "inertia") == pytest.approx(arch.inertia, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "axis"), [("S8R", "x"), ("S8", "y"), ("S4", "z")])
def test_a_flat_wall_moves_as_a_curved_beam(tmp_path, kind, axis):
    arch = ShellArch(
        FLAT, 20, 1, 48, kind=kind, axis=axis, load=(0.01, 0), seed=2, mixed_normals=False
    )
    results = read(arch.solved(tmp_path))
    assert_statics(results, arch, 0.02, 0.01)
    spread = np.pi * 0.01 * arch.radius**3 / (2 * 1000 * arch.inertia)  # by Castigliano
    assert results.displacements["ux"].iloc[-1] * 25.4 == pytest.approx(spread, rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_no_order_of_labels_corners_or_normals_matters(tmp_path, seed):
    arch = ShellArch(periods=3, axis="xyz"[seed % 3], seed=seed)
    results = read(composed(tmp_path, arch), 170)
    assert list(results.forces["group"].unique()) == ["ring 1", "ring 2", "ring 3"]
    assert_statics(results, arch, 0.002, 0.002)


def test_a_liner_is_summed_with_its_corrugation(tmp_path):
    """It adds its area, and with no stress in it leaves the thrust as it was."""
    arch = ShellArch(periods=1, slices=12, kind="S4")
    whole = ShellArch(periods=1, slices=12)
    corners = [[(2 * i, 2), (2 * i + 2, 2), (2 * i + 2, 8), (2 * i, 8)] for i in range(12)]
    liner = [
        ", ".join(str(own) for own in [900 + n, *map(arch.nodes.get, places)])
        for n, places in enumerate(corners)
    ]
    more = "\n".join(["*ELEMENT, TYPE=S4, ELSET=LINER", *liner, "*ELSET, ELSET=WALL", "LINER"])
    more += "\n*SHELL SECTION, ELSET=LINER, MATERIAL=PP\n2.0"
    file = composed(tmp_path, whole, arch.deck(before=more))
    row = "%10d%4d" + "  0.000000E+00" * 6 + " _shell_0000000001\n"
    with file.open("a") as dat:
        dat.writelines(row % (900 + n, point) for n in range(12) for point in range(1, 9))
    results = read(file, 170)
    assert by_ring(results, "area") == pytest.approx(arch.area + 2 * 100 / 170, rel=0.01)
    assert by_ring(results, "thrust")[0] == pytest.approx(arch.statics()[0], abs=0.1)


@pytest.mark.parametrize(
    ("period", "words"),
    [
        ("200 mm", "1.70 periods"),
        ("170 in", "part of a period"),
        ("68 mm", "profile is not that of the others"),
    ],
)
def test_part_of_a_period_is_refused(tmp_path, period, words):
    assert words in refusal("read", composed(tmp_path, ShellArch()), *UNITS, "--period", period)


def test_corrugations_need_their_period(tmp_path):
    with pytest.raises(springline.InputError, match="State period"):
        read(composed(tmp_path, ShellArch()))


def test_the_valley_alone_is_not_taken_for_the_wall(tmp_path):
    arch = ShellArch()
    valley = "\n".join(f"{label}," for label, own in arch.elements.items() if own[0][1] == 0)
    file = composed(tmp_path, arch, arch.deck(before=f"*ELSET, ELSET=VALLEY\n{valley}"))
    assert "part of a period" in refusal("read", file, *UNITS, *PERIOD, "--group", "VALLEY")


def test_a_ring_with_a_hole_is_refused_by_its_elements(tmp_path):
    arch = ShellArch()
    del arch.elements[53]
    message = refusal("read", composed(tmp_path, arch), *UNITS, *PERIOD)
    assert re.search(r"element 3, 13, 23, .* its ring does not close", message)


@pytest.mark.parametrize(
    ("section", "kind", "words"),
    [
        (", OFFSET=0.5", "S8R", "has an offset"),
        (", ORIENTATION=TURNED", "S8R", "has an orientation"),
        (", COMPOSITE", "S8R", "COMPOSITE"),
        ("", "S4R", "do not show its bending"),
        ("", "C3D4", "solids"),
    ],
)
def test_what_is_not_understood_is_refused(tmp_path, section, kind, words):
    arch = ShellArch(kind=kind)
    assert words in refusal("read", composed(tmp_path, arch, arch.deck(section)), *UNITS, *PERIOD)


def test_stresses_in_the_global_axes_are_refused(tmp_path):
    file = composed(tmp_path, ShellArch())
    file.write_text(re.sub(r" _shell_\d+", "", file.read_text()))
    assert "GLOBAL=YES" in refusal("read", file, *UNITS, *PERIOD)


def test_a_file_cut_short_anywhere_is_refused(tmp_path):
    file = composed(tmp_path, ShellArch(slices=6))
    whole = file.read_bytes()
    line_ends = [match.end() for match in re.finditer(b"\n", whole)][2:-1]
    for end in [*line_ends[::37], *line_ends[-9:], *range(300, len(whole), 5003), len(whole) - 30]:
        file.write_bytes(whole[:end])
        assert "cut short" in refusal("read", file, *UNITS, *PERIOD)


def test_windows_line_ends_and_exponents_read_alike(tmp_path):
    file = composed(tmp_path, ShellArch())
    plain = read(file, 170).forces
    file.write_bytes(
        re.sub(rb"(E[-+])(\d\d)\b", rb"\g<1>0\2", file.read_bytes()).replace(b"\n", b"\r\n")
    )
    assert read(file, 170).forces["moment"].to_numpy() == pytest.approx(plain["moment"], abs=1e-9)


def test_init_asks_for_the_period(tmp_path):
    file = composed(tmp_path, ShellArch())
    assert run("init", file, "--out", tmp_path / "job.toml").exit_code == 0
    assert re.search(r"(?m)^period = ", (tmp_path / "job.toml").read_text())

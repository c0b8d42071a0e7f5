"""The sample of CalculiX shells, against statics and the sizes of its wall."""

import gzip
import itertools
import re

import numpy as np
import pytest

import shell_sample
import springline
from support import SAMPLES, open_ids, run, sample, varied

FOLDER = SAMPLES / "calculix-shell"
RINGS = len(shell_sample.WHEEL)


def text_of(name):
    return gzip.decompress((FOLDER / f"{name}.gz").read_bytes()).decode()


def tables(text, heading):
    found = re.findall(rf"{heading}.*\n\s*((?:[-+\d.,E ]+\n)+)", text)
    return [np.loadtxt(own.replace(",", " ").splitlines()) for own in found]


def free_body(name, step):
    """Thrust and moment per unit length, from the deck's loads and the left foot's reactions.

    Each is the mean of cuts at an element's two Gauss points, where its stresses are printed.
    """
    deck = text_of(f"{name}.inp")
    places = {int(label): np.array([x, y]) for label, x, y, _ in tables(deck, r"\*NODE,")[0]}
    forces = {label: np.zeros(2) for label in places}
    for label, direction, size in tables(deck, r"\*CLOAD")[step - 1]:
        forces[int(label)][int(direction) - 1] += size
    for label, x, y, _ in tables(text_of(f"{name}.dat"), r"forces \(fx")[step - 1]:
        forces[int(label)] += x, y
    labels = np.array(list(places))
    around = labels // 1000
    at, force = np.array(list(places.values())), np.array(list(forces.values()))
    assert force.sum(axis=0) == pytest.approx([0, 0], abs=1e-4 * np.abs(force).sum())
    line, results = shell_sample.arch()[0], []
    for middle, s in itertools.product(range(1, len(line), 2), (-(3**-0.5), 3**-0.5)):
        start, centre, end = line[middle - 1 : middle + 2]
        half, bow = (end - start) / 2, (start + end) / 2 - centre
        tangent, arm = half + 2 * s * bow, at - (centre + s * half + s**2 * bow)
        left = force * (around < middle)[:, None]
        # The element's own load is spread along it, and only that before the cut counts. These
        # are the shape functions' integrals, less the sixth that the first node already has.
        shares = (2 * s**3 - 3 * s**2 + 1, 12 * s - 4 * s**3 + 8, 2 * s**3 + 3 * s**2 - 1)
        for row in np.flatnonzero((around == middle) & force.any(axis=1)):
            rows = np.searchsorted(labels, labels[row] + np.array([-1000, 0, 1000]))
            left[rows] += np.outer(shares, 1.5 * force[row]) / 24
        thrust = left.sum(axis=0) @ tangent / np.hypot(*tangent)
        results.append((thrust, (arm[:, 1] * left[:, 0] - arm[:, 0] * left[:, 1]).sum()))
    return np.reshape(results, (-1, 2, 2)).mean(axis=1).T / (RINGS * shell_sample.PERIOD)


@pytest.mark.parametrize(("run_name", "name", "step"), [("dead", "long", 1), ("live", "week", 2)])
def test_its_rings_together_are_in_equilibrium(shell_chamber, run_name, name, step):
    solution = getattr(shell_chamber.wall.combinations[-1], run_name)
    thrust, moment = free_body(name, step)
    assert solution.thrust.reshape(RINGS, -1).mean(axis=0) == pytest.approx(thrust, rel=0.005)
    found = solution.moment.reshape(RINGS, -1).mean(axis=0)
    assert found == pytest.approx(moment, abs=0.01 * np.abs(moment).max())


def test_the_ring_under_the_heaviest_load_governs_on_its_heavier_side(shell_chamber):
    ring = f"ring {np.argmax(shell_sample.WHEEL) + 1}"
    assert (shell_chamber.verdict, shell_chamber.governing.group) == ("pass", ring)
    assert "right" in shell_chamber.place_of(shell_chamber.governing)
    assert (shell_chamber.warnings, shell_chamber.overrides) == ([], [])
    assert f"of {ring}." in run("check", FOLDER / "job.toml").stdout.splitlines()[1]


def test_the_mesh_has_the_area_and_inertia_of_the_drawing(shell_chamber):
    # By hand: flanges of 3.8 and 3.45 in, 2.7 in apart, and two webs that lean by 0.25 in.
    widths, heights = np.array([3.8, 3.45, 2 * np.hypot(0.25, 2.7)]), np.array([0, 2.7, 1.35])
    levers = heights - np.average(heights, weights=widths)
    area = 0.18 * widths.sum() / 7.75
    inertia = 0.18 * widths @ (levers**2 + np.array([0.18, 0.18, 2.7]) ** 2 / 12) / 7.75
    (section,), meshed = shell_chamber.wall.sections, shell_chamber.wall.combinations[0].dead
    for key, expected in (("area", area), ("inertia", inertia)):
        assert meshed.properties[key] == pytest.approx(expected, rel=0.005)
        assert getattr(section, key) == pytest.approx(expected, rel=0.005)


def test_a_drawing_thicker_than_the_mesh_is_warned_of():
    thicker = varied("calculix-shell", {"section.thickness_factor": 1.2}).evaluate()
    expected = {"section.wall.area_differs", "section.wall.inertia_differs"}
    assert expected <= open_ids(thicker.findings)


def test_its_decks_are_those_that_the_script_writes():
    soil = [0] * RINGS
    for name, wheels in (("long", [soil]), ("week", [soil, shell_sample.WHEEL])):
        written, kept = shell_sample.deck(shell_sample.MODULI[name], wheels), text_of(f"{name}.inp")
        for heading in (r"\*NODE,", r"\*ELEMENT", r"\*ELASTIC", r"\*CLOAD"):
            for ours, theirs in zip(tables(written, heading), tables(kept, heading), strict=True):
                np.testing.assert_allclose(ours, theirs, atol=1.1e-5)  # the last digit


@pytest.mark.parametrize(("moved", "is_warned"), [("week", False), ("long", True)])
def test_dead_runs_may_share_their_forces_if_they_move_as_their_moduli(tmp_path, moved, is_warned):
    """A linear model of one material gives the same stresses at any modulus."""
    job = sample("calculix-shell", tmp_path, ('"week.dat.gz", step = 1', '"twin.dat"'))
    mark = " stresses ("
    twin = text_of(f"{moved}.dat").split(mark)[0] + mark + text_of("long.dat").split(mark)[1]
    (tmp_path / "twin.dat").write_text(twin)
    (tmp_path / "twin.inp").write_text(shell_sample.deck(70_000, [[0] * RINGS]))
    assert ("runs.dead_week.same_results" in open_ids(springline.check(job).findings)) == is_warned


def test_runs_that_are_swapped_are_warned_of():
    swapped = {"runs.dead_long.file": "week.dat.gz", "runs.dead_long.step": 1}
    evaluation = springline.check(FOLDER / "job.toml", changes=swapped)
    assert "runs.dead_long.modulus_differs" in open_ids(evaluation.findings)
    assert any("25000 psi" in own and "70000 psi" in own for own in evaluation.warnings)

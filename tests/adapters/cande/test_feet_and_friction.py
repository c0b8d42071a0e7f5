"""Flanges and friction in CANDE: the decks, and the records made of them."""

import gzip

import numpy as np
import pytest

import springline
from support import (
    DEAD_ONLY,
    SMALL,
    adequacies,
    cande_model,
    cards,
    decks,
    needs_engine,
    refusal,
    run,
    unpack,
)

DEAD_BED = (DEAD_ONLY[0], SMALL[1])
RIGID = ('foot = "pinned"', 'foot = "rigid"')
FRICTION = ("[model]\n", "[model]\nfriction = 0.5\n")
TOUCHING = ('clear_spacing = "6 in"', 'clear_spacing = "0 in"')
WIDE = ('foot_offset = "2.5 in"', 'foot_offset = "8 in"')
INTERFACE, PINNED_LINK = 1, 9


def dead_deck(folder, *changes):
    """The deck, its points by node number, and each element's nodes, material, step and code."""
    deck = decks(cande_model(folder, *DEAD_BED, *changes))["dead_long"]
    points = np.array([[0, 0], *(card[10:].split() for card in cards(deck, "C-3.L3"))], float)
    return deck, points, np.array([card[5:].split() for card in cards(deck, "C-4.L3")], int)


def test_an_interface_faces_the_soil_from_the_step_in_which_that_is_placed(tmp_path):
    deck, points, elements = dead_deck(tmp_path, FRICTION)
    faces = np.array([card.split() for card in cards(deck, "D-2.Interface")], float)
    quads, interfaces = elements[elements[:, 3] > 0], elements[elements[:, 6] == INTERFACE]
    assert (len(interfaces), set(faces[:, 1])) == (3 * 47, {0.5})
    for wall, soil, forces, _, face, step, _ in interfaces:
        beside = quads[(quads[:, :4] == soil).any(axis=1)]
        angle = np.radians(faces[face - 1, 0])
        to_soil = points[beside[:, :4]].mean(axis=(0, 1)) - points[wall]
        assert to_soil @ (np.cos(angle), np.sin(angle)) > 0
        assert (step, *points[wall]) == (beside[:, 5].min(), *points[soil])
        assert not np.isin([wall, forces], quads[:, :4]).any()


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ((), [22.5, 33.5, 78.5]),
        ((RIGID,), []),
        ((RIGID, TOUCHING), [25, 75]),
    ],
)
def test_a_flange_is_pinned_where_it_must_turn_freely(tmp_path, changes, places):
    deck, points, elements = dead_deck(tmp_path, *changes)
    pinned = points[elements[elements[:, 6] == PINNED_LINK, 0]]
    assert len(cards(deck, "A-2.L3")) == 3 + 6
    assert sorted(pinned.tolist()) == sorted([side * x, 0] for x in places for side in (-1, 1))


def test_the_nodes_of_interfaces_count_towards_the_size(tmp_path):
    wide = (DEAD_ONLY[0], ("[model]\n", "[model]\nchambers = 21\n"))
    assert decks(cande_model(tmp_path / "bonded", *wide))
    job = cande_model(tmp_path, *wide, FRICTION)
    assert "nodes, and CANDE takes 9999" in refusal("solve", job, "--decks-only")


@needs_engine
@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        pytest.param((FRICTION,), id="pinned, with friction"),
        pytest.param((RIGID, TOUCHING), id="rigid, and touching"),
        pytest.param((WIDE,), id="too wide to pass for a branch"),
    ],
)
def test_the_record_checks_alone_as_its_job_does(tmp_path, changes):
    job = cande_model(tmp_path, *DEAD_BED, *changes)
    assert run("solve", job, "--out", tmp_path / "record").exit_code == 0
    evaluation, record = map(springline.check, (job, tmp_path / "record/job.toml"))
    assert adequacies(record) == adequacies(evaluation)
    assert set(record.findings) == set(evaluation.findings)
    setup = springline.read(tmp_path / "record/00_dead_long_BeamResults.xml.gz", group=2).setup
    assert setup.fill.height == pytest.approx(36 + record.installation.conduit.to_outside, abs=0.01)


@needs_engine
@pytest.mark.slow
def test_results_of_other_soils_are_refused_with_no_pad_among_them(tmp_path):
    job, record = cande_model(tmp_path, *DEAD_BED, FRICTION), tmp_path / "record"
    assert run("solve", job, "--out", record).exit_code == 0
    report = record / "00_dead_long.out.gz"
    text = unpack(report, tmp_path).read_bytes()
    report.write_bytes(gzip.compress(text.replace(b"SW95", b"SW90")))
    assert "was made with SW90" in refusal("check", record / "job.toml")

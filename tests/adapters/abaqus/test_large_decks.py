"""What a deck costs: it is parsed once for a job, and one that is too large is never built."""

import shutil

import pytest

import springline
from springline import Source
from springline_adapters.abaqus import reader
from springline_adapters.inp import deck, size
from support import SAMPLES, adequacies, edit, run, sample

SAMPLE = SAMPLES / "abaqus-chamber"


@pytest.fixture
def parsed(monkeypatch):
    """The name of each deck, as it is parsed."""
    names, parse = [], reader.parse_deck
    monkeypatch.setattr(reader, "parse_deck", lambda s: names.append(s.path.name) or parse(s))
    return names


@pytest.mark.parametrize("mesh", ['mesh = "chamber.inp"', ""])
def test_a_deck_is_parsed_once_for_all_its_result_files(tmp_path, parsed, mesh):
    evaluation = springline.check(sample(SAMPLE.name, tmp_path, ('mesh = "chamber.inp"', mesh)))
    assert parsed == ["chamber.inp"]
    assert adequacies(evaluation) == adequacies(springline.check(SAMPLE / "job.toml"))


def test_a_deck_is_parsed_once_for_a_draft(tmp_path, parsed):
    assert run("init", *SAMPLE.glob("*.dat"), "--out", tmp_path / "job.toml").exit_code == 0
    assert parsed == ["chamber.inp"]


def test_a_deck_is_known_from_another_folder(tmp_path, parsed):
    moved = 'folder = "dead", mesh = "../chamber.inp", file = "long.dat"'
    job = sample(SAMPLE.name, tmp_path, ('file = "long.dat"', moved))
    (tmp_path / "dead").mkdir()
    shutil.move(tmp_path / "long.dat", tmp_path / "dead")
    springline.check(job)
    assert parsed == ["chamber.inp"]


def test_decks_of_one_name_in_two_folders_are_kept_apart(tmp_path):
    job = sample(SAMPLE.name, tmp_path, ('file = "long.dat"', 'folder = "dead", file = "long.dat"'))
    shutil.copytree(SAMPLE, tmp_path / "dead")
    edit(tmp_path / "chamber.inp", ("name=Chamber-1", "name=Other-1"))
    with pytest.raises(springline.InputError, match=r"crown.dat: label .* is not in the mesh"):
        springline.check(job)


def test_a_deck_is_read_again_for_the_next_check(tmp_path, parsed):
    job = sample(SAMPLE.name, tmp_path)
    springline.check(job)
    springline.check(job)
    assert parsed == ["chamber.inp"] * 2


def nodes(count):
    return "*Node\n" + "".join(f"{n}, {n}., 0.\n" for n in range(1, count + 1))


PART = f"*Part, name=P\n{nodes(20)}*Nset, nset=A, generate\n1, 20\n*End Part\n*Assembly, name=M\n"
INSTANCE = "*Instance, name={}, part=P\n*End Instance\n"


@pytest.mark.parametrize(
    ("text", "members"),
    [
        (nodes(50), 50),
        (nodes(30) + "** a comment\n31, 0., 1.\n*Elem, type=B21\n1, 1, 2\n*Elgen\n1, 9", 41),
        (nodes(2) + "*Ngen\n1, 99, 2", 52),
        ("*Elset, elset=A, gen\n1, 60\n*Elset, elset=B\n1, 2, 3,\n4, 5\n", 65),
        ("*Nset, nset=A,\n generate\n1, 30\n*Nset, nset=B\na\n", 61),
        (PART + INSTANCE.format("I"), 40),
        (PART + INSTANCE.format("I") + INSTANCE.format("J"), 80),
        (PART + INSTANCE.format("I") + "*Nset, nset=B, instance=I\nA\n*Nset, nset=C\nM_B\n", 83),
    ],
)
def test_a_deck_is_sized_before_it_is_built(tmp_path, monkeypatch, text, members):
    path = tmp_path / "mesh.inp"
    path.write_text(text)
    monkeypatch.setattr(size, "MOST_MEMBERS", members)
    assert deck.parse_deck(Source(path)).files == [path]
    monkeypatch.setattr(size, "MOST_MEMBERS", members - 1)
    monkeypatch.setattr(deck._Builder, "take", pytest.fail)
    with pytest.raises(springline.InputError, match=r"mesh.inp, line \d+: the deck makes more"):
        deck.parse_deck(Source(path))


def test_a_line_is_numbered_past_comments_blanks_and_a_keyword_that_runs_on(tmp_path):
    path = tmp_path / "mesh.inp"
    path.write_text("*Heading\na * b\n  *Node,\n nset=A\n1, 0, 0\n\n** note,\n2, 0, 0\n3, x, 0")
    with pytest.raises(springline.InputError, match='line 9: "x" is not a number'):
        deck.parse_deck(Source(path))


def test_a_deck_that_exhausts_the_memory_is_refused(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(deck._Builder, "take", exhausted)
    with pytest.raises(springline.InputError, match=r"chamber.inp: the deck does not fit"):
        springline.check(SAMPLE / "job.toml")

"""What a deck costs: it is parsed once for a job, and one that is too large is never built."""

import shutil

import pytest

import springline
from springline_adapters.abaqus import reader
from support import SAMPLES, adequacies, edit, sample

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
    with pytest.raises(springline.InputError, match='run "dead_short"'):
        springline.check(job)


def test_a_deck_is_read_again_for_the_next_check(tmp_path, parsed):
    job = sample(SAMPLE.name, tmp_path)
    springline.check(job)
    springline.check(job)
    assert parsed == ["chamber.inp"] * 2

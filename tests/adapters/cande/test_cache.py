"""The cache of runs, which several processes may use at once."""

import os
from pathlib import Path

import pytest

from springline_adapters.cande.cache import Cache
from springline_adapters.cande.engine import Attempt
from support import edit

KEY = "a" * 32
RUN = Attempt({".gz": bytes(1000)}, [{"thrust": [[41.5]]}], [7.25], [4], [0.5], [[0.1], [-0.7]])


def test_the_cache_drops_its_oldest_runs_but_none_in_use(tmp_path):
    cache, keys = Cache(tmp_path, 2500), [letter * 32 for letter in "abcd"]
    for age, key in enumerate(keys):
        cache.put(key, Attempt({".gz": bytes(1000)}))
        os.utime(tmp_path / key, (age, age))
    cache.trim(in_use=keys[:1])
    assert [key for key in keys if cache.get(key)] == [keys[0], keys[3]]


def test_a_run_is_stored_while_another_process_trims(tmp_path, monkeypatch):
    cache, write = Cache(tmp_path, 0), Path.write_bytes
    monkeypatch.setattr(Path, "write_bytes", lambda *given: (write(*given), cache.trim(())))
    cache.put(KEY, RUN)
    assert cache.get(KEY) == RUN


def test_a_run_that_was_left_half_stored_goes_in_time(tmp_path):
    staged = tmp_path / f"{KEY}-1"
    staged.mkdir()
    (staged / "run.gz").write_bytes(b"half")
    os.utime(staged, (0, 0))
    Cache(tmp_path, 0).trim(())
    assert not staged.exists()


def test_losing_the_race_to_store_a_run_is_no_fault(tmp_path, monkeypatch):
    def taken(*_):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "rename", taken)
    Cache(tmp_path, 0).put(KEY, RUN)
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize("change", [("41.5", "11.5"), ("[7.25]", "[]")])
def test_a_run_whose_numbers_are_damaged_is_not_used(tmp_path, change):
    cache = Cache(tmp_path, 2500)
    cache.put(KEY, RUN)
    edit(tmp_path / KEY / "attempt.json", change)
    assert cache.get(KEY) is None
    cache.put(KEY, RUN)
    assert cache.get(KEY) == RUN

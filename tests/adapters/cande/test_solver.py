"""CANDE as the solver of a model: its runs, their cache and their failures."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata

import pytest

import springline
from springline_adapters.cande import engine
from springline_adapters.cande.cache import Cache
from springline_adapters.cande.engine import Attempt, Deck
from support import (
    DEAD_ONLY,
    SMALL,
    adequacies,
    cande_model,
    cards,
    decks,
    edit,
    engines_in,
    needs_engine,
    refusal,
    run,
    surface_load,
    unpack,
    wait_until,
)


def test_a_missing_engine_is_refused_with_the_remedy(tmp_path, monkeypatch):
    def missing(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(engine.metadata, "version", missing)
    assert 'pip install "cande-wrapper==0.2.1"' in refusal("check", cande_model(tmp_path))


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SPRINGLINE_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache" / "runs"


class Counting(ThreadPoolExecutor):
    count = 0

    def submit(self, *arguments):
        self.count += 1
        return super().submit(*arguments)


@needs_engine
@pytest.mark.slow
def test_a_run_is_made_once_and_again_if_it_is_damaged(tmp_path, own_cache):
    job = cande_model(tmp_path, *DEAD_ONLY)
    with Counting() as executor:
        first = springline.check(job, executor)
        assert (adequacies(springline.check(job, executor)), executor.count) == (
            adequacies(first),
            1,
        )
        next(own_cache.glob("*/run.out.gz")).write_bytes(b"damaged")
        assert (adequacies(springline.check(job, executor)), executor.count) == (
            adequacies(first),
            2,
        )


@needs_engine
@pytest.mark.slow
def test_a_check_outlasts_the_removal_of_its_runs(tmp_path, monkeypatch, own_cache):
    job, get = cande_model(tmp_path, *DEAD_ONLY), Cache.get
    expected = adequacies(springline.check(job))

    def get_and_lose(cache, key):
        attempt = get(cache, key)
        Cache(own_cache, 0).trim(in_use=())
        return attempt

    monkeypatch.setattr(Cache, "get", get_and_lose)
    assert adequacies(springline.check(job)) == expected
    assert not any(own_cache.iterdir())


@needs_engine
@pytest.mark.slow
def test_the_runs_go_to_dask(tmp_path, own_cache):
    distributed = pytest.importorskip("distributed")
    progress = []
    with distributed.Client(processes=False, dashboard_address=None, n_workers=1) as client:
        found = springline.check(
            cande_model(tmp_path, *DEAD_ONLY), client.get_executor(), lambda *n: progress.append(n)
        )
    assert (found.verdict, progress) == ("pass", [(0, 1), (1, 1)])


@pytest.mark.parametrize(("step", "counts"), [(9, [12, 17, 27]), (3, [12, 18])])
def test_a_case_that_never_converges_is_retried_and_refused(
    tmp_path, monkeypatch, own_cache, step, counts
):
    tried = set()

    def stubborn(deck, _):
        if not surface_load(deck.text):
            return Attempt()
        tried.add(int(cards(deck.text, "C-2.L3")[0][:5]))
        return Attempt(unconverged_step=step)

    monkeypatch.setattr(engine, "run", stubborn)
    monkeypatch.setattr(engine, "version", lambda: "stand-in")
    assert "does not converge" in refusal("check", cande_model(tmp_path, *SMALL))
    assert sorted(tried) == counts


@needs_engine
@pytest.mark.slow
def test_the_engine_is_judged_by_its_report_and_held_to_its_time(tmp_path):
    deck = decks(cande_model(tmp_path, *DEAD_ONLY))["dead_long"]
    assert engine.run(Deck(deck.replace("  100\n", "    1\n", 1), 7, 7), 60).unconverged_step
    with pytest.raises(springline.InputError, match="stopped early"):
        engine.run(Deck(deck.replace("ANALYS", "NOSUCH"), 7, 7), 60)
    with pytest.raises(springline.InputError, match="did not finish"):
        engine.run(Deck(deck, 7, 7), 0.01)


@needs_engine
@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="it looks in /proc")
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_an_interrupted_job_leaves_no_engine_and_keeps_its_runs(tmp_path, own_cache, how):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    command = [sys.executable, "-m", "springline", "check", cande_model(tmp_path, SMALL[1])]
    with subprocess.Popen(
        command,
        env=os.environ | {"TMPDIR": str(scratch)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_until(lambda: any(own_cache.glob(f"{'?' * 32}/attempt.json")) and engines_in(scratch))
        process.send_signal(getattr(signal, how))
    wait_until(lambda: not engines_in(scratch))
    kept = [run.name for run in own_cache.glob("?" * 32)]
    assert 0 < len(kept) < 13
    assert all(Cache.of_user().get(key) for key in kept)


@needs_engine
@pytest.mark.slow
def test_results_of_another_deck_are_set_aside_or_refused(tmp_path):
    job, old, runs = cande_model(tmp_path, *DEAD_ONLY), tmp_path / "old", tmp_path / "runs"
    assert run("solve", job, "--out", old).exit_code == 0
    assert run("solve", job, "--decks-only", "--out", runs).exit_code == 0

    def run_by_hand():
        for packed in old.glob("*.gz"):
            unpack(packed, runs)

    run_by_hand()
    assert run("solve", job, "--decks-only", "--out", runs).stderr == ""
    assert adequacies(springline.check(runs / "job.toml")) == adequacies(springline.check(job))

    edit(job, ('embedment = { soil = "SW95"', 'embedment = { soil = "SW90"'))
    assert "00_dead_long.kept-1.out" in run("solve", job, "--decks-only", "--out", runs).stderr
    assert "there is no such file" in refusal("check", runs / "job.toml")
    run_by_hand()
    assert 'is SW90, but run "dead_long" was made with SW95' in refusal("check", runs / "job.toml")

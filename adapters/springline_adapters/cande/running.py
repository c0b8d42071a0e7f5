"""Running decks in parallel, through the cache."""

from collections.abc import Iterator, Mapping
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from uuid import uuid4

from springline.analysis.load_cases import LoadCase
from springline.analysis.solver import Runner, cores
from springline.errors import located
from springline_adapters.cande import engine
from springline_adapters.cande.cache import Cache, key_of
from springline_adapters.cande.engine import Attempt, Deck

MOST_ENGINES = 8  # each takes 340 MB


def run_decks(
    decks: Mapping[LoadCase, Deck], runner: Runner, seconds: float
) -> dict[LoadCase, Attempt]:
    """Cases with the same deck share one run. Each has `seconds`, and is stored as it ends."""
    cache, version = Cache.of_user(), engine.version()
    keys = {case: key_of(deck.text, version) for case, deck in decks.items()}
    distinct = {key: case for case, key in keys.items()}
    found = {key: attempt for key in distinct if (attempt := cache.get(key))}
    # The longest decks have the most steps. Started first, they leave no core idle at the end.
    waiting = sorted(
        distinct.keys() - found, key=lambda key: (-len(decks[distinct[key]].text), key)
    )
    if waiting:
        report = runner.on_progress or (lambda *_: None)
        report(len(found), len(distinct))
        with _executor(runner) as executor:
            futures = {
                executor.submit(
                    _run, distinct[key].name, decks[distinct[key]], seconds, uuid4().hex
                ): key
                for key in waiting
            }
            try:
                for future in as_completed(futures):
                    found[futures[future]] = future.result()
                    cache.put(futures[future], found[futures[future]])
                    report(len(found), len(distinct))
            finally:
                for future in futures:
                    future.cancel()
        cache.trim(distinct)
    return {case: found[key] for case, key in keys.items()}


@contextmanager
def _executor(runner: Runner) -> Iterator[Executor]:
    """Threads will do, since each only waits for an engine's process."""
    if runner.executor is not None:
        yield runner.executor
        return
    prefix = uuid4().hex
    with ThreadPoolExecutor(min(cores(), MOST_ENGINES), prefix) as pool:
        try:
            yield pool
        except BaseException:
            engine.stop(prefix)
            raise


def _run(name: str, deck: Deck, seconds: float, _token: str) -> Attempt:
    """The token stops Dask from reusing an earlier failure."""
    with located(f'load case "{name}"', "model"):
        return engine.run(deck, seconds)

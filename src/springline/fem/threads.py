"""Keeping BLAS to one thread. On a narrow band more gain nothing, and they fight other workers."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

T = TypeVar("T")
_libraries = cache(ThreadpoolController)
_changing, _limit = threading.Lock(), ExitStack()
_holders = 0


@contextmanager
def one_thread() -> Iterator[None]:
    """The limit is the whole process's, so the last thread to leave is the one to lift it."""
    global _holders
    with _changing:
        if not _holders:
            limit = _in_passing(lambda: _libraries().limit(limits=1, user_api="blas"))
            _limit.callback(_in_passing, limit.restore_original_limits)
        _holders += 1
    try:
        yield
    finally:
        with _changing:
            _holders -= 1
            if not _holders:
                _limit.close()


def _in_passing(call: Callable[[], T]) -> T:
    """In a thread that then ends. While the one that set a limit lives, no other may lift it."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(call).result()

"""The limit on BLAS's threads belongs to the process, and is always given back."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from springline.fem.threads import one_thread


def blas_threads():
    return {own["num_threads"] for own in threadpool_info() if own["user_api"] == "blas"}


def in_passing(function, *arguments):
    """In a thread that then ends. While one lives, threadpoolctl may let no other set a limit."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


@pytest.fixture(autouse=True)
def _two_threads():
    limit = in_passing(threadpool_limits, 2, "blas")
    try:
        if blas_threads() != {2}:
            pytest.skip("this BLAS cannot be given two threads")
        yield
    finally:
        in_passing(limit.restore_original_limits)


@pytest.mark.parametrize(
    "leaving",
    [(1, 0), (0, 1)],
    ids=["first in, last out", "first in, first out"],
)
def test_the_limit_lasts_until_the_last_thread_leaves(leaving):
    with ThreadPoolExecutor(1) as first, ThreadPoolExecutor(1) as second:
        threads = [(first, ExitStack()), (second, ExitStack())]
        for thread, inside in threads:
            thread.submit(inside.enter_context, one_thread()).result()
        counts = [blas_threads()]
        for thread, inside in (threads[number] for number in leaving):
            thread.submit(inside.close).result()
            counts.append(blas_threads())
    assert counts == [{1}, {1}, {2}]


def test_an_error_lifts_the_limit():
    with pytest.raises(ArithmeticError), one_thread():
        raise ArithmeticError
    assert blas_threads() == {2}

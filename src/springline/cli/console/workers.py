"""Worker processes that end when the command does, however it ends.

A `ProcessPoolExecutor` works through its queue after an interrupt, outlives a parent that is
killed, and can hang if a worker is stopped while it answers.
"""

import gc
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from multiprocessing import get_context, parent_process
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

T = TypeVar("T")
MOST_WORKERS = 61


class Workers(ThreadPoolExecutor):
    """Each thread hands its calls to a process of its own. Shutting down waits for no call."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self._of_thread = threading.local()
        self._processes: list[BaseProcess] = []
        self._starting = threading.Lock()
        self._is_stopped = False

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        return super().submit(self._call, partial(fn, *args, **kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        with self._starting:
            self._is_stopped = True
        for process in self._processes:
            process.kill()  # its engines stop as their pipes close
        super().shutdown(wait, cancel_futures=True)
        for process in self._processes:
            process.join()

    def _call(self, call: Callable[[], T]) -> T:
        pipe = getattr(self._of_thread, "pipe", None) or self._start()
        self._of_thread.pipe = None  # until it answers, so that a worker that dies is replaced
        try:
            pipe.send(call)
            answer: tuple[T, Exception | None] = pipe.recv()
        except (EOFError, OSError):
            raise ChildProcessError("its worker process ended") from None
        self._of_thread.pipe = pipe
        if answer[1] is not None:
            raise answer[1]
        return answer[0]

    def _start(self) -> Any:
        context = get_context("spawn")  # forking is unsafe beside threads
        with self._starting:
            if self._is_stopped:
                raise ChildProcessError("the workers are stopped")
            ours, theirs = context.Pipe()
            with theirs:
                process = context.Process(target=_serve, args=(theirs, gc.get_threshold()))
                process.start()
            self._processes.append(process)
        return ours


def workers_for(count: int) -> AbstractContextManager[Workers | None]:
    """None for a single one, whose work is done in this process."""
    return Workers(min(count, MOST_WORKERS)) if count > 1 else nullcontext()


def _serve(pipe: Any, gc_thresholds: tuple[int, int, int]) -> None:
    gc.set_threshold(*gc_thresholds)
    # Ctrl-C ends it without a traceback. On Windows, that is also what wakes the waiting parent.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(_answer(pipe.recv()))


def _answer(call: Callable[[], object]) -> tuple[object, Exception | None]:
    try:
        return call(), None
    except Exception as error:
        return None, error


def _end_with_parent() -> None:
    parent = parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)

"""Checking one job from a command, with a progress bar if it has runs to make."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path

from springline.evaluation.design import check
from springline.evaluation.record import Evaluation


def checked(
    job: Path, changes: Mapping[str, object], executor: Executor | None = None
) -> Evaluation:
    with solver_progress() as show:
        return check(job, executor, show, changes=changes)


@contextmanager
def solver_progress() -> Iterator[Callable[..., None]]:
    """The bar appears with the first call, since most jobs have nothing to wait for."""
    with ExitStack() as stack:

        @cache
        def bar() -> Callable[[int, int, str], None]:
            from springline.cli.console import terminal

            return stack.enter_context(terminal.counter())

        yield lambda done, total, doing="Running the load cases": bar()(done, total, doing)

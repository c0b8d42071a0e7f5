"""Running a job or a search from a command, with a progress bar if it has runs to make."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import click

from springline.analysis.solver import cores
from springline.cli.console.workers import workers_for
from springline.evaluation.design import check
from springline.evaluation.record import Evaluation

if TYPE_CHECKING:
    from springline.studies.slow_search import Work

USUAL_WORKERS = 6  # more would mostly wait, since a trial of a search has few cases
LONG = 5.0  # seconds


def checked(
    job: Path, changes: Mapping[str, object], executor: Executor | None = None
) -> Evaluation:
    with solver_progress() as show:
        return check(job, executor, show, changes=changes)


@contextmanager
def working(workers: int | None) -> Iterator["Work"]:
    """For a search. No process is started until there is a load case for it."""
    from springline.studies.slow_search import Work

    with workers_for(workers or min(cores(), USUAL_WORKERS)) as executor, solver_progress() as show:
        yield Work(executor, show)


def say_how_long(seconds: float) -> None:
    if seconds >= LONG:
        time = (
            f"{5 * round(seconds / 5)} seconds" if seconds < 100 else f"{seconds / 60:.0f} minutes"
        )
        click.echo(f"This will take about {time}.", err=True)


@contextmanager
def solver_progress() -> Iterator[Callable[..., None]]:
    """The bar appears with the first call, since most jobs have nothing to wait for."""
    with ExitStack() as stack:

        @cache
        def bar() -> Callable[[int, int, str], None]:
            from springline.cli.console import terminal

            return stack.enter_context(terminal.counter())

        yield lambda done, total, doing="Running the load cases": bar()(done, total, doing)

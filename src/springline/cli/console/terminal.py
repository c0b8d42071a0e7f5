"""One look for everything printed with rich."""

import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from springline.cli.console.output import printable


def console() -> Console:
    """Markup is off, so that brackets in a user's names print as they are."""
    terminal = Console(markup=False, highlight=False, emoji=False)
    if not terminal.is_terminal:
        terminal.width = 120
    return terminal


@contextmanager
def progress(total: int) -> Iterator[Callable[[str], None]]:
    """Call the result as each task starts."""
    with counter() as show:
        started = count(1)
        show(0, total, "")
        yield lambda doing: show(next(started), total, doing)


@contextmanager
def counter() -> Iterator[Callable[[int, int, str], None]]:
    """A bar on standard error, if that is a terminal. Tell it how many are done, of how many."""
    errors = Console(stderr=True)
    if not errors.is_terminal:
        yield lambda *_: None
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, SpinnerColumn, TextColumn

    columns = SpinnerColumn(), BarColumn(), MofNCompleteColumn()
    words = TextColumn("{task.description}", markup=False)
    with Progress(*columns, words, console=errors, transient=True) as bar:
        task = bar.add_task("")
        yield lambda done, total, doing: bar.update(
            task, completed=done, total=total, description=printable(doing)
        )


def text(words: object, style: str = "") -> Text:
    return Text(printable(str(words)), style=style)


def table(headings: Sequence[str], left: int = 1) -> Table:
    """The first `left` columns hold words, and the rest numbers."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for position, heading in enumerate(headings):
        justify = "left" if position < left else "right"
        made.add_column(text(heading), justify=justify, overflow="fold")  # type: ignore[arg-type]
    return made


def folded(heading: str) -> str:
    """On several lines, so that a column is no wider than its numbers."""
    words = heading.replace("_", " ")
    return "\n".join(textwrap.wrap(words, 10, break_long_words=False, break_on_hyphens=False))


def print_list(out: Console, title: str, items: Iterable[str], style: str = "bold") -> None:
    if not (items := list(items)):
        return
    out.print()
    out.print(text(title, style))
    bullets = Table.grid(padding=(0, 1))
    bullets.add_column()
    bullets.add_column(overflow="fold")
    for item in items:
        if out.is_terminal:
            bullets.add_row("-", text(item))
        else:  # unbroken, so that a log can be searched
            out.print(text(f"- {item}"), soft_wrap=True)
    if out.is_terminal:
        out.print(bullets)

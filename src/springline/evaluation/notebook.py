"""An evaluation as a notebook shows it."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Protocol

from springline.dimensions import show_adequacy, significant
from springline.phrases import capitalized
from springline.working.findings import Findings

HEADINGS = ("Check", "Least adequacy", "Combination", "Place", "Demand", "Capacity", "Clause")
FAILING = ' style="color: #d1244f"'  # reads on a light page and on a dark one


class Result(Protocol):
    """A `Row`, which cannot be imported from the module that imports this one."""

    @property
    def title(self) -> str: ...
    @property
    def combination(self) -> str: ...
    @property
    def location(self) -> str: ...
    @property
    def demand(self) -> float: ...
    @property
    def capacity(self) -> float: ...
    @property
    def unit(self) -> str: ...
    @property
    def adequacy(self) -> float | None: ...
    @property
    def clause(self) -> str: ...
    @property
    def passes(self) -> bool: ...


def summary_html(
    headline: str, title: str, governing: Result, rows: Iterable[Result], findings: Findings
) -> str:
    where = f", at {governing.location}" if governing.location else ""
    sentence = (
        f"Least adequacy {show_adequacy(governing.adequacy)}: {governing.title} "
        f"under {governing.combination}{where}."
    )
    table = _line("th", HEADINGS) + "".join(_line("td", _cells(row), row.passes) for row in rows)
    still_open = "".join(
        f"<li>{'Warning' if own.kind == 'warning' else 'Not checked'}: {escape(own.text)} "
        f"<code>{escape(own.id)}</code></li>"
        for own in findings
        if own.is_open
    )
    return (
        # These classes keep MathJax from typesetting what lies between a user's dollar signs.
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<p><strong{FAILING * (not governing.passes)}>{escape(headline)}</strong>: "
        f"{escape(title)}</p><p>{escape(sentence)}</p><table>{table}</table>"
        + f"<p>Open findings</p><ul>{still_open}</ul>" * bool(still_open)
        + "</div>"
    )


def _cells(row: Result) -> list[str]:
    return [
        capitalized(row.title),
        "FAIL " * (not row.passes) + show_adequacy(row.adequacy),
        row.combination,
        row.location,
        *(f"{significant(number)} {row.unit}" for number in (row.demand, row.capacity)),
        row.clause,
    ]


def _line(tag: str, cells: Sequence[str], passes: bool = True) -> str:
    inside = "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells)
    return f"<tr{FAILING * (not passes)}>{inside}</tr>"

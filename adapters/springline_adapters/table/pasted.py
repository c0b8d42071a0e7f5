"""Splitting text whose columns are set apart by spaces, as in a solver's listing."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from springline_adapters.table.rows import Row, is_number

LONGEST_LINE = 10_000
# By delimiter: headings may be set apart by several spaces, or by any.
PASTED_CELL = {
    "  ": re.compile(r"\S+(?: \S+)*"),
    " ": re.compile(r"[\[(][^\])]*[\])]|\S+(?: ?[\[(][^\])]*[\])])*"),
}
# A negative number that fills its field touches the one before.
_FUSED = re.compile(r"(?<=\d)(?=-\d*\.\d)")

Span = tuple[int, int]


def pasted_rows(
    lines: Sequence[str], delimiter: str, is_header: Callable[[Row], bool]
) -> Iterator[Row]:
    """Each row is lined up under the last header above it."""
    headings: list[Span] = []
    for number, whole in enumerate(lines, start=1):
        line = whole[:LONGEST_LINE]
        cells = PASTED_CELL[" "].findall(line)
        if not cells:
            continue
        spans = None
        if not any(map(is_number, cells)) and not _FUSED.search(line):
            spans = _spans(line, delimiter)
            cells = _cut(line, spans)
            parted = _parted(line, spans, lines[number : number + 4])
            if is_header(row := Row(number, [*_cut(line, parted)])):
                headings = parted
                yield row
                continue
        if len(cells) < len(headings):
            spans = spans or _value_spans(line)
            cells = _aligned(line, spans, headings) or _cut(line, spans)
        yield Row(number, [*cells])


def _spans(line: str, delimiter: str) -> list[Span]:
    return [match.span() for match in PASTED_CELL[delimiter].finditer(line)]


def _cut(line: str, spans: Sequence[Span]) -> list[str]:
    return [line[start:end] for start, end in spans]


def _value_spans(line: str) -> list[Span]:
    spans: list[Span] = []
    for start, end in _spans(line, " "):
        cuts = [start, *(match.start() for match in _FUSED.finditer(line, start, end)), end]
        parts = list(pairwise(cuts))
        spans += parts if all(map(is_number, _cut(line, parts))) else [(start, end)]
    return spans


def _overlapping(spans: Sequence[Span], start: int, end: int) -> range:
    first = bisect_right(spans, start, key=lambda span: span[1])
    return range(first, bisect_left(spans, end, key=lambda span: span[0]))


def _parted(line: str, spans: list[Span], below: Sequence[str]) -> list[Span]:
    """Headings that fill their fields are one space apart, and each has values of its own."""
    starts = (text[:LONGEST_LINE] for text in below)
    values = next((own for own in starts if any(map(is_number, own.split()))), "")
    under = _value_spans(values)
    if len(under) <= len(spans) or "\t" in values:
        return spans
    parted = []
    for start, end in spans:
        own = [under[n] for n in _overlapping(under, start, end)]
        for before, after in pairwise(own):
            if (space := line.find(" ", max(before[1], start), min(after[0], end))) > 0:
                parted.append((start, space))
                start = space + 1
        parted.append((start, end))
    return parted if len(parted) == len(under) else spans


def _aligned(line: str, spans: Sequence[Span], headings: Sequence[Span]) -> list[str] | None:
    """A short row, with each cell under the one heading that it overlaps."""
    cells = [""] * len(headings)
    for start, end in spans:
        under = _overlapping(headings, start, end)
        if len(under) != 1 or cells[under[0]] or "\t" in line:
            return None
        cells[under[0]] = line[start:end]
    return cells

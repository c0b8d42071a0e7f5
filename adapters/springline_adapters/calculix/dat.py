"""The `.dat` file: where each table lies, and the numbers of one."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from springline.arrays import Array, Indices, Mask
from springline.errors import InputError
from springline.files.source import MEGABYTE, Source, wide_encoding
from springline_adapters.fortran import fortran_float
from springline_adapters.inp.labels import label, number

DAT_SIZE_LIMIT = 8192 * MEGABYTE
TABLE_SIZE_LIMIT = 1024 * MEGABYTE
RUN_AGAIN = "Run CalculiX again to the end, and copy its files without editing them."
STRESSES, DISPLACEMENTS = "stresses", "displacements"
# Rows hold no "S" and no "f", so a search for one byte finds every heading.
_HEADINGS = {
    b"S": re.compile(rb" *S T E P +(?P<step>\d+)"),
    b"I": re.compile(rb" *INCREMENT +(?P<increment>\d+)"),
    b"G": re.compile(rb" *(?P<modes>E I G E N V A L U E|B U C K L I N G)"),
    b"f": re.compile(
        rb" *(?P<name>[a-z][a-z ]*?) *(?:\(.*\))? *for set (?P<set>\S+) and time +(?P<time>\S+)"
    ),
}
_FIELD = 14  # a space, a sign, d.dddddd, E, a sign and two digits
_POWERS = 10.0 ** np.arange(-105, 94)
_CHUNK = 4 * MEGABYTE


@dataclass(frozen=True)
class Table:
    """Its rows lie from byte `start` to `end`. Older versions print no step and no increment."""

    name: str
    set_name: str
    time: float
    step: int | None
    increment: int | None
    is_mode: bool
    start: int
    end: int


@dataclass(frozen=True, eq=False)
class Rows:
    """`labels` has a column for the node, or for the element and its point.

    `is_marked` says which rows end in a word, such as the name of their local axes.
    """

    labels: Indices
    values: Array
    is_marked: Mask

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        if len(parts) == 1:
            return parts[0]
        columns = zip(*((own.labels, own.values, own.is_marked) for own in parts), strict=True)
        return cls(*map(np.concatenate, columns))


def index_dat(source: Source) -> list[Table]:
    tables, step, increment, is_mode = [], None, None, False
    found = list(_headings(source))
    for (_, start, heading), (end, _, _) in pairwise(found):
        if "step" in heading:
            step, increment, is_mode = int(heading["step"]), None, False
        elif "increment" in heading:
            increment = int(heading["increment"])
        elif "modes" in heading:
            is_mode = True
        else:
            name, members, time = (
                heading[key].decode("latin-1") for key in ("name", "set", "time")
            )
            moment = number(time, f"the table of {name}")
            tables.append(
                Table(name, members.upper(), moment, step, increment, is_mode, start, end)
            )
    return tables


def read_table(source: Source, table: Table, label_count: int, columns: Sequence[int]) -> Rows:
    if table.end - table.start > TABLE_SIZE_LIMIT:
        raise InputError(
            f"a table of {table.name} holds more than {TABLE_SIZE_LIMIT // MEGABYTE} MB.",
            "Print only the wall, with ELSET= on *EL PRINT and NSET= on *NODE PRINT.",
        )
    parts = []
    for offset, lines in _lines(source, table.start, table.end):
        first = len(lines) - len(lines.lstrip(b"\r\n")) if lines[:1] in b"\r\n" else 0
        rows = _fixed(lines, first, label_count, columns)
        parts.append(rows or _loose(source, offset, lines, label_count, columns))
    return Rows.joined(parts or [_loose(source, 0, b"", label_count, columns)])


def _chunks(source: Source) -> Iterator[bytes]:
    for chunk in source.chunks(DAT_SIZE_LIMIT, _CHUNK):
        if wide_encoding(chunk):
            yield source.read_text().encode()
            return
        yield chunk


def _lines(source: Source, start: int, end: float) -> Iterator[tuple[int, bytes]]:
    """Whole lines from that stretch, some megabytes at a time, each with its offset."""
    offset, rest = 0, b""
    for chunk in _chunks(source):
        offset += len(chunk)
        if offset > start:
            data = (
                rest
                + chunk[max(start - offset + len(chunk), 0) : int(min(end - offset, 0)) or None]
            )
            whole = data.rfind(b"\n") + 1
            if whole:
                yield int(min(offset, end)) - len(data), data[:whole]
            rest = data[whole:]
            if len(rest) > _CHUNK:
                raise InputError(
                    "the file has a line that is too long to be CalculiX's.", RUN_AGAIN
                )
        if offset >= end:
            break
    if rest.strip(b" \r\x1a"):
        raise InputError("the file is cut short: its last line has no end.", RUN_AGAIN)


def _headings(source: Source) -> Iterator[tuple[int, int, dict[str, bytes]]]:
    """Where each starts and ends, and what it says. The end of the file comes last."""
    end = 0
    for offset, data in _lines(source, 0, float("inf")):
        found, end = {}, offset + len(data)
        for needle, pattern in _HEADINGS.items():
            place = data.find(needle)
            while place >= 0:
                first, last = data.rfind(b"\n", 0, place) + 1, data.find(b"\n", place) + 1
                if match := pattern.match(data, first, min(last, first + 300)):
                    found[offset + first] = offset + last, match.groupdict()
                place = data.find(needle, last)
        yield from ((start, *found[start]) for start in sorted(found))
    yield end, end, {}


def _fixed(lines: bytes, first: int, label_count: int, columns: Sequence[int]) -> Rows | None:
    """CalculiX's own columns, read without splitting. None for any line that is not so."""
    width, start = lines.find(b"\n", first) + 1 - first, 10 + 4 * (label_count - 1)
    if width < start + _FIELD * (max(columns) + 1):
        return None
    count = (len(lines) - first) // width
    if lines[first + count * width :].strip() or not count:
        return None
    text = np.frombuffer(lines, np.uint8, count * width, first).reshape(count, width)
    labels = [_whole(text[:, low:high]) for low, high in ((0, 10), (10, 14))[:label_count]]
    values = [_real(text[:, start + _FIELD * own :][:, :_FIELD]) for own in columns]
    if (text[:, -1] != ord("\n")).any() or any(own is None for own in (*labels, *values)):
        return None
    marks = (
        text[:, start + 6 * _FIELD + 1 : start + 6 * _FIELD + 2] if label_count > 1 else text[:, :0]
    )
    return Rows(np.column_stack(labels), np.column_stack(values), (marks > ord(" ")).any(axis=1))  # type: ignore[arg-type]


def _whole(text: NDArray[np.uint8]) -> Indices | None:
    digits = np.ascontiguousarray(text.T) - np.uint8(ord("0"))
    is_space = digits == np.uint8(ord(" ") - ord("0") + 256)
    if (
        ((digits > 9) & ~is_space).any()
        or (is_space[1:] > is_space[:-1]).any()
        or is_space[-1].any()
    ):
        return None
    total = np.zeros(len(text), np.intp)
    for row in (digits * ~is_space)[is_space.all(axis=1).sum() :]:
        total = 10 * total + row
    return total


def _real(text: NDArray[np.uint8]) -> Array | None:
    letters = np.ascontiguousarray(text.T)
    digits = letters[[2, 4, 5, 6, 7, 8, 9, 12, 13]] - np.uint8(ord("0"))
    is_negative, is_small = letters[1] == ord("-"), letters[11] == ord("-")
    is_sound = (letters[0] == ord(" ")) & (letters[3] == ord(".")) & (letters[10] == ord("E"))
    is_sound &= (is_negative | (letters[1] == ord(" "))) & (is_small | (letters[11] == ord("+")))
    if digits.max() > 9 or not is_sound.all():
        return None
    mantissa = digits[0].astype(np.int32)
    for row in digits[1:7]:
        mantissa = 10 * mantissa + row
    exponent = (10 * digits[7] + digits[8]).astype(np.int16)
    values: Array = (
        np.where(is_negative, -mantissa, mantissa)
        * _POWERS[99 + np.where(is_small, -exponent, exponent)]
    )
    return values


def _loose(
    source: Source, offset: int, lines: bytes, label_count: int, columns: Sequence[int]
) -> Rows:
    """Line by line, for exponents of three digits, and to say where a row is damaged."""
    labels, values, marks = [], [], []
    for count, line in enumerate(lines.decode("latin-1").split("\n")):
        if not (cells := line.split()):
            continue
        try:
            labels.append([label(cell, "") for cell in cells[:label_count]])
            values.append([fortran_float(cells[label_count + own]) for own in columns])
        except (InputError, ValueError, IndexError):
            before = sum(part.count(b"\n") for _, part in _lines(source, 0, offset))
            cause = f'line {before + count + 1}: "{line.strip():.40}" is not a row of the table.'
            raise InputError(cause, RUN_AGAIN) from None
        marks.append(cells[-1][0].isalpha() or cells[-1][0] == "_")
    return Rows(
        np.array(labels, np.intp).reshape(-1, label_count),
        np.array(values).reshape(-1, len(columns)),
        np.array(marks, bool),
    )

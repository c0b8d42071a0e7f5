"""An index of the records in a DXF file, made far faster than they can be parsed."""

import re
from array import array
from functools import cache

import numpy as np
from ezdxf.lldxf import types
from numpy.typing import NDArray

from springline.arrays import Indices

ABSENT = -1

_KIND = 0  # the group code that starts a record
_CODE_COLUMNS = 8
_KIND_COLUMNS = 11
_BINARY_START = 22
_TEXT, _CHUNK = 0, -1  # binary values of no fixed size
_VALUE = re.compile(rb"[^\r\n\0]*")
_INTEGER = re.compile(rb"[ \t]*(\d{1,9})")


class Records:
    """A tag is a group code and a value, and a record runs from one tag of code 0 to the next."""

    def __init__(self, content: str | bytes, opening: int | None = None) -> None:
        """With `opening`, only about that many bytes are indexed."""
        self._is_binary = isinstance(content, bytes)
        if isinstance(content, bytes):
            self._data = content
            self._codes, self._starts = _binary_tags(content, opening or len(content))
        else:
            self._data = content[:opening].encode(errors="replace")
            self._codes, self._starts = _text_tags(self._data)
        self._heads = np.flatnonzero(self._codes == _KIND)
        self.kinds = _words(self._data, self._starts[self._heads])

    def first(self, code: int) -> Indices:
        """For each record, where its first value with this code starts, or `ABSENT`."""
        tags, bounds = self._tags_with(code)
        starts = np.append(self._starts[tags], ABSENT)
        return np.where(np.diff(bounds) > 0, starts[bounds[:-1]], ABSENT)

    def count(self, code: int, before: int | None = None) -> Indices:
        """For each record, its tags with this code; only those ahead of any with `before`."""
        tags, bounds = self._tags_with(code)
        counts = np.diff(bounds)
        if before is not None:
            stops = self.first(before)
            cut = np.flatnonzero(stops != ABSENT)
            counts[cut] = np.searchsorted(self._starts[tags], stops[cut]) - bounds[cut]
        return counts

    def text(self, start: int, default: str = "") -> str:
        found = _VALUE.match(self._data, start) if start != ABSENT else None
        return found[0].decode(errors="replace").strip() if found else default

    def integer(self, start: int) -> int:
        """A 16-bit value; 0 if it is absent, negative or malformed."""
        if start == ABSENT:
            return 0
        if self._is_binary:
            return max(int.from_bytes(self._data[start : start + 2], "little", signed=True), 0)
        found = _INTEGER.match(self._data, start)
        return int(found[1]) if found else 0

    def is_zero(self, start: int) -> bool:
        """Of a floating-point value, which is zero if it is absent."""
        if self._is_binary and start != ABSENT:
            return not any(self._data[start : start + 7])
        return not self.text(start).upper().partition("E")[0].strip("+-0.")

    def is_negative(self, start: int) -> bool:
        if self._is_binary and start != ABSENT:
            return self._data[start + 1 : start + 2] >= b"\x80"
        return self.text(start).startswith("-")

    def _tags_with(self, code: int) -> tuple[Indices, Indices]:
        tags = np.flatnonzero(self._codes == code)
        return tags, np.searchsorted(tags, np.append(self._heads, len(self._codes)))


def _text_tags(data: bytes) -> tuple[NDArray[np.int16], NDArray[np.int32]]:
    """The code of each tag, and where its value starts."""
    letters = np.frombuffer(data, np.uint8)
    line_end = ord("\n" if b"\n" in data else "\r")
    lines = np.flatnonzero(letters == line_end).astype(np.int32) + 1
    values = lines[::2]
    at = np.append(np.int32(0), lines[1::2])[: len(values)]
    codes = np.zeros(len(values), np.int16)
    for _ in range(min(int((values - at).max(initial=0)) - 1, _CODE_COLUMNS)):
        column = letters[at]
        digits = column - np.uint8(ord("0"))
        codes = np.where(digits < 10, 10 * codes + digits, codes)
        at += column != line_end
    return codes, values


def _binary_tags(data: bytes, opening: int) -> tuple[NDArray[np.int16], NDArray[np.int32]]:
    # The first tag is (0, "SECTION"), and before R13 a code takes one byte.
    width = 1 if data[_BINARY_START + 1 : _BINARY_START + 2] == b"S" else 2
    sizes, find, starts = _value_sizes(), data.find, array("i")
    spans, add = [(_BINARY_START, opening)], starts.append
    # The opening may lie all within blocks, and only the entities say which of them are used.
    entities = find(bytes(width) + b"SECTION\0" + (2).to_bytes(width, "little") + b"ENTITIES\0")
    if entities >= opening:
        spans.append((entities, entities + opening // 8))
    for start, stop in spans:
        at, end = start, min(stop, len(data) - 3)
        while at < end:
            code = data[at]
            at += width
            add(at)
            if width == 2:
                code += 256 * data[at - 1]
            elif code == 255:  # extended data, whose own code follows
                code = data[at] + 256 * data[at + 1]
                at += 2
            size = sizes[code]
            if size > 0:
                at += size
            elif size == _TEXT:
                at = find(0, at) + 1 or end
            else:
                at += data[at] + 1
    letters, values = np.frombuffer(data, np.uint8), np.array(starts, np.int32)
    codes = letters[values - width].astype(np.int16)
    if width == 2:
        codes += 256 * letters[values - 1].astype(np.int16)
    return codes, values


@cache
def _value_sizes() -> list[int]:
    sizes = [_TEXT] * 2**16
    kinds = (types.BYTES, types.INT16, types.INT32, types.INT64, types.DOUBLE, types.BINARY_DATA)
    for codes, size in zip(kinds, (1, 2, 4, 8, 8, _CHUNK), strict=True):
        for code in codes:
            sizes[code] = size
    return sizes


def _words(data: bytes, starts: NDArray[np.int32]) -> NDArray[np.bytes_]:
    """What stands at each place, up to the first blank."""
    letters = np.frombuffer(data + bytes(_KIND_COLUMNS), np.uint8)
    words = np.lib.stride_tricks.sliding_window_view(letters, _KIND_COLUMNS)[starts]
    words[np.logical_or.accumulate(words <= ord(" "), axis=1)] = 0
    return words.view(f"S{_KIND_COLUMNS}").ravel()

"""The one way in for input files: gzip, size limits and text encodings."""

import codecs
import gzip
import io
import os
import re
import zlib
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from springline.errors import InputError, Notice, suggestion
from springline.files.stamps import note_opening

MEGABYTE = 2**20
SIZE_LIMIT = 256 * MEGABYTE
HEAD_SIZE = 2**16

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_THREE_ACCENTS = re.compile(rb"[\x80-\xff]{3}")

T = TypeVar("T")


@dataclass(frozen=True)
class Source:
    """An input file, plain or gzipped. Size limits apply to the unpacked content.

    Sources with the same `shared` parse a file that they all draw on, such as a mesh, only once.
    """

    path: Path
    warnings: list[str] = field(default_factory=list, compare=False)
    _parsed: dict[Hashable, Any] = field(default_factory=dict, repr=False, compare=False)
    shared: dict[Hashable, Any] = field(
        default_factory=dict, repr=False, compare=False, kw_only=True
    )

    @cached_property
    def head(self) -> str:
        """The opening text, for recognising a format."""
        start = next(self._unpack(HEAD_SIZE), b"")
        return start.decode(wide_encoding(start) or "utf-8-sig", errors="replace")

    @property
    def is_plain(self) -> bool:
        """Neither gzipped nor in UTF-16 or UTF-32."""
        return not (self._is_gzip or wide_encoding(next(self._unpack(HEAD_SIZE), b"")))

    def chunks(self, limit: int = SIZE_LIMIT, length: int = 4 * MEGABYTE) -> Iterator[bytes]:
        too_large = InputError(
            f"{self.path}: the file holds more than the limit of {limit // MEGABYTE} MB.",
            "Check that it is the right file, or write out only the part that is needed.",
        )
        if self._stated_size() > limit:
            raise too_large
        size = 0
        for chunk in self._unpack(length):
            size += len(chunk)
            if size > limit:
                raise too_large
            yield chunk

    def read_bytes(self, limit: int = SIZE_LIMIT) -> bytes:
        # As one chunk where the size is known, since joining would copy it all.
        return b"".join(self.chunks(limit, max(self._stated_size(), MEGABYTE)))

    def read_text(self, limit: int = SIZE_LIMIT) -> str:
        """The text with LF line ends, however it was saved."""
        data = self.read_bytes(limit)
        text = decode(data).rstrip("\x1a")
        # In Western text, accented letters seldom come three in a row.
        if len(text) == len(data) and not text.isascii() and _THREE_ACCENTS.search(_accented(data)):
            self.warnings.append(
                Notice.of(
                    "file.not_unicode",
                    "it is not Unicode and is read as Windows-1252, which may misspell its names.",
                    "Save it as UTF-8.",
                )
            )
        elif "\ufffd" in text:
            self.warnings.append(
                Notice.of(
                    "file.damaged_letter",
                    "it holds a damaged letter, shown as \ufffd.",
                    "Check its names.",
                )
            )
        if "\r" not in text:
            return text
        return io.IncrementalNewlineDecoder(None, translate=True).decode(text, final=True)

    def parsed(self, parse: Callable[..., T], *arguments: Hashable) -> T:
        """`parse(self, *arguments)`, done once however many runs share this file."""
        key = (parse, arguments)
        if key not in self._parsed:
            self._parsed[key] = parse(self, *arguments)
        result: T = self._parsed[key]
        return result

    def parsed_other(self, path: Path, parse: Callable[["Source"], T]) -> T:
        """`parse` of another file, done once however its folder is spelled."""
        key = (parse, Path(os.path.realpath(path.parent), path.name))
        if key not in self.shared:
            self.shared[key] = parse(Source(path))
        result: T = self.shared[key]
        return result

    def sibling(self, name: str) -> "Source | None":
        """The file of this name in the same folder, gzipped or not, in any letter case."""
        beside = {path.name.casefold(): path for path in self.path.parent.iterdir()}
        for candidate in (name, f"{name}.gz"):
            exact = self.path.with_name(candidate)
            path = exact if exact.exists() else beside.get(candidate.casefold())
            if path:
                return Source(path)
        return None

    def _stated_size(self) -> int:
        """The size on disk, or the one in a gzip trailer. A trailer can lie, so reads count too."""
        if not self._is_gzip or self.path.stat().st_size < 18:
            return self.path.stat().st_size
        with self.path.open("rb") as file:
            packed = file.seek(-4, 2)
            stated = int.from_bytes(file.read(4), "little")
        # Deflate packs at most 1032 to 1, so a larger figure means a damaged file, not a big one.
        return stated if stated <= 1032 * packed else packed

    @cached_property
    def _is_gzip(self) -> bool:
        try:
            if not self.path.is_file():
                raise self._missing()
            note_opening(self.path)
            with self.path.open("rb") as file:
                return file.read(2) == b"\x1f\x8b"
        except OSError as error:
            raise InputError(
                f"{self.path}: the file cannot be opened ({error.strerror}).",
                "Close any program that holds it, and check its permissions.",
            ) from None

    def _missing(self) -> InputError:
        if self.path.exists():
            return InputError(f"{self.path}: this is not a file.", "Name a file, not a folder.")
        folder = self.path.parent
        if not folder.is_dir():
            return InputError(f"{self.path}: there is no folder {folder}.", "Correct the path.")
        hint = suggestion(self.path.name, sorted(path.name for path in folder.iterdir()))
        remedy = hint if hint.endswith("?") else "Correct the name or the folder."
        return InputError(f"{self.path}: there is no such file.", remedy)

    def _unpack(self, size: int) -> Iterator[bytes]:
        try:
            with gzip.open(self.path) if self._is_gzip else self.path.open("rb") as file:
                while chunk := file.read(size):
                    yield chunk
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(
                f"{self.path}: the file is damaged or cut short ({error}).",
                "Copy or compress it again from the original.",
            ) from None


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, from a byte-order mark or from the zero bytes of Latin letters."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2], data[1:200:2]
    if odd.count(0) > 0.8 * len(odd) and not even.count(0):
        return "utf-16-le"
    if even.count(0) > 0.8 * len(even) and not odd.count(0):
        return "utf-16-be"
    return None


def decode(data: bytes) -> str:
    """Text as Notepad or Excel saves it. What is not Unicode is taken as Windows-1252.

    Digits are the same in every code page, so a wrong choice can only misspell a name.
    """
    if encoding := wide_encoding(data):
        return data.decode(encoding, errors="replace").lstrip("\ufeff")
    data = data.removeprefix(codecs.BOM_UTF8)
    encoding = "utf-8" if _is_mostly_utf8(_accented(data)) else "cp1252"
    return data.decode(encoding, errors="replace").lstrip("\ufeff")


def _accented(data: bytes) -> bytes:
    """The pieces that are not ASCII. Of a large file, they are all that tells its encoding."""
    if data.isascii():
        return b""
    pieces = (data[start : start + HEAD_SIZE] for start in range(0, len(data), HEAD_SIZE))
    return b"".join(piece for piece in pieces if not piece.isascii())


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether it has no stray byte, or more sound letters beyond ASCII than those."""
    sound = data.decode("utf-8", errors="ignore")
    strays = len(data) - len(sound.encode())
    return not strays or len(sound) - len(sound.encode("ascii", "ignore")) > strays

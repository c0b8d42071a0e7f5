"""Standard output that outlasts its reader, and that keeps its meaning in any code page."""

import codecs
import errno
import io
import sys
import unicodedata
from typing import Any, TextIO

_SPELLED = "springline.spelled"
_SIGNS = {"−": "-", "–": "-", "·": "*", "⋅": "*", "×": "x", "′": "'", "’": "'", "°": " deg"}
_SIGNS |= {"²": "^2", "³": "^3", "⁴": "^4", "…": "...", "≤": "<=", "≥": ">=", "λ": "lambda"}


def spell_missing_letters() -> None:
    """Windows redirects in a code page that has no minus sign and no Greek."""
    codecs.register_error(_SPELLED, _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_SPELLED)


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelling, error.object[error.start : error.end])), error.end


def _spelling(letter: str) -> str:
    match unicodedata.name(letter, "").split():
        case _ if letter in _SIGNS:
            return _SIGNS[letter]
        case ["GREEK", size, "LETTER", name]:
            return name.lower() if size == "SMALL" else name.title()
    # As TOML escapes it, so that names stay distinct and can be pasted into a job.
    return f"\\u{ord(letter):04x}" if ord(letter) <= 0xFFFF else f"\\U{ord(letter):08x}"


def outlast_closed_pipes() -> None:
    """After `| head`, the command still writes its files and ends with its verdict's status."""
    sys.stdout, sys.stderr = _forgiving(sys.stdout), _forgiving(sys.stderr)


def _forgiving(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper) or stream.isatty():
        return stream
    try:
        pipe = _Pipe(stream.fileno(), "w", closefd=False)
    except io.UnsupportedOperation:  # it is held in memory
        return stream
    return io.TextIOWrapper(
        io.BufferedWriter(pipe), stream.encoding, stream.errors, line_buffering=True
    )


class _Pipe(io.FileIO):
    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
                raise
            return len(data)

"""Finding a key's line. tomllib keeps no positions, so the keys are followed through the text."""

import re
from collections.abc import Iterator
from functools import lru_cache

from springline.job.inputs.table import Place, place_of

_TOKEN = re.compile(
    r"""\#.* | "{3}[\s\S]*?"{3,5} | '{3}[\s\S]*?'{3,5} | "(?:\\.|[^"\\\n])*" | '[^'\n]*'
    | [\w-]+ | [\[\]{}=,\n]""",
    re.VERBOSE,
)


def line_of(key: str, text: str) -> int | None:
    """That of the key, or of the nearest table around it that the text has."""
    lines, place = _lines(text), place_of(key)
    return next((lines[place[:n]] for n in range(len(place), 0, -1) if place[:n] in lines), None)


@lru_cache(maxsize=1)
def _lines(text: str) -> dict[Place, int]:
    lines: dict[Place, int] = {}
    tokens = _tokens(text)
    counts: dict[Place, int] = {}
    table: Place = ()
    for token, line in tokens:
        if token == "[":
            names, brackets = _header(tokens)
            table = ()
            for position, name in enumerate(names, start=1):
                table += (name,)
                if brackets == 2 and position == len(names):
                    counts[table] = counts.get(table, -1) + 1
                table += (counts[table],) if table in counts else ()
            _record(lines, table, line)
        elif token not in "]\n":
            _entry(lines, table, token, line, tokens)
    return lines


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for token in _TOKEN.findall(text):
        if not token.startswith("#"):
            yield token, line
        line += token.count("\n")


def _header(tokens: Iterator[tuple[str, int]]) -> tuple[list[str], int]:
    names, brackets = [], 1
    for token, _ in tokens:
        if token == "]":
            break
        brackets += token == "["
        names += [token.strip("\"'")] * (token != "[")
    return names, brackets


def _entry(
    lines: dict[Place, int], place: Place, token: str, line: int, tokens: Iterator[tuple[str, int]]
) -> str:
    """Follow `key = value`, and return the token that ends it."""
    while token != "=":
        place += (token.strip("\"'"),)
        token, _ = next(tokens, ("=", 0))
    _record(lines, place, line)
    return _value(lines, place, tokens, "\n,}")


def _value(
    lines: dict[Place, int], place: Place, tokens: Iterator[tuple[str, int]], ends: str
) -> str:
    for token, line in tokens:
        if token in ends:
            return token
        if token != "\n":
            _record(lines, place, line)
        if token == "[":
            index = 0
            while _value(lines, (*place, index), tokens, ",]") == ",":
                index += 1
        elif token == "{":
            for first, own in tokens:
                if first == "}" or _entry(lines, place, first, own, tokens) != ",":
                    break
    return ""


def _record(lines: dict[Place, int], place: Place, line: int) -> None:
    for length in range(1, len(place) + 1):
        lines.setdefault(place[:length], line)

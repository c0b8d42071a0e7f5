"""Splitting an input deck into keywords and their data lines, through *INCLUDE."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from springline.errors import InputError
from springline.files.source import SIZE_LIMIT, Source

MOST_INCLUDES = 200


@dataclass
class Keyword:
    """`name` and the keys of `parameters` are in capitals, without spaces.

    `blanks` holds, for each blank line, the number of data lines before it.
    """

    name: str
    parameters: dict[str, str]
    where: str
    data: list[tuple[str, str]] = field(default_factory=list)
    blanks: set[int] = field(default_factory=set)

    def get(self, wanted: str) -> str | None:
        """A parameter may be cut short, as GEN for GENERATE."""
        names = (name for name in self.parameters if wanted.startswith(name) and len(name) > 2)
        return self.parameters.get(next(names, wanted))

    def upper(self, wanted: str) -> str:
        return (self.get(wanted) or "").upper()

    def rows(self) -> Iterator[tuple[str, list[str]]]:
        for where, line in self.data:
            yield where, [cell.strip() for cell in line.rstrip(", \t").split(",")]


def read_keywords(source: Source, files: list[Path]) -> list[Keyword]:
    keywords = [Keyword("", {}, source.path.name)]
    _read(source, keywords, files, [SIZE_LIMIT])
    return keywords


def _read(source: Source, keywords: list[Keyword], files: list[Path], room: list[int]) -> None:
    files.append(source.path)
    text = source.read_text()
    room[0] -= len(text)
    if len(files) > MOST_INCLUDES or room[0] < 0:
        raise InputError(
            f"{source.path.name}: it includes itself, over {MOST_INCLUDES} files or over 256 MB.",
            "Check its *INCLUDE lines.",
        )
    lines = text.removesuffix("\n").split("\n")
    for number, raw in enumerate(lines, start=1):
        line, where = raw.strip(), f"{source.path.name}, line {number}"
        if not line:
            keywords[-1].blanks.add(len(keywords[-1].data))
        elif not line.startswith("*"):
            keywords[-1].data.append((where, line))
        elif not line.startswith("**"):
            while line.endswith(",") and re.match(
                r"\s*[A-Za-z]", "".join(lines[number : number + 1])
            ):
                line += lines[number].strip()  # it runs on to the next line
                lines[number] = "**"
                number += 1
            keyword = _keyword(line, where)
            keywords += [keyword] * (keyword.name != "INCLUDE")
            if (name := keyword.get("INPUT")) and keyword.name in ("INCLUDE", "NODE", "ELEMENT"):
                _read(_included(files[0], name), keywords, files, room)


def _keyword(line: str, where: str) -> Keyword:
    name, *parts = re.findall(r'(?:"[^"]*"|[^,])+', line[1:2000]) or [""]
    pairs = (part.partition("=") for part in parts)
    parameters = {_squeezed(key): value.strip().strip('"') for key, _, value in pairs}
    return Keyword(_squeezed(name), parameters, where)


def _squeezed(text: str) -> str:
    return "".join(text.split()).upper()


def _included(deck: Path, name: str) -> Source:
    """Abaqus looks from the folder of the job, which is that of the first deck."""
    relative = name.replace("\\", "/").replace("\0", "")
    beside = (
        Source(deck).sibling(relative) if re.fullmatch(r"[\w -][\w. -]{0,99}", relative) else None
    )
    return beside or Source(deck.parent / relative)

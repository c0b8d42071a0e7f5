"""Splitting an input deck into keywords and their data lines, through *INCLUDE."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from springline.errors import InputError
from springline.files.source import MEGABYTE, SIZE_LIMIT, Source
from springline_adapters.inp.labels import label

MOST_FILES = 200
_LINE = re.compile(r".*\n|.+")
_RUNS_ON = re.compile(r"[^\S\n]*[A-Za-z]")


@dataclass(frozen=True)
class Block:
    """Lines that follow one another in a file, each with its line end."""

    file: str
    first_line: int
    line_count: int
    text: str


@dataclass
class Keyword:
    """`name` and the keys of `parameters` are in capitals, without spaces.

    The data stays in `blocks` until it is asked for, so that a deck can be sized before it is read.
    """

    name: str
    parameters: dict[str, str]
    where: str
    blocks: list[Block] = field(default_factory=list)

    def get(self, wanted: str) -> str | None:
        """A parameter may be cut short, as GEN for GENERATE."""
        names = (name for name in self.parameters if wanted.startswith(name) and len(name) > 2)
        return self.parameters.get(next(names, wanted))

    def upper(self, wanted: str) -> str:
        return (self.get(wanted) or "").upper()

    def lines(self) -> Iterator[tuple[str, str]]:
        """Each data line, after its place."""
        return ((where, line) for where, line in self._every_line() if line)

    def rows(self) -> Iterator[tuple[str, list[str]]]:
        return ((where, cells_of(line)) for where, line in self.lines())

    def blanks(self) -> set[int]:
        """For each blank line, the number of data lines before it."""
        places = (n for n, (_, line) in enumerate(self._every_line()) if not line)
        return {place - earlier for earlier, place in enumerate(places)}

    def _every_line(self) -> Iterator[tuple[str, str]]:
        for block in self.blocks:
            for number, line in enumerate(_LINE.finditer(block.text), start=block.first_line):
                yield f"{block.file}, line {number}", line[0].strip()


def cells_of(line: str) -> list[str]:
    return [cell.strip() for cell in line.rstrip(", \t").split(",")]


def generated_labels(cells: list[str], where: str) -> range:
    """From a line of first, last and increment."""
    first, last, step = (label(cell or "1", where) for cell in [*cells, "", ""][:3])
    return range(first, last + 1, step or 1)


def set_aliases(name: str, instance: str, assembly: str) -> tuple[str, ...]:
    """The names by which the model knows an instance's set. The last is that in a `.dat`."""
    return name, f"{instance}.{name}", f"{assembly}_{instance}_{name}"


def read_keywords(source: Source, files: list[Path]) -> list[Keyword]:
    keywords = [Keyword("", {}, source.path.name)]
    _read(source, keywords, files, [SIZE_LIMIT])
    return keywords


def _read(source: Source, keywords: list[Keyword], files: list[Path], room: list[int]) -> None:
    files.append(source.path)
    text = source.read_text()
    room[0] -= len(text)
    if len(files) > MOST_FILES or room[0] < 0:
        raise InputError(
            f"{source.path.name}: it includes itself, over {MOST_FILES} files or over "
            f"{SIZE_LIMIT // MEGABYTE} MB.",
            "Check its *INCLUDE lines.",
        )
    for part in _parts(source.path.name, text):
        if isinstance(part, Block):
            keywords[-1].blocks.append(part)
            continue
        if part.name != "INCLUDE":
            keywords.append(part)
        if (name := part.get("INPUT")) and part.name in ("INCLUDE", "NODE", "ELEMENT"):
            _read(_included(files[0], name), keywords, files, room)


def _parts(file: str, text: str) -> Iterator[Keyword | Block]:
    """Only the lines with an asterisk are looked at, and comments are passed over."""
    done, number = 0, 1
    for start, end in chain(_starred_lines(text), [(len(text), len(text))]):
        if done < start:
            count = text.count("\n", done, start - 1) + 1
            yield Block(file, number, count, text[done:start])
            number += count
        lines = [line.strip() for line in text[start:end].removesuffix("\n").split("\n")]
        if start < end and not lines[0].startswith("**"):
            yield _keyword("".join(lines), f"{file}, line {number}")
        done, number = end, number + len(lines)


def _starred_lines(text: str) -> Iterator[tuple[int, int]]:
    """Where each comment or keyword starts and ends. A keyword may run on after a comma."""
    end = 0
    while (star := text.find("*", end)) >= 0:
        start, end = text.rfind("\n", 0, star) + 1, text.find("\n", star) + 1 or len(text)
        if text[start:star].strip():
            continue
        last = start
        while (
            not text.startswith("**", star)
            and text[last:end].rstrip().endswith(",")
            and _RUNS_ON.match(text, end)
        ):
            last, end = end, text.find("\n", end) + 1 or len(text)
        yield start, end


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

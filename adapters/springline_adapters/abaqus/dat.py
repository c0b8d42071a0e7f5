"""The `.dat` file. One streaming pass finds the increments, and only the one wanted is parsed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from springline.errors import InputError, Notice, listing
from springline.files.source import MEGABYTE, SIZE_LIMIT, Source, wide_encoding
from springline.job.tables.read_options import ReadOptions
from springline_adapters.abaqus.outputs import (
    ADD_OUTPUT,
    DISPLACEMENT,
    LOCAL_SYSTEM,
    NEEDED,
    Output,
    Position,
    local_displacements,
)
from springline_adapters.abaqus.parsed_file import Frame
from springline_adapters.inp import steps
from springline_adapters.inp.labels import Key, label, number

DAT_SIZE_LIMIT = 8192 * MEGABYTE

# Each mark is found by a plain search, which is fast, and then confirmed on its line.
_MARKS = {
    b" SUMMARY": re.compile(rb"\s*(INCREMENT) +(\d{1,9}) SUMMARY"),
    b"S T E P": re.compile(rb"\s*(S T E P) +(\d{1,9})"),
    b"HAS BEEN COMPLETED": re.compile(rb"\s*(THE ANALYSIS) HAS BEEN COMPLETED()"),
}
# These come before the first increment of a step, so the bulk of a file need not be searched.
_HEADING_MARKS = {
    b"GLOBAL TO LOCAL": re.compile(rb"\s*(GLOBAL TO LOCAL)()"),
    b"LARGE DISP": re.compile(rb"\s*(LARGE DISPLACEMENT) THEORY()"),
    b"E I G E N": re.compile(rb"\s*(E I G E N) V A L U E +(?:O U T|N U M)()"),
}
_TITLE = "THE FOLLOWING TABLE IS PRINTED"
_FOOTNOTE = re.compile(r"(?m)^ *(?:\* *\d+|\d+ *(?:\*|[A-Z]{1,2})) +[-+]?\d*\.\d")
_ASTERISK = re.compile(r"\*")
_POSITIONS = {
    "INTEGRATION POINTS": Position.INTEGRATION_POINTS,
    "CENTROID": Position.CENTROID,
    "AVERAGED AT THE NODES": Position.NODES,
}
_KEY_COLUMNS = {
    ("ELEMENT", "PT"): Position.INTEGRATION_POINTS,
    ("ELEMENT",): Position.CENTROID,
    ("ELEMENT", "ND"): Position.ELEMENT_NODES,
    ("ELEMENT", "NODE"): Position.ELEMENT_NODES,
    ("NODE",): Position.NODES,
}

Span = tuple[int, int]
Maps = dict[str, dict[int, Key]]


@dataclass
class Index:
    """Where things lie in the file, in bytes. `increments` is by step, then by increment."""

    increments: dict[int, dict[int, Span]] = field(default_factory=dict)
    modal_steps: set[int] = field(default_factory=set)
    maps: Span | None = None
    completed: bool = False
    large_displacement: bool = False


def index_dat(source: Source) -> Index:
    index, step, marks = Index(), 0, list(_marks(source))
    for (offset, kind, value), (end, _, _) in pairwise(marks):
        if kind == b"S T E P":
            step = value
            # The headings among the input echo come before any increment, and are decoys.
            if index.increments:
                index.increments.setdefault(step, {})
        elif kind == b"INCREMENT":
            index.increments.setdefault(step, {})[value] = (offset, end)
            index.completed = False
        elif kind == b"GLOBAL TO LOCAL":
            index.maps = index.maps or (offset, end)
        elif kind == b"E I G E N":
            index.modal_steps.add(step)
        elif kind == b"THE ANALYSIS":
            index.completed = True
        else:
            index.large_displacement = True
    return index


def read_frame(source: Source, options: ReadOptions, planned: Sequence[steps.Step]) -> Frame:
    index = source.parsed(index_dat)
    if not index.completed:
        raise InputError(
            "the analysis did not finish, or the file is cut short: it lacks the line "
            '"THE ANALYSIS HAS BEEN COMPLETED".',
            "See the .msg and .sta files, and run it to the end. Only Abaqus/Standard prints "
            "tables; for Explicit, use `springline abaqus-script`.",
        )
    if not index.increments:
        raise InputError("the file holds no printed results, so no SF.", ADD_OUTPUT)
    warnings: list[str] = []
    step = steps.numbered_step(options.step, index.increments, index.modal_steps, planned, warnings)
    if not index.increments[step]:
        printing = [number for number, held in index.increments.items() if held]
        raise InputError(
            f"step {step} printed no results, so no SF; step {listing(printing)} did.", ADD_OUTPUT
        )
    span = index.increments[step][steps.increment(options.increment, index.increments[step], step)]
    text, first_line = text_of(source, span)
    frame = Frame(
        list(parse_tables(text, first_line, source.parsed(_label_maps), NEEDED)),
        warnings,
        displaced=index.large_displacement,
    )
    done = re.search(r"FRACTION OF STEP COMPLETED +(\S+)", text[:2000])
    if done and number(done[1], f"line {first_line}") < steps.WHOLE:
        which = "the last increment printed" if options.increment is None else "the increment"
        warning = f"{which} is only {done[1]} of step {step}."
        warnings.append(Notice.of("results.partial_step", warning))
    return frame


def parse_tables(
    text: str, first_line: int, maps: Maps, wanted: re.Pattern[str]
) -> Iterator[Output]:
    """The tables of one increment that hold a wanted variable."""
    for block in re.split(f"(?={_TITLE})", text):
        if block.startswith(_TITLE) and (table := _table(block, first_line, maps, wanted)):
            yield table
        first_line += block.count("\n")


def _table(block: str, first_line: int, maps: Maps, wanted: re.Pattern[str]) -> Output | None:
    found = re.search(r"(?m)^(.*)FOOT-(.*)\n.*NOTE.*$", block[:3000])
    if not found:
        raise InputError(f"line {first_line}: the table has no header that is known.", ADD_OUTPUT)
    title, keys, variables = (
        " ".join(block[: found.start()].split()),
        found[1].split(),
        found[2].split(),
    )
    if not any(wanted.fullmatch(name.strip("*")) for name in variables):
        return None
    _refuse_local_system(block, found, first_line)
    keys = [key for key in keys if key != "SEC"]
    position = _KEY_COLUMNS.get(tuple(keys))
    stated = next((known for words, known in _POSITIONS.items() if words in title), position)
    if position is None or stated != position:
        raise InputError(
            f"line {first_line}: this kind of table is not known: {title:.150}", ADD_OUTPUT
        )
    element_type = re.search(r"TYPE (\w+)", title)
    set_name = re.search(r'(?:ELEMENT|NODE) SET "?([^"]+?)"?(?: AT THE| AVERAGED|$)', title)
    output = Output(
        position,
        tuple(variables),
        element_type and element_type[1],
        set_name and set_name[1],
        omits_zeros=True,
    )
    names = maps.get("node" if position is Position.NODES else "element")

    def local(text: str, where: str, names: dict[int, Key] | None = names) -> Key:
        found = label(text, where)
        if names and found not in names:
            raise InputError(
                f"{where}: label {found} is not in the file's label map.", "Run it again."
            )
        return names[found] if names else (None, found)

    for where, cells in _rows(block[found.end() :], first_line + block.count("\n", 0, found.end())):
        labels, rest = cells[: len(found[1].split())], cells[len(found[1].split()) :]
        if len(rest) == len(variables) + 1 and rest[0].isalpha():
            rest = rest[1:]  # a footnote
        if len(rest) != len(variables):
            raise InputError(
                f"{where}: the row has {len(rest)} values for {len(variables)} columns.",
                "Write the file out again from Abaqus.",
            )
        point = label(labels[1], where) if len(keys) > 1 else None
        if position is Position.ELEMENT_NODES:
            point = local(labels[1], where, maps.get("node"))[1]
        values = {name: number(cell, where) for name, cell in zip(variables, rest, strict=True)}
        output.add(local(labels[0], where), point, values, where)
    return output


def _refuse_local_system(block: str, header: re.Match[str], first_line: int) -> None:
    """Nodes under *TRANSFORM have a footnote or an asterisk, which a note explains."""
    if not any(DISPLACEMENT.fullmatch(name.strip("*")) for name in header[2].split()):
        return
    mark = (
        _FOOTNOTE.search(block, header.end())
        or _ASTERISK.search(block, header.start(), header.end())
        or LOCAL_SYSTEM.search(re.sub(r'SET +("[^"]*"|\S+)', lambda m: " " * len(m[0]), block))
    )
    if mark:
        line = first_line + block.count("\n", 0, mark.start())
        raise local_displacements(f"line {line}")


def _rows(body: str, first_line: int) -> Iterator[tuple[str, list[str]]]:
    """A row that is left out counts as zero, so a damaged one must never be passed over."""
    ended = False
    for line_number, line in enumerate(body.split("\n"), start=first_line):
        cells = line.split()
        if not cells or cells == ["1"]:  # a lone 1 starts a page
            continue
        is_row = cells[0].isdigit() or (len(cells) > 1 and bool(re.search(r"\d\.\d.*\d\.\d", line)))
        if cells[0] in ("MAXIMUM", "MINIMUM", "TOTAL") or not is_row:
            ended = ended or bool(
                re.match(r"MAXIMUM|MINIMUM|TOTAL|ALL VALUES|Abaqus", line.strip())
            )
        elif not ended:
            yield f"line {line_number}", cells


def _label_maps(source: Source) -> Maps:
    """Tables use the solver's global numbers, not the labels of the deck."""
    span = source.parsed(index_dat).maps
    maps: Maps = {}
    current: dict[int, Key] = {}
    text = text_of(source, span)[0] if span else ""
    for line in text.partition("LOCAL TO GLOBAL")[0].split("\n"):
        cells = line.split(maxsplit=2)
        if cells in (["node", "node"], ["element", "element"]):
            current = maps.setdefault(cells[0], {})
        elif re.fullmatch(r"\s*[0-9]{1,12} +[0-9]{1,12}(?: +[^\d\s.-].*|\s*)", line):
            instance = cells[2].strip().strip('"').upper() if len(cells) > 2 else None
            current.setdefault(int(cells[0]), (instance, int(cells[1])))
    return maps


def _chunks(source: Source) -> Iterator[bytes]:
    for chunk in source.chunks(DAT_SIZE_LIMIT):
        if wide_encoding(chunk):
            yield source.read_text().encode()
            return
        yield chunk


def _marks(source: Source) -> Iterator[tuple[int, bytes, int]]:
    """The offset, kind and number of each marked line, and last of all the end of the file."""
    offset, rest, last_kind = 0, b"", b""
    for chunk in _chunks(source):
        data = rest + chunk
        whole = data.rfind(b"\n") + 1 or len(data)
        marks = sorted(_marks_in(data, whole, offset, _MARKS))
        if {last_kind, *(kind for _, kind, _ in marks)} != {b"INCREMENT"}:
            marks = sorted([*marks, *_marks_in(data, whole, offset, _HEADING_MARKS)])
        yield from marks
        last_kind = marks[-1][1] if marks else last_kind
        offset, rest = offset + whole, data[whole:]
    yield from _marks_in(rest, len(rest), offset, _MARKS | _HEADING_MARKS)
    yield offset + len(rest), b"", 0


def _marks_in(
    data: bytes, end: int, offset: int, marks: dict[bytes, re.Pattern[bytes]]
) -> Iterator[tuple[int, bytes, int]]:
    for needle, pattern in marks.items():
        found = data.find(needle, 0, end)
        while found >= 0:
            start = data.rfind(b"\n", max(found - 200, 0), found) + 1
            if found - start < 200 and (match := pattern.match(data, start, found + 100)):
                yield offset + start, match[1], int(match[2] or 0)
            found = data.find(needle, found + 1, end)


def text_of(source: Source, span: Span) -> tuple[str, int]:
    """A stretch of the file, and the number of its first line."""
    start, end = span
    if end - start > SIZE_LIMIT:
        raise InputError(
            f"one increment prints more than the limit of {SIZE_LIMIT // MEGABYTE} MB.",
            "Print only the wall, with ELSET= on *EL PRINT and NSET= on *NODE PRINT.",
        )
    parts, offset, line = [], 0, 1
    for chunk in _chunks(source):
        line += chunk.count(b"\n", 0, max(start - offset, 0))
        parts.append(chunk[max(start - offset, 0) : end - offset])
        if (offset := offset + len(chunk)) >= end:
            break
    return b"".join(parts).decode("latin-1").replace("\r", ""), line

"""Parsing a recorder's XML: what each column is of, and a row of numbers for each step."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

import numpy as np
from lxml import etree

from springline.arrays import Array
from springline.errors import InputError, listing
from springline.files.source import MEGABYTE, Source
from springline_adapters.safe_xml import parse_xml

ROOT = re.compile(r"<OpenSees[\s>]")
HEADER_LIMIT = 32 * MEGABYTE  # its tree takes some twenty times as much
STEP_LIMIT = 1_000_000
RERUN = "Run the model again, and copy the recorder's file without editing it."
_CLOSE = "End the script with wipe, which closes its recorders, or copy the file again."
_ONLY_WALL = "Record only the wall's beams or nodes, and with no -dof on an element recorder."


@dataclass(frozen=True)
class Section:
    """An integration point, at `distance` from the first node. `columns` are by name."""

    number: int
    distance: float
    columns: dict[str, int]


@dataclass(frozen=True)
class Element:
    """`columns` are those of the whole element, and not of its `sections`."""

    tag: int
    type: str
    nodes: tuple[int, ...]
    columns: dict[str, int]
    sections: tuple[Section, ...]


@dataclass(frozen=True)
class Node:
    point: tuple[float, ...]
    columns: dict[str, int]


@dataclass
class Header:
    """`headings` has one for each column."""

    elements: list[Element] = field(default_factory=list)
    nodes: dict[int, Node] = field(default_factory=dict)
    headings: list[str] = field(default_factory=list)
    has_time: bool = False


@dataclass(frozen=True, eq=False)
class Recorder:
    """`values` has shape (steps, columns), and `lines` the line of each step in the file."""

    path: Path
    header: Header
    header_lines: int
    values: Array
    lines: list[int]

    @property
    def times(self) -> Array | None:
        return self.values[:, 0] if self.header.has_time else None

    def row(self, step: int) -> Array:
        row: Array = self.values[step - 1]
        if (wrong := np.flatnonzero(~(np.abs(row) < 1e30))).size:
            raise InputError(
                f"line {self.lines[step - 1]}: {self.header.headings[wrong[0]]} is not a finite "
                "number (NaN or overflow).",
                "The solution failed. Check the model's materials and supports, and run it again.",
            )
        return row


def parse_recorder(source: Source) -> Recorder:
    text = source.read_text()
    if not text.strip():
        raise InputError("the file is empty.", _CLOSE)
    if not (root := ROOT.search(text)):
        raise InputError(
            "this is not the XML of an OpenSees recorder.",
            "Record with -xml in place of -file, which names no columns.",
        )
    if re.search(r"<!(DOCTYPE|ENTITY)", text[: root.start()]):
        raise InputError(
            "the XML declares a DOCTYPE or entities, which OpenSees never writes.",
            "Use the file as OpenSees wrote it.",
        )
    start, end = _data_span(text)
    above = text.count("\n", 0, start)
    # Blank lines stand for the declaration, whose encoding no longer holds.
    opening = "\n" * text.count("\n", 0, root.start()) + text[root.start() : start]
    closed = f"{opening}</Data></OpenSees>".encode()
    header = _header(parse_xml(closed, 0, len(closed), RERUN))
    if text.count("\n", start, end) > STEP_LIMIT:
        raise InputError(
            f"the file holds more than the limit of {STEP_LIMIT} steps.", "Record fewer, with -dT."
        )
    rows = {n: row for n, row in enumerate(text[start:end].split("\n"), above + 1) if row.strip()}
    if not rows:
        raise _no_steps()
    values = _values(rows, len(header.headings))
    if header.elements and not header.has_time and _is_envelope(values):
        raise _envelope()
    return Recorder(source.path, header, above, values, list(rows))


def _data_span(text: str) -> tuple[int, int]:
    closing = re.search(r"</OpenSees\s*>", text)
    if not closing:
        raise InputError("the file is cut short: it has no closing tag.", _CLOSE)
    if text[closing.end() :].strip():
        line = text.count("\n", 0, closing.end()) + 1
        raise InputError(f"line {line}: there is more after the closing tag.", RERUN)
    if "<EnvelopeElementOutput" in text:
        raise _envelope()
    # OpenSees leaves these unclosed, so they would be taken for damage.
    if 'eleType="ForceBeamColumn3d"' in text and "<GaussPointOutput" in text:
        raise no_local_axes("a ForceBeamColumn3d")
    start, end = text.find("<Data>"), text.find("</Data>")
    if start < 0 and end < 0:
        raise _no_steps()
    if not 0 <= start < end or text[end + len("</Data>") : closing.start()].strip():
        raise InputError("the XML is damaged: it does not end with one <Data> block.", RERUN)
    if start > HEADER_LIMIT:
        raise InputError(
            f"the list of columns is over the limit of {HEADER_LIMIT // MEGABYTE} MB.", _ONLY_WALL
        )
    return start + len("<Data>"), end


def _header(root: etree._Element) -> Header:
    header = Header()
    for output in root[:-1]:
        if output.tag == "TimeOutput" and not header.headings:
            header.has_time = True
            header.headings.append("time")
        elif output.tag == "ElementOutput":
            header.elements.append(_element(output, header))
        elif output.tag == "NodeOutput":
            if "coord1" not in output.attrib:
                raise InputError(
                    f"line {output.sourceline}: the node has no coordinates, as in an envelope.",
                    "Record with Node in place of EnvelopeNode.",
                )
            tag = _whole(output, "nodeTag")
            point = tuple(_number(output, f"coord{axis}") for axis in (1, 2, 3))
            header.nodes[tag] = Node(point, _columns(output, f"node {tag}", header))
        else:
            raise InputError(
                f"line {output.sourceline}: <{output.tag!s}> is not the output of an element or "
                "a node.",
                _ONLY_WALL,
            )
    if bool(header.elements) == bool(header.nodes):
        raise InputError(
            "the recorder names no elements or nodes, or names both.",
            "Check its tags, and define it after the elements and nodes that it records.",
        )
    if twice := [tag for tag, n in Counter(own.tag for own in header.elements).items() if n > 1]:
        raise InputError(
            f"element {listing(twice, most=5)} is recorded more than once.", "List each once."
        )
    return header


def _element(output: etree._Element, header: Header) -> Element:
    tag = _whole(output, "eleTag")
    nodes = []
    for number in count(1):
        if f"node{number}" not in output.attrib:
            break
        nodes.append(_whole(output, f"node{number}"))
    points = output.findall("GaussPointOutput")
    kind = output.get("eleType", "")
    if not points or len(points) < len(output) or len(nodes) != 2:
        return Element(tag, kind, tuple(nodes), _columns(output, f"element {tag}", header), ())
    sections = []
    for point in points:
        number = _whole(point, "number")
        columns = _columns(point, f"element {tag} point {number}", header)
        sections.append(Section(number, _number(point, "eta"), columns))
    return Element(tag, kind, tuple(nodes), {}, tuple(sections))


def _columns(output: etree._Element, owner: str, header: Header) -> dict[str, int]:
    columns = {}
    for response in output.iter("ResponseType"):
        name = (response.text or "").strip()
        columns[name] = len(header.headings)
        header.headings.append(f"{name} of {owner}")
    return columns


def _whole(output: etree._Element, name: str) -> int:
    if not re.fullmatch(r"-?[0-9]{1,12}", text := output.get(name, "").strip()):
        raise InputError(f'line {output.sourceline}: {name} is "{text:.30}", not a tag.', RERUN)
    return int(text)


def _number(output: etree._Element, name: str) -> float:
    text = output.get(name, "")
    if not _is_number(text) or not abs(float(text)) < 1e30:
        raise InputError(f'line {output.sourceline}: {name} is "{text:.30}", not a number.', RERUN)
    return float(text)


def _is_number(text: str) -> bool:
    with suppress(ValueError):
        float(text)
        return text.isascii() and "_" not in text
    return False


def _values(rows: dict[int, str], width: int) -> Array:
    with suppress(ValueError):
        values: Array = np.loadtxt(list(rows.values()), comments=None, ndmin=2)
        if values.shape[1] == width:
            return values
    for line, row in rows.items():
        words = row.split()
        if word := next((word for word in words if not _is_number(word)), None):
            raise InputError(f'line {line}: "{word:.30}" is not a number.', RERUN)
        if len(words) != width:
            raise InputError(
                f"line {line}: there are {len(words)} values for {width} named columns.",
                f"{_ONLY_WALL} If the file was edited, run the model again.",
            )
    raise InputError("the rows of <Data> are damaged.", RERUN)


def _is_envelope(values: Array) -> bool:
    """Without -time, only its rows show it: the least, the greatest, and the greatest in size."""
    if len(values) != 3 or not values.any():
        return False
    is_ordered = (values[0] <= values[1]).all()
    return bool(is_ordered and np.array_equal(values[2], np.abs(values[:2]).max(axis=0)))


def no_local_axes(element: str) -> InputError:
    return InputError(
        f"{element} is of a 3D frame, and no recorder gives its local axes, so the moment that "
        "bends the wall and its sign are unknown.",
        "Record force, which is global, with a node recorder of the wall's displacements.",
    )


def _envelope() -> InputError:
    return InputError(
        "this is an envelope, whose forces did not act together.",
        "Record with Element in place of EnvelopeElement.",
    )


def _no_steps() -> InputError:
    return InputError(
        "the file holds no results: no step converged while the recorder was defined.",
        "Define the recorder before analyze, and check that analyze returns 0.",
    )

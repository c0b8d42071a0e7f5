"""Parsing `_BeamResults.xml`."""

import re
from dataclasses import dataclass

import numpy as np
from lxml import etree

from springline.arrays import Array
from springline.errors import InputError
from springline.files.source import Source, decode, wide_encoding
from springline_adapters.cande.records import GroupResults
from springline_adapters.fortran import fortran_float
from springline_adapters.safe_xml import parse_xml

_TAGS = {
    "x": "xCoord",
    "y": "yCoord",
    "ux": "xDisp",
    "uy": "yDisp",
    "thrust": "thrustForce",
    "moment": "bendingMoment",
    "shear": "shearForce",
}
_METALS, _PLASTIC = (1, 2), 4
_STEP_START = re.compile(rb"<beamResults\s*>")
_STEP_END = re.compile(rb"</beamResults\s*>")
_RERUN = "Run CANDE again, and copy its files without editing them."


@dataclass(frozen=True)
class BeamXml:
    """The header, and where each finished step lies. Only a step that is asked for is parsed."""

    data: bytes
    title: str
    planned_steps: int
    group_sizes: tuple[int, ...]
    spans: tuple[tuple[int, int], ...]
    closed: bool

    def step(self, number: int) -> list[GroupResults]:
        start, end = self.spans[number - 1]
        block = parse_xml(self.data, start, end, _RERUN)
        count = sum(self.group_sizes)

        def column(tag: str) -> Array:
            elements = list(block.iter(tag))
            if len(elements) != count:
                raise InputError(
                    f"step {number} has {len(elements)} values of {tag} for {count} nodes.", _RERUN
                )
            return np.array([_number(element, self.data, start) for element in elements])

        in_order = np.array_equal(column("nodeNumber"), np.arange(1, count + 1))
        stated = (block.findtext("constIncrement") or "").strip()
        # The step number overflows its field at 100.
        if not in_order or stated not in (str(number), "**"):
            raise InputError(f"the records of step {number} are out of sequence.", _RERUN)
        values = {name: column(tag) for name, tag in _TAGS.items()}
        # A plastic wall reports what is left after local buckling, and a metal one after yielding.
        # A basic one has no inertia here.
        kinds = column("pipeType")
        yielded = np.where(np.isin(kinds, _METALS), column("result13"), 0.0)
        reduced = (kinds == _PLASTIC) & (column("result18") < 99.99) | (yielded > 0)
        model = {
            name: np.where(reduced | (numbers <= 0), np.nan, numbers)
            for name, numbers in (("area", column("result14")), ("inertia", column("result15")))
        }
        ends = np.cumsum(self.group_sizes)
        return [
            GroupResults(
                {name: numbers[end - size : end] for name, numbers in values.items()},
                {name: numbers[end - size : end] for name, numbers in model.items()},
                yielded[end - size : end],
            )
            for size, end in zip(self.group_sizes, ends, strict=True)
        ]


def parse_beam_xml(source: Source) -> BeamXml:
    data = source.read_bytes()
    if wide_encoding(data):
        data = decode(data).encode()
    root = data.find(b"<CANDEBeamResults")
    if root < 0:
        raise InputError(
            "this is not CANDE's beam results file.",
            "Name the file that ends in _BeamResults.xml, or the .out report.",
        )
    if re.search(rb"<!(DOCTYPE|ENTITY)", data[:root]):
        raise InputError(
            "the XML declares a DOCTYPE or entities, which CANDE never writes.",
            "Use the file as CANDE wrote it.",
        )
    starts = [match.start() for match in _STEP_START.finditer(data, root)]
    ends = [match.end() for match in _STEP_END.finditer(data, root)]
    header = data[: starts[0]] if starts else data
    planned = re.search(rb"<numConstIncr>\s*(\d{1,6})\s*<", header)
    # CANDE leaves titles unescaped and in any code page, so they are kept from the XML parser.
    heading = re.search(rb"<Heading>\s*(?:<!\[CDATA\[)?(.{0,999}?)(?:]]>)?\s*</Head", header, re.S)
    return BeamXml(
        data,
        title=decode(heading[1]).strip() if heading else "",
        planned_steps=int(planned[1]) if planned else 0,
        group_sizes=_group_sizes(header) if starts else (),
        spans=tuple(zip(starts, ends, strict=False)),
        closed=b"</CANDEBeamResults" in data[ends[-1] if ends else 0 :],
    )


def _group_sizes(header: bytes) -> tuple[int, ...]:
    start, end = header.rfind(b"<beamData"), header.rfind(b"</beamData>")
    if not 0 <= start < end:
        raise InputError("the list of beam groups is missing.", _RERUN)
    groups = parse_xml(header, start, end + len(b"</beamData>"), _RERUN)
    last_nodes = [_number(element, header, start) for element in groups.iter("endNode")]
    sizes = np.diff([0, *last_nodes])
    if not sizes.size or not ((sizes >= 2) & (sizes < 1e7) & (sizes == sizes.round())).all():
        raise InputError("the list of beam groups is damaged.", _RERUN)
    return tuple(int(size) for size in sizes)


def _number(element: etree._Element, data: bytes, start: int) -> float:
    text = element.text or ""
    try:
        return fortran_float(text)
    except ValueError:
        line = data.count(b"\n", 0, start) + (element.sourceline or 1)
        raise InputError(
            f'line {line}: {element.tag!s} is "{text.strip():.30}", not a number.', _RERUN
        ) from None

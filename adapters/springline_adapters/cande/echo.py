"""Parsing the model that a `.out` report echoes: its mesh, soils and loads.

The results do not rest on the echo, so a block that is absent or damaged is only unknown.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from springline.arrays import Array, Indices
from springline.dimensions import PCF
from springline.results.setup import MeshPrint, Soil
from springline_adapters.cande.soil_mesh import SoilMesh
from springline_adapters.fortran import fortran_float

_NUMBER = r"(-?\d*\.\d*(?:E?[-+]\d+)?)"
_MESH_END = "* * * * * COMPLETED MESH GENERATION"
_CHANGES = "EXTENDED LEVEL-2"
_NODE = re.compile(rf"(?m)^ *(\d+) +{_NUMBER} +{_NUMBER} +[A-Z]")
_INPUT_NODE = re.compile(rf"(?m)^ *(\d+) +0 +\d+ +{_NUMBER} +{_NUMBER} ")
_ELEMENT = re.compile(r"(?m)^ *[A-Z]? *(\d+(?: +\d+){6}) +([A-Z]{4})")
_CONDITION = re.compile(rf"(?m)^ *(\d+) +(\d+) +([FD]) = *{_NUMBER} +([FD]) = *{_NUMBER} ")
_SOIL = re.compile(rf"PROPERTIES FOR MATERIAL *(\d+) +\*+(.*)\s+DENSITY = *{_NUMBER}")


@dataclass(frozen=True, eq=False)
class NodalLoads:
    """A row for each force, with nodes counted from 0. `imposed` tells of a forced displacement."""

    nodes: Indices
    steps: Indices
    sideways: Array
    down: Array
    imposed: bool


@dataclass(frozen=True, eq=False)
class Echo:
    """From the system input data to the first results."""

    text: str

    def figure(self, label: str) -> float | None:
        """The number after a label and its row of dots or dashes."""
        match = re.search(rf"(?:{label})[-. ]*[- ](\d+\.?\d*|\.\d+) *\n", self.text)
        return float(match[1]) if match else None

    def soils(self) -> dict[int, Soil]:
        start = max(self.text.rfind("MATERIAL DESCRIPTION FOR SOILS"), 0)
        return {
            int(number): Soil(name.strip(), pcf * PCF)
            for number, name, text in _SOIL.findall(self.text, start)
            if 0 <= (pcf := _float(text)) < np.inf
        }

    def mesh_print(self, mesh: SoilMesh | None) -> MeshPrint | None:
        counts = self._counts()
        return counts and MeshPrint(*counts, mesh.outline if mesh else None)

    def is_edited(self) -> bool:
        """Whether a Level 2 mesh was changed after it was listed."""
        unchanged = r"NUMBER OF (?:NODES|ELEMENTS) TO BE CHANGED -+ +0 "
        return _CHANGES in self.text and len(re.findall(unchanged, self.text)) < 2

    def mesh(self) -> SoilMesh | None:
        counts = self._counts()
        elements = self._block("ALL ELEMENT DATA AS INPUT", "(P#")
        if counts is None or self.is_edited():
            return None
        if nodes := self._block("FINAL LIST OF ALL NODE", "(P#"):
            return _mesh(_NODE, nodes, elements, *counts)
        # A shorter echo lists nodes only as they were input, which serves if none is generated.
        return _mesh(_INPUT_NODE, self._block("NODAL INPUT DATA", "(P#"), elements, *counts)

    def loads(self, nodes: int) -> NodalLoads | None:
        block = self._block("BOUNDARY CONDITIONS AS GENERATED", _MESH_END)
        rows = _CONDITION.findall(block)
        if not rows or len(rows) != len(re.findall(r"(?m)^ *[\d*].* = .*", block)):
            return None
        node, step, x_kind, x, y_kind, y = zip(*rows, strict=True)
        places = np.array(node, float)
        values = np.array([[_float(text) for text in column] for column in (x, y)])
        if not (np.isfinite(values).all() and ((places >= 1) & (places <= nodes)).all()):
            return None
        is_force = np.array([x_kind, y_kind]) == "F"
        sideways, up = np.where(is_force, values, 0.0)
        steps = np.array(step, float).clip(0, 9999).astype(np.intp)
        imposed = bool(values[~is_force].any())
        return NodalLoads(places.astype(np.intp) - 1, steps, sideways, -up, imposed)

    def _counts(self) -> tuple[int, int] | None:
        nodes = self.figure("TOTAL NUMBER OF NODES IS")
        elements = self.figure("TOTAL NUMBER OF ELEMENTS IS")
        return (int(nodes), int(elements)) if nodes and elements else None

    def _block(self, title: str, end: str) -> str:
        """From the line after a title up to `end`, or nothing if either is missing."""
        start = self.text.find(title)
        first = self.text.find("\n", start)
        last = self.text.find(end, first)
        return self.text[first:last] if min(start, first, last) >= 0 else ""


def find_echo(text: str, problem_start: int) -> Echo:
    start = text.find("REVIEW SYSTEM INPUT DATA", problem_start)
    end = text.find("SOLUTION OUTPUT RESULTS", start)
    return Echo(text[start:end] if 0 <= start < end else "")


# The runs of a job share one mesh.
@lru_cache(maxsize=2)
def _mesh(
    node_row: re.Pattern[str], nodes: str, elements: str, node_count: int, element_count: int
) -> SoilMesh | None:
    node_rows, element_rows = node_row.findall(nodes), _ELEMENT.findall(elements)
    if (len(node_rows), len(element_rows)) != (node_count, element_count):
        return None
    try:
        listed = np.array(node_rows, float)
        soil = " ".join(row for row, kind in element_rows if kind in ("QUAD", "TRIA"))
        table = np.array(soil.split(), np.intp).reshape(-1, 7)
    except (ValueError, OverflowError):
        return None
    listed = listed[listed[:, 0].argsort()]
    corners = table[:, 1:5] - 1
    corners[:, 3] = np.where(corners[:, 3] < 0, corners[:, 2], corners[:, 3])
    is_whole = (
        len(table) > 0
        and {kind for _, kind in element_rows} <= {"QUAD", "TRIA", "BEAM", "FACE", "INTF", "LINK"}
        and np.array_equal(listed[:, 0], np.arange(1, node_count + 1))
        and (np.abs(listed) < 1e9).all()
        and ((corners >= 0) & (corners < node_count)).all()
    )
    return SoilMesh(listed[:, 1:], corners, table[:, 5], table[:, 6]) if is_whole else None


def _float(text: str) -> float:
    try:
        return fortran_float(text)
    except ValueError:
        return np.nan

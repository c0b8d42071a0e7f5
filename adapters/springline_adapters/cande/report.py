"""Parsing the `.out` report: the state of the run, the wall's properties and the beam tables."""

import re
from dataclasses import dataclass

import numpy as np

from springline.arrays import Array
from springline.errors import InputError
from springline.files.source import Source
from springline_adapters.cande.records import VALUES, GroupResults
from springline_adapters.fortran import fortran_float

PROBLEM_TITLE = "MASTER CONTROL AND PIPE-TYPE DATA"

_TABLE_TITLE = re.compile(
    r"STRUCTURAL RESPONSES OF ([A-Z]+)-GROUP *(\d{1,4})(?:,| FOR) LOAD.STEP *(\d{1,4}|\*+)"
)
_YIELD_ROW = re.compile(r"(?m)^ +\d+(?: +\S+){3} +(\d?\.\d+(?:E[-+]\d\d)?) *$")
_FACTOR_ROW = re.compile(r"(?m)^ +(\d{1,4}) +(\d*\.\d+)\b")
_FIELD = 13
_LINE_AND_FIELD = {"ux": (0, 1), "uy": (1, 1), "moment": (0, 3), "shear": (0, 5), "y": (1, 0)}
_THRUST_LINE_AND_FIELD = {"PLASTIC": (0, 4), "BASIC": (0, 4), "STEEL": (1, 3), "ALUMINUM": (1, 3)}
_RERUN = "Run CANDE again, and copy its files without editing them."


@dataclass(frozen=True)
class BeamTable:
    material: str
    start: int


@dataclass(frozen=True)
class Report:
    """The last problem in the file, which is the one that CANDE leaves in the XML."""

    text: str
    start: int
    problems: int
    title: str
    factored: bool
    designed: bool
    finished: bool
    input_error: bool
    unconverged: tuple[int, ...]
    group_inputs: tuple[str, ...]
    tables: dict[int, list[BeamTable]]

    def is_readable(self, step: int) -> bool:
        return all(table.material in _THRUST_LINE_AND_FIELD for table in self.tables[step])

    def step_factors(self, step: int) -> tuple[float, ...] | None:
        """Up to a step. Level 1 does not list them."""
        start = self.text.find("LRFD TOTAL LOAD FACTORS PER LOAD STEP", self.start)
        rows = _FACTOR_ROW.findall(self.text, start, start + 300 + 200 * step)[:step]
        is_whole = start >= 0 and [int(number) for number, _ in rows] == [*range(1, step + 1)]
        return tuple(float(factor) for _, factor in rows) if is_whole else None

    def is_mixed_term(self, group: int) -> bool:
        return bool(re.search(r"LOAD DURATION[ .]*MIXED", self.group_inputs[group - 1]))

    def step(self, number: int) -> list[GroupResults]:
        tables = self.tables[number]
        if len(tables) != len(self.group_inputs):
            raise InputError(
                f"step {number} has {len(tables)} tables for {len(self.group_inputs)} groups.",
                _RERUN,
            )
        results = []
        for table, inputs in zip(tables, self.group_inputs, strict=True):
            nodes = _node_count(inputs)
            values, model = self._values(table, nodes), _wall_properties(inputs, nodes)
            results.append(GroupResults(values, model, self._yielded(table, nodes)))
        return results

    def _yielded(self, table: BeamTable, nodes: int) -> Array | None:
        """The last column of the table of strains that follows a metal group's forces."""
        if table.material not in ("STEEL", "ALUMINUM"):
            return None
        start = self.text.find("WALL YIELDED", table.start, table.start + 2000 + 400 * nodes)
        rows = _YIELD_ROW.findall(self.text, start, start + 500 + 200 * nodes)[:nodes]
        return np.array(rows, float) if start >= 0 and len(rows) == nodes else None

    def _values(self, table: BeamTable, nodes: int) -> dict[str, Array]:
        if table.material not in _THRUST_LINE_AND_FIELD:
            raise InputError(
                f"the report's layout for {table.material.lower()} groups is not supported.",
                "Read the _BeamResults.xml of this run (plot option 2 or 3).",
            )
        fields = _LINE_AND_FIELD | {"thrust": _THRUST_LINE_AND_FIELD[table.material]}
        node_width = 5 if table.material == "BASIC" else 4
        block = self.text[table.start : table.start + 1000 + 400 * nodes]
        lines = [
            (number, line)
            for number, line in enumerate(block.split("\n"))
            if line.strip() and not line.startswith(">>")
        ]
        first = next((n + 1 for n, (_, line) in enumerate(lines[:6]) if "Y-COORD" in line), 0)
        rows = []
        for node in range(nodes):
            pair = lines[first + 2 * node : first + 2 * node + 2]
            try:
                if int(pair[0][1][:node_width]) != node + 1:
                    raise ValueError(node)
                row = {n: pair[r][1][_FIELD * f : _FIELD * (f + 1)] for n, (r, f) in fields.items()}
                row["x"] = pair[0][1][node_width:_FIELD]
                rows.append([_number(row[name], name) for name in VALUES])
            except (ValueError, IndexError):
                line = self.text.count("\n", 0, table.start) + (pair[0][0] if pair else 0) + 1
                raise InputError(
                    f"line {line}: the results of node {node + 1} are damaged or missing.", _RERUN
                ) from None
        return dict(zip(VALUES, np.array(rows).T, strict=True))


def parse_report(source: Source) -> Report:
    text = source.read_text()
    start = text.rfind(PROBLEM_TITLE)
    results = text.find("REVIEW SYSTEM INPUT DATA", start)
    header = text[start : results if results > 0 else None]
    method = re.search(r"METHODOLOGY \(LRFD OR SERVICE\)[ .]*(LRFD|SERVICE)", header)
    if start < 0 or not method:
        raise InputError(
            "this is not a whole CANDE report: its opening summary is missing.", _RERUN
        )
    title = re.search(r"USER TITLE:(.*)", header)
    tables: dict[int, list[BeamTable]] = {}
    for match in _TABLE_TITLE.finditer(text, start):
        # The step number overflows its field at 100; the first group then opens the next step.
        step = int(match[3]) if match[3].isdigit() else len(tables) + (match[2] == "1")
        tables.setdefault(step, []).append(BeamTable(match[1], match.start()))
    exceeded = re.compile(r"EXCEEDED ON STEP = *(\d{1,4})").findall(text, start)
    inputs = re.sub(r"(?m)^>>.*", "", header)
    return Report(
        text,
        start,
        problems=text.count(PROBLEM_TITLE),
        title=title[1].strip() if title else "",
        factored=method[1] == "LRFD" or text.find("FACTORED-EVALUATION", start) > 0,
        designed=bool(re.search(r"EXECUTION MODE[ .]*DESIGN", header)),
        finished=text.rfind("NORMAL EXIT FROM CANDE", start) > 0,
        input_error=text.rfind("*** STOP", start) > 0,
        unconverged=tuple(sorted({int(step) for step in exceeded})),
        group_inputs=tuple(re.split(r"(?:PIPE ELEMENT TYPE|CULVERT PIPE-TYPE) \.\.", inputs)[1:]),
        tables=tables,
    )


def _number(text: str, name: str) -> float:
    if name in ("x", "y"):
        return np.nan if "*" in text else fortran_float(text)
    if len(text) < _FIELD:
        raise ValueError(text)
    return fortran_float(text)


def _node_count(inputs: str) -> int:
    match = re.search(r"NUMBER OF (BEAM ELEMENTS|PIPE POINTS SHOWN)[ .]*([1-9]\d{0,4})", inputs)
    if not match:
        raise InputError("the number of beam elements of a group is missing.", _RERUN)
    return int(match[2]) + (match[1] == "BEAM ELEMENTS")


def _wall_properties(inputs: str, nodes: int) -> dict[str, Array]:
    try:
        return (_basic_properties if "BASIC-TYPE" in inputs else _echoed_properties)(inputs, nodes)
    except ValueError:
        raise InputError("the wall properties of a group are damaged.", _RERUN) from None


def _echoed_properties(inputs: str, nodes: int) -> dict[str, Array]:
    """A plastic or metal wall, whose section may change from one range of nodes to the next."""
    model = {name: np.full(nodes, np.nan) for name in ("modulus", "area", "inertia")}
    in_force = inputs[max(inputs.find("USED FOR ANALYSIS"), 0) :]
    if modulus := re.search(r"YOUNGS MODULUS[^.\n]*\.+ +(\S+)", in_force):
        model["modulus"][:] = fortran_float(modulus[1])
    rows = slice(None)
    entries = r"NODE NUMBERS = *(\d+) TO *(\d+)|(THRUST AREA|OF INERTIA) \([^.\n]*\.+ +(\S+)"
    for first, last, label, text in re.findall(entries, inputs):
        if first:
            rows = slice(int(first) - 1, int(last))
        elif len(text.replace(".", "").lstrip("0")) > 1:  # one digit is too coarse to compare
            model["area" if "AREA" in label else "inertia"][rows] = fortran_float(text)
    return model


def _basic_properties(inputs: str, nodes: int) -> dict[str, Array]:
    """Given by element. A node between two different sections has neither."""
    rows = re.findall(r"(?m)^ +\d+ +(\S+) +\S+ +(\S+) +(\S+)(?: +\S+)? *$", inputs)
    if len(rows) != nodes - 1:
        raise ValueError(len(rows))
    modulus, area, inertia = np.array([[fortran_float(text) for text in row] for row in rows]).T
    model = {"modulus": np.append(modulus, modulus[-1])}
    for name, numbers in (("area", area), ("inertia", inertia)):
        ahead, behind = np.append(numbers, numbers[-1]), np.append(numbers[0], numbers)
        model[name] = np.where(ahead == behind, ahead, np.nan)
    return model

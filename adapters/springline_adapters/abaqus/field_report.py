"""Field output reports from Abaqus/CAE: the annotated `.rpt`, and CSV."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PureWindowsPath

from springline.errors import InputError, MissingSettingError, listing, suggestion
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline_adapters.abaqus.outputs import (
    DISPLACEMENT,
    LOCAL_SYSTEM,
    NEEDED,
    Output,
    Position,
    local_displacements,
)
from springline_adapters.abaqus.parsed_file import Frame
from springline_adapters.abaqus.reruns import ReportedStep, doubts_of_rerun
from springline_adapters.inp.labels import label, number
from springline_adapters.inp.steps import Step, doubts_of_time, increment, named_step

_POSITIONS = {
    "integration points": Position.INTEGRATION_POINTS,
    "element centroid": Position.CENTROID,
    "element nodes": Position.ELEMENT_NODES,
    "nodes": Position.NODES,
}
_TABLE = re.compile(r"Field Output reported at (.+?) for (part|region): *(.+)")
_VARIABLE = re.compile(r"(?<![\w.])(?:SF|SM|U|COORD)[.-](\w+)")
# CAE puts the name of a coordinate system after a variable that it has transformed.
_TRANSFORMED = re.compile(r"(?<![\w.])U[.-]U[123] *\(")
_MODAL_FRAME = re.compile(r"\bMode +\d|Base State|Frequency *=")
_AGAIN = "Write the report again from Abaqus/CAE, as one table for all variables."


@dataclass
class Report:
    """What is reported, by ODB and step."""

    steps: dict[str, dict[str, ReportedStep]] = field(default_factory=dict)

    @property
    def frames(self) -> dict[str, dict[str, dict[int, list[Output]]]]:
        """Tables by ODB, step and increment."""
        return {
            odb: {name: step.tables for name, step in held.items()}
            for odb, held in self.steps.items()
        }

    def add(self, table: Output, odb: str, step: str, frame: str, where: str) -> None:
        numbered = re.search(r"(?:Increment|Mode) +(\d{1,9})", frame)
        if not (odb and step and numbered):
            raise InputError(
                f"{where}: the ODB, step or increment of the table is missing.", _AGAIN
            )
        time = re.search(r"Step Time *= *(\S+)", frame)
        held = self.steps.setdefault(PureWindowsPath(odb).stem, {}).setdefault(step, ReportedStep())
        held.add(table, int(numbered[1]), number(time[1], where) if time else None, odb)
        held.has_modes |= bool(_MODAL_FRAME.search(frame))

    def odb(self, options: ReadOptions) -> str:
        if not self.steps:
            raise InputError("the report holds no table.", _AGAIN)
        if options.case is None and len(self.steps) > 1:
            raise MissingSettingError(
                f"the file holds reports from several ODBs: {listing(self.steps)}.",
                "Name one with case (--case).",
            )
        name = next(iter(self.steps)) if options.case is None else str(options.case)
        if (name := name.removesuffix(".odb")) not in self.steps:
            raise InputError(f'no report is from "{name}".', suggestion(name, self.steps))
        return name

    def frame(self, options: ReadOptions, planned: Sequence[Step]) -> Frame:
        held, warnings = self.steps[self.odb(options)], list[str]()
        modal = [name for name, step in held.items() if step.has_modes]
        name = named_step(options.step, list(held), modal, planned, warnings)
        chosen = increment(options.increment, held[name].tables, name)
        is_chosen = options.increment is not None
        warnings += doubts_of_rerun(held, name, chosen, is_chosen)
        step = next((s for s in planned if s.name.casefold() == name.casefold()), Step(name))
        warnings += doubts_of_time(step, chosen, held[name].times.get(chosen), is_chosen)
        return Frame(held[name].tables[chosen], warnings)


def parse_rpt(source: Source) -> Report:
    report, lines = Report(), _whole_text(source).split("\n")
    state = dict.fromkeys(("ODB", "Step", "Frame"), "")
    starts = [n for n, line in enumerate(lines) if line.startswith(("Field Output rep", "*****"))]
    ends = dict(zip(starts, [*starts[1:], len(lines)], strict=False))
    local_note, has_displacements = "", False
    for n, line in enumerate(lines):
        name, colon, value = line.strip().partition(": ")
        if colon and name in state:
            state[name] = value.strip()
        elif re.match(r"Source [2-9]", line):
            raise InputError(f"line {n + 1}: the report mixes several sources.", _AGAIN)
        elif title := _TABLE.match(line):
            table = _rpt_table(title, lines[n + 1 : ends[n]], n + 2)
            report.add(table, state["ODB"], state["Step"], state["Frame"], f"line {n + 1}")
            has_displacements = any(map(DISPLACEMENT.fullmatch, table.variables))
        elif line.startswith("*****"):
            local_note, has_displacements = "", False
        elif _TRANSFORMED.search(line) or LOCAL_SYSTEM.search(line):
            local_note = f"line {n + 1}"
        if local_note and has_displacements:
            raise local_displacements(local_note)
    return report


def _rpt_table(title: re.Match[str], lines: list[str], first_line: int) -> Output:
    rule = next((n for n, line in enumerate(lines) if re.fullmatch(r"-{20,}\s*", line)), 0)
    if title[1] not in _POSITIONS or rule < 2:
        raise InputError(f"line {first_line - 1}: this kind of table is not known.", _AGAIN)
    position = _POSITIONS[title[1]]
    instance = title[3].strip().rsplit(".", 1)[0] if title[2] == "region" else title[3].strip()
    keys = 2 if position in (Position.INTEGRATION_POINTS, Position.ELEMENT_NODES) else 1
    # Names may hold spaces, but each ends where its "@Loc" on the line below does.
    edges = [match.end() for match in re.finditer(r"@Loc \d+", lines[rule - 1])]
    names = [
        "".join(_VARIABLE.findall(lines[rule - 2][start:end])[-1:])
        for start, end in zip([0, *edges], edges, strict=False)
    ]
    output = Output(position, tuple(names))
    for n, line in enumerate(lines[rule + 1 :], start=first_line + rule + 1):
        cells, where = line.split(), f"line {n}"
        if not cells or cells[0] in ("Minimum", "Maximum", "Total", "At", "Int"):
            continue
        if len(cells) != keys + len(names):
            raise InputError(f"{where}: the row does not match the table's header.", _AGAIN)
        key = (instance.upper(), label(cells[0], where))
        point = label(cells[1], where) if keys == 2 else None
        for name, cell in zip(names, cells[keys:], strict=True):
            if NEEDED.fullmatch(name):
                output.add(key, point, {name: number(cell, where)}, where)
    return output


def parse_csv(source: Source) -> Report:
    report, header = Report(), list[str]()
    outputs: dict[tuple[str, ...], Output] = {}
    for where, cells in csv_rows(_whole_text(source)):
        if cells[0] == "ODB Name":
            if any(map(_TRANSFORMED.search, cells)):
                raise local_displacements(where)
            header = cells
            continue
        row = dict(zip(header, cells, strict=False))
        if len(cells) < len(header) or any(cells[len(header) :]) or "Part Instance Name" not in row:
            raise InputError(f"{where}: the row does not match the header.", _AGAIN)
        names = {cell: found[1] for cell in header if (found := _VARIABLE.fullmatch(cell))}
        names |= {axis: f"COOR{n}" for n, axis in enumerate("XYZ", start=1) if axis in row}
        second = row.get("IntPt") or row.get("Node Label")
        if "Element Label" not in row:
            position, first, second = Position.NODES, second or "", None
        else:
            position = Position.INTEGRATION_POINTS if row.get("IntPt") else Position.ELEMENT_NODES
            position, first = position if second else Position.CENTROID, row["Element Label"]
        frame = (cells[0], row.get("Step", ""), row.get("Frame", ""))
        if (*frame, *header) not in outputs:
            outputs[*frame, *header] = Output(position, tuple(names.values()))
            report.add(outputs[*frame, *header], *frame, where)
        # An element of another kind has empty cells under SF.
        values = {name: number(row[cell], where) for cell, name in names.items() if row[cell]}
        key = (row["Part Instance Name"].upper(), label(first, where))
        outputs[*frame, *header].add(key, label(second, where) if second else None, values, where)
    return report


def csv_rows(text: str) -> list[tuple[str, list[str]]]:
    reader = csv.reader(io.StringIO(text), skipinitialspace=True)
    try:
        return [
            (f"line {reader.line_num}", [c.strip() for c in row])
            for row in reader
            if any(map(str.strip, row))
        ]
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}.", "Write the file out again.") from None


def _whole_text(source: Source) -> str:
    text = source.read_text()
    if re.search(r"\d", text.rpartition("\n")[2]):
        raise InputError("the file is cut short in its last line.", _AGAIN)
    return text

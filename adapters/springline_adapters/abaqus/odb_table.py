"""The table that the ODB export script writes. It carries its own mesh and units."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from springline.errors import InputError
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline_adapters.abaqus.field_report import csv_rows
from springline_adapters.abaqus.outputs import Output, Position
from springline_adapters.abaqus.parsed_file import Frame
from springline_adapters.inp.labels import label, number
from springline_adapters.inp.mesh import Deck, Elements, Nodes
from springline_adapters.inp.steps import Step, increment, named_step

HEADER = "record,step,increment,instance,label,point,name,value"
_POSITIONS = {"force": Position.INTEGRATION_POINTS, "displacement": Position.NODES}


@dataclass
class Export:
    deck: Deck = field(default_factory=Deck)
    settings: dict[str, str] = field(default_factory=dict)
    steps: dict[str, dict[int, dict[str, Output]]] = field(default_factory=dict)
    modal_steps: set[str] = field(default_factory=set)

    def frame(self, options: ReadOptions, planned: Sequence[Step]) -> Frame:
        warnings: list[str] = []
        modal = {step.name.casefold() for step in planned if step.finds_modes}
        every = [Step(name, finds_modes=name.casefold() in modal) for name in self.steps]
        step = named_step(options.step, list(self.steps), self.modal_steps, every, warnings)
        tables = self.steps[step][increment(options.increment, self.steps[step], step)]
        return Frame(
            list(tables.values()),
            warnings,
            deck=self.deck,
            model_units=self.settings.get("model_units"),
            width=self.settings.get("width"),
        )


def parse_export(source: Source) -> Export:
    export, rows = Export(), csv_rows(source.read_text())
    if rows[-1][1][0] != "end":
        raise InputError(
            "the export is cut short: its last row is not `end`.", "Run the script again."
        )
    for where, cells in rows[1:-1]:
        if len(cells) != HEADER.count(",") + 1:
            raise InputError(
                f"{where}: the row does not match the header.", "Run the script again."
            )
        _add(export, cells, where)
    if not export.steps:
        raise InputError("the export holds no results.", "Request SF and U as field output.")
    return export


def _add(export: Export, cells: list[str], where: str) -> None:
    record, step, frame, instance, numbered, point, name, value = cells
    if record == "setting":
        export.settings[name] = value
        return
    if record == "modes":
        export.steps.setdefault(step, {})
        export.modal_steps.add(step)
        return
    key = (instance.upper(), label(numbered, where))
    labels = np.array([key[1]])
    if record == "node":
        x, y, z, *_ = (*(number(text, where) for text in value.split()), 0.0, 0.0, 0.0)
        export.deck.node_blocks.append(Nodes(labels, np.array([[x, y, z]]), key[0]))
    elif record == "element":
        nodes = np.array([[label(text, where) for text in value.split()]], np.intp)
        export.deck.element_blocks.append(Elements(name, labels, nodes, key[0], first_axis=None))
    elif record == "set":
        export.deck.element_members.setdefault(name.upper(), []).append((key[0], labels))
    elif record in _POSITIONS:
        tables = export.steps.setdefault(step, {}).setdefault(label(frame, where), {})
        output = tables.setdefault(record, Output(_POSITIONS[record], ()))
        output.variables += (name,) * (name not in output.variables)
        output.add(key, label(point, where) if point else None, {name: number(value, where)}, where)
    else:
        raise InputError(f'{where}: "{record:.30}" is not a kind of row.', "Run the script again.")

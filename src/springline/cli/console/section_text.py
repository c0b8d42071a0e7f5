"""A measured drawing as a table, or as a block for a job file."""

import json
import textwrap
from typing import Any

from springline.cli.console import terminal
from springline.cli.console.output import printable
from springline.dimensions import Kind, System, significant
from springline.section.model import PROPERTY_KINDS

TOML_DIGITS = 9


def print_section(document: dict[str, Any], units: System) -> None:
    out, length = terminal.console(), Kind.LENGTH.unit(units)
    values, title = document["per_length"], "Per unit length"
    names = {key: kind.unit(units) for key, kind in PROPERTY_KINDS.items()}
    if values is None:
        values, title = document["gross"], "Whole shape"
        names = dict.fromkeys(values, length) | {"area": f"{length}^2", "inertia": f"{length}^4"}
    table = terminal.table([title, "Unit", "Value"], left=2)
    for key, unit in names.items():
        table.add_row(key, unit, significant(round(values[key], 12), 6))
    out.print(table)
    if document["plates"]:
        sizes = ("width", "thickness", "height")
        table = terminal.table(["Plate", *(f"{key} [{length}]" for key in sizes), "k", "count"])
        for plate in document["plates"]:
            table.add_row(plate["name"], *(significant(plate[k]) for k in (*sizes, "k", "count")))
        out.print()
        out.print(table)
    terminal.print_list(out, "Warnings", document["warnings"], "bold yellow")
    terminal.print_list(out, "Notes", document["notes"])


def section_toml(name: str, document: dict[str, Any], units: System) -> str:
    def quantity(value: float, kind: Kind = Kind.LENGTH) -> str:
        return f'"{significant(value, TOML_DIGITS)} {kind.unit(units)}"'

    lines = [
        f"# {line}"
        for remark in (*document["warnings"], *document["notes"])
        for line in textwrap.wrap(printable(remark), 98)
    ]
    lines += ["[[section]]", f"name = {json.dumps(name, ensure_ascii=False)}"]
    lines += [f"{k} = {quantity(v, PROPERTY_KINDS[k])}" for k, v in document["per_length"].items()]
    plates = [
        f'  {{ name = "{plate["name"]}", width = {quantity(plate["width"])}, '
        f"thickness = {quantity(plate['thickness'])}, k = {plate['k']:g}, "
        f"count = {plate['count']}, height = {quantity(plate['height'])} }},"
        for plate in document["plates"]
    ]
    return "\n".join([*lines, "plates = [", *plates, "]"])

"""Stations and nodes as they are collected, in the model's units and springline's signs."""

from dataclasses import dataclass, field
from typing import Any

from springline.dimensions import Kind
from springline.job.units import ModelUnits
from springline.results.beams import KINDS

Row = dict[str, Any]


@dataclass
class Rows:
    """`complete` says that the nodes are all those of the wall, and no others."""

    stations: list[Row] = field(default_factory=list)
    nodes: list[Row] = field(default_factory=list)
    complete: bool = True


def to_columns(rows: list[Row], units: ModelUnits, width: float | None) -> dict[str, list[Any]]:
    """In inches and lbf. A quantity that some row lacks is left out."""
    columns = {}
    for name in rows[0] if rows else ():
        values = [row.get(name) for row in rows]
        if name not in KINDS:
            columns[name] = values
        elif None not in values:
            size = units.size(KINDS[name], None if KINDS[name] is Kind.LENGTH else width)
            columns[name] = [row[name] * size for row in rows]
    return columns

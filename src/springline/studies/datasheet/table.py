"""A table whose every cell is rounded to the safe side, and says how to check it afresh."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from springline.dimensions import System
from springline.studies.fill_heights import COVER_SCALES, FillRange

SYSTEMS: tuple[System, ...] = ("us", "si")


@dataclass(frozen=True)
class Entry:
    """The job passes with the `changes`, and with `figure` for the table's key. No figure passes
    where that is empty."""

    figure: str
    governed_by: str
    changes: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class DataTable:
    """`cells` has an entry for each of `rows` and `columns`. Its figures are values of `key`."""

    name: str
    title: str
    units: System
    key: str
    unit: str
    row_heading: str
    rows: list[str]
    columns: list[str]
    cells: list[list[Entry]]
    jobs: list[str]
    note: str

    def to_dict(self) -> dict[str, Any]:
        cells = [
            {
                "job": job,
                "row": row,
                "column": column,
                "value": float(entry.figure) if entry.figure else None,
                "governed_by": str(entry.governed_by),
                "changes": dict(entry.changes),
            }
            for job, row, entries in zip(self.jobs, self.rows, self.cells, strict=True)
            for column, entry in zip(self.columns, entries, strict=True)
        ]
        names = ("name", "title", "key", "unit", "note")
        return {"system": self.units, **{own: getattr(self, own) for own in names}, "cells": cells}


def cover_entries(found: FillRange, changes: Mapping[str, object]) -> list[Entry]:
    """The least, and then the greatest."""
    return [
        Entry(end.printed, end.governed_by, changes) if end else Entry("", found.obstacle)
        for end in found.limits.values()
    ]


def cover_unit(units: System) -> str:
    return COVER_SCALES[units].unit

"""The normalized force and displacement tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from springline.dimensions import Kind, System, units_object
from springline.errors import InputError, Notice, listing
from springline.results.ledger import Ledger
from springline.results.setup import RunSetup
from springline.results.surface import ShellSurface

FORCE_LABELS = ("group", "station", "point")
NODE_LABELS = ("group", "node")
FORCE_VALUES = ("x", "y", "thrust", "moment", "shear")
NODE_VALUES = ("x", "y", "ux", "uy")
MODEL_VALUES = ("modulus", "area", "inertia")
KINDS = {
    "x": Kind.LENGTH,
    "y": Kind.LENGTH,
    "ux": Kind.LENGTH,
    "uy": Kind.LENGTH,
    "thrust": Kind.LINE_LOAD,
    "moment": Kind.MOMENT,
    "shear": Kind.LINE_LOAD,
}
LARGEST_VALUE = 1e30
RING = "ring "  # starts the name of such a group


@dataclass(frozen=True, eq=False)
class BeamResults:
    """One FE solution, in inches and lbf per inch of length.

    Thrust is positive in compression, and moment when the inside face is in tension; x is to the
    right and y is up. Each group's rows are in order along the wall. What a file does not hold is
    NaN. `model` has a row for each station: the modulus, area and inertia that the solver used.
    A file that names its places with text adds a column `label` to both tables.
    `setup` is what the file tells of the mesh, the fill and the loads. `ledgers` account for
    the lines and columns of each table that was read. With a `shell`, each group is a ring of it.
    """

    forces: pd.DataFrame
    displacements: pd.DataFrame
    model: pd.DataFrame
    warnings: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    whole_displacements: bool = True
    setup: RunSetup = field(default_factory=RunSetup)
    notes: tuple[str, ...] = ()
    ledgers: tuple[Ledger, ...] = ()
    shell: ShellSurface | None = None

    @classmethod
    def from_columns(
        cls,
        forces: Mapping[str, Any],
        displacements: Mapping[str, Any] | None = None,
        *,
        warnings: tuple[str, ...] = (),
        files: tuple[Path, ...] = (),
        whole_displacements: bool = True,
        setup: RunSetup | None = None,
    ) -> "BeamResults":
        """Build and verify the tables from arrays, or from one value for a whole column.

        `forces` needs station, thrust and moment, and may hold group, point, x, y, shear, modulus,
        area and inertia. `displacements` needs node, and may hold group, x, y, ux and uy.
        `files` lists any file consulted besides the one being read. Without `whole_displacements`
        the nodes may not be those of the wall, so they are shown but never checked.
        """
        for name in ("station", "thrust", "moment"):
            if name not in forces:
                raise InputError(f"the results hold no {name}.", "Write it out from the solver.")
        stations = _table(forces, FORCE_LABELS, FORCE_VALUES)
        nodes = _table(displacements or {"node": []}, NODE_LABELS, NODE_VALUES)
        if not (stations["thrust"].any() or stations["moment"].any()):
            raise InputError(
                "every thrust and moment is zero.",
                "Check that the model has supports and loads, and that this is the right step.",
            )
        model = pd.DataFrame(
            {n: forces.get(n, np.nan) for n in MODEL_VALUES}, stations.index, copy=False
        )
        if len(nodes) and not whole_displacements:
            warnings += (
                Notice.of(
                    "results.displacements_not_the_walls",
                    "the displacements may lack nodes of the wall or hold others, so they are not "
                    "checked or exported.",
                    "Write out U for exactly the wall's nodes, and give the mesh.",
                ),
            )
        return cls(
            stations, nodes, model, warnings, files, whole_displacements, setup or RunSetup()
        )

    def to_dict(self, units: System = "us") -> dict[str, Any]:
        """The document that `springline read --json` prints."""
        return {
            "format": 1,
            "units": units_object(units),
            "forces": _records(self.forces, units),
            "displacements": _records(self.displacements, units),
            "warnings": list(self.warnings),
            "notes": list(self.notes),
            "ledgers": [ledger.to_dict() for ledger in self.ledgers],
        }


def in_units(table: pd.DataFrame, units: System) -> pd.DataFrame:
    return table.assign(**{n: table[n] * k.scale(units) for n, k in KINDS.items() if n in table})


def _records(table: pd.DataFrame, units: System) -> list[dict[Any, Any]]:
    table = table if "label" in table else table.assign(label=None)
    return in_units(table, units).astype(object).where(table.notna(), None).to_dict("records")


def _table(
    columns: Mapping[str, Any], labels: tuple[str, ...], values: tuple[str, ...]
) -> pd.DataFrame:
    what = labels[1]
    numbers = np.asarray(columns[what], dtype=np.int64)
    index = pd.RangeIndex(len(numbers))
    data: dict[str, Any] = {
        "group": pd.Series(
            np.broadcast_to(np.array(columns.get("group"), object), len(index)), dtype=object
        ),
        what: numbers,
    }
    if "label" in columns:
        data["label"] = pd.Series(columns["label"], dtype=object)
    if "point" in labels:
        data["point"] = (
            pd.array(columns["point"], dtype="Int64")
            if "point" in columns
            else pd.arrays.IntegerArray(np.zeros(len(index), np.int64), np.ones(len(index), bool))
        )
    for name in values:
        # Adding zero turns -0.0 into 0.0.
        data[name] = np.broadcast_to(np.asarray(columns.get(name, np.nan), float), len(index)) + 0.0
        if name in columns and (wrong := ~(np.abs(data[name]) < LARGEST_VALUE)).any():
            raise InputError(
                f"{name} is not a finite number (NaN or overflow) at {what} "
                f"{listing(numbers[wrong], most=5)}.",
                "The solution failed. Check the model's materials and supports, and run it again.",
            )
    table = pd.DataFrame(data, index, copy=False)
    if not (np.diff(numbers) > 0).all() and (twice := table.duplicated(list(labels))).any():
        raise InputError(
            f"{what} {listing(np.unique(numbers[twice]), most=5)} appears more than once.",
            f"Give each {what} one row, or tell the rows apart by case, group or point.",
        )
    return table

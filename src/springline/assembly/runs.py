"""Lining up runs station by station, whether they were read or solved."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from springline.arrays import Indices
from springline.assembly.labels import shown_labels
from springline.assembly.wall import Combination, Solution
from springline.errors import InputError, listing
from springline.job.tables.material import Material
from springline.job.tables.runs import CombinationEntry
from springline.results.beams import FORCE_LABELS, MODEL_VALUES, NODE_LABELS, BeamResults
from springline.results.surface import ShellSurface

# As a share of the wall's size. Wide enough for coordinates printed to two decimals.
COORDINATE_TOLERANCE = 1e-3


@dataclass(frozen=True, eq=False)
class Run:
    """One FE solution, at the modulus that `duration` names."""

    duration: str
    results: BeamResults
    factored: bool = False


@dataclass(frozen=True, eq=False)
class LinedUp:
    """Runs whose rows all follow `stations` and `nodes`, which hold the labels and coordinates."""

    stations: pd.DataFrame
    nodes: pd.DataFrame
    solutions: dict[str, Solution]
    shell: ShellSurface | None = None


NO_RUNS = LinedUp(
    pd.DataFrame(columns=[*FORCE_LABELS, "x", "y"]),
    pd.DataFrame(columns=[*NODE_LABELS, "x", "y"]),
    {},
)


def line_up(runs: Mapping[str, Run], material: Material) -> LinedUp:
    results = {name: run.results for name, run in runs.items()}
    first = next(iter(results))
    with_nodes = next((name for name, run in results.items() if len(run.displacements)), first)
    stations = results[first].forces.filter([*FORCE_LABELS, "label", "x", "y"])
    nodes = results[with_nodes].displacements.filter([*NODE_LABELS, "label", "x", "y"])
    solutions = {}
    for name, run in results.items():
        order = _matching_rows(stations, run.forces, FORCE_LABELS, first, name)
        forces, moved = run.forces.iloc[order], run.displacements.reindex(nodes.index)
        if len(run.displacements):
            rows = _matching_rows(nodes, run.displacements, NODE_LABELS, with_nodes, name)
            moved = run.displacements.iloc[rows]
        duration = runs[name].duration
        solutions[name] = Solution(
            name,
            duration,
            float(material.modulus[duration]),
            run.setup,
            *(forces[column].to_numpy() for column in ("thrust", "moment", "shear")),
            *(moved[column].to_numpy() for column in ("ux", "uy")),
            properties={column: run.model[column].to_numpy()[order] for column in MODEL_VALUES},
            file=run.files[-1].name if run.files else "",
            factored=runs[name].factored,
        )
    return LinedUp(stations, nodes, solutions, results[first].shell)


def _matching_rows(
    reference: pd.DataFrame, table: pd.DataFrame, labels: tuple[str, ...], first: str, name: str
) -> Indices:
    """The rows of `table` in the order of `reference`, which must hold the same places."""
    what, keys = labels[1], list(labels)
    remedy = "Runs are combined place by place, so all must come from the same mesh and groups."
    rows = np.arange(len(table))
    if not reference[keys].equals(table[keys]):
        paired = (
            reference[keys]
            .assign(wanted=np.arange(len(reference)))
            .merge(table[keys].assign(row=rows), how="outer", on=keys)
        )
        for column, holder in (("row", first), ("wanted", name)):
            if len(alone := paired[paired[column].isna()]):
                group = alone["group"].iloc[0]
                raise InputError(
                    f'runs "{first}" and "{name}" have different {what}s: only "{holder}" has '
                    f"{what} {listing(alone[what], most=5)}"
                    f"{'' if pd.isna(group) else f' of group {group}'}.",
                    remedy,
                )
        rows = paired.sort_values("wanted")["row"].to_numpy(np.intp)
    if "label" in reference or "label" in table:
        ours, theirs = shown_labels(reference).to_numpy(), shown_labels(table).to_numpy()[rows]
        if (differ := ours != theirs).any():
            raise InputError(
                f'runs "{first}" and "{name}" have different {what}s: {ours[differ][0]} in one '
                f"stands where the other has {theirs[differ][0]}.",
                remedy,
            )
    expected, found = reference[["x", "y"]].to_numpy(), table[["x", "y"]].to_numpy()[rows]
    if np.isnan(expected).any() != np.isnan(found).any():
        raise InputError(
            f'of runs "{first}" and "{name}", only one has coordinates.',
            "Give coordinates for every run or for none.",
        )
    size = np.ptp(expected, axis=0).min()
    moved = (np.abs(found - expected) > max(COORDINATE_TOLERANCE * size, 0.011)).any(axis=1)
    if moved.any():
        raise InputError(
            f'runs "{first}" and "{name}" have different coordinates at {what} '
            f"{listing(reference[what][moved], most=5)}.",
            remedy,
        )
    return rows


def combine(
    entries: Mapping[str, CombinationEntry], runs: Mapping[str, Solution]
) -> tuple[Combination, ...]:
    """Each dead run alone, then the job's own combinations."""
    combinations = {own.dead: Combination(own.dead, runs[own.dead]) for own in entries.values()}
    for name, entry in entries.items():
        live, less = (None if run is None else runs[run] for run in (entry.live, entry.less))
        combinations[name] = Combination(name, runs[entry.dead], live, less, entry.vehicle or ())
    return tuple(combinations.values())

"""The stresses of CalculiX's shells, which it solves as bricks, as forces to be summed."""

import numpy as np

from springline.arrays import Array, Indices
from springline.job.tables.read_options import ReadOptions
from springline.job.units import ModelUnits
from springline.results.beams import BeamResults
from springline.results.shells.elements import ShellForces, gauss_points
from springline.results.shells.summing import ShellResults, summed
from springline_adapters.calculix.dat import RUN_AGAIN, Rows
from springline_adapters.calculix.printed import Printed
from springline_adapters.inp.shells import Codes, DeckShells, Lookup

IN_PLANE = (0, 1, 3)  # sxx, syy and sxy
# Gauss points in each direction.
POINTS = {"S8R": 2, "S8": 3, "S4": 2}
# Its source says 0.1 degrees, but its cosine is that of 0.1 times pi / 180.
SQUARE_TO_X = np.degrees(np.arccos(0.999999999536))


def read_shells(
    printed: Printed, rows: Rows, units: ModelUnits, options: ReadOptions
) -> BeamResults:
    """`rows` are the stresses `IN_PLANE`."""
    starts = np.flatnonzero(rows.labels[:, 1] == 1)
    shells = DeckShells.of(Codes(printed.deck), rows.labels[starts, 0], options)
    _verify(shells)
    first = starts[Lookup(rows.labels[starts, 0]).rows(shells.codes)]
    parts = [
        (own, _forces(shells, own, rows, first[own], POINTS[kind]))
        for kind, own in shells.types.items()
    ]
    results = ShellResults(
        mesh=shells.mesh,
        forces=ShellForces.gathered(parts),
        first_axes=shells.default_axes(SQUARE_TO_X),
        displacements=_displacements(printed, shells),
        modulus=shells.modulus(printed.deck),
        units=units,
    )
    return summed(results, options)


def _verify(shells: DeckShells) -> None:
    for kind, rows in shells.types.items():
        if kind not in POINTS:
            cause = f"is of type {kind}, whose printed stresses do not show its bending"
            shells.refuse(rows, cause, "Use S8R elements.")
    for section, rows in shells.sections:
        if section.keyword.get("ORIENTATION") is not None:
            cause = f"has an orientation ({section.keyword.where}), which is not read"
            shells.refuse(rows, cause, "Leave it out, as an isotropic wall can.")
    shells.refuse(np.isnan(shells.mesh.thickness), "has no thickness in the deck", "Give a number.")


def _forces(
    shells: DeckShells, own: Indices, rows: Rows, first: Indices, count: int
) -> ShellForces:
    places, weights = gauss_points(count, 3)
    lines = np.minimum(first[:, None] + np.arange(len(places)), len(rows.labels) - 1)
    labels = rows.labels.take(lines, axis=0)
    is_sound = labels[..., 0] == shells.codes[own, None]
    is_sound &= labels[..., 1] == np.arange(1, len(places) + 1)
    cause = f"lacks some of its {len(places)} points: the file is cut short, or not of this deck"
    shells.refuse(own[~is_sound.all(axis=1)], cause, RUN_AGAIN)
    shells.refuse(
        own[~rows.is_marked[lines].all(axis=1)],
        "has its stresses in the global axes",
        "Print them in the shells' own, without GLOBAL=YES on *EL PRINT.",
    )
    stresses = rows.values.take(lines, axis=0)
    return ShellForces.of_stresses(stresses, places, weights, shells.mesh.thickness[own])


def _displacements(printed: Printed, shells: DeckShells) -> Array | None:
    if (table := printed.displacements()) is None:
        return None
    rows = Lookup(table.labels[:, 0]).rows(shells.node_codes)
    return table.values[rows] if (rows >= 0).all() else None

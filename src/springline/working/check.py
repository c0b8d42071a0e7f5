"""One limit state, with its working."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from springline.arrays import Indices
from springline.dimensions import Kind
from springline.errors import InputError
from springline.working.terms import Value, lines_behind

Faces = tuple[tuple[Value, Value], ...]


@dataclass(frozen=True, eq=False)
class Places:
    """The rows of the wall's station or node table that a check's arrays stand for."""

    table: Literal["stations", "nodes"]
    rows: Indices


@dataclass(frozen=True, eq=False)
class Check:
    """One limit state under one combination, at some places or for the structure as a whole.

    `faces` holds the strains of the inside and outside faces in each state that it looks at.
    A check `for_comparison` is shown beside the others, and has no part in the verdict.
    """

    name: str
    clause: str
    combination: str
    demand: Value
    capacity: Value
    adequacy: Value
    places: Places | None
    faces: Faces = ()
    for_comparison: bool = False

    def line(self, symbol: str) -> Value | None:
        return next((v for v in lines_behind([self.adequacy]) if v.symbol == symbol), None)


def compare(
    name: str,
    clause: str,
    combination: str,
    demand: Value,
    capacity: Value,
    places: Places | None = None,
    faces: Faces = (),
) -> Check:
    """Adequacy is capacity over demand, and is infinite where there is no demand."""
    if not (np.isfinite(demand.numbers).all() and np.isfinite(capacity.numbers).all()):
        raise InputError(
            f'{name} cannot be computed for "{combination}": the result is not a number.',
            "Check the size and unit of each value that it uses.",
        )
    ratio = capacity / demand
    ratio.numbers = np.where(demand.numbers > 0, ratio.numbers, np.inf)
    adequacy = ratio.named("adequacy", f"adequacy, {name.replace('_', ' ')}", Kind.RATIO, clause)
    adequacy.marked(meaning="adequacy")
    return Check(name, clause, combination, demand, capacity, adequacy, places, faces)

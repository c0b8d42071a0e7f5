"""One limit state, with its working."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from springline.arrays import Indices
from springline.phrases import Phrase, worded
from springline.working.terms import Value, lines_behind

Faces = tuple[tuple[Value, Value], ...]
# What a check is of. The installation's are those of handling, cover and the trench.
Part = Literal["wall", "foundation", "installation"]


@dataclass(frozen=True, eq=False)
class Places:
    """The rows of the wall's station or node table that a check's arrays stand for."""

    table: Literal["stations", "nodes"]
    rows: Indices


@dataclass(frozen=True, eq=False, kw_only=True)
class Check:
    """One limit state under one combination, at some places or for the structure as a whole.

    `faces` holds the strains of the inside and outside faces in each state that it looks at.
    A check `for_comparison` is shown beside the others, and has no part in the verdict.
    """

    name: str
    title: str
    clause: str
    part: Part
    combination: str
    demand: Value
    capacity: Value
    adequacy: Value
    places: Places | None
    faces: Faces = ()
    for_comparison: bool = False

    @property
    def mention(self) -> Phrase:
        return worded(self.name, self.title)

    def line(self, symbol: str) -> Value | None:
        return next((v for v in lines_behind([self.adequacy]) if v.symbol == symbol), None)


def held_by(checks: Iterable[Check]) -> set[str]:
    """The keys and loads that their demands rest on."""
    working = lines_behind(check.demand for check in checks)
    return {origin for line in working for origin in line.origins}

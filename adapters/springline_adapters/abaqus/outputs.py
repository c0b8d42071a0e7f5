"""The tables of one increment, whichever kind of file they came from."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TypeAlias

from springline.errors import InputError
from springline_adapters.inp.labels import Key

Values: TypeAlias = dict[str, float]

NEEDED = re.compile(r"SF\d|SM\d|U\d|COORD?\d")
DISPLACEMENT = re.compile(r"U[123]")
# How a note or a heading says that values are not along the model's axes.
LOCAL_SYSTEM = re.compile(
    r"(?i)\btransform(?:ed|ation)?s?\b|\bcsys\b|\blocal +(?:direction|coordinate|system|ax[ei]s)"
)
ADD_OUTPUT = (
    "Add *EL PRINT with the data line SF, SM and *NODE PRINT with U to the step. Or request SF and "
    "U as field output, and export them with `springline abaqus-script`."
)


class Position(IntEnum):
    """In order of preference: values are exact at integration points and extrapolated to nodes."""

    INTEGRATION_POINTS = 1
    CENTROID = 2
    ELEMENT_NODES = 3
    NODES = 4


@dataclass
class Output:
    """One table. A row's key ends in its integration point or element node, or else in None.

    `omits_zeros` says that a member of `set_name` without a row is zero; None names everything.
    """

    position: Position
    variables: tuple[str, ...]
    element_type: str | None = None
    set_name: str | None = None
    omits_zeros: bool = False
    rows: dict[tuple[Key, int | None], Values] = field(default_factory=dict)

    def add(self, key: Key, point: int | None, values: Values, where: str) -> None:
        row = self.rows.setdefault((key, point), values)
        if row is not values and any(row.setdefault(n, v) != v for n, v in values.items()):
            raise InputError(
                f"{where}: label {key[1]} has two different values in one increment.",
                "Write the output afresh to a new file, at integration points, without appending.",
            )


def local_displacements(where: str) -> InputError:
    return InputError(
        f"{where}: the displacements are marked as being in a local system, not along X and Y.",
        "Add GLOBAL=YES to *NODE PRINT, write the report with no transformation, or use "
        "`springline abaqus-script`.",
    )

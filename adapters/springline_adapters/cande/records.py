"""One group's results at one step, as either CANDE file gives them."""

from dataclasses import dataclass, field

import numpy as np

from springline.arrays import Array

VALUES = ("x", "y", "ux", "uy", "thrust", "moment", "shear")


@dataclass(frozen=True, eq=False)
class GroupResults:
    """`values` holds each of `VALUES` node by node, in CANDE's own signs.

    `model` holds whichever of modulus, area and inertia the file gives. `yielded` is the share of
    a metal section that has yielded.
    """

    values: dict[str, Array]
    model: dict[str, Array] = field(default_factory=dict)
    yielded: Array | None = None

    def __len__(self) -> int:
        return len(self.values["x"])

    @property
    def points(self) -> Array:
        return np.column_stack([self.values["x"], self.values["y"]])

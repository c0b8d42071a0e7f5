"""The allowable bearing that the subgrade needs, over a range of covers and depths of stone."""

from dataclasses import dataclass

import numpy as np

from springline.arrays import Array
from springline.dimensions import Kind, Measure
from springline.errors import InputError
from springline.evaluation.design import Design
from springline.evaluation.record import Evaluation, Row

CHECK = "subgrade_bearing"
# In inches. Covers are closer where the wheel's share changes quickly.
COVERS = (18, 24, 30, 36, 48, 66, 96, 144)
MORE_STONE = {"us": 6.0, "si": 150 / 25.4}


@dataclass(frozen=True, eq=False)
class RequiredBearing:
    """In inches and psi. `pressures` has shape (thicknesses, covers), and NaN where refused.

    The job's own thickness is the first, and `row` is its check.
    """

    covers: Array
    thicknesses: list[float]
    pressures: Array
    row: Row


def required_bearing(evaluation: Evaluation) -> RequiredBearing:
    """Of a job whose subgrade is checked. Each pressure is that check's demand."""
    site = evaluation.installation
    assert site.footing is not None
    own = float(site.cover)
    covers = np.unique([*COVERS, own])
    thicknesses = [
        float(site.footing.thickness) + n * MORE_STONE[evaluation.units] for n in range(3)
    ]
    design = Design.of(evaluation.file).without_runs()
    if not design.job.bed:
        design = design.changed({"section": None})
    pressures = [[_pressure(design, cover, depth) for cover in covers] for depth in thicknesses]
    return RequiredBearing(covers, thicknesses, np.array(pressures), evaluation.least(CHECK))


def _pressure(design: Design, cover: float, thickness: float) -> float:
    changes = {
        "soil.cover": Measure.of(float(cover), Kind.LENGTH),
        "foundation.thickness": Measure.of(thickness, Kind.LENGTH),
    }
    try:
        return float(design.changed(changes).evaluate(part="foundation").least(CHECK).source.demand)
    except InputError:
        return np.nan

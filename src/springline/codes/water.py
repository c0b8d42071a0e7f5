"""Where the water table is."""

from __future__ import annotations

from typing import TYPE_CHECKING

from springline.codes.inputs import stated
from springline.dimensions import PCF, Kind, Measure
from springline.errors import InputError
from springline.working.terms import Term, Value, given

if TYPE_CHECKING:
    from springline.job.schema import Job

WATER = given("γ_w", "unit weight of water", 62.4 * PCF, Kind.UNIT_WEIGHT)


def has_water_table(job: Job) -> bool:
    return (job.groundwater.height, job.groundwater.depth) != (None, None)


def water_height(job: Job, cover: Term, outside_diameter: Term) -> Value | None:
    """Above the springline."""
    symbol, name = "H_w", "water table above the springline"
    if not has_water_table(job):
        return None
    if job.groundwater.depth is None:
        return stated(job, "groundwater.height", symbol, name, Kind.LENGTH)
    if job.groundwater.height is not None:
        raise InputError("groundwater has both height and depth.", "Remove one of them.")
    depth = stated(job, "groundwater.depth", "z_w", "water table below the ground", Kind.LENGTH)
    return (cover + outside_diameter / 2 - depth).named(symbol, name, Kind.LENGTH)


def saturated_weight(job: Job, moist: Value, default: Value) -> Value:
    key = "soil.saturated_unit_weight"
    weight = default
    if job.soil.saturated_unit_weight is not None:
        weight = stated(job, key, default.symbol, default.name, default.kind)
    if not max(float(moist), float(WATER)) <= float(weight) <= float(moist + WATER):
        wet, dry = (Measure.of(float(w), w.kind).show(job.units) for w in (weight, moist))
        origin = "The default of " if weight is default else ""
        raise InputError(
            f"{origin}{key}, {wet}, does not fit a moist weight of {dry}.",
            "State it. It is no less than the moist weight, and not the buoyant weight.",
        )
    return weight

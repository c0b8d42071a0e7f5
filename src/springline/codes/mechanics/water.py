"""Where the water table is."""

from springline.dimensions import PCF, Kind
from springline.errors import InputError
from springline.job.tables.ground import WaterTable, WetSoil
from springline.working.findings import Findings
from springline.working.terms import Term, Value, given

WATER = given("γ_w", "unit weight of water", 62.4 * PCF, Kind.UNIT_WEIGHT)


def water_height(water: WaterTable, cover: Term, outside_diameter: Term) -> Value | None:
    """Above the springline."""
    if not water.depth.is_stated:
        return water.height if water.height.is_stated else None
    height = cover + outside_diameter / 2 - water.depth
    return height.named(water.height.symbol, water.height.name, Kind.LENGTH)


def saturated_weight(soil: WetSoil, findings: Findings) -> Value:
    moist, weight = soil.unit_weight, soil.saturated_unit_weight
    if not max(float(moist), float(WATER)) <= float(weight) <= float(moist + WATER):
        wet, dry = (own.show(float(own), findings) for own in (weight, moist))
        origin = "" if weight.is_stated else "The default of "
        raise InputError(
            f"{origin}{weight.key}, {wet}, does not fit a moist weight of {dry}.",
            "State it. It is no less than the moist weight, and not the buoyant weight.",
            key=weight.key,
        )
    return weight

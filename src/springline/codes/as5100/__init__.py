"""F2787's checks under AS 5100 loads, as ARRB's 2012 evaluation of a chamber applies them."""

from dataclasses import replace

from springline.codes.as5100.job import As5100Job
from springline.codes.f2787.bearing import BearingRules
from springline.codes.f2787.chamber import ChamberMethod
from springline.codes.f2787.deflection import RISE
from springline.codes.sources import ARRB
from springline.dimensions import METRE, MILLIMETRE, Kind
from springline.installation.traffic.spreading import TrafficRules
from springline.installation.traffic.vehicles import AS_5100, Vehicle
from springline.working.terms import Term, Value, given, minimum

CLAUSE = "ARRB 3.1.5"


def spread(depth: Value) -> Term:
    shallow = given(
        "h_0", "depth at which spreading changes", 200 * MILLIMETRE, Kind.LENGTH, CLAUSE
    )
    return (
        0.5 * depth if float(depth) <= float(shallow) else 0.5 * shallow + 1.2 * (depth - shallow)
    )


def impact(vehicle: Vehicle, cover: Value) -> Value:
    surface = given(
        "α", "dynamic allowance at the surface", vehicle.surface_impact or 0.4, Kind.RATIO, CLAUSE
    )
    deep = given("h_IM", "cover at which it reaches 0.1", 2 * METRE, Kind.LENGTH, CLAUSE)
    factor = 1 + surface - (surface - 0.1) * minimum(cover / deep, 1)
    return factor.named("IM", "impact factor", Kind.RATIO, CLAUSE)


TRAFFIC = TrafficRules(
    vehicles=AS_5100,
    groups={"as5100": AS_5100},
    default="as5100",
    spread=spread,
    impact=impact,
    presence=given("m", "accompanying lane factor", 1.0, Kind.RATIO, CLAUSE),
    clause=CLAUSE,
)

METHOD = ChamberMethod(
    deflections=(replace(RISE, clause="ARRB 2.1.1"),),
    bearing=BearingRules(clause="ARRB 3.4", foundation_spread=1.2, with_impact=True),
    traffic=TRAFFIC,
)
CODE = METHOD.code("as5100", "ASTM F2787-13 under AS 5100 loads", As5100Job, (ARRB,))

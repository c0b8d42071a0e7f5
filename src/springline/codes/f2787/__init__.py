"""ASTM F2787-13, thermoplastic corrugated wall stormwater chambers."""

from functools import partial

from springline.codes.f2787.bearing import BearingRules
from springline.codes.f2787.chamber import ChamberMethod
from springline.codes.f2787.deflection import RISE, SPAN
from springline.codes.f2787.job import ChamberJob
from springline.codes.sources import PIPE_HANDBOOK
from springline.dimensions import Kind
from springline.installation.traffic.spreading import TrafficRules, aashto_impact, aashto_spread
from springline.installation.traffic.vehicles import AASHTO, HL_93
from springline.working.terms import given

TRAFFIC = TrafficRules(
    vehicles=AASHTO,
    groups={"hl-93": HL_93},
    default="hl-93",
    spread=aashto_spread,
    impact=partial(aashto_impact, "F2787 Eq A1.2"),
    presence=given("m", "multiple presence factor", 1.2, Kind.RATIO, "F2787 A1.2.1"),
    clause="F2787 A1.3.1",
    least_spread_cover=18.0,
    least_spread_millimetres=457,  # F2787 gives no metric figure, so only the nearest counts
)

# A1.2.2 leaves impact out of foundation design.
BEARING = BearingRules(clause="F2787 8.6, X2.3", foundation_spread=1.15, with_impact=False)

METHOD = ChamberMethod(deflections=(RISE, SPAN), bearing=BEARING, traffic=TRAFFIC)
CODE = METHOD.code("astm-f2787", "ASTM F2787-13", ChamberJob, (PIPE_HANDBOOK,))

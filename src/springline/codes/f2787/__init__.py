"""ASTM F2787-13, thermoplastic corrugated wall stormwater chambers."""

from springline.codes.f2787.bearing import BearingRules
from springline.codes.f2787.chamber import chamber_code
from springline.dimensions import Kind
from springline.installation.traffic.spreading import TrafficRules, aashto_impact, aashto_spread
from springline.installation.traffic.vehicles import AASHTO, HL_93
from springline.working.terms import given

TRAFFIC = TrafficRules(
    vehicles=AASHTO,
    groups={"hl-93": HL_93},
    default="hl-93",
    spread=aashto_spread,
    impact=aashto_impact("F2787 Eq A1.2"),
    presence=given("m", "multiple presence factor", 1.2, Kind.RATIO, "F2787 A1.2.1"),
    clause="F2787 A1.3.1",
    least_spread_cover=18.0,
)

# A1.2.2 leaves impact out of foundation design.
BEARING = BearingRules(clause="F2787 8.6, X2.3", foundation_spread=1.15, with_impact=False)

CODE = chamber_code(
    "ASTM F2787-13", ("deflection_rise", "deflection_span"), "F2787 8.2", BEARING, TRAFFIC
)

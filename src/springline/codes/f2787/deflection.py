"""F2787 8.2: changes in rise and span."""

from dataclasses import dataclass

from springline.assembly.wall import Combination, Structure
from springline.codes.f2787.job import ChamberJob
from springline.codes.mechanics.deflection import Movement
from springline.dimensions import Kind
from springline.working.findings import Findings
from springline.working.rules import Comparison, Rule
from springline.working.terms import Value


@dataclass(frozen=True)
class DeflectedArch:
    """One structure under one combination. `clause` is that of the limit."""

    job: ChamberJob
    structure: Structure
    combination: Combination
    clause: str
    findings: Findings

    @property
    def movement(self) -> Movement:
        live_only = self.job.deflection.loads == "live" and self.combination.live is not None
        return Movement(self.structure, self.combination, live_only)

    def allowed(self, nominal: Value, size: str) -> Value:
        stated = self.job.deflection
        limit: Value = stated.dead_limit
        if self.combination.live is not None:
            limit = stated.limit
        elif stated.dead_limit.default is None:
            limit = stated.dead_limit.or_else(stated.limit, self.findings)
        name = f"allowed change in {size}"
        return (limit * nominal).named("Δ_lim", name, Kind.LENGTH, self.clause)


def change_in_rise(arch: DeflectedArch) -> Comparison:
    is_relative, moved = arch.job.deflection.measure == "relative", arch.movement
    change, places = moved.change_in_rise() if is_relative else moved.largest_vertical()
    if is_relative and arch.structure.node_points is None:
        arch.findings.warn(
            "deflection.no_coordinates",
            "The results have no coordinates, so deflection takes the stations as evenly spaced "
            "from one foot to the other.",
        )
    return Comparison(change, arch.allowed(arch.job.structure.rise, "rise"), places=places)


def change_in_span(arch: DeflectedArch) -> Comparison:
    change, places = arch.movement.change_in_span()
    return Comparison(change, arch.allowed(arch.job.structure.span, "span"), places=places)


RISE = Rule(
    "deflection_rise",
    "vertical deflection",
    "F2787 8.2",
    change_in_rise,
    needs=("structure.rise",),
    family="deflection",
)
SPAN = Rule(
    "deflection_span",
    "horizontal deflection",
    "F2787 8.2",
    change_in_span,
    needs=("structure.span",),
    family="deflection",
)

"""The loads that a metal pipe's job states and its FE runs do not hold."""

from dataclasses import replace

from springline.agreement.applied import SHORTFALL, applied_load
from springline.assembly.wall import Combination, Wall
from springline.codes.em2902.jobs.metal import MetalJob
from springline.codes.em2902.pressures import Loads, traffic_of
from springline.codes.mechanics.water import may_hold_water
from springline.dimensions import Kind
from springline.working.terms import Value, total


def states_traffic(job: MetalJob) -> bool:
    is_named = job.traffic.vehicle is not None and traffic_of(job) != "none"
    return is_named or job.conduit.live_pressure.is_stated


def pressure_not_in_runs(
    loads: Loads[MetalJob], wall: Wall, combination: Combination
) -> Value | None:
    """At the crown. Traffic joins dead load alone, since a live run has traffic of its own."""
    with_traffic = combination.live is None and states_traffic(loads.job)
    loads = replace(loads, with_traffic=with_traffic)
    if with_traffic and loads.live is not None and _is_in_a_run(loads.live, wall):
        loads = replace(loads, with_traffic=False)
    parts = list(filter(None, (loads.live, _water(loads, wall))))
    if not parts:
        return None
    loads.findings.note(
        "loads.added",
        "The ring thrust of the loads that the job states and no run is seen to hold is added to "
        "the FE thrust.",
    )
    return total(parts).named("P_add", "pressure that the runs do not hold", Kind.STRESS)


def _is_in_a_run(pressure: Value, wall: Wall) -> bool:
    applied = filter(None, map(applied_load, wall.combinations))
    return any(load.lane >= (1 - SHORTFALL) * float(pressure) for load in applied)


def _water(loads: Loads[MetalJob], wall: Wall) -> Value | None:
    """What water adds to the weight of moist soil, unless the model's soil is that heavy."""
    if not loads.job.groundwater.is_stated or loads.water is None:
        return None
    wet_weight = (1 - SHORTFALL) * float(loads.prism) / float(loads.cover)
    fills = [combination.dead.setup.fill for combination in wall.combinations]
    is_held = all(fill and (fill.unit_weight or 0) >= wet_weight for fill in fills)
    if is_held or may_hold_water(wall, loads.findings):
        return None
    added = loads.prism - loads.job.soil.unit_weight * loads.cover
    return added.named("W_add", "pressure that water adds", Kind.STRESS, "EM Eq 2-1")

"""The loads that a pipe job states and its FE runs do not hold. They count in closed form."""

from collections.abc import Iterator
from dataclasses import replace

from springline.agreement.applied import SHORTFALL, applied_load
from springline.assembly.wall import Combination, Wall
from springline.codes.aashto.cases import LoadCases
from springline.codes.aashto.closed_form import LoadCase
from springline.codes.aashto.live_load import LiveLoad
from springline.codes.mechanics.water import may_hold_water
from springline.installation.traffic.choice import named_vehicles


def cases_not_in_runs(cases: LoadCases, wall: Wall) -> Iterator[LoadCase]:
    job, findings = cases.pipe.job, cases.pipe.findings
    short = max(map(float, job.material.modulus.values()))
    is_named = bool(named_vehicles(job.traffic))
    live_runs = [combination.live for combination in wall.combinations if combination.live]
    if is_named:
        yield from _vehicles(cases, wall)
    elif not job.traffic.vehicle and not live_runs:
        findings.omit("live_load", "live load: no run holds one, and the job names no vehicle.")
    elif not job.traffic.vehicle and all(run.modulus < short for run in live_runs):
        findings.omit("live_load", "moving traffic: no live run has the short-term modulus.")
    if not job.groundwater.is_stated or cases.ground.water_pressure is None:
        return
    if not may_hold_water(wall, findings):
        findings.note(
            "groundwater.closed_form",
            "No run is seen to hold the water table, so it is checked in closed form.",
        )
        loaded = is_named or live_runs
        for case in cases.under_traffic(cases.ground) if loaded else [cases.unloaded(cases.ground)]:
            yield replace(case, name="groundwater")


def _vehicles(cases: LoadCases, wall: Wall) -> Iterator[LoadCase]:
    findings = cases.pipe.findings
    for case in cases.under_traffic(cases.ground):
        if case.live and not any(_holds(each, case.live) for each in wall.combinations):
            if wheel := case.live.wheel:
                findings.drop([f"traffic.{wheel.vehicle.name}.not_checked"])
            findings.note(
                f"traffic.{case.name}.closed_form",
                f"No run holds {case.name}, so it is checked in closed form.",
            )
            yield case


def _holds(combination: Combination, load: LiveLoad) -> bool:
    """A live run whose file does not show its loads is taken on trust."""
    if combination.live is None or combination.live.modulus > float(load.modulus):
        return False
    if (applied := applied_load(combination)) is None:
        return True
    if load.wheel is None:
        return applied.lane >= (1 - SHORTFALL) * float(load.pressure)
    return applied.has_wheels_of(load.wheel) and applied.has_lane_of(load.wheel)

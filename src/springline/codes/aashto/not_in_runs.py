"""The loads that a pipe job states and its FE runs do not hold. They count in closed form."""

from collections.abc import Iterator
from dataclasses import replace

from springline.assembly.wall import Wall
from springline.codes.aashto.cases import LoadCases
from springline.codes.aashto.closed_form import LoadCase
from springline.installation.loads import VehicleLoad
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
    if job.groundwater.level.key not in wall.holds:
        findings.note(
            "groundwater.closed_form",
            "No run is seen to hold the water table, so it is checked in closed form.",
        )
        loaded = is_named or live_runs
        for case in cases.under_traffic(cases.ground) if loaded else [cases.unloaded(cases.ground)]:
            yield replace(case, name="groundwater")


def cases_under_prism(cases: LoadCases) -> Iterator[LoadCase]:
    """Bonded and cohesive, a deep trench's fill can hang almost wholly on its walls."""
    job = cases.pipe.job
    if job.model is None or not job.installation.trench_width.is_stated:
        return
    cases.pipe.findings.note(
        "model.trench.prism",
        "In the model the trench's walls hold up part of the fill. The standard does not count on "
        "that (7.4.1), so the whole soil prism is checked too, in closed form.",
    )
    for case in cases.under_traffic(cases.dry):
        yield replace(case, name="soil_prism")


def _vehicles(cases: LoadCases, wall: Wall) -> Iterator[LoadCase]:
    """A search may solve only some of a model's vehicles, and the account lists the others."""
    vehicles = [load.id for load in cases.loads if isinstance(load, VehicleLoad)]
    modelled = vehicles if cases.pipe.job.model else []
    for case in cases.under_traffic(cases.ground):
        if case.live and case.live.id not in {*wall.holds, *modelled}:
            cases.pipe.findings.note(
                f"traffic.{case.name}.closed_form",
                f"No run is seen or said to hold {case.name}, so it is checked in closed form.",
            )
            yield case

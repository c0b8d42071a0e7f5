"""The runs and combinations that stand for a `[model]`, as a job would state them."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Plan
from springline.codes.f2787.job import ChamberJob
from springline.job.inputs.validation import validate
from springline.job.tables.section import SectionEntry

# What is said of any runs, and needs no saying of these: the other chambers are the same chamber.
_BY_CONSTRUCTION = ("results.group.not_checked", "traffic.not_on_wall")


def plain_tables(plan: Plan, files: Mapping[LoadCase, str]) -> dict[str, Any]:
    """Every live run of a duration has the same fill, so the first one's is taken from them all."""
    dead, *live = plan.cases
    runs: dict[str, dict[str, Any]] = {dead.name: {"duration": dead.duration, "file": files[dead]}}
    combinations = {}
    for case in live:
        run, less = {"duration": case.duration, "file": files[case]}, f"fill_{case.duration}"
        runs.setdefault(less, run | {"step": plan.mesh.fill_steps})
        runs[case.name] = run
        combinations[case.name] = {"dead": dead.name, "live": case.name, "less": less}
    return {
        "results": {"group": plan.checked_wall},
        "runs": runs,
        "combinations": combinations or {dead.name: {"dead": dead.name}},
    }


def stations_of(plan: Plan) -> list[str]:
    """For each section. Stations run on from one wall to the next."""
    first = (plan.checked_wall - 1) * plan.mesh.walls.shape[1] + 1
    texts = []
    for section in range(len(plan.arch.sections)):
        edges = np.flatnonzero(
            np.diff(plan.station_sections == section, prepend=False, append=False)
        )
        ranges = (f"{first + start}-{first + end - 1}" for start, end in edges.reshape(-1, 2))
        texts.append(", ".join(ranges) or "0")
    return texts


def over_runs(job: ChamberJob, plan: Plan, files: Mapping[LoadCase, str]) -> ChamberJob:
    tables = validate(
        ChamberJob, {"format": job.format, "code": job.code} | plain_tables(plan, files)
    )
    ranges = (validate(SectionEntry, {"stations": own}).stations for own in stations_of(plan))
    sections = tuple(
        entry.changed("stations", own) for entry, own in zip(job.section, ranges, strict=True)
    )
    stated = {name: getattr(tables, name) for name in ("results", "runs", "combinations")}
    return job.model_copy(update=stated | {"section": sections})


def needless_findings(plan: Plan) -> list[str]:
    return [*_BY_CONSTRUCTION, *(f"runs.{case.name}.loads" for case in plan.cases)]

"""A code for chambers: the wall from FE runs, and bearing from the foundation's data."""

from collections.abc import Iterator

from springline.assembly.wall import Wall
from springline.codes.code import Code
from springline.codes.f2787.bearing import BEARING_CHECKS, BearingRules
from springline.codes.f2787.job import ChamberJob
from springline.codes.f2787.strength import WALL_CHECKS
from springline.codes.f2787.wall import check_wall
from springline.errors import InputError, listing
from springline.installation.traffic.choice import named_vehicles
from springline.installation.traffic.spreading import TrafficRules
from springline.working.check import Check
from springline.working.findings import Findings


def _verify_vehicles_are_checked(job: ChamberJob, wall: Wall, wanted: frozenset[str]) -> None:
    has_bearing = job.foundation is not None and not wanted.isdisjoint(BEARING_CHECKS)
    names = named_vehicles(job.traffic)
    if names and wall.combinations and not (wall.has_live_run or has_bearing):
        raise InputError(
            f"the job names {listing(names)}, but has neither a live run nor a bearing check, so "
            "no check would hold that load.",
            'Add a live run to a combination, or set traffic.vehicle = "none".',
            key="traffic",
        )


def chamber_code(
    title: str,
    deflections: tuple[str, ...],
    deflection_clause: str,
    bearing: BearingRules,
    traffic: TrafficRules,
) -> Code[ChamberJob]:
    wall_checks = (*deflections, *WALL_CHECKS)

    def prepare(job: ChamberJob, _: Findings) -> ChamberJob:
        if not job.runs and job.model is None and job.foundation is None:
            raise InputError(
                "the job has no [runs], [model] or [foundation], so there is nothing to check.",
                "Add the FE runs, or the model to run.",
            )
        return job

    def check(
        job: ChamberJob, wall: Wall, wanted: frozenset[str], findings: Findings
    ) -> Iterator[Check]:
        _verify_vehicles_are_checked(job, wall, wanted)
        if wall.combinations:
            yield from check_wall(job, wall, deflection_clause, wanted, findings)
        else:
            findings.omit("wall", f"{listing(wall_checks)}: the job has no [runs].")
        if job.foundation is not None:
            yield from bearing.check(job, traffic, wanted, findings)
        else:
            for name in filter(wanted.__contains__, BEARING_CHECKS):
                findings.omit(name, f"{name}: the job has no [foundation].")
        if job.traffic.model_fields_set and wall.has_live_run:
            findings.note(
                "traffic.not_on_wall",
                "The wall carries the loads of its runs, not those of [traffic].",
            )

    return Code(
        title=title,
        checks=(*wall_checks, *BEARING_CHECKS),
        prepare=prepare,
        check=check,
        traffic=traffic,
    )

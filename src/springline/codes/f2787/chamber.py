"""A code for chambers: the wall from FE runs, and bearing from the foundation's data."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from springline.codes.f2787.bearing import BEARING_CHECKS, BearingRules
from springline.codes.f2787.wall import WALL_CHECKS, WallRules
from springline.codes.keys import only_keys
from springline.codes.model import Check, Code, Wall
from springline.codes.traffic.choice import TRAFFIC_KEYS
from springline.codes.traffic.spreading import TrafficRules
from springline.errors import InputError, listing
from springline.working.findings import Findings

if TYPE_CHECKING:
    from springline.job.schema import Job

KEYS = (
    *("structure.span", "structure.rise", "structure.shape", "soil.cover", "soil.unit_weight"),
    *("soil.constrained_modulus", "soil.type", "soil.poisson_ratio", "material.modulus"),
    *("material.compression_strain_limit", "material.tension_strain_limit"),
    *("factors", "deflection", "local_buckling", "foundation", "section", *TRAFFIC_KEYS),
)


def chamber_code(
    title: str,
    deflections: tuple[str, ...],
    walls: WallRules,
    bearing: BearingRules,
    traffic: TrafficRules,
    more_keys: tuple[str, ...] = (),
) -> Code:
    wall_checks = (*deflections, *WALL_CHECKS)

    def prepare(job: Job, _: Findings) -> Job:
        only_keys(job, (*KEYS, *more_keys), f'code "{job.code}"', ("section.stub_compression",))
        if not job.runs and job.foundation is None:
            raise InputError(
                "the job has no [runs] and no [foundation], so there is nothing to check.",
                "Add the FE runs.",
            )
        return job

    def check(job: Job, wall: Wall, wanted: frozenset[str], findings: Findings) -> Iterator[Check]:
        if wall.combinations:
            yield from walls.check(job, wall, wanted, findings)
        else:
            findings.omit("wall", f"{listing(wall_checks)}: the job has no [runs].")
        if job.foundation is not None:
            yield from bearing.check(job, traffic, wanted, findings)
        else:
            for name in filter(wanted.__contains__, BEARING_CHECKS):
                findings.omit(name, f"{name}: the job has no [foundation].")
        if wall.combinations and job.traffic.model_fields_set:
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

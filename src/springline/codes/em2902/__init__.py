"""USACE EM 1110-2-2902, as far as the worked examples of its Appendix B confirm it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from springline.codes.em2902 import concrete, iron, metal, plastic
from springline.codes.inputs import present
from springline.codes.keys import only_keys
from springline.codes.model import Check, Code, Wall
from springline.errors import InputError
from springline.working.findings import Findings

if TYPE_CHECKING:
    from springline.job.schema import Job

KINDS = {
    "concrete": concrete.PIPE,
    "concrete-culvert": concrete.CULVERT,
    "corrugated-metal": metal.METHOD,
    "plastic": plastic.METHOD,
    "ductile-iron": iron.METHOD,
}
_KEYS_OF_ALL = (
    *("soil.cover", "soil.unit_weight", "soil.saturated_unit_weight", "traffic.vehicle"),
    *("groundwater.height", "groundwater.depth"),
    *("conduit.kind", "conduit.live_pressure", "conduit.point_loads", "soil.poisson_ratio"),
)


def prepare(job: Job, findings: Findings) -> Job:
    kind = present(job.conduit, "[conduit]").kind
    keys = (*_KEYS_OF_ALL, *KINDS[kind].keys)
    only_keys(job, keys, f'a {kind} conduit under code "{job.code}"', ("section.stub_compression",))
    if job.runs and kind != "corrugated-metal":
        raise InputError(
            f"runs: a {kind} conduit is checked in closed form only.",
            'Remove the runs. For plastic pipe from FE results, use code = "aashto-12.12".',
        )
    findings.omit("joints", "joints, internal pressure and durability: outside the method.")
    return job


def check(job: Job, wall: Wall, wanted: frozenset[str], findings: Findings) -> Iterator[Check]:
    return KINDS[present(job.conduit, "[conduit]").kind].check(job, wall, wanted, findings)


CODE = Code(
    title="EM 1110-2-2902, Appendix B",
    checks=tuple(dict.fromkeys(name for method in KINDS.values() for name in method.checks)),
    prepare=prepare,
    check=check,
)

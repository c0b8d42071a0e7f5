"""USACE EM 1110-2-2902, as far as the worked examples of its Appendix B confirm it."""

from collections.abc import Iterator

from springline.assembly.wall import Wall
from springline.codes.code import Code, NotCovered
from springline.codes.em2902 import concrete, iron, metal, plastic
from springline.codes.em2902.install import install
from springline.codes.em2902.jobs.base import ConduitJob
from springline.codes.em2902.jobs.concrete import ConcreteJob, CulvertJob
from springline.codes.em2902.jobs.iron import IronJob
from springline.codes.em2902.jobs.metal import MetalJob
from springline.codes.em2902.jobs.plastic import PlasticJob
from springline.codes.em2902.pressures import traffic_of
from springline.codes.sources import EM
from springline.installation.site import Installation
from springline.working.check import Check
from springline.working.findings import Findings


def prepare(job: ConduitJob, findings: Findings) -> ConduitJob:
    traffic_of(job)
    return job


def check(
    job: ConduitJob, _: Installation, wall: Wall, wanted: frozenset[str], findings: Findings
) -> Iterator[Check]:
    match job:
        case ConcreteJob():
            yield from concrete.check(job, wanted, findings)
        case MetalJob():
            yield from metal.check(job, wall, wanted, findings)
        case PlasticJob():
            yield from plastic.check(job, wall, wanted, findings)
        case IronJob():
            yield from iron.check(job, wanted, findings)


CODE: Code[ConduitJob] = Code(
    name="em-1110-2-2902",
    title="EM 1110-2-2902, Appendix B",
    references=(EM,),
    jobs={
        "concrete": ConcreteJob,
        "concrete-culvert": CulvertJob,
        "corrugated-metal": MetalJob,
        "plastic": PlasticJob,
        "ductile-iron": IronJob,
    },
    rules=(
        *concrete.RULES,
        *metal.UNDER_THRUST,
        *metal.OF_INSTALLATION,
        *plastic.RULES,
        *iron.RULES,
    ),
    not_covered=(
        NotCovered("joints", "joints, internal pressure and durability: outside the method."),
    ),
    prepare=prepare,
    install=install,
    check=check,
)

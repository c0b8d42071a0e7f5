"""A code for chambers: the wall from FE runs, and bearing from the foundation's data."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from springline.assembly.wall import Wall
from springline.codes.code import Code, NotCovered
from springline.codes.f2787.bearing import BearingRules
from springline.codes.f2787.deflection import DeflectedArch
from springline.codes.f2787.install import install_chamber
from springline.codes.f2787.job import ChamberJob
from springline.codes.f2787.soil import review_support
from springline.codes.f2787.strength import GLOBAL_BUCKLING, STRENGTH
from springline.codes.f2787.wall import check_wall
from springline.codes.sources import F2787
from springline.errors import InputError, listing
from springline.installation.durations import review_creep, review_dead_load
from springline.installation.site import Installation
from springline.installation.traffic.choice import named_vehicles
from springline.installation.traffic.spreading import TrafficRules
from springline.phrases import listed, phrase, worded
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.rules import Rule

NOT_COVERED = (
    NotCovered("end_closures", "end closures (F2787 8.7): outside the method.", "wall"),
    NotCovered(
        "changes_along_chamber",
        "changes along the chamber, such as stiffeners (F2787 6.2.6): each needs its own model.",
        "wall",
    ),
    NotCovered(
        "qualifying_tests",
        "the full-scale tests that qualify a design (F2787 5.5 and 9): outside the calculation.",
        "wall",
    ),
    NotCovered(
        "model.edge_row",
        "the edge row of the bed, and the trench wall beside it (F2787 6.2.4): not in the model.",
        "model",
    ),
    NotCovered(
        "model.nonlinear_subgrade",
        "a nonlinear subgrade: F2787 6.2.4 allows linear soil only beyond two spans, and the "
        "model's starts right under the foundation stone.",
        "model",
    ),
)


@dataclass(frozen=True, kw_only=True)
class ChamberMethod:
    """F2787's checks, with what a code may set for itself."""

    deflections: tuple[Rule[DeflectedArch], ...]
    bearing: BearingRules
    traffic: TrafficRules

    @property
    def wall_rules(self) -> tuple[Rule[Any], ...]:
        return (*self.deflections, *STRENGTH)

    def code(
        self, name: str, title: str, job: type[ChamberJob], references: tuple[str, ...]
    ) -> Code[ChamberJob]:
        return Code(
            name=name,
            title=title,
            references=(F2787, *references),
            jobs={None: job},
            rules=(*self.wall_rules, *self.bearing.rules),
            not_covered=NOT_COVERED,
            prepare=_prepare,
            install=partial(install_chamber, self.traffic),
            review_wall=_review_wall,
            check=self.check,
            traffic=self.traffic,
        )

    def check(
        self,
        job: ChamberJob,
        installation: Installation,
        wall: Wall,
        wanted: frozenset[str],
        findings: Findings,
    ) -> Iterator[Check]:
        bearing = [rule for rule in self.bearing.rules if rule.name in wanted]
        if wall.combinations:
            if not (wall.has_live_run or (bearing and job.foundation)):
                _refuse_named_vehicles(job)
            yield from check_wall(job, installation, wall, self.deflections, wanted, findings)
        else:
            checks: str = listed([rule.mention for rule in self.wall_rules])
            reason: str = phrase("the job has no {}", worded("[runs]", "finite element runs"))
            if wanted.isdisjoint(rule.name for rule in self.wall_rules):
                checks, reason = "the wall", "only bearing is checked here"
            findings.omit("wall", phrase("{}: {}.", checks, reason))
        if job.foundation is not None:
            yield from self.bearing.check(job.foundation, installation, wanted, findings)
        else:
            data = worded("[foundation]", "data for bearing")
            for rule in bearing:
                findings.omit(rule.name, phrase("{}: the job has no {}.", rule.mention, data))
        if job.traffic.model_fields_set and wall.has_live_run and job.model is None:
            text = "The wall carries the loads of its runs, not those of {}."
            findings.note(
                "traffic.not_on_wall", phrase(text, worded("[traffic]", "the job's traffic"))
            )


def _prepare(job: ChamberJob, _: Findings) -> ChamberJob:
    if not job.runs and job.model is None and job.foundation is None:
        raise InputError(
            "the job has no [runs], [model] or [foundation], so there is nothing to check.",
            "Add the FE runs, or the model to run.",
        )
    return job


def _review_wall(job: ChamberJob, installation: Installation, findings: Findings) -> None:
    if not job.runs and job.model is None:
        return
    buckles = not GLOBAL_BUCKLING.is_named_in(job.skip)
    review_dead_load(installation.moduli, findings, needed_by="F2787 8.5.2" if buckles else "")
    review_creep(installation.moduli, installation.standing_durations, findings)
    if buckles:
        with GLOBAL_BUCKLING.naming_what_is_missing():
            review_support(job, findings)


def _refuse_named_vehicles(job: ChamberJob) -> None:
    if names := named_vehicles(job.traffic):
        raise InputError(
            f"the job names {listing(names)}, but has neither a live run nor a bearing check, so "
            "no check would hold that load.",
            'Add a live run to a combination, or set traffic.vehicle = "none".',
            key="traffic",
        )

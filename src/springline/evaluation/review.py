"""All that can be said of a job before any other file is read."""

from typing import Any, TypeVar

from springline.assembly.sections import review_typed_sections
from springline.codes import CODES
from springline.errors import MissingKeyError, suggestion
from springline.job.base import Job, RunsJob
from springline.job.inputs.ranges import review_values
from springline.job.inputs.review import Review
from springline.phrases import phrase, worded
from springline.working.check import Part
from springline.working.findings import Findings
from springline.working.rules import Rule

J = TypeVar("J", bound=Job)
# Every code takes these in `skip`, though it may have no such check.
USUAL_FAMILIES = ("deflection", "local_buckling")


def reviewed(job: J, findings: Findings, part: Part | None = None) -> J:
    """The job with its code's presets, or else a refusal that lists all its mistakes."""
    review = Review(findings)
    review_values(job, review)
    _review_skip(job, part, review)
    review_typed_sections(job, review)
    with review.gathering():
        job = CODES[job.code].prepare(job, findings)
        if isinstance(job, RunsJob):
            _review_runs(job, review)
    review.close()
    return job


def wanted_checks(job: Job, part: Part | None = None) -> frozenset[str]:
    return frozenset(rule.name for rule in _rules(job, part) if not rule.is_named_in(job.skip))


def _rules(job: Job, part: Part | None) -> list[Rule[Any]]:
    return [rule for rule in CODES[job.code].rules if part in (None, rule.part)]


def verify_needs(job: Job, part: Part | None) -> None:
    """Name each value that a check will lack now, and not after the runs of a model."""
    stated, review = job.entries(), Review(Findings(job.units))
    for rule in _rules(job, part):
        for key in () if rule.is_named_in(job.skip) else rule.needs:
            with review.gathering(), rule.naming_what_is_missing():
                if key not in stated:
                    raise MissingKeyError.of(key)
    review.close()


def _review_skip(job: Job, part: Part | None, review: Review) -> None:
    rules = CODES[job.code].rules
    families = (rule.family for rule in rules if rule.family)
    known = dict.fromkeys((*(rule.name for rule in rules), *families, *USUAL_FAMILIES))
    for name in job.skip:
        if name not in known:
            review.refuse(
                "skip", f'skip: {job.code} has no check "{name}".', suggestion(name, known)
            )
    reason = worded("named in skip", "left out by the engineer")
    for rule in _rules(job, part):
        if rule.is_named_in(job.skip):
            review.findings.omit(rule.name, phrase("{}: {}.", rule.mention, reason))


def _review_runs(job: RunsJob, review: Review) -> None:
    for name in job.runs_in_use:
        run, key = job.run(name), f"runs.{name}"
        if not job.material.gives(run.duration):
            review.refuse(
                key,
                f'run "{name}": material.modulus has no duration "{run.duration}".',
                f"Add it there. {suggestion(run.duration, job.material.modulus)}",
            )
        if run.file is None:
            review.refuse(
                key, f'run "{name}": no file is named.', "Give file in the run or in [results]."
            )

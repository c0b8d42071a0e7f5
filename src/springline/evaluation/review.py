"""Opening a job, and all that can be said of it before any other file is read."""

from pathlib import Path
from typing import TypeVar

from springline.assembly.sections import review_typed_sections
from springline.codes import CODES, MODELS
from springline.errors import MissingKeyError, suggestion
from springline.job.base import Job, RunsJob
from springline.job.inputs.ranges import review_values
from springline.job.inputs.review import Review
from springline.job.job_file import JobFile, load_job
from springline.phrases import phrase, worded
from springline.working.findings import Findings

J = TypeVar("J", bound=Job)
# Every code takes these in `skip`, though it may have no such check.
USUAL_FAMILIES = ("deflection", "local_buckling")


def open_job(path: Path) -> JobFile:
    return load_job(path, MODELS, lambda job: reviewed(job, Findings(job.units)))


def reviewed(job: J, findings: Findings) -> J:
    """The job with its code's presets, or else a refusal that lists all its mistakes."""
    review = Review(findings)
    review_values(job, review)
    _review_skip(job, review)
    review_typed_sections(job, review)
    with review.gathering():
        job = CODES[job.code].prepare(job, findings)
        if isinstance(job, RunsJob):
            _review_runs(job, review)
    review.close()
    return job


def wanted_checks(job: Job) -> frozenset[str]:
    return frozenset(rule.name for rule in CODES[job.code].rules if not rule.is_named_in(job.skip))


def verify_needs(job: Job) -> None:
    """Name each value that a check will lack now, and not after the runs of a model."""
    stated, review = job.entries(), Review(Findings(job.units))
    for rule in CODES[job.code].rules:
        for key in () if rule.is_named_in(job.skip) else rule.needs:
            with review.gathering(), rule.naming_what_is_missing():
                if key not in stated:
                    raise MissingKeyError.of(key)
    review.close()


def _review_skip(job: Job, review: Review) -> None:
    rules = CODES[job.code].rules
    families = (rule.family for rule in rules if rule.family)
    known = dict.fromkeys((*(rule.name for rule in rules), *families, *USUAL_FAMILIES))
    for name in job.skip:
        if name not in known:
            review.refuse(
                "skip", f'skip: {job.code} has no check "{name}".', suggestion(name, known)
            )
    reason = worded("named in skip", "left out by the engineer")
    for rule in rules:
        if rule.is_named_in(job.skip):
            review.findings.omit(rule.name, phrase("{}: {}.", rule.mention, reason))


def _review_runs(job: RunsJob, review: Review) -> None:
    for name in job.runs_in_use:
        run, key = job.run(name), f"runs.{name}"
        if run.duration not in job.material.modulus:
            review.refuse(
                key,
                f'run "{name}": material.modulus has no duration "{run.duration}".',
                f"Add it there. {suggestion(run.duration, job.material.modulus)}",
            )
        if run.file is None:
            review.refuse(
                key, f'run "{name}": no file is named.', "Give file in the run or in [results]."
            )

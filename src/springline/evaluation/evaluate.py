"""Running a job."""

from collections.abc import Callable
from concurrent.futures import Executor
from os import PathLike
from pathlib import Path

from springline.agreement.review import review_runs
from springline.analysis.model import plan_of
from springline.analysis.plain_job import needless_findings, over_runs
from springline.assembly.factored import marked_as_factored
from springline.assembly.runs import NO_RUNS, combine, read_runs
from springline.assembly.sections import build_sections, drawings_of
from springline.assembly.structures import find_structures
from springline.assembly.wall import Wall
from springline.assembly.zones import assign_zones
from springline.codes import CODES
from springline.codes.f2787.job import ChamberJob
from springline.errors import InputError, MissingKeyError, together
from springline.evaluation.account import list_clauses_not_covered, list_loads_not_held
from springline.evaluation.record import Evaluation
from springline.evaluation.review import open_job, reviewed, verify_needs, wanted_checks
from springline.installation.centreline import centreline_of
from springline.installation.site import Installation
from springline.job.answers import answer, note_unused_answers
from springline.job.base import Job, RunsJob
from springline.section.model import Section
from springline.working.check import Check
from springline.working.findings import Findings
from springline_adapters.cande.running import Runner, analyse


def check(
    job: str | PathLike[str],
    executor: Executor | None = None,
    on_progress: Callable[[int, int], object] | None = None,
) -> Evaluation:
    """Check a job file. Raises `InputError` for input that cannot give a trustworthy answer.

    The runs of a `[model]` go to the `executor`, or else to this machine's cores. `on_progress` is
    told how many are done, of how many.
    """
    file = open_job(Path(job))
    with file.located():
        evaluation = evaluate(file.job, file.path, runner=Runner(executor, on_progress))
    file.complete(evaluation.findings)
    note_unused_answers(evaluation.findings, file.job)
    return evaluation


def evaluate(
    stated: Job,
    path: Path,
    sections: tuple[Section, ...] | None = None,
    runner: Runner | None = None,
) -> Evaluation:
    """A caller that tries many variants of a job can pass the `sections`, to measure them once."""
    findings = Findings(stated.units)
    job = reviewed(stated, findings)
    if sections is None:
        sections = build_sections(job, path.parent, findings)
    code = CODES[job.code]
    centreline = centreline_of(job.bed, path.parent, findings) if job.bed else None
    installation = code.install(job, sections, centreline, findings)
    wall, runs, analysis, found = Wall(sections), NO_RUNS, None, None
    if isinstance(job, ChamberJob) and job.model is not None:
        verify_needs(job)
        analysis = analyse(plan_of(installation, findings), runner or Runner(), findings)
        job = over_runs(job, analysis.plan, {run.case: run.results for run in analysis.runs})
    if isinstance(job, RunsJob) and job.runs:
        runs = read_runs(job, path.parent, job.runs_in_use, findings)
        structures = find_structures(job.structure.shape, runs.stations, runs.nodes, findings)
        zones = assign_zones(job, sections, runs.stations, findings)
        solutions = marked_as_factored(job, runs.solutions)
        wall = Wall(sections, structures, zones, combine(job.combinations, solutions))
        wall, found = review_runs(installation, wall, findings)

    made = _make_checks(job, installation, wall, findings)
    checks = tuple(check for check in made if not check.for_comparison)
    if not checks:
        raise InputError(
            "no check is left to make, so there is no verdict.", "Shorten skip.", key="skip"
        )
    list_loads_not_held(installation, wall, checks, findings)
    list_clauses_not_covered(code.not_covered, installation, wall, findings)
    results = [file for run in runs.results.values() for file in run.files]
    if analysis is not None:
        findings.drop(needless_findings(analysis.plan))
        results = []  # they are the cache's, not the user's
    answer(findings, job)
    files = tuple(dict.fromkeys([path, *drawings_of(job, path.parent), *results]))
    beside = tuple(check for check in made if check.for_comparison)
    title = CODES[job.code].title
    return Evaluation(
        stated,
        installation,
        title,
        checks,
        findings,
        wall,
        runs.stations,
        runs.nodes,
        files,
        beside,
        found,
        analysis,
    )


def _make_checks(
    job: Job, installation: Installation, wall: Wall, findings: Findings
) -> tuple[Check, ...]:
    """When one check lacks a value the others are still tried, to name all that are missing."""
    wanted = wanted_checks(job)
    missing: dict[str, InputError] = {}
    while True:
        try:
            made = tuple(CODES[job.code].check(job, installation, wall, wanted, findings))
        except MissingKeyError as error:
            missing.setdefault(error.key, error)
            if error.check in wanted:
                wanted -= {error.check}
                continue
        except InputError as error:
            missing[error.cause] = error
        if missing:
            raise together(missing.values())
        return made

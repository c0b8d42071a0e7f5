"""The way from a job to its `Evaluation`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from springline.agreement.review import review_runs
from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model, model_of
from springline.analysis.runs import analyse, combinations_of, find_solver, with_setups
from springline.analysis.solver import Runner
from springline.assembly.job_files import JobFiles, creep_files
from springline.assembly.runs import NO_RUNS, LinedUp, Run, combine, line_up
from springline.assembly.sections import build_sections, drawings_of
from springline.assembly.structures import find_structures
from springline.assembly.wall import Wall
from springline.assembly.zones import assign_zones
from springline.codes import CODES
from springline.errors import InputError, MissingKeyError, Notice, together
from springline.evaluation.account import list_clauses_not_covered, list_loads_not_held
from springline.evaluation.basis import verify_basis
from springline.evaluation.mass import add_mass
from springline.evaluation.moduli import with_creep_moduli
from springline.evaluation.record import Evaluation
from springline.evaluation.review import reviewed, verify_needs, wanted_checks
from springline.installation.site import Installation
from springline.job.base import Job, RunsJob
from springline.job.job_file import JobFile
from springline.job.tables.runs import CombinationEntry
from springline.working.check import Check, Part
from springline.working.findings import Findings

CaseChoice = Callable[[Model, Sequence[LoadCase]], Sequence[LoadCase]]


def prepared(stated: Job, files: JobFiles, findings: Findings) -> Job:
    """The job as its checks see it: reviewed, with its code's presets and its fitted moduli."""
    return reviewed(with_creep_moduli(stated, files, findings)[0], findings)


def installed(
    stated: Job, files: JobFiles, findings: Findings, part: Part | None = None
) -> tuple[Job, Installation]:
    """The job with its code's presets, and its installation."""
    job, creep = with_creep_moduli(stated, files, findings)
    job = reviewed(job, findings, part)
    if job.is_to_be_solved:
        verify_needs(job, part)
    sections = build_sections(job, files, findings)
    centreline = files.centreline(job.bed, findings) if job.bed else None
    installation = CODES[job.code].install(job, sections, centreline, findings)
    installation = replace(installation, creep=creep)
    if part in (None, "wall"):
        CODES[job.code].review_wall(job, installation, findings)
    return job, installation


def evaluate(
    file: JobFile, files: JobFiles, runner: Runner, part: Part | None, choose: CaseChoice | None
) -> Evaluation:
    findings = Findings(file.job.units)
    job, installation = installed(file.job, files, findings, part)
    code, wall, lined_up = CODES[job.code], Wall(installation.conduit.sections), NO_RUNS
    runs: Mapping[str, Run] = {}
    analysis = found = None
    if isinstance(job, RunsJob) and part in (None, "wall"):
        if job.model_table is not None and job.is_to_be_solved:
            model, cases = model_of(installation, findings)
            chosen = choose(model, cases) if choose else cases
            analysis = analyse(find_solver(job.model_table.solver), model, chosen, runner, findings)
            runs, entries = analysis.runs(), combinations_of(analysis.cases)
        else:
            runs, entries = _read_runs(job, installation, files, findings), job.combinations
        if runs:
            lined_up = line_up(runs, job.material)
            wall = _wall(job, installation, lined_up, entries, findings)
            wall, found = review_runs(installation, wall, findings)

    made = _make_checks(job, installation, wall, wanted_checks(job, part), findings)
    checks = tuple(check for check in made if not check.for_comparison)
    if not checks:
        raise InputError(
            "no check is left to make, so there is no verdict.", "Shorten skip.", key="skip"
        )
    list_loads_not_held(installation, wall, checks, findings)
    list_clauses_not_covered(code.not_covered, installation, wall, findings)
    if part in (None, "wall"):
        add_mass(job, installation.conduit, wall, findings)
    file.complete(findings)
    named = (*drawings_of(job, files.folder), *creep_files(job, files.folder))
    results = (path for run in runs.values() for path in run.results.files)
    return Evaluation(
        file=file,
        installation=installation,
        code_title=code.title,
        made=checks,
        findings=findings,
        wall=wall,
        station_labels=lined_up.stations,
        node_labels=lined_up.nodes,
        stamps=tuple(dict.fromkeys([*file.stamps, *map(files.stamps.of, (*named, *results))])),
        beside=tuple(check for check in made if check.for_comparison),
        runs_beside_job=found,
        analysis=analysis,
    )


def _read_runs(
    job: RunsJob, installation: Installation, files: JobFiles, findings: Findings
) -> Mapping[str, Run]:
    """The record of a model says what was found in building it, and what the solver said."""
    if job.model_table is None or (record := job.model_table.solved) is None:
        return files.runs(job, findings)
    model, cases = model_of(installation, findings)
    findings.relay("warning", (Notice.of(*said) for said in record.warnings.items()))
    findings.relay("note", (Notice.of(*said) for said in record.notes.items()))
    if not record.basis:  # a deck solver's files show what was solved
        return files.runs(job, findings)
    verify_basis(record.basis, installation, findings)
    return with_setups(files.runs(job, findings), model, cases)


def _wall(
    job: RunsJob,
    installation: Installation,
    runs: LinedUp,
    entries: Mapping[str, CombinationEntry],
    findings: Findings,
) -> Wall:
    structures = find_structures(job.structure.shape, runs, findings)
    zones = assign_zones(job, installation.conduit, runs.stations, findings)
    combinations = combine(entries, runs.solutions)
    return Wall(installation.conduit.sections, structures, zones, combinations, runs.shell)


def _make_checks(
    job: Job, installation: Installation, wall: Wall, wanted: frozenset[str], findings: Findings
) -> tuple[Check, ...]:
    """When one check lacks a value the others are still tried, to name all that are missing."""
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

"""Running a job."""

from os import PathLike
from pathlib import Path

from springline.codes import find_code
from springline.codes.model import Code, Wall
from springline.errors import InputError, located, suggestion
from springline.evaluation.combinations import combine, runs_in_use
from springline.evaluation.record import Evaluation
from springline.evaluation.runs import NO_RUNS, read_runs
from springline.evaluation.sections import build_sections
from springline.evaluation.structures import find_structures
from springline.evaluation.zones import assign_zones, compare_with_models
from springline.job.load import load_job
from springline.job.schema import Job
from springline.section.model import Section
from springline.source import Source
from springline.working.findings import Findings

# In `skip`, these names stand for every check that starts with them.
CHECK_FAMILIES = ("deflection", "local_buckling")


def check(job: str | PathLike[str]) -> Evaluation:
    """Check a job file. Raises `InputError` for input that cannot give a trustworthy answer."""
    source = Source(Path(job))
    with located(source.path):
        evaluation = evaluate(load_job(source), source.path)
    evaluation.findings.relay("warning", source.warnings, source.path.name)
    evaluation.findings.accept(evaluation.job.accept)
    evaluation.findings.note_unanswered(evaluation.job.accept)
    return evaluation


def evaluate(stated: Job, path: Path, sections: tuple[Section, ...] | None = None) -> Evaluation:
    """A caller that tries many variants of a job can pass the `sections`, to measure them once."""
    code = find_code(stated.code)
    findings = Findings(stated.units)
    wanted = _wanted_checks(stated, code, findings)
    job = code.prepare(stated, findings)
    if sections is None:
        sections = build_sections(job, path.parent, findings)
    wall, runs = Wall(sections), NO_RUNS
    if job.runs or job.combinations:
        runs = read_runs(job, path.parent, runs_in_use(job, findings), findings)
        structures = find_structures(job, runs.stations, runs.nodes, findings)
        zones = assign_zones(job, sections, runs.stations, findings)
        compare_with_models(zones, runs.results, findings)
        wall = Wall(sections, structures, zones, combine(job, runs.solutions, structures, findings))
    made = tuple(code.check(job, wall, wanted, findings))
    checks = tuple(check for check in made if not check.for_comparison)
    if not checks:
        raise InputError("no check is left to make, so there is no verdict.", "Shorten skip.")
    findings.accept(job.accept)
    drawings = [path.parent / entry.dxf for entry in job.section if entry.dxf is not None]
    results = [file for run in runs.results.values() for file in run.files]
    files = tuple(dict.fromkeys([path, *drawings, *results]))
    beside = tuple(check for check in made if check.for_comparison)
    return Evaluation(
        stated, code.title, checks, findings, wall, runs.stations, runs.nodes, files, beside
    )


def _wanted_checks(job: Job, code: Code, findings: Findings) -> frozenset[str]:
    known = (*code.checks, *CHECK_FAMILIES)
    for name in job.skip:
        if name not in known:
            raise InputError(f'skip: {job.code} has no check "{name}".', suggestion(name, known))
    skipped = [name for name in code.checks if name.startswith(job.skip)]
    for name in skipped:
        findings.omit(name, f"{name}: named in skip.")
    return frozenset(code.checks) - set(skipped)

"""The record of a `[model]`: its decks, their results, and a plain job over them."""

import os
import re
import unicodedata
from pathlib import Path
from typing import Any

import tomli_w

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Plan, plan_of
from springline.analysis.plain_job import plain_tables, stations_of
from springline.analysis.solver import find_solver
from springline.assembly.sections import build_sections
from springline.codes import CODES
from springline.codes.f2787.job import ChamberJob
from springline.errors import InputError
from springline.evaluation.review import reviewed, verify_needs
from springline.installation.centreline import centreline_of
from springline.job.job_file import JobFile
from springline.working.findings import Findings
from springline_adapters.cande.cache import Cache
from springline_adapters.cande.running import Runner, analyse


def solved_files(
    file: JobFile, out: Path, runner: Runner | None, findings: Findings
) -> dict[str, bytes]:
    """By their names in the folder `out`. With no `runner`, the decks are not run."""
    job, folder, solver = reviewed(file.job, findings), file.path.parent, find_solver()
    if not isinstance(job, ChamberJob) or job.model is None:
        raise InputError(
            "the job has no [model] to solve.", "Add it; see the manual's Models page."
        )
    verify_needs(job)
    sections, arch = (
        build_sections(job, folder, findings),
        centreline_of(job.model, folder, findings),
    )
    plan = plan_of(CODES[job.code].install(job, sections, arch, findings), findings)
    analysis = analyse(plan, runner, findings) if runner else None
    plan = analysis.plan if analysis else plan
    runs = {run.case: run for run in analysis.runs} if analysis else {}
    stems, files = _stems(plan), {}
    for case, stem in stems.items():
        steps = runs[case].load_steps if runs else None
        files[stem + solver.deck_ending] = solver.deck(plan.problem(case, steps)).encode()
        if runs and (attempt := Cache.of_user().get(runs[case].key)):
            files |= {stem + ending: data for ending, data in attempt.files.items()}
    ending = solver.results_ending + ".gz" * bool(runs)
    document = file.document | plain_tables(plan, {c: stem + ending for c, stem in stems.items()})
    model = tomli_w.dumps({"model": document.pop("model")})
    for section, stations in zip(document["section"], stations_of(plan), strict=True):
        section.pop("from_height", None)
        section["stations"] = stations
        _move_path(section, "dxf", folder, out)
    _move_path(document, "logo", folder, out)
    remarks = ["These runs were built from the following model.", *model.splitlines()]
    remarks += [finding.text for finding in findings if finding.id.startswith("model.")]
    heading = "".join(f"# {' '.join(line.split())}".rstrip() + "\n" for line in remarks)
    return files | {"job.toml": f"{heading}\n{tomli_w.dumps(document)}".encode()}


def _stems(plan: Plan) -> dict[LoadCase, str]:
    """CANDE takes only ASCII names. The number keeps them apart, and in order."""
    plain = (unicodedata.normalize("NFKD", case.name) for case in plan.cases)
    names = (re.sub(r"[^A-Za-z0-9_-]", "", name)[-60:] for name in plain)
    return {
        case: f"{n:02d}_{name}"
        for n, (case, name) in enumerate(zip(plan.cases, names, strict=True))
    }


def _move_path(table: dict[str, Any], key: str, folder: Path, out: Path) -> None:
    if key in table:
        file, out = (folder / table[key].replace("\\", "/")).resolve(), out.resolve()
        table[key] = Path(
            os.path.relpath(file, out) if file.drive == out.drive else file
        ).as_posix()

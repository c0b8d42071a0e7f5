"""The record of a `[model]`: its decks, their results, and a job over them."""

import os
import re
import unicodedata
from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomli_w

from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model, model_of
from springline.analysis.runs import combinations_of, review_solved, runs_of
from springline.analysis.solver import Runner, deck_solver
from springline.errors import InputError
from springline.evaluation.design import Design
from springline.working.findings import Findings


@dataclass(frozen=True)
class Record:
    """`files` are by their names in one folder. `outdated` names the results of other decks."""

    files: dict[str, bytes]
    outdated: list[str]


def solved_record(design: Design, out: Path, runner: Runner | None, findings: Findings) -> Record:
    """For the folder `out`. With no `runner`, the decks are not run."""
    if design.job.bed is None:
        raise InputError(
            "the job has no [model] to solve.", "Add it; see the manual's Models page."
        )
    design = design.without_runs()
    model, cases = model_of(design.installation(findings), findings)
    written, of_solver = deck_solver().write(model, cases, runner), Findings(findings.units)
    review_solved(written.solved, of_solver)
    findings.take(of_solver)

    stems, outdated = _stems(cases), []
    files: dict[str, bytes] = {}
    for case, stem in stems.items():
        files |= {stem + ending: data for ending, data in written.files[case].items()}
        deck = out / (stem + written.deck)
        if runner or not deck.is_file() or deck.read_bytes() != files[deck.name]:
            outdated += [stem + ending for ending in written.outputs]

    document, folder = deepcopy(design.file.document), design.file.path.parent
    results = {case: stem + written.results for case, stem in stems.items()}
    document |= _runs_tables(written.solved[0].model if written.solved else model, results)
    document["model"]["solved"] = {"fingerprint": design.job.fingerprint()}
    for kind in ("warning", "note"):
        if said := {own.id: own.text for own in of_solver.of_kind(kind)}:
            document["model"]["solved"][f"{kind}s"] = said
    for section in document["section"]:
        _move_path(section, "dxf", folder, out)
    _move_path(document["model"], "centreline", folder, out)
    _move_path(document, "logo", folder, out)
    heading = "# The runs in this folder were built from [model], and are checked in its place."
    return Record(files | {"job.toml": f"{heading}\n{tomli_w.dumps(document)}".encode()}, outdated)


def _runs_tables(model: Model, files: Mapping[LoadCase, str]) -> dict[str, Any]:
    runs: dict[str, dict[str, Any]] = {}
    for name, (case, is_loaded) in runs_of(list(files)).items():
        runs[name] = {"duration": case.duration, "file": files[case]}
        if not is_loaded:
            runs[name]["step"] = model.mesh.fill_steps
    combinations = {name: own.entries() for name, own in combinations_of(list(files)).items()}
    return {"results": {"group": model.checked_walls}, "runs": runs, "combinations": combinations}


def _stems(cases: Sequence[LoadCase]) -> dict[LoadCase, str]:
    """CANDE takes only ASCII names. The number keeps them apart, and in order."""
    plain = (unicodedata.normalize("NFKD", case.name) for case in cases)
    names = (re.sub(r"[^A-Za-z0-9_-]", "", name)[-60:] for name in plain)
    return {
        case: f"{n:02d}_{name}" for n, (case, name) in enumerate(zip(cases, names, strict=True))
    }


def _move_path(table: dict[str, Any], key: str, folder: Path, out: Path) -> None:
    if key in table:
        file, out = (folder / table[key].replace("\\", "/")).resolve(), out.resolve()
        table[key] = Path(
            os.path.relpath(file, out) if file.drive == out.drive else file
        ).as_posix()

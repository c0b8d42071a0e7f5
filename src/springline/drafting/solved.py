"""The record of a `[model]`: its results, any decks, and a job over them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import tomli_w

from springline.analysis.builtin import Builtin
from springline.analysis.load_cases import LoadCase
from springline.analysis.model import Model, model_of
from springline.analysis.runs import Analysis, analyse, combinations_of, review_solved, runs_of
from springline.analysis.solver import Runner, deck_solver
from springline.errors import InputError
from springline.evaluation.basis import basis_of
from springline.evaluation.design import Design
from springline.job.paths import moved, path_entries
from springline.results.export import normalized_table
from springline.working.findings import Findings

TABLE = "results.csv"


@dataclass(frozen=True)
class Record:
    """`files` are by their names in one folder. `outdated` names the results of other decks."""

    files: dict[str, bytes]
    outdated: list[str]


def solved_record(
    design: Design, out: Path, runner: Runner | None, findings: Findings, *, decks: bool = False
) -> Record:
    """For the folder `out`. With no `runner` nothing is solved, and the job is over the decks.

    The built-in solver has no decks of its own, so CANDE's are added only if `decks` asks.
    """
    if design.job.model_table is None:
        raise InputError(
            "the job has no [model] to solve.", "Add it; see the manual's Models page."
        )
    is_builtin, design = design.job.model_table.solver == "builtin", design.without_runs()
    installation = design.installation(findings)
    model, cases = model_of(installation, findings)
    of_solver = Findings(findings.units)
    solved: dict[str, Any] = {"fingerprint": design.job.fingerprint()}
    if runner is None or not is_builtin:
        record, tables = _from_decks(model, cases, out, runner, of_solver)
    else:
        record = _from_decks(model, cases, out, None, of_solver)[0] if decks else Record({}, [])
        table, tables = _as_table(analyse(Builtin(), model, cases, runner, of_solver))
        record.files[TABLE] = table
        solved |= {"basis": basis_of(installation)}
    findings.take(of_solver)
    for kind in ("warning", "note"):
        if said := {own.id: own.text for own in of_solver.of_kind(kind)}:
            solved[f"{kind}s"] = said

    document, folder = deepcopy(design.file.document), design.file.path.parent
    for _, holder, key in path_entries(document, folder):
        holder[key] = moved(holder[key], folder, out)
    document |= tables
    document["combinations"] = {name: own.entries() for name, own in combinations_of(cases).items()}
    document["model"]["solved"] = solved
    heading = "# The runs in this folder were built from [model], and are checked in its place."
    record.files["job.toml"] = f"{heading}\n{tomli_w.dumps(document)}".encode()
    return record


def _as_table(analysis: Analysis) -> tuple[bytes, dict[str, Any]]:
    """One table of every run, and the job's tables over it. Its cases are plain, numbered names."""
    runs = analysis.runs()
    cases = dict(zip(runs, _plain(runs), strict=True))
    parts = {cases[name]: normalized_table(run.results, "us") for name, run in runs.items()}
    table = pd.concat(parts, names=["case"]).reset_index("case")
    return table.to_csv(index=False, lineterminator="\n").encode(), {
        "results": {"file": TABLE, "group": analysis.model.checked_walls},
        "runs": {
            name: {"duration": run.duration, "case": cases[name]} for name, run in runs.items()
        },
    }


def _from_decks(
    model: Model, cases: Sequence[LoadCase], out: Path, runner: Runner | None, findings: Findings
) -> tuple[Record, dict[str, Any]]:
    """CANDE's files, and the job's tables over them."""
    solver = deck_solver()
    written, record = solver.write(model, cases, runner), Record({}, [])
    if written.solved:
        review_solved(solver.description(), written.solved, findings)
        model = written.solved[0].model
    stems = dict(zip(cases, _plain(case.name for case in cases), strict=True))
    for case, stem in stems.items():
        record.files.update({stem + end: data for end, data in written.files[case].items()})
        deck = out / (stem + written.deck)
        if runner or not deck.is_file() or deck.read_bytes() != record.files[deck.name]:
            record.outdated.extend(stem + ending for ending in written.outputs)
    runs: dict[str, dict[str, Any]] = {}
    for name, (case, is_loaded) in runs_of(cases).items():
        runs[name] = {"duration": case.duration, "file": stems[case] + written.results}
        if not is_loaded:
            runs[name]["step"] = model.mesh.fill_steps
    return record, {"results": {"group": model.checked_walls}, "runs": runs}


def _plain(names: Iterable[str]) -> list[str]:
    """CANDE takes only ASCII names. The number keeps them apart, and in order."""
    spelt = (re.sub(r"[^A-Za-z0-9_-]", "", unicodedata.normalize("NFKD", own)) for own in names)
    return [f"{number:02d}_{name[-60:]}" for number, name in enumerate(spelt)]

"""Drafting a job from result files, with what they reveal filled in."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from springline.dimensions import Kind
from springline.drafting.template import Known, template
from springline.errors import MissingSettingError
from springline.files.source import Source
from springline.job.tables.read_options import Label, ReadOptions
from springline.results.beams import BeamResults
from springline.results.readers import Contents, describe, read_source

_SETTINGS = {
    "model_units": 'Such as "lbf-in" or "N-mm"',
    "thrust_positive": '"compression" or "tension"',
    "moment_positive": '"tension-inside" or "tension-outside"',
}


@dataclass
class _Run:
    name: str
    keys: dict[str, Label]
    results: BeamResults | None = None

    @property
    def modulus(self) -> float | None:
        known = [] if self.results is None else self.results.model["modulus"].dropna().tolist()
        return known[0] if known else None

    @property
    def load(self) -> float:
        return 0.0 if self.results is None else float(self.results.forces["thrust"].sum())


def draft_job(files: Sequence[Path], folder: Path) -> str:
    """`folder` is where the job will be saved. What the files do not reveal is left empty."""
    held = {file: describe(Source(file), ReadOptions())[1] for file in _without_reports(files)}
    runs = [run for file, contents in held.items() for run in _runs(file, contents, folder)]
    for number, run in enumerate(runs, start=1):
        run.name += f"_{number}" * (sum(other.name == run.name for other in runs) > 1)
    moduli = sorted({run.modulus for run in runs if run.modulus})
    durations = dict(zip(moduli, _duration_names(len(moduli)), strict=True))
    known: dict[str, Known] = {}
    if moduli:
        by_name = {name: Kind.STRESS.show(e, "us") for e, name in durations.items()}
        known["material.modulus"] = Known(by_name, "From the runs; check the names")
    if results := next((run.results for run in runs if run.results), None):
        known |= _of_model(results)
    for key in (key for contents in held.values() for key in contents.needs):
        known[f"results.{key}"] = Known("", _SETTINGS.get(key, "See the manual"))
    entries = {r.name: {"duration": durations.get(r.modulus or 0, ""), **r.keys} for r in runs}
    known |= {"runs": Known(entries), "combinations": _combinations(runs, moduli)}
    return template("astm-f2787", known=known)


def _without_reports(files: Sequence[Path]) -> list[Path]:
    """Leave out what another of the files draws on, as an XML does on its `.out`."""
    consulted = {
        other.resolve()
        for file in files
        if (found := _try(file, ReadOptions()))
        for other in found.files[1:]
    }
    return [file for file in dict.fromkeys(files) if file.resolve() not in consulted]


def _try(file: Path, options: ReadOptions) -> BeamResults | None:
    try:
        return read_source(Source(file), options)
    except MissingSettingError:
        return None


def _runs(file: Path, contents: Contents, folder: Path) -> list[_Run]:
    try:
        path = Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # on another drive
        path = file.resolve().as_posix()
    stem = re.sub(r"(?i)(_BeamResults|_springline)?(\.\w+)?(\.gz)?$", "", file.name)
    choices: list[tuple[str, dict[str, Label]]] = [(stem, {})]
    if len(contents.cases) > 1:
        choices = [(str(case), {"case": case}) for case in contents.cases]
    elif len(contents.steps) > 1 and not contents.steps_build_up:
        choices = [(f"{stem}_{step}", {"step": step}) for step in contents.steps]
    return [
        _Run(
            re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_") or "run",
            {"file": path, **keys},
            _try(file, ReadOptions.model_validate(keys)),
        )
        for name, keys in choices
    ]


def _duration_names(count: int) -> list[str]:
    between = ["week"] if count == 3 else [f"between_{n}" for n in range(1, count - 1)]
    return ["long", *between, "short"][:count]


def _of_model(results: BeamResults) -> Iterator[tuple[str, Known]]:
    first = results.forces[results.forces["group"].isin(results.forces["group"][:1])]
    for key, axis in (("span", "x"), ("rise", "y")):
        if not np.isnan(size := np.ptp(first[axis])):
            shown = Kind.LENGTH.show(size, "us")
            yield (
                f"structure.{key}",
                Known("", f"Nominal; the first group's centreline measures {shown}"),
            )
    for key, kind in (("area", Kind.WALL_AREA), ("inertia", Kind.WALL_INERTIA)):
        if len(values := results.model[key].dropna().unique()) == 1:
            yield f"section.{key}", Known(kind.show(values[0], "us"), "From the FE model")


def _combinations(runs: Sequence[_Run], moduli: Sequence[float]) -> Known:
    """No file says which run has live load. At each modulus, the lightest is likely dead alone."""
    lightest = {e: min((r for r in runs if r.modulus == e), key=lambda r: r.load) for e in moduli}
    paired = {
        run.name: {
            "dead": lightest[moduli[0]].name,
            "live": run.name,
            "less": lightest[run.modulus].name,
        }
        for run in runs
        if run.modulus and run is not lightest[run.modulus]
    }
    if not paired:
        return Known({"moving": {"dead": "", "live": "", "less": ""}})
    return Known(paired, "CHECK: at each modulus, the lightest run is taken as dead load")

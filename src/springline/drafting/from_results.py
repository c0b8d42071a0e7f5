"""Drafting a job from result files, with what they reveal filled in."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from springline.assembly.groups import without_branches
from springline.dimensions import Kind
from springline.drafting.revealed import Revealed
from springline.drafting.template import Known, template
from springline.errors import InputError, MissingSettingError
from springline.files.source import Source
from springline.job.tables.read_options import Label, ReadOptions
from springline.results.beams import BeamResults
from springline.results.readers import Contents, describe, read_source

_SETTINGS = {
    "model_units": 'Such as "lbf-in" or "N-mm"',
    "period": 'The length of one corrugation of the shells, such as "170 mm"',
    "width": 'The length of wall that the beams stand for, such as "1 in"',
    "thrust_positive": '"compression" or "tension"',
    "moment_positive": '"tension-inside" or "tension-outside"',
}


@dataclass
class _Run:
    name: str
    source: Source
    keys: dict[str, Any]
    results: BeamResults | None = None

    @property
    def modulus(self) -> float | None:
        known = [] if self.results is None else self.results.model["modulus"].dropna().tolist()
        return known[0] if known else None

    @property
    def has_wheels(self) -> bool | None:
        """None if the file does not show its loads."""
        loads = self.results.setup.loads if self.results else None
        return None if loads is None else bool(loads.wheels)

    @property
    def load(self) -> float:
        return 0.0 if self.results is None else float(self.results.forces["thrust"].sum())


def draft_job(files: Sequence[Path], folder: Path) -> str:
    """`folder` is where the job will be saved. What the files do not reveal is left empty."""
    given = map(partial(Source, shared={}), dict.fromkeys(files))
    held = _with_displacements([(own, describe(own, ReadOptions())[1]) for own in given])
    sources = _without_reports([source for source, _ in held])
    held = [(source, contents) for source, contents in held if source in sources]
    runs = [run for source, contents in held for run in _runs(source, contents, folder)]
    runs += filter(None, [_before_wheels(run) for run in runs if _lacks_dead_run(run, runs)])
    for number, run in enumerate(runs, start=1):
        run.name += f"_{number}" * (sum(other.name == run.name for other in runs) > 1)
    moduli = sorted({run.modulus for run in runs if run.modulus})
    names, known = _duration_names(len(moduli)), dict[str, Known]()
    code, kind = "astm-f2787", None
    if results := next((run.results for run in runs if run.results), None):
        revealed = Revealed(without_branches(results))
        known, (code, kind) = revealed.values(), revealed.code
        names = [revealed.metal] if revealed.metal and len(moduli) == 1 else names
        if results.setup.factored:
            known["results.factored"] = Known(True, "These are LRFD runs")
    durations = dict(zip(moduli, names, strict=True))
    if moduli:
        by_name = {name: Kind.STRESS.show(e, "us") for e, name in durations.items()}
        known["material.modulus"] = Known(by_name, "From the runs; check the names")
    for key in (key for _, contents in held for key in contents.needs):
        known[f"results.{key}"] = Known("", _SETTINGS.get(key, "See the manual"))
    entries = {r.name: {"duration": durations.get(r.modulus or 0, ""), **r.keys} for r in runs}
    known |= {"runs": Known(entries), "combinations": _combinations(runs, moduli)}
    return template(code, kind, known)


def _with_displacements(held: list[tuple[Source, Contents]]) -> list[tuple[Source, Contents]]:
    """The files of forces. One of displacements is no run, but a part of one."""
    forces = [(source, contents) for source, contents in held if contents.holds_forces]
    taken = {own.displacements.resolve() for _, own in forces if own.displacements}
    spare = [source.path for source, own in held if not own.holds_forces]
    if not (unpaired := [path for path in spare if path.resolve() not in taken]):
        return forces
    if len(forces) == len(spare) == 1:
        source = forces[0][0]
        options = ReadOptions.model_validate({"displacements": {"file": str(spare[0])}})
        return [(source, describe(source, options)[1])]
    raise InputError(
        f"{unpaired[0]}: it holds no forces, and its name does not show which run it is of.",
        "Give it with its run's forces, named alike, as dead_force.xml and dead_disp.xml.",
    )


def _lacks_dead_run(run: _Run, runs: Sequence[_Run]) -> bool:
    alike = [other for other in runs if other.modulus == run.modulus]
    return all(other.has_wheels for other in alike) and run is alike[0]


def _before_wheels(live: _Run) -> _Run | None:
    """The same file at its last step without a wheel."""
    last = live.results.setup.step if live.results else None
    for step in range((last or 0) - 1, 0, -1):
        results = _try(live.source, ReadOptions(step=step))
        earlier = _Run(f"{live.name}_fill", live.source, live.keys | {"step": step}, results)
        if not earlier.has_wheels:
            return earlier
    return None


def _without_reports(sources: Sequence[Source]) -> list[Source]:
    """Leave out what another of the files draws on, as an XML does on its `.out`."""
    consulted = {
        other.resolve()
        for source in sources
        if (found := _try(source, ReadOptions()))
        for other in found.files[1:]
    }
    return [source for source in sources if source.path.resolve() not in consulted]


def _try(source: Source, options: ReadOptions) -> BeamResults | None:
    try:
        return read_source(source, options)
    except MissingSettingError:
        return None


def _from_folder(file: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()


def _runs(source: Source, contents: Contents, folder: Path) -> list[_Run]:
    file = source.path
    paths: dict[str, Any] = {"file": _from_folder(file, folder)}
    if contents.displacements:
        paths["displacements"] = {"file": _from_folder(contents.displacements, folder)}
    stem = re.sub(r"(?i)(_BeamResults|_springline)?(\.\w+)?(\.gz)?$", "", file.name)
    choices: list[tuple[str, dict[str, Label]]] = [(stem, {})]
    if len(contents.cases) > 1:
        choices = [(str(case), {"case": case}) for case in contents.cases]
    elif len(contents.steps) > 1 and not contents.steps_build_up:
        choices = [(f"{stem}_{step}", {"step": step}) for step in contents.steps]
    return [
        _Run(
            re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_") or "run",
            source,
            paths | keys,
            _try(source, ReadOptions.model_validate(keys)),
        )
        for name, keys in choices
    ]


def _duration_names(count: int) -> list[str]:
    between = ["week"] if count == 3 else [f"between_{n}" for n in range(1, count - 1)]
    return ["long", *between, "short"][:count]


def _combinations(runs: Sequence[_Run], moduli: Sequence[float]) -> Known:
    """At each modulus, the lightest run is likely dead load alone."""
    lightest = {e: min((r for r in runs if r.modulus == e), key=lambda r: r.load) for e in moduli}
    if not moduli:
        return Known({"moving": {"dead": "", "live": "", "less": ""}})
    dead = lightest[moduli[0]].name
    paired = {
        run.name: {"dead": dead, "live": run.name, "less": lightest[run.modulus].name}
        for run in runs
        if run.modulus and run is not lightest[run.modulus]
    }
    is_seen = all(run.has_wheels == (run is not lightest.get(run.modulus or 0)) for run in runs)
    remark = "CHECK: at each modulus, the lightest run is taken as dead load"
    return Known(
        paired or {dead: {"dead": dead}}, "By the wheels in the runs" if is_seen else remark
    )

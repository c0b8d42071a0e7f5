"""The drawings, tests and results that a job names. Each is read once for the same settings."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from springline.arrays import Array
from springline.assembly.groups import with_left_out
from springline.assembly.runs import Run
from springline.errors import InputError, listing, located
from springline.files.source import Source
from springline.files.stamps import Stamps
from springline.installation.centreline import centreline_of
from springline.job.base import Job, RunsJob
from springline.job.inputs.table import Table
from springline.job.tables import runs as tables
from springline.job.tables.bed import Bed
from springline.job.tables.creep import CreepTest
from springline.job.tables.drawing_options import DrawingOptions
from springline.job.tables.material import Plastic
from springline.job.tables.read_options import ReadOptions
from springline.results.beams import BeamResults
from springline.results.creep import CreepReadings
from springline.results.readers import as_on_disk, read_creep, read_source
from springline.working.findings import Findings

if TYPE_CHECKING:
    from springline.section.drawing import Drawing

T = TypeVar("T")


@dataclass(frozen=True)
class JobFiles:
    """Shared by the variants of one job, so that none of them needs to know what a key spoils."""

    folder: Path
    stamps: Stamps = field(default_factory=Stamps, repr=False)
    _known: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    def drawing(self, file: Path, options: DrawingOptions) -> "Drawing":
        from springline.section.drawing import measure  # only a job with a drawing waits for ezdxf

        path = self.folder / file
        return self._once(
            (path, _settings(options, DrawingOptions)), lambda: measure(path, options)
        )

    def centreline(self, model: Bed, findings: Findings) -> Array:
        def made() -> tuple[Array, Findings]:
            remarks = Findings(findings.units)
            return centreline_of(model, self.folder, remarks), remarks

        sizes = (model.centreline_span, model.centreline_rise, model.fullness)
        inputs = model.centreline, model.drawing_units, *(size.number for size in sizes)
        points, remarks = self._once(inputs, made)
        findings.take(remarks)
        return points

    def creep(self, test: CreepTest) -> CreepReadings:
        path = self.folder / test.file
        inputs = path, test.stress.number, test.sheet, test.decimal, test.column
        return self._once(inputs, lambda: read_creep(Source(path), test))

    def runs(self, job: RunsJob, findings: Findings) -> dict[str, Run]:
        source_at = cache(partial(Source, shared={}))  # not kept, since a parsed file can be large
        runs = {}
        for name in job.runs_in_use:
            entry = job.run(name)
            with located(f'run "{name}"', f"runs.{name}"):
                results = self._results(entry, source_at)
            findings.relay("warning", results.warnings)
            findings.relay("note", results.notes)
            runs[name] = Run(entry.duration, results, bool(entry.factored))
        _verify_factored(job, runs)
        return runs

    def _results(self, run: tables.Run, source_at: Callable[[Path], Source]) -> BeamResults:
        assert run.file is not None
        folder = self.folder / (run.folder or "")
        path = folder / run.file
        if run.mesh is not None:
            beside = folder / run.mesh
            run = run.replaced("mesh", beside if beside.exists() else self.folder / run.mesh)
        if run.displacements is not None and (file := run.displacements.file) is not None:
            run = run.replaced("displacements.file", folder / file)

        def read() -> BeamResults:
            source = source_at(path)
            results = with_left_out(read_source(source, run), source, run)
            if results.whole_displacements:
                return results
            return replace(results, displacements=results.displacements[:0])

        return self._once((path, _settings(run, ReadOptions)), read)

    def _once(self, inputs: Hashable, make: Callable[[], T]) -> T:
        if inputs not in self._known:
            with self.stamps.reading():
                made_now = make()
            self._known[inputs] = made_now
        made: T = self._known[inputs]
        return made


def creep_files(job: Job, folder: Path) -> list[Path]:
    material = getattr(job, "material", None)
    if not isinstance(material, Plastic) or material.creep is None:
        return []
    return [as_on_disk(Source(folder / material.creep.file)).path]


def _settings(table: Table, kind: type[Table]) -> str:
    return repr([getattr(table, key) for key in kind.model_fields])


def _verify_factored(job: RunsJob, runs: Mapping[str, Run]) -> None:
    """Whether the runs already hold their load factors. The job and the files must agree."""
    stated = [name for name, run in runs.items() if run.factored]
    for name, run in runs.items():
        if run.results.setup.factored and name not in stated:
            raise InputError(
                f'run "{name}": the results are already factored (LRFD), and would be factored a '
                "second time.",
                "State factored = true in [results] to make the strength checks on them as they "
                "are, or run the model at service load. Dividing by the factor does not undo it.",
                key=f"runs.{name}",
            )
        if run.results.setup.factored is False and name in stated:
            raise InputError(
                f'factored is true, but run "{name}" was solved at service load.',
                "Remove factored, so that the code's load factors are applied.",
                key=f"runs.{name}.factored" if job.runs[name].factored else "results.factored",
            )
    if 0 < len(stated) < len(runs):
        raise InputError(
            f"only run {listing(stated)} is factored, and runs are added to one another.",
            "Factor every run, or none.",
            key=f"runs.{stated[0]}",
        )

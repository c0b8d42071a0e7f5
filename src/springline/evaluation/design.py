"""A job that can be varied safely, and checked."""

from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Self

from springline.analysis.solver import Runner
from springline.assembly.job_files import JobFiles
from springline.codes import MODELS
from springline.errors import suggestion
from springline.evaluation.evaluate import CaseChoice, evaluate, installed
from springline.evaluation.record import Evaluation
from springline.evaluation.review import reviewed
from springline.installation.site import Installation
from springline.job.answers import note_unused_answers
from springline.job.base import Job
from springline.job.job_file import JobFile, JobReader
from springline.phrases import worded
from springline.working.check import Part
from springline.working.findings import Findings

_READER = JobReader(MODELS, lambda job: reviewed(job, Findings(job.units)))


@dataclass(frozen=True)
class Design:
    """A job and the files that it names. Its variants share whatever has been read of those."""

    file: JobFile
    files: JobFiles

    @classmethod
    def open(cls, path: str | PathLike[str], changes: Mapping[str, object] | None = None) -> Self:
        """With the user's own `changes`, which every result lists."""
        return cls.of(_READER.load(Path(path), changes or {}))

    @classmethod
    def of(cls, file: JobFile) -> Self:
        return cls(file, JobFiles(file.path.parent))

    @property
    def job(self) -> Job:
        return self.file.job

    def changed(self, changes: Mapping[str, object]) -> Self:
        """With other values, by key and as a job writes them. None takes a key out."""
        return replace(self, file=_READER.change(self.file, changes))

    def without_runs(self) -> Self:
        """What is left is checked in closed form, or by solving its model."""
        return self.changed(dict.fromkeys(("results", "runs", "combinations", "model.solved")))

    def installation(self, findings: Findings) -> Installation:
        return installed(self.job, self.files, findings)[1]

    def moduli(self) -> dict[str, float]:
        """By duration, with those that a resin or a creep test gives."""
        durations = self.installation(Findings(self.job.units)).moduli
        return {name: float(own.modulus) for name, own in durations.items()}

    def evaluate(
        self,
        runner: Runner | None = None,
        *,
        part: Part | None = None,
        cases: CaseChoice | None = None,
    ) -> Evaluation:
        """A study may ask for the checks of one `part`, or for some of a model's `cases`."""
        return evaluate(self.file, self.files, runner or Runner(), part, cases)


def check(
    job: str | PathLike[str],
    executor: Executor | None = None,
    on_progress: Callable[[int, int], object] | None = None,
    *,
    changes: Mapping[str, object] | None = None,
) -> Evaluation:
    """Check a job file. Raises `InputError` for input that cannot give a trustworthy answer.

    The load cases of a `[model]` run side by side on the `executor`. `on_progress` is told how many
    are done, of how many. `changes` are values by key, as the job would write them, and None
    takes a key out.
    """
    design = Design.open(job, changes)
    with design.file.located():
        evaluation = design.evaluate(Runner(executor, on_progress))
    note_unused_answers(evaluation.findings, design.job)
    _note_unused_labels(evaluation)
    return evaluation


def _note_unused_labels(evaluation: Evaluation) -> None:
    names = dict.fromkeys(row.combination for row in evaluation.rows)
    for name in evaluation.job.labels.keys() - names:
        text = worded(f'No combination has the name "{name}" of [labels].', "")
        evaluation.findings.note("labels.unused", text, advice=suggestion(name, names))

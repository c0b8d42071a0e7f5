"""Checking many jobs, here or on any executor."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor, Future, as_completed
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal
from uuid import uuid4

from springline.dimensions import System
from springline.errors import InputError, listing
from springline.evaluation.design import check
from springline.evaluation.record import Evaluation
from springline.working.findings import Finding, Findings


@dataclass(frozen=True)
class Outcome:
    """One job of a batch: its evaluation, or else why it has none."""

    job: Path
    evaluation: Evaluation | None = None
    error: InputError | None = None

    @property
    def verdict(self) -> Literal["pass", "fail", "refused"]:
        return "refused" if self.evaluation is None else self.evaluation.verdict

    def to_dict(self) -> dict[str, Any]:
        if self.evaluation is None:
            return {"job": str(self.job), "verdict": self.verdict, "error": str(self.error)}
        return {"job": str(self.job), **self.evaluation.to_dict()}


def check_many(
    jobs: Iterable[str | PathLike[str]],
    executor: Executor | None = None,
    on_done: Callable[[Outcome], object] | None = None,
    *,
    changes: Mapping[str, object] | None = None,
) -> list[Outcome]:
    """An outcome for each job, in order. A bad job does not stop the others.

    An executor's workers must see the files under the same paths. `on_done` is called in this
    thread as each job ends. The `changes` are made to every job.
    """
    if isinstance(jobs, str | PathLike):
        raise TypeError("jobs must be a list of paths; use check() for one job")
    paths = [Path(job) for job in jobs]
    outcomes: dict[int, Outcome] = {}

    def finish(number: int, result: Evaluation | InputError) -> None:
        if isinstance(result, InputError):
            outcomes[number] = Outcome(paths[number], error=result)
        else:
            outcomes[number] = Outcome(paths[number], result)
        if on_done is not None:
            on_done(outcomes[number])

    if executor is None:
        for number, path in enumerate(paths):
            finish(number, _attempt(path, changes))
    else:
        futures = {
            executor.submit(_attempt, path.absolute(), changes, uuid4().hex): number
            for number, path in enumerate(paths)
        }
        try:
            for future in as_completed(futures):
                finish(futures[future], _collect(future, paths[futures[future]]))
        finally:
            for future in futures:
                future.cancel()
    return [outcomes[number] for number in range(len(paths))]


def merged_findings(evaluations: Mapping[str, Evaluation], units: System) -> Findings:
    """Each finding once, with the jobs that it is about unless that is all of them."""
    merged = Findings(units)
    alike: dict[Finding, dict[str, Finding]] = {}
    for job, evaluation in evaluations.items():
        for finding in evaluation.findings:
            alike.setdefault(replace(finding, value=None), {})[job] = finding
    for finding, by_job in alike.items():
        prefix = "" if len(by_job) == len(evaluations) else f"{listing(by_job, 4)}: "
        values = dict.fromkeys(own.value for own in by_job.values() if own.value)
        merged.add(
            replace(
                finding,
                text=prefix + finding.text,
                statement=finding.statement and prefix + finding.statement,
                value=listing(values, 4) if values else None,
            )
        )
    return merged


def _attempt(
    path: Path, changes: Mapping[str, object] | None, _token: str = ""
) -> Evaluation | InputError:
    """The token stops Dask from reusing an earlier answer for a file that has since changed."""
    try:
        evaluation = check(path, changes=changes)
        _ = evaluation.rows  # found here, so that the workers share this work too
    except InputError as error:
        return error
    except Exception as error:
        return _fault(path, error)
    return evaluation


def _collect(future: Future[Evaluation | InputError], path: Path) -> Evaluation | InputError:
    try:
        return future.result()
    except Exception as error:  # the worker died, or could not import springline
        return _fault(path, error)


def _fault(path: Path, error: Exception) -> InputError:
    return InputError(
        f"{path}: the check did not finish ({type(error).__name__}: {error}).",
        "Check this job alone to see why.",
    )

"""The covers that a job allows: from its `[model]` if it has one, and otherwise in closed form."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from os import PathLike

from springline.errors import InputError
from springline.evaluation.design import Design
from springline.studies.fill_heights import FillHeights, in_closed_form
from springline.studies.model_covers import model_covers
from springline.studies.slow_search import Progress, Work


def fill_heights(
    job: str | PathLike[str],
    embedments: Sequence[str] = (),
    executor: Executor | None = None,
    on_progress: Progress | None = None,
    *,
    changes: Mapping[str, object] | None = None,
) -> FillHeights:
    """The least and greatest cover of a job. Raises `InputError` as `check` does.

    A model's load cases run side by side on the `executor`. `on_progress` is told how many are
    done, of how many, and what is being tried.
    """
    design, on_progress = Design.open(job, changes), on_progress or (lambda *_: None)
    with design.file.located():
        if design.job.model_table is None:
            found = in_closed_form(design, embedments, on_progress)
        elif embedments:
            raise InputError(
                "a [model] has its own embedment, so no other can be chosen.",
                "Leave out --embedment, and set model.embedment in the job.",
            )
        else:
            found = model_covers(design, Work(executor, on_progress))
    design.file.complete(found.findings)
    return found

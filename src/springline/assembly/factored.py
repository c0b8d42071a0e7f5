"""Whether the runs already hold their load factors. The job and the files must agree."""

from collections.abc import Mapping
from dataclasses import replace

from springline.assembly.wall import Solution
from springline.errors import InputError, listing
from springline.job.base import RunsJob


def marked_as_factored(job: RunsJob, runs: Mapping[str, Solution]) -> dict[str, Solution]:
    stated = [name for name in runs if job.run(name).factored]
    for name, run in runs.items():
        if run.setup.factored and name not in stated:
            raise InputError(
                f'run "{name}": the results are already factored (LRFD), and would be factored a '
                "second time.",
                "State factored = true in [results] to make the strength checks on them as they "
                "are, or run the model at service load. Dividing by the factor does not undo it.",
                key=f"runs.{name}",
            )
        if run.setup.factored is False and name in stated:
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
    return {name: replace(run, factored=bool(stated)) for name, run in runs.items()}

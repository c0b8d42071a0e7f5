"""Choosing a row of a recorder. Steps count from 1, whatever their times."""

from collections.abc import Iterator

import numpy as np

from springline.errors import InputError, Notice
from springline.job.tables.read_options import ReadOptions
from springline_adapters.opensees.beams import Beams
from springline_adapters.opensees.recorder import Recorder

_THRUSTS = ("N", "P")  # how the names of axial and global forces start


def choose_step(recorder: Recorder, options: ReadOptions) -> int:
    count = len(recorder.values)
    if options.step is None:
        return count
    if not isinstance(options.step, int) or not 1 <= options.step <= count:
        raise InputError(
            f"there is no step {options.step}: a step is a row of the recorder, not a time.",
            f"Choose a step from 1 to {count}.",
        )
    return options.step


def doubts_of_last_step(recorder: Recorder, beams: Beams) -> Iterator[str]:
    """A recorder closes as usual when the analysis fails, and does not say what a step is."""
    if recorder.times is None:
        yield Notice.of(
            "results.no_time",
            "it has no times, so nothing shows that the analysis reached its whole load.",
            "Record with -time, or state step.",
        )
    elif abs((time := float(recorder.times[-1])) - round(time)) > 1e-4:
        yield Notice.of(
            "results.part_of_load",
            f"the last step is at time {time:g}, so the analysis may have stopped short of its "
            "whole load.",
            "Check that analyze returned 0, and then state step.",
        )
    for what, starts in (("force", _THRUSTS), ("moment", ("M",))):
        peaks = np.abs(recorder.values[:, _columns(beams, starts)]).max(axis=1)
        if peaks.max() > 1.05 * peaks[-1]:
            yield Notice.of(
                "results.earlier_step_greater",
                f"the last step is read, but step {peaks.argmax() + 1} has a greater {what}.",
                "State step, with a run for each step that is to be checked.",
            )
            break


def _columns(beams: Beams, starts: tuple[str, ...]) -> list[int]:
    return [
        column
        for element in beams.elements.values()
        for columns in (element.columns, *(own.columns for own in element.sections))
        for name, column in columns.items()
        if name.startswith(starts)
    ]

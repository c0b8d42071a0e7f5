"""A key that a code has no use for is refused, or the engineer would think it had been counted."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from springline.errors import InputError

if TYPE_CHECKING:
    from springline.job.schema import Job

_OF_EVERY_JOB = ("format", "title", "project", "preparer", "checker", "code", "units", "skip")
_OF_RUNS = ("accept", "results", "runs", "combinations")


def only_keys(job: Job, keys: Iterable[str], user: str, but: Iterable[str] = ()) -> None:
    """Each of `keys` is a key or a whole table, and `but` takes keys out of those tables."""
    starts = tuple(f"{key}." for key in (*_OF_EVERY_JOB, *_OF_RUNS, *keys))
    for key in job.entries():
        general = re.sub(r"\[\d+\]", "", key)
        if general in but or not f"{general}.".startswith(starts):
            raise InputError(
                f"{key}: {user} has no use for this key.", "Remove it, or change code."
            )

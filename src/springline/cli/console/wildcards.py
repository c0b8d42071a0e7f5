"""Expanding arguments on Windows, whose shells leave that to the program."""

import glob
import os
from collections.abc import Sequence

_WRITING_FLAGS = ("--table", "--out", "--plot", "--dxf-out", "--example")


def expanded(arguments: Sequence[str]) -> list[str]:
    """A file that exists is taken as named. Click's expansion takes `job[1]` for `job1`."""
    found: list[str] = []
    for before, given in zip(["", *arguments], arguments, strict=False):
        path = given if os.path.lexists(given) else os.path.expandvars(os.path.expanduser(given))
        if os.path.lexists(path) or before in _WRITING_FLAGS:
            found.append(path)
        else:
            # Brackets are more often part of a folder's name than of a pattern.
            found += _matches(path.replace("[", "[[]")) or _matches(path) or [path]
    return found


def _matches(pattern: str) -> list[str]:
    return sorted(glob.glob(pattern, recursive=True))

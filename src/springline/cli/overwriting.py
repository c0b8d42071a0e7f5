"""Refusing an output path that holds someone's input. Nothing here needs a job to be valid."""

import os
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from springline.errors import InputError
from springline.files.output import destination, is_among, refuse_protected
from springline.files.source import Source
from springline.job.paths import included_files, named_files
from springline.job.tables.read_options import ReadOptions
from springline.job.toml_file import JOB_SIZE_LIMIT
from springline.results.readers import describe, find_reader

# What shows a file to be earlier output, and so safe to write again.
STATION_TABLE = "combination,group,station,point,"
RESULT_TABLE = "(compression positive)"
PLATE_DRAWING = "SPRINGLINE-OUTLINE"

_JOB = re.compile(r"""(?m)^\s*(?:code\s*=\s*["']|format\s*=\s*\d)""")
_DRAWING = re.compile(r"(?m)\AAC\d[\d.]{3}|\AAutoCAD Binary DXF|^\s*0\s+SECTION\s*$")


def refuse_overwriting(path: Path | None, given: Sequence[Path], ours: str | None = None) -> None:
    """`given` are the files on the command line, and `ours` marks this command's own output."""
    if path is None or not (target := destination(path)).exists():
        return
    if what := _what_would_be_lost(target, given, ours):
        raise InputError(f"{path}: this file is {what}.", "Choose another name to write to.")
    refuse_protected(target)


def _what_would_be_lost(target: Path, given: Sequence[Path], ours: str | None) -> str | None:
    if is_among(target, given):
        return "an input"
    if job := _job_naming(target, given):
        return f"an input of {job}"
    source, head = Source(target), _head(target)
    if _JOB.search(head):
        return "a job"
    if ours is not None and ours in _telling_text(source, head):
        return None
    # A job's own folder is the likeliest place for others, and for the folder of their results.
    folders = {Path(), *target.absolute().parents[:2], *(file.parent for file in given)}
    if job := _job_naming(target, (job for folder in folders for job in folder.glob("*.toml"))):
        return f"an input of {job}"
    if _DRAWING.search(head):
        return "a drawing"
    return "an analysis's input or results" if _is_from_analysis(source) else None


def _head(path: Path) -> str:
    try:
        return Source(path).head
    except InputError:
        return ""


def _job_naming(target: Path, files: Iterable[Path]) -> Path | None:
    waiting, seen = list(files), set()
    while waiting:
        file = waiting.pop(0)
        is_job = file.suffix.lower() == ".toml" or _JOB.search(_head(file))
        if not is_job or (real := os.path.realpath(file)) in seen:
            continue
        seen.add(real)
        with suppress(InputError):
            text = Source(file).read_text(JOB_SIZE_LIMIT)
            included = included_files(text, file.parent)
            if is_among(target, [*included, *named_files(text, file.parent)]):
                return file
            waiting += included
    return None


def _telling_text(source: Source, head: str) -> str:
    """The headings of a table, or the opening of a drawing, where its layers are listed."""
    if not head.startswith("PK\x03\x04"):
        return head if _DRAWING.search(head) else head.partition("\n")[0]
    import openpyxl

    with suppress(Exception), source.path.open("rb") as file:  # whatever is wrong, it is not ours
        rows = openpyxl.load_workbook(file, read_only=True)["results"].iter_rows(values_only=True)
        return ",".join(map(str, next(rows)))
    return ""


def _is_from_analysis(source: Source) -> bool:
    """Any text passes for a table, so there the columns have to be found as well."""
    try:
        if not find_reader(source, None)[1].fallback:
            return True
        describe(source, ReadOptions())
    except InputError:
        return False
    return True

"""Writing files so that nothing is lost and users' text stays text."""

import os
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from springline.errors import InputError
from springline.files.scratch import lacks_room

if TYPE_CHECKING:
    import pandas as pd

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    """Turn the system's complaint about an output path into a refusal."""
    try:
        yield
    except OSError as error:
        remedy = "Free some space" if lacks_room(error) else "Close any program that has it open"
        raise InputError(
            f"{path}: cannot be written ({error.strerror or error}).",
            f"{remedy}, or choose another place.",
        ) from None


@contextmanager
def naming_files(job: Path) -> Iterator[None]:
    """A job is UTF-8, so it cannot name a file whose own name is in an older code page."""
    try:
        yield
    except UnicodeEncodeError as error:
        line = error.object[: error.end].rpartition("\n")[2]
        raise InputError(
            f"{job}: cannot be written, since a name in it is not Unicode: {spelled(line)}",
            "Rename the file or folder that has this letter.",
        ) from None


def spelled(name: str) -> str:
    """With each letter that is not Unicode as the terminal shows it, so that names stay apart."""
    return name.encode(errors="backslashreplace").decode()


def destination(path: Path) -> Path:
    """The file that `path` will name once its folders are made: `new/../a.csv` is `a.csv`."""
    with writing_to(path):
        target = Path(os.path.realpath(path.parent), path.name)
        if path.name == ".." or (target.exists() and not target.is_file()):
            raise InputError(f"{path}: this is not a file.", "Name a file to write, not a folder.")
    return target


def refuse_protected(path: Path) -> None:
    """Renaming over a file needs no permission of its own, and root needs none at all."""
    with writing_to(path):
        if path.is_file() and not (path.stat().st_mode & WRITABLE and os.access(path, os.W_OK)):
            raise InputError(
                f"{path}: cannot be written (it is read-only).",
                "Choose another place, or make the file writable if it may be replaced.",
            )


def is_among(path: Path, files: Iterable[Path]) -> bool:
    """Under any name: a link, or another letter case."""
    for file in files:
        with suppress(OSError, ValueError):
            if path.samefile(file):
                return True
    return False


@contextmanager
def replacing(path: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """A scratch path that becomes `path` once it is whole. One of `inputs` is never replaced."""
    target = destination(path)
    with writing_to(path):
        if is_among(target, inputs):
            raise InputError(f"{path}: this file is an input.", "Choose another name to write to.")
        refuse_protected(target)
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch = target.with_name(f".{path.stem}.{os.getpid()}{path.suffix}")
        try:
            yield scratch
            with suppress(OSError):  # it may be new, or on a disk that keeps no permissions
                shutil.copymode(target, scratch)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)


def as_text(cell: object) -> object:
    """A leading apostrophe stops a spreadsheet from running a CSV cell as a formula."""
    if isinstance(cell, str) and cell.lstrip(" '").startswith(FORMULA_STARTS):
        return f"'{cell}"
    return cell


def write_table(table: "pd.DataFrame", path: Path) -> None:
    """As xlsx if the name says so, and otherwise as CSV."""
    if path.suffix.lower() == ".xlsx":
        from springline.files.workbook import workbook_bytes

        path.write_bytes(workbook_bytes({"results": table}))
        return
    safe = table.rename(columns=as_text)
    for name in safe.columns:
        if safe[name].dtype.kind == "O":
            safe[name] = safe[name].map(as_text)
    # Excel reads UTF-8 only after a byte-order mark; plain ASCII needs none.
    text = safe.to_csv(index=False, lineterminator="\n")
    path.write_text(text, encoding="utf-8" if text.isascii() else "utf-8-sig", errors="replace")


def write_new(path: Path, text: str) -> None:
    refuse_existing(path)
    with writing_to(path), naming_files(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(exist_ok=False)
        try:
            path.write_text(text, encoding="utf-8")
        except BaseException:
            path.unlink()  # or half a file would pass for a whole one
            raise


def refuse_existing(path: Path) -> None:
    if path.exists():
        raise InputError(f"{path}: this file exists already.", "Move it, or write somewhere else.")

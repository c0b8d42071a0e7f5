"""Putting a set of files into a folder all together, or not at all."""

import hashlib
import json
import re
import secrets
import shutil
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from springline.errors import InputError
from springline.files.output import refuse_protected, writing_to

NOT_OURS = "was not springline's, or was edited"
OUTDATED = "may not belong to the new files"
_OUR_NAME = re.compile(r"(figures/)?\w[\w-]*(\.\w+){1,2}")


def publish(
    folder: Path,
    files: Mapping[str, bytes],
    kind: str,
    inputs: Iterable[Path],
    outdated: Iterable[str] = (),
    *,
    adding: bool = False,
) -> list[str]:
    """Replace the earlier set of this `kind`, and say what was set aside to make room.

    A record of checksums tells our files from the user's, which are never removed. Any of the
    `outdated` names would mislead beside the new files, and are set aside too. With
    `adding`, the files join the earlier set, and replace only those of the same names.
    """
    record = f".springline-{kind}.json"
    protected = {path.resolve() for path in inputs}
    with writing_to(folder):
        for name in files:
            if (folder / name).resolve() in protected:
                raise InputError(
                    f"{folder / name}: this file is an input.", "Choose another folder."
                )
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
        ours = [
            name
            for name in _unchanged(folder, record)
            if (folder / name).resolve() not in protected
        ]
        staying = [name for name in ours if adding and name not in files]
        ours = [name for name in ours if name not in staying]
        for name in ours:
            refuse_protected(folder / name)
        theirs = [folder / n for n in files if n not in ours and _is_taken(folder / n)]
        stale = [folder / n for n in outdated if n not in (*ours, *files) and _is_taken(folder / n)]
        whole_set = {name: (folder / name).read_bytes() for name in staying} | dict(files)
        checksums = {name: hashlib.sha256(data).hexdigest() for name, data in whole_set.items()}
        new = {**files, record: json.dumps(checksums, indent=1).encode()}
        # Not mkdtemp: on Windows, files made in its folder stay private to their owner when moved.
        stage = folder / f".springline-{secrets.token_hex(6)}"
        stage.mkdir()
        old = [folder / name for name in (*ours, record) if _is_taken(folder / name)]
        aside = [(path, _free_name(path)) for path in (*theirs, *stale)]
        # Every old file leaves before a new one arrives, so that not even a power cut mixes them.
        moves = [*aside, *((path, stage / f"old-{n}") for n, path in enumerate(old))]
        moves += [(stage / f"new-{n}", folder / name) for n, name in enumerate(new)]
        try:
            for n, data in enumerate(new.values()):
                (stage / f"new-{n}").write_bytes(data)
            _move_all(moves, stage)
        except BaseException:
            if not any(
                stage.glob("old-*")
            ):  # else the undoing failed too, and they are all there is
                shutil.rmtree(stage, ignore_errors=True)
            raise
        shutil.rmtree(stage, ignore_errors=True)
    return [
        f"{was} {OUTDATED if was in stale else NOT_OURS}; it is now {now.name}."
        for was, now in aside
    ]


def _move_all(moves: list[tuple[Path, Path]], stage: Path) -> None:
    started = []
    try:
        for source, target in moves:
            started.append((source, target))
            with writing_to(target if source.parent == stage else source):
                source.replace(target)
    except BaseException:
        for source, target in reversed(started):
            if not _is_taken(source) and _is_taken(target):
                target.replace(source)
        raise


def _unchanged(folder: Path, record: str) -> list[str]:
    try:
        checksums = dict(json.loads((folder / record).read_bytes()))
    except (OSError, ValueError, TypeError):
        return []
    return [
        name
        for name, checksum in checksums.items()
        if _OUR_NAME.fullmatch(str(name))
        and (folder / name).is_file()
        and hashlib.sha256((folder / name).read_bytes()).hexdigest() == checksum
    ]


def _is_taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.kept-{n}{path.suffix}") for n in count(1))
    return next(name for name in names if not _is_taken(name))

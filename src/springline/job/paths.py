"""The paths in a job: as they are pasted from Windows, and as seen from another folder."""

import os
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from springline.job.inputs.table import Place

_KEY = r"""\b(file|folder|mesh|dxf|centreline|logo|creep)["']?[ \t]*=[ \t]*"""
_QUOTED_PATH = re.compile(rf'({_KEY})"([^"\n]*)"')
_ANY_PATH = re.compile(rf"""{_KEY}("[^"\n]+"|'[^'\n]+')""")
_INCLUDE = re.compile(r"""(?m)^[ \t]*include[ \t]*=[ \t]*(\[[^\]]*\]|.*)""")
_ESCAPE = re.compile(r"\\\\|\\u[0-9a-fA-F]{4}")


def with_pasted_paths(text: str) -> str:
    """A pasted Windows path means its backslashes; TOML would take `runs\\new` for a line break."""
    text = _INCLUDE.sub(lambda own: re.sub(r'"[^"\n]*"', lambda p: _as_meant(p[0]), own[0]), text)
    return _QUOTED_PATH.sub(lambda entry: f'{entry[1]}"{_as_meant(entry[3])}"', text)


def _as_meant(path: str) -> str:
    """One backslash that escapes nothing shows that none does, so `\\\\server` keeps both."""
    return path.replace("\\", "/") if "\\" in _ESCAPE.sub("", path) else path


def named_files(text: str, folder: Path) -> Iterator[Path]:
    """Every file that a job in `folder` could mean, however faulty the job is otherwise."""
    entries = []
    for key, quoted in _ANY_PATH.findall(with_pasted_paths(text)):
        with suppress(tomllib.TOMLDecodeError):
            entries.append((key, tomllib.loads(f"path = {quoted}")["path"].replace("\\", "/")))
    for inner in {"", *(path for key, path in entries if key == "folder")}:
        yield from (folder / inner / path for key, path in entries if key != "folder")


def included_files(text: str, folder: Path) -> list[Path]:
    """Those that it names itself, however faulty it is otherwise."""
    lists = _INCLUDE.findall(with_pasted_paths(text))
    names = (name for own in lists for name in re.findall(r"""(["'])(.+?)\1""", own))
    return [folder / name.replace("\\", "/") for _, name in names]


def path_entries(
    document: dict[str, Any], folder: Path
) -> Iterator[tuple[Place, dict[str, Any], str]]:
    """Each path that starts from a job's `folder`: its place, and its table and key there."""
    places: list[Place] = [("logo",), ("model", "centreline"), ("material", "creep")]
    places.append(("material", "creep", "file"))
    if isinstance(sections := document.get("section"), list):
        places += [("section", number, "dxf") for number in range(len(sections))]
    runs = document["runs"] if isinstance(document.get("runs"), dict) else {}
    for run in (("results",), *(("runs", name) for name in runs)):
        inner = _at(document, (*run, "folder")) or _at(document, ("results", "folder"))
        places.append((*run, "folder"))
        if not inner:
            places += [(*run, "file"), (*run, "displacements", "file")]
        if not (inner and (folder / str(inner) / str(_at(document, (*run, "mesh")))).exists()):
            places.append((*run, "mesh"))
    for place in places:
        if isinstance(path := _at(document, place), str) and path.isprintable() and path:
            yield place, _at(document, place[:-1]), str(place[-1])


def _at(holder: Any, place: Place) -> Any:
    try:
        for part in place:
            holder = holder[part]
    except (LookupError, TypeError):
        return None
    return holder


def moved(path: str, folder: Path, other: Path) -> str:
    """A path from one `folder`, as it is written from the `other`."""
    file, start = (folder / path.replace("\\", "/")).resolve(), other.resolve()
    return Path(os.path.relpath(file, start) if file.drive == start.drive else file).as_posix()

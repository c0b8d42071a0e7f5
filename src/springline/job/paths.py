"""The paths in a job file's text, as they are pasted from Windows."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_KEY = r"""\b(file|folder|mesh|dxf|centreline|logo)["']?[ \t]*=[ \t]*"""
_QUOTED_PATH = re.compile(rf'({_KEY})"([^"\n]*)"')
_ANY_PATH = re.compile(rf"""{_KEY}("[^"\n]+"|'[^'\n]+')""")
_ESCAPE = re.compile(r"\\\\|\\u[0-9a-fA-F]{4}")


def with_pasted_paths(text: str) -> str:
    """A pasted Windows path means its backslashes; TOML would take `runs\\new` for a line break."""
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

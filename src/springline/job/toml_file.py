"""One TOML file of a job, and the files that it includes."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from springline.errors import InputError, located
from springline.files.source import MEGABYTE, Source
from springline.files.stamps import Stamp, Stamps
from springline.job.base import FORMAT
from springline.job.inputs.fields import file_paths
from springline.job.lines import line_of
from springline.job.paths import with_pasted_paths

JOB_SIZE_LIMIT = 4 * MEGABYTE
MOST_FILES = 50


@dataclass(frozen=True, eq=False)
class TomlFile:
    """`document` has its tables and values as they are written."""

    stamp: Stamp
    text: str
    document: dict[str, Any]
    warnings: tuple[str, ...]

    @classmethod
    def read(cls, path: Path) -> Self:
        source, stamps = Source(path), Stamps()
        with stamps.reading():
            text = source.read_text(JOB_SIZE_LIMIT).replace("\u00a0", " ")  # as from a web page
        with located(path):
            return cls(stamps.of(path), text, _parse(text), tuple(source.warnings))

    @property
    def path(self) -> Path:
        return self.stamp.path

    def placed(self, error: InputError) -> InputError:
        """With this file in front, and the line of its key."""
        line = line_of(error.key, self.text) if error.key else None
        return (error.at(f"line {line}") if line else error).at(self.path)


def with_included(path: Path) -> list[TomlFile]:
    """Each file once, after all those that it includes."""
    files: dict[Path, TomlFile] = {}

    def visit(file: TomlFile, chain: list[Path]) -> None:
        try:
            verify_format(file.document)
            paths = _included(file, chain, len(files))
        except InputError as error:
            raise file.placed(error) from None
        for own in paths:
            if own.resolve() not in files:
                visit(TomlFile.read(own), [*chain, own])
        files[file.path.resolve()] = file

    visit(TomlFile.read(path), [path])
    return list(files.values())


def verify_format(document: dict[str, Any]) -> None:
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(
            f"format = {document['format']!r} is not one that this version reads.",
            f"Write format = {FORMAT}, or upgrade springline if the job is from a newer one.",
            key="format",
        )


def _included(file: TomlFile, chain: list[Path], finished: int) -> list[Path]:
    """`chain` leads from the job to this file."""
    with located("include", "include"):
        paths = [file.path.parent / own for own in file_paths(file.document.get("include", []))]
        for path in paths:
            Source(path).head  # noqa: B018  (so that a missing file is refused at this line)
            if path.resolve() in (own.resolve() for own in chain):
                circle = " includes ".join(own.name for own in (*chain, path))
                raise InputError(f"the files go round in a circle: {circle}.", "Remove one link.")
        if paths and finished + len(chain) >= MOST_FILES:
            raise InputError(f"the job is in over {MOST_FILES} files.", "Join some of them.")
    return paths


def _parse(text: str) -> dict[str, Any]:
    try:
        document = tomllib.loads(with_pasted_paths(text))
    except (ValueError, RecursionError) as error:
        remedy = 'Write each entry once, as key = "value", with straight quotes around any text.'
        found = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", str(error))
        if not found:
            raise InputError(f"this is not valid TOML ({error}).", remedy) from None
        line = text.split("\n")[int(found[2]) - 1].strip()
        raise InputError(
            f"line {found[2]}: not valid TOML ({found[1].lower()}): {line:.100}", remedy
        ) from None
    for key in ("job_number", "revision"):  # revision 1.10 is not revision 1.1
        if isinstance(document.get(key), float):
            document[key] = tomllib.loads(with_pasted_paths(text), parse_float=str)[key]
    return document

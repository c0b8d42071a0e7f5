"""Finished runs, kept by deck and engine version in the user's cache folder."""

import hashlib
import json
import os
import shutil
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from uuid import uuid4
from zlib import crc32

from platformdirs import user_cache_path

from springline.errors import InputError
from springline.files.source import MEGABYTE
from springline_adapters.cande.engine import Attempt

FOLDER_VARIABLE, SIZE_VARIABLE = "SPRINGLINE_CACHE", "SPRINGLINE_CACHE_MB"
USUAL_MEGABYTES = 500
RECORD = "attempt.json"
KEY_LENGTH = 32


@dataclass(frozen=True)
class Cache:
    folder: Path
    size_limit: float

    @classmethod
    def of_user(cls) -> "Cache":
        folder = os.environ.get(FOLDER_VARIABLE) or user_cache_path("springline", appauthor=False)
        size = os.environ.get(SIZE_VARIABLE, str(USUAL_MEGABYTES))
        if not size.isdecimal():
            raise InputError(f'{SIZE_VARIABLE} is "{size}".', "Give a whole number of megabytes.")
        return cls(Path(folder).absolute() / "runs", int(size) * MEGABYTE)

    def get(self, key: str) -> Attempt | None:
        """None also for a run whose files are damaged, so that it is made again."""
        try:
            record = json.loads((self.folder / key / RECORD).read_bytes())
            files = {
                end: (self.folder / key / f"run{end}").read_bytes() for end in record["checksums"]
            }
            attempt = Attempt(
                files, record["states"], record["vertical_stresses"], record["unconverged_step"]
            )
        except (OSError, ValueError, KeyError, TypeError):
            return None
        if record["checksums"] != {end: crc32(data) for end, data in files.items()}:
            return None
        with suppress(OSError):
            os.utime(self.folder / key)
        return attempt

    def put(self, key: str, attempt: Attempt) -> None:
        """A run appears whole or not at all."""
        record = vars(replace(attempt, files={}))
        record["checksums"] = {end: crc32(data) for end, data in attempt.files.items()}
        staged = self.folder / f"{key}-{uuid4().hex}"
        try:
            staged.mkdir(parents=True)
            for end, data in attempt.files.items():
                (staged / f"run{end}").write_bytes(data)
            (staged / RECORD).write_text(json.dumps(record), encoding="ascii")
            if self.get(key) is None:
                shutil.rmtree(self.folder / key, ignore_errors=True)
                staged.rename(self.folder / key)
        except OSError as error:
            if self.get(key) is None:  # or else another process has just stored the same run
                raise InputError(
                    f"{self.folder}: a run cannot be stored ({error.strerror or error}).",
                    f"Free some space, or name another folder in {FOLDER_VARIABLE}.",
                ) from None
        finally:
            shutil.rmtree(staged, ignore_errors=True)

    def trim(self, in_use: Collection[str]) -> None:
        """Remove the runs that were used longest ago, until the rest fit."""
        runs = []
        for run in self.folder.glob("[0-9a-f]" * KEY_LENGTH + "*"):
            with suppress(OSError):  # another process may be trimming too
                size = sum(file.stat().st_size for file in run.iterdir())
                runs.append((run.stat().st_mtime, size, run))
        excess = sum(size for _, size, _ in runs) - self.size_limit
        for _, size, run in sorted(runs):
            if excess > 0 and run.name not in in_use:
                shutil.rmtree(run, ignore_errors=True)
                excess -= size


def key_of(deck: str, version: str) -> str:
    return hashlib.sha256(f"{version}\n{deck}".encode()).hexdigest()[:KEY_LENGTH]

"""Finished runs, kept by deck and engine version in the user's cache folder."""

import hashlib
import json
import os
import shutil
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from time import time
from uuid import uuid4
from zlib import crc32

from platformdirs import user_cache_path

from springline.errors import InputError
from springline.files.source import MEGABYTE
from springline_adapters.cande.engine import Attempt

FOLDER_VARIABLE, SIZE_VARIABLE = "SPRINGLINE_CACHE", "SPRINGLINE_CACHE_MB"
USUAL_MEGABYTES = 500
STEM, RECORD, CHECKSUMS = "run", "attempt.json", "checksums.json"
ABANDONED_AFTER = 3600  # seconds, for a run that was never stored whole
KEY_LENGTH = 32
# Raise it when an `Attempt` gains a field, so that a run stored without that is made again.
RECORD_FORMAT = 4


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
        """None also for a run that is damaged or half removed, so that it is made again."""
        try:
            checksums = json.loads((self.folder / key / CHECKSUMS).read_bytes())
            files = {name: (self.folder / key / name).read_bytes() for name in checksums}
            if checksums != _checksums(files):
                return None
            record = json.loads(files.pop(RECORD))
            attempt = Attempt({name.removeprefix(STEM): files[name] for name in files}, **record)
        except (OSError, ValueError, KeyError, TypeError):
            return None
        with suppress(OSError):
            os.utime(self.folder / key)
        return attempt

    def put(self, key: str, attempt: Attempt) -> None:
        """A run appears whole or not at all."""
        record = {name: value for name, value in vars(attempt).items() if name != "files"}
        files = {STEM + end: data for end, data in attempt.files.items()}
        files[RECORD] = json.dumps(record).encode()
        files[CHECKSUMS] = json.dumps(_checksums(files)).encode()
        staged = self.folder / f"{key}-{uuid4().hex}"
        try:
            staged.mkdir(parents=True)
            for name, data in files.items():
                (staged / name).write_bytes(data)
            if self.get(key) is None:
                shutil.rmtree(self.folder / key, ignore_errors=True)
                with suppress(OSError):  # another process is storing or removing the same run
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
                used = run.stat().st_mtime
                is_being_stored = len(run.name) > KEY_LENGTH and time() - used < ABANDONED_AFTER
                if not is_being_stored:
                    runs.append((used, sum(file.stat().st_size for file in run.iterdir()), run))
        excess = sum(size for _, size, _ in runs) - self.size_limit
        for _, size, run in sorted(runs):
            if excess > 0 and run.name not in in_use:
                shutil.rmtree(run, ignore_errors=True)
                excess -= size


def _checksums(files: Mapping[str, bytes]) -> dict[str, int]:
    return {name: crc32(data) for name, data in files.items()}


def key_of(deck: str, version: str) -> str:
    return hashlib.sha256(f"{RECORD_FORMAT}\n{version}\n{deck}".encode()).hexdigest()[:KEY_LENGTH]

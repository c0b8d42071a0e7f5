"""The checksum of each input as it was read, whatever becomes of the file afterwards."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from springline.errors import InputError

_State = tuple[int, int, int]
_OPENED: ContextVar[dict[Path, _State] | None] = ContextVar("opened", default=None)


@dataclass(frozen=True)
class Stamp:
    """`path` is as it was named, and `place` holds in any working folder."""

    path: Path
    place: Path
    checksum: str


def note_opening(path: Path) -> None:
    if (opened := _OPENED.get()) is not None:
        opened.setdefault(path.absolute(), _state(path))


@dataclass
class Stamps:
    _known: dict[Path, tuple[_State, str]] = field(default_factory=dict)

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Each file that is opened inside is stamped at the end, and must not have changed."""
        opened: dict[Path, _State] = {}
        token = _OPENED.set(opened)
        try:
            yield
        finally:
            _OPENED.reset(token)
        for place, state in opened.items():
            self.of(place)
            if not self._known[place][0] == state == _state(place):
                raise InputError(
                    f"{place}: the file changed while it was being read.",
                    "Wait until it is saved or its analysis has ended, and try again.",
                )

    def of(self, path: Path) -> Stamp:
        """A file that another package's reader has opened by itself is stamped now."""
        place = path.absolute()
        if place not in self._known:
            with place.open("rb") as file:
                checksum = hashlib.file_digest(file, "sha256").hexdigest()
            self._known[place] = _state(place), checksum
        return Stamp(path, place, self._known[place][1])


def _state(path: Path) -> _State:
    status = path.stat()
    return status.st_size, status.st_mtime_ns, status.st_ino

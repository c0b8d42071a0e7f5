"""The temporary folder, and what is said when it has no room."""

import errno
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from springline.errors import InputError
from springline.files.source import MEGABYTE

VARIABLE = "TMPDIR"  # Python looks at this one first, on Windows too
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def lacks_room(error: BaseException) -> bool:
    """A full disk, a quota, or a limit on a file's size. lxml gives only the error's name."""
    if isinstance(error, OSError):
        return error.errno in _NO_ROOM
    return str(error) in ("IO_ENOSPC", "IO_EDQUOT", "IO_EFBIG")


def full_temporary_folder(sign: str) -> InputError:
    """`sign` is what showed it."""
    return InputError(
        f"{sign}: the temporary folder {gettempdir()} is full, or limits the size of a file.",
        f"Free some space there, or name another folder in {VARIABLE}.",
    )


def has_room(megabytes: int) -> bool:
    return shutil.disk_usage(gettempdir()).free >= megabytes * MEGABYTE


@contextmanager
def writing_temporary_files() -> Iterator[None]:
    """Turn a want of room for them into a refusal."""
    try:
        gettempdir()
    except FileNotFoundError as error:
        raise InputError(
            f"every temporary folder is full or cannot be written ({error.strerror}).",
            f"Free some space, or name another folder in {VARIABLE}.",
        ) from None
    try:
        yield
    except Exception as error:
        if lacks_room(error):
            raise full_temporary_folder("a working file cannot be written") from None
        raise


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with (
        writing_temporary_files(),
        TemporaryDirectory(prefix="springline-", ignore_cleanup_errors=True) as name,
    ):
        yield Path(name)

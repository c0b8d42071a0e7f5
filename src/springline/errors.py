"""Refusals, and the phrases they share."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from difflib import get_close_matches
from os import PathLike
from zlib import crc32

from springline.phrases import Phrase, advised, phrase


class InputError(Exception):
    """Input that cannot give a trustworthy answer: where it is, what is wrong, what to do.

    `key` is the job's key that is at fault, by which its line is found.
    """

    def __init__(self, cause: str, remedy: str = "", *, key: str = "") -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy
        self.key = key

    @property
    def mistakes(self) -> Sequence["InputError"]:
        return (self,)

    def at(self, place: str | PathLike[str]) -> "InputError":
        """With a file, a line or a key in front."""
        if self.cause.startswith((f"{place}:", f"{place},")):
            return self
        key_follows_line = str(place).startswith("line ") and self.cause.startswith(f"{self.key}:")
        joint = ", " if key_follows_line or self.cause.startswith(("line ", "row ")) else ": "
        moved = copy(self)
        moved.cause = f"{place}{joint}{self.cause}"
        moved.args = (moved.cause, self.remedy)
        return moved

    def __str__(self) -> str:
        return f"{self.cause}\n{self.remedy}".strip()


class SeveralError(InputError):
    """All the mistakes that were found in one go. Make it with `together`."""

    _mistakes: Sequence[InputError] = ()

    @property
    def mistakes(self) -> Sequence[InputError]:
        return self._mistakes

    def at(self, place: str | PathLike[str]) -> InputError:
        return together(mistake.at(place) for mistake in self.mistakes)


def together(errors: Iterable[InputError]) -> InputError:
    *others, last = {str(own): own for error in errors for own in error.mistakes}.values()
    if not others:
        return last
    several = SeveralError("\n\n".join([*map(str, others), last.cause]), last.remedy)
    several._mistakes = (*others, last)
    return several


class MissingKeyError(InputError):
    """The job lacks a value. Once `check` is known, the cause names it."""

    check = ""

    @classmethod
    def of(cls, key: str) -> "MissingKeyError":
        return cls(f"{key} is missing.", "Add it.", key=key)


class MissingSettingError(InputError):
    """The file is sound, but the user has yet to state something about it."""


class OutsideTableError(InputError):
    """A value lies beyond the range of one of a standard's tables."""

    def __init__(self, cause: str, remedy: str = "", table: str = "a table") -> None:
        super().__init__(cause, remedy)
        self.table = table


class Notice(Phrase):
    """A reader's warning or note, with the id by which a job can accept it."""

    id: str

    @classmethod
    def of(cls, id: str, text: str, advice: str = "") -> "Notice":
        both = advised(text, advice)
        notice = cls(both)
        notice.id, notice.in_words = id, both.in_words
        return notice

    @classmethod
    def about(cls, file: str, text: str) -> "Notice":
        """With the file's name in front. Plain text, from another package's reader, gets an id."""
        words = re.sub(r"[^a-z]", "", text.lower())
        id = getattr(text, "id", f"file.{crc32(words.encode()):08x}")
        return cls.of(id, phrase("{}: {}", file, text))


@contextmanager
def located(place: str | PathLike[str], key: str = "") -> Iterator[None]:
    """Put a file or key in front of any refusal raised inside, so inner code need not know it."""
    try:
        yield
    except InputError as error:
        for mistake in error.mistakes:
            mistake.key = mistake.key or key
        raise error.at(place) from None


def listing(items: Iterable[object], most: int = 12) -> str:
    names = [str(item) for item in items]
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most} more"
    return ", ".join(names) or "none"


def suggestion(word: object, known: Iterable[object]) -> str:
    """The nearest known word as a question, or else the whole choice."""
    names = {str(name).casefold(): str(name) for name in known}
    nearest = get_close_matches(str(word).casefold()[:100], names, n=1)
    if nearest and not str(word).isdigit():
        return f'Did you mean "{names[nearest[0]]}"?'
    return f"Choose from: {listing(names.values(), most=30)}."

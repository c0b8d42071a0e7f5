"""Gathering all of a job's mistakes, so that the engineer hears of them at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from springline.errors import InputError, together
from springline.job.inputs.given import Given
from springline.phrases import Phrase
from springline.working.findings import About, Findings


@dataclass
class Review:
    findings: Findings
    mistakes: list[InputError] = field(default_factory=list)

    def refuse(self, key: str, cause: str, remedy: str) -> None:
        self.mistakes.append(InputError(cause, remedy, key=key))

    def warn(self, id: str, text: str, *, advice: str = "", about: About | None = None) -> None:
        self.findings.warn(id, text, advice=advice, about=about)

    def quote(self, value: Given) -> Phrase:
        return value.quoted(self.findings)

    @contextmanager
    def gathering(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.mistakes += error.mistakes

    def close(self) -> None:
        if self.mistakes:
            raise together(self.mistakes)


def ratio(one: Given, other: Given) -> float:
    """NaN, which compares as false, unless both are known."""
    if one.number is None or not other.number:
        return float("nan")
    return one.number / other.number

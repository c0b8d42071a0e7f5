"""What the engineer must know besides the checks. Each finding has an id that a job can accept."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from springline.dimensions import Kind, System
from springline.errors import Notice
from springline.phrases import advised, capitalized, in_words
from springline.working.terms import Value

FindingKind: TypeAlias = Literal["warning", "override", "not_checked", "note"]
# The JSON member that lists the sentences of each kind.
LISTS: dict[FindingKind, str] = {
    "warning": "warnings",
    "override": "overrides",
    "not_checked": "not_checked",
    "note": "notes",
}


class About(NamedTuple):
    """The input that a finding is about, where its id does not start with that key."""

    key: str
    value: str


@dataclass(frozen=True, kw_only=True)
class Finding:
    """Something that the engineer must know.

    `text` is for the job's author, and `statement` for a reviewer. `key` and `value` are the input
    that it is about, as a job writes them. `accepted` is the engineer's answer, which holds for
    that value alone if it `is_tied`.
    """

    id: str
    kind: FindingKind
    text: str
    statement: str
    key: str | None = None
    value: str | None = None
    accepted: str | None = None
    is_tied: bool = False

    def to_dict(self) -> dict[str, Any]:
        names = ("id", "kind", "text", "accepted", "key", "value")
        return {name: getattr(self, name) for name in names}

    @property
    def is_open(self) -> bool:
        return self.kind in ("warning", "not_checked") and self.accepted is None


@dataclass
class Findings:
    """`quantities` are results that nothing is checked against."""

    units: System
    quantities: list[Value] = field(default_factory=list)
    _records: dict[Finding, None] = field(default_factory=dict)

    def __iter__(self) -> Iterator[Finding]:
        return iter(self._records)

    def add(self, finding: Finding) -> None:
        self._records[finding] = None

    def warn(self, id: str, text: str, *, advice: str = "", about: About | None = None) -> None:
        self._say(id, "warning", advised(text, advice), about)

    def override(self, key: str, text: str, *, about: About | None = None) -> None:
        self._say(f"{key}.override", "override", text, about)

    def omit(
        self, subject: str, text: str, *, advice: str = "", about: About | None = None
    ) -> None:
        """A check that is not made."""
        self._say(f"{subject}.not_checked", "not_checked", advised(text, advice), about)

    def note(self, id: str, text: str, *, advice: str = "") -> None:
        """How the input was understood."""
        self._say(id, "note", advised(text, advice))

    def _say(self, id: str, kind: FindingKind, text: str, about: About | None = None) -> None:
        key, value = about or (None, None)
        statement = capitalized(in_words(text))
        self.add(
            Finding(id=id, kind=kind, text=str(text), statement=statement, key=key, value=value)
        )

    def relay(self, kind: FindingKind, notices: Iterable[str], file: str = "") -> None:
        """What a reader has said, with the file's name in front if that is given."""
        for text in notices:
            notice = Notice.about(file, text)
            said = notice if file else text
            self.add(Finding(id=notice.id, kind=kind, text=str(said), statement=in_words(said)))

    def take(self, other: Self) -> None:
        self._records |= other._records
        self.quantities += other.quantities

    def amend(self, change: Callable[[Finding], Finding]) -> None:
        self._records = dict.fromkeys(map(change, self))

    def of_kind(self, kind: FindingKind) -> list[Finding]:
        return [finding for finding in self if finding.kind == kind]

    def sentences(self, kind: FindingKind) -> list[str]:
        return list(dict.fromkeys(finding.text for finding in self.of_kind(kind)))

    @property
    def any_open(self) -> bool:
        return any(finding.is_open for finding in self)

    def headline(self, verdict: str) -> str:
        """Such as "PASS, with 1 warning and 2 checks not made"."""
        forms: dict[FindingKind, str] = {"warning": "warning{}", "not_checked": "check{} not made"}
        counts = {kind: sum(f.is_open for f in self.of_kind(kind)) for kind in forms}
        parts = [f"{n} {forms[kind].format('s' * (n > 1))}" for kind, n in counts.items() if n]
        return verdict.upper() + (f", with {' and '.join(parts)}" if parts else "")

    def to_dict(self) -> dict[str, list[Any]]:
        lists = {name: self.sentences(kind) for kind, name in LISTS.items()}
        return {**lists, "findings": [f.to_dict() for kind in LISTS for f in self.of_kind(kind)]}

    def show(self, value: float, kind: Kind) -> str:
        return kind.show(value, self.units)

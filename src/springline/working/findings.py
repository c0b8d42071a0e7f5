"""What the engineer must know besides the checks. Each finding has an id that a job can accept."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal, Self, TypeAlias

from springline.dimensions import Kind, System
from springline.errors import Notice, suggestion
from springline.working.terms import Value

FindingKind: TypeAlias = Literal["warning", "override", "not_checked", "note"]
# The JSON member that lists the sentences of each kind.
LISTS: dict[FindingKind, str] = {
    "warning": "warnings",
    "override": "overrides",
    "not_checked": "not_checked",
    "note": "notes",
}


@dataclass(frozen=True)
class Finding:
    """`accepted` is the engineer's answer to it."""

    id: str
    kind: FindingKind
    text: str
    accepted: str | None = None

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

    def warn(self, id: str, text: str) -> None:
        self.add(Finding(id, "warning", text))

    def override(self, key: str, text: str) -> None:
        self.add(Finding(f"{key}.override", "override", text))

    def omit(self, subject: str, text: str) -> None:
        """A check that is not made."""
        self.add(Finding(f"{subject}.not_checked", "not_checked", text))

    def note(self, id: str, text: str) -> None:
        """How the input was understood."""
        self.add(Finding(id, "note", text))

    def relay(self, kind: FindingKind, notices: Iterable[str], file: str = "") -> None:
        """What a reader has said, with the file's name in front if that is given."""
        for text in notices:
            notice = Notice.about(file, text)
            self.add(Finding(notice.id, kind, str(notice if file else text)))

    def drop(self, ids: Iterable[str]) -> None:
        unwanted = set(ids)
        self._records = {finding: None for finding in self if finding.id not in unwanted}

    def take(self, other: Self) -> None:
        self._records |= other._records
        self.quantities += other.quantities

    def accept(self, reasons: Mapping[str, str]) -> None:
        self._records = {replace(f, accepted=reasons.get(f.id, f.accepted)): None for f in self}

    def note_unanswered(self, reasons: Mapping[str, str]) -> None:
        """A reason that answers nothing is misspelt, or is left over from an earlier revision."""
        ids = dict.fromkeys(finding.id for finding in self)
        for id in reasons:
            if id not in ids:
                hint = suggestion(id, ids)
                hint = hint if hint.endswith("?") else "It can be removed."
                self.note("accept.unused", f'No finding has the id "{id}" of [accept]. {hint}')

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
        return {**lists, "findings": [asdict(f) for kind in LISTS for f in self.of_kind(kind)]}

    def show(self, value: float, kind: Kind) -> str:
        return kind.show(value, self.units)

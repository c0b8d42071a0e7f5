"""What a design code offers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from springline.arrays import Array
from springline.assembly.wall import Wall
from springline.installation.site import Installation
from springline.installation.traffic.spreading import TrafficRules
from springline.job.base import Job
from springline.section.model import Section
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.glance import Glance
from springline.working.rules import Rule

J = TypeVar("J", bound=Job)
Screen = Callable[[J, Sequence[float]], list[Glance | None]]


@dataclass(frozen=True)
class NotCovered:
    """A clause that no rule checks: in any job, in one that checks a wall, or in a `[model]`."""

    subject: str
    text: str
    of: Literal["job", "wall", "model"] = "job"


@dataclass(frozen=True, kw_only=True)
class Code(Generic[J]):
    """A standard. `jobs` has its job model, or one for each `conduit.kind`.

    `prepare` refuses names that the standard does not know, and fills in its presets. `install`
    resolves the job, with its sections and any centreline. `review_wall` says what can be said of
    the wall before any run is read or made. `check` applies those of `rules` that it is asked for.

    For a table of fill heights, `embedments` gives the changes that put a job in
    each of the named soils, or in the usual ones. `many_covers` gives what tries such a job at
    many covers at once, if it can for that installation and those checks.
    """

    name: str
    title: str
    references: tuple[str, ...]
    jobs: Mapping[str | None, type[J]]
    rules: tuple[Rule[Any], ...]
    not_covered: tuple[NotCovered, ...] = ()
    prepare: Callable[[J, Findings], J]
    install: Callable[[J, tuple[Section, ...], Array | None, Findings], Installation]
    review_wall: Callable[[J, Installation, Findings], None] = lambda *_: None
    check: Callable[[J, Installation, Wall, frozenset[str], Findings], Iterable[Check]]
    traffic: TrafficRules | None = None
    embedments: Callable[[J, Sequence[str]], dict[str, dict[str, object]]] | None = None
    many_covers: Callable[[Installation, frozenset[str]], Screen[J] | None] | None = None

"""What a design code offers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from springline.assembly.wall import Wall
from springline.installation.traffic.spreading import TrafficRules
from springline.job.base import Job
from springline.section.model import Section
from springline.working.check import Check
from springline.working.findings import Findings
from springline.working.glance import Glance

J = TypeVar("J", bound=Job)
Screen = Callable[[J, Sequence[float]], list[Glance | None]]


@dataclass(frozen=True, kw_only=True)
class Code(Generic[J]):
    """A standard, for jobs of its own model.

    `prepare` refuses names that the standard does not know, and fills in its presets. `check`
    makes those of `checks` that it is asked for. `embedments` gives a job in each of the named
    soils, or in the usual ones, for a table of fill heights. `many_covers` speeds that table: for a
    section and the wanted checks, it gives what tries such a job at many covers at once.
    """

    title: str
    checks: tuple[str, ...]
    prepare: Callable[[J, Findings], J]
    check: Callable[[J, Wall, frozenset[str], Findings], Iterable[Check]]
    traffic: TrafficRules | None = None
    embedments: Callable[[J, Sequence[str]], dict[str, J]] | None = None
    many_covers: Callable[[Section, frozenset[str]], Screen[J]] | None = None

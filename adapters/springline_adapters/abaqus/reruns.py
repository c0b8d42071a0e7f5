"""Signs that a report was appended to after the model was run again."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations, pairwise

from springline.errors import InputError, Notice, listing
from springline_adapters.abaqus.outputs import Output

_AFRESH = "Delete the report, and write it again from the latest run: CAE appends by default."


@dataclass
class ReportedStep:
    """Tables and step times by increment, and the increment and ODB path of each table in turn."""

    tables: dict[int, list[Output]] = field(default_factory=dict)
    times: dict[int, float] = field(default_factory=dict)
    written: list[tuple[int, str]] = field(default_factory=list)
    retimed: set[int] = field(default_factory=set)
    has_modes: bool = False

    def add(self, table: Output, increment: int, time: float | None, odb: str) -> None:
        self.tables.setdefault(increment, []).append(table)
        self.written.append((increment, odb))
        if time is not None and self.times.setdefault(increment, time) != time:
            self.retimed.add(increment)

    def contradictions(self) -> Iterator[str]:
        """What no single run could have written."""
        for increment in self.retimed:
            yield f"increment {increment} is at two different times"
        for (early, before), (late, after) in pairwise(sorted(self.times.items())):
            # Short increments that follow one another can print the same time.
            if before > after or (before == after and late > early + 1):
                yield f"increment {early} is at time {before:g} and increment {late} at {after:g}"
        for increment, tables in self.tables.items():
            if any(_disagree(*pair) for pair in combinations(tables, 2)):
                yield f"a label has two different values in increment {increment}"


def doubts_of_rerun(
    held: dict[str, ReportedStep], name: str, increment: int, is_chosen: bool
) -> list[str]:
    """Refuse a step from two runs, unless the user has chosen among its increments."""
    step, doubts = held[name], []
    clashes = {
        other: clash
        for other, reported in held.items()
        if not reported.has_modes and (clash := next(reported.contradictions(), None))
    }
    last_written = step.written[-1][0]
    if last_written != increment and step.times.get(last_written, -1) == step.times.get(increment):
        clashes.setdefault(name, f"increments {last_written} and {increment} are at the same time")
    if name in clashes and (not is_chosen or increment in step.retimed):
        raise InputError(f"step {name} is reported from two runs: {clashes[name]}.", _AFRESH)
    if clashes:
        doubts.append(f"step {listing(clashes)} is reported from two runs")
    elif last_written != increment and not is_chosen:
        doubts.append(f"increment {last_written} of step {name} was written after {increment}")
    if len(paths := {odb: None for other in held.values() for _, odb in other.written}) > 1:
        doubts.append(f"the report is from ODBs of one name ({listing(paths)})")
    return [
        Notice.of("results.rerun", f"{doubt}, so what is read may be of an older run. {_AFRESH}")
        for doubt in doubts
    ]


def _disagree(one: Output, other: Output) -> bool:
    return one.position is other.position and any(
        other.rows[place].get(name, value) != value
        for place in one.rows.keys() & other.rows.keys()
        for name, value in one.rows[place].items()
        if name.startswith(("SF", "SM", "U"))
    )

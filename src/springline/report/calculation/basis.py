"""The basis of design: the standard, its factors, the loads, and what is assumed."""

from collections.abc import Iterator

from springline.codes import CODES, check_title
from springline.dimensions import significant
from springline.evaluation.record import Evaluation
from springline.job.base import RunsJob
from springline.phrases import capitalized
from springline.report.calculation.findings import sentences
from springline.report.calculation.numbers import pretty
from springline.report.calculation.runs import runs_beside_job
from springline.report.calculation.working import source_of
from springline.report.document import Block, Bullets, Heading, Paragraph, Table, reference
from springline.working.terms import Value, lines_behind

# The combinations that a code makes itself. Any other is named after its vehicle.
_COMBINATIONS = {
    "dead": "Soil and any water, with no traffic",
    "dry": "Soil and traffic, with the water table gone",
    "groundwater": "Soil, the water table and any traffic",
    "flood": "Soil, the flood level and traffic",
    "surcharge": "Soil, the surcharge and traffic",
    "flood_surcharge": "Soil, the flood level, the surcharge and traffic",
    "service": "Soil, any water and the live load, unfactored",
    "installation": "No load: the rules for handling, cover and the trench",
}


def basis_blocks(evaluation: Evaluation) -> Iterator[Block]:
    yield Heading("Basis of design")
    checks = ", ".join(map(check_title, evaluation.check_names))
    tables = [
        own
        for own in (
            _factors(evaluation),
            _loads(evaluation),
            _combinations(evaluation),
        )
        if own.rows
    ]
    named = "; ".join(f"{table.caption.lower()} in {reference(table.name)}" for table in tables)
    yield Paragraph(f"The structure is checked to {evaluation.code_title} for {checks}.")
    if tables:
        yield Paragraph(f"The calculation takes the {named}.")
    yield from tables
    if evaluation.analysis is None:
        yield from runs_beside_job(evaluation.runs_beside_job, evaluation.units)
    if notes := sentences(evaluation.findings, "note", for_reviewer=True):
        yield Bullets("Assumptions", notes)
    yield Bullets("References", CODES[evaluation.job.code].references)


def _factors(evaluation: Evaluation) -> Table:
    lines = lines_behind(check.adequacy for check in evaluation.made)
    rows = (
        (capitalized(line.name), source_of(line), significant(float(line)))
        for line in lines
        if line.role == "factor" and not line.numbers.ndim
    )
    return Table(
        ["Factor", "Source", "Value"],
        list(dict.fromkeys(rows)),
        2,
        "Load and safety factors",
        "factors",
    )


def _loads(evaluation: Evaluation) -> Table:
    """Those that are worked out here. An FE run brings its own."""
    found: dict[tuple[str, str], dict[str, None]] = {}
    for row in evaluation.rows:
        for line in lines_behind([row.source.adequacy]) if not row.source.places else ():
            if line.role == "load":
                found.setdefault(_load(line, evaluation), {})[
                    evaluation.combination_title(row.combination)
                ] = None
    rows = [[name, ", ".join(combinations), value] for (name, value), combinations in found.items()]
    return Table(["Load", "In combination", "Unfactored"], rows, 2, "Loads", "loads")


def _load(line: Value, evaluation: Evaluation) -> tuple[str, str]:
    return capitalized(line.name), pretty(line.kind.show(float(line), evaluation.units))


def _combinations(evaluation: Evaluation) -> Table:
    job, described = evaluation.job, {}
    for own in evaluation.wall.combinations if isinstance(job, RunsJob) and job.runs else ():
        text = f'Dead load of run "{own.dead.name}"'
        if own.live is not None:
            text += f', and the live load of run "{own.live.name}"'
            text += f' minus run "{own.less.name}"' if own.less else ""
        described[own.name] = text
    of_runs = {own.name for own in evaluation.wall.combinations}
    for name in dict.fromkeys(row.combination for row in evaluation.rows):
        if name not in of_runs:
            described[name] = _COMBINATIONS.get(name, "Soil, any water, and this vehicle")
    rows = [[evaluation.combination_title(name), text] for name, text in described.items()]
    return Table(["Combination", "Loads"], rows, 2, "Load combinations", "combinations")

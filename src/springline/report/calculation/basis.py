"""The basis of design: the standard, its factors, the loads, and what is assumed."""

from collections.abc import Iterator, Sequence

from springline.assembly.wall import Combination
from springline.codes import check_title
from springline.dimensions import significant
from springline.evaluation.record import Evaluation
from springline.installation.site import Installation
from springline.phrases import capitalized
from springline.report.calculation.findings import sentences
from springline.report.calculation.numbers import pretty
from springline.report.calculation.runs import runs_beside_job
from springline.report.calculation.sign_off import REFERENCES
from springline.report.calculation.working import source_of
from springline.report.document import Block, Bullets, Heading, Paragraph, Table, reference
from springline.working.check import Check, held_by
from springline.working.terms import Value, lines_behind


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
    yield REFERENCES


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
    described = {
        own.name: _of_runs(own) if evaluation.analysis is None else _of_model(own)
        for own in evaluation.wall.combinations
    }
    for name in dict.fromkeys(row.combination for row in evaluation.rows):
        checks = [check for check in evaluation.made if check.combination == name]
        described.setdefault(name, _in_closed_form(checks, evaluation.installation))
    rows = [[evaluation.combination_title(name), text] for name, text in described.items()]
    return Table(["Combination", "Loads"], rows, 2, "Load combinations", "combinations")


def _of_runs(combination: Combination) -> str:
    text = f'Dead load of run "{combination.dead.name}"'
    if combination.live is not None:
        text += f', and the live load of run "{combination.live.name}"'
    if combination.less is not None:
        text += f' minus run "{combination.less.name}"'
    return text


def _of_model(combination: Combination) -> str:
    text = f'Soil at the modulus "{combination.dead.duration}"'
    if combination.live is not None:
        text += f', and {combination.vehicles[0]} at "{combination.live.duration}"'
    return text


def _in_closed_form(checks: Sequence[Check], installation: Installation) -> str:
    """From the loads that its checks hold."""
    held = held_by(checks)
    if installation.unit_weight.key not in held and all(c.part == "installation" for c in checks):
        loads = [own.title for own in installation.loads if own.id in held]
        return (
            capitalized(" and ".join(loads))
            or "No load: the rules for handling, cover and the trench"
        )
    vehicles = dict.fromkeys(own.title for own in installation.vehicles if own.id in held)
    others = [
        own.title for own in installation.loads if own.id in held and own.title not in vehicles
    ]
    parts = [*others, " or ".join(vehicles)] if vehicles else others
    return f"Soil, with {' and '.join(parts)}" if parts else "Soil alone"

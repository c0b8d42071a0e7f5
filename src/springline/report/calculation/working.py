"""The working of one check at one place, from the evaluation's own values."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from springline.dimensions import System, show_adequacy, significant
from springline.evaluation.record import Row
from springline.phrases import capitalized
from springline.report.calculation.formula import lay_out, symbol
from springline.report.calculation.numbers import cleaned, pretty
from springline.report.calculation.plates import plate_table, plates_among
from springline.report.document import Block, Heading, Paragraph, Step, Table
from springline.report.math import Math
from springline.working.terms import OPERATIONS, Expression, Operation, Value, lines_behind

DIGITS = 4
# The heading under which a document has worked each value that is the same at every place.
Worked: TypeAlias = dict[Value, str]


def working(
    row: Row,
    units: System,
    title: str = "",
    worked: Worked | None = None,
    *,
    situation: str = "",
    every_plate: bool = True,
) -> list[Block]:
    """Without `every_plate`, the most slender is worked in full and a table has them all."""
    check, title = row.source, title or capitalized(row.title)
    results = [check.demand, check.capacity, *[check.adequacy] * (row.adequacy is not None)]
    where = f", at {row.location}" if row.location else ""
    outcome = "There is no demand."
    if row.adequacy is not None:
        outcome = f"Adequacy {show_adequacy(row.adequacy)}: {'passes' if row.passes else 'FAILS'}."
    return [
        Heading(title, level=2),
        Paragraph(f"{situation or f'Combination {row.combination}{where}'} ({row.clause})."),
        *derivation(results, units, row.place, worked, title, every_plate=every_plate),
        Paragraph(outcome, "pass" if row.passes else "fail"),
    ]


def derivation(
    results: Sequence[Value],
    units: System,
    place: int = 0,
    worked: Worked | None = None,
    title: str = "",
    *,
    every_plate: bool = True,
) -> list[Block]:
    """A table of what is given, then a step for each line that leads to the results."""
    worked = {} if worked is None else worked
    lines = lines_behind(results, worked)
    plates = [] if every_plate else plates_among(lines)
    slenderest = max(plates, key=lambda plate: plate["λ"].at(place), default=None)
    in_table = {value for plate in plates if plate is not slenderest for value in plate.values()}
    inputs: dict[str, list[str | Math]] = {}
    steps: dict[str, list[Block]] = {}
    for value in (own for own in lines if own not in in_table):
        shown = significant(cleaned(value, place) * value.kind.scale(units), 6)
        shown = pretty(f"{shown} {value.kind.unit(units)}")
        if value.formula is None or value in worked:
            source = f"worked under {worked[value]}" if value in worked else source_of(value)
            inputs[value.symbol + shown] = [symbol(value), shown, meaning(value), source]
        else:
            steps[value.symbol + shown] = [_step(value, place, units)]
        if in_table and slenderest and value is slenderest["b"]:
            steps[value.symbol + shown] += plate_table(plates, place, units, title)
    worked |= {v: title for v in lines if v.formula and not v.numbers.ndim and v not in worked}
    given = Table(["Given", "Value", "Meaning", "Source"], list(inputs.values()), left=4)
    return [given, *(block for blocks in steps.values() for block in blocks)]


def source_of(value: Value) -> str:
    """A clause, a run or a section; or else the job, whose keys mean nothing to a reviewer."""
    return "input" if value.clause in value.origins else value.clause


def meaning(value: Value) -> str:
    return value.meaning or value.name


def _step(line: Value, place: int, units: System) -> Step:
    assert line.formula is not None
    system: System = "us" if line.inch_pound else units
    result, digits = cleaned(line, place) * line.kind.scale(system), DIGITS
    while line.symbol == "adequacy" and result < 1 <= float(significant(result, digits)):
        digits += 1  # a failure never prints as 1
    printed = significant(result, digits)

    def operand(value: Value, count: int) -> str:
        return significant(cleaned(value, place) * value.kind.scale(system), count)

    def keyed_in(node: Expression, count: int) -> float:
        if isinstance(node, Operation):
            return float(OPERATIONS[node.name](*(keyed_in(part, count) for part in node.operands)))
        return float(operand(node, count)) if isinstance(node, Value) else node

    # Operands get as many digits as a calculator needs to arrive at the printed result.
    with np.errstate(all="ignore"):
        enough = (
            n
            for n in range(digits, 17)
            if significant(keyed_in(line.formula, n), digits) == printed
        )
        count = next(enough, 17)
    remark = ""
    if system != units:
        remark = f"worked in inches and lbf; {pretty(line.kind.show(cleaned(line, place), units))}"
    return Step(
        meaning(line),
        line.clause,
        symbol(line),
        lay_out(line.formula),
        lay_out(line.formula, lambda value: operand(value, count)),
        printed.replace("-", "−"),
        pretty(line.kind.unit(system)),
        remark,
    )

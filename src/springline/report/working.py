"""The working of one check at one place, from the evaluation's own values."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from springline.dimensions import System, show_adequacy, significant
from springline.evaluation.record import Row
from springline.report.document import Block, Heading, Math, Paragraph, Step, Table
from springline.report.formula import lay_out, symbol
from springline.working.terms import OPERATIONS, Expression, Operation, Value, lines_behind

DIGITS = 4
# The heading under which a document has worked each value that is the same at every place.
Worked: TypeAlias = dict[Value, str]


def pretty(unit: str) -> str:
    return unit.replace("^2", "²").replace("^3", "³").replace("^4", "⁴").replace("*", "·")


def working(row: Row, units: System, title: str = "", worked: Worked | None = None) -> list[Block]:
    check, title = row.source, title or row.check.replace("_", " ").capitalize()
    results = [check.demand, check.capacity, *[check.adequacy] * (row.adequacy is not None)]
    where = f", at {row.location}" if row.location else ""
    outcome = "There is no demand."
    if row.adequacy is not None:
        outcome = f"Adequacy {show_adequacy(row.adequacy)}: {'passes' if row.passes else 'FAILS'}."
    return [
        Heading(title, level=2),
        Paragraph(f"Combination {row.combination}{where} ({row.clause})."),
        *derivation(results, units, row.place, worked, title),
        Paragraph(outcome, "pass" if row.passes else "fail"),
    ]


def derivation(
    results: Sequence[Value],
    units: System,
    place: int = 0,
    worked: Worked | None = None,
    title: str = "",
) -> list[Block]:
    """A table of what is given, then a step for each line that leads to the results."""
    worked = {} if worked is None else worked
    lines = lines_behind(results, worked)
    inputs: dict[str, list[str | Math]] = {}
    steps: dict[str, Block] = {}
    for value in lines:
        shown = significant(value.at(place) * value.kind.scale(units), 6)
        shown = pretty(f"{shown} {value.kind.unit(units)}")
        if value.formula is None or value in worked:
            source = f"worked under {worked[value]}" if value in worked else value.clause
            inputs[value.symbol + shown] = [symbol(value), shown, value.name, source]
        else:
            steps[value.symbol + shown] = _step(value, place, units)
    worked |= {v: title for v in lines if v.formula and not v.numbers.ndim and v not in worked}
    given = Table(["Given", "Value", "Meaning", "Source"], list(inputs.values()), left=4)
    return [given, *steps.values()]


def _step(line: Value, place: int, units: System) -> Step:
    assert line.formula is not None
    system: System = "us" if line.inch_pound else units
    result, digits = line.at(place) * line.kind.scale(system), DIGITS
    while line.symbol == "adequacy" and result < 1 <= float(significant(result, digits)):
        digits += 1  # a failure never prints as 1
    printed = significant(result, digits)

    def operand(value: Value, count: int) -> str:
        return significant(value.at(place) * value.kind.scale(system), count)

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
        remark = f"worked in inches and lbf; {pretty(line.kind.show(line.at(place), units))}"
    return Step(
        line.name,
        line.clause,
        symbol(line),
        lay_out(line.formula),
        lay_out(line.formula, lambda value: operand(value, count)),
        printed.replace("-", "−"),
        pretty(line.kind.unit(system)),
        remark,
    )

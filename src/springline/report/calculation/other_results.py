"""What a job shows besides its checks: the closed form beside FE results, and other results."""

from collections.abc import Iterator

from springline.dimensions import significant
from springline.evaluation.record import Evaluation, Row
from springline.phrases import capitalized
from springline.report.calculation.adequacy_table import marked
from springline.report.calculation.numbers import pretty
from springline.report.calculation.working import Worked, derivation, meaning, working
from springline.report.document import Block, Bullets, Cell, Heading, Paragraph, Table


def other_results(evaluation: Evaluation) -> Iterator[Block]:
    def cells(row: Row) -> tuple[str, Cell]:
        return significant(row.demand), marked(row.adequacy)

    if evaluation.closed_form:
        yield Table(
            [
                "Check",
                "unit",
                "FE demand",
                "FE adequacy",
                "closed form demand",
                "closed form adequacy",
            ],
            [
                [
                    capitalized(row.title),
                    pretty(row.unit),
                    *cells(evaluation.least_on_wall(row.check)),
                    *cells(row),
                ]
                for row in evaluation.closed_form
            ],
            left=2,
            caption="The closed form beside the finite element results",
            name="closed form",
        )
        yield Paragraph("These closed-form values are for comparison, not for the verdict.", "note")
    if evaluation.quantities:
        shown = (
            f"{meaning(value)}: {pretty(value.kind.show(float(value), evaluation.units))}"
            for value in evaluation.quantities
        )
        yield Bullets("Other results", list(shown))


def other_working(
    evaluation: Evaluation, worked: Worked, *, every_plate: bool = True
) -> Iterator[Block]:
    if evaluation.quantities:
        yield Heading("Other results", level=2)
        yield from derivation(evaluation.quantities, evaluation.units, 0, worked, "Other results")
    if evaluation.closed_form:
        yield Heading("Working in closed form, for comparison")
        for row in evaluation.closed_form:
            title = f"{capitalized(row.title)} in closed form"
            yield from working(row, evaluation.units, title, worked, every_plate=every_plate)

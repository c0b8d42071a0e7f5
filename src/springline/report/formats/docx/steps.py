"""Lines of working as a table: what each is, its equation, and its result."""

from collections.abc import Sequence

from springline.report.document import Step
from springline.report.formats.docx.columns import BOLD
from springline.report.formats.docx.equations import equation
from springline.report.formats.docx.grid import grid, grid_cell, grid_row
from springline.report.formats.docx.markup import Element, element, paragraph, run
from springline.report.formats.docx.styles import MUTED, PADDING, TABLE_SIZE, Styles
from springline.report.formats.lines import Line, broken, width
from springline.report.formats.measure import text_width
from springline.report.math import Operator, Row

EQUALS = Operator("=")
WIDEST_NAME = 100.0


def steps_element(
    steps: Sequence[Step], room: float, styles: Styles, *, keep_next: bool
) -> Element:
    name = min(0.2 * room, WIDEST_NAME)
    result = BOLD * max(text_width(_result(step), TABLE_SIZE) for step in steps) + 2 * PADDING
    result = min(result, 0.2 * room)
    widths = (name, room - name - result, result)
    rows = [_row(step, widths, styles, keep_next and step is steps[-1]) for step in steps]
    return grid(styles.table, widths, rows)


def _result(step: Step) -> str:
    return f"=\u00a0{step.result} {step.unit}".rstrip()


def _row(step: Step, widths: tuple[float, float, float], styles: Styles, keep: bool) -> Element:
    def words(text: str, look: Element | None = None, align: str = "") -> Element:
        return paragraph(styles["Report Cell"], run(text, look), keep_next=keep, align=align)

    def aside(text: str) -> list[Element]:
        return [words(text, element("w:color", val=MUTED))] if text else []

    def equations(lines: list[Line]) -> list[Element]:
        style = styles["Report Equation"]
        return [paragraph(style, equation(line), keep_next=keep) for line in lines]

    name, middle, last = widths
    cells = [grid_cell(name, words(step.name), *aside(step.clause))]
    result = words(_result(step), element("w:b"), "right")
    symbols, numbers = Row((step.symbol, EQUALS, step.formula)), Row((EQUALS, step.numbers))
    room = middle - 2 * PADDING
    if max(width(symbols), width(numbers)) > room:  # it takes the result's column too
        lines = [*broken(symbols, room + last), *broken(numbers, room + last)]
        cells.append(
            grid_cell(middle + last, *equations(lines), result, *aside(step.remark), span=2)
        )
    else:
        lines = [[symbols, numbers]] if width(symbols, numbers) <= room else [[symbols], [numbers]]
        cells.append(grid_cell(middle, *equations(lines), *aside(step.remark)))
        cells.append(grid_cell(last, result, level="center" if len(lines) == 1 else "bottom"))
    return grid_row(cells)

"""A `Table` as one of Word's."""

from springline.report.document import Cell, Table
from springline.report.formats.docx.columns import BOLD, Fit
from springline.report.formats.docx.equations import equation
from springline.report.formats.docx.grid import grid, grid_cell, grid_row
from springline.report.formats.docx.markup import Element, element, flag, paragraph, run
from springline.report.formats.docx.styles import MUTED, PADDING, RED, TABLE_SIZE, Styles
from springline.report.formats.lines import broken
from springline.report.formats.measure import text_width
from springline.report.math import Math, Symbol

MOST_UNBROKEN = 12  # rows of a table that stays on one page


def table_element(table: Table, fit: Fit, styles: Styles, *, keep_next: bool) -> Element:
    def row(cells: list[str | Cell | Math], keep: bool, is_heading: bool = False) -> Element:
        style = styles["Report Cell Heading" if is_heading else "Report Cell"]
        laid_out = []
        for column, width in zip(fit.columns, fit.widths, strict=True):
            align = "right" if column >= table.left else ""
            lines = _lines(cells[column], fit.size, width - 2 * PADDING)
            content = [paragraph(style, *line, keep_next=keep, align=align) for line in lines]
            level = "bottom" if is_heading else "center"
            laid_out.append(grid_cell(width, *content, level=level, is_ruled=is_heading))
        return grid_row(laid_out, is_heading=is_heading)

    rows, last = [row([*table.headings], True, is_heading=True)], len(table.rows) - 1
    for number, cells in enumerate(table.rows):
        stays = last < MOST_UNBROKEN or number in (0, last - 1)
        rows.append(row([*cells], keep_next if number == last else stays))
    return grid(styles.table, fit.widths, rows)


def _lines(cell: str | Cell | Math, size: float, room: float) -> list[list[Element]]:
    def sized() -> Element | None:
        return None if size == TABLE_SIZE else element("w:sz", val=round(2 * size))

    if isinstance(cell, Symbol):  # as text, since LibreOffice would set an equation in 12 pt
        below = run(cell.subscript, sized(), element("w:vertAlign", val="subscript"))
        return [[run(cell.base, flag("w:i", len(cell.base) == 1), sized()), below]]
    if isinstance(cell, str):
        cell = Cell(cell)
    if not isinstance(cell, Cell):
        return [[equation(line)] for line in broken(cell, room)]
    text = cell.text
    if any(BOLD * text_width(word, size) > room for word in text.split()):
        text = text.replace("_", "_\u200b")  # a long name breaks there, not at any letter
    failing = [element("w:b"), element("w:color", val=RED)] if cell.tone == "fail" else []
    runs = [run(text, *failing, sized())]
    if cell.mark:
        raised = element("w:vertAlign", val="superscript")
        runs.append(run(f"\u00a0{cell.mark}", element("w:color", val=MUTED), sized(), raised))
    return [runs]

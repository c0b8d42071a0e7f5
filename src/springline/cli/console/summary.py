"""An evaluation in five seconds: the verdict, what governs, one table, then the caveats."""

from rich.console import Console
from rich.table import Table
from rich.text import Text

from springline.cli.console import terminal
from springline.cli.console.blocks import print_blocks
from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation, Row
from springline.report.calculation.adequacy_table import adequacy_grid
from springline.report.calculation.findings import list_title, sentences
from springline.report.calculation.other_results import other_results
from springline.working.findings import LISTS, Findings


def print_summary(evaluation: Evaluation) -> None:
    out = terminal.console()
    governing = evaluation.governing
    passing = "black on yellow" if evaluation.findings.any_open else "white on green"
    colours = passing if governing.passes else "white on red"
    verdict = terminal.text(f" {evaluation.headline} ", f"bold {colours}")
    out.print(verdict, terminal.text(f"{evaluation.title} ({evaluation.code_title})", "bold"))
    out.print(terminal.text(f"Least adequacy {governing.describe()}"), soft_wrap=True)
    for rows in evaluation.row_groups:
        table = _adequacy_table(rows, governing)
        if out.measure(table).maximum >= out.width:
            table.padding = 0
        out.print()
        out.print(table)
    where = " (station or node);" * bool(evaluation.wall.structures)
    out.print(f"Capacity / demand, passing at 1.00;{where} - no demand.", style="dim")
    print_blocks(other_results(evaluation))
    print_findings(out, evaluation.findings)


def print_findings(out: Console, findings: Findings) -> None:
    for kind in LISTS:
        style = "bold yellow" if kind in ("warning", "override") else "bold"
        terminal.print_list(out, list_title(kind), sentences(findings, kind), style)


def _adequacy_table(rows: list[Row], governing: Row) -> Table:
    width, grid = max(len(row.shown_station) for row in rows), adequacy_grid(rows)
    table = terminal.table([grid.corner, *map(terminal.folded, grid.across)])
    for name, line in grid.lines.items():
        cells = (_cell(row, governing, width) if row else "" for row in line)
        table.add_row(terminal.text(name), *cells)
    return table


def _cell(row: Row, governing: Row, width: int) -> Text:
    words = show_adequacy(row.adequacy)
    if row.source.places is not None:
        words += " " + ("" if row.adequacy is None else f"({row.shown_station})").rjust(width + 2)
    if not row.passes:
        return terminal.text(f"FAIL {words}", "bold red")
    return terminal.text(words, "bold reverse" if row is governing else "")

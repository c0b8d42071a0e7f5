"""The least adequacy of each check in each combination, for the terminal and the report."""

from collections.abc import Callable
from dataclasses import dataclass

from springline.dimensions import show_adequacy
from springline.evaluation.record import Evaluation, Row
from springline.report.document import Cell

MOST_ACROSS = 5


@dataclass(frozen=True)
class AdequacyGrid:
    """`lines` has a cell for each of `across`, which is None where a check is not made."""

    corner: str
    across: list[str]
    lines: dict[str, list[Row | None]]


def adequacy_grid(rows: list[Row], check_title: Callable[[str], str] = str) -> AdequacyGrid:
    """Checks down the side, unless there are more combinations than fit across."""
    cells = {(check_title(row.check), row.combination): row for row in rows}
    checks, combinations = (list(dict.fromkeys(names)) for names in zip(*cells, strict=True))
    if len(combinations) > max(len(checks), MOST_ACROSS):
        lines = {name: [cells.get((c, name)) for c in checks] for name in combinations}
        return AdequacyGrid("Combination", checks, lines)
    lines = {check: [cells.get((check, name)) for name in combinations] for check in checks}
    return AdequacyGrid("Check", combinations, lines)


def marked(adequacy: float | None, after: str = "") -> Cell:
    if adequacy is not None and adequacy < 1:
        return Cell(f"FAIL {show_adequacy(adequacy)}{after}", "fail")
    return Cell(show_adequacy(adequacy) + after)


def least_cell(evaluation: Evaluation, check: str) -> Cell:
    is_made = check in evaluation.check_names
    return marked(evaluation.least(check).adequacy) if is_made else Cell("not made")

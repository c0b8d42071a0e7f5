"""Running many jobs from a command, and their summary."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from springline.cli.console import terminal
from springline.cli.console.summary import print_findings
from springline.cli.console.workers import workers_for
from springline.dimensions import show_adequacy
from springline.studies.batch import Outcome, check_many, merged_findings

_STYLES = {"pass": "green", "fail": "bold red", "refused": "bold yellow"}


def run_jobs(jobs: Sequence[Path], changes: Mapping[str, object], workers: int) -> list[Outcome]:
    pool = workers_for(min(workers, len(jobs)))
    with terminal.progress(len(jobs)) as advance, pool as executor:
        return check_many(
            jobs, executor, lambda outcome: advance(outcome.job.name), changes=changes
        )


def print_batch(outcomes: Sequence[Outcome]) -> None:
    out = terminal.console()
    counts: Counter[str] = Counter(outcome.verdict for outcome in outcomes)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in _STYLES)
    out.print(terminal.text(f"{len(outcomes)} jobs: {tally}\n", "bold"))
    table = terminal.table(["Job", "Verdict", "Check", "Combination", "Station", "Adequacy"], 4)
    for outcome in outcomes:
        cells: list[object] = []
        headline = outcome.verdict.upper()
        if outcome.evaluation is not None:
            row, headline = outcome.evaluation.governing, outcome.evaluation.headline
            cells = [row.check, row.combination, row.shown_station, show_adequacy(row.adequacy)]
        verdict = terminal.text(headline, _STYLES[outcome.verdict])
        table.add_row(terminal.text(outcome.job), verdict, *map(terminal.text, cells))
    out.print(table)
    evaluations = {str(o.job): o.evaluation for o in outcomes if o.evaluation is not None}
    print_findings(out, merged_findings(evaluations, "us"))

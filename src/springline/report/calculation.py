"""The calculation report of one job."""

from collections.abc import Iterator, Mapping

import numpy as np

from springline.assembly.labels import shown_labels
from springline.assembly.wall import Combination
from springline.dimensions import significant
from springline.evaluation.record import Evaluation, Row
from springline.report.adequacy_table import adequacy_grid, marked
from springline.report.document import Block, Document, Heading, Image, Paragraph, Table
from springline.report.findings import findings_blocks
from springline.report.inputs import file_blocks, input_blocks
from springline.report.model import model_blocks
from springline.report.other_results import other_results, other_working
from springline.report.sign_off import footer, sign_off
from springline.report.working import Worked, pretty, working
from springline.results.beams import KINDS

MOST_STATION_ROWS = 300


def calculation(evaluation: Evaluation, figures: Mapping[str, str], problem: str) -> Document:
    """`figures` maps each figure's name to its caption."""

    def images(*names: str, width: float = 0.82) -> list[Block]:
        return [Image(name, figures[name], width) for name in names if name in figures]

    blocks = [
        *_first_page(evaluation, images("adequacy", width=0.72), problem),
        *input_blocks(evaluation),
    ]
    if evaluation.analysis is not None:
        blocks += model_blocks(evaluation.analysis, evaluation.units, images("mesh", width=1))
    diagrams = images("thrust", "moment", "shear", "deformed", "adequacy_along_wall")
    if results := [*other_results(evaluation), *diagrams]:
        blocks += [Heading("Results"), *results]
    blocks += [
        Heading("Working", new_page=True),
        Paragraph(
            "Each check is worked where it governs. Thrust and strain are positive in compression, "
            "and moment when the inside face is in tension. A number in a formula carries as many "
            "digits as a calculator needs to reach the printed result.",
            "note",
        ),
    ]
    worked: Worked = {}
    for name in evaluation.check_names:
        for row in evaluation.governing_rows(name):
            blocks += working(row, evaluation.units, worked=worked)
        blocks += images(f"adequacy_{name}", width=0.62) + images(f"section_{name}")
    blocks += other_working(evaluation, worked)
    if any(row.source.places and row.source.places.table == "stations" for row in evaluation.rows):
        blocks.append(Heading("Stations", new_page=True))
        blocks += [b for c in evaluation.wall.combinations for b in _stations(evaluation, c)]
    return Document(evaluation.title, footer(), [*blocks, *file_blocks(evaluation.files)])


def _first_page(evaluation: Evaluation, picture: list[Block], problem: str) -> Iterator[Block]:
    governing = evaluation.governing
    yield sign_off(evaluation)
    summary = pretty(governing.describe().replace("\n", " "))
    yield Paragraph(f"{evaluation.headline}. Least adequacy {summary}", evaluation.verdict)
    yield from map(_adequacy_table, evaluation.row_groups)
    where = " The station or node is in brackets." * bool(evaluation.wall.structures)
    yield Paragraph(
        f"Adequacy is capacity / demand, and passes at 1.00.{where} A dash is no demand.", "note"
    )
    yield from findings_blocks(evaluation.findings, problem)
    yield from picture


def _adequacy_table(rows: list[Row]) -> Table:
    grid = adequacy_grid(rows, lambda check: check.replace("_", " "))
    return Table(
        [grid.corner, *grid.across],
        [[name, *(_cell(row) if row else "" for row in line)] for name, line in grid.lines.items()],
    )


def _cell(row: Row) -> str:
    has_place = row.station is not None and row.adequacy is not None
    return marked(row.adequacy) + (f"\u00a0({row.shown_station})" if has_place else "")


def _stations(evaluation: Evaluation, combination: Combination) -> Iterator[Block]:
    units, labels = evaluation.units, evaluation.station_labels
    labels = labels.assign(station=shown_labels(labels))
    held = [name for name in ("group", "station", "point") if labels[name].notna().any()]
    forces = {}
    for name in ("thrust", "moment"):
        loads = {"dead": getattr(combination.dead, name)}
        loads |= {"live": combination.live_effect(name)} if combination.live else {}
        for load, values in loads.items():
            forces[pretty(KINDS[name].heading(f"{load} {name}", units))] = values * KINDS[
                name
            ].scale(units)
    adequacies = {
        row.check: evaluation.least_by_place(row.check, combination.name)["stations"]
        for row in evaluation.rows
        if row.combination == combination.name
        and row.source.places
        and row.source.places.table == "stations"
    }
    if not adequacies:
        return
    least = np.min(list(adequacies.values()), axis=0)
    rows = np.sort(np.argsort(least, kind="stable")[:MOST_STATION_ROWS])
    decimals = {
        name: max(3 - len(significant(np.abs(v).max(), 1).partition(".")[0].lstrip("0")), 0) + 1
        for name, v in forces.items()
    }
    yield Heading(combination.name, level=2)
    note = "Unfactored forces, and adequacies. results.xlsx has every intermediate value."
    note += f" These are the {len(rows)} most critical stations." * (len(rows) < len(least))
    yield Paragraph(note, "note")
    yield Table(
        [*held, *forces, *(name.replace("_", " ") for name in adequacies)],
        [
            [
                *(str(labels[name].iloc[row]) for name in held),
                *(f"{values[row]:z.{decimals[name]}f}" for name, values in forces.items()),
                *(marked(float(values[row])) for values in adequacies.values()),
            ]
            for row in rows
        ],
        left=len(held),
    )

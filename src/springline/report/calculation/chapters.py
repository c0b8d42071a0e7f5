"""The calculation report of one job."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from springline.codes import check_title
from springline.dimensions import show_adequacy, significant
from springline.evaluation.record import Evaluation, Row
from springline.phrases import capitalized
from springline.report.calculation.adequacy_table import adequacy_grid, marked
from springline.report.calculation.basis import basis_blocks
from springline.report.calculation.envelope import Envelope
from springline.report.calculation.findings import findings_blocks
from springline.report.calculation.images import images_of
from springline.report.calculation.inputs import input_blocks
from springline.report.calculation.model import model_blocks
from springline.report.calculation.numbers import pretty
from springline.report.calculation.other_results import other_results, other_working
from springline.report.calculation.runs import wheel_load_blocks
from springline.report.calculation.sign_off import signed_document
from springline.report.calculation.working import Worked, working
from springline.report.document import (
    Block,
    Cell,
    Contents,
    Document,
    Heading,
    Image,
    Paragraph,
    Table,
    reference,
)
from springline.working.findings import FindingKind

WITHOUT_3D = "2D elevations stand in for the 3D figures."
RESULTS = {
    "adequacy_along_wall": "the adequacy along the wall",
    "thrust": "the thrust",
    "moment": "the moment",
    "arch": "the wall with its stations",
    "deformed": "its deformed shape",
    "bed": "the deformed ground with its stress",
    "required_bearing": "the bearing that the subgrade needs",
}


def calculation(evaluation: Evaluation, figures: Mapping[str, str], problem: str) -> Document:
    """`figures` maps each figure's name to its caption."""
    report = _Report(evaluation, figures)
    envelope = Envelope(evaluation)
    blocks = [
        *report.first_page(problem),
        Contents(),
        *basis_blocks(evaluation),
        *report.installation(),
        *input_blocks(evaluation, figures=figures, stamps=evaluation.stamps),
        *report.model(),
        *report.results(envelope),
        *report.working(),
        *_conclusions(evaluation.job.conclusions),
        *envelope.appendix(),
    ]
    return signed_document(evaluation.title, evaluation.file, blocks)


@dataclass(frozen=True)
class _Report:
    evaluation: Evaluation
    figures: Mapping[str, str]

    def first_page(self, problem: str) -> Iterator[Block]:
        evaluation, row = self.evaluation, self.evaluation.governing
        yield Paragraph(
            f"{evaluation.headline}. The least adequacy is {show_adequacy(row.adequacy)}, for "
            f"{row.title}, {self._situation(row)}. Demand {significant(row.demand)}, capacity "
            f"{significant(row.capacity)} {pretty(row.unit)} ({row.clause}).",
            evaluation.verdict,
        )
        yield from _paragraphs(evaluation.job.summary, "Summary, by the preparer: ")
        tables = [self._adequacy_table(rows, n) for n, rows in enumerate(evaluation.row_groups)]
        chart = self._images("adequacy")
        names = [table.name for table in tables] + [image.name for image in chart]
        where = " The station or node is in brackets." * bool(evaluation.wall.structures)
        yield Paragraph(
            f"Adequacy ({', '.join(map(reference, names))}) is capacity / demand, and passes at "
            f"1.00.{where} A dash is no demand.",
            "note",
        )
        yield from tables
        kinds: list[FindingKind] = ["warning", "override", "not_checked"]
        yield from findings_blocks(
            evaluation.findings, WITHOUT_3D if problem else "", for_reviewer=True, kinds=kinds
        )
        yield from chart

    def installation(self) -> Iterator[Block]:
        for image in self._images("installation"):
            yield Heading("Installation")
            yield Paragraph(f"{reference(image.name)} is drawn to scale from the job.")
            yield image

    def model(self) -> Iterator[Block]:
        yield from model_blocks(self.evaluation, self._images("mesh"))

    def results(self, envelope: Envelope) -> Iterator[Block]:
        images, others = self._images(*RESULTS), list(other_results(self.evaluation))
        if not (images or others):
            return
        yield Heading("Results")
        shown = [f"{reference(image.name)} shows {RESULTS[image.name]}." for image in images]
        if self.evaluation.closed_form:
            shown.append(f"{reference('closed form')} compares them with the closed form.")
        yield from [Paragraph(" ".join(shown))] * bool(shown)
        yield from (*envelope.map(), *images, *others)

    def working(self) -> Iterator[Block]:
        evaluation = self.evaluation
        yield Heading("Working")
        yield Paragraph(
            "Each check is worked where it governs. Thrust and strain are positive in compression, "
            "and moment when the inside face is in tension. A number in a formula carries as many "
            "digits as a calculator needs to reach the printed result.",
            "note",
        )
        yield from wheel_load_blocks(evaluation.runs_beside_job, evaluation.units)
        worked: Worked = {}
        for name in evaluation.check_names:
            close_up = self._images(f"section_{name}")
            for row in evaluation.governing_rows(name):
                situation = capitalized(self._situation(row))
                if row.source.places and close_up:
                    situation += f"; see {reference(close_up[0].name)}"
                yield from working(
                    row, evaluation.units, worked=worked, situation=situation, every_plate=False
                )
            yield from close_up
        yield from other_working(evaluation, worked, every_plate=False)

    def _situation(self, row: Row) -> str:
        """Such as "under Parked at crown, at the right foot (station 74 of group 2)"."""
        words, place = (
            f"under {self.evaluation.combination_title(row.combination)}",
            self.evaluation.place_of(row),
        )
        if row.combination in ("installation", "service") and not row.source.places:
            return (
                "for the installation" if row.combination == "installation" else "at service load"
            )
        if not row.location or row.check == "deflection_span":
            return words
        if not place:
            return f"{words}, at {row.location}"
        return f"{words}, {'' if place[0].isdigit() else 'at the '}{place} ({row.location})"

    def _images(self, *names: str) -> list[Image]:
        return images_of(self.figures, *names)

    def _adequacy_table(self, rows: list[Row], number: int) -> Table:
        grid = adequacy_grid(rows, lambda check: capitalized(check_title(check)))
        is_turned = grid.corner != "Check"
        across = (
            grid.across if is_turned else list(map(self.evaluation.combination_title, grid.across))
        )
        lines = [
            [
                self.evaluation.combination_title(name) if is_turned else name,
                *(_cell(row) if row else "" for row in line),
            ]
            for name, line in grid.lines.items()
        ]
        caption = (
            "Adequacy along the wall"
            if rows[0].source.places
            else "Adequacy of the whole structure"
        )
        return Table([grid.corner, *across], lines, 1, caption, f"adequacy {number}")


def _conclusions(text: str) -> list[Block]:
    return [Heading("Conclusions"), *_paragraphs(text)] if text.strip() else []


def _paragraphs(text: str, start: str = "") -> list[Block]:
    """The engineer's own, which are parted by empty lines."""
    parts = re.split(r"\n\s*\n", start + text.strip()) if text.strip() else []
    return [Paragraph(" ".join(part.split())) for part in parts]


def _cell(row: Row) -> Cell:
    has_place = row.station is not None and row.adequacy is not None
    return marked(row.adequacy, f"\u00a0({row.shown_station})" if has_place else "")

"""A table of fill heights, in feet or metres, and its report."""

from collections.abc import Callable, Iterator, Sequence

import pandas as pd

from springline.dimensions import Kind, significant
from springline.phrases import capitalized, in_words
from springline.report.calculation.adequacy_table import marked
from springline.report.calculation.findings import findings_blocks
from springline.report.calculation.inputs import file_blocks, input_blocks
from springline.report.calculation.sign_off import signed_document
from springline.report.document import Block, Cell, Document, Heading, Image, Paragraph, Table
from springline.studies.fill_heights import COVER_SCALES, CoverLimit, FillHeights, FillRange

Words = Callable[[str], str]


def fill_height_blocks(table: FillHeights) -> Iterator[Block]:
    """For the terminal, where checks have the names that `explain` and `skip` take."""
    yield Paragraph(f"Fill heights: {table.title} ({table.code_title})")
    yield from _limits(table, str, str)
    if table.tried:
        yield _tried(table, str, str)
    yield from findings_blocks(table.findings)


def fill_heights_document(table: FillHeights, figures: Sequence[Image]) -> Document:
    ends = _ends(table)
    blocks: list[Block] = []
    if not ends:
        blocks.append(Paragraph(f"No cover that was tried passes {table.code_title}.", "fail"))
    blocks += [*_limits(table, capitalized, in_words), figures[0]]
    blocks += findings_blocks(table.findings, for_reviewer=True)
    if table.tried:
        blocks += [Heading("Covers tried"), _tried(table, capitalized, in_words), *figures[1:]]
    if ends:
        embedment, side, limit = ends[0]
        blocks += _confirmations(table)
        heading = f"Inputs at the {side} cover in {embedment}"
        blocks += input_blocks(limit.evaluation, heading, stamps=table.stamps)
    else:
        blocks += file_blocks(table.stamps)
    return signed_document(f"Fill heights: {table.title}", table.file, blocks)


def limits_table(table: FillHeights) -> pd.DataFrame:
    units = {
        key: Kind.LENGTH.heading(key, table.units) for key in ("least_cover", "greatest_cover")
    }
    return pd.DataFrame(table.entries()).rename(columns=units)


def fill_height_sheets(table: FillHeights) -> dict[str, pd.DataFrame]:
    cover, scale = Kind.LENGTH.heading("cover", table.units), Kind.LENGTH.scale(table.units)
    checks = pd.DataFrame(
        {"embedment": name, "limit": side, cover: float(end.evaluation.job.soil.cover) * scale}
        | row.to_dict()
        for name, side, end in _ends(table)
        for row in end.evaluation.rows
    )
    tried = pd.DataFrame(table.to_dict()["tried"]).rename(columns={"cover": cover})
    sheets = {"fill_heights": limits_table(table), "checks": checks, "tried": tried}
    return {name: sheet for name, sheet in sheets.items() if not sheet.empty}


def _ends(table: FillHeights) -> list[tuple[str, str, CoverLimit]]:
    return [
        (own.embedment, side, end)
        for own in table.ranges
        for side, end in own.limits.items()
        if end
    ]


def _limits(table: FillHeights, heading: Words, cause: Words) -> Iterator[Block]:
    unit = COVER_SCALES[table.units].unit

    def cells(own: FillRange) -> list[str]:
        if own.least is None or own.greatest is None:
            return [own.embedment, "none", cause(own.obstacle), "none", ""]
        ends = (own.least, own.greatest)
        return [own.embedment, *(c for end in ends for c in (end.printed, cause(end.governed_by)))]

    headings = ["embedment", f"least [{unit}]", "set by", f"greatest [{unit}]", "set by"]
    yield Table(
        list(map(heading, headings)),
        [cells(own) for own in table.ranges],
        caption="Least and greatest cover",
        name="limits",
    )
    yield Paragraph("Cover over the crown, rounded to the safe side and confirmed.", "note")


def _tried(table: FillHeights, heading: Words, cause: Words) -> Table:
    scale = COVER_SCALES[table.units]
    unit, size = scale.unit, scale.size
    headings = [f"cover tried [{unit}]", "load cases", "governed by", "least adequacy"]
    rows: list[list[str | Cell]] = [
        [
            significant(own.cover / size),
            "all" if own.every_case else "likeliest",
            cause(own.governed_by),
            marked(own.adequacy),
        ]
        for own in table.tried
    ]
    return Table(
        list(map(heading, headings)), rows, 3, "Covers at which the model was run", "tried"
    )


def _confirmations(table: FillHeights) -> Iterator[Block]:
    unit = COVER_SCALES[table.units].unit
    rows: list[list[str | Cell]] = []
    for embedment, side, end in _ends(table):
        row = end.evaluation.governing
        limit = f"{side}, {end.printed} {unit}"
        rows.append([embedment, limit, row.title, row.clause, marked(row.adequacy)])
    yield Heading("The check at each limit")
    yield Paragraph(
        "The job was checked in full at each cover as it is printed. Adequacy is capacity over "
        "demand, and passes at 1.00. The workbook has every check, and the report of a job at one "
        "of these covers has the working."
    )
    headings = ["Embedment", "Cover", "Governing check", "Clause", "Adequacy"]
    yield Table(headings, rows, 4, "Least adequacy at each limit", "confirmations")

"""A table of fill heights, in feet or metres."""

from collections.abc import Iterator

from springline.dimensions import significant
from springline.report.adequacy_table import marked
from springline.report.document import Block, Paragraph, Table
from springline.report.findings import findings_blocks
from springline.studies.fill_heights import COVER_UNITS, FillHeights, FillRange


def fill_height_blocks(table: FillHeights) -> Iterator[Block]:
    unit, size = COVER_UNITS[table.units]

    def cells(own: FillRange) -> list[str]:
        if own.least is None or own.greatest is None:
            return [own.embedment, "none", own.obstacle, "none", ""]
        ends = (own.least, own.greatest)
        return [own.embedment, *(cell for end in ends for cell in (end.printed, end.governed_by))]

    yield Paragraph(f"Fill heights: {table.title} ({table.code_title})")
    yield Table(
        ["embedment", f"least [{unit}]", "set by", f"greatest [{unit}]", "set by"],
        [cells(own) for own in table.ranges],
    )
    yield Paragraph("Cover over the crown, rounded to the safe side and confirmed.", "note")
    if table.tried:
        yield Table(
            [f"cover tried [{unit}]", "load cases", "governed by", "least adequacy"],
            [
                [
                    significant(own.cover / size),
                    "all" if own.every_case else "likeliest",
                    own.governed_by,
                    marked(own.adequacy),
                ]
                for own in table.tried
            ],
            left=3,
        )
    yield from findings_blocks(table.findings)

"""A table of fill heights, in feet or metres."""

from collections.abc import Iterator

from springline.report.document import Block, Paragraph, Table
from springline.report.findings import findings_blocks
from springline.studies.fill_heights import COVER_UNITS, FillHeights, FillRange


def fill_height_blocks(table: FillHeights) -> Iterator[Block]:
    unit, _ = COVER_UNITS[table.units]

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
    yield Paragraph(
        "Cover over the top of the pipe, rounded to the safe side and confirmed.", "note"
    )
    yield from findings_blocks(table.findings)

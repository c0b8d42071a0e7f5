"""The full name of each source that a document cites."""

import re
from collections.abc import Iterable, Iterator, Sequence

from springline.codes.sources import SOURCES
from springline.report.document import Block, Bullets, Cell, Image, Paragraph, Step, Table


def references(own: Sequence[str], blocks: Iterable[Block]) -> Bullets:
    """`own` are those of the job's code."""
    text = " ".join(words for block in blocks for words in _texts(block))
    cited = (full for words, full in SOURCES.items() if re.search(rf"\b{words}", text))
    return Bullets("References", list(dict.fromkeys([*own, *cited])))


def _texts(block: Block) -> Iterator[str]:
    match block:
        case Paragraph():
            yield block.text
        case Bullets():
            yield from block.items
        case Step():
            yield block.clause
        case Image():
            yield block.caption
        case Table():
            cells = (cell for row in block.rows for cell in row)
            yield from (
                own.text if isinstance(own, Cell) else own
                for own in cells
                if isinstance(own, str | Cell)
            )

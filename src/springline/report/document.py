"""What a document can hold. Every string is plain text; renderers know only these blocks."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from springline.report.math import Math


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    new_page: bool = False
    kind: str = "heading"


@dataclass(frozen=True)
class Paragraph:
    """A note stays with what follows it, and a legend belongs to the table before it."""

    text: str
    tone: Literal["plain", "note", "legend", "pass", "fail"] = "plain"
    kind: str = "paragraph"


@dataclass(frozen=True)
class Bullets:
    title: str
    items: Sequence[str]
    kind: str = "bullets"


@dataclass(frozen=True)
class Cell:
    """`mark` is a letter that the table's legend explains."""

    text: str
    tone: Literal["plain", "fail"] = "plain"
    mark: str = ""


@dataclass(frozen=True)
class Table:
    """The first `left` columns hold words.

    One with a `caption` is numbered, and text can refer to it by its `name`.
    """

    headings: Sequence[str]
    rows: Sequence[Sequence[str | Cell | Math]]
    left: int = 1
    caption: str = ""
    name: str = ""
    kind: str = "table"


@dataclass(frozen=True)
class Image:
    """`name` is that of a figure, without its ending. `width` is a share of the text's."""

    name: str
    caption: str
    width: float = 1.0
    kind: str = "image"


@dataclass(frozen=True)
class Step:
    """One line of working: symbol = formula = numbers = result unit, then any conversion."""

    name: str
    clause: str
    symbol: Math
    formula: Math
    numbers: Math
    result: str
    unit: str
    remark: str = ""
    kind: str = "step"


@dataclass(frozen=True)
class Contents:
    kind: str = "contents"


@dataclass(frozen=True)
class Spot:
    """`x` and `y` are shares of a map's width and height, from its top left."""

    x: float
    y: float
    colour: str
    title: str
    tables: Sequence[Table]


@dataclass(frozen=True)
class WallMap:
    """For the screen alone: pointing at a spot shows its tables. `lines` are in a spot's terms."""

    aspect: float
    lines: Sequence[Sequence[tuple[float, float]]]
    spots: Sequence[Spot]
    kind: str = "map"


Block: TypeAlias = Heading | Paragraph | Bullets | Table | Image | Step | Contents | WallMap


@dataclass(frozen=True)
class Document:
    title: str
    footer: str
    blocks: Sequence[Block]
    logo: bytes = b""


# Private-use characters, which no name of a user's holds.
_REFERENCE = re.compile("\ue000([^\ue001]*)\ue001")


def reference(name: str) -> str:
    """It becomes "Figure 2" or "Table 3"."""
    return f"\ue000{name}\ue001"


def numbered(document: Document) -> Document:
    counts: Counter[str] = Counter()
    labels: dict[str, str] = {}
    blocks: list[Block] = []
    for block in document.blocks:
        if isinstance(block, Image | Table) and block.caption:
            word = "Figure" if isinstance(block, Image) else "Table"
            counts[word] += 1
            labels[block.name] = f"{word} {counts[word]}"
            block = replace(block, caption=f"{labels[block.name]}. {block.caption}")
        blocks.append(block)

    def resolved(block: Block) -> Block:
        if not isinstance(block, Paragraph):
            return block
        return replace(block, text=_REFERENCE.sub(lambda m: labels.get(m[1], m[0]), block.text))

    return replace(document, blocks=list(map(resolved, blocks)))

"""What a document can hold. Every string is plain text; renderers know only these blocks."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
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
    note: str = ""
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


@dataclass(frozen=True)
class Label:
    """What a figure or table is called, such as "Figure 2"."""

    word: str
    number: int

    def __str__(self) -> str:
        return f"{self.word} {self.number}"


def labels(blocks: Sequence[Block]) -> tuple[list[Label | None], dict[str, Label]]:
    """The label of each block in turn, and the labels by name."""
    counts: Counter[str] = Counter()
    in_turn: list[Label | None] = []
    by_name: dict[str, Label] = {}
    for block in blocks:
        label = None
        if isinstance(block, Image | Table) and block.caption:
            word = "Figure" if isinstance(block, Image) else "Table"
            counts[word] += 1
            label = by_name[block.name] = Label(word, counts[word])
        in_turn.append(label)
    return in_turn, by_name


def split_at_references(text: str, by_name: Mapping[str, Label]) -> list[str | Label]:
    parts = enumerate(_REFERENCE.split(text))
    return [by_name.get(part, reference(part)) if n % 2 else part for n, part in parts]


def numbered(document: Document) -> Document:
    in_turn, by_name = labels(document.blocks)

    def resolved(block: Block, label: Label | None) -> Block:
        if isinstance(block, Image | Table) and label:
            return replace(block, caption=f"{label}. {block.caption}")
        if isinstance(block, Paragraph):
            return replace(block, text="".join(map(str, split_at_references(block.text, by_name))))
        return block

    return replace(document, blocks=list(map(resolved, document.blocks, in_turn)))

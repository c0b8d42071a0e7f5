"""Numbering a document's figures and tables, and referring to them."""

import re
from collections import Counter
from dataclasses import replace

from springline.report.document import Block, Document, Image, Paragraph, Table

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

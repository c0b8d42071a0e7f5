"""The data lines of a large *NODE, *ELEMENT or set at once. Any that are not plain give None."""

import io
import re
import warnings

import numpy as np
from numpy.typing import DTypeLike

from springline.arrays import Array, Indices
from springline_adapters.inp.keywords import Block

LARGE = 64  # lines
_NOT_OF_LABELS = re.compile(r"[^0-9, \r\n]|[0-9](?: +[0-9]|[0-9]{12})")
_MOST_CELLS = 9  # more may run on to the next line


def plain_nodes(block: Block) -> tuple[Indices, Array] | None:
    table = _table(block, np.float64)
    if table is None or not (np.abs(table[1]) < 1e12).all():
        return None
    labels, given = table
    return labels, np.pad(given[:, :3], ((0, 0), (0, max(3 - given.shape[1], 0))))


def plain_elements(block: Block) -> tuple[Indices, Indices] | None:
    table = _table(block, np.int64)
    return None if table is None or table[1].min() < 0 else (table[0], table[1].astype(np.intp))


def plain_labels(block: Block) -> Indices | None:
    if block.line_count < LARGE or _NOT_OF_LABELS.search(block.text):
        return None
    return np.array(block.text.replace(",", " ").split(), np.intp)


def _table(block: Block, kind: DTypeLike) -> tuple[Indices, Array] | None:
    count = block.text[: block.text.find("\n")].count(",")
    if block.line_count < LARGE or not 0 < count < _MOST_CELLS:
        return None
    columns = np.dtype([("label", np.int64), ("rest", kind, (count,))])
    try:
        with warnings.catch_warnings(action="error"):  # some numpy only warns of a label like 1.5
            rows = np.loadtxt(io.StringIO(block.text), columns, None, ",", ndmin=1)
    except (ValueError, Warning):
        return None
    labels = np.ascontiguousarray(rows["label"])
    return (labels, rows["rest"]) if 0 <= labels.min() <= labels.max() < 1e12 else None

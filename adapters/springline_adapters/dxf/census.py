"""Holding a drawing against the limits before it is parsed, which takes a second a megabyte.

Every count errs low, so that nothing is refused here that could be read.
"""

from typing import NamedTuple

import numpy as np

from springline.arrays import Indices
from springline.files.source import MEGABYTE
from springline_adapters.dxf import limits
from springline_adapters.dxf.layers import LayerChoice, effective_layer, unescaped
from springline_adapters.dxf.records import ABSENT, Records

# Group codes. An insert has its columns where others have flags.
_NAME, _LAYER, _POINT, _FIT_POINT, _INVISIBLE, _COLOUR, _IN_PAPER_SPACE = 2, 8, 10, 11, 60, 62, 67
_FLAGS, _ROWS, _COLUMN_SPACING, _ROW_SPACING = 70, 71, 44, 45
_HATCH_PATH, _HATCH_SPLINE, _HATCH_SEEDS = 92, 94, 98
_CLOSED = _FROZEN = 1
_SPLINED_OR_MESH = 4 | 16 | 64
_FIXED_EDGES = {b"LINE": 1, b"ARC": 2, b"CIRCLE": 2, b"ELLIPSE": 8}
_POINTS_PER_SPAN = 12  # at most, in a spline of any usual degree
_OPENING = 16 * MEGABYTE  # which is usually enough to refuse a larger file
_PARTS = (b"VERTEX", b"ATTRIB", b"SEQEND")
_BOUNDARIES = (b"SECTION", b"ENDSEC", b"BLOCK", b"ENDBLK")


class _Size(NamedTuple):
    entities: int
    edges: int
    levels: int


def refuse_beyond_limits(content: str | bytes, layers: tuple[str, ...] | None) -> None:
    has_inserts = b"INSERT" in content if isinstance(content, bytes) else "\nINSERT" in content
    if has_inserts or len(content) > 5 * min(limits.MOST_ENTITIES, limits.MOST_EDGES):
        if len(content) > 2 * _OPENING:
            _Census(Records(content, _OPENING), layers).take(is_whole=False)
        _Census(Records(content), layers).take(is_whole=True)


class _Census:
    def __init__(self, records: Records, layers: tuple[str, ...] | None) -> None:
        self.records = records
        self.names, self.flags = records.first(_NAME), records.first(_FLAGS)
        self.choice = self._layer_choice(layers)
        self.fields = (
            records.kinds,
            _least_edges(records),
            self.names,
            self.flags,
            *map(records.first, (_LAYER, _INVISIBLE)),
        )
        self.grid = [
            (self.flags, records.first(_COLUMN_SPACING)),
            (records.first(_ROWS), records.first(_ROW_SPACING)),
        ]
        self.drawn = np.empty(0, np.intp)
        self.blocks: dict[str, Indices] = {}
        self.sizes: dict[tuple[str, str | None], _Size] = {}
        entities = np.flatnonzero(~np.isin(records.kinds, _PARTS))
        marks = np.flatnonzero(np.isin(records.kinds[entities], _BOUNDARIES))
        for part in np.split(entities, marks)[1:]:
            head, held = part[0], part[1:]
            name = records.text(self.names[head]).upper()
            if records.kinds[head] == b"BLOCK":
                self.blocks[name] = held
            elif name == "ENTITIES":
                self.drawn = held

    def take(self, *, is_whole: bool) -> None:
        spaces = self.records.first(_IN_PAPER_SPACE)[self.drawn]
        in_paper = spaces != ABSENT
        in_paper[in_paper] = [self.records.integer(at) == 1 for at in spaces[in_paper].tolist()]
        if is_whole and in_paper.all():
            sheets = [held for name, held in self.blocks.items() if name.startswith("*PAPER_SPACE")]
            layouts = [self.drawn, *sheets]
        else:
            layouts = [self.drawn[~in_paper]]
        for layout in layouts:
            self._size(layout, "", ())

    def _layer_choice(self, wanted: tuple[str, ...] | None) -> LayerChoice:
        records, colours = self.records, self.records.first(_COLOUR)
        rows = np.flatnonzero(records.kinds == b"LAYER").tolist()
        names = {row: unescaped(records.text(self.names[row])) for row in rows}
        return LayerChoice(
            wanted,
            frozen=(names[row] for row in rows if records.integer(self.flags[row]) & _FROZEN),
            off=(names[row] for row in rows if records.is_negative(colours[row])),
        )

    def _size(self, rows: Indices, outer: str | None, within: tuple[str, ...]) -> _Size:
        """`outer` is the layer of the insert that holds these, or None if that is not read."""
        limits.refuse_too_many(entities=len(rows))
        integer, text = self.records.integer, self.records.text
        entities, edges, levels = len(rows), 0, 0
        fields = zip(rows.tolist(), *(field[rows].tolist() for field in self.fields), strict=True)
        for row, kind, least, name, flags, own_layer, invisible in fields:
            is_insert, layer = kind == b"INSERT", None
            if outer is not None and (least or is_insert) and not integer(invisible):
                layer = effective_layer(unescaped(text(own_layer, "0")), outer)
                if self.choice.reason_to_skip(layer, is_insert=is_insert):
                    layer = None
            if is_insert:
                inner = self._block_size(text(name), layer, within)
                copies = self._copies(row)
                entities += copies * inner.entities
                edges += copies * inner.edges
                levels = max(levels, inner.levels)
            elif layer is not None and kind.endswith(b"POLYLINE"):
                if not integer(flags) & _SPLINED_OR_MESH:
                    edges += least + (integer(flags) & _CLOSED)
            elif layer is not None:
                edges += least
            limits.refuse_too_many(entities=entities, edges=edges)
        return _Size(entities, edges, levels)

    def _copies(self, insert: int) -> int:
        """Those that lie on one another are read once."""
        copies = 1
        for counts, spacings in self.grid:
            if not self.records.is_zero(spacings[insert]):
                copies *= max(self.records.integer(counts[insert]), 1)
        return copies

    def _block_size(self, name: str, layer: str | None, within: tuple[str, ...]) -> _Size:
        key = name.upper()
        if key not in self.blocks:
            return _Size(0, 0, 0)
        if key in within or len(within) >= limits.DEEPEST_NESTING:
            raise limits.too_deep(name)
        if (key, layer) not in self.sizes:
            self.sizes[key, layer] = self._size(self.blocks[key], layer, (*within, key))
        entities, edges, levels = self.sizes[key, layer]
        if len(within) + levels >= limits.DEEPEST_NESTING:
            raise limits.too_deep(name)
        return _Size(entities, edges, levels + 1)


def _least_edges(records: Records) -> Indices:
    """For each record, but for the edge that closes a polyline."""
    kinds, points = records.kinds, records.count(_POINT, before=_HATCH_SEEDS)
    others = np.flatnonzero(kinds != b"VERTEX")
    vertices = np.zeros(len(kinds), np.intp)
    vertices[others] = np.diff(others, append=len(kinds)) - 1
    spans = points // _POINTS_PER_SPAN
    # A hatch also has a point of elevation, and any path may be the box round a text.
    corners = points - 1 - 4 * records.count(_HATCH_PATH)
    counts = _FIXED_EDGES | {
        b"LWPOLYLINE": points - 1,
        b"POLYLINE": vertices - 1,
        b"SPLINE": np.where(points, spans, records.count(_FIT_POINT) - 1),
        b"HATCH": np.where(records.count(_HATCH_SPLINE), spans, corners),
    }
    edges: Indices = np.select([kinds == kind for kind in counts], list(counts.values())).clip(0)
    return edges

"""Walking a drawing's entities and blocks, and setting aside what is not the profile."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ezdxf.document import Drawing
from ezdxf.math import Matrix44

from springline.errors import InputError, Notice, listing, suggestion
from springline.section.edges import Edges
from springline_adapters.dxf.clips import Clip, clip_of
from springline_adapters.dxf.curves import CURVES, entity_edges
from springline_adapters.dxf.layers import LayerChoice, effective_layer, unescaped
from springline_adapters.dxf.limits import DEEPEST_NESTING, refuse_too_many, too_deep
from springline_adapters.dxf.linetypes import SOLID, Linetypes
from springline_adapters.dxf.scale import Clues

_TEXT = ("TEXT", "MTEXT", "ATTDEF")
_ANNOTATION = (
    *_TEXT,
    "DIMENSION",
    "LEADER",
    "MULTILEADER",
    "MLEADER",
    "POINT",
    "XLINE",
    "RAY",
    "VIEWPORT",
)
_ANNOTATED = "text, dimensions and other annotation"
SOLIDS = ("3DSOLID", "BODY", "REGION", "3DFACE", "MESH", "SURFACE", "polygon mesh")
_HATCH_LAYER = re.compile(r"(?i)hatch|schraff|hachur|штрих|(?<![a-z])patt(ern)?s?(?![a-z])")
_CENTRE_LAYER = re.compile(r"(?i)(?<![a-z])(cent(er|re)(lines?)?|cntr|cl|axis|axes)(?![a-z])")


@dataclass
class Content:
    """`skipped` counts entities by the reason for leaving them out.

    `on_hatch_layer` numbers curves. `clips` says whether each hides anything; None is no clip.
    """

    curves: list[Edges] = field(default_factory=list)
    hatches: list[Edges] = field(default_factory=list)
    centre_lines: list[Edges] = field(default_factory=list)
    texts: list[complex] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    unread: Counter[str] = field(default_factory=Counter)
    layers: set[str] = field(default_factory=set)
    on_hatch_layer: set[int] = field(default_factory=set)
    clips: dict[Clip | None, bool] = field(default_factory=dict)
    clues: Clues = field(default_factory=Clues)


def collect(document: Drawing, layers: tuple[str, ...] | None, warnings: list[str]) -> Content:
    walk = _Walk(document, document.modelspace(), layers)
    drawn = walk.content
    if not (drawn.clips or drawn.unread or (not layers and drawn.skipped.keys() - {_ANNOTATED})):
        walk = _paper_space(document, layers, warnings) or walk
    warnings += walk.linetypes.doubts()
    for name in layers or ():
        if name.casefold() not in map(str.casefold, walk.content.layers):
            raise InputError(
                f'nothing is drawn on layer "{name}".',
                suggestion(name, sorted(walk.content.layers)),
            )
    return walk.content


def _paper_space(
    document: Drawing, layers: tuple[str, ...] | None, warnings: list[str]
) -> "_Walk | None":
    sheets = (sheet for sheet in document.layouts if sheet.is_any_paperspace)
    walks = {sheet.name: _Walk(document, sheet, layers) for sheet in sheets}
    names = [name for name, walk in walks.items() if walk.content.clips]
    if len(names) > 1:
        raise InputError(
            f"model space holds no outline, and several paper space sheets do: {listing(names)}.",
            "Move the profile to model space (in AutoCAD: CHSPACE), or choose its layer (--layer).",
        )
    if not names:
        return None
    text = f'Model space holds no outline, so paper space ("{names[0]}") is read.'
    advice = "If the profile is not full size there, state scale (--scale)."
    warnings.append(Notice.of("drawing.paper_space", text, advice))
    return walks[names[0]]


def _expanded_size(
    document: Drawing,
    layout: Iterable[Any],
    sizes: dict[str, tuple[int, int]],
    within: tuple[str, ...],
) -> tuple[int, int]:
    """Entities and levels of blocks, found without expanding them so that a refusal is quick."""
    count, levels = 0, 0
    for entity in layout:
        count += 1
        if entity.dxftype() == "INSERT":
            name = entity.dxf.get("name", "")
            block = document.blocks.get(name)
            if block is None:
                continue
            if name not in sizes and name not in within and len(within) < DEEPEST_NESTING:
                sizes[name] = _expanded_size(document, block, sizes, (*within, name))
            inner, below = sizes.get(name, (0, DEEPEST_NESTING))
            if len(within) + below >= DEEPEST_NESTING:
                raise too_deep(name)
            count += max(inner, 1) * max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
            levels = max(levels, below + 1)
        refuse_too_many(entities=count)
    return count, levels


class _Walk:
    def __init__(
        self, document: Drawing, layout: Iterable[Any], layers: tuple[str, ...] | None
    ) -> None:
        _expanded_size(document, layout, {}, ())
        self.document = document
        self.table = {unescaped(layer.dxf.name).casefold(): layer for layer in document.layers}
        self.choice = LayerChoice(
            layers,
            frozen=(name for name, layer in self.table.items() if layer.is_frozen()),
            off=(name for name, layer in self.table.items() if layer.is_off()),
        )
        self.wanted = self.choice.wanted
        self.linetypes = Linetypes(document)
        self.content = Content()
        self.edge_count = 0
        self.visit(layout, None, None, SOLID, None)

    def visit(
        self,
        layout: Iterable[Any],
        matrix: Matrix44 | None,
        outer: str | None,
        outer_style: str,
        clip: Clip | None,
    ) -> None:
        """`outer` and `outer_style` are the layer and linetype of the insert that holds these."""
        for entity in layout:
            kind = entity.dxftype()
            if not entity.dxf.is_supported("layer"):  # a kind that ezdxf does not know
                self.content.unread[kind] += 1
                continue
            layer = effective_layer(unescaped(entity.dxf.get("layer", "0")), outer)
            self.content.layers.add(layer)
            if kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
                kind = "polygon mesh"
            if kind in (*_TEXT, "DIMENSION"):
                self.content.clues.add(entity, matrix)
            for attribute in entity.attribs if kind == "INSERT" else ():
                self.content.clues.add(attribute, matrix)
            if reason := self._reason_to_skip(entity, kind, layer):
                self.content.skipped[reason] += 1
                if kind in _TEXT:
                    point = (
                        entity.dxf.insert if matrix is None else matrix.transform(entity.dxf.insert)
                    )
                    self.content.texts.append(complex(point.x, point.y))
            elif kind == "INSERT":
                self._insert(entity, layer, self._style(entity, layer, outer_style), matrix, clip)
            elif kind in CURVES or kind == "HATCH":
                self._take(
                    entity, kind, layer, self._style(entity, layer, outer_style), matrix, clip
                )
            else:
                self.content.unread[kind] += 1

    def _insert(
        self, entity: Any, layer: str, style: str, matrix: Matrix44 | None, clip: Clip | None
    ) -> None:
        name = entity.dxf.get("name", "")
        block = self.document.blocks.get(name)
        if block is None or block.block_record.is_xref:
            if self.wanted and layer.casefold() not in self.wanted:
                self.content.skipped[f'missing or external block "{name}"'] += 1
                return
            raise InputError(
                f'block "{name}" is missing, or is a reference to another file.',
                "Bind or detach external references, and save the drawing again.",
            )
        entity.dxf.insert = entity.dxf.get("insert", (0, 0))  # which ezdxf assumes of one copy only
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            placed = copy.matrix44() if matrix is None else copy.matrix44() @ matrix
            self.visit(block, placed, layer, style, clip_of(entity, placed, clip))

    def _reason_to_skip(self, entity: Any, kind: str, layer: str) -> str | None:
        if kind in _ANNOTATION or entity.dxf.get("invisible"):
            return _ANNOTATED
        return self.choice.reason_to_skip(layer, is_insert=kind == "INSERT")

    def _style(self, entity: Any, layer: str, outer_style: str) -> str:
        style: str = entity.dxf.linetype
        if style.upper() == "BYLAYER":
            record = self.table.get(layer.casefold())
            return SOLID if record is None else record.dxf.linetype
        return outer_style if style.upper() == "BYBLOCK" else style

    def _take(
        self,
        entity: Any,
        kind: str,
        layer: str,
        style: str,
        matrix: Matrix44 | None,
        clip: Clip | None,
    ) -> None:
        try:
            edges = entity_edges(entity, matrix)
        except (ArithmeticError, ValueError, IndexError, TypeError) as error:
            raise InputError(
                f'a {kind} on layer "{layer}" is damaged ({error}).', "Draw it again, or erase it."
            ) from None
        self.edge_count += len(edges)
        refuse_too_many(edges=self.edge_count)
        if kind in ("ARC", "ELLIPSE") and abs(edges.end - edges.start).sum() < 1e-9:
            self.content.skipped["arcs that end at the angle where they start"] += 1
            return
        clips = self.content.clips
        clips[clip] = clips.get(clip) or (clip is not None and clip.hides(edges))
        if self.linetypes.is_broken(style) or (not self.wanted and _CENTRE_LAYER.search(layer)):
            self.content.centre_lines.append(edges)
        elif kind == "HATCH":
            self.content.hatches.append(edges)
        else:
            if not self.wanted and _HATCH_LAYER.search(layer):
                self.content.on_hatch_layer.add(len(self.content.curves))
            self.content.curves.append(edges)
        if getattr(entity, "has_width", False):
            self.content.skipped["the width of polylines, which count as thin lines"] += 1


def report_left_out(content: Content, warnings: list[str]) -> None:
    if content.skipped:
        warnings.append(Notice.of("drawing.left_out", f"Left out: {tally(content.skipped)}."))
    if content.unread:
        text = f"Not read, and so not in the area: {tally(content.unread)}."
        warnings.append(Notice.of("drawing.not_read", text))


def tally(counts: Counter[str]) -> str:
    return listing(f"{what} ({count})" for what, count in counts.items())

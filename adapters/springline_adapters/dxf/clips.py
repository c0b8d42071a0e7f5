"""Blocks of which only a part is shown (XCLIP)."""

from dataclasses import dataclass
from typing import Any

import shapely
from ezdxf.math import Matrix44, Vec3
from ezdxf.xclip import XClip
from shapely.geometry.base import BaseGeometry

from springline.errors import Notice
from springline.section.edges import Edges
from springline.section.outline import Body


@dataclass(frozen=True, eq=False)
class Clip:
    """`window` is the part that is shown, or None if the clip is inside out."""

    block: str
    window: BaseGeometry | None

    def hides(self, edges: Edges) -> bool:
        if self.window is None:
            return True
        points = shapely.points(edges.flattened()[0])
        return not shapely.dwithin(self.window, points, 1e-8 * self.window.length).all()

    def not_applied(self) -> str:
        return Notice.of(
            "drawing.clip_not_applied",
            f'Block "{self.block}" is clipped (XCLIP), but its hidden part is measured too.',
            "Explode the block and trim it.",
        )

    def applied(self, bodies: list[Body], warnings: list[str]) -> list[Body]:
        text = f'Block "{self.block}" is clipped (XCLIP), and only the part shown is measured.'
        warnings.append(Notice.of("drawing.clipped", text))
        parts = shapely.get_parts([body.polygon & self.window for body in bodies])
        return [Body.from_polygon(part) for part in parts if part.area]


def clip_of(insert: Any, placed: Matrix44, outer: Clip | None) -> Clip | None:
    """`placed` takes the block to the world; `outer` clips the block that holds the insert."""
    clip = XClip(insert)
    if not clip.is_clipping_enabled:
        return outer
    path = clip.get_block_clipping_path()
    if clip.is_inverted_clip or len(path.vertices) < 3 or (outer and outer.window is None):
        return Clip(insert.dxf.name, None)
    corners = [(v.x, v.y) for v in placed.transform_vertices(Vec3.list(path.vertices))]
    window = shapely.make_valid(shapely.Polygon(corners))
    return Clip(insert.dxf.name, window & outer.window if outer else window)

"""Corrugations with known answers, and the many ways of drawing them."""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

import ezdxf
import ezdxf.path
import numpy as np
import shapely
from ezdxf.math import rational_bspline_from_arc

STYLES = ["loose", "polyline", "r12", "binary", "block", "mirrored", "hatch", "spline", "doubled"]
UNITS = {"mm": (4, 1.0), "in": (1, 25.4), "m": (6, 1000.0)}


@dataclass(frozen=True)
class Edge:
    start: complex
    end: complex
    centre: complex | None = None

    @property
    def sweep(self):
        if self.centre is None:
            return 0.0
        return cmath.phase((self.end - self.centre) / (self.start - self.centre))

    def moved(self, change):
        centre = None if self.centre is None else change(self.centre)
        return Edge(change(self.start), change(self.end), centre)

    def at_x(self, x):
        if self.centre is None:
            return (
                self.start
                + (self.end - self.start) * (x - self.start.real) / (self.end - self.start).real
            )
        rise = math.sqrt(abs(self.start - self.centre) ** 2 - (x - self.centre.real) ** 2)
        return complex(
            x,
            self.centre.imag + math.copysign(rise, (self.start + self.end - 2 * self.centre).imag),
        )


def rounded(corners, radii):
    """Edges through the corners, with a fillet of each radius."""
    edges, here = [], corners[0]
    for before, corner, after, radius in zip(
        corners, corners[1:], corners[2:], radii, strict=False
    ):
        into, out = (corner - before) / abs(corner - before), (after - corner) / abs(after - corner)
        turn = cmath.phase(out / into)
        back = radius * math.tan(abs(turn) / 2)
        edges.append(Edge(here, corner - back * into))
        here = corner + back * out
        if radius:
            edges.append(
                Edge(edges[-1].end, here, edges[-1].end + math.copysign(radius, turn) * 1j * into)
            )
    return [*edges, Edge(here, corners[-1])]


@dataclass(frozen=True)
class Profile:
    """In mm. `valley` and `crest` are clear widths. A slot starts a third along the crest."""

    depth: float = 70
    valley: float = 80
    crest: float = 50
    angle: float = 80
    flat: float = 4
    web: float = 4
    fillet: float = 0
    liner: float = 0
    slot: float = 0

    @property
    def lean(self):
        return 1 / math.tan(math.radians(self.angle))

    @property
    def period(self):
        across = self.web / math.sin(math.radians(self.angle))
        return self.valley + self.crest + 2 * (across + (self.depth - 2 * self.flat) * self.lean)

    @property
    def plates(self):
        """(name, width, thickness, k, count)"""
        web = (self.depth - 2 * self.flat) / math.sin(math.radians(self.angle))
        plates = [("valley", self.valley, self.flat, 4, 1), ("web", web, self.web, 4, 2)]
        if self.slot:
            sides = sorted((self.crest / 3, 2 * self.crest / 3 - self.slot), reverse=True)
            plates += [(f"crest {n}", side, self.flat, 0.43, 1) for n, side in enumerate(sides, 1)]
        else:
            plates.append(("crest", self.crest, self.flat, 4, 1))
        if self.liner:
            width = self.crest + 2 * (self.depth - self.flat - self.liner) * self.lean
            plates.append(("liner", width, self.liner, 4, 1))
        return plates

    def edges(self):
        """One period from the middle of a valley, with the material on the left of each edge."""
        p, d, t, r = self.period, self.depth, self.flat, self.fillet
        outer = r and r + min(t, self.web)

        def symmetric(*half):
            return [*half, *(p - point.conjugate() for point in reversed(half))]

        shoulder = complex(self.valley / 2 + (d - t) * self.lean, d)
        top = rounded(symmetric(1j * t, self.valley / 2 + 1j * t, shoulder), [r, outer, outer, r])
        under = complex((p - self.crest) / 2, d - t)
        foot = under - (d - t - self.liner) * (self.lean + 1j)
        if self.liner:
            cell = rounded(symmetric(foot, under), [r, r])
            bottom = [Edge(0j, complex(p)), *cell, Edge(cell[-1].end, foot)]
        else:
            bottom = rounded(symmetric(0j, foot, under), [outer, r, r, outer])
        edges = [*bottom, *(Edge(edge.end, edge.start, edge.centre) for edge in top)]
        if not self.slot:
            return edges
        left, right = (under.real + self.crest / 3 + gap for gap in (0, self.slot))
        lids = [
            e for e in edges if min(e.start.imag, e.end.imag) > d - t - 1e-9 and e.centre is None
        ]
        sides = [Edge(complex(x, d - t), complex(x, d)) for x in (left, right)]
        kept = [edge for edge in edges if edge not in lids]
        return [*kept, *clipped(lids, -p, left), *clipped(lids, right, 2 * p), *sides]

    def properties(self):
        """Area, inertia and centroid height per unit length, by the trapezium rule on each edge."""
        moments = np.zeros(3)
        for edge in self.edges():
            shares = np.linspace(0, 1, 20001)
            points = edge.start + (edge.end - edge.start) * shares
            if edge.centre is not None:
                points = edge.centre + (edge.start - edge.centre) * np.exp(1j * edge.sweep * shares)
            moments -= [np.trapezoid(points.imag**n / n, points.real) for n in (1, 2, 3)]
        area, first, second = moments
        return area / self.period, (second - first**2 / area) / self.period, first / area

    def cut(self, start, periods):
        """The closed outline of a length of wall."""
        left, right = start * self.period, (start + periods) * self.period
        row = [e.moved(lambda z, n=n: z + n * self.period) for n in range(8) for e in self.edges()]
        edges = clipped(row, left, right)
        for x in (left, right):
            ends = sorted(z.imag for e in edges for z in (e.start, e.end) if abs(z.real - x) < 1e-9)
            edges += [
                Edge(complex(x, a), complex(x, b))
                for a, b in zip(ends[::2], ends[1::2], strict=True)
            ]
        return edges


def clipped(edges, left, right):
    kept = []
    for edge in edges:
        low, high = sorted((edge.start.real, edge.end.real))
        if high > left + 1e-9 and low < right - 1e-9:
            ends = (
                z if left <= z.real <= right else edge.at_x(min(max(z.real, left), right))
                for z in (edge.start, edge.end)
            )
            kept.append(Edge(*ends, edge.centre))
    return kept


def polygon(*corners):
    return [Edge(complex(*a), complex(*b)) for a, b in pairwise([*corners, corners[0]])]


def loops(edges):
    remaining = list(edges)
    while remaining:
        loop = [remaining.pop()]
        while abs(loop[-1].end - loop[0].start) > 1e-9:
            edge = min(
                remaining, key=lambda e: min(abs(z - loop[-1].end) for z in (e.start, e.end))
            )
            remaining.remove(edge)
            forwards = abs(edge.start - loop[-1].end) < abs(edge.end - loop[-1].end)
            loop.append(edge if forwards else Edge(edge.end, edge.start, edge.centre))
        yield [(e.start.real, e.start.imag, math.tan(e.sweep / 4)) for e in loop]


def add_loose(space, edges, spline=False, **attributes):
    for edge in edges:
        if edge.centre is None:
            space.add_line(
                *((z.real, z.imag) for z in (edge.start, edge.end)), dxfattribs=attributes
            )
            continue
        ends = (edge.start, edge.end) if edge.sweep > 0 else (edge.end, edge.start)
        angles = [math.degrees(cmath.phase(z - edge.centre)) for z in ends]
        arc = ((edge.centre.real, edge.centre.imag), abs(edge.start - edge.centre), *angles)
        if spline:
            space.add_spline().apply_construction_tool(rational_bspline_from_arc(*arc))
        else:
            space.add_arc(*arc, dxfattribs=attributes)


def drawn(edges, style="loose", unit="mm", origin=0j):
    code, size = UNITS[unit]
    document = ezdxf.new("R12") if style == "r12" else ezdxf.new("R2018", units=code)
    space = document.modelspace()
    edges = [edge.moved(lambda z: (z + origin) / size) for edge in edges]
    if style == "block":
        add_loose(
            document.blocks.new("inner"), [e.moved(lambda z: -z.conjugate() / 2) for e in edges]
        )
        document.blocks.new("outer").add_blockref(
            "inner", (0, 0), {"xscale": -2, "yscale": 2, "rotation": 30}
        )
        space.add_blockref("outer", (0, 0), {"rotation": -30})
    elif style in ("loose", "spline", "doubled"):
        add_loose(space, edges[::-2] + edges[-2::-2], style == "spline")
    hatch = space.add_hatch() if style == "hatch" else None
    for loop in loops(edges):
        if hatch is not None:
            hatch.paths.add_polyline_path(loop)
        elif style == "r12":
            space.add_polyline2d(loop, "xyb", close=True)
        elif style == "mirrored":
            flipped = [(-x, y, -bulge) for x, y, bulge in loop]
            space.add_lwpolyline(flipped, "xyb", close=True, dxfattribs={"extrusion": (0, 0, -1)})
        elif style in ("polyline", "binary", "doubled"):
            space.add_lwpolyline(loop, "xyb", close=True)
    return document


def saved(document, folder, style="loose"):
    document.saveas(folder / "profile.dxf", fmt="bin" if style == "binary" else "asc")
    return folder / "profile.dxf"


@dataclass(frozen=True)
class Flaws:
    """How a real wall leaves its profile. `kink` and `tilt` are in degrees, the rest in mm.

    `bow` lifts the middle of the liner and `crown` that of the crest. An outline with
    `scatter` is traced, with a point every `spacing` or less.
    """

    bow: float = 0
    crown: float = 0
    kink: float = 0
    scatter: float = 0
    tilt: float = 0
    spacing: float = 1.5

    def shape(self, profile, start, periods):
        """The wall itself, before it is traced."""
        shape = shapely.Polygon()
        for loop in loops(profile.cut(start, periods)):
            path = ezdxf.path.Path()
            ezdxf.path.add_2d_polyline(path, loop, close=True, ocs=ezdxf.math.OCS(), elevation=0)
            shape ^= shapely.Polygon([(v.x, v.y) for v in path.flattening(1e-3, segments=2)])
        return shapely.transform(shape.segmentize(self.spacing), lambda xy: self._bent(profile, xy))

    def _bent(self, profile, xy):
        x, y = xy.T
        aside, clear = x % profile.period - profile.period / 2, profile.depth - 2 * profile.flat
        up = np.clip((y - profile.flat) / clear, 0, 1)
        arch = np.maximum(1 - (2 * aside / profile.crest) ** 2, 0)
        sag = np.maximum(1 - (2 * aside / profile.plates[-1][1]) ** 2, 0) * bool(profile.liner)
        sag *= np.clip(1 - 5 * up, 0, 1)
        lift = np.where(up > 0.5, self.crown * arch, self.bow * sag)
        # The kink is square to the web, so that the web keeps its thickness.
        angle, web = math.radians(profile.angle), profile.plates[1][1]
        inward = (profile.period + profile.crest - profile.valley) / 4 - abs(aside)
        along = inward * math.cos(angle) + (y - profile.depth / 2) * math.sin(angle)
        knee = np.clip(web / 2 - abs(along), 0, 3 * web * np.minimum(up, 1 - up))
        knee *= math.tan(math.radians(self.kink / 2))
        return np.stack(
            [x + np.sign(aside) * knee * math.sin(angle), y + lift + knee * math.cos(angle)], axis=1
        )

    def traced(self, shape, draw):
        """The edges that someone would draw for the shape."""
        turn, edges = cmath.exp(1j * math.radians(self.tilt)), []
        for ring in shapely.get_rings(shapely.get_parts(shape)):
            points = [complex(*ring.coords[0])]
            for before, here, after in zip(
                *(list(ring.coords)[n:] for n in range(3)), strict=False
            ):
                before, here, after = complex(*before), complex(*here), complex(*after)
                is_corner = abs(cmath.phase((after - here) * (here - before).conjugate())) > 0.3
                if is_corner or abs(here - points[-1]) > (self.scatter > 0) * self.spacing / 2:
                    points.append(here)
            points = (points + self.scatter * draw.normal(size=(len(points), 2)) @ [1, 1j]) * turn
            edges += polygon(*zip(points.real, points.imag, strict=True))
        return edges


def random_profile(draw):
    depth = draw.uniform(20, 150)
    flat, extra = depth * draw.uniform(0.03, 0.09), draw.choice(["", "liner", "slot"])
    crest = depth * draw.uniform(0.7, 1.4)
    return Profile(
        depth=depth,
        valley=depth * draw.uniform(0.5, 1.6),
        crest=crest,
        angle=draw.choice([draw.uniform(50, 89), 90], p=[0.85, 0.15]),
        flat=flat,
        web=flat * draw.uniform(0.7, 1.2),
        fillet=draw.choice([0, depth * draw.uniform(0.02, 0.12)]),
        liner=flat * draw.uniform(0.3, 0.7) * (extra == "liner"),
        slot=crest * draw.uniform(0.05, 0.2) * (extra == "slot"),
    )


def random_flaws(profile, draw):
    """Each flaw is present in about half of the walls."""
    limits = (0.03 * profile.crest, 0.03 * profile.crest, 10, 0.015 * profile.flat, 0.5)
    sizes = limits * draw.uniform(0, 1, 5) * draw.integers(0, 2, 5)
    return Flaws(*sizes, spacing=profile.flat * draw.uniform(0.4, 1))

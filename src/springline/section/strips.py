"""Cutting a thin wall along its medial line into strips, and the joints between them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from springline.section.edges import Line
from springline.section.medial import SAMPLES_PER_THICKNESS, Branch, MedialLine, Rungs
from springline.section.stretches import Piece, StretchFinder, fitted, offsets

GREATEST_FLAT_SLOPE = np.radians(20)
LEAST_WEB_LENGTH = 0.25  # of the depth
LONGEST_CHAMFER = 0.2  # of the depth
LEAST_TAPER = 0.02  # of the thickness
LEAST_TURN = np.radians(6)


@dataclass(eq=False)
class Joint:
    """Material that is in no strip: a corner, a fillet, a free tip or a curved stretch."""

    polygon: BaseGeometry
    strips: list["Strip"] = field(default_factory=list)

    @property
    def centre(self) -> complex:
        return complex(*self.polygon.centroid.coords[0])


@dataclass(frozen=True)
class End:
    """Where a strip stops, and the way that its left and right faces run there."""

    point: complex
    faces: tuple[Line, Line]

    @property
    def axis(self) -> Line:
        left, right = ((b - a) / abs(b - a) for a, b in self.faces)
        return self.point, self.point + left + right

    def face_towards(self, point: complex) -> Line:
        return self.faces[0 if offsets(np.array(point), self.axis) > 0 else 1]


@dataclass(eq=False)
class Strip:
    """A stretch of wall from joint 0 to joint 1, with its thicknesses at even steps along it.

    `is_bowed` says that its middle part plainly bends, and `is_wavy` that it bends both ways.
    """

    rungs: Rungs
    ends: tuple[End, End]
    sizes: list[float]
    is_bowed: bool = False
    is_wavy: bool = False
    joints: list[Joint] = field(default_factory=list)

    def end(self, which: int) -> complex:
        return self.ends[which].point

    def end_at(self, joint: Joint) -> End:
        return self.ends[self.joints.index(joint)]

    @property
    def centre(self) -> complex:
        return (self.end(0) + self.end(1)) / 2

    @property
    def length(self) -> float:
        return abs(self.end(1) - self.end(0))

    @property
    def is_flat(self) -> bool:
        rise = abs((self.end(1) - self.end(0)).imag)
        return bool(rise < np.sin(GREATEST_FLAT_SLOPE) * self.length)

    @property
    def is_free(self) -> bool:
        return any(len(joint.strips) == 1 for joint in self.joints)

    @property
    def is_tapered(self) -> bool:
        steps = np.diff(self.sizes)
        is_one_way = (steps > 0).all() or (steps < 0).all()
        return bool(is_one_way and np.ptp(self.sizes) > LEAST_TAPER * min(self.sizes))

    def tapered_to(self, point: complex) -> float:
        """The thickness that its faces would leave, if they ran on straight to a point."""
        run = self.end(1) - self.end(0)
        end = self.ends[abs(point - self.end(1)) < abs(point - self.end(0))]
        left, right = (crossing((point, point + 1j * run), face) for face in end.faces)
        return float(((left - right) / run).imag * abs(run))

    def thickness_at(self, point: complex) -> float:
        along = ((point - self.end(0)) / (self.end(1) - self.end(0))).real
        return float(np.interp(along, np.linspace(0, 1, len(self.sizes)), self.sizes))


def crossing(first: Line, second: Line) -> complex:
    run, other = first[1] - first[0], second[1] - second[0]
    return first[0] + run * ((second[0] - first[0]) / other).imag / (run / other).imag


def cut_into_strips(line: MedialLine, depth: float) -> tuple[list[Strip], list[Joint]]:
    finder = StretchFinder(line, depth)
    strips = [strip for branch in line.branches for strip in _strips(branch, finder, depth)]
    taken = shapely.union_all([strip.rungs.polygon for strip in strips])
    joints = [Joint(part) for part in shapely.get_parts(line.shape - taken)]
    tree = shapely.STRtree([joint.polygon for joint in joints])
    for strip in strips:
        for end in strip.rungs.middle[[0, -1]]:
            joint = joints[int(tree.nearest(shapely.Point(end.real, end.imag)) or 0)]
            strip.joints.append(joint)
            joint.strips.append(strip)
    return strips, [joint for joint in joints if joint.strips]


def _strips(branch: Branch, finder: StretchFinder, depth: float) -> Iterator[Strip]:
    rungs = branch.rungs
    placed: list[tuple[int, int, Strip | None]] = [(0, -1, None)]
    is_stub = any(branch.tips) and len(rungs) < 6 * SAMPLES_PER_THICKNESS
    for pieces in finder.stretches(rungs, is_stub):
        # A joint needs some material, even where two strips meet at a sharp bend.
        first, last = max(pieces[0].first, placed[-1][1] + 1), pieces[-1].last
        if last - first > 1:
            strip = _measured(rungs, first, pieces, finder)
            is_long = strip.length > max(strip.sizes) * (0.25 if is_stub else 1) or (
                strip.is_flat and not any(branch.tips)
            )
            if is_long and not _cuts_a_corner(strip, rungs[: first + 1], rungs[last:], depth):
                placed.append((first, last, strip))
                yield strip
    for (_, start, one), (stop, _, other) in pairwise([*placed, (len(rungs), 0, None)]):
        webs = [s for s in (one, other) if s and _may_be_web(s, depth)]
        between = rungs[start + 1 : stop]
        if len(webs) != 1 or len(between) < 3:
            continue
        outward = between if webs[0] is one else between[::-1]
        beyond = other if webs[0] is one else one
        if beyond or branch.tips[webs[0] is one]:
            yield from _shoulder(outward, webs[0], beyond)


def _cuts_a_corner(strip: Strip, before: Rungs, after: Rungs, depth: float) -> bool:
    """A chamfer, or a chord of a coarsely traced fillet: the wall turns one way at both ends."""
    run = strip.end(1) - strip.end(0)
    if strip.length > LONGEST_CHAMFER * depth or abs(run.imag) < LEAST_TURN * strip.length:
        return False
    reach = 3 * SAMPLES_PER_THICKNESS
    into, out = (part.middle[-1] - part.middle[0] for part in (before[-reach:], after[:reach]))
    turns = np.angle([run * into.conjugate(), out * run.conjugate()])
    return bool(turns.min() > LEAST_TURN / 2 or turns.max() < -LEAST_TURN / 2)


def _may_be_web(strip: Strip, depth: float) -> bool:
    return not strip.is_flat and strip.length > LEAST_WEB_LENGTH * depth


def _shoulder(rungs: Rungs, web: Strip, beyond: Strip | None) -> Iterator[Strip]:
    """A level strip of no real length, where a web's corner runs into a slot or over a hump."""
    middle = rungs.middle
    heights = middle.imag * np.sign((middle[0] - web.centre).imag)
    top = int(heights.argmax()) if beyond else len(rungs) - 1
    size = float(rungs.lengths[max(top - 3, 0) : top + 3].min())
    aside = float(offsets(middle[top], (web.end(0), web.end(1))))
    if abs(aside) < 0.25 * size or (beyond and heights[top] - heights[-1] < 0.25 * size):
        return
    top = max(top, 1)
    way = float(np.sign((middle[-1] - middle[0]).real)) or 1.0
    first, last = (complex(middle[top]) + way * size * share for share in (-0.05, 0.05))
    left, right = ((first + up, last + up) for up in (0.5j * way * size, -0.5j * way * size))
    ends = End(first, (left, right)), End(last, (left, right))
    yield Strip(rungs[top - 1 : top + 1], ends, [size, size])


def _measured(branch: Rungs, first: int, pieces: list[Piece], finder: StretchFinder) -> Strip:
    rungs = branch[first : pieces[-1].last + 1]
    reach = len(rungs) if len(pieces) == 1 else max(len(rungs) // 3, 4)
    ends = _end(rungs[:reach], 0), _end(rungs[-reach:], -1)
    chord = ends[0].point, ends[1].point
    along = ((rungs.middle - chord[0]) / (chord[1] - chord[0])).real
    centres = [(piece.first + piece.last) / 2 - first for piece in pieces]
    turns = np.interp(range(len(rungs)), centres, np.angle([p.run / pieces[0].run for p in pieces]))
    across = np.abs(
        ((rungs.left - rungs.right) * np.exp(-1j * (turns + np.angle(pieces[0].run)))).imag
    )
    # Scatter is averaged over several thicknesses; a taper is followed to the very ends.
    taper = np.polyfit(along, across, 1)
    steps = np.linspace(0, 1, max(int(abs(chord[1] - chord[0]) / across.mean() / 2), 2))
    nearest = np.abs(along - steps[:, None]) <= steps[1]
    rest = across - np.polyval(taper, along)
    sizes = np.polyval(taper, steps) + nearest @ rest / np.maximum(nearest.sum(axis=1), 1)
    stray = offsets(rungs.middle, chord)
    core = np.abs(along - 0.5) < 0.35
    wave = bow = 0.0
    if core.sum() > 8:
        wave, bow, _, _ = np.polyfit((along[core] - 0.5) / 0.35, stray[core], 3)
    is_bowed = 4 * abs(bow) > LEAST_TURN * 0.35 * abs(chord[1] - chord[0])
    is_wavy = abs(wave) > 2e-3 * finder.thickness + 4 * finder.scatter
    return Strip(rungs, ends, sizes.tolist(), bool(is_bowed), bool(is_wavy))


def _end(rungs: Rungs, which: int) -> End:
    run = complex(rungs.middle[-1] - rungs.middle[0])
    axis = fitted(rungs.middle, run / abs(run))
    left, right = (fitted(side, run / abs(run)) for side in (rungs.left, rungs.right))
    # A face may be seen at one corner only, which gives it no direction of its own.
    faces = [(a, b if abs(b - a) > 0.2 * abs(run) else a + run) for a, b in (left, right)]
    # Rungs fan out round an inner corner, but a strip has both of its faces all the way.
    shares = [((face[which] - axis[0]) / (axis[1] - axis[0])).real for face in (left, right)]
    share = min(shares) if which else max(shares)
    if not -0.3 < share + which < 0.3:
        share = -which
    return End(axis[0] + share * (axis[1] - axis[0]), (faces[0], faces[1]))

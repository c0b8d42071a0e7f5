"""Chains of points along a wall: their order, their joints and their inside."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from springline.arrays import Array, Indices

SAME_POINT = 0.011  # in; coordinates may be printed to two decimals


@dataclass(frozen=True)
class Link:
    """One of the pieces that make a chain, and whether the chain runs through it backwards."""

    piece: int
    backwards: bool

    @property
    def direction(self) -> int:
        return -1 if self.backwards else 1


def steps(points: Array) -> Array:
    """The distance from each point to the next."""
    lengths: Array = np.hypot(*np.diff(points, axis=0).T)
    return lengths


def signed_area(points: Array) -> float:
    """The area inside a chain closed by its chord; negative when it runs clockwise."""
    x, y = (points - points[0]).T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


def runs_clockwise(points: Array) -> bool | None:
    """None for a chain too straight to have an inside."""
    area = signed_area(points)
    return None if abs(area) <= 1e-3 * steps(points).sum() ** 2 else area < 0


def order_along_wall(labels: Indices, points: Array | None) -> Indices:
    """Row numbers in order along one wall: by position where it is known, or else by label."""
    by_label = np.argsort(labels, kind="stable")
    if points is None or len(points) < 3:
        return by_label
    by_angle = np.argsort(np.arctan2(*(points - points.mean(axis=0)).T), kind="stable")
    widest_gap = steps(points[np.append(by_angle, by_angle[0])]).argmax()
    by_angle = np.roll(by_angle, -widest_gap - 1)

    def round_trip(order: Indices) -> float:
        lengths = steps(points[np.append(order, order[0])])
        # An open chain may not cross its own opening, as one numbered from the crown would.
        return float(lengths.sum() + max(lengths.max() - 3 * lengths[-1], 0))

    if round_trip(by_label) <= 1.001 * round_trip(by_angle):
        return by_label
    return by_angle if labels[by_angle[0]] <= labels[by_angle[-1]] else by_angle[::-1]


def join(pieces: Sequence[Array]) -> list[list[Link]]:
    """Sort pieces into chains, joining those that continue one another end to end."""
    chains = [[Link(piece, backwards=False)] for piece in range(len(pieces))]
    apart = branches(pieces)
    for _, first, second in sorted(_joints(pieces)):
        if apart & {first[0], second[0]}:
            continue
        before = _ending_at(chains, *first)
        after = _ending_at(chains, *second)
        if before is not None and after is not None and before[0] is not after[0]:
            chains = [chain for chain in chains if chain not in (before[0], after[0])]
            chains.append(before[1] + _reverse(after[1]))
    # The lowest-numbered piece keeps its own direction.
    chains = [_reverse(c) if min(c, key=lambda k: k.piece).backwards else c for c in chains]
    return sorted(chains, key=lambda chain: min(link.piece for link in chain))


def branches(pieces: Sequence[Array]) -> set[int]:
    """Short pieces that stand off the wall and end freely, such as feet and ribs."""
    if len(pieces) < 2:
        return set()
    height = float(np.ptp(np.concatenate(pieces)[:, 1]))
    short = (n for n, own in enumerate(pieces) if 0 < steps(own).sum() < height / 2)
    return {n for n in short if _stands_off(pieces[n], [*pieces[:n], *pieces[n + 1 :]])}


def turning_directions(pieces: Sequence[Array]) -> list[bool | None]:
    """Whether each piece runs clockwise round the whole structure that it is part of."""
    directions: list[bool | None] = [None] * len(pieces)
    for links in join(pieces):
        clockwise = runs_clockwise(assemble(links, pieces))
        for link in links if clockwise is not None else ():
            directions[link.piece] = clockwise != link.backwards
    # A branch has no inside, so it takes the underside, or else the side nearer the middle.
    for piece in branches(pieces):
        across, up = pieces[piece][-1] - pieces[piece][0]
        inward = np.concatenate(pieces)[:, 0].mean() - pieces[piece][0, 0]
        directions[piece] = bool(across > 0 if abs(across) > SAME_POINT else up * inward > 0)
    return directions


def assemble(chain: Sequence[Link], pieces: Sequence[Array]) -> Array:
    return np.concatenate([pieces[link.piece][:: link.direction] for link in chain])


def _stands_off(piece: Array, others: Sequence[Array]) -> bool:
    """Whether it has a free end, and meets the others only side-on or round a sharp corner."""
    ends = {0: piece[1], len(piece) - 1: piece[-2]}
    met = set()
    for other in others:
        gaps = np.linalg.norm(piece[:, None] - other[None], axis=2)
        for own, theirs in np.argwhere(gaps <= SAME_POINT).tolist():
            met.add(own)
            if own in ends and theirs in (0, len(other) - 1) and len(other) > 1:
                onward = other[1 if theirs == 0 else -2] - other[theirs]
                arriving = piece[own] - ends[own]
                is_smooth = arriving @ onward > 0.6 * np.hypot(*arriving) * np.hypot(*onward)
                # The two halves of one foot also continue each other, but they lie level.
                if is_smooth and np.ptp(other[:, 1]) > SAME_POINT:
                    return False
    return bool(met) and not met >= ends.keys()


def _joints(pieces: Sequence[Array]) -> list[tuple[float, tuple[int, int], tuple[int, int]]]:
    """Pairs of ends that meet, or that lie one element apart as element centres do."""
    outward = {
        (index, end): points[end] - points[inner if len(points) > 1 else end]
        for index, points in enumerate(pieces)
        for end, inner in ((0, 1), (-1, -2))
    }
    joints = []
    for first, second in combinations(outward, 2):
        gap = float(np.hypot(*(pieces[first[0]][first[1]] - pieces[second[0]][second[1]])))
        sizes = np.hypot(*outward[first]), np.hypot(*outward[second])
        # The feet of neighbouring arches may touch, but they point the same way.
        turns_back = outward[first] @ outward[second] > 0.3 * sizes[0] * sizes[1]
        if first[0] != second[0] and gap <= 1.5 * max(sizes) and not turns_back:
            joints.append((gap, first, second))
    return joints


def _ending_at(
    chains: list[list[Link]], piece: int, end: int
) -> tuple[list[Link], list[Link]] | None:
    """The chain for which this end of a piece is still free, and that chain run towards it."""
    last = Link(piece, backwards=end == 0)
    for chain in chains:
        for candidate in (chain, _reverse(chain)):
            if candidate[-1] == last:
                return chain, candidate
    return None


def _reverse(chain: list[Link]) -> list[Link]:
    return [Link(link.piece, not link.backwards) for link in reversed(chain)]

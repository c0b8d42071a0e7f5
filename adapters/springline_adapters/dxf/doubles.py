"""Lines that are drawn twice, a hair apart. One copy is dropped, and no point is moved."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from springline.arrays import Array, Indices, Mask
from springline.errors import InputError, Notice, listing
from springline.section.edges import Edges, Points
from springline.section.outline import coordinates
from springline_adapters.dxf.network import Network, components, in_batches, neighbours

WIDEST_DOUBLE = 0.1 / 25.4  # inches, which is thinner than any wall
LARGEST_DOUBT = 0.01  # of the area
ERASE_ONE = (
    "Erase the copy that is wrong (in AutoCAD: OVERKILL), or choose the right one with layer "
    "(--layer)."
)
_SHARES = np.array(
    [0, 0.29, 0.63, 1]
)  # uneven, so that no pattern of crossing lines meets them all
_PASSES = 4


@dataclass(frozen=True)
class Double:
    """A line that is dropped. `area` lies between it and the one kept, if it enclosed anything."""

    place: complex
    apart: float
    area: float


def without_doubles(network: Network, reach: float, found: list[Double]) -> Network:
    """Whole pieces go first, and then runs, since copies that touch are one piece."""
    if not network.ends.size:
        return network
    network = _without_covered(network, network.pieces(), reach, found)
    for _ in range(_PASSES):
        count = len(found)
        if np.bincount(network.ends.ravel()).max() > 2:
            network = _without_covered(network, network.runs(), reach, found)
        if len(found) == count:
            break
    return network


def report_doubles(doubles: Sequence[Double], warnings: list[str]) -> None:
    if doubles:
        places = listing((f"{d.apart:.2g} apart at {coordinates(d.place)}" for d in doubles), 3)
        text = f"Lines that are drawn twice, a little apart, are counted once: {places}."
        warnings.append(Notice.of("drawing.doubled_lines", text, ERASE_ONE))


def refuse_doubtful_area(doubles: Sequence[Double], area: float) -> None:
    share = sum(double.area for double in doubles) / area
    if share > LARGEST_DOUBT:
        worst = max(doubles, key=lambda double: double.area)
        raise InputError(
            f"the line at {coordinates(worst.place)} is doubled, {worst.apart:.2g} apart, and the "
            f"area depends by {100 * share:.1f} % on which copy is right.",
            ERASE_ONE,
        )


def _without_covered(
    network: Network, groups: Indices, reach: float, found: list[Double]
) -> Network:
    """Drop each group of edges that others follow all the way. What is drawn first stays."""
    suspects = _suspects(network.edges, groups, reach)
    if not suspects.any():
        return network
    cover = _Cover(network, groups, suspects, reach)
    members = _members(groups, np.flatnonzero(suspects))
    for rows in sorted(members, key=lambda rows: (cover.encloses[rows].all(), -rows[0])):
        if double := cover.drop_if_followed(rows):
            found.append(double)
    return network[cover.kept]


def _members(groups: Indices, rows: Indices) -> list[Indices]:
    rows = rows[np.argsort(groups[rows], kind="stable")]
    return np.split(rows, np.flatnonzero(np.diff(groups[rows])) + 1)


def _suspects(edges: Edges, groups: Indices, reach: float) -> Mask:
    """The edges of groups in which the middle of every edge is near another group."""
    if (groups == groups[0]).all():
        return np.zeros(len(edges), dtype=bool)
    point, edge, _, _ = _near(edges, edges.at(0.5), reach)
    followed = np.zeros(len(edges), dtype=bool)
    followed[point[groups[point] != groups[edge]]] = True
    is_long = np.bincount(groups, edges.lengths())[groups] > 4 * reach
    return is_long & ~np.isin(groups, groups[~followed])


def _near(edges: Edges, points: Points, reach: float) -> tuple[Indices, Indices, Array, Array]:
    """Each point and edge within reach of each other, the share along it, and the distance."""
    found = []
    for rows, numbers in in_batches(neighbours(edges, points, reach)):
        shares = edges[rows].share_nearest(points[numbers])
        distances = abs(edges[rows].at(shares) - points[numbers])
        found.append([column[distances <= reach] for column in (numbers, rows, shares, distances)])
    numbers, rows, shares, distances = map(np.concatenate, zip(*found, strict=True))
    return numbers, rows, shares, distances


class _Cover:
    """Stations along the suspect edges, and the edges of other groups that pass near each."""

    def __init__(self, network: Network, groups: Indices, suspects: Mask, reach: float) -> None:
        edges, self.ends = network.edges, network.ends
        self.kept = np.ones(len(edges), dtype=bool)
        self.encloses = ~network.leading_nowhere()
        self.degrees = np.bincount(self.ends.ravel())
        # Cut where other edges start or stop, so that no notch falls between two stations.
        rows = np.flatnonzero(suspects)
        _, cut, shares, _ = _near(edges[rows], np.unique([edges.start, edges.end]), reach)
        inside = (shares > 1e-9) & (shares < 1 - 1e-9)
        parts = edges[rows].split(cut[inside], shares[inside])
        owners = np.sort(np.concatenate([rows, rows[cut[inside]]]))
        self.stations = parts.at(_SHARES[:, None]).T.ravel()
        self.weights = np.repeat(parts.lengths() / len(_SHARES), len(_SHARES))
        station_groups = np.repeat(groups[owners], len(_SHARES))
        self.station, self.edge, _, self.distance = _near(edges, self.stations, reach)
        of_pairs = station_groups[self.station]
        others = _members(of_pairs, np.flatnonzero(of_pairs != groups[self.edge]))
        self.pairs_of = {of_pairs[pairs[0]]: pairs for pairs in others if len(pairs)}
        self.groups, self.station_counts = groups, np.bincount(station_groups)

    def drop_if_followed(self, rows: Indices) -> Double | None:
        group, encloses = self.groups[rows[0]], self.encloses[rows].any()
        pairs = self.pairs_of.get(group, rows[:0])
        pairs = pairs[self.kept[self.edge[pairs]]]
        if encloses:  # lines that lead nowhere cannot stand in for an outline
            pairs = pairs[self.encloses[self.edge[pairs]]]
        pairs = pairs[np.argsort(self.distance[pairs])]
        stations, nearest = np.unique(self.station[pairs], return_index=True)
        if len(stations) < self.station_counts[group] or self._opens(rows, self.edge[pairs]):
            return None
        self.kept[rows] = False
        np.subtract.at(self.degrees, self.ends[rows], 1)
        distances, weights = self.distance[pairs[nearest]], self.weights[stations]
        area = float(distances @ weights)
        place = complex(self.stations[stations[(distances * weights).argmax()]])
        return Double(place, area / weights.sum(), area if encloses else 0.0)

    def _opens(self, rows: Indices, followers: Indices) -> bool:
        """Whether these edges join nodes that the edges which follow them do not."""
        nodes, own = np.unique(self.ends[rows], return_counts=True)
        shared = nodes[self.degrees[nodes] > own]
        if len(shared) < 2:
            return False
        links = self.ends[np.unique(followers)]
        numbers = np.unique(np.append(shared, links), return_inverse=True)[1]
        joined = components(numbers.max() + 1, numbers[len(shared) :].reshape(-1, 2))
        return bool(np.ptp(joined[numbers[: len(shared)]]))

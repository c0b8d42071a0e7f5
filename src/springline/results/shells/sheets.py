"""Sorting shell elements into sheets: slices round the wall, by strips along the structure.

Opposite edges of an element are of one class. The class of its edges that run round the wall is
its slice, and that of the others its strip. So upright webs and the joints of a liner need no
special care, and neither do the labels or the order of the nodes.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from springline.arrays import Array, Indices, Mask
from springline.errors import InputError, MissingSettingError, listing
from springline.results.shells.elements import ShellMesh, dot, unit

AXES = "xyz"
LEVEL = 0.1  # an edge that runs round the wall goes less than this share of its way along the axis
TURNING = 0.01  # the least spread of such edges' directions, in a wall that is curved
_REGULAR = (
    "Mesh the wall in regular rows of four-sided elements, swept round the arch. Name a set that "
    "holds the wall alone with group (--group)."
)


@dataclass(frozen=True, eq=False)
class Sheet:
    """One wall. `elements` has shape (slices, strips), with the slices in order round it.

    `hoop` is 0 where an element's edge 0 runs round the wall, and 1 where its edge 1 does.
    """

    elements: Indices
    hoop: Indices
    is_closed: bool


def axis_of(mesh: ShellMesh, stated: str | None) -> int:
    """The global axis round which the wall curves."""
    directions = unit(mesh.spans[:: max(len(mesh.labels) // 20_000, 1) | 1])
    fitting = [name for axis, name in enumerate(AXES) if _curves_round(directions, axis)]
    if stated in fitting or (stated is None and len(fitting) == 1):
        return AXES.index(stated or fitting[0])
    if stated is None and fitting:
        raise MissingSettingError(
            f"the shells could lie along {' or '.join(fitting)}.", "State axis (--axis)."
        )
    if fitting:
        raise InputError(
            f"axis is {stated}, but the shells curve round {' or '.join(fitting)}.",
            "Give the global axis that runs along the chamber or pipe.",
        )
    raise InputError(
        "the shells are not an arch or a ring along x, y or z, in rows that run round it.",
        _REGULAR,
    )


def _curves_round(directions: Array, axis: int) -> bool:
    is_level = np.abs(directions[..., axis]) < LEVEL
    hoops = directions[is_level & ~is_level[:, ::-1]]
    if is_level.any(axis=1).mean() < 0.9 or not len(hoops):
        return False
    return bool(np.linalg.eigvalsh(hoops.T @ hoops / len(hoops))[1] > TURNING)


def sheets_of(mesh: ShellMesh, axis: int) -> Iterator[Sheet]:
    following = mesh.corners[:, [1, 2, 3, 0]]
    if (is_collapsed := (mesh.corners == following).any(axis=1)).any():
        raise refusal(mesh, is_collapsed, "has a corner twice", _REGULAR)
    ends = np.minimum(mesh.corners, following), np.maximum(mesh.corners, following)
    edges = np.unique(ends[0] * len(mesh.points) + ends[1], return_inverse=True)[1].reshape(-1, 4)
    classes = _joined(edges[:, :2].ravel(), edges[:, 2:].ravel())[edges[:, :2]]

    runs_along, is_slice = np.zeros((2, classes.max() + 1), bool)
    runs_along[classes[np.abs(unit(mesh.spans)[..., axis]) >= LEVEL]] = True
    is_slice[classes[runs_along[classes[:, ::-1]]]] = True
    is_hoop = (is_slice & ~runs_along)[classes]
    if (is_unclear := is_hoop[:, 0] == is_hoop[:, 1]).any():
        raise refusal(mesh, is_unclear, "is not in a row that runs round the wall", _REGULAR)
    hoop, rows = is_hoop[:, 1].astype(np.intp), np.arange(len(classes))
    slices, strips = classes[rows, hoop], classes[rows, 1 - hoop]
    sheets = _joined(slices, strips)[slices]
    order = np.argsort(sheets, kind="stable")
    for own in np.split(order, np.flatnonzero(np.diff(sheets[order])) + 1):
        elements = _table(mesh, own, slices[own], strips[own])
        first = elements[:, 0]
        cuts = edges[first[:, None], (1 - hoop[first])[:, None] + [0, 2]]
        around, is_closed = _in_order(mesh, first, cuts)
        along = np.argsort(mesh.centres[elements, axis].mean(axis=0), kind="stable")
        elements = elements[around][:, along]
        yield Sheet(elements, hoop[elements], is_closed)


def refuse_overlapping(mesh: ShellMesh, sheets: list[Sheet]) -> None:
    """A liner that is tied to its wall, and shares no nodes with it, would be summed apart."""
    places = [mesh.centres[own.elements.ravel()] for own in sheets]
    low, high = (np.array([end(own, axis=0) for own in places]) for end in (np.min, np.max))
    for number, sheet in enumerate(sheets[:-1]):
        later = slice(number + 1, None)
        shared = np.minimum(high[number], high[later]) - np.maximum(low[number], low[later])
        least = np.minimum(high[number] - low[number], high[later] - low[later])
        if (shared >= 0.5 * least).all(axis=1).any():
            raise refusal(
                mesh,
                sheet.elements.ravel(),
                "lies within other shells, with which it shares no edge",
                "Merge their nodes, so that each ring is summed whole.",
            )


def refusal(mesh: ShellMesh, which: Mask | Indices, cause: str, remedy: str) -> InputError:
    return InputError(f"element {listing(np.sort(mesh.labels[which]), most=5)} {cause}.", remedy)


def _joined(one: Indices, other: Indices) -> Indices:
    """The class of each number, where each pair is of one class."""
    size = max(one.max(), other.max()) + 1
    pairs = coo_array((np.ones(len(one), bool), (one, other)), shape=(size, size))
    classes: Indices = connected_components(pairs, directed=False)[1].astype(np.intp)
    return classes


def _table(mesh: ShellMesh, elements: Indices, slices: Indices, strips: Indices) -> Indices:
    rows, columns = (np.unique(own, return_inverse=True)[1] for own in (slices, strips))
    lengths = np.bincount(columns)
    if (is_short := lengths[columns] != rows.max() + 1).any():
        raise refusal(
            mesh,
            elements[is_short if not is_short.all() else lengths[columns] == lengths.min()],
            "is in a row that does not go the whole way round, so its ring does not close",
            f"Leave out any length with openings or ribs. {_REGULAR}",
        )
    table = np.full((rows.max() + 1, len(lengths)), -1)
    table[rows, columns] = elements
    if (table < 0).any():
        raise refusal(mesh, np.setdiff1d(elements, table), "is meshed twice", "Remove the copy.")
    return table


def _in_order(mesh: ShellMesh, strip: Indices, cuts: Indices) -> tuple[list[int], bool]:
    """`cuts` has the two edges by which each element of a strip meets its neighbours."""
    meeting: dict[int, list[int]] = {}
    for number in np.argsort(mesh.labels[strip]).tolist():
        for edge in cuts[number].tolist():
            meeting.setdefault(edge, []).append(number)
    if forks := [number for own in meeting.values() if len(own) > 2 for number in own]:
        raise refusal(mesh, strip[forks], "is where the shells branch, as at a foot", _REGULAR)
    if len(strip) < 3:
        raise refusal(mesh, strip, "is of a piece too short to be a wall", _REGULAR)
    free = [edge for edge, own in meeting.items() if len(own) == 1]
    edge, order, seen = (free or list(meeting))[0], list[int](), set[int]()
    while len(order) < len(strip):
        order.append(next(number for number in meeting[edge] if number not in seen))
        seen.add(order[-1])
        edge = int(cuts[order[-1]].sum()) - edge
    return order, not free


def travel_of(mesh: ShellMesh, sheet: Sheet) -> Array:
    """Each element's span round the wall, turned to run from the first slice to the last."""
    spans = mesh.spans[sheet.elements, sheet.hoop]
    ahead = np.gradient(mesh.centres[sheet.elements[:, 0]], axis=0)
    travel: Array = spans * np.where(dot(spans, ahead[:, None]) < 0, -1, 1)[..., None]
    return travel

"""Chaining beam elements along a wall, and finding its plane and its inside."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from springline.arrays import Array
from springline.errors import InputError, Notice, listing
from springline.results import chain
from springline.results.shape import recognise
from springline_adapters.inp.labels import Key
from springline_adapters.inp.mesh import Deck, Element

# Where the integration points lie along an element, by the digit that gives its order.
POINT_SHARES = {"1": (0.5,), "2": (0.21132487, 0.78867513), "3": (0.11270167, 0.5, 0.88729833)}


@dataclass(frozen=True)
class Beam:
    """`nodes` are in the element's own order; `forwards` says whether the wall runs that way."""

    key: Key
    type: str
    nodes: tuple[Key, ...]
    forwards: bool

    @property
    def nodes_along(self) -> tuple[Key, ...]:
        return self.nodes if self.forwards else self.nodes[::-1]


@dataclass(frozen=True, eq=False)
class Piece:
    """An unbroken run of beams. `clockwise` is None for a wall too straight to have an inside."""

    beams: list[Beam]
    nodes: list[Key]
    clockwise: bool | None


@dataclass(frozen=True, eq=False)
class Wall:
    """`axes` holds the directions, in the model, of springline's x, y and z."""

    deck: Deck
    pieces: list[Piece]
    axes: Array

    def point(self, beam: Beam, share: float) -> Array:
        corners = np.array([self.deck.nodes[node] for node in beam.nodes]) @ self.axes[:2].T
        if len(corners) == 2:
            weights = [1 - share, share]
        else:
            weights = [
                (1 - share) * (1 - 2 * share),
                4 * share * (1 - share),
                share * (2 * share - 1),
            ]
        point: Array = weights @ corners
        return point

    def left_side(self, beam: Beam) -> tuple[int, int]:
        """The left-hand normal in the wall's plane, as multiples of the section's n1 and n2."""
        if beam.type[1] == "2":
            return 0, 1
        element = self.deck.elements[beam.key]
        first, last = (np.array(self.deck.nodes[beam.nodes[n]]) for n in (0, -1))
        axis = element.first_axis
        if extra := element.nodes[len(beam.nodes) :]:  # an orientation node
            axis = tuple(np.subtract(self.deck.nodes.get((beam.key[0], extra[0]), first), first))
        tangent = _unit(last - first)
        second = _unit(np.cross(tangent, axis or (0, 0, 0)))
        left = np.cross(self.axes[2], tangent)
        along = np.array([np.cross(second, tangent) @ left, second @ left])
        if np.abs(along).max() < 0.99:
            raise InputError(
                f"the section axes of space beam {beam.key[1]} are unknown, or are askew to the "
                "plane of the wall.",
                "Give the .inp as mesh (--mesh), with n1 normal to the wall's plane or in it.",
            )
        return round(along[0]), round(along[1])


def build_wall(deck: Deck, keys: Collection[Key], warnings: list[str]) -> Wall:
    if deck.unsupported:
        raise InputError(
            f"the deck uses {listing(deck.unsupported)}, which is not supported.",
            "Give a deck with plain nodal coordinates as mesh, or use `springline abaqus-script`.",
        )
    runs = list(
        runs_of({key: _beam(deck, key) for key in sorted(keys, key=lambda k: (k[0] or "", k[1]))})
    )
    nodes = [
        [run[0].nodes_along[0], *(n for beam in run for n in beam.nodes_along[1:])] for run in runs
    ]
    in_space = [np.array([deck.nodes[node] for node in run]) for run in nodes]
    axes = plane_of(in_space, warnings)
    _warn_of_default_axes(deck, keys, warnings)
    points = [run @ axes[:2].T for run in in_space]
    turns = chain.turning_directions(points)
    pieces = [
        Piece(r, list(dict.fromkeys(n)), t) for r, n, t in zip(runs, nodes, turns, strict=True)
    ]
    return Wall(deck, pieces, axes)


def _warn_of_default_axes(deck: Deck, keys: Collection[Key], warnings: list[str]) -> None:
    """A space beam's n1 decides which moment bends the wall, and its sign."""
    assumed = sorted(
        key[1]
        for key in keys
        if key not in deck.with_section
        and (element := deck.elements[key]).type[1] == "3"
        and len(element.nodes) == _node_count(element)  # else the last one gives n1
    )
    if assumed:
        text = (
            f"the deck gives no beam section for element {listing(assumed, most=5)}, so n1 is "
            "taken as (0, 0, -1). The opposite axis would reverse the moment."
        )
        warnings.append(Notice.of("results.section_axis", text))


def _node_count(element: Element) -> int:
    return 3 if element.type[2] == "2" else 2


def _beam(deck: Deck, key: Key) -> Beam:
    element = deck.elements[key]
    count = _node_count(element)
    nodes = tuple((key[0], node) for node in element.nodes[:count])
    if len(set(nodes)) < count or not all(node in deck.nodes for node in nodes):
        raise InputError(
            f"the deck does not give every node of element {key[1]}.",
            "List the nodes with *NODE; *NFILL and *NCOPY are not read.",
        )
    return Beam(key, element.type, nodes, forwards=True)


def runs_of(beams: dict[Key, Beam]) -> Iterator[list[Beam]]:
    """Each run starts from its end with the lower element label."""
    at_node = defaultdict(list)
    for beam in beams.values():
        for node in (beam.nodes[0], beam.nodes[-1]):
            at_node[node].append(beam.key)
    if forks := [node[1] for node, met in at_node.items() if len(met) > 2]:
        raise InputError(
            f"the beams branch at node {listing(forks, most=5)}.",
            "Name an element set that holds the wall alone, with group (--group).",
        )
    free_ends = [node for node, met in at_node.items() if len(met) == 1]
    for node in (*free_ends, *at_node):  # what is left after the open runs is rings
        run = []
        while key := next((key for key in at_node[node] if key in beams), None):
            beam = beams.pop(key)
            run.append(Beam(key, beam.type, beam.nodes, forwards=beam.nodes[0] == node))
            node = run[-1].nodes_along[-1]
        if run:
            yield run


def plane_of(runs: list[Array], warnings: list[str], vertical: str | None = None) -> Array:
    """The directions, in the model, of the wall's x, y and z. `vertical` is the user's word."""
    points = np.concatenate(runs)
    size = np.ptp(points, axis=0).max()
    if vertical != "z" and np.ptp(points[:, 2]) <= 1e-4 * size:
        return np.eye(3)
    normal = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2][-1]
    choices = []
    for name, up in (("y", np.eye(3)[1]), ("z", np.eye(3)[2])):
        is_upright = abs(normal @ up) < 1e-3 and vertical in (None, name)
        if is_upright and np.ptp(points @ normal) <= 1e-3 * size:
            across = _unit(np.cross(up, normal))
            across *= np.sign(across[np.abs(across).argmax()])
            choices.append((name, np.array([across, up, np.cross(across, up)])))
    if not choices:
        raise InputError(
            "the beams do not lie in one upright plane.",
            "Name an element set that holds one arch or ring, with group (--group).",
        )
    name, axes = max(choices, key=lambda choice: recognise(runs[0] @ choice[1][:2].T) == "arch")
    if vertical:
        return axes
    warnings.append(
        Notice.of(
            "results.up_axis",
            f"the wall is not in the model's xy plane; its {name} axis is taken as up.",
        )
    )
    return axes


def _unit(vector: Array) -> Array:
    unit: Array = vector / (np.linalg.norm(vector) or 1)
    return unit

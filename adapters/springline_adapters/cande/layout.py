"""A `Model` as CANDE's nodes, groups of beams, and joints between nodes at one place."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from springline.analysis.mesh import Mesh
from springline.analysis.model import Model
from springline.arrays import Array, Indices, Mask


@dataclass(frozen=True, eq=False)
class Group:
    """A row of nodes, and for each beam the one of the wall's whose section it has."""

    nodes: Indices
    sections: Indices


@dataclass(frozen=True, kw_only=True, eq=False)
class Layout:
    """Nodes count from one. `numbers` has that of each of the mesh's, and the walls come first.

    `interfaces` and `pins` have shape (joints, 3): the beam's node, the mesh's, and a third, whose
    unknowns are the forces between them. An interface has the angle of its normal, in degrees from
    the x axis and towards the soil, and the step in which that soil is placed.
    """

    points: Array
    numbers: Indices
    groups: list[Group]
    interfaces: Indices
    angles: Array
    steps: Indices
    pins: Indices

    @property
    def beam_nodes(self) -> int:
        return sum(len(group.nodes) for group in self.groups)

    @property
    def equations(self) -> int:
        return 2 * len(self.points) + self.beam_nodes + len(self.pins)


@lru_cache(maxsize=1)  # every load case of a job has the same
def layout_of(model: Model) -> Layout:
    mesh = model.mesh
    slides = np.zeros(mesh.walls.shape, bool)
    slides[:, 1:-1] = model.friction is not None
    hinges = _hinges(mesh, is_pinned=model.foot == "pinned")
    rows, is_apart = [*mesh.walls, *mesh.flanges], [*slides, *hinges]
    joined = np.concatenate([row[apart] for row, apart in zip(rows, is_apart, strict=True)])

    # A joint's two nodes follow the mesh's, which keeps the band narrow. CANDE does not pivot, so
    # the one for its forces comes last.
    places = np.concatenate([np.arange(len(mesh.points)), joined.repeat(2)])
    order = places.argsort(kind="stable")
    numbers, added = np.split(order.argsort() + 1, [len(mesh.points)])
    joints = np.column_stack([added[::2], numbers[joined], added[1::2]])

    nodes = numbers[np.concatenate(rows)]
    nodes[np.concatenate(is_apart)] = joints[:, 0]
    of_groups = np.split(nodes, np.cumsum([len(row) for row in rows[:-1]], dtype=np.intp))
    sections = [np.arange(len(model.areas))] * len(mesh.walls)
    sections += [np.full(len(row) - 1, -(foot % 2)) for foot, row in enumerate(mesh.flanges)]
    return Layout(
        points=mesh.points[places[order]],
        numbers=numbers,
        groups=list(map(Group, of_groups, sections)),
        interfaces=joints[: slides.sum()],
        angles=_normal_angles(mesh)[slides],
        steps=_soil_steps(mesh)[mesh.walls[slides]],
        pins=joints[slides.sum() :],
    )


def _hinges(mesh: Mesh, *, is_pinned: bool) -> list[Mask]:
    """Of each flange's nodes, those at which it must turn freely.

    Beams that share a node turn together, and a support stops them turning.
    """
    is_taken, hinges = mesh.on_sides, []
    is_taken[mesh.walls] = is_pinned
    for flange in mesh.flanges:
        hinges.append(is_taken[flange])
        is_taken[flange] = True
    return hinges


def _normal_angles(mesh: Mesh) -> Array:
    """Square to the chord of each node's neighbours, and outwards."""
    along_x, along_y = np.moveaxis(np.gradient(mesh.points[mesh.walls], axis=1), -1, 0)
    angles: Array = np.degrees(np.arctan2(along_x, -along_y))
    return angles


def _soil_steps(mesh: Mesh) -> Indices:
    """The step in which each node first has soil."""
    first = np.full(len(mesh.points), mesh.fill_steps)
    np.minimum.at(first, mesh.quads, mesh.steps[:, None])
    return first

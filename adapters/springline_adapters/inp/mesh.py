"""What a deck holds. It is kept as arrays, and looked up by label only where that is asked for."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import repeat
from pathlib import Path
from typing import TypeAlias

import numpy as np

from springline.arrays import Array, Indices
from springline_adapters.inp.keywords import Keyword
from springline_adapters.inp.labels import BEAM_TYPE, SHELL_TYPE, Key
from springline_adapters.inp.steps import Step

Vector: TypeAlias = tuple[float, float, float]
# A set: its labels, in parts, each with its instance.
Members: TypeAlias = list[tuple[str | None, Indices]]
DEFAULT_AXIS = (0.0, 0.0, -1.0)
SAME_DECK = "Check that the deck is the one that was run, or name that one with mesh (--mesh)."


@dataclass(frozen=True)
class Element:
    """`first_axis` is a beam section's n1. Only a beam keeps its nodes."""

    type: str
    nodes: tuple[int, ...] = ()
    first_axis: Vector | None = DEFAULT_AXIS

    @property
    def is_beam(self) -> bool:
        return bool(BEAM_TYPE.fullmatch(self.type))


@dataclass(frozen=True, eq=False)
class Nodes:
    """`points` has shape (labels, 3)."""

    labels: Indices
    points: Array
    instance: str | None = None


@dataclass(frozen=True, eq=False)
class Elements:
    """`nodes` has a row for each label, which is empty for a solid."""

    type: str
    labels: Indices
    nodes: Indices
    instance: str | None = None
    first_axis: Vector | None = DEFAULT_AXIS


@dataclass(frozen=True, eq=False)
class Placing:
    """Where an instance puts its part."""

    shift: Array = field(default_factory=lambda: np.zeros(3))
    pivot: Array = field(default_factory=lambda: np.zeros(3))
    turn: Array = field(default_factory=lambda: np.eye(3))

    def of(self, points: Array) -> Array:
        placed: Array = (points + self.shift - self.pivot) @ self.turn.T + self.pivot
        return placed


@dataclass(frozen=True, eq=False)
class Section:
    """A beam's has its `first_axis`, which is zero for the default and None if it is not known.

    A shell's has its `thickness`, unless it is given by its stiffness. `instance` is where it is
    defined.
    """

    keyword: Keyword
    members: Members
    first_axis: Vector | None = None
    thickness: float | None = None
    instance: str | None = None

    @property
    def is_of_beams(self) -> bool:
        return self.keyword.name.startswith("BEAM")


@dataclass
class Deck:
    """An instance's set is listed under NAME, INSTANCE.NAME and its name in a `.dat`.

    `keywords` are those that hold no mesh, such as the requests for output.
    """

    node_blocks: list[Nodes] = field(default_factory=list)
    element_blocks: list[Elements] = field(default_factory=list)
    node_members: dict[str, Members] = field(default_factory=dict)
    element_members: dict[str, Members] = field(default_factory=dict)
    sections: list[Section] = field(default_factory=list)
    orientations: dict[tuple[str | None, str], Keyword] = field(default_factory=dict)
    placings: dict[str | None, Placing] = field(default_factory=dict)
    keywords: list[Keyword] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    unsupported: list[str] = field(default_factory=list)

    # Each is found once the deck is whole. Most of it is soil, which no run should have to search.
    @cached_property
    def nodes(self) -> dict[Key, Vector]:
        found: dict[Key, Vector] = {}
        for block in self.node_blocks:
            points = map(tuple, block.points.tolist())
            found.update(zip(_keys(block.instance, block.labels), points, strict=True))
        return found

    @cached_property
    def elements(self) -> dict[Key, Element]:
        found: dict[Key, Element] = {}
        for block in self.element_blocks:
            keys, plain = (
                _keys(block.instance, block.labels),
                Element(block.type, (), block.first_axis),
            )
            if plain.is_beam:
                beams = (replace(plain, nodes=tuple(own)) for own in block.nodes.tolist())
                found.update(zip(keys, beams, strict=True))
            else:
                found.update(dict.fromkeys(keys, plain))
        for section in self.sections:
            if section.is_of_beams and (section.first_axis is None or any(section.first_axis)):
                for key in _as_set(section.members) & found.keys():
                    found[key] = replace(found[key], first_axis=section.first_axis)
        return found

    @cached_property
    def beams(self) -> dict[Key, Element]:
        if not any(BEAM_TYPE.fullmatch(block.type) for block in self.element_blocks):
            return {}
        return {key: element for key, element in self.elements.items() if element.is_beam}

    @cached_property
    def has_shells(self) -> bool:
        return any(SHELL_TYPE.fullmatch(block.type) for block in self.element_blocks)

    @cached_property
    def with_section(self) -> set[Key]:
        return set().union(*(_as_set(own.members) for own in self.sections if own.is_of_beams))

    @cached_property
    def node_sets(self) -> dict[str, set[Key]]:
        return {name: _as_set(own) for name, own in self.node_members.items() if name}

    @cached_property
    def element_sets(self) -> dict[str, set[Key]]:
        return {name: _as_set(own) for name, own in self.element_members.items() if name}

    @cached_property
    def instances(self) -> set[str | None]:
        return {block.instance for block in self.element_blocks}


def _keys(instance: str | None, labels: Indices) -> Iterable[Key]:
    return zip(repeat(instance), labels.tolist())


def _as_set(members: Members) -> set[Key]:
    return {key for instance, labels in members for key in _keys(instance, labels)}

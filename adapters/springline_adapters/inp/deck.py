"""The mesh in an input deck: nodes, elements and sets, with each instance in its place."""

import gc
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from springline.arrays import Array
from springline.errors import InputError
from springline.files.source import Source
from springline_adapters.inp.keywords import (
    Keyword,
    cells_of,
    generated_labels,
    read_keywords,
    set_aliases,
)
from springline_adapters.inp.labels import BEAM_TYPE, Key, label, number
from springline_adapters.inp.parameters import Parameters
from springline_adapters.inp.size import verify_size
from springline_adapters.inp.steps import Step

Vector = tuple[float, float, float]

# These move nodes or turn their output, so reading past one would give wrong geometry.
_UNSUPPORTED = ("SYSTEM", "NMAP", "TRANSFORM", "NORMAL", "IMPERFECTION")
# Procedures whose data line gives the step's time second, and those that find mode shapes.
_TIMED = ("STATIC", "VISCO", "GEOSTATIC", "SOILS", "DYNAMIC", "COUPLEDTEMPERATURE-DISPLACEMENT")
_MODAL = ("BUCKLE", "FREQUENCY", "COMPLEXFREQUENCY")


@dataclass(frozen=True)
class Element:
    """`first_axis` is a beam section's n1. Only a beam keeps its nodes."""

    type: str
    nodes: tuple[int, ...] = ()
    first_axis: Vector | None = (0.0, 0.0, -1.0)

    @property
    def is_beam(self) -> bool:
        return bool(BEAM_TYPE.fullmatch(self.type))


@dataclass
class Deck:
    """An instance's set is listed under NAME, INSTANCE.NAME and its name in a `.dat`.

    `sections` holds the element set and n1 of each beam section, until its set is complete.
    """

    nodes: dict[Key, Vector] = field(default_factory=dict)
    elements: dict[Key, Element] = field(default_factory=dict)
    node_sets: dict[str, set[Key]] = field(default_factory=dict)
    element_sets: dict[str, set[Key]] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    unsupported: list[str] = field(default_factory=list)
    sections: list[tuple[str, Vector | None]] = field(default_factory=list)
    with_section: set[Key] = field(default_factory=set)

    # Found once the deck is whole. Most of it is soil, which no run should have to search.
    @cached_property
    def beams(self) -> dict[Key, Element]:
        return {key: element for key, element in self.elements.items() if element.is_beam}

    @cached_property
    def instances(self) -> set[str | None]:
        return {instance for instance, _ in self.elements}


def parse_deck(source: Source) -> Deck:
    with suppress(MemoryError):  # what was built must be let go before anything can be said
        return _built(source)
    gc.collect()
    raise InputError(
        f"{source.path.name}: the deck does not fit in this computer's memory.",
        "Give a deck with the wall alone as mesh.",
    )


def _built(source: Source) -> Deck:
    builder = _Builder()
    keywords = read_keywords(source, builder.model.files)
    for keyword in keywords:
        keyword.name = builder.full_name(keyword.name)
    verify_size(keywords)
    for keyword in keywords:
        builder.take(keyword)
    _assign_sections(builder.model)
    return builder.model


class _Builder:
    """A part or an instance is built as a deck of its own, in which every instance name is None."""

    def __init__(self) -> None:
        self.model = self.scope = Deck()
        self.parts: dict[str, Deck] = {}
        self.assembly = ""
        self.instance: Keyword | None = None
        self.parameters = Parameters()
        self.handlers: dict[str, Callable[[Keyword], None]] = {
            "NODE": self._nodes,
            "ELEMENT": self._elements,
            "NSET": lambda keyword: self._set(keyword, "NSET", self.scope.node_sets),
            "ELSET": lambda keyword: self._set(keyword, "ELSET", self.scope.element_sets),
            "NGEN": self._generate_nodes,
            "ELGEN": self._generate_elements,
            "PART": self._part,
            "ENDPART": self._leave,
            "ASSEMBLY": self._assembly,
            "INSTANCE": self._instance,
            "ENDINSTANCE": self._leave,
            "BEAMSECTION": self._section,
            "BEAMGENERALSECTION": self._section,
            "PARAMETER": self.parameters.define,
            "STEP": self._step,
            **dict.fromkeys(_TIMED, self._period),
            **dict.fromkeys(_MODAL, self._modes),
        }

    def full_name(self, name: str) -> str:
        """A keyword may be cut short."""
        if name in self.handlers or len(name) <= 3:
            return name
        return next((n for n in (*self.handlers, *_UNSUPPORTED) if n.startswith(name)), name)

    def take(self, keyword: Keyword) -> None:
        name = keyword.name
        if name in self.handlers:
            self.handlers[name](keyword)
        if (name in _UNSUPPORTED and any(keyword.lines())) or (
            name == "NODE" and keyword.upper("SYSTEM") not in ("", "R")
        ):
            self.model.unsupported.append(f"*{name} at {keyword.where}")

    def _number(self, cell: str, where: str, in_mesh: bool = True) -> float:
        if named := re.fullmatch(r"<\s*(\w+)\s*>", cell):
            return self.parameters.value(named[1], where, in_mesh)
        return number(cell or "0", where)

    def _vector(self, cells: list[str], where: str) -> Vector:
        x, y, z = (self._number(cell, where) for cell in [*cells, "", "", ""][:3])
        if not all(abs(value) < 1e12 for value in (x, y, z)):
            raise InputError(f"{where}: a coordinate is not a finite number.", "Correct the line.")
        return x, y, z

    def _nodes(self, keyword: Keyword) -> None:
        members = self.scope.node_sets.setdefault(keyword.upper("NSET"), set())
        for where, cells in keyword.rows():
            key = (None, label(cells[0], where))
            self.scope.nodes[key] = self._vector(cells[1:4], where)
            members.add(key)

    def _elements(self, keyword: Keyword) -> None:
        members = self.scope.element_sets.setdefault(keyword.upper("ELSET"), set())
        other, runs_on = Element(keyword.upper("TYPE")), False
        for where, line in keyword.lines():
            cells = cells_of(line)
            if not runs_on:
                key = (None, label(cells[0], where))
                nodes = [label(cell, where) for cell in cells[1:]] if other.is_beam else []
                self.scope.elements[key] = replace(other, nodes=tuple(nodes)) if nodes else other
                members.add(key)
            runs_on = line.endswith(",") and len(cells) > 9

    def _set(self, keyword: Keyword, kind: str, sets: dict[str, set[Key]]) -> None:
        instance = keyword.upper("INSTANCE") or None
        members = sets.setdefault(keyword.upper(kind), set())
        if self.assembly and self.scope is self.model:
            sets[f"{self.assembly}_{keyword.upper(kind)}"] = members
        for where, cells in keyword.rows():
            if keyword.get("GENERATE") is not None:
                members.update((instance, n) for n in generated_labels(cells, where))
                continue
            for cell in filter(None, cells):
                name = cell.strip('"').upper()
                if direct := re.fullmatch(r"(?:(.+)\.)?([0-9]{1,12})", name):
                    members.add((direct[1] or instance, int(direct[2])))
                else:
                    members.update(sets.get(f"{instance}.{name}") or sets.get(name, set()))

    def _generate_nodes(self, keyword: Keyword) -> None:
        if keyword.upper("LINE") not in ("", "L"):
            self.model.unsupported.append(f"a curved *NGEN at {keyword.where}")
        members = self.scope.node_sets.setdefault(keyword.upper("NSET"), set())
        for where, cells in keyword.rows():
            labels = generated_labels(cells, where)
            ends = [self.scope.nodes.get((None, n)) for n in (labels.start, labels.stop - 1)]
            if ends[0] and ends[1]:
                for n, point in zip(
                    labels, np.linspace(ends[0], ends[1], len(labels)), strict=True
                ):
                    self.scope.nodes[None, n] = tuple(point)
                    members.add((None, n))

    def _generate_elements(self, keyword: Keyword) -> None:
        members = self.scope.element_sets.setdefault(keyword.upper("ELSET"), set())
        for where, cells in keyword.rows():
            first, count, node_step, step = (
                label(c or "1", where) for c in [*cells, "", "", ""][:4]
            )
            master = self.scope.elements.get((None, first))
            for n in range(count) if master else ():
                assert master is not None
                nodes = tuple(node + n * node_step for node in master.nodes)
                self.scope.elements[None, first + n * step] = replace(master, nodes=nodes)
                members.add((None, first + n * step))

    def _section(self, keyword: Keyword) -> None:
        rows = list(keyword.rows())
        axis: Vector | None = (0.0, 0.0, 0.0)
        # n1 is on the second line, unless more lines of shape or a stray blank one come before it.
        if keyword.upper("SECTION") in ("ARBITRARY", "MESHED") or 0 in keyword.blanks():
            axis = None
        elif len(rows) > 1 and 1 not in keyword.blanks():
            axis = self._vector(rows[1][1], rows[1][0])
        self.scope.sections.append((keyword.upper("ELSET"), axis))

    def _step(self, keyword: Keyword) -> None:
        is_perturbation = keyword.get("PERTURBATION") is not None
        self.model.steps.append(Step(keyword.get("NAME") or "", is_perturbation=is_perturbation))

    def _period(self, keyword: Keyword) -> None:
        # A Riks step ends at a load, and END=SS at a steady state, whatever the time.
        if not self.model.steps or keyword.get("RIKS") is not None or keyword.upper("END") == "SS":
            return
        where, cells = next(keyword.rows(), ("", []))
        with suppress(InputError):  # a parameter that is not worked out leaves the period unknown
            self.model.steps[-1].period = self._number("".join(cells[1:2]), where, False) or 1.0

    def _modes(self, _: Keyword) -> None:
        if self.model.steps:
            self.model.steps[-1].finds_modes = True

    def _part(self, keyword: Keyword) -> None:
        self.scope = self.parts[keyword.upper("NAME")] = Deck()

    def _assembly(self, keyword: Keyword) -> None:
        self.assembly = keyword.upper("NAME") or "ASSEMBLY"

    def _instance(self, keyword: Keyword) -> None:
        part = self.parts.get(keyword.upper("PART"), Deck())
        node_sets, element_sets = (
            {n: set(m) for n, m in s.items()} for s in (part.node_sets, part.element_sets)
        )
        self.scope = Deck(dict(part.nodes), dict(part.elements), node_sets, element_sets)
        self.scope.sections += part.sections
        self.instance = keyword

    def _leave(self, _: Keyword) -> None:
        if self.instance is not None and self.scope is not self.model:
            self._place(self.instance, self.scope)
        self.scope, self.instance = self.model, None

    def _place(self, instance: Keyword, mesh: Deck) -> None:
        name, rows = instance.upper("NAME"), list(instance.rows())
        if rows and len(rows[0][1]) == 7:  # a rotation, after a blank line for the translation
            rows.insert(0, (instance.where, []))
        _assign_sections(mesh)
        self.model.with_section.update((name, n) for _, n in mesh.with_section)
        shift = np.array(self._vector(rows[0][1], rows[0][0])) if rows else np.zeros(3)
        turn, pivot = np.eye(3), np.zeros(3)
        if len(rows) > 1:
            where, cells = rows[1]
            pivot, towards, (degrees, _, _) = (
                np.array(self._vector(cells[n:], where)) for n in (0, 3, 6)
            )
            turn = _rotation(towards - pivot, degrees)
        placed = (
            np.array(list(mesh.nodes.values())).reshape(-1, 3) + shift - pivot
        ) @ turn.T + pivot
        for (_, n), point in zip(mesh.nodes, placed.tolist(), strict=True):
            self.model.nodes[name, n] = tuple(point)
        for (_, n), element in mesh.elements.items():
            if element.is_beam and element.first_axis:
                element = replace(element, first_axis=tuple(turn @ element.first_axis))
            self.model.elements[name, n] = element
        for own, sets in (
            (mesh.node_sets, self.model.node_sets),
            (mesh.element_sets, self.model.element_sets),
        ):
            for set_name in filter(None, own):  # what is in no set is listed under no name
                members = {(name, n) for _, n in own[set_name]}
                for alias in set_aliases(set_name, name, self.assembly):
                    sets.setdefault(alias, set()).update(members)


def _assign_sections(mesh: Deck) -> None:
    """Done last, since a set may be defined or added to after the section that names it."""
    for set_name, axis in mesh.sections:
        members = mesh.element_sets.get(set_name, set()) & mesh.elements.keys()
        mesh.with_section |= members
        if axis is None or any(axis):
            for key in members:
                mesh.elements[key] = replace(mesh.elements[key], first_axis=axis)
    mesh.sections = []


def _rotation(axis: Array, degrees: float) -> Array:
    """Rodrigues' formula."""
    across = np.cross(np.eye(3), axis / (np.linalg.norm(axis) or 1))
    angle = np.radians(degrees)
    turn: Array = np.eye(3) + np.sin(angle) * across + (1 - np.cos(angle)) * across @ across
    return turn

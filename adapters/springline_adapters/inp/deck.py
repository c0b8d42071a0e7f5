"""Reading an input deck: nodes, elements, sets and sections, with each instance in its place."""

import gc
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Generic, TypeVar

import numpy as np

from springline.arrays import Array, Indices
from springline.errors import InputError
from springline.files.source import Source
from springline_adapters.inp.blocks import plain_elements, plain_labels, plain_nodes
from springline_adapters.inp.keywords import (
    Keyword,
    cells_of,
    generated_labels,
    read_keywords,
    set_aliases,
)
from springline_adapters.inp.labels import BEAM_TYPE, CALCULIX_BEAM_TYPE, SHELL_TYPE, label, number
from springline_adapters.inp.mesh import Deck, Elements, Members, Nodes, Placing, Section, Vector
from springline_adapters.inp.parameters import Parameters
from springline_adapters.inp.size import verify_size
from springline_adapters.inp.steps import Step

B = TypeVar("B", Nodes, Elements)

# These move nodes or turn their output, so reading past one would give wrong geometry.
_UNSUPPORTED = ("SYSTEM", "NMAP", "TRANSFORM", "NORMAL", "IMPERFECTION")
# Procedures whose data line gives the step's time second, and those that find mode shapes.
_TIMED = ("STATIC", "VISCO", "GEOSTATIC", "SOILS", "DYNAMIC", "COUPLEDTEMPERATURE-DISPLACEMENT")
_MODAL = ("BUCKLE", "FREQUENCY", "COMPLEXFREQUENCY")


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
    return builder.model


class _Builder:
    """A part or an instance is built as a deck of its own, in which every instance name is None."""

    def __init__(self) -> None:
        self.model = self.scope = Deck()
        self.parts: dict[str, Deck] = {}
        self.assembly = ""
        self.instance: Keyword | None = None
        self.parameters = Parameters()
        self.known_nodes, self.known_elements = _Finder[Nodes](), _Finder[Elements]()
        self.handlers: dict[str, Callable[[Keyword], None]] = {
            "NODE": self._nodes,
            "ELEMENT": self._elements,
            "NSET": lambda keyword: self._set(keyword, "NSET", self.scope.node_members),
            "ELSET": lambda keyword: self._set(keyword, "ELSET", self.scope.element_members),
            "NGEN": self._generate_nodes,
            "ELGEN": self._generate_elements,
            "PART": self._part,
            "ENDPART": self._leave,
            "ASSEMBLY": self._assembly,
            "INSTANCE": self._instance,
            "ENDINSTANCE": self._leave,
            "BEAMSECTION": self._beam_section,
            "BEAMGENERALSECTION": self._beam_section,
            "SHELLSECTION": self._shell_section,
            "SHELLGENERALSECTION": self._shell_section,
            "ORIENTATION": self._orientation,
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
        if name not in ("NODE", "ELEMENT", "NSET", "ELSET"):
            self.model.keywords.append(keyword)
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
        for block in keyword.blocks:
            if (table := plain_nodes(block)) is None:
                rows = list(replace(keyword, blocks=[block]).rows())
                labels = [label(cells[0], where) for where, cells in rows]
                table = (
                    _indices(labels),
                    np.array([self._vector(c[1:4], where) for where, c in rows]),
                )
            self._add_nodes(keyword, *table)

    def _add_nodes(self, keyword: Keyword, labels: Indices, points: Array) -> None:
        self.scope.node_blocks.append(Nodes(labels, points.reshape(-1, 3)))
        self.scope.node_members.setdefault(keyword.upper("NSET"), []).append((None, labels))

    def _elements(self, keyword: Keyword) -> None:
        kind = keyword.upper("TYPE")
        has_nodes = any(own.fullmatch(kind) for own in (BEAM_TYPE, CALCULIX_BEAM_TYPE, SHELL_TYPE))
        self.scope.element_members.setdefault(keyword.upper("ELSET"), [])
        tables = [plain_elements(block) for block in keyword.blocks]
        if None not in tables:
            for labels, nodes in filter(None, tables):
                self._add_elements(
                    keyword, kind, labels, nodes if has_nodes else nodes[:, :0].copy()
                )
            return
        by_count: dict[int, list[list[int]]] = {}
        runs_on = False
        for where, line in keyword.lines():
            cells = cells_of(line)
            if not runs_on:
                row = [label(cell, where) for cell in (cells if has_nodes else cells[:1])]
                by_count.setdefault(len(row), []).append(row)
            runs_on = line.endswith(",") and len(cells) > 9
        for rows in map(_indices, by_count.values()):
            self._add_elements(keyword, kind, rows[:, 0], rows[:, 1:])

    def _add_elements(self, keyword: Keyword, kind: str, labels: Indices, nodes: Indices) -> None:
        self.scope.element_blocks.append(Elements(kind, labels, nodes))
        self.scope.element_members.setdefault(keyword.upper("ELSET"), []).append((None, labels))

    def _set(self, keyword: Keyword, kind: str, sets: dict[str, Members]) -> None:
        instance = keyword.upper("INSTANCE") or None
        members = sets.setdefault(keyword.upper(kind), [])
        if self.assembly and self.scope is self.model:
            sets[f"{self.assembly}_{keyword.upper(kind)}"] = members
        listed: dict[str | None, list[int]] = {}
        generates = keyword.get("GENERATE") is not None
        plain = [own for own in map(plain_labels, keyword.blocks) if own is not None]
        if not generates and len(plain) == len(keyword.blocks):
            members += ((instance, own) for own in plain)
            return
        for where, cells in keyword.rows():
            if generates:
                labels = generated_labels(cells, where)
                members.append((instance, np.arange(labels.start, labels.stop, labels.step)))
                continue
            for cell in filter(None, cells):
                name = cell.strip('"').upper()
                if direct := re.fullmatch(r"(?:(.+)\.)?([0-9]{1,12})", name):
                    listed.setdefault(direct[1] or instance, []).append(int(direct[2]))
                else:
                    members += sets.get(f"{instance}.{name}") or sets.get(name, [])
        members += ((own, _indices(labels)) for own, labels in listed.items())

    def _generate_nodes(self, keyword: Keyword) -> None:
        if keyword.upper("LINE") not in ("", "L"):
            self.model.unsupported.append(f"a curved *NGEN at {keyword.where}")
        for where, cells in keyword.rows():
            labels = generated_labels(cells, where)
            ends = [
                self.known_nodes.find(self.scope.node_blocks, n)
                for n in (labels.start, labels.stop - 1)
            ]
            if ends[0] and ends[1]:
                first, last = (block.points[row] for block, row in filter(None, ends))
                self._add_nodes(keyword, _indices(labels), np.linspace(first, last, len(labels)))

    def _generate_elements(self, keyword: Keyword) -> None:
        for where, cells in keyword.rows():
            first, count, node_step, step, rows, row_nodes, row_step = (
                label(c or "1", where) for c in [*cells, *[""] * 6][:7]
            )
            if master := self.known_elements.find(self.scope.element_blocks, first):
                block, row = master
                across, along = np.divmod(np.arange(count * rows), max(count, 1))
                nodes = block.nodes[row] + (along * node_step + across * row_nodes)[:, None]
                self._add_elements(
                    keyword, block.type, first + along * step + across * row_step, nodes
                )

    def _beam_section(self, keyword: Keyword) -> None:
        rows = list(keyword.rows())
        axis: Vector | None = (0.0, 0.0, 0.0)
        # n1 is on the second line, unless more lines of shape or a stray blank one come before it.
        if keyword.upper("SECTION") in ("ARBITRARY", "MESHED") or 0 in keyword.blanks():
            axis = None
        elif len(rows) > 1 and 1 not in keyword.blanks():
            axis = self._vector(rows[1][1], rows[1][0])
        self.scope.sections.append(Section(keyword, self._members(keyword), first_axis=axis))

    def _shell_section(self, keyword: Keyword) -> None:
        thickness = None
        if keyword.get("MATERIAL") is not None:
            where, cells = next(keyword.rows(), (keyword.where, [""]))
            with suppress(InputError):  # it matters only if these shells are the wall
                thickness = self._number(cells[0], where) or None
        self.scope.sections.append(Section(keyword, self._members(keyword), thickness=thickness))

    def _members(self, section: Keyword) -> Members:
        """The set itself, since it may be defined or added to after the section that names it."""
        return self.scope.element_members.setdefault(section.upper("ELSET"), [])

    def _orientation(self, keyword: Keyword) -> None:
        self.scope.orientations[None, keyword.upper("NAME")] = keyword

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
        sets = [
            {n: list(m) for n, m in s.items()} for s in (part.node_members, part.element_members)
        ]
        sections = [replace(s, members=sets[1][s.keyword.upper("ELSET")]) for s in part.sections]
        blocks = list(part.node_blocks), list(part.element_blocks)
        self.scope = Deck(*blocks, sets[0], sets[1], sections, dict(part.orientations))
        self.instance = keyword

    def _leave(self, _: Keyword) -> None:
        if self.instance is not None and self.scope is not self.model:
            self._place(self.instance, self.scope)
        self.scope, self.instance = self.model, None

    def _placing(self, instance: Keyword) -> Placing:
        rows = list(instance.rows())
        if rows and len(rows[0][1]) == 7:  # a rotation, after a blank line for the translation
            rows.insert(0, (instance.where, []))
        shift = np.array(self._vector(rows[0][1], rows[0][0])) if rows else np.zeros(3)
        if len(rows) < 2:
            return Placing(shift)
        where, cells = rows[1]
        pivot, towards, (degrees, _, _) = (
            np.array(self._vector(cells[n:], where)) for n in (0, 3, 6)
        )
        return Placing(shift, pivot, rotation(towards - pivot, degrees))

    def _place(self, instance: Keyword, mesh: Deck) -> None:
        name, model = instance.upper("NAME"), self.model
        placing = model.placings[name] = self._placing(instance)

        def turned(axis: Vector | None) -> Vector | None:
            return None if axis is None else tuple(placing.turn @ axis)

        def named(members: Members) -> Members:
            return [(name, labels) for _, labels in members]

        model.node_blocks += (Nodes(b.labels, placing.of(b.points), name) for b in mesh.node_blocks)
        model.element_blocks += (
            replace(own, instance=name, first_axis=turned(own.first_axis))
            for own in mesh.element_blocks
        )
        model.sections += (
            replace(
                own, members=named(own.members), first_axis=turned(own.first_axis), instance=name
            )
            for own in mesh.sections
        )
        model.orientations |= {(name, own): k for (_, own), k in mesh.orientations.items()}
        for own, sets in (
            (mesh.node_members, model.node_members),
            (mesh.element_members, model.element_members),
        ):
            for set_name in filter(None, own):  # what is in no set is listed under no name
                for alias in set_aliases(set_name, name, self.assembly):
                    sets.setdefault(alias, []).extend(named(own[set_name]))


class _Finder(Generic[B]):
    """Looks labels up in a growing list of blocks, for the few decks that generate their mesh."""

    def __init__(self) -> None:
        self.blocks: list[B] = []
        self.count = 0
        self.places: dict[int, tuple[B, int]] = {}

    def find(self, blocks: list[B], wanted: int) -> tuple[B, int] | None:
        if blocks is not self.blocks:
            self.blocks, self.count, self.places = blocks, 0, {}
        for block in blocks[self.count :]:
            self.places.update((own, (block, row)) for row, own in enumerate(block.labels.tolist()))
        self.count = len(blocks)
        return self.places.get(wanted)


def _indices(labels: Sequence[object]) -> Indices:
    return np.array(labels, np.intp)


def rotation(axis: Array, degrees: float) -> Array:
    """Rodrigues' formula."""
    across = np.cross(np.eye(3), axis / (np.linalg.norm(axis) or 1))
    angle = np.radians(degrees)
    turn: Array = np.eye(3) + np.sin(angle) * across + (1 - np.cos(angle)) * across @ across
    return turn

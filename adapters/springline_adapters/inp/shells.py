"""The shell elements of a deck, as a mesh that can be summed."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from springline.arrays import Array, Indices, Mask
from springline.errors import InputError, listing, suggestion
from springline.job.tables.read_options import ReadOptions
from springline.results.shells.elements import ShellMesh
from springline.results.shells.summing import needs_period
from springline_adapters.inp.labels import SHELL_TYPE
from springline_adapters.inp.materials import Elastic, elastic_materials
from springline_adapters.inp.mesh import SAME_DECK, Deck, Members, Section

_INSTANCE = 2**40  # more than any label
_NOT_UNDERSTOOD = ("COMPOSITE", "NODALTHICKNESS", "SHELLTHICKNESS")


class Lookup:
    """Finds rows by their codes. Of two with one code, the later holds."""

    def __init__(self, codes: Indices) -> None:
        self._order = np.argsort(codes, kind="stable")
        self._sorted = codes[self._order]
        self._is_dense = len(codes) and self._sorted[-1] < 4 * len(codes) + 1000

    def rows(self, codes: Indices) -> Indices:
        """-1 for a code that it lacks."""
        if not len(self._sorted):
            return np.full(codes.shape, -1)
        if self._is_dense:
            rows: Indices = self._by_code[np.clip(codes, -1, len(self._by_code) - 1)]
            return rows
        places = np.searchsorted(self._sorted, codes, side="right") - 1
        return np.where(self._sorted[places] == codes, self._order[places], -1)

    @cached_property
    def _by_code(self) -> Indices:
        table = np.full(self._sorted[-1] + 2, -1)
        is_last = np.append(np.diff(self._sorted) > 0, True)
        table[self._sorted[is_last]] = self._order[is_last]
        return table


@dataclass(frozen=True, eq=False)
class Codes:
    """One number for an instance and a label."""

    deck: Deck

    @cached_property
    def instances(self) -> list[str | None]:
        names = [own.instance for own in self.deck.element_blocks]
        return list(dict.fromkeys(names + [own.instance for own in self.deck.node_blocks]))

    def of(self, instance: str | None, labels: Indices) -> Indices:
        number = (
            self.instances.index(instance) if instance in self.instances else len(self.instances)
        )
        return labels + number * _INSTANCE

    def of_set(self, members: Members) -> Indices:
        return np.concatenate([np.empty(0, np.intp), *(self.of(*own) for own in members)])


@dataclass(frozen=True, kw_only=True, eq=False)
class DeckShells:
    """The wall's elements. `codes` and `node_codes` follow the rows of the mesh."""

    mesh: ShellMesh
    codes: Indices
    node_codes: Indices
    types: dict[str, Indices]
    sections: list[tuple[Section, Indices]]

    @classmethod
    def of(cls, naming: Codes, with_results: Indices, options: ReadOptions) -> Self:
        """Those of `group`, or else those `with_results` and all the shells that they touch."""
        deck = naming.deck
        if deck.unsupported:
            raise InputError(
                f"the deck uses {listing(deck.unsupported)}, which is not supported.",
                "Give a deck with plain nodal coordinates and normals as mesh.",
            )
        blocks = [own for own in deck.element_blocks if SHELL_TYPE.fullmatch(own.type)]
        codes = np.concatenate([naming.of(own.instance, own.labels) for own in blocks])
        nodes = np.concatenate([_padded(naming.of(own.instance, own.nodes)) for own in blocks])
        kinds = np.repeat(np.arange(len(blocks)), [len(own.labels) for own in blocks])
        held = Lookup(with_results).rows(codes) >= 0
        chosen = _chosen(naming, codes, nodes, held, options)
        _refuse(
            codes[chosen & ~held],
            "of the wall has no results",
            "Write out the whole wall, or name a set with group (--group).",
        )
        codes, nodes, kinds = codes[chosen], nodes[chosen], kinds[chosen]
        _refuse(
            codes[~np.isin((nodes >= 0).sum(axis=1), (4, 8))],
            "is not four-sided",
            "Mesh the wall with four-sided shells, or name a set of them with group (--group).",
        )
        names = np.array([own.type for own in blocks])
        types = {
            str(own): np.flatnonzero((names == own)[kinds])
            for own in np.unique(names[np.unique(kinds)])
        }
        sections, thickness = _sections(naming, codes)
        node_codes = np.concatenate(
            [naming.of(own.instance, own.labels) for own in deck.node_blocks]
        )
        rows = Lookup(node_codes).rows(nodes)
        _refuse(
            codes[((rows < 0) & (nodes >= 0)).any(axis=1)],
            "has a node that the deck does not give",
            "List the nodes with *NODE; *NFILL and *NCOPY are not read.",
        )
        is_used = np.zeros(len(node_codes) + 1, bool)
        is_used[rows] = True
        is_used = is_used[:-1]
        rows = np.append(is_used.cumsum() - 1, -1)[rows]
        mesh = ShellMesh(
            points=np.concatenate([own.points for own in deck.node_blocks])[is_used],
            node_labels=node_codes[is_used] % _INSTANCE,
            labels=codes % _INSTANCE,
            corners=rows[:, :4],
            midsides=rows[:, 4:],
            thickness=thickness,
        )
        return cls(
            mesh=mesh, codes=codes, node_codes=node_codes[is_used], types=types, sections=sections
        )

    def default_axes(self, degrees: float) -> Array:
        """Direction 1: x projected on the shell, or z where x is within `degrees` of its normal."""
        normals = self.mesh.normals
        off = np.degrees(np.hypot(normals[:, 1], normals[:, 2]))
        _refuse(
            self.codes[np.abs(off / degrees - 1) < 0.05],
            "is so nearly square to x that its local directions are in doubt",
            "Move its nodes a little, or give it an orientation.",
        )
        return self.mesh.projected(np.eye(3)[np.where(off < degrees, 2, 0)])

    def modulus(self, deck: Deck) -> float:
        """NaN unless the whole wall has one."""
        materials, unknown = elastic_materials(deck), [Elastic(np.nan, 0)]
        names = (section.keyword.upper("MATERIAL") for section, _ in self.sections)
        moduli = {own.modulus for name in names for own in materials.get(name, unknown)}
        return moduli.pop() if len(moduli) == 1 else np.nan

    def refuse(self, rows: Indices | Mask, cause: str, remedy: str) -> None:
        _refuse(self.codes[rows], cause, remedy)


def shell_needs(deck: Deck) -> tuple[str, ...]:
    """The settings that its shells cannot be summed without."""
    naming = Codes(deck)
    try:
        mesh = DeckShells.of(naming, shell_codes(naming), ReadOptions()).mesh
        return ("period",) if needs_period(mesh) else ()
    except InputError:  # it may yet be read, once a group is named
        return ()


def shell_codes(naming: Codes) -> Indices:
    blocks = (own for own in naming.deck.element_blocks if SHELL_TYPE.fullmatch(own.type))
    return naming.of_set([(own.instance, own.labels) for own in blocks])


def shell_groups(naming: Codes) -> list[str]:
    """The instances and sets that hold shells."""
    shells, deck = Lookup(shell_codes(naming)), naming.deck
    names = [own.instance for own in deck.element_blocks if SHELL_TYPE.fullmatch(own.type)]
    names += (
        name
        for name, members in deck.element_members.items()
        if not name.startswith(("_", "ASSEMBLY_")) and "." not in name
        if (shells.rows(naming.of_set(members)) >= 0).any()
    )
    return [name for name in dict.fromkeys(names) if name]


def _padded(nodes: Indices) -> Indices:
    """The ninth node of an element is its centre, and is not needed."""
    return np.pad(nodes[:, :8], ((0, 0), (0, max(8 - nodes.shape[1], 0))), constant_values=-1)


def _chosen(
    naming: Codes, codes: Indices, nodes: Indices, held: Mask, options: ReadOptions
) -> Mask:
    if options.group is None:
        if held.all():
            return held
        return held | np.asarray(np.isin(nodes[:, :3], nodes[held, :4]).any(axis=1))
    chosen = np.zeros(len(codes), bool)
    for name in (str(own).upper() for own in options.group):
        members = np.isin(codes, naming.of_set(naming.deck.element_members.get(name, [])))
        if name in naming.instances:
            members = codes // _INSTANCE == naming.instances.index(name)
        if not members.any():
            remedy = suggestion(name, shell_groups(naming))
            raise InputError(f'no instance or set "{name}" holds shells.', remedy)
        chosen |= members
    return chosen


def _sections(naming: Codes, codes: Indices) -> tuple[list[tuple[Section, Indices]], Array]:
    """Each with the rows of its elements, and the thickness of every element."""
    lookup, every = Lookup(codes), [own for own in naming.deck.sections if not own.is_of_beams]
    numbers = np.full(len(codes) + 1, -1)
    for number, section in enumerate(every):
        numbers[lookup.rows(naming.of_set(section.members))] = number
    numbers = numbers[:-1]
    _refuse(codes[numbers < 0], "has no shell section in the deck", SAME_DECK)
    sections = [(every[own], np.flatnonzero(numbers == own)) for own in np.unique(numbers)]
    for section, rows in sections:
        keyword = section.keyword
        if not _is_zero(keyword.get("OFFSET") or "0"):
            cause = f"has an offset ({keyword.where}), so its forces may be about either surface"
            _refuse(codes[rows], cause, "Put the nodes on the middle of the wall, with no OFFSET.")
        if odd := [name for name in _NOT_UNDERSTOOD if keyword.get(name) is not None]:
            cause = f"has a section with {listing(odd)} ({keyword.where}), which is not read"
            _refuse(codes[rows], cause, "Give each section one material and one thickness.")
    return sections, np.array([own.thickness or np.nan for own in every])[numbers]


def _is_zero(text: str) -> bool:
    return not text.strip().lstrip("+-").upper().partition("E")[0].strip("0.")


def _refuse(codes: Indices, cause: str, remedy: str) -> None:
    if len(codes):
        raise InputError(f"element {listing(np.sort(codes % _INSTANCE), most=5)} {cause}.", remedy)

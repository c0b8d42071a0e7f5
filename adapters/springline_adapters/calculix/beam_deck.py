"""A deck's beams as CalculiX takes them: their types, their sections and their wall."""

from dataclasses import dataclass, replace
from typing import Self

from springline.errors import InputError, listing
from springline.job.tables.read_options import ReadOptions
from springline_adapters.inp.groups import wall_groups
from springline_adapters.inp.keywords import Keyword
from springline_adapters.inp.labels import Key, number
from springline_adapters.inp.mesh import Deck
from springline_adapters.inp.wall import Beam, Wall, build_wall

U1 = "U1"
# Each type, and the plain space beam with its nodes. Even B21 takes its n1 from its section.
_PLAIN = {"B21": "B31", "B31": "B31", "B31R": "B31", "B32": "B32", "B32R": "B32", U1: "B31"}


@dataclass(frozen=True)
class BeamSection:
    """`sizes` are the numbers of its first line."""

    keyword: Keyword
    shape: str
    sizes: tuple[float, ...]

    @classmethod
    def of(cls, keyword: Keyword) -> Self:
        rows = list(keyword.rows())
        # Abaqus would take the default n1 here, and the parser follows Abaqus.
        if not rows or 0 in keyword.blanks() or (len(rows) > 1 and 1 in keyword.blanks()):
            raise InputError(
                f"{keyword.where}: the section has a blank line, so its n1 is in doubt.",
                "Give its sizes on the first line and n1 on the second.",
            )
        where, cells = rows[0]
        sizes = tuple(number(cell or "0", where) for cell in cells)
        return cls(keyword, keyword.upper("SECTION"), sizes)

    def rectangle(self, about_first: bool) -> tuple[float, float] | None:
        """The breadth and the depth of a RECT that bends about n1 or n2."""
        if self.shape != "RECT" or len(self.sizes) < 2:
            return None
        along_first, along_second = self.sizes[:2]
        return (along_first, along_second) if about_first else (along_second, along_first)

    def properties(self, about_first: bool) -> tuple[float, float] | None:
        """The area, and the inertia about n1 or n2."""
        if rectangle := self.rectangle(about_first):
            breadth, depth = rectangle
            return breadth * depth, breadth * depth**3 / 12
        if self.shape == "GENERAL" and len(self.sizes) > 3:
            # U1 bends about n1 with the second inertia of the line, not the first.
            return self.sizes[0], self.sizes[3 if about_first else 1]
        return None


@dataclass(frozen=True, eq=False)
class BeamDeck:
    """`plain` holds the beams alone, as B31 and B32. `types` are those that the deck gives."""

    whole: Deck
    plain: Deck
    types: dict[Key, str]

    @classmethod
    def of(cls, deck: Deck) -> Self:
        blocks = [block for block in deck.element_blocks if block.type in _PLAIN]
        plain = [
            # CalculiX has no orientation node.
            replace(own, type=_PLAIN[own.type], nodes=own.nodes[:, : 3 if "32" in own.type else 2])
            for own in blocks
        ]
        types: dict[Key, str] = {
            (own.instance, label): own.type for own in blocks for label in own.labels.tolist()
        }
        return cls(deck, replace(deck, element_blocks=plain), types)

    @property
    def u1(self) -> set[Key]:
        return {key for key, kind in self.types.items() if kind == U1}

    @property
    def expanded(self) -> set[Key]:
        """The beams that CalculiX solves as bricks."""
        return self.types.keys() - self.u1

    def sections(self, keys: set[Key]) -> dict[Key, BeamSection]:
        found: dict[Key, BeamSection] = {}
        for section in (own for own in self.whole.sections if own.is_of_beams):
            if own := keys & self.plain.element_sets.get(section.keyword.upper("ELSET"), set()):
                found |= dict.fromkeys(own, BeamSection.of(section.keyword))
        if missing := sorted(key[1] for key in keys - found.keys()):
            raise InputError(
                f"the deck gives no beam section for element {listing(missing, most=5)}, so the "
                "sign of its moment is unknown.",
                "Give it a *BEAM SECTION, with n1 on the second line.",
            )
        return found


@dataclass(frozen=True, eq=False)
class BeamWall:
    """The beams that are chosen, in order, with the group and the section of each."""

    deck: BeamDeck
    wall: Wall
    groups: dict[Key, str | None]
    sections: dict[Key, BeamSection]

    @classmethod
    def of(cls, deck: BeamDeck, held: set[Key], options: ReadOptions, warnings: list[str]) -> Self:
        """`held` are the beams that have forces."""
        if deck.whole.unsupported or deck.whole.placings:
            raise InputError(
                f"the deck uses {listing(deck.whole.unsupported or ['*INSTANCE'])}, which is not "
                "supported.",
                "Give the nodes, the supports and the loads in the global axes, and run it again.",
            )
        groups = wall_groups(deck.plain, held, options)
        sections = deck.sections(set(groups))
        return cls(deck, build_wall(deck.plain, groups, warnings), groups, sections)

    @property
    def nodes(self) -> set[int]:
        return {node[1] for piece in self.wall.pieces for node in piece.nodes}

    @property
    def beams(self) -> list[Beam]:
        return [beam for piece in self.wall.pieces for beam in piece.beams]

    def rectangle(self, beam: Beam) -> tuple[float, float] | None:
        return self.sections[beam.key].rectangle(about_first=bool(self.wall.left_side(beam)[1]))

"""Which of a deck's beams are the wall, and what its pieces are called."""

from collections.abc import Iterator

from springline.errors import InputError, listing, suggestion
from springline.job.tables.read_options import ReadOptions
from springline_adapters.inp.labels import Key
from springline_adapters.inp.mesh import Deck
from springline_adapters.inp.wall import Piece, Wall


def wall_groups(deck: Deck, held: set[Key], options: ReadOptions) -> dict[Key, str | None]:
    """The wall's elements, each with the name of its group."""
    beams = set(deck.beams)
    groups: dict[Key, str | None] = {}
    for name in (str(name).upper() for name in options.group or ()):
        members = {key for key in beams if key[0] == name}
        members = members or beams & deck.element_sets.get(name, set())
        if not members:
            raise InputError(
                f'no instance or set "{name}" holds beams.', suggestion(name, group_names(deck))
            )
        groups |= dict.fromkeys(members, name)
    if options.group is None:
        touched = {(key[0], node) for key in held for node in deck.elements[key].nodes}
        attached = (
            k for k in beams if any((k[0], n) in touched for n in deck.elements[k].nodes[:2])
        )
        groups = {key: key[0] for key in (*held, *attached)}
    if missing := sorted(key[1] for key in groups if key not in held):
        raise InputError(
            f"element {listing(missing, most=5)} of the wall has no section forces.",
            "Write out the whole wall, or name an element set with group (--group).",
        )
    return groups


def group_names(deck: Deck) -> list[str]:
    beams = set(deck.beams)
    instances = sorted({instance for instance, _ in beams if instance})
    sets = [name for name, members in deck.element_sets.items() if name and members & beams]
    return [
        *instances,
        *(name for name in sets if not name.startswith(("_", "ASSEMBLY_")) and "." not in name),
    ]


def named_pieces(wall: Wall, groups: dict[Key, str | None]) -> Iterator[tuple[str | None, Piece]]:
    names = [groups[piece.beams[0].key] for piece in wall.pieces]
    for number, piece in enumerate(wall.pieces):
        group = names[number]
        if names.count(group) > 1:  # separate arches in one instance
            group = f"{group or 'wall'} #{names[: number + 1].count(group)}"
        yield group, piece

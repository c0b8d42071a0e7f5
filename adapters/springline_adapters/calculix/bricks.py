"""Where the bricks that CalculiX makes of beams fall short of a beam's forces."""

from collections.abc import Iterator

from springline.errors import InputError, Notice, listing
from springline_adapters.calculix.beam_deck import BeamWall

# Per cent of the peak moment that each loses on a fixed semicircle of 16 elements.
_LOSSES = {"B21": 31, "B31": 31, "B32": 13}


def doubts_of_bricks(wall: BeamWall) -> Iterator[str]:
    types = {wall.deck.types[key]: key[1] for key in sorted(wall.groups, reverse=True)}
    if "B31R" in types:
        raise InputError(
            f"element {types['B31R']} is a B31R, whose section forces have no moment.",
            "Use B32R elements.",
        )
    for kind in sorted(types.keys() & _LOSSES.keys()):
        text = (
            f"{kind} elements lose the peak of the moment: by {_LOSSES[kind]} % on a test arch of "
            "16 elements, where B32R loses 1 %."
        )
        yield Notice.of(f"results.peak_lost.{kind.lower()}", text, "Use B32R elements.")
    if shapes := sorted({own.shape for own in wall.sections.values()} & {"BOX", "CIRC"}):
        text = (
            f"the forces of a {listing(shapes)} section are off by as much as 6 % on a test arch."
        )
        yield Notice.of("results.beam_section", text, "Use a RECT of the same area and inertia.")

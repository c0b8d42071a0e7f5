"""Where the bricks that CalculiX makes of beams fall short of a beam's forces."""

from collections.abc import Iterator

import numpy as np

from springline.errors import InputError, Notice, listing
from springline_adapters.calculix.beam_deck import BeamWall
from springline_adapters.inp.materials import elastic_materials

# Per cent of the peak moment that each loses on a fixed semicircle of 16 elements.
_LOSSES = {"B21": 31, "B31": 31, "B32": 13}
# Breadth squared, over radius times depth. The same arch loses 3 % of its peak at about this.
_BROAD = 0.3


def doubts_of_bricks(wall: BeamWall) -> list[str]:
    return [*_doubts_of_types(wall), *_doubts_of_breadth(wall)]


def _doubts_of_types(wall: BeamWall) -> Iterator[str]:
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
        text = f"the forces of a {listing(shapes)} section are 3 to 11 % off on a test arch."
        yield Notice.of("results.beam_section", text, "Use a RECT of the same area and inertia.")


def _doubts_of_breadth(wall: BeamWall) -> Iterator[str]:
    """Poisson's ratio curls a broad brick across the wall, which its curve then resists."""
    materials = elastic_materials(wall.deck.whole)
    curling = {name for name, rows in materials.items() if any(own.poissons_ratio for own in rows)}
    for piece in wall.wall.pieces:
        radius = np.ptp([wall.wall.deck.nodes[node] for node in piece.nodes], axis=0).max() / 2
        for beam in piece.beams:
            breadth, depth = wall.rectangle(beam) or (0, 1)
            section = wall.sections[beam.key].keyword
            if breadth**2 > _BROAD * radius * depth and section.upper("MATERIAL") in curling:
                yield Notice.of(
                    "results.broad_section",
                    f"the section at {section.where} is so broad that Poisson's ratio changes its "
                    "moments. A test arch lost up to 36 % of its peak.",
                    "Model a narrower strip, or give the wall a Poisson's ratio of 0.",
                )
                return

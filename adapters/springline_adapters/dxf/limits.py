"""The limits on a drawing's size, and their refusals."""

from springline.errors import InputError
from springline.files.source import MEGABYTE

SIZE_LIMIT = 64 * MEGABYTE
MOST_ENTITIES = 100_000
MOST_EDGES = 200_000
DEEPEST_NESTING = 32
MOST_NEIGHBOURS = 5_000_000  # pairs of an edge and a point within the box round it


def refuse_too_many(*, entities: int = 0, edges: int = 0) -> None:
    if entities > MOST_ENTITIES:
        raise _too_large(f"{MOST_ENTITIES:,} entities")
    if edges > MOST_EDGES:
        raise _too_large(f"{MOST_EDGES:,} lines and arcs")


def too_deep(block: str) -> InputError:
    return InputError(
        f'block "{block}" holds itself, or blocks nest over {DEEPEST_NESTING} deep.',
        "Explode the blocks, and save the drawing again.",
    )


def too_tangled() -> InputError:
    return InputError(
        "the drawing has too many lines that lie across one another.",
        "Choose the profile's layer with layer (--layer), or copy it into a new drawing.",
    )


def _too_large(limit: str) -> InputError:
    return InputError(
        f"with its blocks expanded, the drawing holds more than the limit of {limit}.",
        "Copy the profile alone into a new drawing.",
    )

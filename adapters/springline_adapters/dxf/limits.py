"""The limits on a drawing's size, and a count of its entities that needs no parsing."""

import io
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from ezdxf.lldxf.tagger import binary_tags_loader

from springline.errors import InputError

MOST_ENTITIES = 100_000
MOST_EDGES = 200_000

_KIND, _NAME, _IN_PAPER_SPACE = "0", "2", "67"  # group codes
_NOT_ENTITIES = ("SECTION", "ENDSEC", "BLOCK", "ENDBLK", "VERTEX", "ATTRIB", "SEQEND", "EOF")
_MODEL = ""


def too_large(limit: str) -> InputError:
    return InputError(
        f"with its blocks expanded, the drawing holds more than the limit of {limit}.",
        "Copy the profile alone into a new drawing.",
    )


def refuse_too_many_entities(content: str | bytes) -> None:
    """Parsing takes over a second a megabyte. Each block in use counts once, so this errs low."""
    if len(content) < 10 * MOST_ENTITIES:  # too short to hold them
        return
    counts: Counter[str] = Counter()
    inserts: dict[str, set[str]] = defaultdict(set)
    for owner, kind, name in _entities(_tags(content)):
        counts[owner] += 1
        if kind == "INSERT":
            inserts[owner].add(name)
        if counts[_MODEL] > MOST_ENTITIES:
            break
    used, waiting = set(), {_MODEL}
    while waiting:
        used |= waiting
        waiting = {name for owner in waiting for name in inserts[owner]} - used
    if sum(counts[owner] for owner in used) > MOST_ENTITIES:
        raise too_large(f"{MOST_ENTITIES:,} entities")


def _tags(content: str | bytes) -> Iterable[tuple[str, str]]:
    if isinstance(content, bytes):
        return ((str(tag.code), str(tag.value)) for tag in binary_tags_loader(content))
    lines = io.StringIO(content, newline=None)
    return zip(map(str.strip, lines), lines, strict=False)


def _entities(tags: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str, str]]:
    """The block that holds each entity, its kind, and the block that it inserts."""
    owner: str | None = None
    kind, name, is_paper = "", "", False
    for code, value in tags:
        if code == _KIND:
            if kind == "SECTION":
                owner = _MODEL if name == "ENTITIES" else None
            elif kind == "BLOCK":
                owner = name or None
            elif owner is not None and kind not in _NOT_ENTITIES and not is_paper:
                yield owner, kind, name
            kind, name, is_paper = value.strip(), "", False
        elif code == _NAME:
            name = name or value.strip().upper()
        elif code == _IN_PAPER_SPACE:
            is_paper = value.strip() == "1"

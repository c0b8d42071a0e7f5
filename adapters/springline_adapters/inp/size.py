"""Counting what a deck would make, so that one too large is refused before any of it is built."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from springline.errors import InputError
from springline_adapters.inp.keywords import Keyword, generated_labels, set_aliases
from springline_adapters.inp.labels import label

MOST_MEMBERS = 5_000_000
# The parameter by which each keyword names the set that it adds to.
_SET_KINDS = {
    **dict.fromkeys(("NODE", "NGEN", "NSET"), "NSET"),
    **dict.fromkeys(("ELEMENT", "ELGEN", "ELSET"), "ELSET"),
}
_NOT_A_LABEL = re.compile(r"[^\d\s,]")


@dataclass
class _Part:
    members: int = 0
    is_placed: bool = False
    set_sizes: Counter[tuple[str, str]] = field(default_factory=Counter)

    def take_sets(self, placed: "_Part", instance: str, assembly: str) -> None:
        for (kind, name), size in placed.set_sizes.items():
            for alias in set_aliases(name, instance, assembly):
                self.set_sizes[kind, alias] += size


def verify_size(keywords: Iterable[Keyword]) -> None:
    total = 0
    for where, members in _additions(keywords):
        if (total := total + members) > MOST_MEMBERS:
            raise InputError(
                f"{where}: the deck makes more than {MOST_MEMBERS:,} nodes, elements or members "
                "of sets.",
                "Give a deck with the wall alone as mesh.",
            )


def _additions(keywords: Iterable[Keyword]) -> Iterator[tuple[str, int]]:
    """A part counts where it is defined, and again for each instance after its first."""
    model = scope = _Part()
    parts: dict[str, _Part] = {}
    instance = assembly = ""
    for keyword in keywords:
        if keyword.name == "PART":
            scope = parts[keyword.upper("NAME")] = _Part()
        elif keyword.name == "ASSEMBLY":
            assembly = keyword.upper("NAME") or "ASSEMBLY"
        elif keyword.name == "INSTANCE":
            part = parts.get(keyword.upper("PART"), _Part())
            if part.is_placed:
                yield keyword.where, part.members
            part.is_placed, instance = True, keyword.upper("NAME")
            scope = _Part(set_sizes=part.set_sizes.copy())
        elif keyword.name in ("ENDPART", "ENDINSTANCE"):
            if instance:
                model.take_sets(scope, instance, assembly)
            scope, instance = model, ""
        elif kind := _SET_KINDS.get(keyword.name, ""):
            name = keyword.upper(kind)
            for where, members in _members(keyword, scope):
                scope.members += members
                scope.set_sizes[kind, name] += members
                if assembly and scope is model:
                    scope.set_sizes[kind, f"{assembly}_{name}"] += members
                yield where, members


def _members(keyword: Keyword, scope: _Part) -> Iterator[tuple[str, int]]:
    if keyword.name in ("NODE", "ELEMENT"):
        yield keyword.where, sum(block.line_count for block in keyword.blocks)
    elif keyword.name == "ELGEN":
        for where, cells in keyword.rows():
            count, rows = (label("".join(cells[n : n + 1]) or "1", where) for n in (1, 4))
            yield where, count * rows
    elif keyword.name == "NGEN" or keyword.get("GENERATE") is not None:
        for where, cells in keyword.rows():
            yield where, len(generated_labels(cells, where))
    else:
        for block in keyword.blocks:
            yield keyword.where, block.text.count(",") + block.line_count - block.text.count(",\n")
        if any(_NOT_A_LABEL.search(block.text) for block in keyword.blocks):
            yield from _named_members(keyword, scope)


def _named_members(keyword: Keyword, scope: _Part) -> Iterator[tuple[str, int]]:
    """Those of the sets that a set lists by name."""
    kind, instance, sizes = keyword.name, keyword.upper("INSTANCE"), scope.set_sizes
    for where, cells in keyword.rows():
        for name in (cell.strip('"').upper() for cell in cells if cell):
            yield where, sizes[kind, f"{instance}.{name}"] or sizes[kind, name]

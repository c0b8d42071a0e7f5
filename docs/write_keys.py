"""Writes keys.md from the declarations of the job's keys: python docs/write_keys.py"""

from collections.abc import Iterator
from pathlib import Path

from springline.codes import MODELS
from springline.codes.em2902.jobs.base import ConduitJob
from springline.codes.em2902.jobs.concrete import ConcreteJob
from springline.codes.f2787.job import ChamberJob
from springline.drafting.template import as_toml
from springline.job.base import Job, RunsJob
from springline.job.inputs.declaration import REQUIRED
from springline.job.inputs.table import Key, Table, keys_of

PAGE = Path(__file__).with_name("keys.md")
OPENING = """\
# Keys of the job file

<!-- Written by write_keys.py from the declarations in src/springline/job. Do not edit. -->

A value outside its possible range is refused, and one outside its usual range is warned of. A
default with a source is the code's own value, and any other is listed as an override.
[The job file](job-file.md) has the units and the rules.
"""
Rows = dict[str, tuple[str, ...]]
HEADINGS = ("Key", "Symbol", "Meaning", "Default", "Usual", "Possible")
# The chapter whose keys another takes, apart from those that it lists.
BASES = {"as5100": ChamberJob, "concrete-culvert": ConcreteJob}


def page() -> str:
    every, walls = rows(Job, ("soil",)), rows(RunsJob, ("soil", "structure", "material"))
    chapters = [
        ("Every job", "", every),
        ("Sections and runs", "For the codes and conduits that take them.", without(walls, every)),
    ]
    conduit = without(rows(ConduitJob), walls)
    for code, kinds in MODELS.items():
        if None not in kinds:
            chapters.append((f"`{code}`", "Every kind of conduit takes these.", conduit))
        for kind, model in kinds.items():
            own, base = (
                without(rows(model), walls | conduit if kind else walls),
                BASES.get(kind or code),
            )
            words = "As the chapter above, apart from these." if base else ""
            title = f"`{code}`, `{kind}`" if kind else f"`{code}`"
            chapters.append((title, words, without(own, rows(base)) if base else own))
    return OPENING + "".join(chapter(*parts) for parts in chapters)


def chapter(title: str, words: str, own: Rows) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (HEADINGS, *own.values())]
    lines.insert(1, "|---" * len(HEADINGS) + "|")
    return "\n".join(["", f"## {title}", "", *[words, ""] * bool(words), *lines, ""])


def without(own: Rows, others: Rows) -> Rows:
    return {key: cells for key, cells in own.items() if others.get(key) != cells}


def rows(table: type[Table], but: tuple[str, ...] = ()) -> Rows:
    return {name: cells(name, key) for name, key in leaves(table, "") if not name.startswith(but)}


def leaves(table: type[Table], prefix: str) -> Iterator[tuple[str, Key]]:
    for name, key in keys_of(table).items():
        place = prefix + name + ".NAME" * (key.repeats is dict and bool(key.table or key.is_term))
        if key.table is None or key.declaration.help:
            yield place, key
        if key.table is not None:
            # A run takes the keys of [results], which are listed there.
            members = leaves(key.table, f"{place}.")
            yield from (own for own in members if name != "runs" or own[0].endswith("duration"))


def cells(name: str, key: Key) -> tuple[str, ...]:
    own = key.declaration
    choices = ", ".join(f"`{as_toml(choice)}`" for choice in key.choices)
    default = "" if own.default in (None, "", (), {}) else str(own.default)
    if own.default is REQUIRED:
        default = "required"
    elif default and key.number is None:
        default = f"`{as_toml(own.default)}`"
    symbol, _, subscript = own.symbol.partition("_")
    return (
        f"`{name}`",
        symbol + f"<sub>{subscript}</sub>" * bool(subscript),
        own.meaning,
        default + f" ({own.source})" * bool(own.source),
        "{} to {}".format(*own.usual) if own.usual else "",
        "{} to {}".format(*own.possible) if own.possible else choices,
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")

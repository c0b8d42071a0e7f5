"""Writes symbols.md from the working of the samples: python docs/write_symbols.py"""

import re
from collections.abc import Iterator
from pathlib import Path

import springline
from springline.report.calculation.formula import symbol as symbol_of
from springline.report.calculation.numbers import pretty
from springline.report.calculation.working import meaning
from springline.working.terms import Value, lines_behind

PAGE = Path(__file__).with_name("symbols.md")
SAMPLES = Path(__file__).parents[1] / "samples"
OPENING = """\
# Symbols

<!-- Written by write_symbols.py from the working of the samples. Do not edit. -->

Each standard keeps its own letters, so one letter can mean two things. The subscript i is a plate's
number. A report also gives the meaning of every symbol where it first stands, and
[the keys](keys.md) have the symbols of the inputs.
"""
CHAPTERS = {
    "Chambers": ("cande-chamber", "f2787-x1", "f2787-x2", "dc780"),
    "Thermoplastic pipes": ("hdpe-pipe", "cande-pipe"),
    "Other conduits": ("cande-steel", "concrete-pipe", "ductile-iron", "plastic-pipe"),
}
OF_A_PLATE = re.compile(r"([wtkyλρb]_|ε_M)\d+")


def page() -> str:
    return OPENING + "".join(chapter(title, samples) for title, samples in CHAPTERS.items())


def chapter(title: str, samples: tuple[str, ...]) -> str:
    meanings: dict[tuple[str, str, str], dict[str, None]] = {}
    for value in values(samples):
        symbol = symbol_of(value)
        letter, subscript = symbol.base, symbol.subscript
        symbol = f"{letter}_{subscript}".rstrip("_")
        words = meaning(value).replace("without it", "without the live load")
        if match := OF_A_PLATE.fullmatch(symbol):
            symbol, words = f"{match[1]}i", f"{words.partition(',')[0]} of a plate"
        units = (pretty(value.kind.unit(system)) for system in ("us", "si"))
        meanings.setdefault((symbol, *units), {})[words] = None
    lines = ["", f"## {title}", "", "| Symbol | Meaning | US | SI |", "|---|---|---|---|"]
    for symbol, us, si in sorted(meanings, key=lambda key: (key[0].lower(), key)):
        letter, _, subscript = symbol.partition("_")
        shown = letter + f"<sub>{subscript}</sub>" * bool(subscript)
        lines.append(f"| {shown} | {'; '.join(meanings[symbol, us, si])} | {us} | {si} |")
    return "\n".join([*lines, ""])


def values(samples: tuple[str, ...]) -> Iterator[Value]:
    for name in samples:
        evaluation = springline.check(SAMPLES / name / "job.toml")
        ends = [end for check in evaluation.made for end in (check.demand, check.capacity)]
        yield from lines_behind([*ends, *evaluation.quantities])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")

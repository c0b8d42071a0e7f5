"""Text for two readers: the job's author, who knows its keys, and a reviewer, who does not."""

from collections.abc import Sequence


class Phrase(str):
    """As the author reads it, with keys and flags. `in_words` is the same for a reviewer."""

    in_words: str


def worded(text: str, words: str) -> Phrase:
    both = Phrase(text)
    both.in_words = words
    return both


def in_words(part: object) -> str:
    return part.in_words if isinstance(part, Phrase) else str(part)


def phrase(template: str, *parts: object) -> Phrase:
    """Fill each {} of the template, once for each reader."""
    return worded(template.format(*parts), template.format(*map(in_words, parts)))


def listed(parts: Sequence[object]) -> Phrase:
    return phrase(", ".join("{}" for _ in parts), *parts)


def advised(statement: str, advice: str) -> Phrase:
    """What to do about it is for the author alone."""
    return worded(f"{statement} {advice}".strip(), in_words(statement))


def capitalized(words: str) -> str:
    return words[:1].upper() + words[1:]

"""How wide text is. The reader's fonts are not known here, so these err on the wide side."""

from unicodedata import east_asian_width

# In ems, of a wide face such as Verdana.
_WIDTHS = {
    **dict.fromkeys("ijl.,:;'|! \u00a0", 0.33),
    **dict.fromkeys("frtI()[]/-·", 0.43),
    **dict.fromkeys("w=+−×", 0.92),
    **dict.fromkeys("mMW%@", 1.0),
}


def text_width(text: str, size: float) -> float:
    return size * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in _WIDTHS:
        return _WIDTHS[letter]
    if east_asian_width(letter) in "WF":
        return 1.0
    return 0.74 if letter.isupper() else 0.64

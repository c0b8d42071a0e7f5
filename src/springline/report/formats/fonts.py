"""Which letters of a document the PDF's fonts have."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from unicodedata import category

from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font

# The figures' typeface comes with matplotlib, so the PDF is the same on every machine.
BUILT_IN = Path(get_data_path()) / "fonts" / "ttf"


def beyond_built_in(text: str) -> set[str]:
    letters = {own for own in set(text) if not own.isascii() and category(own)[0] in "LMNPS"}
    return _lacking(letters, [BUILT_IN / "DejaVuSans.ttf"])


def in_no_font(text: str) -> list[str]:
    """Those that will print as boxes."""
    if not (letters := beyond_built_in(text)):
        return []
    from matplotlib.font_manager import findSystemFonts

    ours = (font for font in BUILT_IN.glob("*.ttf") if "LastResort" not in font.name)
    return sorted(_lacking(letters, [*ours, *map(Path, findSystemFonts())]))


def _lacking(letters: set[str], fonts: Iterable[Path]) -> set[str]:
    for font in fonts:
        if letters:
            letters = {own for own in letters if ord(own) not in _codes(font)}
    return letters


@cache
def _codes(font: Path) -> frozenset[int]:
    with suppress(OSError, RuntimeError):  # a system may hold fonts that cannot be read
        return frozenset(FT2Font(str(font)).get_charmap())
    return frozenset()

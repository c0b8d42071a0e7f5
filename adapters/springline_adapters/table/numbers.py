"""Numbers as spreadsheets write them: decimal commas, thousands separators, the Unicode minus."""

import re
from collections.abc import Iterable

from springline.errors import MissingSettingError
from springline.job.units import plain_digits

_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "\u200b": None, "\u200e": None})
_EXPONENT = r"(?:[eE][-+]?\d+)?"
_FORMS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{others} '’]\d{{3}})+|\d+)(?:\{mark}\d*)?|\{mark}\d+)"
        + _EXPONENT
        # Fortran writes D for E, and drops the letter before an exponent of three digits.
        + rf"|[-+]?(?:\d*\{mark}\d+[dD][-+]?\d+|\d?\{mark}\d{{3,}}[-+][1-3]\d\d)",
        re.ASCII,
    )
    for mark, others in ((".", ","), (",", "."))
}
_PLAIN = {".": str.maketrans("", "", ", '’"), ",": str.maketrans(",", ".", ". '’")}
_FORTRAN_EXPONENT = re.compile(r"[dD]|(?<=\d)(?=[-+])")


def tidy(cell: str) -> str:
    if not cell.isascii():
        cell = plain_digits(cell).translate(_SIGNS)
    cell = cell.strip().removeprefix("'")
    # Accountants write -1.5 as (1.5).
    return f"-{cell[1:-1]}" if cell.startswith("(") and cell.endswith(")") else cell


def to_number(text: str, decimal: str) -> float | None:
    if not _FORMS[decimal].fullmatch(text):
        return None
    digits = text.translate(_PLAIN[decimal])
    try:
        return float(digits)
    except ValueError:
        return float(_FORTRAN_EXPONENT.sub("e", digits))


def looks_numeric(text: str) -> bool:
    return bool(_FORMS["."].fullmatch(text) or _FORMS[","].fullmatch(text))


def telling_mark(text: str) -> str | None:
    """The decimal mark of a number that can be read with only one."""
    fits = [mark for mark, form in _FORMS.items() if form.fullmatch(text)]
    return fits[0] if len(fits) == 1 else None


def decimal_mark(cells: Iterable[tuple[int, str]]) -> str:
    """The mark that the first telling number uses. `1,234` alone tells nothing."""
    unsure = None
    for line, text in cells:
        if mark := telling_mark(text):
            return mark
        if unsure is None and ("," in text or "." in text) and looks_numeric(text):
            unsure = line, text
    if unsure is not None:
        raise MissingSettingError(
            f'line {unsure[0]}: the mark in "{unsure[1]}" could stand before decimals or between '
            "thousands, and no other number settles it.",
            'State the decimal mark: decimal = "." or "," (--decimal).',
        )
    return "."

"""The labels and numbers of a deck, and of what is printed from it."""

import re
from typing import TypeAlias

from springline.errors import InputError
from springline_adapters.fortran import fortran_float

# An instance's name in capitals, or None in a model without instances, and a label within it.
Key: TypeAlias = tuple[str | None, int]
BEAM_TYPE = re.compile(r"B[23][123]H?")
CALCULIX_BEAM_TYPE = re.compile(r"B3[12]R|U1")
SHELL_TYPE = re.compile(r"S\d[A-Z]*\d?W?|STRI\d+")


def number(text: str, where: str) -> float:
    try:
        return fortran_float(text)
    except ValueError:
        raise InputError(
            f'{where}: "{text:.30}" is not a number.', "Write the file out again from its program."
        ) from None


def label(text: str, where: str) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", text.strip()):
        raise InputError(f'{where}: "{text:.30}" is not a label.', "Correct the line.")
    return int(text)

"""What a soil that is named by its class of embedment, as in the pipe handbook, is called here."""

import re
from typing import Literal

from springline.errors import listing

_CLASS = re.compile(r"class(iv|i{1,3}|v|[1-5])(.*)")
_ROMAN = {"1": "i", "2": "ii", "3": "iii", "4": "iv", "5": "v"}
# Its family in the table of moduli and in a model, and the compactions that both have.
_FAMILIES = {
    "ii": ("Sn-", "SW", (100, 95, 90, 85)),
    "iii": ("Si-", "ML", (95, 90, 85)),
    "iv": ("Cl-", "CL", (95, 90, 85)),
}
# Compacted and dumped. The handbook's 7.3.3 takes crushed rock as Class II at 100 and 90 %.
_CLASS_I = {
    "chamber": ("Sn-100", "Sn-90"),
    "pipe": ("class-I-compacted", "class-I-dumped"),
    "model": ("SW100", "SW90"),
}


def class_remedy(written: str, use: Literal["chamber", "pipe", "model"]) -> str:
    """The name to write in place of one such as "Class II 95%". Empty if it names no class."""
    match = _CLASS.fullmatch(re.sub(r"[\W_]", "", written.casefold()))
    if match is None:
        return ""
    numeral = _ROMAN.get(match[1], match[1])
    title = f"Class {numeral.upper()}"
    if numeral == "v":
        return f"{title} is unfit for embedment, and has no name here. Choose another soil."
    if numeral == "i":
        return '{} is "{}" here if it is compacted, and "{}" if dumped.'.format(
            title, *_CLASS_I[use]
        )
    in_table, in_model, compactions = _FAMILIES[numeral]
    family = in_model if use == "model" else in_table
    if use == "model":
        compactions += (80,)
    stated = re.search(r"\d+", match[2])
    if stated and int(stated[0]) in compactions:
        return f'{title} at {stated[0]} % is "{family}{stated[0]}" here.'
    names = listing(f"{family}{own}" for own in compactions)
    return f"{title} goes by its compaction here: {names}. Take one that is no denser than yours."

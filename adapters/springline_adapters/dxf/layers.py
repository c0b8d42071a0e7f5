"""Which layers are read."""

import re
from collections.abc import Iterable

from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

_NOTE_LAYER = re.compile(
    r"(?i)(?<![a-z])(defpoints|dims?|dimensions?|anno|annotations?|text|notes?|border|frame|title"
    r"(block)?|ttlb|hidden|construction)(?![a-z])"
)


class LayerChoice:
    """The layers that the user names, or else all that are shown and are not for annotation."""

    def __init__(
        self, wanted: Iterable[str] | None, frozen: Iterable[str], off: Iterable[str]
    ) -> None:
        self.wanted = {name.casefold() for name in wanted or ()}
        self._frozen = {name.casefold() for name in frozen}
        self._off = {name.casefold() for name in off}

    def reason_to_skip(self, layer: str, *, is_insert: bool) -> str | None:
        name = layer.casefold()
        if name in self.wanted:
            return None
        if name in self._frozen or (name in self._off and not is_insert):
            return f'frozen or hidden layer "{layer}"'
        if self.wanted:
            return None if is_insert else "other layers"
        return f'annotation layer "{layer}"' if _NOTE_LAYER.search(layer) else None


def effective_layer(layer: str, of_insert: str | None) -> str:
    """Layer 0 in a block follows the insert."""
    return of_insert if layer == "0" and of_insert else layer


def unescaped(name: str) -> str:
    """Old files spell the letters that their code page lacks as numbers."""
    if "\\" not in name:
        return name
    try:
        return decode_mif_to_unicode(decode_dxf_unicode(name))
    except ValueError:
        return name

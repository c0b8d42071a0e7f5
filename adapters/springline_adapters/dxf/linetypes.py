"""Telling broken lines from solid ones."""

import re

from ezdxf.document import Drawing

from springline.errors import Notice, listing

SOLID = "CONTINUOUS"
_DASH_LENGTH = 49  # a group code; a negative length is a gap
_BROKEN_NAME = re.compile(r"(?i)cent|dash|phantom|hidden|dot|divide|border|acad_iso")


class Linetypes:
    """The pattern decides, since names differ by language and office."""

    def __init__(self, document: Drawing) -> None:
        self.has_gaps = {SOLID.casefold(): False, "": False} | {
            linetype.dxf.name.casefold(): any(
                tag.code == _DASH_LENGTH and tag.value < 0 for tag in linetype.pattern_tags.tags
            )
            for linetype in document.linetypes
        }
        self.undefined: dict[str, bool] = {}

    def is_broken(self, name: str) -> bool:
        if name.casefold() in self.has_gaps:
            return self.has_gaps[name.casefold()]
        return self.undefined.setdefault(name, bool(_BROKEN_NAME.search(name)))

    def doubts(self) -> list[str]:
        if not self.undefined:
            return []
        guesses = listing(
            f'"{name}" as {"broken" if is_broken else "solid"}'
            for name, is_broken in self.undefined.items()
        )
        text = f"Linetypes that the file does not define are taken by their names: {guesses}."
        return [Notice.of("drawing.undefined_linetype", text)]

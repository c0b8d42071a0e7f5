"""The design codes. Each is one folder, with a `Code` that is listed here."""

from typing import Any

from springline.codes import aashto, as5100, em2902, f2787
from springline.codes.code import Code
from springline.job.catalogue import Catalogue

CODES: dict[str, Code[Any]] = {
    code.name: code for code in (f2787.CODE, as5100.CODE, aashto.CODE, em2902.CODE)
}
MODELS: Catalogue = {name: code.jobs for name, code in CODES.items()}
_TITLES = {rule.name: rule.title for code in CODES.values() for rule in code.rules}


def check_title(name: str) -> str:
    """As it stands within a sentence."""
    return _TITLES[name]

"""The design codes, by the name that a job gives them."""

from typing import Any

from springline.codes import aashto, as5100, em2902, f2787
from springline.codes.code import Code

CODES: dict[str, Code[Any]] = {
    "astm-f2787": f2787.CODE,
    "as5100": as5100.CODE,
    "aashto-12.12": aashto.CODE,
    "em-1110-2-2902": em2902.CODE,
}

"""CalculiX: the `.dat` of shells and U1 beams, and the `.frd` of other beams, with their deck."""

from springline.results.readers import Reader
from springline_adapters.calculix.reader import OPTIONS, contents, read, recognises

READER = Reader(
    recognises=recognises, read=read, contents=contents, options=OPTIONS, aliases=("ccx", "frd")
)

"""Tables of forces from any solver: CSV, TSV, pasted text and xlsx."""

from springline.results.readers import Reader
from springline_adapters.table.creep import read_creep
from springline_adapters.table.reader import OPTIONS, contents, read, recognises

READER = Reader(
    recognises=recognises,
    read=read,
    contents=contents,
    read_creep=read_creep,
    options=OPTIONS,
    aliases=("csv", "tsv", "xlsx"),
    fallback=True,
)

"""OpenSees: the XML of an element recorder, with a node recorder for geometry and displacements."""

from springline.results.readers import Reader
from springline_adapters.opensees.reader import OPTIONS, contents, read, recognises

READER = Reader(
    recognises=recognises, read=read, contents=contents, options=OPTIONS, aliases=("openseespy",)
)

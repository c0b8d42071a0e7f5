"""DXF drawings of a wall profile."""

from springline.section.drawing import DrawingReader
from springline_adapters.dxf.export import write_plates
from springline_adapters.dxf.line import read_line
from springline_adapters.dxf.reader import read

READER = DrawingReader(read, write_plates, read_line)

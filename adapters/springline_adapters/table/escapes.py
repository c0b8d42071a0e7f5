"""A workbook's `_x000D_` stands for one character. calamine decodes it, and openpyxl does not."""

import io
import re
from typing import Any

from lxml import etree
from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.xml.constants import SHARED_STRINGS

_ESCAPE = re.compile(r"_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")


class _VerbatimReader(ExcelReader):
    """openpyxl's own drops the escape of an underscore, so that what follows looks like one."""

    def read_strings(self) -> None:
        for part in self.package.Override:
            if part.ContentType != SHARED_STRINGS:
                continue
            with self.archive.open(part.PartName[1:]) as xml:
                items = etree.iterparse(xml, tag="{*}si", resolve_entities=False)
                self.shared_strings = [_content(item) for _, item in items]


def _content(item: Any) -> str:
    text = Text.from_tree(item)
    item.clear()
    return text.content if text else ""


def escaped_workbook(data: bytes) -> Any:
    """An openpyxl workbook to read values from, with every escape still in its text."""
    reader = _VerbatimReader(io.BytesIO(data), read_only=True, data_only=True)
    reader.read()
    return reader.wb


def unescaped(value: Any) -> Any:
    if isinstance(value, str):
        return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), value)
    return value

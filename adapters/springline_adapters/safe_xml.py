"""Parsing a solver's XML, with no entities and no network."""

import re

from lxml import etree

from springline.errors import InputError


def parse_xml(data: bytes, start: int, end: int, remedy: str) -> etree._Element:
    """One element of a file. A refusal counts its line from the top of `data`."""
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_blank_text=True,
    )
    try:
        return etree.fromstring(data[start:end], parser)
    except etree.XMLSyntaxError as error:
        line = data.count(b"\n", 0, start) + (error.lineno or 1)
        reason = re.sub(r",? line \d+.*", "", error.msg)
        raise InputError(f"line {line}: the XML is damaged ({reason}).", remedy) from None

"""The figures that were drawn for a report, as its blocks."""

from collections.abc import Mapping

from springline.figures.shares import share_of_text
from springline.report.document import Image


def images_of(captions: Mapping[str, str], *names: str) -> list[Image]:
    return [Image(name, captions[name], share_of_text(name)) for name in names if name in captions]

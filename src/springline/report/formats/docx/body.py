"""A document's blocks as Word's paragraphs, tables and pictures."""

import io
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from docx.document import Document as WordFile
from docx.image.image import Image as Picture
from docx.oxml.ns import qn
from docx.shared import Pt

from springline.report.document import (
    Block,
    Bullets,
    Contents,
    Document,
    Heading,
    Image,
    Label,
    Paragraph,
    Step,
    Table,
    WallMap,
    labels,
    split_at_references,
)
from springline.report.formats.docx.columns import fitted
from springline.report.formats.docx.grid import grid, grid_cell, grid_row
from springline.report.formats.docx.markup import (
    Element,
    element,
    field,
    field_mark,
    field_start,
    paragraph,
    run,
    storable,
)
from springline.report.formats.docx.page import text_area
from springline.report.formats.docx.steps import steps_element
from springline.report.formats.docx.styles import Styles
from springline.report.formats.docx.tables import table_element

LOGO = (130.0, 40.0)
TALLEST = 0.75  # of the text's height, which leaves room for a caption and a tall header
TONES = {
    "plain": "Body Text",
    "note": "Report Note",
    "legend": "Report Legend",
    "pass": "Report Pass",
    "fail": "Report Fail",
}


class Body:
    """One document on its way into one Word file. Blocks are known by their places in it."""

    def __init__(
        self, document: Document, figures: Mapping[str, bytes], word: WordFile, styles: Styles
    ) -> None:
        self.document, self.figures, self.word, self.styles = document, figures, word, styles
        self.blocks = [block for block in document.blocks if not isinstance(block, WallMap)]
        self.labels, self.by_name = labels(self.blocks)
        self.width, self.height = text_area(word)
        # Bookmarks and pictures need ids that the template does not use.
        marks = word.element.iter(qn("w:bookmarkStart"), qn("wp:docPr"))
        taken = [mark.get(qn("w:id")) or mark.get("id") or "" for mark in marks]
        self.ids = (number for number in count(1000) if str(number) not in taken)

    def elements(self, *, new_page: bool) -> Iterator[Element]:
        if self.document.logo:
            logo = self._picture(self.document.logo, "Logo", *LOGO)
            yield paragraph(self.styles["Report Picture"], logo, new_page=new_page, align="right")
            new_page = False
        yield paragraph(self.styles["Title"], run(self.document.title), new_page=new_page)
        place = 0
        while place < len(self.blocks):
            places = range(place, self._end_of_group(place))
            yield from self._group(places)
            place = places.stop

    def _at(self, place: int) -> Block | None:
        return self.blocks[place] if place < len(self.blocks) else None

    def _end_of_group(self, place: int) -> int:
        """Steps in a row share a table, and so do two narrow pictures."""
        end = place + 1
        while isinstance(self._at(place), Step) and isinstance(self._at(end), Step):
            end += 1
        pair = (self._at(place), self._at(end))
        if all(isinstance(block, Image) and block.width <= 0.5 for block in pair):
            end += 1
        return end

    def _group(self, places: range) -> Iterator[Element]:
        block, following = self.blocks[places.start], self._at(places.stop)
        tone = following.tone if isinstance(following, Paragraph) else ""
        match block:
            case Heading():
                yield self._heading(block, places.start)
            case Paragraph():
                yield self._paragraph(block, following)
            case Bullets():
                yield paragraph(self.styles["Report List Title"], run(block.title))
                for item in block.items:
                    style, bullet = self.styles["List Bullet"], self.styles.bullet()
                    yield paragraph(style, *self._text(item), numbering=bullet)
            case Contents():
                yield from self._contents()
            case Table():
                yield from self._table(block, places.start, has_legend=tone == "legend")
            case Step():
                steps = [own for own in map(self._at, places) if isinstance(own, Step)]
                has_verdict = tone in ("pass", "fail")
                yield steps_element(steps, self.width, self.styles, keep_next=has_verdict)
                yield self._gap(keep_next=has_verdict)
            case Image() if len(places) == 1:
                yield from self._figure(places.start, self.width)
            case Image():
                half = self.width / 2
                cells = [grid_cell(half, *self._figure(n, half - 12), level="top") for n in places]
                yield grid(None, [half, half], [grid_row(cells)])
                yield self._gap()

    def _gap(self, *, keep_next: bool = False) -> Element:
        """Word joins two tables that have no paragraph between them."""
        return paragraph(self.styles["Report Gap"], keep_next=keep_next)

    def _text(self, text: str) -> Iterator[Element]:
        for part in split_at_references(text, self.by_name):
            if isinstance(part, Label):
                yield from _reference_to(part)
            elif part:
                yield run(part)

    def _paragraph(self, block: Paragraph, following: Block | None) -> Element:
        leads_in = block.tone in ("plain", "note") and isinstance(following, Table | Image | Step)
        style = self.styles[TONES[block.tone]]
        return paragraph(style, *self._text(block.text), keep_next=leads_in)

    def _bookmarked(self, name: str, content: Sequence[Element]) -> list[Element]:
        id = next(self.ids)
        start = element("w:bookmarkStart", id=id, name=name)
        return [start, *content, element("w:bookmarkEnd", id=id)]

    def _heading(self, heading: Heading, place: int) -> Element:
        return paragraph(
            self.styles[f"heading {heading.level}"],
            *self._bookmarked(_anchor_of(place), [run(heading.text)]),
            keep_next=True,
            new_page=heading.new_page,
            numbering=self.styles.heading_number(heading.level),
        )

    def _contents(self) -> Iterator[Element]:
        """Only Word knows where its pages break, so it adds their numbers at the first update."""
        entries, chapter, section = [], 0, 0
        for place, block in enumerate(self.blocks):
            if isinstance(block, Heading) and block.level <= 2:
                chapter, section = (chapter + 1, 0) if block.level == 1 else (chapter, section + 1)
                number = f"{chapter}.{section}" if section else chapter
                words = run(f"{number}\u2002{block.text}")
                link = element("w:hyperlink", words, anchor=_anchor_of(place))
                entries.append(paragraph(self.styles[f"toc {block.level}"], link, keep_next=True))
        if not entries:
            return
        entries[0][1:1] = field_start(r'TOC \o "1-2" \h \z')
        # Kept together, but on no new page: that would strand a figure that the first page spills.
        yield paragraph(self.styles["TOC Heading"], run("Contents"), keep_next=True)
        yield from entries
        yield paragraph(self.styles["Report Gap"], field_mark("end"))

    def _caption(self, place: int, text: str, *, is_above: bool) -> Iterator[Element]:
        if label := self.labels[place]:
            number = field(rf"SEQ {label.word} \* ARABIC", str(label.number))
            marked = self._bookmarked(_bookmark_of(label), [run(f"{label.word} "), *number])
            style, align = self.styles["caption"], "" if is_above else "center"
            yield paragraph(style, *marked, run(f". {text}"), keep_next=is_above, align=align)

    def _table(self, table: Table, place: int, *, has_legend: bool) -> Iterator[Element]:
        yield from self._caption(place, table.caption, is_above=True)
        *earlier, last = fitted(table, self.width)
        for fit in earlier:
            yield table_element(table, fit, self.styles, keep_next=False)
            label = self.labels[place]
            name = _reference_to(label) if label else [run("The table")]
            yield paragraph(self.styles["Report Note"], *name, run(", continued"), keep_next=True)
        yield table_element(table, last, self.styles, keep_next=has_legend)
        if not has_legend:
            yield self._gap()

    def _figure(self, place: int, room: float) -> Iterator[Element]:
        image = self.blocks[place]
        assert isinstance(image, Image)
        width = min(image.width * self.width, room)
        content = self.figures[f"{image.name}.png"]
        picture = self._picture(content, image.caption, width, TALLEST * self.height)
        yield paragraph(self.styles["Report Picture"], picture, keep_next=True, align="center")
        yield from self._caption(place, image.caption, is_above=False)

    def _picture(self, content: bytes, description: str, width: float, height: float) -> Element:
        """As large as fits in that width and height."""
        pixels = Picture.from_blob(content)
        scale = min(width / pixels.px_width, height / pixels.px_height)
        size = Pt(scale * pixels.px_width), Pt(scale * pixels.px_height)
        inline: Any = self.word.part.new_pic_inline(io.BytesIO(content), *size)
        id = str(next(self.ids))
        inline.docPr.attrib.update(
            {"id": id, "name": f"Picture {id}", "descr": storable(description)}
        )
        inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        return element("w:r", element("w:drawing", inline))


def _reference_to(label: Label) -> list[Element]:
    return field(rf"REF {_bookmark_of(label)} \h", str(label))


def _bookmark_of(label: Label) -> str:
    """Word hides a bookmark whose name starts with an underscore."""
    return f"_Ref_{label.word}_{label.number}"


def _anchor_of(place: int) -> str:
    return f"_Toc9{place:08}"

"""The styles that a report uses. A template's own are kept, and those it lacks are added."""

from dataclasses import dataclass
from itertools import count

from docx.document import Document as WordFile
from docx.oxml.ns import qn

from springline.report.formats.docx.markup import Element, element, flag, twips
from springline.report.formats.docx.package import numbering_of

MUTED, RED, BLUE, RULE = "57606A", "A50F3C", "1F6FAE", "D0D7DE"
TABLE_SIZE = 8.0
PADDING = 3.5  # at each side of a cell


@dataclass(frozen=True)
class Look:
    """A paragraph style, in points. One that is `flush` takes no indent or spacing from Normal."""

    size: float | None = None
    before: float = 0
    after: float = 0
    bold: bool = False
    colour: str = ""
    keep_next: bool = False
    flush: bool = True
    indent: float = 0
    outline: int | None = None
    banner: tuple[str, str] | None = None  # the colours of its bar and its ground


# Word stores its built-in styles under these English names in every language. Only the ids differ.
LOOKS = {
    "Title": Look(16, after=8, bold=True, keep_next=True),
    "heading 1": Look(13, 16, 6, bold=True, keep_next=True, outline=0),
    "heading 2": Look(11, 12, 4, bold=True, keep_next=True, outline=1),
    "heading 3": Look(10, 10, 4, bold=True, keep_next=True, outline=2),
    "Body Text": Look(before=4, after=4, flush=False),
    "List Bullet": Look(after=1.5),
    "caption": Look(8.5, 5, 4, bold=True, colour=MUTED),
    "TOC Heading": Look(13, 16, 6, bold=True, keep_next=True),
    "toc 1": Look(before=2),
    "toc 2": Look(indent=12),
    "Report Note": Look(None, 4, 4, colour=MUTED, flush=False),
    "Report Legend": Look(8, 3, 6, colour=MUTED),
    "Report Pass": Look(None, 6, 8, bold=True, indent=8, banner=(BLUE, "EAF3FB")),
    "Report Fail": Look(None, 6, 8, bold=True, indent=8, banner=(RED, "FDECF0")),
    "Report List Title": Look(None, 6, 2, bold=True, keep_next=True),
    "Report Cell": Look(TABLE_SIZE, 1.5, 1.5),
    "Report Cell Heading": Look(TABLE_SIZE, 1.5, 1.5, bold=True),
    "Report Equation": Look(10, 2, 2),
    "Report Picture": Look(before=6),
    "Report Gap": Look(4),
    "Report Footer": Look(7.5, colour=MUTED),
}


class Styles:
    """The id of each style by its name, and the numbering of headings and bullets."""

    def __init__(self, word: WordFile) -> None:
        self._sheet: Element = word.styles.element
        self._lists = numbering_of(word)
        self._by_id = {_id(style): style for style in self._sheet.findall(qn("w:style"))}
        self._ids = {
            name: self._find(name, "paragraph") or self._add(name, "paragraph", self._parts(look))
            for name, look in LOOKS.items()
        }
        name = "Report Table"
        self.table = self._find(name, "table") or self._add(name, "table", [_table_look()])
        self._outline = self._bullets = None
        if not (self._is_numbered("heading 1") and self._is_numbered("heading 2")):
            numbers = ["%1", "%1.%2", "%1.%2.%3"]
            self._outline = self._add_list(
                [_level(n, "decimal", text, 26 + 10 * n) for n, text in enumerate(numbers)]
            )
        if not self._is_numbered("List Bullet"):
            self._bullets = self._add_list([_level(0, "bullet", "•", 12)])

    def __getitem__(self, name: str) -> str:
        return self._ids[name]

    def heading_number(self, level: int) -> Element | None:
        return _in_list(self._outline, level - 1)

    def bullet(self) -> Element | None:
        return _in_list(self._bullets, 0)

    def _find(self, name: str, kind: str) -> str | None:
        for id, style in self._by_id.items():
            is_named = _value(style, "w:name").casefold() == name.casefold()
            if is_named and style.get(qn("w:type"), "paragraph") == kind:
                return id
        return None

    def _add(self, name: str, kind: str, parts: list[Element | None]) -> str:
        """A style of another kind may have the name, and any other may have the id."""
        names = {_value(style, "w:name").casefold() for style in self._by_id.values()}
        ids = {id.casefold() for id in self._by_id}
        is_custom = name.startswith("Report") or name.casefold() in names
        while name.casefold() in names:
            name += "_"
        id = name.title().replace(" ", "")
        while id.casefold() in ids:
            id += "_"
        style = element("w:style", element("w:name", val=name), *parts, type=kind, styleId=id)
        if is_custom:
            style.set(qn("w:customStyle"), "1")
        self._sheet.append(style)
        self._by_id[id] = style
        return id

    def _parts(self, look: Look) -> list[Element | None]:
        normal = self._find("Normal", "paragraph")
        letters = element(
            "w:rPr",
            flag("w:b", look.bold),
            element("w:color", val=look.colour) if look.colour else None,
            element("w:sz", val=round(2 * look.size)) if look.size else None,
        )
        parent = element("w:basedOn", val=normal) if normal else None
        return [parent, element("w:qFormat"), _paragraph_look(look), letters]

    def _is_numbered(self, name: str) -> bool:
        style = self._by_id.get(self[name])
        for _ in self._by_id:  # styles may be based on one another in a circle
            if style is None:
                break
            if number := _value(style, "w:pPr", "w:numPr", "w:numId"):
                return number != "0"
            style = self._by_id.get(_value(style, "w:basedOn"))
        return False

    def _add_list(self, levels: list[Element]) -> int:
        definitions = self._lists.findall(qn("w:abstractNum"))
        uses = self._lists.findall(qn("w:num"))
        taken = {node.get(qn("w:abstractNumId")) for node in definitions}
        taken |= {node.get(qn("w:numId")) for node in uses}
        id = next(number for number in count(1) if str(number) not in taken)
        # Picture bullets come first, then every definition, then every use.
        place = len(self._lists.findall(qn("w:numPicBullet"))) + len(definitions)
        kind = element("w:multiLevelType", val="multilevel")
        self._lists.insert(place, element("w:abstractNum", kind, *levels, abstractNumId=id))
        use = element("w:num", element("w:abstractNumId", val=id), numId=id)
        self._lists.insert(place + 1 + len(uses), use)
        return id


def _id(style: Element) -> str:
    return style.get(qn("w:styleId"), "")


def _value(node: Element, *path: str) -> str:
    found = node.find("/".join(map(qn, path)))
    return "" if found is None else found.get(qn("w:val"), "")


def _paragraph_look(look: Look) -> Element:
    spacing = {"before": twips(look.before), "after": twips(look.after)}
    properties = element("w:pPr", flag("w:keepNext", look.keep_next))
    if look.banner:
        bar, ground = look.banner
        borders = element(
            "w:pBdr",
            element("w:top", val="single", sz=4, space=4, color=ground),
            element("w:left", val="single", sz=24, space=5, color=bar),
            element("w:bottom", val="single", sz=4, space=4, color=ground),
        )
        shading = element("w:shd", val="clear", color="auto", fill=ground)
        properties.extend([element("w:keepLines"), borders, shading])
    if look.flush:
        properties.append(element("w:spacing", **spacing, line=240, lineRule="auto"))
        properties.append(element("w:ind", left=twips(look.indent), right=0, firstLine=0))
        properties.append(element("w:jc", val="left"))
    else:
        properties.append(element("w:spacing", **spacing))
    if look.outline is not None:
        properties.append(element("w:outlineLvl", val=look.outline))
    return properties


def _table_look() -> Element:
    rules = [element(side, val="single", sz=4, color=RULE) for side in ("w:bottom", "w:insideH")]
    margins = [element(side, w=twips(PADDING), type="dxa") for side in ("w:left", "w:right")]
    return element("w:tblPr", element("w:tblBorders", *rules), element("w:tblCellMar", *margins))


def _level(level: int, form: str, text: str, indent: float) -> Element:
    return element(
        "w:lvl",
        element("w:start", val=1),
        element("w:numFmt", val=form),
        element("w:lvlText", val=text),
        element("w:lvlJc", val="left"),
        element("w:pPr", element("w:ind", left=twips(indent), hanging=twips(indent))),
        ilvl=level,
    )


def _in_list(id: int | None, level: int) -> Element | None:
    if id is None:
        return None
    return element("w:numPr", element("w:ilvl", val=level), element("w:numId", val=id))

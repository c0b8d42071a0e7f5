"""Word's table elements, on which tables, working and pairs of figures are all laid out."""

from collections.abc import Iterable, Sequence

from springline.report.formats.docx.markup import Element, element, flag, twips


def grid(style: str | None, widths: Sequence[float], rows: Iterable[Element]) -> Element:
    """The widths are fixed, so that no content can push the table off the page."""
    properties = element(
        "w:tblPr",
        element("w:tblStyle", val=style) if style else None,
        element("w:tblW", w=sum(map(twips, widths)), type="dxa"),
        element("w:jc", val="center"),  # else older versions of Word hang it in the margin
        element("w:tblLayout", type="fixed"),
    )
    columns = element("w:tblGrid", *(element("w:gridCol", w=twips(width)) for width in widths))
    return element("w:tbl", properties, columns, *rows)


def grid_row(cells: Iterable[Element], *, is_heading: bool = False) -> Element:
    properties = element("w:trPr", element("w:cantSplit"), flag("w:tblHeader", is_heading))
    return element("w:tr", properties, *cells)


def grid_cell(
    width: float, *content: Element, span: int = 1, level: str = "center", is_ruled: bool = False
) -> Element:
    rule = element("w:bottom", val="single", sz=6, color="000000")
    properties = element(
        "w:tcPr",
        element("w:tcW", w=twips(width), type="dxa"),
        element("w:gridSpan", val=span) if span > 1 else None,
        element("w:tcBorders", rule) if is_ruled else None,
        element("w:vAlign", val=level),
    )
    return element("w:tc", properties, *content)

"""A sheet's text is the same whether or not a far-off cell makes another library read it."""

import io
from zipfile import ZipFile

import pytest
from openpyxl import Workbook

import springline
from support import SIGNS

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
KIND = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
CASE = "wheel_x005F_x1200_caf_x00E9_"


def with_shared_case(data):
    """As Excel stores text. Some versions of openpyxl do so already."""
    with ZipFile(io.BytesIO(data)) as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    if CASE not in parts.get("xl/sharedStrings.xml", ""):
        parts["xl/sharedStrings.xml"] = f'<sst xmlns="{MAIN}"><si><t>{CASE}</t></si></sst>'
        link = f'<Relationship Id="s" Type="{OFFICE}/sharedStrings" Target="sharedStrings.xml"/>'
        kind = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{KIND}"/>'
        for name, old, new in (
            ("xl/worksheets/sheet1.xml", f'"inlineStr"><is><t>{CASE}</t></is>', '"s"><v>0</v>'),
            ("xl/_rels/workbook.xml.rels", "</Relationships>", f"{link}</Relationships>"),
            ("[Content_Types].xml", "</Types>", f"{kind}</Types>"),
        ):
            assert old in parts[name]
            parts[name] = parts[name].replace(old, new)
    saved = io.BytesIO()
    with ZipFile(saved, "w") as book:
        for name, text in parts.items():
            book.writestr(name, text)
    return saved.getvalue()


@pytest.mark.parametrize("is_shared", [False, True])
@pytest.mark.parametrize("has_far_cell", [False, True])
def test_escapes_are_decoded_once(tmp_path, has_far_cell, is_shared):
    book, saved = Workbook(), io.BytesIO()
    book.active.append(["case", "element", "thrust_x000D_\n[lbf/in]", "moment [lbf*in/in]"])
    for element in (1, 2, 3):
        book.active.append([CASE, element, 30.0 + element, 1.0])
    if has_far_cell:
        book.active["XFD5000"] = " "
    book.save(saved)
    path = tmp_path / "forces.xlsx"
    path.write_bytes(with_shared_case(saved.getvalue()) if is_shared else saved.getvalue())
    results = springline.read(path, case="wheel_x1200_café", **SIGNS)
    assert results.forces["thrust"].tolist() == [31, 32, 33]

"""Letters that the PDF's own font lacks."""

import pytest
from pypdfium2 import PdfDocument

from springline.report.document import Document
from springline.report.formats.fonts import beyond_built_in, in_no_font
from springline.report.formats.pdf import render_pdf
from springline.report.output import Output

THAI = "กทม"


def test_european_text_needs_no_font_of_the_system():
    assert not beyond_built_in("Łódź, Ærø, Αθήνα, Київ: ε ≤ 3.3 % × 1½")
    assert beyond_built_in(f"Depot {THAI}") == set(THAI)


def test_a_script_comes_from_the_system():
    if in_no_font(THAI):
        pytest.skip("there is no Thai font")
    pdf = render_pdf(Document(f"Depot {THAI}", "", []), {}, "a4")
    assert THAI in PdfDocument(pdf)[0].get_textpage().get_text_bounded()


def test_a_letter_in_no_font_is_warned_of(tmp_path, monkeypatch):
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", list)
    (remark,) = Output(tmp_path).save({"report.html": THAI.encode()}, "report", [])
    assert "U+0E01, U+0E17, U+0E21" in remark

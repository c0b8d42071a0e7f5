import io
import math
import re
import shutil
import subprocess
from collections import Counter
from dataclasses import replace

import docx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from PIL import Image as Picture
from pypdf import PdfReader

import springline
from springline.report.calculation.chapters import calculation
from springline.report.document import (
    Bullets,
    Cell,
    Contents,
    Document,
    Heading,
    Image,
    Paragraph,
    Step,
    Table,
    reference,
)
from springline.report.formats.docx import read_template, render_docx
from springline.report.formats.docx.equations import equation
from springline.report.formats.lines import broken, width
from springline.report.formats.pdf import render_pdf
from springline.report.formats.text import as_text
from springline.report.math import (
    Abs,
    Brackets,
    Call,
    Fraction,
    Number,
    Operator,
    Power,
    Row,
    Sqrt,
    Symbol,
)
from support import SAMPLES
from word_files import find, firm_template, footers, paragraphs, parts_of

FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "exp", "tan", "atan")}
HOSTILE = '{ PAGE } <w:p> &amp; "]]> \\h \x00\x0b\x1b \udce9\uffff end'
SHOWN = '{ PAGE } <w:p> &amp; "]]> \\h     ?? end'
TEXT_WIDTH = 7 * 1440  # of Letter, in twips


@pytest.fixture(scope="module", params=["cande-chamber", "model-chamber", "hdpe-pipe"])
def document(request):
    return calculation(springline.check(SAMPLES / request.param / "job.toml"), {}, "")


def png(across=400, down=200):
    content = io.BytesIO()
    Picture.new("RGB", (across, down), "grey").save(content, "png")
    return content.getvalue()


def word_file(*blocks, figures=None):
    return render_docx(Document("Title", "Job 7", blocks), figures or {}, "letter")


def typed(node):
    """An equation as one would key it in."""
    parts = {etree.QName(child).localname: typed(child) for child in node}
    match etree.QName(node).localname:
        case "t":
            return (node.text or "").translate(str.maketrans("−×", "-*", "\u200b"))
        case "f":
            return f"(({parts['num']})/({parts['den']}))"
        case "sSup":
            return f"{parts['e']}**({parts['sup']})"
        case "rad":
            return f"sqrt({parts['e']})"
        case "d":
            opening, closing = find(node, "m:dPr/*/@m:val")
            return f"abs({parts['e']})" if opening == "|" else opening + parts["e"] + closing
    return "".join(map(typed, node))


@pytest.mark.slow
def test_the_numbers_are_the_pdfs(document):
    # Contents and footers hold page numbers, and Word numbers the headings itself.
    blocks = [block for block in document.blocks if not isinstance(block, Contents | Heading)]
    document = replace(document, title="", footer="", blocks=blocks)
    pages = PdfReader(io.BytesIO(render_pdf(document, {}, "letter"))).pages
    in_pdf = "\n".join(page.extract_text() for page in pages)
    file = render_docx(document, {}, "letter")
    in_word = " ".join(find(file, "//w:t/text() | //m:t/text()"))
    for power in find(file, "//m:sSup[m:e/m:r and m:sup/m:r]"):
        base, exponent = map(typed, power)  # pypdf runs the two together
        in_pdf = re.sub(rf"\b{re.escape(base + exponent)}\b", f"{base} {exponent}", in_pdf, count=1)

    def numbers(text):
        return Counter(re.findall(r"\d+\.\d+|\b\d{3,}\b", text))

    assert numbers(in_word).total() > 400
    assert numbers(in_word) == numbers(in_pdf)


@pytest.mark.slow
@pytest.mark.parametrize("margin", [None, 44])
def test_each_equation_gives_its_result_however_it_is_broken(document, margin, tmp_path):
    template = margin and read_template(firm_template(tmp_path / "firm.docx", margin))
    rows = find(render_docx(document, {}, "a4", template), "//w:tr[.//m:oMath]")
    steps = [block for block in document.blocks if isinstance(block, Step)]
    assert len(steps) > 40
    for row, step in zip(rows, steps, strict=True):
        numbers = "".join(map(typed, find(row, ".//m:oMath"))).rpartition("=")[2]
        result = float(step.result.replace("−", "-"))
        assert eval(numbers, dict(FUNCTIONS)) == pytest.approx(result, rel=6e-4)
        assert f"=\u00a0{step.result} {step.unit}".strip() in find(row, ".//w:t/text()")


def _formulas(inner):
    def bracketed(part):
        return Brackets(part) if isinstance(part, Row) else part

    signs = st.sampled_from("+−×").map(Operator)
    return st.one_of(
        st.builds(lambda a, sign, b: Row((bracketed(a), sign, bracketed(b))), inner, signs, inner),
        st.builds(
            lambda a, b: Fraction(a, Row((Abs(b), Operator("+"), Number("1")))), inner, inner
        ),
        st.builds(lambda a: Power(Sqrt(Abs(a)), Number("3")), inner),
        st.builds(lambda a: Row((Number("−"), bracketed(a))), inner),
        st.builds(lambda a, b: Call("max", (a, b)), inner, inner),
    )


@settings(max_examples=150)
@given(st.recursive(st.floats(1, 9).map(lambda x: Number(f"{x:.5f}")), _formulas, max_leaves=12))
def test_breaking_a_formula_keeps_its_value(formula):
    whole = as_text(formula).replace("−", "-").replace("×", "*").replace("^", "**")
    text = "".join(typed(equation(line)) for line in broken(formula, 110))
    assert eval(text, dict(FUNCTIONS)) == pytest.approx(eval(whole, dict(FUNCTIONS)))


@pytest.mark.slow
def test_no_line_of_working_is_wider_than_the_narrowest_page(document):
    steps = [block for block in document.blocks if isinstance(block, Step)]
    lines = [line for s in steps for part in (s.formula, s.numbers) for line in broken(part, 250)]
    assert len(lines) > 2 * len(steps)
    assert max(width(*line) for line in lines) <= 250


@pytest.mark.slow
def test_every_reference_has_its_bookmark(document):
    file = render_docx(document, {}, "letter")
    names, ids = (find(file, f"//w:bookmarkStart/@w:{key}") for key in ("name", "id"))
    assert len(set(names)) == len(set(ids)) == len(names)
    references = find(file, "//w:r[starts-with(w:instrText, ' REF')]")
    assert len(references) > 5
    for code in references:
        name = find(code, "string(.)").split()[1]
        (start,) = find(code, f"//w:bookmarkStart[@w:name='{name}']")
        marked = "".join(
            find(start, "following-sibling::w:r[following-sibling::w:bookmarkEnd]/w:t/text()")
        )
        assert find(code, "string(following-sibling::w:r[w:t][1])") == marked
    headings = [block.text for block in document.blocks if isinstance(block, Heading)]
    assert [
        text.partition("\u2002")[2] for text in find(file, "//w:hyperlink//w:t/text()")
    ] == headings
    assert set(find(file, "//w:hyperlink/@w:anchor")) <= set(names)
    marks = "".join(kind[0] for kind in find(file, "//w:fldChar/@w:fldCharType"))
    assert re.fullmatch("(bse)+", marks)


def test_users_text_stays_text():
    one = Number("1")
    blocks = [
        Heading(HOSTILE),
        Contents(),
        Paragraph(HOSTILE + reference(HOSTILE)),
        Bullets(HOSTILE, [HOSTILE]),
        Table(
            [HOSTILE], [[Cell(HOSTILE, "fail", "a")], [Symbol("x", HOSTILE)]], 1, HOSTILE, HOSTILE
        ),
        Image("a", HOSTILE),
        Step(HOSTILE, HOSTILE, Symbol("x", HOSTILE), one, one, "1", "", HOSTILE),
    ]
    file = render_docx(Document(HOSTILE * 9, HOSTILE, blocks), {"a.png": png()}, "a4")
    assert sum(SHOWN in text for text in paragraphs(file)) == 14
    assert SHOWN in footers(file)[0]
    assert find(file, "//wp:docPr/@descr") == [SHOWN]
    assert [code.split()[0] for code in find(file, "//w:instrText/text()")] == [
        "TOC",
        "REF",
        "SEQ",
        "SEQ",
    ]
    properties = docx.Document(io.BytesIO(file)).core_properties
    assert (properties.title, properties.author) == ((SHOWN * 9)[:255], "springline")
    assert not any(b"python-docx" in part for part in parts_of(file).values())


def test_a_table_shows_its_failures_marks_and_headings():
    file = word_file(Table(["Check", "Adequacy"], [["Thrust", Cell("FAIL 0.93", "fail", "b")]]))
    assert find(file, "//w:tr[w:trPr/w:tblHeader]//w:t/text()") == ["Check", "Adequacy"]
    assert len(find(file, "//w:cantSplit")) == 2
    assert find(file, "//w:r[w:rPr[w:b and w:color]]/w:t/text()") == ["FAIL 0.93"]
    assert find(file, "//w:r[.//@w:val='superscript']/w:t/text()") == ["\u00a0b"]
    assert find(file, "//w:p[.//w:jc/@w:val='right']/w:r[1]/w:t/text()") == [
        "Adequacy",
        "FAIL 0.93",
    ]


def test_a_table_too_wide_for_the_page_goes_on_below():
    values = [f"{n}234.567" for n in range(30)]
    file = word_file(Table(["Row", *map(str, range(30))], [["only", *values]], 1, "Wide"))
    rows = [find(table, "w:tr[2]//w:t/text()") for table in find(file, "//w:tbl")]
    assert len(rows) > 1
    assert {row[0] for row in rows} == {"only"}
    assert [text for row in rows for text in row[1:]] == values
    assert all(find(grid, "sum(*/@w:w)") <= TEXT_WIDTH for grid in find(file, "//w:tblGrid"))
    assert "Table 1, continued" in paragraphs(file)


def test_pictures_fit_the_page_and_two_narrow_ones_stand_side_by_side():
    images = [Image("a", "Left", 0.5), Image("a", "Right", 0.4), Image("a", "Alone", 0.5)]
    figures = {"a.png": png(), "tall.png": png(100, 900)}
    file = word_file(*images, Image("a", "Full"), Image("tall", "Tall"), figures=figures)
    assert find(file, "//w:tr//wp:docPr/@descr") == ["Left", "Right"]
    shares = [int(emu) / 635 / TEXT_WIDTH for emu in find(file, "//wp:extent/@cx")]
    assert shares[:4] == pytest.approx([0.48, 0.4, 0.5, 1], abs=0.01)
    assert int(find(file, "//wp:extent/@cy")[-1]) < 8 * 914400
    assert len(set(find(file, "//wp:docPr/@id"))) == 5


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_reads_every_equation(chamber, tmp_path):
    template = read_template(firm_template(tmp_path / "firm.docx", 44))
    (tmp_path / "a.docx").write_bytes(render_docx(calculation(chamber, {}, ""), {}, "a4", template))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "a.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    pages = [page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages]
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    assert "¿" not in "".join(pages)  # its sign for a formula that it cannot parse

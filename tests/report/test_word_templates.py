import subprocess
import sys

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE

import springline
from springline.report.document import Bullets, Document, Heading, Paragraph, Table
from springline.report.formats.docx import read_template, render_docx
from springline.report.formats.docx.markup import element
from support import SAMPLES, refusal, run
from word_files import find, firm_template, footers, pack, paragraphs, parts_of, replace_in

PIPE = SAMPLES / "hdpe-pipe" / "job.toml"
BLOCKS = [
    Heading("Basis"),
    Bullets("Notes", ["One"]),
    Paragraph("PASS", "pass"),
    Table(["A"], [["1"]], 1, "Loads"),
]
COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
MAIN = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main"
COMMANDS = {
    "report": ["report", PIPE],
    "study": ["study", PIPE, "--vary", "soil.cover=3 ft,4 ft"],
    "comparison": ["study", PIPE, SAMPLES / "concrete-pipe" / "job.toml"],
    "limit": ["limit", PIPE, "--of", "soil.cover"],
    "fill-heights": ["fill-heights", PIPE, "--embedment", "Sn-95"],
    "tables": ["tables", PIPE, "--embedment", "Sn-95"],
}


@pytest.fixture
def firm(tmp_path):
    return tmp_path / "firm.docx"


def on(template, footer="Job 24-117, revision C"):
    return render_docx(Document("Title", footer, BLOCKS), {}, "letter", read_template(template))


def test_a_template_keeps_its_page_styles_header_and_footer(firm):
    file = on(firm_template(firm))
    for setting in ("//w:pgSz/@*", "//w:pgMar/@*"):
        assert find(file, setting) == find(firm, setting)
    assert "Müller" in paragraphs(file, "header1")[0]
    assert footers(file) == ["Form QA-7\nTitleJob 24-117, revision C    Page 1 of 1"]
    assert paragraphs(file)[0] == "Title"
    used = set(find(file, "//w:pStyle/@w:val | //w:tblStyle/@w:val"))
    assert {"Titel", "berschrift1", "Beschriftung", "ListBullet"} <= used
    assert used <= set(find(file, "//w:style/@w:styleId", "styles"))
    assert find(file, "//w:style[@w:styleId='berschrift1']//w:color/@w:val", "styles") == ["00643C"]
    assert find(file, "//w:style[@w:styleId='ListBullet']/w:basedOn/@w:val", "styles") == [
        "Standard"
    ]
    assert find(file, "sum(//w:gridCol/@w:w)") == pytest.approx(146 / 25.4 * 1440, abs=3)


def test_a_dotx_gives_a_document(firm):
    replace_in(firm_template(firm), MAIN, MAIN.replace("document.main", "template.main"))
    assert (
        MAIN.encode() in parts_of(on(firm.rename(firm.with_suffix(".dotx"))))["[Content_Types].xml"]
    )


def test_a_cover_stands_on_its_own_page_and_every_footer_is_stamped(firm):
    def change(word):
        word.add_page_break()
        word.sections[0].different_first_page_header_footer = True
        word.settings.odd_and_even_pages_header_footer = True
        word.settings.element.append(element("w:updateFields", val="true"))
        word.sections[0].header.paragraphs[0]._p.append(element("w:fldSimple", instr="PAGE"))

    file = on(firm_template(firm, cover="Our cover", change=change))
    assert paragraphs(file)[:2] == ["Our cover", "Title"]
    assert find(file, "//w:p[.//w:pageBreakBefore]//w:t/text()") == ["Title"]
    assert ["Job 24-117" in text for text in footers(file)] == [True] * 3
    assert sum("Page" in text for text in footers(file)) == 2
    assert not find(file, "//w:updateFields", "settings")


def test_a_style_of_another_kind_or_with_our_id_is_not_taken_for_ours(firm):
    def change(word):
        word.styles.add_style("Report Pass", WD_STYLE_TYPE.CHARACTER)
        word.styles.add_style("Other", WD_STYLE_TYPE.PARAGRAPH).style_id = "ReportCell"

    file = on(firm_template(firm, change=change))
    ids = find(file, "//w:style/@w:styleId", "styles")
    assert len(ids) == len(set(ids))
    assert not {"ReportPass", "ReportCell"} & set(find(file, "//w:pStyle/@w:val"))


def test_an_earlier_report_is_a_template_only_once_it_is_emptied(firm):
    firm.write_bytes(on(firm_template(firm), footer="Job OLD"))
    with pytest.raises(springline.InputError, match="results of an earlier report"):
        read_template(firm)
    word = docx.Document(firm)
    word.element.body.clear_content()
    word.save(firm)
    (footer,) = footers(on(firm, footer="Job NEW"))
    assert "NEW" in footer
    assert "OLD" not in footer


FAULTS = {
    "no such file": lambda path: path.unlink(),
    "older format": lambda path: path.write_bytes(COMPOUND),
    "encrypted": lambda path: path.write_bytes(COMPOUND + "EncryptedPackage".encode("utf-16-le")),
    "not a Word file": lambda path: path.write_text("{\\rtf1}"),
    "is not a Word": lambda path: replace_in(
        path, "wordprocessingml.document", "spreadsheetml.sheet"
    ),
    "damaged (BadZip": lambda path: path.write_bytes(path.read_bytes()[:5000]),
    "damaged (XML": lambda path: replace_in(path, "</w:hdr>", ""),
    "damaged (Value": lambda path: replace_in(path, 'w:w="11906"', 'w:w="wide"'),
    "macro-enabled": lambda path: replace_in(
        path, MAIN, "application/vnd.ms-word.document.macroEnabled.main"
    ),
    "DOCTYPE": lambda path: replace_in(path, "<w:hdr ", '<!DOCTYPE a [<!ENTITY b "c">]><w:hdr '),
    "unpacks to more": lambda path: pack(path, {**parts_of(path), "word/a.xml": bytes(25_000_000)}),
    "leaves 90 mm": lambda path: firm_template(path, margin=60),
    "in columns": lambda path: replace_in(path, "<w:cols ", '<w:cols w:num="2" '),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_template_that_cannot_be_used_is_refused_with_a_remedy(firm, tmp_path, cause):
    FAULTS[cause](firm_template(firm))
    first, remedy = refusal(
        "report", PIPE, "--out", tmp_path / "out", "--template", firm
    ).splitlines()
    assert first.startswith(str(firm))
    assert cause in first
    assert remedy
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("command", COMMANDS)
def test_the_template_is_refused_before_the_job_is_opened(firm, tmp_path, command):
    arguments = [tmp_path / "none.toml" if own == PIPE else own for own in COMMANDS[command]]
    assert "firm.docx" in refusal(*arguments, "--out", tmp_path, "--template", firm)


@pytest.mark.parametrize("command", ["study", "limit", "fill-heights"])
@pytest.mark.parametrize("flags", [["--docx"], ["--template", "firm.docx"]])
def test_word_without_a_folder_is_refused(command, flags):
    assert f"{flags[0]} needs --out" in refusal(*COMMANDS[command], *flags)


def test_paper_must_be_the_templates(firm, tmp_path):
    assert read_template(firm_template(firm), "a4").path == firm
    flags = ["--out", tmp_path, "--template", firm, "--paper", "letter"]
    assert "210 mm by 297 mm" in refusal("report", PIPE, *flags)


def test_the_template_is_never_overwritten(tmp_path):
    template = firm_template(tmp_path / "report.docx")
    before = template.read_bytes()
    assert "replace its template" in refusal(
        "report", PIPE, "--out", tmp_path, "--template", template
    )
    flags = ["--out", tmp_path / "out", "--template", template, "--table", template]
    assert "is an input" in refusal("fill-heights", PIPE, *flags)
    assert template.read_bytes() == before


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_writes_on_the_template(firm, tmp_path, command):
    firm_template(firm, cover="Our cover")
    result = run(*COMMANDS[command], "--out", tmp_path / "out", "--template", firm)
    name = "tables.docx" if command == "tables" else "report.docx"
    assert result.exit_code == 0, result.stderr
    assert name in result.stdout
    assert "stands before the report" in result.stderr
    assert paragraphs(tmp_path / "out" / name)[0] == "Our cover"
    assert find(tmp_path / "out" / name, "//w:tbl")


@pytest.mark.slow
def test_no_earlier_word_file_passes_for_the_new_report(tmp_path):
    evaluation, file = springline.check(PIPE), tmp_path / "report.docx"
    assert springline.write_report(evaluation, tmp_path, "A4", docx=True) == tmp_path / "report.pdf"
    assert docx.Document(file).sections[0].page_width.mm == pytest.approx(210, abs=0.1)
    springline.write_report(evaluation, tmp_path)
    assert not file.exists()
    file.write_text("edited")
    with pytest.warns(UserWarning, match="not from this run"):
        springline.write_report(evaluation, tmp_path)
    with pytest.raises(springline.InputError, match="not a Word file"):
        springline.write_report(evaluation, tmp_path / "other", template=str(file))


@pytest.mark.slow
def test_python_docx_is_loaded_only_for_word():
    code = "import sys, springline.report.files; sys.exit('docx' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0

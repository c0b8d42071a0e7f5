"""What a reviewer needs before signing: true inputs, whole sources, and the engineer's words."""

import hashlib
import re

import pytest
from lxml import html
from pypdf import PdfReader

import springline
from springline.files import source
from springline.report.calculation.chapters import calculation
from springline.report.formats.html import render_html
from support import DEAD_ONLY, SAMPLE_JOBS, SAMPLES, edit, model, reference, run, sample

ORDER = re.compile(
    r"(?:^|[.:;] |, so )(?:check|give|set|add|use|state|write|correct|remove|try|confirm|save"
    r"|apply|run|choose|leave|install|take) (?:it|the|a|an|them|that|both|this|each|its)\b",
    re.IGNORECASE,
)
IN_FULL = {
    "F2787": "Standard Practice for Structural Design",
    "ARRB": "StormTech Arch Evaluation",
    "handbook": "chapter 7, Structures",
    "EM Eq": "Conduits, Culverts and Pipes",
    "C76": "reinforced concrete culvert",
    "CANDE": "Culvert Analysis and Design",
}


def passages(page):
    body = html.fromstring(page).body
    return [own.text_content() for own in body.iter("h1", "p", "li", "td", "div", "footer")]


def text_of(job, **changes):
    document = calculation(springline.check(job, changes=changes), {}, "")
    return "\n".join(passages(render_html(document, {})))


def assert_fit_to_sign(text):
    assert [own for own in text.split("\n") if ORDER.search(own)] == []
    assert [short for short, full in IN_FULL.items() if short in text and full not in text] == []


@pytest.mark.parametrize("job", SAMPLE_JOBS)
def test_a_report_gives_no_orders_and_names_its_sources_in_full(job):
    assert_fit_to_sign(text_of(job))


@pytest.mark.slow
@pytest.mark.parametrize("command", ["fill-heights", "limit --of soil.cover", "tables"])
def test_so_do_the_other_documents_under_the_jobs_own_heading(tmp_path, command):
    from PIL import Image

    Image.new("RGB", (30, 10)).save(tmp_path / "logo.png")
    marks = ("job_number=24-117", "checker=Q. A.", "logo=logo.png")
    name, *options = command.split()
    options += [part for mark in marks for part in ("--set", mark)]
    run(name, sample("hdpe-pipe", tmp_path), *options, "--out", tmp_path / "out")
    (page,) = (own.read_bytes() for own in (tmp_path / "out").glob("*.html"))
    text = "\n".join(passages(page))
    assert_fit_to_sign(text)
    assert all(words in text for words in ("chapter 7, Structures", "Q. A.", "Job 24-117"))
    assert b'class="logo"' in page


@pytest.mark.slow
def test_checksums_are_of_the_files_as_they_were_checked(tmp_path, monkeypatch):
    monkeypatch.chdir(sample("f2787-x1", tmp_path / "job").parent)
    files = [tmp_path / "job" / name for name in ("job.toml", "forces.csv")]
    checked = [hashlib.sha256(file.read_bytes()).hexdigest() for file in files]
    evaluation = springline.check("job.toml")
    edit(files[0], ('"3 ft"', '"13 ft"'))
    files[1].unlink()
    monkeypatch.chdir(tmp_path)
    pages = [
        own.extract_text() for own in PdfReader(springline.write_report(evaluation, "out")).pages
    ]
    (page,) = (own for own in pages if checked[0] in own)
    assert f"forces.csv {checked[1]}" in " ".join(page.split())
    assert "values that the job states" in page  # no page has checksums alone


def test_a_file_that_changes_while_it_is_read_is_refused(tmp_path, monkeypatch):
    job, decode = sample("f2787-x1", tmp_path), source.decode

    def decode_and_edit(data):
        edit(job, ("", "# saved again"))
        return decode(data)

    monkeypatch.setattr(source, "decode", decode_and_edit)
    with pytest.raises(springline.InputError, match="changed while it was being read"):
        springline.check(job)


def test_a_job_number_keeps_its_digits(tmp_path):
    job = sample(
        "concrete-pipe", tmp_path, ("units =", "job_number = 24015.10\nrevision = 2\nunits =")
    )
    assert "Job 24015.10, revision 2" in text_of(job)


def test_a_file_is_named_as_it_is():
    job = reference("faults-2/reports/report-rewords-file-names/job.toml")
    assert "forces [old].csv" in re.search(r".*line 22.*", text_of(job))[0]


def test_the_engineers_summary_conclusions_and_labels():
    job = SAMPLES / "cande-chamber" / "job.toml"
    words = {"summary": "It\nholds.", "conclusions": "Build it.\n\n<b>No</b> cranes."}
    labels = {"labels.dead_long": "Soil alone", "combinations.moving_at_crown.label": "A truck"}
    lines = text_of(job, **words, **labels).split("\n")
    assert {"Summary, by the preparer: It holds.", "Build it.", "<b>No</b> cranes."} < set(lines)
    assert {"Soil alone", "A truck", "Parked at shoulder"} < set(lines)
    misspelt = springline.check(job, changes={"labels.dead_lng": "Soil"})
    assert any('Did you mean "dead_long"' in note for note in misspelt.notes)


@pytest.mark.slow
def test_each_section_of_a_model_has_its_true_extent_and_the_soils_are_listed(tmp_path):
    drawing = (SAMPLES / "dxf-chamber" / "profile.dxf").as_posix()
    crown = f'[[section]]\nname = "crown"\nfrom_height = "20 in"\ndxf = "{drawing}"'
    text = text_of(model(tmp_path, *DEAD_ONLY, ("", crown)))
    assert "\nfrom the feet to 20 in up\n" in text
    assert "\nfrom 20 in up to the crown\n" in text
    assert "\nFill\nSW95\n0\n48\n8\n950\n0.6\n0.7\n74.8\n0.02\n" in text

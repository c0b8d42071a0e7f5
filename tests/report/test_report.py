import hashlib
import json
import math
import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from lxml import etree
from PIL import Image
from pypdf import PdfReader

import springline
from springline.codes import check_title
from springline.files.publish import publish
from springline.phrases import capitalized
from springline.report.calculation.chapters import calculation
from support import SAMPLE_JOBS, SAMPLES, refusal, run, run_json, sample

NASTY = '<script>alert(1)</script> #import "x" $a^$ ../..'
JOBS = [own for own in SAMPLE_JOBS if own.id.endswith("/job.toml")]
FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "exp", "tan", "atan")}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The report of a job whose names are all markup."""
    folder = tmp_path_factory.mktemp("report")
    job = sample(
        "cande-chamber",
        folder,
        (
            'title = "Chamber under 3 ft of cover, from CANDE"',
            f"title = '{NASTY}'\nchecker = 'Q & A'",
        ),
        ("moving_at_crown =", "'=cmd|../$#x' ="),
        ('"valley"', f"'valley {NASTY}'"),
    )
    assert run("report", job, "--out", folder / "out").exit_code == 0
    return folder / "out"


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("job", JOBS)
def test_each_line_of_working_can_be_recomputed_from_its_printed_numbers(tmp_path, job, units):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    copy = tmp_path / job.parent.name / job.name
    copy.write_text(
        re.sub(r'(?m)^units = "\w+"', f'units = "{units}"', job.read_text("utf-8")), "utf-8"
    )
    text = run("explain", copy).stdout.replace("−", "-")
    lines = re.findall(r"\n +\S+ = .*\n +=(.*)\n += (\S+)", text)
    assert len(lines) > 3
    for numbers, printed in lines:
        keyed_in = eval(numbers.replace("×", "*").replace("^", "**"), dict(FUNCTIONS))
        digits, _, exponent = printed.partition("e")
        last_place = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
        slack = min(0.5 * last_place, 5.001e-4 * abs(float(printed))) * (1 + 1e-9)
        assert abs(keyed_in - float(printed)) <= slack, (numbers, printed)


@pytest.mark.parametrize("name", ["cande-chamber", "f2787-x1", "hdpe-pipe", "cande-pipe"])
def test_each_row_of_a_table_of_plates_can_be_recomputed(name):
    blocks = calculation(springline.check(SAMPLES / name / "job.toml"), {}, "").blocks
    tables = [own for own in blocks if getattr(own, "caption", "").startswith("Effective width")]
    rows = [row[1:] for table in tables for row in table.rows]
    assert len(rows) >= 4
    for w, t, k, strain, slenderness, share, b in (map(float, row) for row in rows):
        assert max(w / t * math.sqrt(max(strain, 0) / k), 0.673) == pytest.approx(slenderness, 2e-5)
        assert min((1 - 0.22 / slenderness) / slenderness, 1) == pytest.approx(share, 6e-5)
        assert share * w == pytest.approx(b, 5.5e-4)


@pytest.mark.slow
def test_the_seven_run_sample_is_short_and_refers_to_its_figures(folder):
    pages = [page.extract_text() for page in PdfReader(folder / "report.pdf").pages]
    assert len(pages) <= 13
    text = " ".join(" ".join(pages).split())
    figures = set(re.findall(r"Figure \d+", text))
    assert len(figures) > 5
    assert all(len(re.findall(rf"{figure}\b", text)) > 1 for figure in figures)


@pytest.mark.slow
def test_job_number_revision_and_logo(tmp_path):
    marks = ("units =", 'job_number = "24-117"\nrevision = "C"\nlogo = "logo.jpg"\nunits =')
    job, out = sample("concrete-pipe", tmp_path, marks), tmp_path / "out"
    (tmp_path / "logo.jpg").write_text("not a picture")
    assert "PNG or JPEG" in refusal("report", job, "--out", out)
    Image.new("CMYK", (300, 100)).save(tmp_path / "logo.jpg")
    run("report", job, "--out", out)
    pages = PdfReader(out / "report.pdf").pages
    assert all("Job 24-117, revision C" in page.extract_text() for page in pages)
    assert (300, 100) in [picture.image.size for picture in pages[0].images]


def test_explain_works_any_station():
    job = SAMPLES / "f2787-x1" / "job.toml"
    result = run("explain", job, "--station", 6, "--combination", "moving_at_crown")
    assert "1.95 × 25.2 + 1.75 × 96.5\n" in result.stdout
    assert "no station 99" in refusal("explain", job, "--station", 99)


@pytest.mark.slow
def test_pdf_has_its_first_page_numbers_and_checksums(folder):
    pages = [
        " ".join(page.extract_text().split()) for page in PdfReader(folder / "report.pdf").pages
    ]
    assert all(words in pages[0] for words in (NASTY, "Q & A", "PASS", "1.47", "Not checked"))
    assert f"Page {len(pages)} of {len(pages)}" in pages[-1]
    assert hashlib.sha256((folder.parent / "job.toml").read_bytes()).hexdigest() in "".join(pages)


@pytest.mark.slow
def test_json_and_workbook_hold_the_results_and_no_formula(folder):
    assert json.loads((folder / "results.json").read_text()) == run_json(
        "check", folder.parent / "job.toml"
    )
    book = openpyxl.load_workbook(folder / "results.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    columns = {column[0]: column[1:] for column in book["stations"].iter_cols(values_only=True)}
    assert max(columns["dead_thrust [lbf/in]"]) == pytest.approx(43.8, abs=0.05)
    assert "=cmd|../$#x" in columns["combination"]


@pytest.mark.slow
def test_names_stay_text_in_svg(folder):
    drawings = list(folder.glob("figures/*.svg"))
    assert {"installation", "profile", "thrust"} <= {drawing.stem for drawing in drawings}
    assert not any(etree.parse(drawing).findall(".//{*}script") for drawing in drawings)


@pytest.mark.slow
def test_html_in_a_browser(folder):
    browser_path = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None
    )
    if browser_path is None:
        pytest.skip("there is no Chromium")
    from playwright.sync_api import sync_playwright

    events, address = [], (folder / "report.html").as_uri()
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser_path).new_page()
        for kind in ("console", "pageerror", "dialog"):
            page.on(kind, lambda event: events.append(event))
        page.on(
            "request", lambda r: r.url == address or r.url.startswith("data:") or events.append(r)
        )
        page.goto(address)
        assert page.inner_text("h1") == NASTY
        assert page.evaluate(
            "document.images.length > 5 && [...document.images].every(i => i.naturalWidth)"
        )
        readout = page.locator(".readout:visible")
        assert readout.count() == 0
        page.hover('.spot[aria-label$="right foot"]')
        assert all(words in readout.inner_text() for words in ("right foot", "thrust", "1.47"))
        page.hover('.spot[aria-label$="left foot"]')
        assert "left foot" in readout.inner_text()
        for width in (1280, 375):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert events == []


def listing(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


@pytest.mark.parametrize("moves_before_failing", range(6))
def test_an_interrupted_run_leaves_the_earlier_report_whole(
    tmp_path, monkeypatch, moves_before_failing
):
    publish(tmp_path, {"report.html": b"old", "figures/a.png": b"old"}, "report", [])
    before, replace, moves = listing(tmp_path), Path.replace, iter(range(99))

    def interrupted(source, target):
        if next(moves) == moves_before_failing:
            raise KeyboardInterrupt
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        publish(tmp_path, {"report.html": b"new", "figures/b.png": b"new"}, "report", [])
    assert listing(tmp_path) == before


def test_only_our_own_unchanged_files_are_removed(tmp_path):
    publish(tmp_path, {"report.pdf": b"old", "figures/stale.png": b"old"}, "report", [])
    (tmp_path / "report.pdf").write_bytes(b"signed")
    (tmp_path / "figures" / "photo.png").write_bytes(b"theirs")
    (remark,) = publish(tmp_path, {"report.pdf": b"new"}, "report", [])
    assert "report.kept-1.pdf" in remark
    left = {name: data for name, data in listing(tmp_path).items() if not name.startswith(".")}
    assert left == {
        "report.pdf": b"new",
        "report.kept-1.pdf": b"signed",
        "figures/photo.png": b"theirs",
    }


@pytest.mark.parametrize("name", ["hdpe-pipe", "cande-pipe", "cande-steel", "concrete-pipe"])
@pytest.mark.slow
def test_each_kind_of_job_has_a_complete_report(tmp_path, name):
    job = SAMPLES / name / "job.toml"
    assert run("report", job, "--out", tmp_path).exit_code in (0, 1)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for check in springline.check(job).check_names:
        assert f"{capitalized(check_title(check))}</h3>" in page
    assert ("Working in closed form" in page) == (name == "cande-pipe")
    assert {"report.pdf", "results.xlsx", "adequacy.png"} <= {p.name for p in tmp_path.rglob("*")}

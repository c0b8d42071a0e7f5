"""Whatever the names, no text leaves its page or lies over other text."""

import random
import tomllib

import numpy as np
import pypdfium2
import pytest
import tomli_w

import springline
from support import reference, run, sample

pytestmark = pytest.mark.slow
MARGIN = 0.6 * 72  # points; the page's is 0.7 in
WORDS = [
    "Riverside",
    "Logistics",
    "underground",
    "stormwater",
    "WWWW",
    "detention",
    "outrigger",
    "illi",
    "HL-93",
    "of",
    "a",
]


def letters_of(path):
    """For each page: its size, its letters, and their boxes as left, bottom, right and top."""
    document = pypdfium2.PdfDocument(path)
    for page in document:
        text = page.get_textpage()
        letters = [text.get_text_range(n, 1) for n in range(text.count_chars())]
        seen = [n for n, letter in enumerate(letters) if letter.isalnum()]
        boxes = np.array([text.get_charbox(n) for n in seen])
        yield page.get_size(), "".join(letters[n] for n in seen), boxes
    document.close()


def faults_in(path):
    faults = []
    for number, ((width, height), letters, boxes) in enumerate(letters_of(path), start=1):
        low, high = boxes[:, :2], boxes[:, 2:]
        is_off = (low < (MARGIN, 10)).any(axis=1) | (high > (width - MARGIN, height - 10)).any(
            axis=1
        )
        faults += [
            (number, "off the page", letters[n : n + 30]) for n in np.flatnonzero(is_off)[:1]
        ]
        areas = (high - low).prod(axis=1)
        for n in range(len(boxes)):
            later = slice(n + 4, None)  # past its own ligature or accent
            shared = np.minimum(high[n], high[later]) - np.maximum(low[n], low[later])
            if (shared.clip(0).prod(axis=1) > 0.3 * np.minimum(areas[n], areas[later]) + 0.1).any():
                faults.append((number, "over other text", letters[max(n - 15, 0) : n + 15]))
                break
    return faults


def long_name(draw, most=120):
    words = draw.choices(WORDS, k=draw.randint(1, most // 7))
    return draw.choice(" _ -").join(words) if draw.random() < 0.85 else "".join(words)


def with_long_names(job, draw):
    document = tomllib.loads(job.read_text(encoding="utf-8"))
    for key in ("title", "project", "job_number", "revision", "preparer", "checker", "summary"):
        document[key] = long_name(draw, 200 if key in ("title", "project") else 90)
    document["units"] = draw.choice(["us", "si"])
    for section in document.get("section", []):
        section["name"] = long_name(draw)
        for number, plate in enumerate(section.get("plates", [])):
            plate["name"] = f"{plate['name']} {number} {long_name(draw, 70)}"
    if "combinations" in document:
        entries = document["combinations"].values()
        document["combinations"] = {f"{n} {long_name(draw)}": own for n, own in enumerate(entries)}
    job.write_text(tomli_w.dumps(document), encoding="utf-8")
    return job


@pytest.mark.parametrize("seed", range(8))
def test_long_titles_and_names_stay_in_their_places(tmp_path, seed):
    name = ("f2787-x1", "hdpe-pipe", "cande-chamber", "concrete-pipe")[seed % 4]
    job = with_long_names(sample(name, tmp_path), random.Random(seed))
    report = springline.write_report(springline.check(job), tmp_path / "out")
    assert faults_in(report) == []


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("fill-heights", ("--embedment", "Sn-95")),
        ("limit", ("--of", "soil.cover")),
        ("tables", ()),
    ],
)
def test_so_do_those_of_studies_and_tables(tmp_path, command, options):
    job = with_long_names(sample("hdpe-pipe", tmp_path), random.Random(command))
    assert run(command, job, *options, "--out", tmp_path / "out").exit_code == 0
    (report,) = (tmp_path / "out").glob("*.pdf")
    assert faults_in(report) == []


@pytest.mark.parametrize("case", ["pdf-adequacies-overprint", "pdf-checker-off-the-page"])
def test_the_reference_pages(tmp_path, case):
    job = reference(f"faults-2/reports/{case}/job.toml")
    assert faults_in(springline.write_report(springline.check(job), tmp_path)) == []


def test_a_long_formula_is_broken_and_not_shrunk(tmp_path):
    plate = '{ name = "crest", width = "2.0 in", thickness = "0.15 in" },'
    eight = '{ name = "crest", width = "0.25 in", thickness = "0.15 in" },\n' * 8
    job = sample("hdpe-pipe", tmp_path, (plate, eight))
    report = springline.write_report(springline.check(job), tmp_path / "out")
    assert faults_in(report) == []
    eights = [
        boxes[n, 3] - boxes[n, 1]
        for _, letters, boxes in letters_of(report)
        for n in range(len(letters))
        if letters.startswith("025025015", n)  # a term of the effective area, in numbers
    ]
    assert len(eights) >= 7
    assert min(eights) > 6.5  # points, the height of a digit at full size

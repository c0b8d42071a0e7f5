"""At a column's width and at a page's, all text is readable, on the page and clear of the rest."""

import tomllib
from itertools import combinations

import pytest
from matplotlib.text import Text

import springline
from springline.figures.catalogue import catalogue
from support import SAMPLES

JOBS = [
    "cande-chamber", "model-pipe", "f2787-x2", "dc780", "f2787-x1", "cande-pipe", "cande-steel",
    "model-chamber", "hdpe-pipe", "concrete-pipe", "product",
]  # fmt: skip


def drawn_texts(figure, monkeypatch):
    """Those that are really drawn, since axes keep ticks that they do not show."""
    seen, draw = {}, Text.draw

    def recording(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text().strip():
            seen[text] = Text.get_window_extent(text, renderer)

    with monkeypatch.context() as patch:
        patch.setattr(Text, "draw", recording)
        figure.canvas.draw()
    return seen


def faults(figure, monkeypatch):
    texts, page = drawn_texts(figure, monkeypatch), figure.bbox.padded(1)
    assert texts
    for text, box in texts.items():
        if text.get_fontsize() < 7:
            yield f"small: {text.get_text()}"
        if not all(page.contains(*corner) for corner in box.corners()):
            yield f"clipped: {text.get_text()}"
    for (one, box), (other, its) in combinations(texts.items(), 2):
        if box.padded(-1).overlaps(its):
            yield f"overlap: {one.get_text()} | {other.get_text()}"


def faults_of_all(evaluation, monkeypatch, **options):
    return [
        f"{name}: {fault}"
        for name in catalogue(evaluation)
        for fault in faults(springline.figure(evaluation, name, **options), monkeypatch)
    ]


@pytest.mark.slow
@pytest.mark.parametrize("job", JOBS)
def test_every_figure_fits(job, monkeypatch):
    evaluation = springline.check(SAMPLES / job / "job.toml")
    for width in ("90 mm", "7 in") if job in JOBS[:3] else ("90 mm",):
        assert not (found := faults_of_all(evaluation, monkeypatch, width=width)), "\n".join(found)


@pytest.mark.slow
def test_a_long_title_is_wrapped_at_the_least_width(monkeypatch):
    title = "Stormwater detention, " * 6 + "W" * 70
    evaluation = springline.check(SAMPLES / "dxf-chamber" / "job.toml", changes={"title": title})
    assert not (found := faults_of_all(evaluation, monkeypatch, width="80 mm")), "\n".join(found)


def test_many_plates_get_numbers_and_a_key(monkeypatch):
    text = (SAMPLES / "f2787-x1" / "job.toml").read_text(encoding="utf-8")
    (section,) = tomllib.loads(text)["section"]
    section["plates"] += [
        {"name": f"valley stiffener {n}", "width": "0.2 in", "thickness": "0.1 in"}
        for n in range(6)
    ]
    evaluation = springline.check(SAMPLES / "f2787-x1" / "job.toml", changes={"section": [section]})
    figure = springline.figure(evaluation, "section", width="90 mm")
    assert list(faults(figure, monkeypatch)) == []
    words = " ".join(" ".join(text.get_text() for text in figure.findobj(Text)).split())
    assert "(10) valley stiffener 5 0.2 of 0.2 in" in words

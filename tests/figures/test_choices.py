"""`springline.figure`, `springline.scene` and the choices of `plot`."""

import io
import re
import shlex
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

import springline
from springline import InputError
from support import ROOT, SAMPLES, run

JOB = SAMPLES / "cande-chamber" / "job.toml"
COLUMN = 90 / 25.4 * 72  # points


def saved(figure, ending):
    file = io.BytesIO()
    figure.savefig(file, format=ending)
    return file.getvalue()


def svg_words(data):
    return " ".join(text.text or "" for text in ElementTree.fromstring(data).findall(".//{*}text"))


def words(figure):
    return " ".join(" ".join(text.get_text() for text in figure.findobj(Text)).split())


@pytest.mark.slow
def test_the_manual_makes_a_vector_figure_for_a_column(tmp_path, monkeypatch):
    page = (ROOT / "docs" / "figures.md").read_text(encoding="utf-8")
    page = page.replace("samples/", f"{SAMPLES.as_posix()}/")
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL)[:2])
    monkeypatch.chdir(tmp_path)
    heavy = "('vtk', 'pyvista', 'matplotlib.pyplot')"
    probe = f"import sys; assert not [m for m in sys.modules if m.startswith({heavy})]"
    subprocess.run([sys.executable, "-c", blocks["python"] + probe], check=True)
    pdf = (tmp_path / "section.pdf").read_bytes()
    assert float(re.search(rb"MediaBox \[ 0 0 (\S+)", pdf)[1]) == pytest.approx(COLUMN)
    assert b"/FontFile2" in pdf
    assert b"/Subtype /Image" not in pdf

    assert run(*shlex.split(blocks["sh"])[1:]).exit_code == 0
    svg = (tmp_path / "out" / "section.svg").read_bytes()
    assert float(ElementTree.fromstring(svg).get("width")[:-2]) == pytest.approx(COLUMN)
    assert all(number in svg_words(svg) for number in ("1.63 %", "2.24 %", "3.3 %", "1.47"))
    assert "Critical section" not in svg_words(svg)
    assert b"<image" not in svg


def test_the_callers_settings_neither_change_nor_change_the_figure(chamber):
    def picture():
        return saved(springline.figure(chamber, "adequacy_along_wall", width="90mm"), "png")

    usual = picture()
    theirs = {
        "font.size": 20,
        "font.family": "serif",
        "xtick.major.size": 9,
        "savefig.bbox": "tight",
    }
    with matplotlib.rc_context(theirs):
        before = dict(matplotlib.rcParams.copy())
        assert picture() == usual
        assert dict(matplotlib.rcParams.copy()) == before


def test_a_title_stays_text(chamber):
    figure = springline.figure(chamber, "arch", title=r"Lot $5 \x & $6 <b>")
    assert r"Lot $5 \x & $6 <b>" in svg_words(saved(figure, "svg"))


@pytest.mark.parametrize("job", ["cande-chamber", "f2787-x2"])
def test_a_verdict_counts_what_is_open(job):
    evaluation = springline.check(SAMPLES / job / "job.toml")
    assert evaluation.headline.startswith("PASS, with")
    assert evaluation.headline in words(springline.figure(evaluation, "adequacy"))


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("sektion", {}, "Choose from: installation, profile"),
        ("bed", {}, r"needs a \[model\]"),
        ("section", {"check": "buckling"}, "local_buckling_thrust"),
        ("thrust", {"combination": "truck"}, "parked_at_shoulder"),
        ("adequacy", {"combination": "truck"}, "parked_at_shoulder"),
        ("section", {"station": 9999}, "no station 9999"),
        ("section", {"group": 9}, "no group 9"),
        ("thrust", {"station": 74}, "no use for station"),
        ("section_tension", {"check": "tension"}, "no use for check"),
        ("arch", {"view": "3d"}, "no use for view"),
        ("arch", {"colour": "red"}, 'no option "colour"'),
        ("arch", {"width": 90}, "has no unit"),
        ("arch", {"width": "9 mm"}, "80 to 500 mm"),
    ],
)
def test_a_wrong_choice_is_refused(chamber, name, options, expected):
    with pytest.raises(InputError, match=expected):
        springline.figure(chamber, name, **options)


def test_figures_are_drawn_on_the_callers_axes(chamber):
    figure = Figure(figsize=(7, 7), layout="constrained")
    upper, lower = figure.subplots(2)
    assert springline.figure(chamber, "adequacy_along_wall", ax=upper) is figure
    springline.figure(chamber, "section", ax=lower)
    saved(figure, "png")
    (mark,) = (line for line in upper.lines if line.get_gid() == "governing")
    assert mark.get_ydata() == pytest.approx([1.47], abs=0.005)
    assert len(lower.child_axes) == 3
    for inset in lower.child_axes:
        assert all(lower.bbox.padded(1).contains(*corner) for corner in inset.bbox.corners())


def test_axes_that_are_too_small_are_refused_untouched(chamber):
    axes = Figure(figsize=(4, 1)).subplots()
    with pytest.raises(InputError, match="needs axes of"):
        springline.figure(chamber, "section", ax=axes)
    assert (axes.child_axes, axes.axison) == ([], True)


@pytest.mark.parametrize("view", ["2d", "3d"])
def test_the_scene_holds_the_chosen_adequacies(chamber, view):
    whole = springline.scene(chamber, view=view)
    assert np.nanmin(whole["adequacy"]) == pytest.approx(1.47, abs=0.005)
    row = chamber.least("tension", "moving_at_crown")
    part = springline.scene(chamber, check=row.check, combination=row.combination, view=view)
    assert np.nanmin(part["adequacy"]) == pytest.approx(row.adequacy)
    assert "moving_at_crown: thrust [lbf/in]" in part.array_names
    assert not any("parked" in name for name in part.array_names)
    with pytest.raises(InputError, match="no check"):
        springline.scene(chamber, check="tensile")


@pytest.mark.slow
def test_plot_adds_the_chosen_figures_to_its_folder(tmp_path):
    for name in ("arch", "thrust", "arch"):
        run("plot", JOB, "--out", tmp_path, "--figure", name, "--width", "4in", "--dpi", "100")
    both = ("--figure", "section", "--figure", "profile")
    run("plot", JOB, "--out", tmp_path, *both, "--format", "svg", "--station", "60")
    written = {path.name for path in tmp_path.glob("[a-z]*")}
    assert written == {"arch.png", "thrust.png", "section.svg", "profile.svg"}
    with Image.open(tmp_path / "arch.png") as image:
        assert image.width == 400
    assert "station 60" in svg_words((tmp_path / "section.svg").read_bytes())
    refused = run("plot", JOB, "--out", tmp_path, "--figure", "arch", "--station", "60")
    assert (refused.exit_code, "--station" in refused.stderr) == (2, True)


@pytest.mark.slow
def test_plot_without_names_writes_the_figures_that_take_the_choice(tmp_path):
    check = next(name for name in springline.check(JOB).check_names if "deflection" in name)
    run("plot", JOB, "--out", tmp_path, "--check", check, "--format", "pdf")
    written = {path.name for path in tmp_path.glob("[a-z]*")}
    assert written == {"adequacy.pdf", "adequacy_along_wall.pdf"}
    assert run("plot", JOB, "--out", tmp_path, "--check", "tensile").exit_code == 2

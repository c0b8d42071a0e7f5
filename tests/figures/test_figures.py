import numpy as np
import pytest
import pyvista
from matplotlib.colors import to_rgb
from matplotlib.image import imread

from springline.figures import style
from springline.figures.scenes.structure import AdequacyView, drawing_note
from springline.figures.vtk import render
from support import SAMPLES, run


@pytest.mark.slow
def test_plot_draws_a_failing_wall_in_red(tmp_path):
    result = run("plot", SAMPLES / "dc780" / "job.toml", "--out", tmp_path)
    if "OpenGL" in result.stderr:
        pytest.skip("this machine has no OpenGL")
    red, green, blue = imread(tmp_path / "adequacy.png")[:, :1100, :3].T
    assert result.exit_code == 1
    assert {"deformed.png", "moment.svg", "section_tension.png"} <= {
        p.name for p in tmp_path.iterdir()
    }
    mesh = pyvista.read(tmp_path / "results.vtp")
    assert mesh["adequacy"].min() == pytest.approx(0.7263, rel=1e-3)
    assert ((red > 2 * blue) & (blue > green)).mean() > 0.05


@pytest.mark.slow
def test_a_crash_in_the_renderer_leaves_the_report_with_2d_figures(tmp_path, monkeypatch):
    (tmp_path / "pyvista.py").write_text("import os; os.abort()")
    monkeypatch.setattr(render, "_environments", lambda: [{"PYTHONPATH": str(tmp_path)}])
    result = run("report", SAMPLES / "f2787-x1" / "job.toml", "--out", tmp_path / "out")
    assert (result.exit_code, "1.87" in result.stdout) == (0, True)
    assert "Mesa" in result.stderr
    assert "2D elevations" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert imread(tmp_path / "out" / "figures" / "adequacy.png")[200:800, :1100].std() > 0.05


def test_the_mark_is_on_the_critical_section(chamber):
    (anchor,) = AdequacyView(chamber).scene().anchors
    assert np.hypot(anchor[0] - 23, anchor[1]) == pytest.approx(1.264)


def test_a_nominal_arch_says_so(x1, chamber):
    assert "NOMINAL" in drawing_note(x1)
    assert "NOMINAL" not in drawing_note(chamber)


def test_the_scale_reads_in_grey_and_breaks_at_one():
    greys = [np.dot(to_rgb(colour), (0.3, 0.59, 0.11)) for colour in style.ADEQUACY_COLOURS]
    assert greys == sorted(greys)
    failing, passing = style.adequacy_colours(np.array([0.9999, 1.0]))
    assert (failing.argmax(), passing.argmax()) == (0, 2)

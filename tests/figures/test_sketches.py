import numpy as np
import pytest
from matplotlib.text import Text

import springline
from springline.figures.gallery import report_gallery
from springline.figures.lettering import spread
from springline.figures.page import drawn
from springline.figures.sketches.conduit import outline_of
from springline.figures.sketches.installation import InstallationSketch
from springline.figures.sketches.plates import plated_profiles
from springline.figures.vtk.render import Renderer
from support import SAMPLE_JOBS, SAMPLES, run


def sample(name):
    return springline.check(SAMPLES / name / "job.toml")


def sketch_of(evaluation):
    return InstallationSketch(evaluation, outline_of(evaluation))


def words_of(chart):
    return " ".join(" ".join(text.get_text() for text in drawn(chart).findobj(Text)).split())


@pytest.mark.parametrize("job", SAMPLE_JOBS)
@pytest.mark.slow
def test_a_sketch_has_one_scale_and_keeps_its_words_on_the_page(job):
    evaluation = springline.check(job)
    for chart in (sketch_of(evaluation), *plated_profiles(evaluation)):
        figure = drawn(chart)
        (axes,) = figure.axes
        across, up = np.diff(axes.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
        assert across == pytest.approx(up)
        for text in (*axes.texts, *figure.texts):
            corners = text.get_window_extent().corners()
            assert all(figure.bbox.contains(*corner) for corner in corners), text


def test_a_pipe_in_a_trench_is_drawn_at_the_sizes_of_its_job():
    sketch = sketch_of(sample("concrete-pipe"))
    assert np.ptp(sketch.conduit.inside, axis=0) == pytest.approx([48, 48])
    assert np.ptp(sketch.conduit.outside, axis=0) == pytest.approx([58, 58])
    assert (sketch.around.surface, sketch.around.wheels) == (58 + 96, [(36, 0)])
    assert "Cover 96 in (8 ft)" in words_of(sketch)
    assert "Trench width 84 in (7 ft)" in words_of(sketch)


@pytest.mark.parametrize("level", ['depth = "1 ft"', 'height = "56.6 in"'])
def test_the_water_table_is_found_from_the_ground_or_the_springline(tmp_path, level):
    text = (SAMPLES / "hdpe-pipe" / "job.toml").read_text(encoding="utf-8")
    (tmp_path / "job.toml").write_text(f"{text}\n[groundwater]\n{level}\n", encoding="utf-8")
    ((_, water),) = sketch_of(springline.check(tmp_path / "job.toml")).around.waters
    assert water == pytest.approx(36 + 2 * 2.6 + 48 - 12)


def test_runs_give_the_shape_and_the_wheel_and_a_nominal_curve_says_so(chamber, dc780):
    sketch = sketch_of(chamber)
    assert sketch.conduit.height == pytest.approx(30 + 1.609, abs=0.01)
    assert sketch.around.wheels == [pytest.approx((14, 10), abs=0.1)]
    assert "nominal" not in sketch.caption
    assert "nominal" in sketch_of(dc780).caption
    assert "Cover 460 mm" in words_of(sketch_of(dc780))


def test_only_a_typed_profile_is_called_a_schematic(dc780):
    first, second = plated_profiles(dc780)
    (traced,) = plated_profiles(sample("dxf-chamber"))
    assert (first.name, second.name) == ("profile", "profile_2")
    assert "SCHEMATIC" in words_of(second)
    assert "SCHEMATIC" not in words_of(traced)
    assert "(2) web: 2.523 × 0.18 in" in words_of(traced)
    assert not list(plated_profiles(sample("cande-steel")))


def test_labels_are_moved_apart_and_kept_under_the_top():
    assert spread([5, 0, 5], [2, 2, 2], top=7) == [4, 0, 6]


@pytest.mark.slow
def test_the_report_has_one_close_up_of_each_critical_station(chamber):
    with Renderer() as renderer:
        captions = report_gallery(chamber, renderer).captions
    assert set(captions) == {
        "installation", "profile", "adequacy", "adequacy_along_wall", "thrust", "moment",
        "arch", "deformed",
        "section_local_buckling_thrust", "section_tension",
    }  # fmt: skip
    assert "local buckling in thrust: right foot" in captions["section_local_buckling_thrust"]


@pytest.mark.parametrize("command", ["report", "plot"])
@pytest.mark.slow
def test_no_renderer_is_started_for_a_job_without_runs(command, tmp_path, monkeypatch):
    started = []
    monkeypatch.setattr(Renderer, "_launch", started.append)
    assert run(command, SAMPLES / "hdpe-pipe" / "job.toml", "--out", tmp_path).exit_code == 0
    assert started == []
    Renderer().start_for(SAMPLES / "cande-chamber" / "job.toml")
    assert len(started) == 1

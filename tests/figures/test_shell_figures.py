import gzip
import re
from dataclasses import replace

import numpy as np
import pytest
import pyvista as pv
from matplotlib.text import Text

import springline
from shell_sample import PERIOD, PROFILE, SLICES, WHEEL
from springline.figures import style
from springline.figures.catalogue import catalogue
from springline.figures.choice import Choice
from springline.figures.page import drawn
from springline.figures.rendered import render_views
from springline.figures.scenes.exploring import explorer_of
from springline.figures.scenes.structure import AdequacyView
from springline.figures.vtk.paraview import paraview_file
from springline.figures.vtk.render import RenderError
from springline.report.calculation.envelope import Envelope
from support import SAMPLES, run, sample, varied

IN_A_STATION = len(PROFILE) - 1
ELEMENTS = len(WHEEL) * SLICES * IN_A_STATION
LOADED = (3 * PERIOD, 4 * PERIOD)  # the ends of ring 4


def words_of(figure):
    return " ".join(" ".join(text.get_text() for text in figure.findobj(Text)).split())


def test_the_dataset_is_the_mesh_with_the_results_of_its_rings(shell_chamber, tmp_path):
    (tmp_path / "results.vtp").write_bytes(paraview_file(shell_chamber))
    mesh, row = pv.read(tmp_path / "results.vtp"), shell_chamber.governing
    centres = mesh.cell_centers().points
    assert mesh.n_cells == ELEMENTS
    assert (mesh["ring"] == centres[:, 2] // PERIOD + 1).all()
    critical = mesh["critical"] == 1
    assert critical.sum() == IN_A_STATION
    assert (critical == (mesh["adequacy"] == row.adequacy)).all()
    assert (set(mesh["station"][critical]), set(mesh["ring"][critical])) == ({row.station}, {4})
    assert (centres[critical, 0] > 0).all()
    for own in (own for own in shell_chamber.rows if own.adequacy):
        assert np.nanmin(mesh[f"{own.combination}: {own.check}"]) == own.adequacy


def test_a_check_of_a_node_marks_the_elements_on_both_sides(shell_chamber):
    mesh = springline.scene(shell_chamber, check="deflection_rise")
    critical = mesh["critical"] == 1
    assert (mesh["adequacy"][critical] == shell_chamber.least("deflection_rise").adequacy).all()
    assert critical.sum() == 2 * IN_A_STATION
    assert mesh.cell_centers().points[critical, 0].mean() == pytest.approx(0, abs=1e-4)


def test_the_dataset_is_in_the_jobs_units_and_its_centrelines_lie_apart(shell_chamber):
    metric = shell_chamber.in_units("si")
    assert springline.scene(metric).bounds[5] == pytest.approx(25.4 * PERIOD * len(WHEEL))
    lines = springline.scene(metric, view="2d")
    expected = 25.4 * PERIOD * (lines["ring"] - 0.5)
    assert lines.cell_centers().points[:, 2] == pytest.approx(expected)


def test_the_picture_outlines_the_critical_ring(shell_chamber):
    scene = AdequacyView(shell_chamber).scene()
    (surface,) = scene.surfaces
    worst = (surface.colours == style.adequacy_colours(shell_chamber.governing.adequacy)).all(1)
    z = surface.points[surface.faces[worst], 2]
    assert (len(surface.faces), z.min(), z.max()) == pytest.approx((ELEMENTS, *LOADED))
    z = np.concatenate([stroke.points[:, 2] for stroke in scene.strokes])
    assert np.unique(z) == pytest.approx(LOADED)


def test_a_ring_without_elements_of_its_own_is_still_seen(shell_chamber):
    """As where a smeared wall's elements are longer than the period."""
    shell = shell_chamber.wall.shell
    rows = np.where(shell.rows // SLICES == 3, shell.rows - SLICES, shell.rows)
    wall = replace(shell_chamber.wall, shell=replace(shell, rows=rows))
    mesh = springline.scene(replace(shell_chamber, wall=wall))
    assert set(mesh["adequacy"][mesh["critical"] == 1]) == {shell_chamber.governing.adequacy}


def test_the_deformed_mesh_stays_on_its_feet_and_sinks_at_the_crown(shell_chamber):
    view = catalogue(shell_chamber)["deformed"].chart(Choice(view="3d"))
    before = shell_chamber.wall.shell.points
    moved = (view.scene().surfaces[0].points - before) / view.scale
    assert not moved[before[:, 1] < 1e-6].any()
    assert moved[:, 1].min() == pytest.approx(view.combination.service("uy").min())
    assert LOADED[0] < before[moved[:, 1].argmin(), 2] < LOADED[1]


def test_a_click_picks_the_ring_that_it_is_on(shell_chamber):
    explorer, row = explorer_of(shell_chamber), shell_chamber.governing
    assert explorer.readout().startswith(f"Station {row.station} of ring 4")
    (surface,), (strips,) = explorer.scene.surfaces, explorer.strips
    assert (explorer.choice.colours[strips] == surface.colours).all()
    for centre, station in list(zip(surface.points[surface.faces].mean(1), strips, strict=True))[
        ::7
    ]:
        explorer.pick(tuple(centre))
        assert explorer.station == station


@pytest.mark.parametrize("name", ["arch", "thrust", "moment", "deformed", "adequacy_along_wall"])
def test_a_flat_figure_names_its_ring(shell_chamber, name):
    assert "ring 4 is drawn, which governs" in words_of(springline.figure(shell_chamber, name))
    chosen = words_of(springline.figure(shell_chamber, name, group="ring 2"))
    assert "ring 2 is drawn; over all checks, ring 4 governs" in chosen


def test_no_other_ring_covers_the_worst_in_elevation(shell_chamber):
    figure = springline.figure(shell_chamber, "adequacy")
    (band,) = figure.axes[0].collections
    worst = style.adequacy_colours(shell_chamber.governing.adequacy)
    assert (band.get_facecolor()[:, :3] == worst).all(axis=1).any()
    assert "only the worst is shown: ring 4." in words_of(figure)


def test_without_opengl_the_worst_ring_is_drawn_and_not_the_nearest(shell_chamber):
    class Broken:
        def render(self, scenes):
            raise RenderError

    entries = catalogue(shell_chamber)
    views = [entries[name].chart(Choice(view="3d")) for name in ("adequacy", "deformed")]
    charts, problem = render_views(views, [view.scene() for view in views], Broken())
    assert problem
    assert all(re.search("Of the 5 rings.*ring 4", words_of(drawn(own))) for own in charts)


@pytest.mark.parametrize("period", ["7.75 in", "3.875 in"])
def test_the_map_and_the_appendix_do_not_grow_with_the_rings(period):
    evaluation = varied("calculix-shell", {"results.period": period}).evaluate()
    envelope, ring = Envelope(evaluation), evaluation.governing.group
    (wall_map,), (_, words, table) = envelope.map(), envelope.appendix()
    assert (len(wall_map.lines), len(wall_map.spots)) == (1, SLICES)
    assert all(f"({ring})" in spot.title for spot in wall_map.spots)
    assert ring in wall_map.note
    assert ring in words.text
    rows = [r for r in evaluation.rows if r.adequacy and r.source.places.table == "stations"]
    assert {f"{row.station} ({row.group})" for row in rows} <= {line[0] for line in table.rows}
    assert len(table.rows) <= SLICES + len(rows)


def test_a_shell_without_displacements_is_drawn(tmp_path):
    job = sample("calculix-shell", tmp_path, ("[structure]", 'skip = ["deflection"]\n[structure]'))
    for file in tmp_path.glob("*.dat.gz"):
        text = re.sub(rb"(?s) displacements.*?(?= forces)", b"", gzip.decompress(file.read_bytes()))
        file.write_bytes(gzip.compress(text, 1))
    evaluation = springline.check(job)
    assert "deformed" not in catalogue(evaluation)
    assert springline.scene(evaluation)["adequacy"].min() == evaluation.governing.adequacy
    assert "of ring 4" in explorer_of(evaluation).readout()
    assert "ring 4" in words_of(springline.figure(evaluation, "adequacy"))


@pytest.mark.slow
def test_one_command_makes_the_report(tmp_path):
    result = run("report", SAMPLES / "calculix-shell" / "job.toml", "--out", tmp_path)
    assert result.exit_code == 0, result.output
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "forces and adequacies. Of the 5 rings, only the worst is shown: ring 4." in page

"""What is drawn is what was checked."""

import numpy as np
import pytest
import shapely
from matplotlib.text import Text

import springline
from springline.figures.scenes.cut import Cut
from springline.studies.required_bearing import required_bearing
from support import SAMPLES


def sample(name, changes=None):
    return springline.check(SAMPLES / name / "job.toml", changes=changes)


def drawn_x(figure, gid):
    (line,) = figure.findobj(lambda artist: artist.get_gid() == gid)
    return np.array(line.get_xdata())


@pytest.mark.slow
@pytest.mark.parametrize("job", ["dxf-chamber", "dc780", "cande-pipe"])
def test_a_section_has_the_demand_and_capacity_of_its_row(job):
    evaluation = sample(job)
    rows = [r for r in evaluation.rows if r.source.places and r.source.places.table == "stations"]
    assert len({row.check for row in rows}) >= 4
    for row in rows:
        figure = springline.figure(
            evaluation, "section", check=row.check, combination=row.combination
        )
        scale = 100 if row.unit in ("in/in", "mm/mm") else 1
        checked, limit = (drawn_x(figure, gid) / scale for gid in ("checked", "limit"))
        if row.check == "tension":
            checked, limit = np.maximum(-checked, 0), -limit
        assert (checked.max(), limit[0]) == pytest.approx((row.demand, row.capacity)), row


def test_the_hatched_area_is_what_raises_the_strain():
    evaluation = sample("dxf-chamber")
    figure = springline.figure(evaluation, "section")
    first, checked = (drawn_x(figure, gid)[0] for gid in ("first-order", "checked"))
    assert (first, checked) == pytest.approx((1.63, 2.24), abs=0.005)
    cut = Cut(evaluation, evaluation.governing)
    lost = shapely.intersection(cut.section.shape, cut.buckled()).area
    assert 1 - lost / cut.section.shape.area == pytest.approx(first / checked, rel=0.01)


def test_a_chosen_station_is_not_called_critical(chamber):
    figure = springline.figure(chamber, "section_tension", station="60")
    words = " ".join(text.get_text() for text in figure.findobj(Text))
    assert "Section for tension" in words
    worst = max(row.demand for row in chamber.rows_at(60) if row.check == "tension")
    assert -drawn_x(figure, "checked").min() == pytest.approx(100 * worst)


@pytest.mark.parametrize("name", ["f2787-x2", "outrigger"])
def test_required_bearing_is_that_of_the_changed_job(name):
    evaluation = sample(name)
    found = required_bearing(evaluation)
    covers = list(found.covers)
    own = found.pressures[0, covers.index(float(evaluation.installation.cover))]
    assert own == pytest.approx(float(found.row.source.demand))
    deeper = sample(
        name, {"soil.cover": "8 ft", "foundation.thickness": f"{found.thicknesses[2]} in"}
    )
    expected = float(deeper.least("subgrade_bearing").source.demand)
    assert found.pressures[2, covers.index(96)] == pytest.approx(expected)


@pytest.mark.slow
def test_the_soil_moves_with_a_bonded_wall_and_not_at_the_base():
    for solved in sample("model-pipe").analysis.solved:
        mesh = solved.model.mesh
        assert solved.displacements[mesh.walls, 0] == pytest.approx(solved.loaded.ux)
        assert solved.displacements[mesh.walls, 1] == pytest.approx(solved.loaded.uy)
        assert not solved.displacements[mesh.on_base].any()

import numpy as np
import pytest

import springline
from springline.figures import style
from springline.figures.scenes.exploring import explorer_of
from support import SAMPLES


def test_it_opens_on_the_critical_station(chamber):
    explorer = explorer_of(chamber)
    assert "Least adequacy 1.47: right foot" in explorer.heading()
    lines = [" ".join(line.split()) for line in explorer.readout().splitlines()]
    assert lines[0] == "Station 74 of group 2: right foot"
    assert "Forces under parked_at_shoulder" in lines
    assert "unfactored moment [lbf·in/in] 0" in lines
    assert "local buckling in thrust 1.47" in lines


def test_keys_reach_every_row_of_the_evaluation(dc780):
    explorer = explorer_of(dc780)
    shown = []
    for _ in explorer.checks:
        for _ in explorer.combinations:
            if explorer.check and explorer.combination and explorer.station is not None:
                adequacy = explorer.adequacies[explorer.check, explorer.combination]
                shown.append(adequacy[explorer.station])
                colour = style.adequacy_colours(shown[-1])
                assert (explorer.choice.colours == colour).all(axis=1).any()
            explorer.step(0, 1)
        explorer.step(-1, 0)
    assert (explorer.check, explorer.combination) == (0, 0)
    assert sorted(shown) == sorted(r.adequacy for r in dc780.rows if r.source.places and r.adequacy)
    assert "0.73 fails" in explorer.readout()


def test_a_picked_station_stays_until_a_click_misses_the_wall(chamber):
    explorer = explorer_of(chamber)
    explorer.pick((0.2, 31.0, -12.0))
    explorer.step(0, 2)
    crown = chamber.rows_at(56)
    for row in (row for row in crown if row.combination == "moving_at_crown" and row.adequacy):
        assert f"{row.adequacy:.2f}" in explorer.readout()
    assert explorer.readout().startswith("Station 56 of group 2: crown")
    explorer.pick(None)
    assert explorer.station == explorer.choice.critical


def test_a_click_on_the_mirrored_half_picks_its_twin():
    explorer = explorer_of(springline.check(SAMPLES / "cande-pipe" / "job.toml"))
    own, mirrored = explorer.stations[3].points
    explorer.pick(tuple(mirrored))
    assert (explorer.station, mirrored[1]) == (3, pytest.approx(own[1]))
    faces = [len(surface.faces) for surface in explorer.scene.surfaces]
    assert list(map(len, explorer.strips)) == faces
    assert np.concatenate(explorer.strips).max() == len(explorer.choice.colours) - 1

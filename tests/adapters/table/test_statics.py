"""Shear against the slope of the moment, on a three-hinged arch that statics solves."""

import numpy as np
import pandas as pd
import pytest

import springline
from support import CHAMBER_RUNS
from table_files import LAYOUTS, METRE, N_MM, OUTSIDE, TABLES, ids, read, refused


def arch(count, rise):
    """Half an ellipse of span 48 under 1 a unit of span, at both ends of each straight member."""
    angles = np.linspace(np.pi, 0, count + 1)
    x, y = 24 * np.cos(angles), rise * np.sin(angles)
    member = np.repeat(np.arange(count), 2)
    node = member + np.tile([0, 1], count)
    slope = np.arctan2(np.diff(y), np.diff(x))[member]
    across, up = 48**2 / (8 * rise), -x[node]
    return pd.DataFrame(
        {
            "element": member + 1,
            "node": node + 1,
            "x": x[node],
            "y": y[node],
            "N": across * np.cos(slope) + up * np.sin(slope),
            "V": up * np.cos(slope) - across * np.sin(slope),
            "M": (24**2 - x[node] ** 2) / 2 - across * y[node],
        }
    ).round(6), {"N": across, "V": up}


@pytest.mark.parametrize("count", [8, 20, 60])
@pytest.mark.parametrize("rise", [12, 24, 36])
@pytest.mark.parametrize("dropped", [[], ["x", "y"]], ids=["with coordinates", "without"])
def test_only_forces_in_global_axes_are_warned_of(tmp_path, count, rise, dropped):
    table, in_global_axes = arch(count, rise)
    table = table.drop(columns=dropped)
    assert read(tmp_path, table.to_csv(index=False)).warnings == ()
    results = read(tmp_path, table.assign(**in_global_axes).to_csv(index=False))
    assert ids(results.warnings) == ["shear_not_slope"]


def test_a_moment_in_the_wrong_unit_is_warned_of(tmp_path):
    table, _ = arch(20, 24)
    (warning,) = read(tmp_path, table.assign(M=table.M / 1000).to_csv(index=False)).warnings
    assert "1e+03 times" in warning


def test_end_forces_that_do_not_state_their_axes_are_warned_of():
    results = springline.read(TABLES / "global-end-forces/b.csv", **OUTSIDE, **METRE, **N_MM)
    assert ids(results.warnings) == ["shear_not_slope"]
    assert "Export" not in results.warnings[0].in_words


@pytest.mark.parametrize("name", LAYOUTS)
def test_no_good_layout_is_warned_of(name):
    warnings = springline.read(TABLES / name, **LAYOUTS[name]).warnings
    assert ids(warnings) == (["rows_left_out"] if "total-row" in name else [])


@pytest.mark.parametrize("file", sorted(CHAMBER_RUNS.glob("*.xml.gz")), ids=lambda file: file.name)
def test_no_cande_run_is_warned_of_once_retyped(tmp_path, file):
    forces = springline.read(file).forces.drop(columns="point")
    for dropped in ([], ["x", "y"]):
        assert read(tmp_path, forces.drop(columns=dropped).to_csv(index=False)).warnings == ()


def test_round_off_is_judged_whatever_the_units(tmp_path):
    text = "id,N [kN/m],M [{}/m]\n1,10,1e-3\n2,10,-2e-3\n"
    assert read(tmp_path, text.format("kNm")).warnings == ()
    assert ids(read(tmp_path, text.format("10^-2 kNm")).warnings) == ["no_bending"]
    assert "round-off" in refused(tmp_path, text.format("Nm"))

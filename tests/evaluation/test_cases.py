"""Whole jobs against a second, model-written implementation of the method."""

import pandas as pd
import pytest

import springline
from support import DATA, SAMPLES, reference

CASES = ["f2787-x1", "dc780", "cande-chamber", "abaqus-chamber", "hdpe-pipe"]


def assert_matches(evaluation, expected):
    for case in pd.read_csv(expected).itertuples():
        row = evaluation.least(case.check, getattr(case, "combination", None))
        assert row.adequacy == pytest.approx(case.adequacy, rel=1e-3), case
        if hasattr(case, "station") and row.station != case.station:
            # Only a tie on a symmetric arch may name another station.
            table = evaluation.stations.set_index(["combination", "station"])
            tied = table.loc[(case.combination, case.station), f"adequacy_{case.check}"]
            assert tied == pytest.approx(row.adequacy, rel=1e-9), case


@pytest.mark.parametrize("name", CASES)
def test_sample_matches_the_second_implementation(name):
    evaluation = springline.check(SAMPLES / name / "job.toml")
    assert_matches(evaluation, DATA / "expected" / f"{name}.csv")


@pytest.mark.parametrize("name", CASES)
def test_reference_case_runs_unchanged(name):
    folder = reference(f"cases/{name}")
    assert_matches(springline.check(folder / "job.toml"), folder / "expected.csv")

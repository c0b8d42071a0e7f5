"""Names come through every output as they were given, or as nearly as the format allows."""

import shutil

import pandas as pd
import pytest

from support import DATA, edit, run

WHEEL = DATA / "faults" / "files" / "xlsx-x1200-name"


@pytest.mark.parametrize(
    "name", ["wheel_x1200_short", "a_x0041_x00e9_", "a_x005F_b", "a_x120_b", "a_X1200_b"]
)
def test_a_name_like_a_workbooks_escape_is_kept(tmp_path, name):
    job = edit(shutil.copytree(WHEEL, tmp_path / "job") / "job.toml", ("wheel_x1200_short", name))
    assert run("check", job, "--table", tmp_path / "t.xlsx").exit_code == 0
    assert set(pd.read_excel(tmp_path / "t.xlsx", engine="calamine")["combination"]) == {name}

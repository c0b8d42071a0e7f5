"""The command in a pipeline, and on Windows."""

import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from springline.cli import main
from support import SAMPLES, run, sample


@pytest.mark.parametrize(
    ("change", "status"), [(("", ""), 0), (('"3.3 %"', '"1.5 %"'), 1), (("[soil]", "[sol]"), 2)]
)
def test_a_closed_pipe_leaves_the_status_to_the_verdict(tmp_path, change, status):
    job = sample("f2787-x1", tmp_path, change)
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "springline", "check", job]
    assert subprocess.run(command, stdout=writing, stderr=writing).returncode == status
    os.close(writing)


@pytest.mark.parametrize("code_page", ["cp1252", "cp437", "cp932"])
def test_the_working_loses_no_sign_in_a_code_page(code_page):
    job = str(SAMPLES / "f2787-x1" / "job.toml")
    text = CliRunner(charset=code_page).invoke(main, ["explain", job]).stdout
    assert "?" not in text
    assert "\\u" not in text
    assert text.count("\n") == run("explain", job).stdout.count("\n")
    if code_page == "cp1252":
        assert "k_nu = ((1 + nu) · (1 - 2 · nu)) / (1 - nu)" in text

"""The command in a pipeline, and on Windows."""

import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

from springline.cli import main
from springline.cli.console.wildcards import expanded
from support import SAMPLES, run, sample


@pytest.mark.parametrize(
    ("change", "status"), [(("", ""), 0), (('"3.3 %"', '"1.5 %"'), 1), (("[soil]", "[sol]"), 2)]
)
@pytest.mark.slow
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


@pytest.mark.parametrize(
    ("given", "taken"),
    [
        ("job[1].toml", "job[1].toml"),
        ("job?.toml", "job1.toml job2.toml"),
        ("job[12].toml", "job1.toml job2.toml"),
        ("rev[1]/*.toml", "rev[1]/a.toml"),
        ("none*.toml", "none*.toml"),
        ("--table job[2].toml", "--table job[2].toml"),
    ],
)
def test_wildcards(tmp_path, monkeypatch, given, taken):
    monkeypatch.chdir(tmp_path)
    for name in ("job[1]", "job1", "job2", "rev[1]/a", "rev1/b"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(f"{name}.toml").touch()
    assert list(map(Path, expanded(given.split()))) == list(map(Path, taken.split()))


def test_on_windows_the_job_that_is_named_is_checked(tmp_path, monkeypatch):
    sample("f2787-x1", tmp_path).rename(tmp_path / "job1.toml")
    sample("f2787-x1", tmp_path, ('"3.3 %"', '"1.5 %"')).rename(tmp_path / "job[1].toml")
    monkeypatch.setattr("springline.cli.os", SimpleNamespace(name="nt", environ={}))
    for pattern, status in (("job[1].toml", 1), ("job?.toml", 0)):
        monkeypatch.setattr(sys, "argv", ["springline", "check", str(tmp_path / pattern)])
        assert (main.main(standalone_mode=False) or 0) == status

"""The commands and edits of the manual's worked pages, run in order, print what they show."""

import re
import shlex
from pathlib import Path

import pytest

from springline.cli.console.wildcards import expanded
from support import ROOT, SAMPLES, run

HEADER = re.compile(r"^(?=\[+\w+\]+)", re.MULTILINE)


def fill_in(job, block):
    """As the page asks: a line replaces the one with its key, and a section the whole table."""
    tables = {own.partition("]")[0] * own.startswith("["): own for own in HEADER.split(job)}
    for table in filter(str.strip, HEADER.split(block)):
        name = table.partition("]")[0] * table.startswith("[")
        if name in ("[[section", "[accept"):
            tables[name] = table + "\n"
            continue
        for key, line in re.findall(r"^(?=(\w+) = )(.*)", table, re.MULTILINE):
            tables[name], count = re.subn(rf"(?m)^(# )?{key} = .*", line, tables[name])
            assert count == 1, line
    return "".join(tables.values())


def shows(expected, printed):
    pieces = (re.escape(" ".join(piece.split())) for piece in expected.split("..."))
    return re.fullmatch(".*?".join(pieces), " ".join(printed.split()))


def follow(page, job, monkeypatch):
    """A block of TOML fills in the `job`, or is the whole of it. Returns each command's status."""
    text, statuses = (ROOT / "docs" / page).read_text(encoding="utf-8"), []
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "toml":
            filled = fill_in(job.read_text(encoding="utf-8"), block) if job.exists() else block
            job.write_text(filled, encoding="utf-8")
            continue
        for step in block.split("$ ")[1:]:
            command, _, expected = step.partition("\n")
            program, *arguments = shlex.split(command)
            if program == "cd":
                monkeypatch.chdir(*arguments)
                continue
            result = run(*expanded(arguments))
            assert shows(expected, result.output), f"{command}\n{result.output}"
            statuses.append((arguments[0], result.exit_code))
    return statuses


@pytest.mark.slow
def test_the_page_on_designing_prints_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert not any(status for _, status in follow("designing.md", Path("site.toml"), monkeypatch))
    site, sample = (
        own.read_text(encoding="utf-8")
        for own in (Path("site.toml"), SAMPLES / "outrigger/job.toml")
    )
    assert site == sample.replace("../product/", "")
    assert len(site.splitlines()) <= 15
    assert "wheel_load: 54.8 kip" in (ROOT / "README.md").read_text(encoding="utf-8")


@pytest.mark.slow
def test_the_tutorial_prints_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    statuses = follow("tutorial.md", Path("chamber.toml"), monkeypatch)
    assert [status for name, status in statuses if name == "check"] == [2, 0, 1, 0]
    assert not any(status for name, status in statuses if name != "check")
    report = Path("report/report.html").read_text(encoding="utf-8")
    assert all(words in report for words in ("Riverside depot", "Name of your checker", "C-102"))
    assert Path("plates.png").exists()

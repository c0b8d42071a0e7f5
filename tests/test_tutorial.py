"""The tutorial's commands and edits, run in order, print what its page shows."""

import re
import shlex
from pathlib import Path

import pytest

from springline.cli.console.wildcards import expanded
from support import ROOT, run

PAGE = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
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


@pytest.mark.slow
def test_the_tutorial_prints_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    job, statuses = Path("chamber.toml"), []
    for language, block in re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL):
        if language == "toml":
            job.write_text(fill_in(job.read_text(encoding="utf-8"), block), encoding="utf-8")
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
    assert [status for name, status in statuses if name == "check"] == [2, 0, 1, 0]
    assert not any(status for name, status in statuses if name != "check")
    report = Path("report/report.html").read_text(encoding="utf-8")
    assert all(words in report for words in ("Riverside depot", "Name of your checker", "C-102"))
    assert Path("plates.png").exists()

"""What is written, and what must never be written over."""

import os
import shutil
from pathlib import Path

import pytest
import pyvista

import springline
from springline.figures.vtk.paraview import paraview_file
from springline.files.publish import publish
from support import CHAMBER_RUNS, SAMPLES, edit, refusal, run, table_job, unpack


def test_every_combination_keeps_its_own_arrays_for_paraview(tmp_path, forces):
    names = ["свод", "край", "ท่อ", "a<b", "a>b"]
    entries = "\n".join(f'"{name}" = {{ dead = "dead" }}' for name in names)
    evaluation = springline.check(table_job(tmp_path, forces, ("", entries)))
    (tmp_path / "results.vtp").write_bytes(paraview_file(evaluation))
    held = pyvista.read(tmp_path / "results.vtp").cell_data.keys()
    written = ["свод", "край", "ท่อ", "a%3Cb", "a%3Eb"]
    assert {f"{name}: thrust [lbf/in]" for name in written} <= set(held)


def test_a_locked_file_is_named(tmp_path, monkeypatch):
    files, replace = {"report.html": b"old", "report.pdf": b"old"}, Path.replace
    publish(tmp_path, files, "report", [])

    def locked(source, target):
        if source.name == "report.pdf":
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(springline.InputError, match=r"report\.pdf: cannot be written"):
        publish(tmp_path, dict.fromkeys(files, b"new"), "report", [])
    assert {name: (tmp_path / name).read_bytes() for name in files} == files


def test_files_are_not_staged_in_a_private_folder(tmp_path, monkeypatch):
    """Windows turns mode 700 into an owner-only ACL, which a file keeps when it is moved."""
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode: modes.append(mode) or mkdir(path, mode))
    publish(tmp_path, {"report.pdf": b"new"}, "report", [])
    assert set(modes) == {0o777}


READ = "read a.csv --thrust-positive compression --moment-positive tension-inside --case dead"
READ += " --model-units lbf-in"


@pytest.fixture
def office(tmp_path, monkeypatch, forces):
    """A folder of jobs and their files, as the working folder."""
    monkeypatch.chdir(tmp_path)
    text = table_job(tmp_path, forces).read_text()
    Path("runs").mkdir()
    for name in ("a.csv", "loose.csv", "runs/loose.csv"):
        shutil.copy("forces.csv", name)
    # No reader knows these headings, so only a job can show that they are needed.
    for name in ("b.csv", "spare.csv", "runs/c.csv"):
        Path(name).write_text("Nr,Fx,Mb\n1,2,3\n")
    Path("a.toml").write_text(text.replace("forces.csv", "a.csv"))
    Path("b.toml").write_text(text.replace("forces.csv", "b.csv") + "not TOML")
    Path("c.toml").write_text(text.replace('"forces.csv"', "'c.csv'\nfolder = '.\\runs'"))
    spare = '[runs]\nspare = { duration = "long", file = "spare.csv" }'
    edit(Path(shutil.copy("a.toml", "unused.toml")), ("[runs]", spare))
    shutil.copy("a.toml", "job.txt")
    shutil.copy(SAMPLES / "hdpe-pipe" / "job.toml", "pipe.toml")
    for name in ("profile.dxf", "other.dxf"):
        shutil.copy(SAMPLES / "dxf-chamber" / "profile.dxf", name)
    unpack(CHAMBER_RUNS / "dead_E25.out.gz", tmp_path)
    shutil.copy(SAMPLES / "abaqus-chamber" / "chamber.inp", tmp_path)
    return tmp_path


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("check a.toml b.toml --table b.csv", "an input of b.toml"),
        ("check unused.toml --table spare.csv", "an input of unused.toml"),
        ("check a.toml --table nodir/../a.csv", "an input of a.toml"),
        ("check --table b.toml a.toml", "is a job"),
        ("check a.toml --table job.txt", "is a job"),
        ("check a.toml --table runs/c.csv", "c.toml"),
        ("check a.toml --table runs/loose.csv", "results"),
        ("check a.toml --table dead_E25.out", "results"),
        ("check a.toml --table .", "not a file"),
        ("check a.toml --table nodir/..", "not a file"),
        ("fill-heights pipe.toml --table profile.dxf", "a drawing"),
        ("fill-heights pipe.toml --table runs", "not a file"),
        (f"{READ} --out nodir/../a.csv", "is an input"),
        (f"{READ} --out b.csv", "b.toml"),
        (f"{READ} --out loose.csv", "results"),
        (f"{READ} --out chamber.inp", "results"),
        (f"{READ} --out a.toml", "is a job"),
        ("section profile.dxf --dxf-out nodir/../profile.dxf", "is an input"),
        ("section profile.dxf --plot new.svg --dxf-out other.dxf", "a drawing"),
        ("section profile.dxf --plot a.toml", "is a job"),
        ("init --out nodir/../a.toml", "exists"),
        ("abaqus-script --out nodir/../a.toml", "exists"),
    ],
)
def test_no_command_writes_over_an_input(office, command, words):
    before = contents(office)
    assert words in refusal(*command.split())
    assert contents(office).items() >= before.items()


@pytest.mark.parametrize(
    "command",
    [
        "check a.toml --table out.csv",
        "check a.toml unused.toml --table out.xlsx",
        "check pipe.toml --table out.dat",
        "fill-heights pipe.toml --embedment Sn-95 --table out.csv",
        f"{READ} --out out.csv",
        f"{READ} --out out.xlsx",
        "section profile.dxf --plot out.svg --dxf-out out.dxf",
    ],
)
@pytest.mark.slow
def test_a_command_writes_over_its_own_output(office, command):
    assert run(*command.split()).exit_code in (0, 1)
    assert run(*command.split()).exit_code in (0, 1)


def test_a_table_that_read_wrote_for_a_job_is_renewed_by_read_alone(office):
    Path("b.csv").unlink()
    assert [run(*READ.split(), "--out", "b.csv").exit_code for _ in range(2)] == [0, 0]
    assert "b.toml" in refusal("check", "a.toml", "--table", "b.csv")


@pytest.mark.parametrize(
    "command",
    [
        "check a.toml --table mine.csv",
        "check a.toml unused.toml --table nodir/../mine.csv",
        "fill-heights pipe.toml --table mine.csv",
        f"{READ} --out mine.csv",
        "section profile.dxf --dxf-out mine.csv",
    ],
)
def test_a_read_only_file_is_kept(office, command):
    Path("mine.csv").write_text("mine")
    Path("mine.csv").chmod(0o444)
    assert "mine.csv: cannot be written (it is read-only)" in refusal(*command.split())
    assert Path("mine.csv").read_text() == "mine"


def test_a_report_with_a_read_only_file_is_kept_whole(tmp_path):
    files = {"report.html": b"old", "report.pdf": b"old"}
    publish(tmp_path, files, "report", [])
    (tmp_path / "report.pdf").chmod(0o444)
    before = contents(tmp_path)
    with pytest.raises(springline.InputError, match=r"report\.pdf: cannot be written"):
        publish(tmp_path, dict.fromkeys(files, b"new"), "report", [])
    assert contents(tmp_path) == before


def test_a_private_table_stays_private(office):
    table = Path("mine.csv")
    table.write_text("mine")
    table.chmod(0o600)
    mode = table.stat().st_mode
    assert run("check", "a.toml", "--table", table).exit_code == 0
    assert (table.read_text()[:11], table.stat().st_mode) == ("combination", mode)

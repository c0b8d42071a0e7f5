"""A want of room is refused as that, and leaves nothing half written."""

import errno
import io
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import pytest

import springline
from springline.figures.vtk.paraview import paraview_file
from springline.files.output import write_new
from springline.files.workbook import workbook_bytes
from springline_adapters.cande import engine
from support import DEAD_ONLY, SAMPLES, cande_model, needs_engine, refusal, run

resource = pytest.importorskip("resource")
FULL = f"the temporary folder {tempfile.gettempdir()} is full"


@contextmanager
def files_of_at_most(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SPRINGLINE_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@needs_engine
@pytest.mark.slow
@pytest.mark.parametrize("kilobytes", [30, 300, 1300, 1600])
def test_a_run_that_is_cut_short_is_refused_and_not_kept(tmp_path, cache, kilobytes):
    job = cande_model(tmp_path, *DEAD_ONLY)
    with files_of_at_most(kilobytes * 1024):
        message = refusal("check", job)
    assert FULL in message
    assert not cache.exists()
    assert run("check", job).exit_code == 0


@needs_engine
@pytest.mark.slow
@pytest.mark.parametrize(
    ("ending", "damage"),
    [
        (engine.MESH, lambda data: data[: data.rfind(b"<elemDispData")]),
        (engine.MESH, lambda data: data[:-9000] + data[-900:]),
        (engine.BEAMS, lambda data: data[:-30]),
    ],
)
def test_an_output_that_lacks_any_part_is_refused(tmp_path, monkeypatch, cache, ending, damage):
    supervised = engine._supervised

    def damaging(folder, seconds):
        ended, file = supervised(folder, seconds), Path(folder, f"run{ending}")
        file.write_bytes(damage(file.read_bytes()))
        return ended

    monkeypatch.setattr(engine, "_supervised", damaging)
    assert f"{ending} is cut short" in refusal("check", cande_model(tmp_path, *DEAD_ONLY))
    assert not cache.exists()


@pytest.mark.parametrize("report", ["0.689E-02 -0.270E+01", "EXCEEDED ON STEP = 3"])
def test_any_failure_on_a_full_disk_is_put_down_to_the_disk(monkeypatch, report):
    def failing(folder, _):
        Path(folder, "run.out").write_text(report)
        return 0, b""

    monkeypatch.setattr(engine, "_supervised", failing)
    monkeypatch.setattr(engine, "ROOM_FOR_A_RUN", 2**40)
    with pytest.raises(springline.InputError) as refused:
        engine.run(engine.Deck("", 7, 7), 60)
    assert FULL in refused.value.cause


@pytest.mark.filterwarnings("error")
def test_a_workbook_is_whole_or_refused_wherever_the_room_ends():
    table, outcomes = pd.DataFrame({"thrust": range(200)}), set()
    for size in range(100, 14_000, 700):
        try:
            with files_of_at_most(size):
                data = workbook_bytes({"first": table[:5], "second": table})
        except springline.InputError as error:
            outcomes.add("refused" if FULL in error.cause else error.cause)
        else:
            assert pd.read_excel(io.BytesIO(data), "second", engine="calamine").equals(table)
            outcomes.add("whole")
    assert outcomes == {"refused", "whole"}


@pytest.mark.slow
@pytest.mark.parametrize("name", ["hdpe-pipe", "cande-chamber"])
def test_a_report_without_room_is_refused(tmp_path, name):
    with files_of_at_most(20_000):
        message = refusal("report", SAMPLES / name / "job.toml", "--out", tmp_path / "out")
    assert FULL in message
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_a_file_for_paraview_needs_no_temporary_room(chamber):
    with files_of_at_most(20_000):
        written = paraview_file(chamber)
    assert len(written) > 20_000
    assert written.rstrip().endswith(b"</VTKFile>")


def test_no_usable_temporary_folder_is_refused(tmp_path, monkeypatch):
    def none():
        raise FileNotFoundError(errno.ENOENT, "No usable temporary directory found")

    monkeypatch.setattr("springline.files.scratch.gettempdir", none)
    job = SAMPLES / "f2787-x1" / "job.toml"
    assert "every temporary folder is full" in refusal("check", job, "--table", tmp_path / "t.xlsx")


def test_a_new_file_without_room_is_not_left_half_written(tmp_path):
    with files_of_at_most(10), pytest.raises(springline.InputError, match="Free some space"):
        write_new(tmp_path / "job.toml", "format = 1\n" * 10)
    assert not any(tmp_path.iterdir())

"""What is written, and what must never be written over."""

import os
from pathlib import Path

import pytest
import pyvista

import springline
from springline.figures.paraview import paraview_file
from springline.publish import publish
from support import table_job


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

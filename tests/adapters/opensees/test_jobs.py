"""Drafting and checking a job on recorders."""

import tomllib
from itertools import pairwise

import numpy as np
import pytest

import springline
from opensees_files import element_recorder, node_recorder
from support import DATA, adequacies, edit, open_ids, refusal, run, table_job, unpack

FILES = DATA / "opensees"


def drafted(folder, *files):
    result = run("init", *files, "--out", folder / "job.toml")
    assert result.exit_code == 0, result.stderr
    return tomllib.loads((folder / "job.toml").read_text(encoding="utf-8"))


def test_init_pairs_each_run_with_its_nodes(tmp_path):
    names = ("plane0_disp", "plane0_force", "pressed0_disp", "pressed0_force")
    job = drafted(tmp_path, *(unpack(FILES / f"{name}.xml.gz", tmp_path) for name in names))
    paired = {own["file"]: own["displacements"]["file"] for own in job["runs"].values()}
    assert paired == {f"{own}_force.xml": f"{own}_disp.xml" for own in ("plane0", "pressed0")}
    assert job["results"] == {"model_units": "", "width": ""}


def test_init_pairs_two_files_whatever_their_names_and_no_more(tmp_path):
    forces = unpack(FILES / "plane0_force.xml.gz", tmp_path, "a.xml")
    nodes = unpack(FILES / "plane0_disp.xml.gz", tmp_path, "b.xml")
    assert drafted(tmp_path, forces, nodes)["runs"]["a"]["displacements"] == {"file": "b.xml"}
    other = unpack(FILES / "pressed0_force.xml.gz", tmp_path, "c.xml")
    for files in ([nodes], [forces, nodes, other]):
        assert "b.xml: it holds no forces" in refusal("init", *files, "--out", tmp_path / "2.toml")


@pytest.fixture
def jobs(tmp_path, forces):
    """The sample chamber's forces as a table, and as recorders whose nodes run anticlockwise."""
    table = table_job(tmp_path, forces)
    for case, rows in forces.groupby("case"):
        points, moved = rows[["x", "y"]].to_numpy(), rows[["ux", "uy"]].to_numpy()
        assert points[0, 0] < points[-1, 0]
        thrust, moment = rows["thrust"].to_numpy(), rows["moment"].to_numpy()
        shear = (moment[:-1] - moment[1:]) / -np.hypot(*np.diff(points, axis=0).T)
        ends = np.column_stack([thrust[1:], shear, moment[1:], -thrust[:-1], -shear, -moment[:-1]])
        joined = [(second, first) for first, second in pairwise(range(1, len(rows) + 1))]
        element_recorder(tmp_path / f"{case}_force.xml", joined, ends)
        node_recorder(tmp_path / f"{case}_disp.xml", points, moved)
    text = table.read_text().replace('file = "forces.csv"\n', "")
    text = "\n".join(line for line in text.splitlines() if "_positive" not in line)
    for case in ("dead", "less", "live"):
        text = text.replace(f'case = "{case}"', f'file = "{case}_force.xml"')
    (tmp_path / "recorders.toml").write_text(text)
    return table, tmp_path / "recorders.toml"


def test_recorders_give_the_adequacies_of_the_same_forces_in_a_table(jobs):
    table, recorders = map(springline.check, jobs)
    assert adequacies(recorders) == pytest.approx(adequacies(table), 1e-6)
    assert open_ids(recorders.findings) <= open_ids(table.findings)


def test_one_node_recorder_named_for_every_run_is_refused(jobs):
    job = edit(jobs[1], ("[results]", '[results]\ndisplacements = { file = "dead_disp.xml" }'))
    assert "moves the wall by zero" in refusal("check", job)

"""Paths and builders that the tests share."""

import gzip
import json
import os
import shutil
import time
import tomllib
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import tomli_w
from click.testing import CliRunner

import springline
from springline.cli import main
from springline.evaluation.design import Design

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "samples"
DATA = ROOT / "tests" / "data"
CHAMBER_RUNS = SAMPLES / "cande-chamber" / "runs"
needs_engine = pytest.mark.skipif(not find_spec("cande_wrapper"), reason="no CANDE engine")
SAMPLE_JOBS = [
    pytest.param(
        job,
        id=job.relative_to(SAMPLES).as_posix(),
        marks=[pytest.mark.slow] if "model" in job.parent.name else [],
    )
    for job in sorted(SAMPLES.glob("*/*.toml"))
]
SIGNS = {"thrust_positive": "compression", "moment_positive": "tension-inside"}
DRAWING = ("../dxf-chamber", (SAMPLES / "dxf-chamber").as_posix())
DEAD_ONLY = (("", '[traffic]\nvehicle = "none"'), ("[model]\n", "[model]\nchambers = 1\n"))
# One parked wheel on three chambers: four quick runs.
SMALL = (
    ("[foundation]", '[traffic]\nvehicle = "pad"\n[traffic.vehicles.pad]\nwheel_load = "16 kip"\n'
     'contact_width = "20 in"\ncontact_length = "10 in"\nmoves = false\n'
     'orientation = "across"\n[foundation]'),
    ("[model]\n", "[model]\nchambers = 3\n"),
)  # fmt: skip


def reference(relative):
    """A file or folder of the reference material, which is not part of the project."""
    root = os.environ.get("SPRINGLINE_REFERENCE")
    if not root or not (Path(root) / relative).exists():
        pytest.skip("SPRINGLINE_REFERENCE does not name the reference material")
    return Path(root) / relative


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments])


def run_json(*arguments):
    result = run(*arguments, "--json")
    assert result.exit_code in (0, 1), result.stderr
    return json.loads(result.stdout, parse_constant=pytest.fail)


def refusal(*arguments):
    """The message of a command that must be refused, and not by a fault of our own."""
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "fault of its own" not in result.stderr
    return result.stderr


def edit(path, *changes):
    """Apply (old, new) pairs to a file. An empty `old` appends."""
    text = path.read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new) if old else f"{text}\n{new}\n"
    path.write_text(text, encoding="utf-8")
    return path


def sample(name, folder, *changes):
    """A copy of a sample, with changes to its job."""
    shutil.copytree(SAMPLES / name, folder, dirs_exist_ok=True)
    return edit(folder / "job.toml", *changes)


def model(folder, *changes):
    return sample("model-chamber", folder, DRAWING, *changes)


def cande_model(folder, *changes):
    return model(folder, ("[model]\n", '[model]\nsolver = "cande"\n'), *changes)


def decks(job):
    result = run("solve", job, "--decks-only")
    assert result.exit_code == 0, result.output
    folder = job.with_name("job-solved")
    return {file.stem[3:]: file.read_text() for file in sorted(folder.glob("*.cid"))}


def cards(deck, tag):
    return [line[27:] for line in deck.splitlines() if line[:25].strip() == tag]


def surface_load(deck):
    return -sum(float(card[25:35]) for card in cards(deck, "C-5.L3"))


def engines_in(folder):
    def is_there(process):
        try:
            return str(folder) in str((process / "cwd").readlink())
        except OSError:
            return False

    return list(filter(is_there, Path("/proc").glob("[0-9]*")))


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


def varied(name, changes=None):
    """A sample, with values changed by key."""
    return Design.open(SAMPLES / name / "job.toml").changed(changes or {})


def afresh(job, changes, folder):
    """The verdict of an edited copy of the file, made without `--set`."""
    document = tomllib.loads(job.read_text(encoding="utf-8"))
    for key, value in changes.items():
        *tables, name = key.split(".")
        holder = document
        for table in tables:
            holder = holder.setdefault(table, {})
            holder = holder[0] if isinstance(holder, list) else holder
        holder[name] = value
        if value is None:
            del holder[name]
    path = folder / "edited.toml"
    path.write_text(tomli_w.dumps(document), encoding="utf-8")
    try:
        return springline.check(path).verdict
    except springline.InputError:
        return "refused"


def open_ids(findings):
    return {finding.id for finding in findings if finding.is_open}


def unpack(packed, folder, name=None):
    path = folder / (name or packed.stem)
    path.write_bytes(gzip.decompress(packed.read_bytes()))
    return path


def adequacies(evaluation):
    return {(row.combination, row.check): row.adequacy or np.inf for row in evaluation.rows}


def chamber_forces():
    """Three of the sample's CANDE runs as one long table, in springline's signs and units."""
    files = {"dead": "dead_E25", "less": "dead_E125", "live": "live_shoulder_E125"}
    tables = []
    for case, stem in files.items():
        results = springline.read(CHAMBER_RUNS / f"{stem}_BeamResults.xml.gz", group=2)
        table = results.forces[["station", "x", "y", "thrust", "moment"]]
        tables.append(table.join(results.displacements[["ux", "uy"]]).assign(case=case))
    return pd.concat(tables, ignore_index=True)


def table_job(folder, table, *changes, model_units="lbf-in"):
    """The sample chamber's job, on a long table with the cases dead, less and live."""
    text = (SAMPLES / "cande-chamber" / "job.toml").read_text().partition("[results]")[0]
    text += f"""
[results]
file = "forces.csv"
model_units = "{model_units}"
thrust_positive = "compression"
moment_positive = "tension-inside"

[runs]
dead = {{ duration = "long", case = "dead" }}
less = {{ duration = "short", case = "less" }}
live = {{ duration = "short", case = "live" }}

[combinations]
moving = {{ dead = "dead", live = "live", less = "less" }}
"""
    table.to_csv(folder / "forces.csv", index=False)
    (folder / "job.toml").write_text(text)
    return edit(folder / "job.toml", *changes)


def ellipse_forces(first_angle, last_angle, count, half_width, half_height):
    """A wall squashed by 1 % under dead load and 0.5 % more under live load, settled by 2 in."""
    angles = np.radians(np.linspace(first_angle, last_angle, count))
    x, y = half_width * np.cos(angles), half_height * np.sin(angles)
    wall = pd.DataFrame({"station": np.arange(1, count + 1), "x": x, "y": y, "moment": 1.0})
    loads = {"dead": (30, 0.01), "less": (40, 0.002), "live": (90, 0.007)}
    return pd.concat(
        wall.assign(case=case, thrust=thrust, ux=squash * x, uy=-squash * y - 2)
        for case, (thrust, squash) in loads.items()
    )

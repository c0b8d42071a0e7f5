"""Speed and memory of `check`, and of reading CANDE's XML."""

import gzip
import io
import subprocess
import tarfile
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from cande_wrapper.visualization import parse_beam_results

import measure
import springline

CHAMBER = measure.SAMPLES / "cande-chamber"
FLOOR = "import sys, pandas; from lxml import etree; [etree.parse(f) for f in sys.argv[1:]]"
LAST_RELEASE = "01a648b"


def unpacked_sample(folder: Path) -> Path:
    (folder / "runs").mkdir()
    for packed in (CHAMBER / "runs").iterdir():
        (folder / "runs" / packed.stem).write_bytes(gzip.decompress(packed.read_bytes()))
    (folder / "job.toml").write_text((CHAMBER / "job.toml").read_text().replace(".gz", ""))
    return folder / "job.toml"


def large_job(folder: Path, stations: int) -> Path:
    """The sample's seven runs and five combinations, on a finely divided arch."""
    folder.mkdir()
    text = (CHAMBER / "job.toml").read_text().replace("_BeamResults.xml.gz", ".csv")
    reading = 'model_units = "lbf-in"\nthrust_positive = "compression"\n'
    reading += 'moment_positive = "tension-inside"'
    (folder / "job.toml").write_text(text.replace('folder = "runs"\ngroup = 2', reading))
    along = np.linspace(0, 36, stations)
    for file in (CHAMBER / "runs").glob("*.xml.gz"):
        results = springline.read(file, group=2)
        coarse = results.forces[["x", "y", "thrust", "moment"]]
        coarse = coarse.join(results.displacements[["ux", "uy"]])
        fine = pd.DataFrame({name: np.interp(along, range(37), coarse[name]) for name in coarse})
        path = folder / file.name.replace("_BeamResults.xml.gz", ".csv")
        fine.to_csv(path, index_label="station", float_format="%.9g")
    return folder / "job.toml"


def last_release(folder: Path) -> Path:
    """Its source, from the repository's history."""
    command = ["git", "archive", LAST_RELEASE, "src", "adapters"]
    archive = subprocess.run(command, cwd=measure.ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
    return folder


def main(folder: Path) -> None:
    now, before = (
        measure.springline("check", CHAMBER / "job.toml", source=source)
        for source in (measure.ROOT, last_release(folder / "released"))
    )
    times = measure.side_by_side(now, before, 11)
    measure.at_most(f"check of seven runs / the same at commit {LAST_RELEASE}", times, 1)

    job = unpacked_sample(folder)
    floor = measure.python("-c", FLOOR, *folder.glob("runs/*.xml"))
    times = measure.side_by_side(measure.springline("check", job), floor)
    measure.at_most("check of seven runs / importing pandas and parsing the XML", times, 2.5)

    xml = folder / "runs" / "live_crown_E125_BeamResults.xml"
    times = measure.side_by_side(lambda: springline.read(xml), lambda: parse_beam_results(xml), 21)
    measure.faster("reading one XML with its .out / cande-wrapper", times, 3)

    times = measure.side_by_side(measure.springline("--help"), measure.python("-c", "import click"))
    measure.at_most("--help / import click", times, 3)

    million, tenth = large_job(folder / "million", 200_000), large_job(folder / "tenth", 20_000)
    times = measure.side_by_side(
        lambda: springline.check(million).verdict, lambda: springline.check(tenth).verdict, 3
    )
    measure.at_most("a million station-combinations / a hundred thousand", times, 12)
    code = f"import springline; springline.check({str(million)!r}).verdict"
    measure.memory("a million station-combinations", code, 1000)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))

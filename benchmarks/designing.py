"""Sweeps, limits and datasheets, as whole processes on the clock, against `check` of their job.

The optional arguments are a chamber's [model], and a job with a vehicle named "outrigger".
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import measure

REPEATS = 3


def against_check(name: str, job: Path, command: str, options: list[object], most: float) -> None:
    task = measure.springline(command, job, *options)
    times = measure.side_by_side(task, measure.springline("check", job), REPEATS)
    measure.at_most(f"{name} / check", times, most)


def main(chamber: Path, outrigger: Path, folder: Path) -> None:
    covers = ["--vary", "soil.cover=2 ft:6.5 ft:0.5 ft"]
    against_check("a sweep of ten covers, with its limit", chamber, "study", covers, 6)
    load = ["--of", "traffic.vehicles.outrigger.wheel_load"]
    against_check("the greatest outrigger load", outrigger, "limit", load, 5)
    against_check("a datasheet without equipment", chamber, "tables", ["--out", folder], 10)


if __name__ == "__main__":
    samples = [measure.SAMPLES / name / "job.toml" for name in ("model-chamber", "outrigger")]
    with TemporaryDirectory() as scratch:
        chamber, outrigger = map(Path, sys.argv[1:] or samples)
        main(chamber, outrigger, Path(scratch))

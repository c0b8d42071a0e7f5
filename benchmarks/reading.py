"""Speed and memory of reading large Abaqus files."""

import shutil
import tempfile
from pathlib import Path

import measure
import springline

SAMPLE = measure.SAMPLES / "abaqus-chamber"


def long_dat(path: Path, size: int) -> Path:
    """The sample's last increment, repeated."""
    head, rest = (SAMPLE / "long.dat").read_text().split("INCREMENT     2 SUMMARY")
    body, end = rest.split("THE ANALYSIS HAS BEEN")
    with path.open("w") as file:
        file.write(head)
        for increment in range(2, size // len(body) + 2):
            file.write(f"INCREMENT {increment:5} SUMMARY{body}")
        file.write(f"THE ANALYSIS HAS BEEN{end}")
    return path


def line_loop(path: Path) -> None:
    with path.open() as file:
        for _ in file:
            pass


def with_fine_soil(path: Path, nodes: int) -> Path:
    """The sample's deck, with about so many more nodes and elements of soil: 90 bytes a pair."""
    head, keyword, tail = (SAMPLE / "chamber.inp").read_text().partition("*Element, type=CPE4\n")
    labels = range(10, nodes)
    with path.open("w") as file:
        file.write(head)
        file.writelines(f"{n:8}, {n % 500:14.3f}, {-n // 500:14.3f}\n" for n in labels)
        file.write(keyword)
        file.writelines(f"{n:8}, {n:8}, {n + 1:8}, {n + 2:8}, {n + 3:8}\n" for n in labels[:-3])
        file.write(tail)
    return path


def job_over(folder: Path, files: int) -> Path:
    """The sample's job, with a dead load and a combination from each of so many result files."""
    runs, combinations = "[runs]\n", "[combinations]\n"
    for n in range(files):
        shutil.copy(SAMPLE / "long.dat", folder / f"dead{n}.dat")
        runs += f'dead{n} = {{ duration = "long", file = "dead{n}.dat" }}\n'
        combinations += f'soil{n} = {{ dead = "dead{n}" }}\n'
    job = folder / f"job{files}.toml"
    job.write_text((SAMPLE / "job.toml").read_text().partition("[runs]")[0] + runs + combinations)
    return job


def shared_deck(folder: Path) -> None:
    with_fine_soil(folder / "chamber.inp", 250_000)
    seven, one = (["check", job_over(folder, files)] for files in (7, 1))
    times = measure.side_by_side(measure.springline(*seven), measure.springline(*one), 3)
    measure.at_most("seven result files on a 22 MB deck / one", times, 1.3)
    measure.memory_at_most("their peak memory / that of one", seven, one, 1.3)


def main(folder: Path) -> None:
    shared_deck(folder)

    dat = long_dat(folder / "long.dat", 200 * 2**20)
    options = {"model_units": "lbf-in", "mesh": str(SAMPLE / "chamber.inp")}
    times = measure.side_by_side(lambda: springline.read(dat, **options), lambda: line_loop(dat), 5)
    measure.at_most("a 200 MB .dat / a Python loop over its lines", times, 3)
    code = f"import springline; springline.read({str(dat)!r}, **{options!r})"
    measure.memory("a 200 MB .dat", code, 300)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))

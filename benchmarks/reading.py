"""Speed and memory of reading large Abaqus files, CSV files and workbooks."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import measure
import springline

SAMPLE = measure.SAMPLES / "abaqus-chamber"
SIGNS = {"thrust_positive": "compression", "moment_positive": "tension-inside"}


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


def main(folder: Path) -> None:
    dat = long_dat(folder / "long.dat", 200 * 2**20)
    options = {"model_units": "lbf-in", "mesh": str(SAMPLE / "chamber.inp")}
    times = measure.side_by_side(lambda: springline.read(dat, **options), lambda: line_loop(dat), 5)
    measure.at_most("a 200 MB .dat / a Python loop over its lines", times, 3)
    code = f"import springline; springline.read({str(dat)!r}, **{options!r})"
    measure.memory("a 200 MB .dat", code, 300)

    table, draw = folder / "forces.csv", np.random.default_rng(0)
    columns = {"case": "dead", "element": np.arange(1, 10**6 + 1)}
    columns |= {
        name: draw.normal(50, 20, 10**6) for name in ("thrust [lb/in]", "moment [lb-in/in]")
    }
    pd.DataFrame(columns).to_csv(table, index=False, float_format="%.6g")
    times = measure.side_by_side(
        lambda: springline.read(table, **SIGNS), lambda: pd.read_csv(table)
    )
    measure.at_most("a million-row CSV / pandas.read_csv", times, 2)

    book = folder / "forces.xlsx"
    pd.DataFrame(columns).head(10**5).to_excel(book, index=False)
    times = measure.side_by_side(
        lambda: springline.read(book, **SIGNS), lambda: pd.read_excel(book, engine="openpyxl"), 3
    )
    measure.at_most("a 100,000-row workbook / pandas.read_excel", times, 1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))

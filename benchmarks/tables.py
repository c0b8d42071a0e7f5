"""Speed of reading large tables, against pandas on the same file."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import measure
import springline

SIGNS = {"thrust_positive": "compression", "moment_positive": "tension-inside"}
DIALECTS = {
    "commas": {"sep": ","},
    "semicolons and decimal commas": {"sep": ";", "decimal": ","},
    "tabs": {"sep": "\t"},
}


def million_rows(cases: int) -> pd.DataFrame:
    case, element = np.divmod(np.arange(10**6), 10**6 // cases)
    thrust, moment = np.random.default_rng(0).normal(50, 20, (2, 10**6))
    return pd.DataFrame(
        {
            "case": np.char.add("c", case.astype(str)),
            "element": element + 1,
            "thrust [lb/in]": thrust,
            "moment [lb-in/in]": moment,
        }
    )


def main(folder: Path) -> None:
    file = folder / "forces.csv"
    for cases, held in ((1, "one case"), (1000, "1,000 cases")):
        table = million_rows(cases)
        for name, dialect in DIALECTS.items():
            table.to_csv(file, index=False, float_format="%.6g", **dialect)
            ours = partial(springline.read, file, case="c0", **SIGNS)
            times = measure.side_by_side(ours, partial(pd.read_csv, file, **dialect))
            measure.at_most(f"a million rows of {held}, with {name} / pandas.read_csv", times, 2)

    book = folder / "forces.xlsx"
    million_rows(1).head(10**5).to_excel(book, index=False)
    ours = partial(springline.read, book, **SIGNS)
    times = measure.side_by_side(ours, partial(pd.read_excel, book, engine="openpyxl"), 3)
    measure.at_most("a workbook of 100,000 rows / pandas.read_excel", times, 1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))

"""Sheets as a workbook."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from springline.files.workbook import write_workbook


def render_xlsx(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    with TemporaryDirectory(prefix="springline-") as folder:
        path = Path(folder, "results.xlsx")
        write_workbook({name: table for name, table in sheets.items() if len(table)}, path)
        return path.read_bytes()

"""Sheets as a workbook."""

from collections.abc import Mapping

import pandas as pd

from springline.files.workbook import workbook_bytes


def render_xlsx(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    return workbook_bytes({name: table for name, table in sheets.items() if len(table)})

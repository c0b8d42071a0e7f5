"""What stations and nodes are called."""

import pandas as pd

from springline.results.beams import RING


def text_label(places: pd.DataFrame, row: int) -> str | None:
    """None where the results file has only a number."""
    label = places["label"].iloc[row] if "label" in places else None
    return label if isinstance(label, str) else None


def shown_labels(places: pd.DataFrame) -> "pd.Series[str]":
    """Each station or node as the results file writes it."""
    numbers = places["station" if "station" in places else "node"].astype(str)
    if "label" not in places:
        return numbers
    return numbers.where(places["label"].isna(), places["label"].astype(object))


def group_name(group: object) -> str:
    return str(group) if str(group).startswith(RING) else f"group {group}"

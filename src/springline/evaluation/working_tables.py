"""The working of many places, as one table."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from springline.arrays import Array
from springline.assembly.wall import Wall
from springline.dimensions import Kind, System
from springline.working.check import Check
from springline.working.terms import Value, lines_behind


def column_name(value: Value, units: System) -> str:
    """Such as `effective_area_thrust [in^2/in]`."""
    words = re.sub(r"\W+", "_", value.name.replace("'s", "")).strip("_")
    return value.kind.heading(words.lower() if value.name[0].isupper() else words, units)


def working_table(
    checks: Sequence[Check], table: str, labels: pd.DataFrame, wall: Wall, units: System
) -> pd.DataFrame:
    """A row for each place of each combination. An empty cell does not apply, or has no demand."""
    places = labels.drop(columns=["x", "y"])
    # After the numbers, by whose headings the table is known when it is written again.
    if "label" in places and (texts := places.pop("label")).notna().any():
        places["label"] = texts
    for axis in "xy":
        places[Kind.LENGTH.heading(axis, units)] = labels[axis] * Kind.LENGTH.scale(units)
    if table == "stations":
        sections = np.empty(len(labels), dtype=object)
        for zone in wall.zones:
            sections[zone.stations] = zone.section.name
        places["section"] = sections
    columns: dict[str, dict[str, Array]] = {}
    for check in checks:
        if check.places is None or check.places.table != table:
            continue
        own = columns.setdefault(check.combination, {})
        for value in lines_behind([check.adequacy]):
            if value.formula is None and not value.numbers.ndim:
                continue  # an input that is the same everywhere
            name = column_name(value, units)
            if name not in own:
                own[name] = np.full(len(labels), np.nan)
            numbers = value.numbers * value.kind.scale(units)
            own[name][check.places.rows] = np.where(np.isinf(numbers), np.nan, numbers)
    if not columns:
        return pd.DataFrame(columns=["combination", *places])
    fullest_first = sorted(columns.values(), key=len, reverse=True)
    order = dict.fromkeys(name for own in fullest_first for name in own)
    blocks = [
        pd.concat([places.assign(combination=combination), pd.DataFrame(own)], axis=1)
        for combination, own in columns.items()
    ]
    return pd.concat(blocks, ignore_index=True)[["combination", *places, *order]]


def values_table(checks: Sequence[Check], others: Sequence[Value], units: System) -> pd.DataFrame:
    results = [(check.name, check.combination, [check.adequacy]) for check in checks]
    lines = [
        (check, combination, value.symbol, value.name, number, value.kind.unit(units))
        for check, combination, ends in (*results, ("", "", others))
        for value in lines_behind(ends)
        if np.isfinite(number := float(value) * value.kind.scale(units))
    ]
    columns = ["check", "combination", "symbol", "name", "value", "unit"]
    return pd.DataFrame(lines, columns=columns).drop_duplicates(ignore_index=True)

"""The working of many places, as one table."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import count

import numpy as np
import pandas as pd

from springline.arrays import Array
from springline.assembly.wall import Wall
from springline.dimensions import Kind, System
from springline.working.check import Check
from springline.working.terms import OfPlate, Value, lines_behind

# A line of working, whichever check it is in: its name, and the number of its plate if it has one.
Line = tuple[str, int | None]


def _line(value: Value) -> Line:
    return value.name, value.role.number if isinstance(value.role, OfPlate) else None


def _column_names(values: Iterable[Value], units: System) -> dict[Line, str]:
    """Such as `effective_area_thrust [in^2/in]`. Lines that would share one are numbered apart."""
    lines = {_line(value): value for value in values}
    plain = {line: value.kind.heading(_words(value), units) for line, value in lines.items()}
    uses, names = Counter(plain.values()), dict(plain)
    for line, value in lines.items():
        if uses[plain[line]] > 1:
            numbered = (
                value.kind.heading(f"{_words(value)}_{n}", units) for n in count(line[1] or 1)
            )
            names[line] = next(name for name in numbered if name not in names.values())
    return names


def _words(value: Value) -> str:
    words = re.sub(r"\W+", "_", value.name.replace("'s", "")).strip("_")
    return words.lower() if value.name[0].isupper() else words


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
    columns = _columns(checks, table, len(labels), units)
    if not columns:
        return pd.DataFrame(columns=["combination", *places])
    fullest_first = sorted(columns.values(), key=len, reverse=True)
    order = dict.fromkeys(name for own in fullest_first for name in own)
    blocks = [
        pd.concat([places.assign(combination=combination), pd.DataFrame(own)], axis=1)
        for combination, own in columns.items()
    ]
    return pd.concat(blocks, ignore_index=True)[["combination", *places, *order]]


def _columns(
    checks: Sequence[Check], table: str, length: int, units: System
) -> dict[str, dict[str, Array]]:
    """By combination and heading. Checks of the same places share the lines that they both use."""
    alike: dict[tuple[str, bytes], list[Value]] = {}
    working = []
    for check in checks:
        if check.places is not None and check.places.table == table:
            # An input that is the same everywhere has no column.
            lines = lines_behind([check.adequacy])
            values = [v for v in lines if v.formula is not None or v.numbers.ndim]
            key = (check.combination, check.places.rows.tobytes())
            alike.setdefault(key, []).extend(values)
            working.append((key, check.places.rows, values))
    names = {key: _column_names(values, units) for key, values in alike.items()}
    columns: dict[str, dict[str, Array]] = {combination: {} for combination, _ in alike}
    for key, rows, values in working:
        own = columns[key[0]]
        for value in values:
            if (name := names[key][_line(value)]) not in own:
                own[name] = np.full(length, np.nan)
            numbers = value.numbers * value.kind.scale(units)
            own[name][rows] = np.where(np.isinf(numbers), np.nan, numbers)
    return columns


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

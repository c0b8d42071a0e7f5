"""Load cases that no column headed "case" tells apart, and that would pass for more points."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from springline.arrays import Indices
from springline.errors import InputError, MissingSettingError, Notice, listing
from springline_adapters.table.cells import Table
from springline_adapters.table.header import Header
from springline_adapters.table.headings import Heading, case_part
from springline_adapters.table.rows import as_words

_LIKE_A_CASE = re.compile(r"(?i)phase|load|comb|case|scenario|fall|\bcas\b")
# Two elements that meet have much the same moment, and nearly the same thrust.
_SAME_STATE = {"moment": 0.05, "thrust": 0.15, "uy": 0.01}


def with_case_column(table: Table, notes: list[str]) -> Table:
    """With the case taken from part of a label, or from a column that acts as one."""
    header = table.header
    if header.position("case") is not None:
        return table
    if (station := header.position("station")) is not None:
        table = _with_case_split_off(table, station)
    position = None if table.others.empty else _telling_column(table, table.data)
    if position is None or not _LIKE_A_CASE.search(name := header.headings[position].text):
        return table
    notes.append(Notice.of("results.case_column", f'"{name}" is taken as the load case.'))
    data = table.data.copy()
    data[position] = table.others[position].map(as_words).astype("category")
    others = table.others.drop(columns=position)
    return replace(table, header=table.header.with_role(position, "case"), data=data, others=others)


def verify_one_state(table: Table, rows: pd.DataFrame, warnings: list[str]) -> None:
    """The rows that were chosen must give each place one set of forces."""
    if (position := _telling_column(table, rows)) is not None:
        name = table.header.headings[position].text or f"column {position + 1}"
        values = table.others[position].loc[rows.index].map(as_words).unique()
        role = "case" if table.header.position("case") is None else "step"
        raise MissingSettingError(
            f'each place appears more than once, with other results for each "{name}": '
            f"{listing(values, most=30)}.",
            f'If these are load {role}s, state columns = {{ {role} = "{name}" }} and name one with '
            f"{role}. If they are parts of the wall, or points of each element, give the column "
            "the role group or point instead.",
        )
    warnings += _stray_cases(table, rows)
    places = _repeated_places(table, rows)
    if places is not None and np.bincount(places).min() > 1 and _differ(table, rows, places):
        first, second = rows.index[places == places[0]][:2]
        cause = (
            f"every place has several rows with other results, as on lines {first} and {second}."
        )
        remedy = "If they are several load cases, add a column headed case, and name one."
        # The ends of two elements follow one another, but a second case goes round again.
        if (np.diff(places) == 0).mean() < 0.1 and table.header.position("station") is None:
            raise InputError(cause, remedy)
        text = f"{cause} They are checked as one run."
        warnings.append(Notice.of("results.repeated_points", text, remedy))


def _stray_cases(table: Table, rows: pd.DataFrame) -> list[str]:
    """A slip in a case's name takes its row away, into a case of a few places that ours lacks."""
    case = table.header.position("case")
    if case is None or len(rows) == len(table.data):
        return []
    codes, keys = table.data[case].cat.codes.to_numpy(), _place_columns(table.header)
    counts = np.bincount(codes)
    is_small = (counts > 0) & (4 * counts <= len(rows))
    if not (keys and is_small.any()):
        return []
    few = table.data[is_small[codes]]
    is_ours = pd.MultiIndex.from_frame(few[keys]).isin(pd.MultiIndex.from_frame(rows[keys]))
    strays = few[~few[case].isin(few[case][is_ours])]
    if strays.empty:
        return []
    text = (
        f'line {strays.index[0]} is left out as being of case "{strays[case].iloc[0]}", which has '
        "only places that the chosen case lacks."
    )
    return [Notice.of("results.stray_case", text, "If it is the same case, spell it alike.")]


def _with_case_split_off(table: Table, station: int) -> Table:
    """Robot heads one column `Bar/Node/Case`."""
    header, labels = table.header, table.data[station]
    names = header.columns[station].name.split("/")
    part = case_part(header.columns[station].name)
    if part is None or labels.dtype != "category":
        return table
    parts = {label: label.split("/", len(names) - 1) for label in labels.cat.categories}
    if any(len(own) != len(names) for own in parts.values()):
        return table
    cases = {label: own.pop(part).strip() for label, own in parts.items()}
    data, position = table.data.copy(), len(header.headings) + max(table.unheaded, default=0)
    data[position] = labels.map(cases).astype("category")
    data[station] = labels.map({k: "/".join(own).strip() for k, own in parts.items()})
    data[station] = data[station].astype("category")
    columns = header.columns | {position: Heading(names[part], names[part], "case")}
    return replace(table, header=replace(header, columns=columns), data=data)


def _place_columns(header: Header) -> list[int]:
    first = next(iter(header.cases), None)
    has_coordinates = None not in (header.position("x", first), header.position("y", first))
    roles = ["x", "y"] if has_coordinates else ["station", "node"]
    roles += ["distance", "point", "end", "group"]
    return [n for role in roles if (n := header.position(role, first)) is not None]


def _repeated_places(table: Table, rows: pd.DataFrame) -> Indices | None:
    """A number for each row's place, or None if few places are repeated."""
    keys = _place_columns(table.header)
    if not keys:
        return None
    states = map(table.header.position, ("step", "step_type", "table"))
    keys += [position for position in states if position is not None]
    leading = rows[keys[0]].to_numpy()
    if leading.dtype.kind == "f" and (leading[1:] > leading[:-1]).all():
        return None
    places = np.asarray(rows.groupby(keys, observed=True, dropna=False).ngroup(), np.intp)
    return places if (np.bincount(places)[places] > 1).mean() > 0.3 else None


def _differ(table: Table, rows: pd.DataFrame, places: Indices) -> bool:
    """Whether most repeated places have results that cannot be of one solution."""
    is_repeated = np.bincount(places) > 1
    for position, heading in table.header.columns.items():
        if heading.role in _SAME_STATE:
            sizes = rows[position].abs().groupby(places)
            spread = sizes.max() - sizes.min() > _SAME_STATE[heading.role] * sizes.max()
            if spread.to_numpy()[is_repeated].mean() > 0.5:
                return True
    return False


def _telling_column(table: Table, rows: pd.DataFrame) -> int | None:
    """An unused column whose few values each cover the same places, with other results."""
    places = None if table.others.empty else _repeated_places(table, rows)
    if places is None or not _differ(table, rows, places):
        return None
    telling = []
    for position in table.other_positions:
        codes, values = pd.factorize(table.others[position].loc[rows.index])
        if 1 < len(values) <= len(rows) / 3:
            pairs = pd.DataFrame({"place": places, "value": codes}).drop_duplicates()
            if pairs["place"].duplicated(keep=False).mean() > 0.6:
                is_unlike = not _LIKE_A_CASE.search(table.header.headings[position].text)
                telling.append((is_unlike, len(values), position))
    return min(telling)[-1] if telling else None

"""Distances under a heading that usually means something else."""

from dataclasses import replace

from springline.errors import Notice
from springline_adapters.table.cells import Table


def with_distance(table: Table, notes: list[str]) -> Table:
    if table.header.position("distance") is not None:
        return table
    if (position := _along_members(table)) is not None:
        along = "each member"
    elif (position := _named_as_station(table)) is not None:
        along = "the wall"
    else:
        return table
    text = f'"{table.header.columns[position].text}" is read as a distance along {along}.'
    notes.append(Notice.of("results.distance", text))
    return replace(table, header=table.header.with_role(position, "distance"))


def _along_members(table: Table) -> int | None:
    """An x with no y, which starts from 0 in every member."""
    station, x = table.header.position("station"), table.header.position("x")
    if station is None or x is None or table.header.position("y") is not None:
        return None
    members = table.data.groupby(station, observed=True)[x]
    return x if (members.min() == 0).all() and (members.max() > 0).all() else None


def _named_as_station(table: Table) -> int | None:
    """A column headed as a distance, with fractions, which does not start again in each member."""
    header, station = table.header, table.header.position("station")
    if station is None or header.headings[station].role != "distance":
        return None
    if table.data[station].dtype.kind != "f" or not (table.data[station] % 1).any():
        return None
    keys = [n for n in map(header.position, ("case", "step", "group")) if n is not None]
    return station if table.data.value_counts([*keys, station]).max() <= 2 else None

"""Finding the plane of a model, where a table has a column for each axis."""

from dataclasses import replace

import numpy as np

from springline.errors import InputError, MissingSettingError, Notice
from springline.job.tables.read_options import ReadOptions
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import AXIS_ROLES, Heading

# A column this small beside its neighbour is a solver's round-off.
NEGLIGIBLE = 1e-4
ROUND_OFF = 1e-9
_WORDS = {"y": "vertical coordinate", "moment": "moment", "uy": "vertical displacement"}


def in_plane(table: Table, options: ReadOptions, notes: list[str]) -> Table:
    """The table without the columns that are out of the plane."""
    columns = dict(table.header.columns)
    for role in AXIS_ROLES:
        for case in (None, *table.header.cases):
            rivals = [n for n, h in columns.items() if (h.role, h.case) == (role, case)]
            if len(rivals) > 1:
                kept = _chosen(table, rivals, role, options)
                columns = {n: h for n, h in columns.items() if n == kept or n not in rivals}
                if role != "shear":
                    text = f'"{columns[kept].text}" is taken as the {_WORDS[role]}.'
                    notes.append(Notice.of(f"results.in_plane_{role}", text))
            elif rivals and role in ("y", "uy"):
                _verify_axis(columns[rivals[0]], options.vertical)
    table = replace(table, header=replace(table.header, columns=columns))
    _refuse_round_off(table)
    return table


def _verify_axis(heading: Heading, vertical: str | None) -> None:
    if vertical and heading.axis not in (None, vertical):
        raise InputError(
            f'vertical is "{vertical}", but the table has only "{heading.text}".',
            "Export that axis too, or correct vertical.",
        )


def _size(table: Table, position: int) -> float:
    values = table.data[position].to_numpy()
    values = values[np.isfinite(values)]
    if table.header.columns[position].role == "y" and len(values):
        values = values - values[0]
    return float(np.abs(values).max(initial=0))


def _chosen(table: Table, rivals: list[int], role: str, options: ReadOptions) -> int:
    headings = table.header.columns
    if options.vertical and role in ("y", "uy"):
        return next(n for n in rivals if headings[n].axis == options.vertical)
    smaller, larger = sorted(rivals, key=lambda n: _size(table, n))
    if role == "shear" or _size(table, smaller) <= NEGLIGIBLE * _size(table, larger):
        return larger
    remedy = 'State the upward axis: vertical = "y" or "z" (--vertical).'
    if role == "moment":
        remedy = (
            f'Say which: columns = {{ moment = "{headings[larger].text}" }} (--columns moment=...).'
        )
    raise MissingSettingError(
        f'more than one column could be the {_WORDS[role]}: "{headings[larger].text}", '
        f'"{headings[smaller].text}". Neither is round-off.',
        remedy,
    )


def _refuse_round_off(table: Table) -> None:
    """Exact zeros are left to the checks, unless a shear shows that the wall does bend."""
    header = table.header
    for position, heading in header.columns.items():
        if heading.role not in ("moment", "uy") or heading.case is not None:
            continue
        beside = header.position("thrust" if heading.role == "moment" else "ux")
        scale = max(_size(table, beside), 1e-3) if beside is not None else 1e-3
        shear = header.position("shear") if heading.role == "moment" and heading.axis else None
        must_vary = shear is not None and _size(table, shear) > NEGLIGIBLE * scale
        if (size := _size(table, position)) < ROUND_OFF * scale and (size or must_vary):
            raise InputError(
                f'column "{heading.text}" holds only round-off, so it is not the '
                f"{_WORDS[heading.role]} in the model's plane.",
                f'Name the other axis: columns = {{ {heading.role} = "its heading" }}.',
            )

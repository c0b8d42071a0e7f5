"""Finding the plane of a model, where a table has a column for each axis."""

from dataclasses import replace

import numpy as np

from springline.errors import InputError, MissingSettingError, Notice
from springline.job.tables.read_options import ReadOptions
from springline.results.beams import KINDS
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import AXIS_ROLES, Heading, squeezed
from springline_adapters.table.measures import unit_size
from springline_adapters.table.values import numbers_among

# A column this small beside its neighbour is a solver's round-off.
NEGLIGIBLE = 1e-4
ROUND_OFF = 1e-9
# Moment over thrust, in inches. Single precision leaves up to the first, and walls have far more.
NO_BENDING, LITTLE_BENDING = 1e-5, 2e-4
OUT_OF_PLANE = "out of the plane"
_WORDS = {
    "x": "horizontal coordinate",
    "y": "vertical coordinate",
    "moment": "moment",
    "ux": "horizontal displacement",
    "uy": "vertical displacement",
}


def in_plane(table: Table, options: ReadOptions, notes: list[str]) -> Table:
    """The table without the columns that are out of the plane."""
    table = _without_idle_first_axis(table)
    for role in AXIS_ROLES:
        for case in (None, *table.header.cases):
            columns = table.header.columns
            rivals = [n for n, h in columns.items() if (h.role, h.case) == (role, case)]
            if len(rivals) > 1:
                rivals.remove(kept := _chosen(table, rivals, role, options))
                table = replace(table, header=table.header.without(rivals[0], OUT_OF_PLANE))
                if role != "shear":
                    notes.append(_taken_as(columns[kept], role))
            elif rivals and role in ("y", "uy"):
                _verify_axis(columns[rivals[0]], options.vertical)
    for across, up in (("x", "y"), ("ux", "uy")):
        if across not in (options.columns or {}):
            table = _with_horizontal(table, across, up, notes)
    _refuse_round_off(table)
    return _with_bending_verified(table, options)


def _taken_as(heading: Heading, role: str) -> str:
    text = f'"{heading.text}" is taken as the {_WORDS[role]}.'
    return Notice.of(f"results.in_plane_{role}", text)


def _without_idle_first_axis(table: Table) -> Table:
    """M1 and M2 are not an element's two ends if M1 is nothing."""
    header = table.header
    named = {squeezed(h.name): n for n, h in header.columns.items() if h.case in ("1", "2")}
    if header.position("thrust") is None or not named.keys() >= {"m1", "m2"}:
        return table
    if _size(table, named["m1"]) > NEGLIGIBLE * _size(table, named["m2"]):
        return table
    for name, position in named.items():
        if name.endswith("1"):
            header = header.without(position, OUT_OF_PLANE)
        else:
            header = header.with_role(position, str(header.columns[position].role))
    return replace(table, header=header)


def _with_horizontal(table: Table, across: str, up: str, notes: list[str]) -> Table:
    """The span lies along x, or along whichever of y and z is not upward."""
    header, x = table.header, table.header.position(across)
    spare = (n for n, h in enumerate(header.headings) if (h.role, h.case) == (up, None) and h.axis)
    other = next((n for n in spare if n not in header.columns), None)
    if x is None or header.position(up) is None:
        return table
    ours, theirs = _size(table, x), 0.0 if other is None else _size(table, other)
    if other is not None and theirs > ours:
        if ours > 0.01 * theirs or other not in table.data:
            raise MissingSettingError(
                f'"{header.headings[other].text}" is greater than "{header.columns[x].text}", so '
                f"either could be the {_WORDS[across]}.",
                f'Name the one across the span: columns = {{ {across} = "its heading" }}, under '
                "displacements if they are in a table of their own.",
            )
        notes.append(_taken_as(header.headings[other], across))
        stated = header.columns[x].stated
        header = header.without(x, OUT_OF_PLANE).with_role(other, across)
        header.columns[other] = replace(header.columns[other], stated=stated)
        return replace(table, header=header)
    upward = _size(table, header.position(up) or 0)
    if across == "ux" and upward > 0 and ours <= NEGLIGIBLE * upward:
        text = f'"{header.columns[x].text}" holds no movement, so the span is taken not to change.'
        advice = "Export the displacements along the axis that the span lies on."
        warning = Notice.of("results.no_horizontal_movement", text, advice)
        return replace(table, warnings=(*table.warnings, warning))
    return table


def _verify_axis(heading: Heading, vertical: str | None) -> None:
    if vertical and heading.axis not in (None, vertical):
        raise InputError(
            f'vertical is "{vertical}", but the table has only "{heading.text}".',
            "Export that axis too, or correct vertical.",
        )


def _size(table: Table, position: int) -> float:
    is_read = position in table.data
    values = table.data[position].to_numpy() if is_read else numbers_among(table.others[position])
    if not np.isfinite(ends := [values.min(), values.max()]).all():
        ends = values[np.isfinite(values)].tolist() or [0.0]
    heading = table.header.columns.get(position) or table.header.headings[position]
    return float(max(ends) - min(ends) if heading.role in ("x", "y") else max(map(abs, ends)))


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
            raise _only_round_off(heading)


def _with_bending_verified(table: Table, options: ReadOptions) -> Table:
    """Round-off is measured here as a lever arm, so that the table's units do not matter."""
    peaks, largest = {"thrust": 0.0, "moment": 0.0}, None
    for position, heading in table.header.columns.items():
        if heading.role in peaks:
            try:
                peak = _size(table, position) * unit_size(heading, KINDS[heading.role], options)
            except InputError:
                return table  # it is refused when its values are read
            if peak > peaks[heading.role]:
                peaks[heading.role] = peak
                largest = heading if heading.role == "moment" else largest
    if largest is None or peaks["moment"] >= LITTLE_BENDING * peaks["thrust"]:
        return table
    if peaks["moment"] < NO_BENDING * peaks["thrust"]:
        raise _only_round_off(largest)
    text = f'"{largest.text}" is so small beside the thrust that the wall has next to no bending.'
    advice = "Check its unit, and that it is the moment in the model's plane."
    return replace(table, warnings=(*table.warnings, Notice.of("results.no_bending", text, advice)))


def _only_round_off(heading: Heading) -> InputError:
    return InputError(
        f'column "{heading.text}" holds only round-off, so it is not the '
        f"{_WORDS[str(heading.role)]} in the model's plane.",
        f'Name the other axis: columns = {{ {heading.role} = "its heading" }}.',
    )

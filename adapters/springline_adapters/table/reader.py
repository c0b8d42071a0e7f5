"""From a table to `BeamResults`: choosing rows, and applying units and signs."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from springline.dimensions import significant
from springline.errors import InputError, MissingSettingError, Notice, listing, located
from springline.files.source import Source
from springline.job.tables.read_options import Label, ReadOptions
from springline.results.beams import KINDS, BeamResults
from springline.results.ledger import Ledger
from springline.results.readers import Contents, as_on_disk
from springline_adapters.table.accounts import Reading
from springline_adapters.table.axes import in_plane
from springline_adapters.table.cases import verify_one_state, with_case_column
from springline_adapters.table.cells import Table
from springline_adapters.table.distances import with_distance
from springline_adapters.table.header import DISPLACEMENTS, FORCES
from springline_adapters.table.headings import ends_among
from springline_adapters.table.measures import unit_remarks, units_note, with_sign
from springline_adapters.table.nodes import as_nodes, on_the_wall
from springline_adapters.table.points import along_wall, stacked, with_labels_filled, with_points
from springline_adapters.table.selection import are_points, choose_rows, held_in, labels_in
from springline_adapters.table.signs import as_section_forces, refuse_reversals
from springline_adapters.table.solver_files import refusal_of_solver_file
from springline_adapters.table.statics import doubts_of_statics
from springline_adapters.table.text import read_text
from springline_adapters.table.values import Columns, columns_of
from springline_adapters.table.workbook import is_workbook, read_sheet, read_sheets

SECTION_FORCES, MOVEMENTS = ("thrust", "moment", "shear"), ("ux", "uy")
OPTIONS = (
    "case",
    "columns",
    "decimal",
    "displacements",
    "forces",
    "group",
    "model_units",
    "moment_positive",
    "sheet",
    "step",
    "thrust_positive",
    "vertical",
    "width",
)


def recognises(source: Source) -> bool:
    is_markup = source.head.lstrip().startswith("<") and not refusal_of_solver_file(source.head)
    is_text = source.head.count("\0") < 2 and not is_markup
    return is_text or is_workbook(source) or ".xls" in source.path.name.lower()


@np.errstate(over="ignore", invalid="ignore")  # what is not finite is refused at the end
def read(source: Source, options: ReadOptions) -> BeamResults:
    notes: list[str] = []
    table = _prepared(_load(source, options, FORCES), options, notes)
    header, warnings = table.header, list(table.warnings)
    if (layout := header.layout) is not None:
        text = f"it is read as a table from {layout.name}. {layout.remark}".strip()
        notes.insert(0, Notice.of("results.layout", text))
        stated = {"thrust_positive": layout.thrust_positive, "forces": layout.forces}
        options = options.model_copy(
            update={k: getattr(options, k) or v for k, v in stated.items()}
        )
    choice = choose_rows(table, options, warnings)
    rows, cases = choice.rows, choice.cases
    verify_one_state(table, rows, warnings)
    station_rows = node_rows = rows
    if (marker := header.position("table")) is not None:
        is_node = labels_in(table, rows, marker) == "displacements"
        if is_node.any():
            station_rows, node_rows = rows[~is_node], rows[is_node]
    is_ours = any(heading.sign for heading in header.columns.values())
    forces = _signed_forces(table, station_rows, cases, options, is_ours, notes)
    in_order, moved = is_ours and "x" in forces, None
    files: tuple[Path, ...] = ()
    ledgers: list[Ledger] = []
    reading = Reading(table, choice, station_rows.index.to_numpy(), SECTION_FORCES)
    if options.displacements is not None:
        moved, other, ledger = _separate_displacements(source, options, forces, warnings, notes)
        files = () if other == source.path else (other,)
        ledgers.append(ledger)
    elif any(header.position(role, cases[0]) is not None for role in MOVEMENTS):
        moved = _points(table, node_rows, cases, MOVEMENTS, options)
        reading = Reading(table, choice, rows.index.to_numpy(), SECTION_FORCES + MOVEMENTS)
    nodes = None
    if moved and moved.keys() & MOVEMENTS and not (nodes := as_nodes(moved, in_order, warnings)):
        text = "its displacements are left out, since it has no nodes or coordinates for them."
        warnings.append(Notice.of("results.displacements_left_out", text))
        reading = replace(reading, roles=SECTION_FORCES)
    forces = along_wall(forces, in_order)
    warnings += unit_remarks(table, options) + reading.doubts()
    if not is_ours:
        warnings += doubts_of_statics(forces)
    results = BeamResults.from_columns(
        forces, nodes, warnings=tuple(dict.fromkeys(warnings)), files=files
    )
    ledgers.insert(0, reading.ledger(source.path.name, "forces"))
    return replace(results, notes=tuple(notes), ledgers=tuple(ledgers))


def _labelled(table: Table, notes: list[str]) -> Table:
    return with_case_column(with_distance(with_labels_filled(table), notes), notes)


def _prepared(table: Table, options: ReadOptions, notes: list[str]) -> Table:
    notes += units_note(table)
    return in_plane(_labelled(table, notes), options, notes)


def _signed_forces(
    table: Table,
    rows: pd.DataFrame,
    cases: Sequence[str | None],
    options: ReadOptions,
    is_ours: bool,
    notes: list[str],
) -> Columns:
    header = table.header
    if rows.empty:
        raise InputError("the table holds displacements, but no forces.", "Write it out again.")
    forces = _points(table, rows, cases, SECTION_FORCES, options)
    has_one_thrust = len(cases) > 1 and header.position("thrust") is not None
    forces = as_section_forces(forces, options.forces, has_one_thrust, notes)
    if not is_ours:
        refuse_reversals(forces)
    for role in FORCES:
        heading = header.columns[header.position(role, cases[0]) or 0]
        signed = with_sign(options, f"{role}_positive", heading)
        forces[role] = forces[role] * getattr(signed, f"{role}_sign")()
    return forces


def _points(
    table: Table,
    rows: pd.DataFrame,
    cases: Sequence[str | None],
    roles: Sequence[str],
    options: ReadOptions,
) -> Columns:
    ends = [columns_of(table, rows, case, roles, options) for case in cases]
    station = table.header.position("station")
    by_node = station is not None and table.header.columns[station].names_a_node
    return with_points(stacked(ends) if len(ends) > 1 else ends[0], by_node)


def _separate_displacements(
    source: Source, options: ReadOptions, forces: Columns, warnings: list[str], notes: list[str]
) -> tuple[Columns, Path, Ledger]:
    assert options.displacements is not None
    stated = {key: value for key, value in options.displacements if value is not None}
    other = as_on_disk(Source(stated.pop("file"))) if "file" in stated else source
    own = options.model_copy(update={"sheet": None, "columns": None, "group": None} | stated)
    with located(f"displacements in {other.path.name}"):
        table = _prepared(_load(other, own, DISPLACEMENTS), own, notes)
        for role in {"case", "step"} - stated.keys():
            if table.header.position(role) is None and not (role == "case" and table.header.cases):
                if (name := getattr(own, role)) is not None:
                    text = f'{other.path.name} names no {role}, and is taken to be of "{name}".'
                    warnings.append(Notice.of(f"results.displacements_{role}", text))
                own = own.replaced(role, None)
        choice = choose_rows(table, own, warnings)
        warnings += [*table.warnings, *unit_remarks(table, own)]
        moved = _points(table, choice.rows, choice.cases, MOVEMENTS, own)
        nodes = on_the_wall(moved, forces, warnings)
    reading = Reading(table, choice, np.unique(nodes["line"]), MOVEMENTS)
    return nodes, other.path, reading.ledger(other.path.name, "displacements")


def _load(source: Source, options: ReadOptions, needs: tuple[str, ...]) -> Table:
    columns = tuple((options.columns or {}).items())
    return source.parsed(_parse, columns, options.decimal, options.sheet, needs)


def contents(source: Source, options: ReadOptions) -> Contents:
    details = {"Sheets": listing(source.parsed(read_sheets))} if is_workbook(source) else {}
    try:
        table = _labelled(_load(source, options, FORCES), [])
    except MissingSettingError:
        return Contents(details=details)
    held: dict[str, tuple[Label, ...]] = {"case": tuple(table.header.cases)}
    if (ends := ends_among(table.header.cases)) and are_points(table, ends, options.case):
        held["case"] = ()
    if table.header.layout is not None:
        details["Layout"] = table.header.layout.name
    for position, heading in table.header.columns.items():
        values = table.data[position]
        if values.dtype == "category":
            held[str(heading.role)] = tuple(held_in(values))
        else:
            name = f"{heading.case}: {heading.text}" if heading.case else heading.text
            details[name] = (
                f"{significant(values.min())} to {significant(values.max())}, as written"
            )
    measured = [heading for heading in table.header.columns.values() if heading.role in KINDS]
    needs = [] if all(heading.written_unit for heading in measured) else ["model_units"]
    needs += [
        f"{h.role}_positive" for h in measured if h.role in ("thrust", "moment") and not h.sign
    ]
    if table.header.layout and table.header.layout.thrust_positive:
        needs = [key for key in needs if key != "thrust_positive"]
    return Contents(
        groups=held.get("group", ()),
        steps=held.get("step", ()),
        cases=held["case"],
        details=details,
        needs=tuple(dict.fromkeys(needs)),
    )


def _parse(
    source: Source,
    columns: tuple[tuple[str, str], ...],
    decimal: str | None,
    sheet: str | None,
    needs: tuple[str, ...],
) -> Table:
    if is_workbook(source):
        return read_sheet(source, sheet, dict(columns), decimal, needs)
    if source.head.count("\0") > 1:
        raise InputError(
            "this is not text or xlsx; an .xls or password-protected workbook cannot be read.",
            "Save it as xlsx without a password, or as CSV.",
        )
    try:
        return read_text(source, dict(columns), decimal, needs)
    except InputError as error:
        raise refusal_of_solver_file(source.head) or error from None

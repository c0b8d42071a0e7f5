"""From Abaqus's files to `BeamResults`."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from springline.dimensions import Kind, significant
from springline.errors import InputError, MissingSettingError, Notice
from springline.files.source import Source
from springline.job.tables.read_options import Label, ReadOptions
from springline.job.units import ModelUnits, parse_model_units, parse_quantity
from springline.results.beams import BeamResults
from springline.results.readers import Contents, ignored, needed_units
from springline_adapters.abaqus import dat, field_report, odb_table
from springline_adapters.abaqus.gather import SHELLS
from springline_adapters.abaqus.meshed import in_deck, meshed_rows
from springline_adapters.abaqus.outputs import ADD_OUTPUT, Position
from springline_adapters.abaqus.parsed_file import Frame
from springline_adapters.abaqus.unmeshed import unmeshed_rows
from springline_adapters.inp.deck import parse_deck
from springline_adapters.inp.groups import group_names
from springline_adapters.inp.mesh import Deck
from springline_adapters.inp.rows import to_columns
from springline_adapters.inp.steps import Step

OPTIONS = (
    *("case", "group", "increment", "mesh", "model_units", "moment_positive", "step", "width"),
    *("axis", "period", "vertical"),
)

_KINDS = {
    "export": re.compile(rf"\A\s*{odb_table.HEADER}"),
    "rpt": re.compile(r"(?m)^Field Output Report"),
    "csv": re.compile(r'\A\s*"?ODB Name"?\s*,'),
    "dat": re.compile(r"(?mi)^\s*Abaqus\S* .*\bDate\b|^\s*THE FOLLOWING TABLE IS PRINTED"),
    "fil": re.compile(r"\A(\*I 1\dI 41921|\x00\x10\x00\x00)"),
    "inp": re.compile(r"(?mi)^\s*\*(heading|node|include|part)\b"),
}
_NOT_READ = {
    "odb": (
        "an .odb can be opened only by Abaqus.",
        "Run `springline abaqus-script`, then its script with `abaqus python`, to export a table.",
    ),
    "fil": ("a .fil does not name its section forces, so it is not read.", ADD_OUTPUT),
    "inp": (
        "this is an input deck, with no results.",
        "Name the .dat or .rpt, and give this as mesh.",
    ),
}


def recognises(source: Source) -> bool:
    return _kind(source) is not None


def read(source: Source, options: ReadOptions) -> BeamResults:
    warnings: list[str] = []
    deck = _deck(source, options, warnings)
    frame = _frame(source, options, deck.steps if deck else [])
    frame.warnings += warnings
    if deck and _is_of_shells(frame, deck, options):
        from springline_adapters.abaqus.shells import read_shells  # only shells wait for scipy

        results = read_shells(frame, deck, partial(in_deck, deck), _units(frame, options), options)
        return replace(
            results, warnings=(*frame.warnings, *results.warnings), files=tuple(deck.files)
        )
    if frame.deck and frame.deck.has_shells and not frame.deck.beams:
        raise InputError("an export does not hold its shells' sections.", SHELLS)
    deck = deck or frame.deck
    rows = meshed_rows(frame, deck, options) if deck else unmeshed_rows(frame, options)
    frame.warnings += ignored(options.stated() & {"axis", "period", "vertical"}, "a beam")
    units = _units(frame, options)
    width = options.width or (parse_quantity(frame.width, Kind.LENGTH) if frame.width else None)
    return BeamResults.from_columns(
        to_columns(rows.stations, units, width),
        to_columns(rows.nodes, units, width),
        warnings=tuple(frame.warnings),
        files=tuple(deck.files if deck else ()),
        whole_displacements=rows.complete,
    )


def _is_of_shells(frame: Frame, deck: Deck, options: ReadOptions) -> bool:
    """Where both have forces, the beams are the wall unless a key of shells is stated."""
    tables = [own for own in frame.outputs if "SF1" in own.variables]
    if not (deck.has_shells and tables):
        return False
    of_beams = (in_deck(deck, key) in deck.beams for own in tables for key, _ in own.rows)
    is_averaged = bool(deck.beams) and all(own.position is Position.NODES for own in tables)
    return bool(options.axis or options.period) or not (is_averaged or any(of_beams))


def _units(frame: Frame, options: ReadOptions) -> ModelUnits:
    stated = parse_model_units(frame.model_units) if frame.model_units else None
    units = needed_units(options.model_units or stated, "Abaqus", frame.warnings)
    if stated not in (None, units):
        raise InputError(f"the export is in {frame.model_units}.", "Leave model_units out.")
    return units


def contents(source: Source, options: ReadOptions) -> Contents:
    deck, kind = _deck(source, options, []), _kind(source)
    steps: list[Label]
    cases: list[Label] = []
    if kind == "export":
        export = source.parsed(odb_table.parse_export)
        deck, steps = deck or export.deck, [step for step, held in export.steps.items() if held]
    elif kind in ("rpt", "csv"):
        odbs = _report(source).steps
        loaded = (name for held in odbs.values() for name in held if not held[name].has_modes)
        steps = list(dict.fromkeys(loaded))
        cases = list(odbs) if len(odbs) > 1 else []
    else:
        steps = [step for step, held in source.parsed(dat.index_dat).increments.items() if held]
    details = {"Mesh": deck.files[0].name} if deck and deck.files else {}
    groups = group_names(deck) if deck else []
    needs = () if kind == "export" else ("model_units", *["moment_positive"] * (deck is None))
    if deck and deck.files and deck.has_shells and not deck.beams:
        from springline_adapters.inp.shells import Codes, shell_groups, shell_needs

        groups, needs = shell_groups(Codes(deck)), (*needs, *shell_needs(deck))
    with suppress(MissingSettingError):
        rows = [
            row
            for o in _frame(source, options, deck.steps if deck else []).outputs
            for row in o.rows.items()
        ]
        groups = groups or sorted(
            {key[0] for (key, _), values in rows if key[0] and "SF1" in values}
        )
        for name in ("SF1", "SM1", "U1", "U2"):
            if held := [values[name] for _, values in rows if name in values]:
                details[name] = f"{significant(min(held))} to {significant(max(held))}, as written"
    return Contents(
        groups=tuple(groups),
        steps=tuple(steps),
        cases=tuple(cases),
        details=details,
        needs=needs,
    )


def export_script(model_units: str, width: str) -> str:
    script = Path(__file__).with_name("odb_export.py").read_text(encoding="ascii")
    for name, value in (("MODEL_UNITS", model_units), ("WIDTH", width)):
        script = script.replace(f'{name} = ""', f"{name} = {value!a}")
    return script


def _kind(source: Source) -> str | None:
    if source.path.name.lower().removesuffix(".gz").endswith(".odb"):
        return "odb"  # its content is not documented
    head = re.sub(r"\n\s*\n", "\n", source.head.replace("\r", "\n"))
    return next((kind for kind, pattern in _KINDS.items() if pattern.search(head)), None)


def _report(source: Source) -> field_report.Report:
    return source.parsed(
        field_report.parse_csv if _kind(source) == "csv" else field_report.parse_rpt
    )


def _frame(source: Source, options: ReadOptions, planned: list[Step]) -> Frame:
    kind = _kind(source)
    if kind in ("rpt", "csv"):
        return _report(source).frame(options, planned)
    if options.case is not None:
        raise InputError("case has no meaning in this file.", "Choose results with step.")
    if kind == "export":
        return source.parsed(odb_table.parse_export).frame(options, planned)
    return dat.read_frame(source, options, planned)


def _deck(source: Source, options: ReadOptions, warnings: list[str]) -> Deck | None:
    """The deck that is named, or one with the job's name, or else the only one in the folder."""
    kind = _kind(source)
    if kind in _NOT_READ:
        raise InputError(*_NOT_READ[kind])
    if options.mesh is not None:
        return source.parsed_other(options.mesh, parse_deck)
    stems = [re.sub(r"(?i)(_springline)?(\.\w+)?(\.gz)?$", "", source.path.name)]
    if kind == "export":  # it has its own mesh, less the axes of space beams and shells
        own = source.parsed(odb_table.parse_export).deck
        is_of_shells = own.has_shells and (options.axis or options.period or not own.beams)
        if not (is_of_shells or any(beam.type.startswith("B3") for beam in own.beams.values())):
            return None
    elif kind in ("rpt", "csv") and len(_report(source).steps) == 1:
        stems += _report(source).steps
    for stem in stems:
        if stem and (beside := source.sibling(f"{stem}.inp")):
            return source.parsed_other(beside.path, parse_deck)
    decks = [p for p in source.path.parent.iterdir() if re.search(r"(?i)\.inp(\.gz)?$", p.name)]
    if len(decks) != 1 or kind == "export":
        return None
    warnings.append(
        Notice.of(
            "results.mesh_assumed",
            f"the mesh is taken from {decks[0].name}, the only deck beside it.",
        )
    )
    return source.parsed_other(decks[0], parse_deck)

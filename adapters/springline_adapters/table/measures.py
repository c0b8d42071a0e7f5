"""The unit and the sign of a column."""

import math
from dataclasses import replace

from springline.dimensions import Kind
from springline.errors import InputError, MissingSettingError, Notice
from springline.job.tables.read_options import ReadOptions
from springline.job.units import ModelUnits, Unit, is_unit, parse_unit
from springline.results.beams import KINDS
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import Heading


def unit_size(heading: Heading, kind: Kind, options: ReadOptions) -> float:
    """A force for the model's whole width is divided by that width."""
    is_force = kind is not Kind.LENGTH
    if heading.unit is None and heading.written_unit is not None:
        heading = _with_stated_unit(heading, kind, options)
    if heading.unit is None:
        if options.model_units is None:
            raise MissingSettingError(
                "it has no unit.",
                f'Add one to the heading, like "{kind.heading(heading.name, "us")}", or state '
                'model_units = "lbf-in" (--model-units).',
            )
        return options.model_units.size(kind, options.width if is_force else None)
    unit = parse_unit(heading.unit)
    for_whole_width = is_force and (unit.force, unit.length) == (kind.force, kind.length + 1)
    if for_whole_width and options.width:
        return unit.size / options.width
    if not unit.measures(kind):
        remedy = f'Use a unit such as "{kind.unit("us")}" or "{kind.unit("si")}"'
        remedy += (
            ", or state the width (--width) that the forces act on." if for_whole_width else "."
        )
        raise InputError(
            f'"{heading.unit}" is not a unit of {heading.role} per length.'
            if is_force
            else f'"{heading.unit}" is not a length.',
            remedy,
        )
    if is_force and options.width:
        raise InputError("it is already per unit length.", "Leave width out.")
    return unit.size


def _with_stated_unit(heading: Heading, kind: Kind, options: ReadOptions) -> Heading:
    """The file's word prevails, but `model_units` that agree with it also give the usual width."""
    assert heading.stated is not None
    assert heading.stated.unit is not None
    unit, model = parse_unit(heading.stated.unit), options.model_units
    if model is None:
        return replace(heading, unit=heading.stated.unit)
    is_whole = kind is not Kind.LENGTH and unit.length == kind.length + 1
    if not _is_of(model, unit):
        raise InputError(
            f'line {heading.stated.line} says "{heading.stated.text:.80}", but model_units is '
            f'"{model.name}".',
            "Leave model_units out, so that the file's own units are taken. Put any that it lacks "
            "in the headings.",
        )
    is_one_wide = math.isclose(options.width or model.length, model.length)
    return heading if is_whole or is_one_wide else replace(heading, unit=heading.stated.unit)


def _is_of(model: ModelUnits | None, unit: Unit) -> bool:
    return model is not None and math.isclose(
        unit.size, model.force**unit.force * model.length**unit.length
    )


def with_sign(options: ReadOptions, key: str, heading: Heading) -> ReadOptions:
    """A heading may state its own sign, as those that springline writes do."""
    if heading.sign is None:
        return options
    fits = heading.sign.endswith("side") == (heading.role == "moment")
    if not fits or getattr(options, key) not in (None, heading.sign):
        raise InputError(
            f'column "{heading.text}" contradicts {key}, or states a sign that does not apply.',
            f"Leave {key} out, or correct the heading.",
        )
    return options.model_copy(update={key: heading.sign})


def unit_remarks(table: Table, options: ReadOptions) -> list[str]:
    """Such as which ton was taken."""
    measured = [h for h in table.header.columns.values() if h.role in KINDS]
    units = [heading.written_unit for heading in measured]
    remarks = [parse_unit(unit).remark for unit in units if unit and is_unit(unit)]
    remarks += [options.model_units.remark] if options.model_units and None in units else []
    notices: list[str] = [Notice.of("results.ton", r) for r in dict.fromkeys(remarks) if r]
    doubts = (
        own
        for own in (h.stated for h in measured if not h.written_unit)
        if own
        and not (own.mentioned and all(_is_of(options.model_units, u) for u in own.mentioned))
    )
    if unclear := next(doubts, None):
        text = (
            f'line {unclear.line}, "{unclear.text:.80}", does not show which unit each column has, '
            "so the units stated for the model are taken."
        )
        notices.append(Notice.of("results.units_unclear", text, "Put them in the headings."))
    return notices


def units_note(table: Table) -> list[str]:
    stated = (h.stated for h in table.header.columns.values() if h.unit is None and h.written_unit)
    if (first := next(stated, None)) is None:
        return []
    text = f'the units are those of line {first.line}: "{first.text:.80}".'
    return [Notice.of("results.units_stated", text)]

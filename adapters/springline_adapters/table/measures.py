"""The unit and the sign of a column."""

from springline.dimensions import Kind
from springline.errors import InputError, MissingSettingError, Notice
from springline.job.tables.read_options import ReadOptions
from springline.job.units import parse_unit
from springline.results.beams import KINDS
from springline_adapters.table.cells import Table
from springline_adapters.table.headings import Heading, is_unit


def unit_size(heading: Heading, kind: Kind, options: ReadOptions) -> float:
    """A force for the model's whole width is divided by that width."""
    is_force = kind is not Kind.LENGTH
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
    units = [h.unit for h in table.header.columns.values() if h.role in KINDS]
    remarks = [parse_unit(unit).remark for unit in units if unit and is_unit(unit)]
    remarks += [options.model_units.remark] if options.model_units and None in units else []
    return [Notice.of("results.ton", remark) for remark in dict.fromkeys(remarks) if remark]
